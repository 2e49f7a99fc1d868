// When people really leave, by the surveys: more as the storm nears, by day, and for some hours after its winds.
// docs/response.md has the evidence, which is thin.

import { range, sum, sumOf } from '../../../base/arrays.js';
import { type Clock, HOUR_MS, periodStart } from '../../../base/clock.js';
import { readinessAt } from '../../../model/scenario/daylight.js';

export interface Timing {
  /** Departures grow by a factor of e in this many hours, until the winds come. */
  growthHours: number;
  /** Then they fall evenly to nothing, over this many. */
  lastHours: number;
  /** Of those who leave under an order: the share who would with none, and so do not wait for it. */
  unprompted: number;
}

export const SURVEYED: Timing = { growthHours: 30, lastHours: 9, unprompted: 0.45 };

const STEP_HOURS = 0.5;

/** How much each period from 0 draws people to leave, until the last in which anybody does. `winds` is an instant. */
export function urgeToLeave(clock: Clock, winds: number, { growthHours, lastHours }: Timing = SURVEYED): number[] {
  const start = periodStart(clock, 1);
  const untilWinds = (winds - start) / HOUR_MS;
  const steps = Math.ceil(clock.periodHours / STEP_HOURS);
  return range(Math.max(0, Math.ceil((untilWinds + lastHours) / clock.periodHours))).map((period) =>
    sumOf(range(steps), (step) => {
      const hours = (period + (step + 0.5) / steps) * clock.periodHours;
      const past = hours - untilWinds;
      const nearness = past < 0 ? Math.exp(past / growthHours) : Math.max(0, 1 - past / lastHours);
      return nearness * readinessAt(start + hours * HOUR_MS, clock.timeZone);
    }),
  );
}

/**
 * By period from 0: the share of an area's leavers who set out in it. Its order takes effect when `order` periods have
 * passed, which may be part of one. Those who wait for an order stay if none comes, so an earlier one never leaves more at home.
 */
export function leavingShares(urge: readonly number[], order = Infinity, { unprompted }: Timing = SURVEYED): number[] {
  const prompted = urge.map((pull, at) => pull * Math.min(1, Math.max(0, at + 1 - order)));
  const [all, afterOrder] = [sum(urge) || 1, sum(prompted) || 1];
  return urge.map((pull, at) => (unprompted * pull) / all + ((1 - unprompted) * prompted[at]) / afterOrder);
}
