import { RedriveExecutionCommand } from '@aws-sdk/client-sfn';
import { refuse } from '../../shared/base/errors.js';
import { Connection, waitFor } from '../aws/connection.js';
import { follow } from '../aws/follow.js';
import type { AwsFlags } from '../options.js';
import { printResult } from '../terminal.js';

const SHOW_SECONDS = 30;

async function newestFailure(aws: Connection): Promise<string> {
  const runs = await aws.listRuns();
  const failed = runs.find(({ status = '' }) => ['FAILED', 'TIMED_OUT', 'ABORTED'].includes(status));
  return failed?.name || refuse('AWS', 'No recent run has failed. See stormcall runs.');
}

export async function run(given: string | undefined, flags: AwsFlags & { watch?: boolean }): Promise<void> {
  const aws = new Connection(flags);
  const name = given ?? (await newestFailure(aws));
  const redrives = async (): Promise<number> => (await aws.findRun(name))?.redriveCount ?? 0;
  const before = await redrives();
  await aws.stepFunctions().send(new RedriveExecutionCommand({ executionArn: aws.executionArn(name) }));
  printResult(flags, { event: 'redriven', run: name }, [
    `${name} goes on from the step that failed. It cannot replace a newer plan.`,
  ]);
  if (!flags.watch) return;
  // For a moment Step Functions may still show the failure.
  await waitFor(SHOW_SECONDS, async () => (await redrives()) > before);
  await follow(aws, name, { json: flags.json });
}
