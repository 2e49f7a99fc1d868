import { setTimeout as sleep } from 'node:timers/promises';
import { S3Client } from '@aws-sdk/client-s3';
import * as Sfn from '@aws-sdk/client-sfn';
import { refuse } from '../../shared/base/errors.js';
import { executionArnOf } from '../../shared/pipeline/aws/execution.js';
import { S3Store } from '../../shared/pipeline/store/s3-store.js';
import type { AwsFlags } from '../options.js';

// The SDK is pinned to a release that supports Node 20, so its warning about later ones concerns no user.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';

const RUNS_SEARCHED = 100;
export const POLL_MS = 1000;

function required(value: string | undefined, flag: string, variable: string, output: string): string {
  return value || refuse(flag, `It is needed here. Give it, or set ${variable}, to the stack's ${output} output.`);
}

/** A deployed pipeline. Credentials and the region come from the flags, or else as they do for any AWS tool. */
export class Connection {
  private readonly settings: { profile?: string; region?: string };
  private client?: Sfn.SFNClient;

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

  stepFunctions(): Sfn.SFNClient {
    this.client ??= new Sfn.SFNClient(this.settings);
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

  async findRun(run: string): Promise<Sfn.DescribeExecutionOutput | undefined> {
    try {
      const executionArn = this.executionArn(run);
      return await this.stepFunctions().send(new Sfn.DescribeExecutionCommand({ executionArn }));
    } catch (error) {
      if (error instanceof Sfn.ExecutionDoesNotExist) return undefined;
      throw error;
    }
  }

  /** The newest first. */
  async listRuns(limit = RUNS_SEARCHED): Promise<Sfn.ExecutionListItem[]> {
    const request = { stateMachineArn: this.stateMachineArn() };
    const found: Sfn.ExecutionListItem[] = [];
    for await (const { executions = [] } of Sfn.paginateListExecutions({ client: this.stepFunctions() }, request)) {
      if (found.push(...executions) >= limit) break;
    }
    return found.slice(0, limit);
  }
}

/** Asks until there is an answer, for so many seconds. */
export async function waitFor<Found>(
  seconds: number,
  ask: () => Promise<Found | undefined | false>,
): Promise<Found | undefined> {
  for (const end = performance.now() + 1000 * seconds; ; await sleep(POLL_MS)) {
    const found = await ask();
    if (found || performance.now() >= end) return found || undefined;
  }
}
