import { once } from 'node:events';
import type { StepOptions } from '../steps/sequence.js';
import { secondCoreFor } from './second-core.js';
import { canUseWorker, startWorker } from './workers.js';

/** What other cores can do for a run in a folder. */
export function otherCores(folder: string): Pick<StepOptions, 'helperFor' | 'busesAside'> {
  const busesAside = (timeLimit: number): Promise<unknown> =>
    once(startWorker('buses-worker', { folder, timeLimit }), 'exit');
  return { helperFor: secondCoreFor, ...(canUseWorker('buses-worker') && { busesAside }) };
}
