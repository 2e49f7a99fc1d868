// When a jam's last car gets out is partly chance, so a clearance time is a mean of draws: simulations that differ only in their seed.

import { meanOf, range, sumOf } from '../../base/arrays.js';
import { type Drive, type Driven, grainOf } from '../traffic/drive.js';
import { beginDrive } from '../traffic/simulate.js';
import { clearanceHours } from '../traffic/times.js';

/** With fewer draws than this, they too often agree by luck and hide their scatter. */
const DRAWS = 6;
/** More follow until their mean's standard error is this share of it. Two seeds should agree within 3%. */
const STEADY_SHARE = 0.0065;
/** The most draws. A large county's take a fifth of its plan's time. */
const MOST_DRAWS = { small: 12, large: 8, largeFromPlatoonCars: 10 };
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

function drawsNeeded(times: readonly Times[]): number {
  const mean = meanOf(times, ({ hours }) => hours);
  const variance = sumOf(times, ({ hours }) => (hours - mean) ** 2) / (times.length - 1);
  return Math.ceil(variance / (STEADY_SHARE * mean) ** 2) || 0;
}

/**
 * Starts the draws, and returns a function that waits for their mean. A coarse time has a single draw. One that is over
 * `usefulHours` after the first draws gets no more.
 */
export function beginDraws(drive: Drive, coarse = false): (usefulHours?: number) => Drawn {
  const grain = grainOf(drive.flows, coarse ? 'coarse' : 'repeated');
  const most = grain.platoonCars < MOST_DRAWS.largeFromPlatoonCars ? MOST_DRAWS.small : MOST_DRAWS.large;
  const begin = (first: number, end: number): (() => Driven)[] =>
    range(end - first).map((draw) => beginDrive({ ...drive, seed: drive.seed + (first + draw) * SEEDS_APART }, grain));
  const begun = begin(0, coarse ? 1 : DRAWS);
  return (usefulHours = Infinity) => {
    const [driven, ...others] = begun.map((finish) => finish());
    const times = [driven, ...others].map(timesOf);
    const wanted = meanOf(times, ({ hours }) => hours) > usefulHours ? 0 : Math.min(most, drawsNeeded(times));
    times.push(...begin(DRAWS, wanted).map((finish) => timesOf(finish())));
    const shares = times[0].shares.map((_, at) => times.map((draw) => draw.shares[at]));
    return {
      driven,
      hours: meanOf(times, ({ hours }) => hours),
      shares: shares.map((hours) => (hours.includes(null) ? null : meanOf(hours, Number))),
    };
  };
}
