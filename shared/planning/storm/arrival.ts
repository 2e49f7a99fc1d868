import { HOUR_MS } from '../../base/clock.js';
import type { Point } from '../../base/geometry/plane.js';
import { Cell, STEP_MS, type WindField } from './sweep.js';

export const FORECAST_HOURS = 120;
const LAST_STEP = (FORECAST_HOURS * HOUR_MS) / STEP_MS;

/** The shares at which an arrival's times are kept. They crowd at the early end, where the decisions lie. */
export const SHARES = [0, 0.01, 0.025, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1];
export const EARLIEST_REASONABLE = 0.1;
export const MOST_LIKELY = 0.5;

/** When 34-knot winds may reach a place. */
export interface Arrival {
  /** The chance that they come within 120 hours. */
  chance: number;
  /** If they come, they have come by these times in each of SHARES of the cases. Empty if they never do. */
  times: number[];
}

/** `share` is one of SHARES. */
export function timeAt({ times }: Arrival, share: number): number | null {
  return times[SHARES.indexOf(share)] ?? null;
}

export function certainAt(time: number | null): Arrival {
  return time === null ? { chance: 0, times: [] } : { chance: 1, times: SHARES.map(() => time) };
}

export function chanceBy({ chance, times }: Arrival, instant: number): number {
  const next = times.findIndex((time) => time > instant);
  if (next <= 0) return next === 0 ? 0 : chance;
  const part = (instant - times[next - 1]) / (times[next] - times[next - 1]);
  return chance * (SHARES[next - 1] + part * (SHARES[next] - SHARES[next - 1]));
}

const tally = new Uint16Array(LAST_STEP + 1);

/** `steps` has the step at which each simulated storm's winds come. Tallying them is quicker than sorting. */
function arrivalOf(steps: Uint16Array, start: number): Arrival {
  let came = 0;
  tally.fill(0);
  for (let storm = 0; storm < steps.length; storm++) {
    if (steps[storm] > LAST_STEP) continue;
    tally[steps[storm]]++;
    came++;
  }
  const times: number[] = [];
  for (let step = 0, seen = 0; seen < came; step++) {
    if (tally[step] === 0) continue;
    seen += tally[step];
    while (seen / came >= SHARES[times.length]) times.push(start + step * STEP_MS);
  }
  return { chance: came / steps.length, times };
}

function keepEarlier(firsts: Uint16Array, steps: Uint16Array): Uint16Array {
  for (let storm = 0; storm < steps.length; storm++) firsts[storm] = Math.min(firsts[storm], steps[storm]);
  return firsts;
}

/** The arrival at each point, and the first arrival anywhere in each group. `groupsOf` numbers a point's groups from 0. */
export function arrivalsOf(
  storms: readonly (readonly WindField[])[],
  points: readonly Point[],
  groupsOf: (point: number) => number[] = () => [],
): { points: Arrival[]; groups: Arrival[] } {
  const start = storms[0][0].time;
  const arrivals = new Array<Arrival>(points.length);
  const firsts: Uint16Array[] = [];
  for (const cell of Cell.allOf(points)) {
    for (const [at, steps] of cell.sweep(storms).entries()) {
      arrivals[cell.places[at]] = arrivalOf(steps, start);
      for (const group of groupsOf(cell.places[at])) firsts[group] = keepEarlier(firsts[group] ?? steps.slice(), steps);
    }
  }
  return { points: arrivals, groups: firsts.map((steps) => arrivalOf(steps, start)) };
}
