import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { type MessagePort, Worker } from 'node:worker_threads';

type Program = 'buses-worker' | 'desk-worker' | 'drive-worker' | 'study-worker';

/** The build puts each beside every other part of the command. */
const fileOf = (program: Program): URL => new URL(`./${program}.js`, import.meta.url);

/** False with one core, or where a bundler has left the worker's file behind. */
export const canUseWorker = (program: Program): boolean => availableParallelism() > 1 && existsSync(fileOf(program));

export function startWorker(program: Program, workerData: unknown, transferList?: MessagePort[]): Worker {
  // The caller's own flags, such as --input-type or --inspect, would fail in a worker.
  return new Worker(fileOf(program), { workerData, transferList, execArgv: [] });
}
