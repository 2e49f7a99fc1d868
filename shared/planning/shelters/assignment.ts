import { filled, sumOf } from '../../base/arrays.js';

/** Equations 1-4: send each zone whole to one shelter, for the least total of minutes. */
export interface AssignmentProblem {
  /** By zone, then by shelter. Infinity where there is no way. */
  minutes: readonly (readonly number[])[];
  /** The places that each zone needs. */
  demand: readonly number[];
  /** Infinity is unlimited. */
  capacity: readonly number[];
}

export interface Placement {
  overflow: number;
  minutes: number;
}

export const PLACE_TOLERANCE = 1e-6;

export function loadsOf({ demand, capacity }: AssignmentProblem, shelterOf: ArrayLike<number>): number[] {
  const loads = filled(capacity.length, 0);
  for (let zone = 0; zone < demand.length; zone++) loads[shelterOf[zone]] += demand[zone];
  return loads;
}

export function outcomeOf(problem: AssignmentProblem, shelterOf: ArrayLike<number>): Placement {
  return {
    overflow: sumOf(loadsOf(problem, shelterOf), (load, shelter) => Math.max(0, load - problem.capacity[shelter])),
    minutes: sumOf(problem.minutes, (row, zone) => row[shelterOf[zone]]),
  };
}

/** Overflow comes first; minutes settle a tie. */
export function isBetter(a: Placement, b: Placement): boolean {
  if (Math.abs(a.overflow - b.overflow) > PLACE_TOLERANCE) return a.overflow < b.overflow;
  return a.minutes < b.minutes - 1e-9;
}

/** The shelters that a zone can reach, the cheapest first, when each place costs its shelter's price in minutes. */
export function rankShelters(
  { minutes, demand }: AssignmentProblem,
  zone: number,
  prices?: readonly number[],
): { shelter: number; cost: number }[] {
  return minutes[zone]
    .map((trip, shelter) => ({ shelter, cost: trip + demand[zone] * (prices?.[shelter] ?? 0) }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost);
}
