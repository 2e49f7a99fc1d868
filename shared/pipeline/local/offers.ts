// What passes between the planner and the worker that simulates drives for it.

import type { Done, Job } from '../../planning/traffic/drive.js';

/** Places in an offer's flags. */
export const [STATE, TICKS] = [0, 1];
const OPEN = 0;
export const [TAKEN, ENDED] = [1, 2];

export interface Offer {
  id: number;
  job: Job;
  /** In shared memory. */
  flags: Int32Array;
}

export interface Reply {
  id: number;
  done: Done;
}

/** True for the one thread that asks first. */
export const claim = ({ flags }: Offer): boolean => Atomics.compareExchange(flags, STATE, OPEN, TAKEN) === OPEN;
