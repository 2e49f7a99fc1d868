import { Duration, Stack } from 'aws-cdk-lib';
import * as events from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import type { Linking } from '../shared/pipeline/aws/briefing-link.js';
import type { Polling } from '../shared/pipeline/aws/feed.js';
import { TICK_MINUTES } from '../shared/pipeline/aws/heartbeat.js';
import { FEEDS, HEARTBEAT, INBOX, LATEST, LINKS, TOLD } from '../shared/pipeline/aws/keys.js';
import { allow, PipelineFunction, type PipelineFunctionProps } from './function.js';
import type { Monitoring } from './monitoring.js';
import { executionsOf } from './policies.js';
import { LIVE, MARKS, MEMORY_MB, PLANS } from './workflow.js';

export interface ScheduleProps {
  /** The origins, such as https://www.nhc.noaa.gov, that a scenario's `storm.feedUrl` and `sources` may have. Without any, nothing is fetched. */
  readonly feedOrigins?: readonly string[];
  /** The longest gap between polls of a feed while no advisory is due. By default it is polled every five minutes. */
  readonly everyHours?: number;
  /** The same once the winds are near. */
  readonly nearEveryHours?: number;
  /** How many hours before their onset the winds count as near. The default is 24. */
  readonly nearWithinHours?: number;
}

export function pollingOf({
  feedOrigins = [],
  everyHours = TICK_MINUTES / 60,
  nearEveryHours = TICK_MINUTES / 60,
  nearWithinHours = 24,
}: ScheduleProps): Polling {
  const origins = feedOrigins.map((address) => new URL(address).origin);
  return { origins, everyHours, nearEveryHours, nearWithinHours };
}

interface Wiring {
  bucket: IBucket;
  stateMachine: StateMachine;
  monitoring: Monitoring;
  linking?: Linking;
  polling: Polling;
  emails?: readonly string[];
  memoryMb?: number;
}

function eventsOf(source: string, detailType: string, detail: events.EventPattern['detail']): events.RuleProps {
  return { eventPattern: { source: [source], detailType: [detailType], detail } };
}

/** What starts runs, and what tells of their end. */
export class Triggers extends Construct {
  constructor(
    scope: Construct,
    id: string,
    private readonly props: Wiring,
  ) {
    super(scope, id);
    const { bucket, stateMachine, monitoring, linking, polling, emails = [], memoryMb = MEMORY_MB } = props;
    const { topic, topics, pager } = monitoring;
    const telling = { TOPIC: topic.topicArn, ...(pager && { PAGER: Stack.of(this).toJsonString(pager) }) };
    const linked = { ...telling, ...(linking && { LINKING: Stack.of(this).toJsonString(linking) }) };
    const links = linking ? [`${LINKS}*`] : [];
    const environment = { STATE_MACHINE: stateMachine.stateMachineArn };
    const reads = [...LIVE, `${LATEST}*`, `${FEEDS}*`, MARKS];

    // The function, not the pattern, sorts the inbox's files: a pattern cannot ask for a prefix and a suffix in any case.
    const key = [{ prefix: INBOX }];
    const drops = eventsOf('aws.s3', 'Object Created', { bucket: { name: [bucket.bucketName] }, object: { key } });
    const start = this.handle(drops, { entry: 'start', reads, writes: [MARKS], environment });

    const everyTick = { schedule: events.Schedule.rate(Duration.minutes(TICK_MINUTES)) };
    const tick = this.handle(everyTick, {
      entry: 'tick',
      reads: [...reads, PLANS, `${TOLD}*`],
      writes: [`${FEEDS}*`, MARKS, HEARTBEAT, `${TOLD}*`, ...links],
      environment: { ...environment, POLLING: JSON.stringify(polling), ...linked, EMAILS: JSON.stringify(emails) },
    });
    const poll = this.handle(everyTick, {
      entry: 'poll',
      reads: [...reads, `${TOLD}*`],
      writes: [`${FEEDS}*/*`, `${TOLD}*`],
      // It reads the whole county, to match a layer to its roads.
      memoryMb,
      environment: { ...environment, FEED_ORIGINS: JSON.stringify(polling.origins), ...telling },
    });
    for (const starter of [start, tick, poll]) stateMachine.grantStartExecution(starter);
    const topicArns = topics.map(({ topicArn }) => topicArn);
    tick.addToRolePolicy(allow(['states:DescribeExecution'], [executionsOf(stateMachine)]));
    tick.addToRolePolicy(allow(['sns:ListSubscriptionsByTopic'], topicArns));

    const status = ['SUCCEEDED', 'FAILED', 'TIMED_OUT', 'ABORTED'];
    const detail = { stateMachineArn: [stateMachine.stateMachineArn], status };
    const notify = this.handle(eventsOf('aws.states', 'Step Functions Execution Status Change', detail), {
      entry: 'notify',
      reads: [`${LATEST}*`, MARKS, `${TOLD}*`],
      writes: [MARKS, `${TOLD}*`, ...links],
      environment: linked,
    });
    for (const teller of [tick, poll, notify]) for (const own of topics) own.grantPublish(teller);
    monitoring.expectBeat('WatchStopped', tick, 'No storm, advisory or due order is being noticed');
    monitoring.expectBeat('LayersStopped', poll, 'No closures, shelters or counts are being polled');
  }

  private handle(
    rule: events.RuleProps,
    own: Pick<PipelineFunctionProps, 'entry' | 'reads' | 'writes' | 'environment'> & { memoryMb?: number },
  ): IFunction {
    const { bucket } = this.props;
    const { deadLetterQueue } = this.props.monitoring;
    const { lambda } = new PipelineFunction(this, own.entry, {
      memoryMb: 1024,
      ...own,
      bucket,
      deadLetterQueue,
      timeout: Duration.minutes(4),
    });
    new events.Rule(this, `${own.entry}-rule`, { ...rule, targets: [new LambdaFunction(lambda, { deadLetterQueue })] });
    return lambda;
  }
}
