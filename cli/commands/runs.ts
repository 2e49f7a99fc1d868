import { type ExecutionListItem, paginateListExecutions } from '@aws-sdk/client-sfn';
import { connected } from '../aws/connection.js';
import type { AwsFlags } from '../options.js';
import { columns, print, printJson } from '../terminal.js';

export async function run(flags: AwsFlags & { limit: number }): Promise<void> {
  await connected(flags, async (aws) => {
    const request = { stateMachineArn: aws.stateMachineArn() };
    const found: ExecutionListItem[] = [];
    for await (const { executions = [] } of paginateListExecutions({ client: aws.stepFunctions() }, request)) {
      if (found.push(...executions) >= flags.limit) break;
    }
    const runs = found.slice(0, flags.limit).map(({ name = '', status = '', startDate, stopDate }) => ({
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
  });
}
