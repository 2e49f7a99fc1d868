import { Connection } from '../aws/connection.js';
import { warnOfHealth } from '../aws/warn-of-health.js';
import type { AwsFlags } from '../options.js';
import { columns, printResult } from '../terminal.js';

export async function run(flags: AwsFlags & { limit: number }): Promise<void> {
  const aws = new Connection(flags);
  const runs = (await aws.listRuns(flags.limit)).map(({ name = '', status = '', startDate, stopDate }) => ({
    run: name,
    status,
    started: startDate?.toISOString().replace(/\.\d+/, '') ?? '',
    seconds: startDate && stopDate ? Math.round((stopDate.getTime() - startDate.getTime()) / 1000) : null,
  }));
  const rows = runs.map((own) => [own.run, own.status, own.started, String(own.seconds ?? '')]);
  const table = columns([['Run', 'Status', 'Started', 'Seconds'], ...rows], '');
  printResult(flags, runs, runs.length > 0 ? table : ['There are no runs yet.']);
  await warnOfHealth(aws);
}
