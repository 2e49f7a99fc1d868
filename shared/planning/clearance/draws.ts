// When a jam's last car gets out is partly chance, so a clearance time is the mean of several draws of the same traffic.

import { meanOf, range, sumOf } from '../../base/arrays.js';
import { type Drive, type Driven, grainOf } from '../traffic/drive.js';
import { beginDrive } from '../traffic/simulate.js';
import { clearanceHours } from '../traffic/times.js';

/** Fewer too often agree by luck. */
const DRAWS = 6;
/**
 * As many again are drawn if the mean's standard error is over this share of it, unless each takes more moves than this.
 * Seeds should agree within 3%, which is five such errors.
 */
const UNSTEADY = { share: 0.006, moves: 2e7 };
/** So that near seeds share no draw. */
const SEEDS_APART = 0x3c6ef372;

/** From the first departure. */
interface Times {
  /** Without those who have no way out. */
  hours: number;
  /** To each of CLEARANCE_SHARES. */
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
  return Math.sqrt(variance / times.length) <= UNSTEADY.share * mean;
}

/** Gives the function that finishes them. A coarse time has a single draw. */
export function beginDraws(drive: Drive, coarse = false): () => Drawn {
  const grain = grainOf(drive.flows, coarse ? 'coarse' : 'repeated');
  const begin = (first: number): (() => Driven)[] =>
    range(coarse ? 1 : DRAWS).map((draw) =>
      beginDrive({ ...drive, seed: drive.seed + (first + draw) * SEEDS_APART }, grain),
    );
  const begun = begin(0);
  return () => {
    const [driven, ...others] = begun.map((finish) => finish());
    const times = [driven, ...others].map(timesOf);
    if (!coarse && driven.moves <= UNSTEADY.moves && !isSteady(times))
      times.push(...begin(DRAWS).map((finish) => timesOf(finish())));
    const shares = times[0].shares.map((_, at) => times.map((own) => own.shares[at]));
    return {
      driven,
      hours: meanOf(times, ({ hours }) => hours),
      shares: shares.map((hours) => (hours.includes(null) ? null : meanOf(hours, Number))),
    };
  };
}
