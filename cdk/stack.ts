import { type App, CfnOutput, Stack } from 'aws-cdk-lib';
import { StormcallPipeline } from './index.js';

/** The pipeline by itself, with the settings that `--context` gives. */
export class StormcallStack extends Stack {
  constructor(app: App) {
    super(app, app.node.tryGetContext('stackName') ?? 'Stormcall', {
      description: 'Stormcall: hurricane warning plans',
    });
    const list = (key: string): string[] =>
      String(this.node.tryGetContext(key) ?? '')
        .split(/[\s,]+/)
        .filter(Boolean);
    const amount = (key: string): number | undefined => {
      const given: unknown = this.node.tryGetContext(key);
      if (given !== undefined && !(Number(given) > 0))
        throw new Error(`The context value ${key} must be a number above 0.`);
      return given === undefined ? undefined : Number(given);
    };
    const pipeline = new StormcallPipeline(this, 'Pipeline', {
      emails: list('emails'),
      feedOrigins: list('feedOrigins'),
      memoryMb: amount('memoryMb'),
      everyHours: amount('everyHours'),
      nearEveryHours: amount('nearEveryHours'),
      nearWithinHours: amount('nearWithinHours'),
      workRetentionDays: amount('workRetentionDays'),
    });
    new CfnOutput(this, 'Bucket', { value: pipeline.bucket.bucketName, description: 'For STORMCALL_BUCKET' });
    new CfnOutput(this, 'StateMachine', {
      value: pipeline.stateMachine.stateMachineArn,
      description: 'For STORMCALL_STATE_MACHINE',
    });
    new CfnOutput(this, 'Topic', { value: pipeline.topic.topicArn });
  }
}
