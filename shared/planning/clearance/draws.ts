// When a jam's last car gets out is partly chance, so a clearance time is a mean of draws: simulations that differ only in their seed.

import { meanOf, range, sumOf } from '../../base/arrays.js';
import { type Drive, type Driven, grainOf } from '../traffic/drive.js';
import { beginDrive } from '../traffic/simulate.js';
import { clearanceHours } from '../traffic/times.js';

/** Under the least, draws too often agree by luck. A large county's take a fifth of its plan's time, so it gets fewer. */
const DRAWS = { small: { glance: 6, least: 6, most: 12 }, large: { glance: 4, least: 6, most: 8 } };
const LARGE_PLATOON_CARS = 10;
/** More follow until their mean's standard error is this share of it. Two seeds should agree within 3%. */
const STEADY_SHARE = 0.0065;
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

/** Starts the draws, and returns a function that waits for their mean. They end early if that is over `usefulHours`. */
export function beginDraws(drive: Drive, coarse = false, usefulHours = Infinity): () => Drawn {
  const grain = grainOf(drive.flows, coarse ? 'coarse' : 'repeated');
  const { glance, least, most } = grain.platoonCars >= LARGE_PLATOON_CARS ? DRAWS.large : DRAWS.small;
  const begin = (first: number, end: number): (() => Driven)[] =>
    range(end - first).map((draw) => beginDrive({ ...drive, seed: drive.seed + (first + draw) * SEEDS_APART }, grain));
  const begun = begin(0, coarse ? 1 : usefulHours < Infinity ? glance : least);
  return () => {
    const [driven, ...others] = begun.map((finish) => finish());
    const times = [driven, ...others].map(timesOf);
    const drawUpTo = (end: number): number =>
      times.push(...begin(times.length, end).map((finish) => timesOf(finish())));
    if (!coarse && meanOf(times, ({ hours }) => hours) <= usefulHours) {
      drawUpTo(least);
      drawUpTo(Math.min(most, drawsNeeded(times)));
    }
    const shares = times[0].shares.map((_, at) => times.map((draw) => draw.shares[at]));
    return {
      driven,
      hours: meanOf(times, ({ hours }) => hours),
      shares: shares.map((hours) => (hours.includes(null) ? null : meanOf(hours, Number))),
    };
  };
}
