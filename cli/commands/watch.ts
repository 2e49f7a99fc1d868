import { refuse } from '../../shared/base/errors.js';
import { Connection } from '../aws/connection.js';
import { follow } from '../aws/follow.js';
import type { AwsFlags } from '../options.js';
import { tell } from '../terminal.js';

async function newestRun(aws: Connection): Promise<string> {
  const name = (await aws.listRuns(1))[0]?.name;
  if (!name) refuse('AWS', 'There are no runs yet. Start one with stormcall submit.');
  tell(`Watching ${name}`);
  return name;
}

export async function run(name: string | undefined, flags: AwsFlags & { wait: number }): Promise<void> {
  const aws = new Connection(flags);
  await follow(aws, name ?? (await newestRun(aws)), { json: flags.json, waitSeconds: flags.wait });
}
