import { fileURLToPath } from 'node:url';
import { type Duration, RemovalPolicy, Validations } from 'aws-cdk-lib';
import * as iam from 'aws-cdk-lib/aws-iam';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import * as logs from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';

/** Built with the package, so that an agency's app needs neither esbuild nor Docker. */
const BUNDLES = fileURLToPath(new URL('../lambdas', import.meta.url));

export interface PipelineFunctionProps {
  /** The file's name in lambdas/. */
  readonly entry: string;
  readonly bucket: IBucket;
  /** Key patterns. They are all that the function may get, list and put. */
  readonly reads?: readonly string[];
  readonly writes?: readonly string[];
  readonly memoryMb: number;
  readonly timeout: Duration;
  readonly environment?: Record<string, string>;
  readonly deadLetterQueue?: IQueue;
}

export function allow(
  actions: string[],
  resources: string[],
  conditions?: Record<string, unknown>,
): iam.PolicyStatement {
  return new iam.PolicyStatement({ actions, resources, conditions });
}

export function logGroup(scope: Construct, id = 'Logs', props?: logs.LogGroupProps): logs.LogGroup {
  return new logs.LogGroup(scope, id, {
    retention: logs.RetentionDays.ONE_YEAR,
    removalPolicy: RemovalPolicy.RETAIN,
    ...props,
  });
}

/** One Lambda, with a role and a log group of its own. */
export class PipelineFunction extends Construct {
  readonly lambda: lambda.Function;

  constructor(scope: Construct, id: string, props: PipelineFunctionProps) {
    super(scope, id);
    const { entry, bucket, reads = [], writes = [] } = props;
    const role = new iam.Role(this, 'Role', { assumedBy: new iam.ServicePrincipal('lambda.amazonaws.com') });
    const ownLogs = logGroup(this);
    ownLogs.grantWrite(role);
    const objects = (patterns: readonly string[]): string[] => patterns.map((pattern) => bucket.arnForObjects(pattern));
    if (reads.length > 0) {
      role.addToPolicy(allow(['s3:GetObject'], objects(reads)));
      role.addToPolicy(allow(['s3:ListBucket'], [bucket.bucketArn], { StringLike: { 's3:prefix': reads } }));
      Validations.of(role).acknowledge({
        id: 'AwsSolutions-IAM5',
        reason: 'Keys hold the names of scenarios and runs, so access is by prefix. No action has a wildcard.',
      });
    }
    if (writes.length > 0) role.addToPolicy(allow(['s3:PutObject'], objects(writes)));

    this.lambda = new lambda.Function(this, 'Function', {
      description: `Stormcall: ${entry}`,
      runtime: lambda.Runtime.NODEJS_24_X,
      code: lambda.Code.fromAsset(BUNDLES),
      handler: `${entry}.handler`,
      role,
      logGroup: ownLogs,
      memorySize: props.memoryMb,
      timeout: props.timeout,
      deadLetterQueue: props.deadLetterQueue,
      environment: { BUCKET: bucket.bucketName, POWERTOOLS_SERVICE_NAME: entry, ...props.environment },
    });
    Validations.of(this.lambda).acknowledge({
      id: 'AwsSolutions-L1',
      reason:
        'The runtime is the newest that the bundles are tested on, and must not change under a deployed pipeline.',
    });
  }
}
