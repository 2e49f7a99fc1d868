import { type ChildProcess, fork } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import type { DeployedFunction } from './deployment.js';

const KILLED = { errorType: 'Runtime.ExitError', errorMessage: 'Runtime exited with error: signal: killed' };

/** A deployed function: its bundle, with its own environment and no other, in a warm process. */
export class FakeFunction {
  readonly usage: { seconds: number; cpuSeconds: number; peakMb: number }[] = [];
  log = '';
  /** Added to the next invocation only. */
  next: { remainingMs?: number; abortWasm?: boolean } = {};
  private host?: { child: ChildProcess; waiting: Map<number, (reply) => void> };
  private invocations = 0;

  constructor(
    readonly deployed: DeployedFunction,
    private readonly endpoint: string,
  ) {}

  /** Rejects as Step Functions sees a failure: the error's type as its name, and Lambda's JSON as its message. */
  async invoke(event: unknown, shift: number) {
    this.host ??= this.start();
    const { child, waiting } = this.host;
    const id = this.invocations++;
    const message = { id, event, shift, remainingMs: 1000 * this.deployed.timeoutSeconds, ...this.next };
    this.next = {};
    const { result, error, ...used } = await new Promise((reply) => {
      waiting.set(id, reply);
      child.send(message, () => {});
    });
    if (used.seconds) this.usage.push(used);
    if (error) throw Object.assign(new Error(JSON.stringify(error)), { name: error.errorType });
    return result;
  }

  kill() {
    this.host?.child.kill('SIGKILL');
    this.host = undefined;
  }

  private start() {
    const { module, name, environment } = this.deployed;
    const child = fork(resolve('test/support/aws/lambda-host.mjs'), [module], {
      execPath: process.env.STORMCALL_NODE24 ?? process.execPath,
      execArgv: [],
      cwd: dirname(module),
      silent: true,
      env: {
        ...environment,
        AWS_EC2_METADATA_DISABLED: 'true',
        AWS_ACCESS_KEY_ID: name,
        AWS_SECRET_ACCESS_KEY: 'test',
        AWS_REGION: 'us-east-1',
        AWS_ENDPOINT_URL: this.endpoint,
      },
    });
    const waiting = new Map<number, (reply) => void>();
    child.on('message', (reply: { id: number }) => waiting.get(reply.id)?.(reply));
    child.on('exit', () => {
      if (this.host?.child === child) this.host = undefined;
      for (const reply of waiting.values()) reply({ error: KILLED });
    });
    child.stdout?.on('data', (text) => {
      this.log += text;
    });
    child.stderr?.on('data', (text) => {
      this.log += text;
    });
    return { child, waiting };
  }
}
