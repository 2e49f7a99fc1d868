import { App } from 'aws-cdk-lib';
import { StormcallStack } from './stack.js';

const app = new App();
new StormcallStack(app);
app.synth();
