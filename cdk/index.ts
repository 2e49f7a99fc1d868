import { Stack } from 'aws-cdk-lib';
import type { IManagedPolicy } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { type BriefingLinkProps, briefingLink } from './briefing-link.js';
import { Monitoring, type MonitoringProps } from './monitoring.js';
import { operatorPolicy, viewerPolicy } from './policies.js';
import { Storage, type StorageProps } from './storage.js';
import { pollingOf, type ScheduleProps, Triggers } from './triggers.js';
import { Workflow, type WorkflowProps } from './workflow.js';

export interface StormcallPipelineProps
  extends StorageProps,
    WorkflowProps,
    MonitoringProps,
    ScheduleProps,
    BriefingLinkProps {}

/** The whole pipeline: the bucket, the state machine, what starts it and what watches it. */
export class StormcallPipeline extends Construct {
  readonly bucket: IBucket;
  readonly stateMachine: IStateMachine;
  /** Tells of every finished or failed run, and of every alarm. */
  readonly topic: ITopic;
  /** All that the `stormcall` commands and the runbook need. Attach it to your operators. */
  readonly operatorPolicy: IManagedPolicy;
  /** Lets somebody see the plans, at a desk too, and change nothing. */
  readonly viewerPolicy: IManagedPolicy;
  /** Has the events that no function handled. */
  readonly deadLetterQueue: IQueue;

  constructor(scope: Construct, id: string, props: StormcallPipelineProps = {}) {
    super(scope, id);
    const metricsNamespace = `Stormcall/${Stack.of(this).stackName}`;
    const { bucket } = new Storage(this, 'Storage', props);
    const polling = pollingOf(props);
    const workflow = new Workflow(this, 'Workflow', { ...props, bucket, metricsNamespace, polling });
    const { stateMachine } = workflow;
    const monitoring = new Monitoring(this, 'Monitoring', { ...props, workflow, metricsNamespace });
    const linking = briefingLink(this, bucket, props);
    new Triggers(this, 'Triggers', { ...props, bucket, stateMachine, monitoring, polling, linking });
    this.bucket = bucket;
    this.stateMachine = stateMachine;
    this.topic = monitoring.topic;
    this.deadLetterQueue = monitoring.deadLetterQueue;
    this.operatorPolicy = operatorPolicy(this, bucket, stateMachine, monitoring);
    this.viewerPolicy = viewerPolicy(this, bucket, stateMachine);
  }
}
