import { setTimeout as sleep } from 'node:timers/promises';
import type { DescribeExecutionOutput, HistoryEvent, SFNClient } from '@aws-sdk/client-sfn';
import { paginateGetExecutionHistory } from '@aws-sdk/client-sfn';
import { InputError, refuse } from '../../shared/base/errors.js';
import type { ExecutionOutput, RunState } from '../../shared/pipeline/aws/execution.js';
import { failureInWords } from '../../shared/pipeline/aws/messages.js';
import { periodLine } from '../summary.js';
import { print, printJson, tell } from '../terminal.js';
import { type Connection, POLL_MS, waitFor } from './connection.js';

async function describe(aws: Connection, run: string, waitSeconds: number): Promise<DescribeExecutionOutput> {
  let found = await aws.findRun(run);
  if (!found && waitSeconds > 0) {
    tell('Waiting for the run to start.');
    found = await waitFor(waitSeconds, () => aws.findRun(run));
  }
  const message =
    'No such run has started. Check the name against stormcall runs, or try the stack with stormcall drill.';
  return found ?? refuse(run, message);
}

/** The events after `seen`, oldest first. Reading backwards spares a long history. */
async function eventsAfter(client: SFNClient, executionArn: string, seen: number): Promise<HistoryEvent[]> {
  const fresh: HistoryEvent[] = [];
  for await (const { events = [] } of paginateGetExecutionHistory({ client }, { executionArn, reverseOrder: true })) {
    fresh.push(...events.filter(({ id = 0 }) => id > seen));
    if (events.some(({ id = 0 }) => id <= seen)) break;
  }
  return fresh.reverse();
}

function show(
  { type, stateExitedEventDetails: exited, lambdaFunctionFailedEventDetails: failed }: HistoryEvent,
  json: boolean,
): void {
  if (failed) {
    const message = failureInWords(failed);
    if (json) printJson({ event: 'attempt-failed', error: failed.error, message });
    else tell(`An attempt failed: ${message.split('\n')[0]}`);
  } else if (type === 'TaskStateExited' && exited) {
    const { solved, drives }: Partial<RunState> = JSON.parse(exited.output ?? '{}');
    if (drives) return;
    if (json) printJson(solved ? { event: 'period', ...solved } : { event: 'step', step: exited.name });
    else print([solved ? periodLine(solved) : `${exited.name}: done.`]);
  }
}

/** Shows a run step by step until it ends, and fails as it does. A drop's run may take `waitSeconds` to appear. */
export async function follow(aws: Connection, run: string, { json = false, waitSeconds = 0 }): Promise<void> {
  const [client, executionArn] = [aws.stepFunctions(), aws.executionArn(run)];
  for (let seen = 0; ; await sleep(POLL_MS)) {
    // The status is read first, so that no event can come after an end that was seen.
    const execution = await describe(aws, run, waitSeconds);
    for (const event of await eventsAfter(client, executionArn, seen)) {
      show(event, json);
      seen = event.id ?? seen;
    }
    const { status, name = run, error } = execution;
    if (status === 'RUNNING' || status === 'PENDING_REDRIVE') continue;
    if (status === 'SUCCEEDED') {
      const output: ExecutionOutput = JSON.parse(execution.output ?? '{}');
      if (json) printJson({ event: 'end', status, ...output });
      else print(['', ...output.summary, '', `Get the results with: stormcall download ${name} --out FOLDER`]);
      return;
    }
    const message = failureInWords(execution);
    if (json) printJson({ event: 'end', status, run: name, error, message });
    if (error !== 'InputError' && error !== 'MissingFileError') throw new Error(message);
    throw new InputError(message.split('\n').map((line) => ({ file: name, message: line })));
  }
}
