import { Annotations, type App, CfnOutput, Stack } from 'aws-cdk-lib';
import { StormcallPipeline } from './index.js';
import { keptSettings } from './settings.js';

/** The pipeline by itself, with the settings of its file and of `--context`. */
export class StormcallStack extends Stack {
  constructor(app: App) {
    super(app, app.node.tryGetContext('stackName') ?? 'Stormcall', {
      description: 'Stormcall: hurricane warning plans',
    });
    const file = process.env.STORMCALL_SETTINGS ?? 'stormcall.settings.json';
    const settings = keptSettings(file, this.stackName, (key) => this.node.tryGetContext(key));
    if (!settings.emails?.length) {
      const message = `Nobody will be mailed, and addresses that were deployed before are dropped. Give emails in ${file}, or with --context.`;
      Annotations.of(this).addWarningV2('stormcall:no-emails', message);
    }
    if (!settings.feedOrigins?.length) {
      const message = 'No feed may be polled, so no storm will be seen. Give feedOrigins=https://www.nhc.noaa.gov.';
      Annotations.of(this).addWarningV2('stormcall:no-feed', message);
    }
    const pipeline = new StormcallPipeline(this, 'Pipeline', settings);
    new CfnOutput(this, 'Bucket', { value: pipeline.bucket.bucketName, description: 'For STORMCALL_BUCKET' });
    new CfnOutput(this, 'StateMachine', {
      value: pipeline.stateMachine.stateMachineArn,
      description: 'For STORMCALL_STATE_MACHINE',
    });
    new CfnOutput(this, 'Topic', { value: pipeline.topic.topicArn });
    new CfnOutput(this, 'OperatorPolicy', { value: pipeline.operatorPolicy.managedPolicyArn });
    new CfnOutput(this, 'ViewerPolicy', { value: pipeline.viewerPolicy.managedPolicyArn });
    new CfnOutput(this, 'DeadLetterQueue', { value: pipeline.deadLetterQueue.queueUrl });
  }
}
