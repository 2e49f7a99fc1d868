// When a jam's last car gets out is partly chance, so a clearance time is a mean of draws: simulations that differ only in their seed.

import { meanOf, range, sumOf } from '../../base/arrays.js';
import { type Drive, type Driven, grainOf } from '../traffic/drive.js';
import { beginDrive } from '../traffic/simulate.js';
import { clearanceHours } from '../traffic/times.js';

/** With fewer draws than this, they too often agree by luck and hide their scatter. */
const DRAWS = 6;
/** The draws are doubled if their mean's standard error is over this share of it. Two seeds should agree within five such errors. */
const UNSTEADY_SHARE = 0.006;
/** A county whose platoons have this many cars gets only so many draws, since they would take most of a plan's time. */
const LARGE = { platoonCars: 6, draws: 4 };
/** The step between the draws' seeds. It is large, so that scenarios with the seeds 1 and 2 share no draw. */
const SEEDS_APART = 0x3c6ef372;

/** Hours, counted from the first departure. */
interface Times {
  /** Until the last arrival, leaving aside those who have no way out. */
  hours: number;
  /** Until each of CLEARANCE_SHARES has arrived, or null if it never does. */
  shares: (number | null)[];
}

export interface Drawn extends Times {
  /** The first draw. */
  driven: Driven;
}

function timesOf(driven: Driven): Times {
  const { cars, stranded, setOut, endSeconds } = driven;
  const since = (hours: number | null): number | null => (hours === null ? null : hours - setOut[0] / 3600);
  const able = range(cars.length).filter((platoon) => !stranded[platoon]);
  const shares = clearanceHours(driven).map(since);
  const ofAble = able.length === cars.length ? shares : clearanceHours(driven, able).map(since);
  return { hours: able.length > 0 ? (ofAble.at(-1) ?? endSeconds / 3600) : 0, shares };
}

function isSteady(times: readonly Times[]): boolean {
  const mean = meanOf(times, ({ hours }) => hours);
  const variance = sumOf(times, ({ hours }) => (hours - mean) ** 2) / (times.length - 1);
  return Math.sqrt(variance / times.length) <= UNSTEADY_SHARE * mean;
}

/** Starts the draws, and returns a function that waits for their mean. A coarse time has a single draw. */
export function beginDraws(drive: Drive, coarse = false): () => Drawn {
  const grain = grainOf(drive.flows, coarse ? 'coarse' : 'repeated');
  const draws = coarse ? 1 : grain.platoonCars >= LARGE.platoonCars ? LARGE.draws : DRAWS;
  const begin = (first: number): (() => Driven)[] =>
    range(draws).map((draw) => beginDrive({ ...drive, seed: drive.seed + (first + draw) * SEEDS_APART }, grain));
  const begun = begin(0);
  return () => {
    const [driven, ...others] = begun.map((finish) => finish());
    const times = [driven, ...others].map(timesOf);
    if (draws === DRAWS && !isSteady(times)) times.push(...begin(DRAWS).map((finish) => timesOf(finish())));
    const shares = times[0].shares.map((_, at) => times.map((draw) => draw.shares[at]));
    return {
      driven,
      hours: meanOf(times, ({ hours }) => hours),
      shares: shares.map((hours) => (hours.includes(null) ? null : meanOf(hours, Number))),
    };
  };
}
