import { connected } from '../aws/connection.js';
import { listRuns } from '../aws/runs.js';
import { warnOfHealth } from '../aws/warn-of-health.js';
import type { AwsFlags } from '../options.js';
import { columns, print, printJson } from '../terminal.js';

export async function run(flags: AwsFlags & { limit: number }): Promise<void> {
  await connected(flags, async (aws) => {
    const runs = (await listRuns(aws, flags.limit)).map(({ name = '', status = '', startDate, stopDate }) => ({
      run: name,
      status,
      started: startDate?.toISOString().replace(/\.\d+/, '') ?? '',
      seconds: startDate && stopDate ? Math.round((stopDate.getTime() - startDate.getTime()) / 1000) : null,
    }));
    const rows = runs.map((own) => [own.run, own.status, own.started, String(own.seconds ?? '')]);
    if (flags.json) printJson(runs);
    else
      print(
        runs.length > 0 ? columns([['Run', 'Status', 'Started', 'Seconds'], ...rows], '') : ['There are no runs yet.'],
      );
    await warnOfHealth(aws);
  });
}
