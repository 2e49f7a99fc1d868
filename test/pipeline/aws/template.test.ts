import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import validateDefinition from 'asl-validator';
import { App, Stack, Validations } from 'aws-cdk-lib';
import { Bucket, CfnBucket } from 'aws-cdk-lib/aws-s3';
import { AwsSolutionsChecks } from 'cdk-nag';
import { StormcallPipeline } from 'stormcall/cdk';
import { beforeAll, expect, test } from 'vitest';
import { keptSettings } from '../../../cdk/settings.js';
import { range, sum } from '../../../shared/base/arrays.js';
import { BUCKET, type Deployment, synthesize } from '../../support/aws/deployment.js';
import { tasksOf } from '../../support/aws/fake-step-functions.js';
import { allows, isAlarmed } from '../../support/aws/policy.js';
import { folderWith, readJson } from '../../support/folders.js';

let deployment: Deployment;
beforeAll(async () => {
  deployment = await synthesize({ emails: 'duty@agency.example' });
});

/** The ids of the rules that cdk-nag and CDK's own validator find broken in an agency's app. */
function findings(add: (stack: Stack) => void): string[] {
  const outdir = folderWith();
  const app = new App({ outdir, context: readJson('cdk.json').context });
  add(new Stack(app, 'Agency'));
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  try {
    app.synth();
  } catch {
    // The report says why.
  }
  return readJson(outdir, 'validation-report.json').pluginReports.flatMap(({ violations }) =>
    violations.map(({ ruleName }) => ruleName),
  );
}

test('the construct passes the AwsSolutions pack and the template validator', () => {
  expect(
    findings(
      (stack) =>
        new StormcallPipeline(stack, 'Pipeline', {
          emails: ['duty@agency.example'],
          phones: ['+19045550100'],
          hooks: ['https://pager.example/a'],
          linkHours: 12,
        }),
    ),
  ).toEqual([]);
});

test('both of those checks do find a fault', () => {
  const found = findings((stack) => {
    new Bucket(stack, 'Bare');
    new CfnBucket(stack, 'Odd').addPropertyOverride('NoSuchProperty', 1);
  });
  expect(found.filter((rule) => rule.includes('AwsSolutions'))).not.toEqual([]);
  expect(found.filter((rule) => !rule.includes('AwsSolutions'))).not.toEqual([]);
});

test('the definition is valid, and retries all but input errors with backoff and jitter', () => {
  expect(validateDefinition(deployment.definition).errorsText()).toBe('');
  for (const [, { Retry }] of tasksOf(deployment.definition)) {
    expect(Retry.slice(-2)).toMatchObject([
      { ErrorEquals: ['InputError', 'VerificationError'], MaxAttempts: 0 },
      { ErrorEquals: ['States.ALL'], BackoffRate: 2, JitterStrategy: 'FULL' },
    ]);
  }
});

test('every step waits about ten minutes for a function that is waking or throttled', () => {
  for (const error of ['ResourceNotReady', 'CodeArtifactUserPending', 'TooManyRequests', 'Service', 'SdkClient']) {
    for (const [, { Retry }] of tasksOf(deployment.definition)) {
      const own = Retry.find(({ ErrorEquals }) => ErrorEquals.includes(`Lambda.${error}Exception`));
      const pause = (at: number) => Math.min(own.MaxDelaySeconds, own.IntervalSeconds * own.BackoffRate ** at);
      expect([own.JitterStrategy, sum(range(own.MaxAttempts).map(pause))]).toEqual([undefined, 615]);
    }
  }
});

