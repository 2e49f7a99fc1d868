import { meanOf, sum, sumOf } from '../../base/arrays.js';
import type { Random } from '../../base/random.js';
import type { Solver } from '../solver/solver.js';
import { dispatch } from './dispatch.js';
import type { Arrivals, Operation, Trip } from './operation.js';
import { carry } from './simulate.js';
import type { Tactics } from './tactics.js';

/** With fewer tries than the least, a search seldom finds anything. */
const TRIES = { least: 10, most: 50 };
/** The trips that may be built in trying starts for a fleet, and in the search that follows, however large it is. */
const MOST_TRIPS = { fitting: 25_000, searching: 140_000 };
/** Buses that carry this share of the riders have time to spare. */
const AMPLE_SHARE = 0.9;
/** Spare buses should call before a line is long, and may stand; scarce ones should leave full. */
const STARTS: Record<'ample' | 'scarce', Partial<Tactics>[]> = {
  ample: [
    { fill: 0.4, peakFill: 0.7, loyalty: 4 },
    { fill: 0.2, peakFill: 0.4, loyalty: 2, idleCost: 1, longestIdle: 10 },
  ],
  scarce: [
    { fill: 0.8, peakFill: 1.2, loyalty: 4, chaining: 1.5 },
    { fill: 0.9, peakFill: 1.2, loyalty: 1.5, chaining: 0.8, idleCost: 1, longestIdle: 10 },
  ],
};

export interface Timetable {
  tactics: Tactics;
  trips: Trip[];
  /** On the replications that it was tuned on. */
  carried: number;
}

export function meanCarried(operation: Operation, trips: readonly Trip[], draws: readonly Arrivals[]): number {
  return meanOf(carry(operation, trips, draws), ({ carried }) => carried);
}

export function tryOut(operation: Operation, buses: number, tactics: Tactics, draws: readonly Arrivals[]): Timetable {
  const trips = dispatch(operation, buses, tactics);
  return { tactics, trips, carried: meanCarried(operation, trips, draws) };
}

/** Tries the settings that depend most on the fleet, the likeliest first, and `leastTries` of them however large it is. */
export function fitToFleet(
  operation: Operation,
  buses: number,
  first: Timetable,
  draws: readonly Arrivals[],
  solver: Solver,
  leastTries = 0,
): Timetable {
  let best = first;
  const isAmple = best.carried >= AMPLE_SHARE * sumOf(operation.riders, sum);
  const [likely, unlikely] = isAmple ? [STARTS.ample, STARTS.scarce] : [STARTS.scarce, STARTS.ample];
  const starts = [likely[0], { keepsAllotments: !first.tactics.keepsAllotments }, likely[1], unlikely[0]];
  for (const start of starts.slice(0, Math.max(leastTries, Math.round(MOST_TRIPS.fitting / best.trips.length)))) {
    if (solver.outOfTime()) break;
    const other = tryOut(operation, buses, { ...best.tactics, ...start }, draws);
    if (other.carried > best.carried) best = other;
  }
  return best;
}

function neighbourOf(tactics: Tactics, random: Random): Tactics {
  const nudged = (value: number, step: number, most: number): number =>
    Math.min(most, Math.max(0.05, value * (1 + step * (random.next() - random.next()))));
  switch (random.below(9)) {
    case 0:
      return { ...tactics, fill: nudged(tactics.fill, 0.2, 1.2) };
    case 1:
      return { ...tactics, patience: nudged(tactics.patience, 0.5, 1) };
    case 2:
      return { ...tactics, idleCost: nudged(tactics.idleCost, 0.9, 20) };
    case 3:
      return { ...tactics, chaining: nudged(tactics.chaining, 0.9, 20) };
    case 4:
      return { ...tactics, longestIdle: nudged(tactics.longestIdle, 0.9, 120) };
    case 5:
      return { ...tactics, peakFill: nudged(tactics.peakFill, 0.25, 2) };
    case 6:
      return { ...tactics, loyalty: nudged(tactics.loyalty, 0.6, 20) };
    default:
      return {
        ...tactics,
        favour: tactics.favour.map((favour) => (random.next() < 0.2 ? nudged(favour, 0.3, 5) : favour)),
      };
  }
}

/** Local search over when buses call, which pickups they favour and which they join into one route. */
export function improveTimetable(
  operation: Operation,
  buses: number,
  start: Timetable,
  draws: readonly Arrivals[],
  random: Random,
  solver: Solver,
): Timetable {
  let best = fitToFleet(operation, buses, start, draws, solver, 2);
  const affordable = best.trips.length > 0 ? Math.floor(MOST_TRIPS.searching / best.trips.length) : 0;
  const tries = affordable < TRIES.least ? 0 : Math.min(TRIES.most, affordable);
  for (let tried = 0; tried < tries && !solver.outOfTime(); tried++) {
    const other = tryOut(operation, buses, neighbourOf(best.tactics, random), draws);
    if (other.carried > best.carried) best = other;
  }
  return best;
}
