import { S3Client } from '@aws-sdk/client-s3';
import { SFNClient } from '@aws-sdk/client-sfn';
import { InputError, refuse } from '../../shared/base/errors.js';
import { executionArnOf } from '../../shared/pipeline/aws/execution.js';
import { S3Store } from '../../shared/pipeline/store/s3-store.js';
import type { AwsFlags } from '../options.js';

// The SDK is pinned to a release that supports Node 20, so its warning about later ones concerns no user.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';

const DENIED = "Check the profile, and that it has the stack's OperatorPolicy. Its ViewerPolicy can only look.";
const CURES: Record<string, string> = {
  CredentialsProviderError: 'Sign in to AWS, or name a profile with --profile.',
  ExpiredToken: 'Sign in to AWS again.',
  ExpiredTokenException: 'Sign in to AWS again.',
  NoSuchBucket: "Check --bucket against the stack's Bucket output.",
  StateMachineDoesNotExist: "Check --state-machine against the stack's StateMachine output.",
  ExecutionDoesNotExist: 'Check the name against stormcall runs.',
  ExecutionNotRedrivable: 'Only a run that failed in the last 14 days can be redriven. See stormcall runs.',
  AccessDenied: DENIED,
  AccessDeniedException: DENIED,
};

function required(value: string | undefined, flag: string, variable: string, output: string): string {
  if (value) return value;
  const message = `It is needed here. Give it, or set ${variable}, to the stack's ${output} output.`;
  refuse(flag, message);
}

/** A deployed pipeline. Credentials and the region come from the flags, or else as they do for any AWS tool. */
export class Connection {
  private readonly settings: { profile?: string; region?: string };
  private client?: SFNClient;

  constructor(private readonly flags: AwsFlags) {
    this.settings = { profile: flags.profile, region: flags.region ?? flags.stateMachine?.split(':')[3] };
  }

  store(): S3Store {
    return new S3Store(...this.bucket());
  }

  bucket(): [client: S3Client, name: string] {
    const bucket = required(this.flags.bucket, '--bucket', 'STORMCALL_BUCKET', 'Bucket');
    return [new S3Client({ ...this.settings, followRegionRedirects: true }), bucket];
  }

  stepFunctions(): SFNClient {
    this.client ??= new SFNClient(this.settings);
    return this.client;
  }

  stateMachineArn(): string {
    const arn = required(this.flags.stateMachine, '--state-machine', 'STORMCALL_STATE_MACHINE', 'StateMachine');
    if (arn.includes(':stateMachine:')) return arn;
    refuse('--state-machine', "Give the whole ARN, as in the stack's StateMachine output.");
  }

  executionArn(run: string): string {
    return run.startsWith('arn:') ? run : executionArnOf(this.stateMachineArn(), run);
  }
}

export function withCure(error: Error): Error {
  const { name, message } = error;
  const cure = message === 'Region is missing' ? 'Give --region, or set AWS_REGION.' : CURES[name];
  return cure ? new InputError({ file: 'AWS', message: `${message.replace(/\.?$/, '.')} ${cure}` }) : error;
}

/** Runs a command against AWS, and adds the cure to the errors that have one. */
export async function connected(flags: AwsFlags, work: (aws: Connection) => Promise<void>): Promise<void> {
  try {
    await work(new Connection(flags));
  } catch (error) {
    throw withCure(error as Error);
  }
}
