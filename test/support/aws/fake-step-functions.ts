// Step Functions' API, with aws-local-stepfunctions to run the synthesized definition.

import { StateMachine } from 'aws-local-stepfunctions';
import { STATE_MACHINE } from './deployment.js';
import type { Answer } from './fake-bucket.js';

// Node 20 lacks it.
Promise.withResolvers ??= () => {
  const own = {};
  own.promise = new Promise((resolve, reject) => Object.assign(own, { resolve, reject }));
  return own;
};

const PAGE = 5;

export interface Execution {
  name: string;
  executionArn: string;
  stateMachineArn: string;
  status: string;
  input: string;
  output?: string;
  error?: string;
  cause?: string;
  startDate: number;
  stopDate?: number;
  redriveCount: number;
  events: object[];
  /** The task of each attempt, in order. */
  attempts: string[];
  /** The last state entered, outside the Map. */
  at?: { name: string; input: unknown };
}

export function tasksOf({ States }): [string, { Resource: string; Retry: object[] }][] {
  return Object.entries(States).flatMap(([name, state]) =>
    state.Type === 'Task' ? [[name, state]] : [state.ItemProcessor ?? state.Branches ?? []].flat().flatMap(tasksOf),
  );
}

const refuse = (type: string): Answer => ({ status: 400, body: JSON.stringify({ __type: type, message: type }) });

function paged(items: object[], name: string, { nextToken = '0', maxResults = PAGE }) {
  const end = Number(nextToken) + Math.min(maxResults, PAGE);
  return { [name]: items.slice(Number(nextToken), end), nextToken: end < items.length ? String(end) : undefined };
}

export class FakeStepFunctions {
  readonly executions: Execution[] = [];
  largestPayload = 0;

  constructor(
    private readonly definition,
    private readonly world: {
      invoke: (arn: string, event: unknown) => Promise<unknown>;
      track: (work: Promise<unknown>) => void;
      ended: (execution: Execution) => void;
      now: () => number;
    },
  ) {}

  answer(operation: string, request): Answer {
    const ok = (body: object) => ({ status: 200, body: JSON.stringify(body) });
    if (operation === 'ListExecutions') {
      const listed = this.executions.filter(({ status }) => status === (request.statusFilter ?? status));
      return ok(paged(listed.toReversed(), 'executions', request));
    }
    if (operation === 'StartExecution') {
      if (!/^[\w-]{1,80}$/.test(request.name)) return refuse('InvalidName');
      if (this.executions.some(({ name }) => name === request.name)) return refuse('ExecutionAlreadyExists');
      return ok(this.start(request.name, JSON.parse(request.input)));
    }
    const execution = this.executions.find(({ executionArn }) => executionArn === request.executionArn);
    if (!execution) return refuse('ExecutionDoesNotExist');
    if (operation === 'DescribeExecution') return ok(execution);
    if (operation === 'RedriveExecution') {
      if (['RUNNING', 'SUCCEEDED'].includes(execution.status)) return refuse('ExecutionNotRedrivable');
      this.redrive(execution);
      return ok({ redriveDate: this.world.now() / 1000 });
    }
    if (operation !== 'GetExecutionHistory') throw new Error(`${operation} is not expected.`);
    if (!request.reverseOrder) return ok(paged(execution.events, 'events', request));
    // The token counts the events still to give, so one that comes between two pages does not shift the second.
    const left = Number(request.nextToken ?? execution.events.length);
    const from = Math.max(0, left - Math.min(request.maxResults ?? PAGE, PAGE));
    return ok({ events: execution.events.slice(from, left).reverse(), nextToken: from > 0 ? String(from) : undefined });
  }

  start(name: string, input: unknown): Execution {
    const execution = {
      name,
      executionArn: `${STATE_MACHINE.replace('stateMachine', 'execution')}:${name}`,
      stateMachineArn: STATE_MACHINE,
      status: 'RUNNING',
      input: JSON.stringify(input),
      startDate: this.world.now() / 1000,
      redriveCount: 0,
      events: [],
      attempts: [],
    };
    this.executions.push(execution);
    this.world.track(this.run(execution, this.definition.StartAt, input));
    return execution;
  }

  /** As AWS does it: from the state that failed, with the input that it had, and with its retries reset. */
  redrive(execution: Execution) {
    Object.assign(execution, { status: 'RUNNING', error: undefined, cause: undefined });
    execution.redriveCount++;
    this.world.track(this.run(execution, execution.at.name, execution.at.input));
  }

  private async run(execution: Execution, StartAt: string, input) {
    const record = (type: string, details: object) =>
      execution.events.push({ id: execution.events.length + 1, type, ...details });
    const measured = (payload: unknown) => {
      this.largestPayload = Math.max(this.largestPayload, Buffer.byteLength(JSON.stringify(payload)));
      return payload;
    };
    // The interpreter would call the real Lambda for a task without a handler, so every task gets one.
    const tasks = tasksOf(this.definition);
    const handlers = tasks.map(([name, { Resource }]) => [
      name,
      async (event: unknown) => {
        execution.attempts.push(name);
        try {
          const output = measured(await this.world.invoke(Resource, measured(event)));
          record('TaskStateExited', { stateExitedEventDetails: { name, output: JSON.stringify(output) } });
          return output;
        } catch (error) {
          record('LambdaFunctionFailed', {
            lambdaFunctionFailedEventDetails: { error: error.name, cause: error.message },
          });
          throw error;
        }
      },
    ]);
    if (tasks.length !== JSON.stringify(this.definition).split('"Type":"Task"').length - 1)
      throw new Error('A task has no handler.');

    // The library gives a task a minute. AWS waits for the Lambda, whose own limit is shorter than this.
    const patient = JSON.parse(JSON.stringify(this.definition), (_, state) =>
      state?.Type === 'Task' ? { TimeoutSeconds: 10_000, ...state } : state,
    );
    const machine = new StateMachine(
      { ...patient, StartAt },
      { validationOptions: { noValidate: StartAt !== this.definition.StartAt } },
    );
    const { result, eventLogs } = machine.run(input, {
      context: { Execution: { Name: execution.name } },
      overrides: {
        taskResourceLocalHandlers: Object.fromEntries(handlers),
        retryIntervalOverrides: Object.fromEntries(tasks.map(([name]) => [name, 5])),
      },
    });
    const ending = result.then(
      (output) => ({ status: 'SUCCEEDED', output: JSON.stringify(output) }),
      ({ cause }) => ({ status: 'FAILED', error: cause.name, cause: cause.message }),
    );
    for await (const event of eventLogs) {
      if (event.type === 'StateEntered' && event.state.name in this.definition.States) execution.at = event.state;
    }
    Object.assign(execution, await ending, { stopDate: this.world.now() / 1000 });
    this.world.ended(execution);
  }
}
