import { ArnFormat, Stack, Validations } from 'aws-cdk-lib';
import { ManagedPolicy, type PolicyStatement } from 'aws-cdk-lib/aws-iam';
import { LogGroup } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Construct } from 'constructs';
import { FEEDS, HEARTBEAT, INBOX, LATEST, RUNS } from '../shared/pipeline/aws/keys.js';
import { allow } from './function.js';
import type { Monitoring } from './monitoring.js';

function arnOf(scope: Construct, service: string, resource: string, resourceName: string): string {
  return Stack.of(scope).formatArn({ service, resource, resourceName, arnFormat: ArnFormat.COLON_RESOURCE_NAME });
}

/** The runs of a state machine, as IAM names them. */
export function executionsOf(stateMachine: StateMachine): string {
  return arnOf(stateMachine, 'states', 'execution', `${stateMachine.stateMachineName}:*`);
}

function toLook(bucket: IBucket, stateMachine: StateMachine): PolicyStatement[] {
  const reads = [`${INBOX}*`, `${LATEST}*`, `${RUNS}*`, `${FEEDS}*`, HEARTBEAT];
  const objects = reads.map((pattern) => bucket.arnForObjects(pattern));
  return [
    allow(['s3:GetObject'], objects),
    allow(['s3:ListBucket'], [bucket.bucketArn]),
    allow(['states:ListExecutions'], [stateMachine.stateMachineArn]),
    allow(['states:DescribeExecution', 'states:GetExecutionHistory'], [executionsOf(stateMachine)]),
  ];
}

function policy(scope: Construct, id: string, description: string, statements: PolicyStatement[]): ManagedPolicy {
  const made = new ManagedPolicy(scope, id, { description, statements });
  Validations.of(made).acknowledge({
    id: 'AwsSolutions-IAM5',
    reason: 'Keys, executions and log streams have names that are made at run time, so access is by prefix.',
  });
  return made;
}

/** All that the commands and the runbook need. It is made last, as it reads every log group in `scope`. */
export function operatorPolicy(
  scope: Construct,
  bucket: IBucket,
  stateMachine: StateMachine,
  { topic, deadLetterQueue }: Monitoring,
): ManagedPolicy {
  const logs = scope.node.findAll().flatMap((own) => (own instanceof LogGroup ? own.logGroupArn : []));
  return policy(scope, 'OperatorPolicy', "For Stormcall's operators", [
    ...toLook(bucket, stateMachine),
    allow(['s3:PutObject'], [bucket.arnForObjects(`${INBOX}*`)]),
    allow(['states:StartExecution'], [stateMachine.stateMachineArn]),
    allow(['states:RedriveExecution'], [executionsOf(stateMachine)]),
    // A listing gives only the groups' names, and cannot be limited to some of them.
    allow(['logs:DescribeLogGroups'], [arnOf(scope, 'logs', 'log-group', '*')]),
    allow(['logs:DescribeLogStreams', 'logs:FilterLogEvents', 'logs:GetLogEvents'], logs),
    allow(['sqs:GetQueueAttributes', 'sqs:ReceiveMessage', 'sqs:PurgeQueue'], [deadLetterQueue.queueArn]),
    allow(['sns:Subscribe'], [topic.topicArn], { StringEquals: { 'sns:Protocol': 'email' } }),
  ]);
}

export function viewerPolicy(scope: Construct, bucket: IBucket, stateMachine: StateMachine): ManagedPolicy {
  return policy(scope, 'ViewerPolicy', "For those who only look at Stormcall's plans", toLook(bucket, stateMachine));
}
