// What passes between the planner and the worker that simulates drives for it.

import type { Done, Flow, Job } from '../../planning/traffic/drive.js';

/** Places in an offer's flags. */
export const [STATE, TICKS] = [0, 1];
const OPEN = 0;
export const [TAKEN, ENDED] = [1, 2];

/** Thousands of flows pass between threads twice as fast by column as one by one. */
type Columns = { [Key in keyof Required<Flow>]: Flow[Key][] };

export interface Offer {
  id: number;
  /** Without its flows. */
  job: Job;
  flows: Columns;
  /** In shared memory. */
  flags: Int32Array;
}

export interface Reply {
  id: number;
  done: Done;
}

/** True for the one thread that asks first. */
export const claim = ({ flags }: Pick<Offer, 'flags'>): boolean =>
  Atomics.compareExchange(flags, STATE, OPEN, TAKEN) === OPEN;

export function packed({ drive, grain }: Job): Pick<Offer, 'job' | 'flows'> {
  const of = <Key extends keyof Flow>(key: Key): Flow[Key][] => drive.flows.map((flow) => flow[key]);
  const where = { zone: of('zone'), origin: of('origin'), starts: of('starts'), goal: of('goal'), route: of('route') };
  const when = { period: of('period'), after: of('after'), before: of('before') };
  const flows = { ...where, ...when, cars: of('cars'), needsPlace: of('needsPlace') };
  return { job: { drive: { ...drive, flows: [] }, grain }, flows };
}

export function unpacked({ job: { drive, grain }, flows: columns }: Offer): Job {
  const flows = columns.zone.map((zone, at): { [Key in keyof Columns]: Flow[Key] } => ({
    zone,
    origin: columns.origin[at],
    starts: columns.starts[at],
    period: columns.period[at],
    after: columns.after[at],
    before: columns.before[at],
    cars: columns.cars[at],
    goal: columns.goal[at],
    route: columns.route[at],
    needsPlace: columns.needsPlace[at],
  }));
  return { drive: { ...drive, flows }, grain };
}
