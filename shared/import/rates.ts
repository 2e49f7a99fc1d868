// Response rates to start from. No set is a measurement.

import { range } from '../base/arrays.js';
import type { Clock } from '../base/clock.js';
import { scenarioCsv } from '../formats/write-csv.js';
import { type Habits, type RateOf, reachOf, wakingSum } from '../model/scenario/daylight.js';
import { EVACUEE_TYPES } from '../model/scenario/scenario.js';
import { WARNING_COUNT } from '../model/scenario/warnings.js';

// The paper's Table A1, in thousandths: a rate for each period, plus a step for each warning, less 10 for bus riders.
const PAPER_PERIODS = [132, 332, 232, 132, 0, 0, 32, 632, 732, 632, 532, 332];
const PAPER_STEPS = [0, 2, 4, 6, 20, 21, 22, 23, 24, 25, 40, 42, 44, 46, 58];
export const PAPER_CLOCK = { periods: 12, periodHours: 3, startHour: 12 };

export const paperRate: RateOf = (type, warning, period) => {
  if (warning === 0) return undefined;
  // As printed, where the pattern gives 0.352.
  if (type === 'car' && warning === 5 && period === 12) return 0.353;
  const base = PAPER_PERIODS[period - 1];
  return base && (base + PAPER_STEPS[warning - 1] - (type === 'car' ? 0 : 10)) / 1000;
};

export interface Curve extends Habits {
  /** Under all four sources and with no night, half of the people have left by then. */
  halfHours: number;
  /** From 10% gone to 90%. */
  spreadHours: number;
}

/** A logistic S-curve, turned into the share of those remaining who leave in each period. */
export function curveRate(clock: Clock, curve: Curve): RateOf {
  const steepness = (2 * Math.log(9)) / curve.spreadHours;
  const urge = (hours: number): number => steepness / (1 + Math.exp(-steepness * (hours - curve.halfHours)));
  const urges: number[] = [];
  return (_, warning, period) => {
    urges[period] ??= wakingSum(clock, curve, period, urge);
    return warning ? Number(((1 - Math.exp(-urges[period])) * reachOf(warning, curve)).toFixed(4)) : undefined;
  };
}

export const RATE_HEADER = ['type', 'warning', 'period', 'rate'];

export function rateCsv(periods: number, rateOf: RateOf): string {
  const rows = EVACUEE_TYPES.flatMap((type) =>
    range(WARNING_COUNT).flatMap((warning) =>
      range(periods).flatMap((at) => {
        const rate = rateOf(type, warning, at + 1);
        return rate === undefined ? [] : [[type, warning, at + 1, rate]];
      }),
    ),
  );
  return scenarioCsv(RATE_HEADER, rows);
}
