import { stopFollowing } from '../../shared/pipeline/aws/latest.js';
import { Connection } from '../aws/connection.js';
import { findInForce } from '../aws/in-force.js';
import type { AwsFlags } from '../options.js';
import { printResult } from '../terminal.js';

export async function run(name: string, flags: AwsFlags): Promise<void> {
  const store = new Connection(flags).store();
  const latest = await findInForce(store, name);
  await stopFollowing(store, latest);
  const { key } = latest.origin;
  printResult(flags, { event: 'stopped', key }, [
    `Stopped ${key}: no polls, re-plans or reminders until it is submitted again. Its last plan can still be downloaded.`,
  ]);
}
