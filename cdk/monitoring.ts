import { Duration, Stack, Validations } from 'aws-cdk-lib';
import * as cloudwatch from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { type ITopicSubscription, Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription, SmsSubscription, UrlSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { endpointInWords, type Pager, SILENT_TICKS, TICK_MINUTES } from '../shared/pipeline/aws/heartbeat.js';
import type { Workflow } from './workflow.js';

export interface MonitoringProps {
  /** Who hears of finished runs, failed runs and alarms. Each must confirm the mail that SNS sends. */
  readonly emails?: readonly string[];
  /** Who gets a short text of what is due, of outages and of alarms, such as +19045550100. */
  readonly phones?: readonly string[];
  /** HTTPS addresses to which SNS posts the same short messages. Each must confirm its subscription. */
  readonly hooks?: readonly string[];
}

const period = Duration.minutes(1);

function textsTo(phone: string): SmsSubscription {
  if (/^\+[1-9]\d{6,14}$/.test(phone)) return new SmsSubscription(phone);
  throw new Error(`The phone ${phone} must be a plus sign, the country's code and digits alone, such as +19045550100.`);
}

function postsTo(hook: string): UrlSubscription {
  if (hook.startsWith('https://')) return new UrlSubscription(hook);
  throw new Error('Each of the hooks must begin with https://.');
}

export class Monitoring extends Construct {
  readonly topic: Topic;
  /** That one, and the pager's if there is one. */
  readonly topics: Topic[] = [];
  readonly pager?: Pager;
  readonly deadLetterQueue: Queue;
  private readonly alarms: cloudwatch.Alarm[] = [];

  constructor(scope: Construct, id: string, props: MonitoringProps & { workflow: Workflow; metricsNamespace: string }) {
    super(scope, id);
    const { stateMachine, functions } = props.workflow;
    const { emails = [], phones = [], hooks = [] } = props;
    this.topic = this.topicFor(
      'Topic',
      emails.map((email) => new EmailSubscription(email)),
    );
    if (phones.length + hooks.length > 0) {
      const { topicArn } = this.topicFor('Pager', [...phones.map(textsTo), ...hooks.map(postsTo)]);
      this.pager = { topicArn, endpoints: [...phones, ...hooks.map(endpointInWords)] };
    }

    this.deadLetterQueue = new Queue(this, 'DeadLetters', {
      encryption: QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
      retentionPeriod: Duration.days(14),
    });
    Validations.of(this.deadLetterQueue).acknowledge({
      id: 'AwsSolutions-SQS3',
      reason: 'This is the dead-letter queue.',
    });

    const [failed, timedOut] = [stateMachine.metricFailed({ period }), stateMachine.metricTimedOut({ period })];
    this.alarm(
      'RunFailed',
      failed,
      "A run failed. Read the execution's cause, and mend it. The schedule tries again, and stormcall redrive does so at once.",
    );
    this.alarm(
      'RunTimedOut',
      timedOut,
      'A run passed its time limit. Look for the step that was retried, then redrive.',
    );
    this.alarm(
      'EventUndelivered',
      this.deadLetterQueue.metricApproximateNumberOfMessagesVisible({ period }),
      'A drop, a tick or a notification was not handled. Read the dead-letter queue. The next tick makes up for a lost drop.',
    );
    const pagerTopic = this.topics.at(1);
    if (pagerTopic) {
      const description =
        'A message did not reach somebody. Check the phones, the limit on spending for texts, and the hooks.';
      this.alarm('PageUndelivered', pagerTopic.metricNumberOfNotificationsFailed({ period }), description);
    }

    const own = (service: string, metricName: string, label = service): cloudwatch.Metric =>
      new cloudwatch.Metric({
        namespace: props.metricsNamespace,
        metricName,
        dimensionsMap: { service },
        statistic: 'Maximum',
        label,
        period,
      });
    const graph = (title: string, left: cloudwatch.IMetric[]): cloudwatch.GraphWidget =>
      new cloudwatch.GraphWidget({ title, left, width: 8 });
    const steps = [...functions];
    const runs = [stateMachine.metricStarted({ period }), stateMachine.metricSucceeded({ period }), failed, timedOut];
    const people = ['PeopleSafe', 'PeopleNotSafe', 'PeopleOut', 'PeopleLeft'].map((name) => own('publish', name, name));
    const notices = [own('publish', 'CriticalNotices', 'In a plan')];
    const seconds = steps.map(([name]) => own(name, 'StepSeconds'));
    const errors = steps.map(([label, lambda]) => lambda.metricErrors({ label, period }));
    const throttles = steps.map(([label, lambda]) => lambda.metricThrottles({ label, period }));
    new cloudwatch.Dashboard(this, 'Dashboard', {
      widgets: [
        [new cloudwatch.AlarmStatusWidget({ title: 'Alarms', alarms: this.alarms, width: 24, height: 2 })],
        [graph('Runs', runs), graph('People in published plans', people), graph('Critical notices', notices)],
        [graph('Seconds a step', seconds), graph('Errors', errors), graph('Throttles', throttles)],
      ],
    });
  }

  /** Alarms when a scheduled function has not finished for three ticks. Lambda's own counts tell, so no code of ours need run. */
  expectBeat(id: string, lambda: IFunction, consequence: string): void {
    const tick = { period: Duration.minutes(TICK_MINUTES) };
    const usingMetrics = { calls: lambda.metricInvocations(tick), errors: lambda.metricErrors(tick) };
    const finished = new cloudwatch.MathExpression({ expression: 'calls - errors', usingMetrics, ...tick });
    const description = `${consequence}: the function has not finished for ${SILENT_TICKS * TICK_MINUTES} minutes. Read its log, and check that its rule is enabled.`;
    this.alarm(id, finished, description, {
      comparisonOperator: cloudwatch.ComparisonOperator.LESS_THAN_THRESHOLD,
      evaluationPeriods: SILENT_TICKS,
      treatMissingData: cloudwatch.TreatMissingData.BREACHING,
    }).addOkAction(...this.topics.map((own) => new SnsAction(own)));
  }

  private topicFor(id: string, subscriptions: readonly ITopicSubscription[]): Topic {
    const topic = new Topic(this, id, { displayName: 'Stormcall', enforceSSL: true });
    // The TLS rule replaces the topic's default policy, which is what lets alarms publish.
    topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
        actions: ['sns:Publish'],
        resources: [topic.topicArn],
        conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } },
      }),
    );
    for (const own of subscriptions) topic.addSubscription(own);
    this.topics.push(topic);
    return topic;
  }

  private alarm(
    id: string,
    metric: cloudwatch.Metric | cloudwatch.MathExpression,
    alarmDescription: string,
    unusual?: Partial<cloudwatch.CreateAlarmOptions>,
  ): cloudwatch.Alarm {
    const alarm = metric.createAlarm(this, id, {
      alarmDescription,
      threshold: 1,
      evaluationPeriods: 1,
      treatMissingData: cloudwatch.TreatMissingData.NOT_BREACHING,
      ...unusual,
    });
    alarm.addAlarmAction(...this.topics.map((own) => new SnsAction(own)));
    this.alarms.push(alarm);
    return alarm;
  }
}
