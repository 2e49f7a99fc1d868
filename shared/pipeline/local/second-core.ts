// A worker thread that simulates drives beside the planner. The searches are not asynchronous, so the two agree through
// shared memory on who takes a drive. Whatever befalls the worker, the planner does the drive itself.

import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Network } from '../../model/network/network.js';
import type { Done, Helper, Job } from '../../planning/traffic/drive.js';
import { LARGE_LINKS } from '../../planning/traffic/road-test.js';
import { runJob } from '../../planning/traffic/simulate.js';
import { claim, type Offer, packed, type Reply, STATE, TAKEN, TICKS } from './offers.js';
import { canUseWorker, startWorker } from './workers.js';

/** A worker whose clock has not ticked for this long is taken for dead. */
const SILENCE_MS = 10_000;

interface Task extends Omit<Offer, 'flows'> {
  done?: Done;
}

export class SecondCore implements Helper {
  readonly guesses = 1;
  readonly interrupts = false;
  /** By id, the oldest first: those without a result. */
  private readonly open = new Map<number, Task>();
  private offers = 0;

  constructor(
    private readonly port: MessagePort,
    private readonly silenceMs = SILENCE_MS,
  ) {}

  begin(job: Job): () => Done {
    const task: Task = { id: this.offers++, job, flags: new Int32Array(new SharedArrayBuffer(8)) };
    this.port.postMessage({ ...task, ...packed(job) } satisfies Offer);
    this.open.set(task.id, task);
    return () => {
      while (!this.collect(task)) this.work(task);
      return task.done as Done;
    };
  }

  private collect(task: Task): boolean {
    for (let got = receiveMessageOnPort(this.port); got; got = receiveMessageOnPort(this.port)) {
      const { id, done } = got.message as Reply;
      this.settle(this.open.get(id), done);
    }
    return task.done !== undefined;
  }

  /** Does the task, or while the worker has it another one, or waits. */
  private work(task: Task): void {
    const own = [task, ...[...this.open.values()].reverse()].find(claim);
    if (own) this.settle(own, runJob(own.job));
    else if (!this.waitFor(task)) this.settle(task, runJob(task.job));
  }

  private waitFor(task: Task): boolean {
    const ticks = Atomics.load(task.flags, TICKS);
    Atomics.wait(task.flags, STATE, TAKEN, this.silenceMs);
    return this.collect(task) || Atomics.load(task.flags, TICKS) > ticks;
  }

  private settle(task: Task | undefined, done: Done): void {
    if (!task) return;
    task.done = done;
    this.open.delete(task.id);
  }
}

let secondCore: SecondCore | undefined;

/** One for the whole process, which it does not keep alive. A small network's drives are over before it would begin. */
export function secondCoreFor({ links }: Network): Helper | undefined {
  if (links.id.length < LARGE_LINKS || !canUseWorker('drive-worker')) return undefined;
  if (secondCore) return secondCore;
  const { port1, port2 } = new MessageChannel();
  const worker = startWorker('drive-worker', port2, [port2]);
  worker.on('error', () => {}).on('exit', () => (secondCore = undefined));
  worker.unref();
  secondCore = new SecondCore(port1);
  return secondCore;
}
