import { Aws, Duration, Fn, RemovalPolicy, Validations } from 'aws-cdk-lib';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import { Construct } from 'constructs';
import type { Polling } from '../shared/pipeline/aws/feed.js';
import { FEEDS, INBOX, LATEST, RUNS, WORK } from '../shared/pipeline/aws/keys.js';
import { LAMBDA_NOT_READY, LAMBDA_TIMED_OUT } from '../shared/pipeline/aws/lambda-errors.js';
import { logGroup, PipelineFunction } from './function.js';

export interface WorkflowProps {
  /** The memory of each step. The default of 3008 is the most that a new account may have. Raise it if a step runs out. */
  readonly memoryMb?: number;
}

export const MEMORY_MB = 3008;
const MAPPED_AT_ONCE = 5;

const work = (step: string): string => `${WORK}*/*/${step}/*`;
const INPUTS = `${RUNS}*/*/inputs/*`;
export const RESULTS = `${RUNS}*/*/results/`;
export const PLANS = `${RESULTS}plan.json`;
/** Where updates, advisories and counts are found. */
export const LIVE = [`${INBOX}*`, INPUTS, `${FEEDS}*/polled/*`];
export const MARKS = work('marks');
const SCHEDULED = ['ingest', 'allocate', 'periods'].map(work);

const STEPS = {
  ingest: {
    title: 'Ingest',
    reads: [...LIVE, `${LATEST}*`, `${FEEDS}*`, PLANS, work('ingest')],
    writes: [INPUTS, `${FEEDS}*`, work('ingest')],
  },
  route: { title: 'Route a batch of shelters', reads: [work('ingest'), work('route')], writes: [work('route')] },
  allocate: {
    title: 'Allocate shelters',
    reads: [...LIVE, work('ingest'), work('route'), work('allocate')],
    writes: [work('allocate'), MARKS],
  },
  'solve-period': {
    title: 'Solve period',
    reads: [...LIVE, ...SCHEDULED, work('driven')],
    writes: [work('periods'), work('drives'), MARKS],
  },
  drive: { title: 'Drive', reads: [work('drives')], writes: [work('driven')] },
  assess: { title: 'Assess the plan', reads: [...SCHEDULED, work('assess')], writes: [work('assess')] },
  'plan-buses': {
    title: 'Plan buses',
    reads: [work('ingest'), work('assess'), work('buses')],
    writes: [work('buses')],
  },
  'road-test': {
    title: 'Road test',
    reads: [work('ingest'), work('assess'), work('road-test'), work('driven')],
    writes: [work('road-test'), work('drives')],
  },
  publish: {
    title: 'Publish',
    reads: [work('ingest'), work('assess'), work('buses'), work('road-test'), `${LATEST}*`, PLANS, MARKS],
    writes: [`${RESULTS}*`, `${LATEST}*`],
  },
};

/** Five and a quarter minutes in all. */
const WAIT_FOR_FILES: sfn.RetryProps = {
  errors: ['MissingFileError'],
  interval: Duration.seconds(5),
  backoffRate: 2,
  maxDelay: Duration.seconds(60),
  maxAttempts: 8,
};
/** Ten and a quarter minutes in all. Jitter would shorten that, and waking takes as long as it takes. */
const WAIT_FOR_LAMBDA: sfn.RetryProps = { ...WAIT_FOR_FILES, errors: LAMBDA_NOT_READY, maxAttempts: 13 };
/** Once more, in case it hung. Work that is too large would only take another quarter of an hour. */
const RETRY_ONCE: sfn.RetryProps = { errors: LAMBDA_TIMED_OUT, maxAttempts: 1 };
const NEVER_RETRY: sfn.RetryProps = { errors: ['InputError', 'VerificationError'], maxAttempts: 0 };
const RETRY_THE_REST: sfn.RetryProps = {
  errors: [sfn.Errors.ALL],
  interval: Duration.seconds(2),
  backoffRate: 2,
  maxAttempts: 6,
  jitterStrategy: sfn.JitterType.FULL,
};

/** No state catches an error. A Catch would end in a Fail state, and a redrive would then only fail there again. */
export class Workflow extends Construct {
  readonly stateMachine: sfn.StateMachine;
  readonly functions = new Map<string, IFunction>();