test('the state machine logs under /aws/vendedlogs/', () => {
  const [{ LoggingConfiguration }] = deployment.all('AWS::StepFunctions::StateMachine');
  const id = LoggingConfiguration.Destinations[0].CloudWatchLogsLogGroup.LogGroupArn.split(':').at(-1);
  expect(deployment.template.Resources[id]).toMatchObject({
    DeletionPolicy: 'RetainExceptOnCreate',
    Properties: { LogGroupName: expect.stringMatching(/^\/aws\/vendedlogs\/states\//) },
  });
});

test('a redeploy keeps the settings that it does not name', async () => {
  const file = join(folderWith(), 'settings.json');
  const given = (context: object) => (key: string) => context[key];
  keptSettings(
    file,
    'Stormcall',
    given({ emails: 'a@agency.example,b@agency.example', feedOrigins: 'https://feed.example' }),
  );
  const { all, functions } = await synthesize({ memoryMb: '4096' }, file);
  expect(all('AWS::SNS::Subscription')).toHaveLength(2);
  expect(functions.find(({ name }) => name === 'ingest')).toMatchObject({
    memoryMb: 4096,
    environment: { FEED_ORIGINS: expect.stringContaining('https://feed.example') },
  });

  expect(keptSettings(file, 'Stormcall', given({ emails: '' }))).toMatchObject({ emails: [], memoryMb: 4096 });
  expect(keptSettings(file, 'Second', given({}))).toEqual({});
  writeFileSync(file, '{ "Stormcall": { "email": "a@agency.example" } }');
  expect(() => keptSettings(file, 'Stormcall', given({}))).toThrow('email is unknown');
});

test('the bucket is private, encrypted, versioned, TLS-only and retained', () => {
  const bucket = Object.values(deployment.template.Resources).find(({ Type }) => Type === 'AWS::S3::Bucket');
  expect(bucket).toMatchObject({
    DeletionPolicy: 'Retain',
    Properties: {
      PublicAccessBlockConfiguration: { BlockPublicPolicy: true, RestrictPublicBuckets: true },
      BucketEncryption: expect.anything(),
      VersioningConfiguration: { Status: 'Enabled' },
      NotificationConfiguration: { EventBridgeConfiguration: { EventBridgeEnabled: true } },
    },
  });
  expect(bucket.Properties.LifecycleConfiguration.Rules[0]).toMatchObject({ Prefix: 'work/', ExpirationInDays: 30 });
  expect(deployment.all('AWS::S3::BucketPolicy')[0].PolicyDocument.Statement).toMatchObject([
    { Effect: 'Deny', Condition: { Bool: { 'aws:SecureTransport': 'false' } } },
  ]);
});

test.each([
  ['s3:PutObject', 'inbox/a.scenario.json', []],
  ['s3:PutObject', 'latest/a.json', ['publish']],
  ['s3:PutObject', 'runs/a/b/results/plan.json', ['publish']],
  ['s3:PutObject', 'work/a/b/periods/1.json', ['solve-period']],
  ['s3:PutObject', 'work/a/b/drives/c', ['road-test', 'solve-period']],
  ['s3:PutObject', 'work/a/b/driven/c', ['drive']],
  ['s3:GetObject', 'work/a/b/route/0.json', ['allocate', 'route']],
  ['s3:PutObject', 'feeds/a.json', ['ingest', 'tick']],
  ['s3:DeleteObject', 'work/a/b/periods/1.json', []],
])('%s on %s is for %j alone', (action, key, names) => {
  const resource = `arn:aws:s3:::${BUCKET}/${key}`;
  const allowed = deployment.functions.filter(({ statements }) => allows(statements, { action, resource }));
  expect(allowed.map(({ name }) => name).sort()).toEqual(names);
});

test.each(['tick', 'poll'])(
  'an alarm of its own goes off when %s is not called or only fails, and is on the dashboard',
  (name) => {
    const { arn } = deployment.functions.find((own) => own.name === name);
    const [id, { Properties: alarm }] = Object.entries(deployment.template.Resources).find(
      ([, { Type, Properties }]) => Type === 'AWS::CloudWatch::Alarm' && JSON.stringify(Properties).includes(arn),
    );
    const finished = (Invocations: number, Errors: number) => [1, 2, 3].map(() => ({ Invocations, Errors }));
    expect([[], finished(3, 3), finished(1, 0), finished(2, 1)].map((periods) => isAlarmed(alarm, periods))).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect([alarm.OKActions, alarm.EvaluationPeriods * alarm.Metrics.at(-1).MetricStat.Period]).toEqual([
      alarm.AlarmActions,
      900,
    ]);
    expect(deployment.all('AWS::CloudWatch::Dashboard')[0].DashboardBody).toContain(id);
  },
);

test('by default nothing is public, and a viewer may only read', () => {
  expect(deployment.all('AWS::Lambda::Url')).toEqual([]);
  expect(
    deployment.viewer.flatMap(({ Action }) => Action).filter((action) => !/:(Get|List|Describe)/.test(action)),
  ).toEqual([]);
});

test.each([
  [{ phones: ['904-555-0100'] }, 'plus sign'],
  [{ hooks: ['http://pager.example'] }, 'https://'],
  [{ linkHours: 49, workRetentionDays: 2 }, 'workRetentionDays'],
])('%j is refused', (props, cure) => {
  expect(() => new StormcallPipeline(new Stack(new App({ outdir: folderWith() })), 'Pipeline', props)).toThrow(cure);
});

test('alarms reach the topic, and every event has a dead-letter queue', () => {
  const alarms = deployment.all('AWS::CloudWatch::Alarm');
  expect(alarms.flatMap(({ MetricName }) => MetricName ?? []).sort()).toEqual([
    'ApproximateNumberOfMessagesVisible',
    'ExecutionsFailed',
    'ExecutionsTimedOut',
  ]);
  const [{ TopicArn, Endpoint }] = deployment.all('AWS::SNS::Subscription');
  expect(Endpoint).toBe('duty@agency.example');
  for (const { AlarmActions } of alarms) expect(AlarmActions).toEqual([TopicArn]);
  for (const { Targets } of deployment.rules) expect(Targets[0].DeadLetterConfig.Arn).toBeDefined();
  expect(deployment.all('AWS::Lambda::Function').filter(({ DeadLetterConfig }) => DeadLetterConfig)).toHaveLength(4);
});