  constructor(
    scope: Construct,
    id: string,
    private readonly props: WorkflowProps & { bucket: IBucket; metricsNamespace: string; polling: Polling },
  ) {
    super(scope, id);
    const ingest = this.task(
      'ingest',
      sfn.TaskInput.fromObject({ input: sfn.JsonPath.entirePayload, run: sfn.JsonPath.executionName }),
    );
    const route = this.map('Route', '$.scenario.batches', 'batch').itemProcessor(this.task('route'));

    // In a very large region a step hands its road tests to a Map, and is then run again.
    const hasDrives = sfn.Condition.isPresent('$.drives');
    const drives = (purpose: string): sfn.Map =>
      this.map(`Drives for ${purpose}`, '$.drives.waiting', 'drive').itemProcessor(
        this.task('drive', undefined, `Drive for ${purpose}`),
      );
    const [solve, roadTest] = [this.task('solve-period'), this.task('road-test')];
    const tested = new sfn.Choice(this, 'Are drives waiting?')
      .when(hasDrives, drives('the road test').next(roadTest))
      .otherwise(new sfn.Pass(this, 'Roads tested'));

    const buses = new sfn.Choice(this, 'Are there bus stops?')
      .when(sfn.Condition.booleanEquals('$.scenario.hasBuses', true), this.task('plan-buses'))
      .otherwise(new sfn.Pass(this, 'No buses'));
    const simulate = new sfn.Parallel(this, 'Roads and buses', { resultPath: sfn.JsonPath.DISCARD })
      .branch(roadTest.next(tested))
      .branch(buses);
    const loop = new sfn.Choice(this, 'Is a period left?');
    loop
      .when(hasDrives, drives('the search').next(solve))
      .when(sfn.Condition.numberLessThanEqualsJsonPath('$.nextPeriod', '$.scenario.periods'), solve.next(loop))
      .otherwise(this.task('assess').next(simulate).next(this.task('publish')));

    // Release 1 logged here. Naming this group would replace it, and take its history out of the stack.
    logGroup(this);
    // Under this prefix, a group needs no room in the account's log policy, which holds only 5,120 characters.
    // The stack's own id keeps the name apart from that of a deleted stack's retained group.
    const destination = logGroup(this, 'VendedLogs', {
      logGroupName: `/aws/vendedlogs/states/${Aws.STACK_NAME}-${this.node.addr.slice(-8)}-${Fn.select(2, Fn.split('/', Aws.STACK_ID))}`,
      removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
    });
    this.stateMachine = new sfn.StateMachine(this, 'StateMachine', {
      comment: 'Stormcall: which zones to warn, when and through which channels',
      definitionBody: sfn.DefinitionBody.fromChainable(ingest.next(route).next(this.task('allocate')).next(loop)),
      stateMachineType: sfn.StateMachineType.STANDARD,
      timeout: Duration.hours(3),
      logs: { destination, level: sfn.LogLevel.ALL },
    });
    Validations.of(this.stateMachine).acknowledge(
      {
        id: 'AwsSolutions-SF2',
        reason: "The execution's history already times each step, and no step calls a service but S3.",
      },
      {
        id: 'AwsSolutions-IAM5',
        reason: "Log delivery cannot be limited by resource, and CDK's invoke grant covers a function's versions.",
      },
    );
  }

  /** Each item goes to its task under the name `field`, beside the run's address. */
  private map(title: string, itemsPath: string, field: string): sfn.Map {
    const at = sfn.JsonPath.stringAt;
    return new sfn.Map(this, title, {
      itemsPath,
      itemSelector: { key: at('$.key'), run: at('$.run'), [field]: at('$$.Map.Item.Value') },
      maxConcurrency: MAPPED_AT_ONCE,
      resultPath: sfn.JsonPath.DISCARD,
    });
  }

  private functionFor(entry: keyof typeof STEPS): IFunction {
    const { bucket, memoryMb = MEMORY_MB, metricsNamespace, polling } = this.props;
    const { title, ...access } = STEPS[entry];
    const { lambda } = new PipelineFunction(this, `${entry}-step`, {
      entry,
      bucket,
      ...access,
      memoryMb,
      timeout: Duration.minutes(15),
      environment: {
        POWERTOOLS_METRICS_NAMESPACE: metricsNamespace,
        ...(entry === 'ingest' && { FEED_ORIGINS: JSON.stringify(polling.origins) }),
      },
    });
    this.functions.set(entry, lambda);
    return lambda;
  }

  private task(entry: keyof typeof STEPS, payload?: sfn.TaskInput, title = STEPS[entry].title): LambdaInvoke {
    const task = new LambdaInvoke(this, title, {
      lambdaFunction: this.functions.get(entry) ?? this.functionFor(entry),
      payload,
      payloadResponseOnly: true,
      retryOnServiceExceptions: false,
    });
    if (entry === 'ingest') task.addRetry(WAIT_FOR_FILES);
    task.addRetry(WAIT_FOR_LAMBDA).addRetry(RETRY_ONCE).addRetry(NEVER_RETRY).addRetry(RETRY_THE_REST);
    return task;
  }
}
