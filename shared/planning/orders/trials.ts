import { maxBy } from '../../base/arrays.js';
import type { Tried, Verdict } from '../../model/plan/verdict.js';
import type { Outcome } from '../traffic/road-test.js';
import { type Orders, withoutAdvice } from './areas.js';
import type { Case, OrderProblem } from './problem.js';

/** The simulation is not smooth. A smaller gain is chance, and no reason to change an order. */
export const LEAST_GAIN = 0.001;
/** The most moves that one search may simulate. A move is one platoon crossing one link. */
export const MOST_MOVES = 8e8;

export interface Found {
  orders: Orders;
  /** The work ran out while a change could still have helped. */
  isCutShort: boolean;
}

export type Trial = readonly [Orders, Case];

export const COARSE: Case = { coarse: true };

/** Road tests of orders, each run once. Their work is counted in moves, so that a limit on it repeats on any machine. */
export class Trials {
  moves = 0;
  private readonly known: Map<string, Verdict>;
  /** The coarse tests that drove single cars. In so small an evacuation the full test is the same. */
  private readonly isFine = new Set<string>();
  private readonly begun = new Map<string, () => Verdict & { outcome: Outcome }>();

  /** `tried` must be of this same problem. A run that release 3 began has verdicts of another form, which are passed over. */
  constructor(
    readonly problem: OrderProblem,
    tried: Tried = {},
  ) {
    this.known = new Map(Object.entries(tried).filter(([, verdict]) => verdict.inTime));
  }

  /** The verdicts to hand on to a later step. Those of a small evacuation are many and quick to repeat, so it hands on none. */
  tried(): Tried {
    return this.isFine.size > 0 ? {} : Object.fromEntries(this.known);
  }

  /** Lets the helper, if there is one, begin tests that will be asked for. A test counts as work only once it is asked for. */
  expect(trials: readonly Trial[]): void {
    if (!this.problem.test.roads.helper) return;
    for (const [orders, how] of trials) {
      const key = keyOf(orders, how);
      if (!this.known.has(key) && !this.begun.has(key)) this.begun.set(key, this.problem.beginTest(orders, how));
    }
  }

  /** Like `expect`, for tests that may never be asked for. The likeliest must come first. */
  guess(trials: readonly Trial[]): void {
    this.expect(trials.slice(0, this.problem.test.roads.helper?.guesses));
  }

  coarse(orders: Orders): Verdict {
    return this.verdict(orders, COARSE);
  }

  full(orders: Orders): Verdict {
    return this.verdict(orders, {});
  }

  verdict(orders: Orders, how: Case): Verdict {
    const coarse = how.coarse || this.isFine.has(keyOf(orders, { ...how, coarse: true }));
    return this.known.get(keyOf(orders, { ...how, coarse })) ?? this.run(orders, how);
  }

  /** Whether the coarse test of these orders is the full one. */
  isExact(orders: Orders): boolean {
    this.coarse(orders);
    return this.isFine.has(keyOf(orders, { coarse: true }));
  }

  /** Takes in the verdict of a full test that was run elsewhere. */
  remember(orders: Orders, verdict: Verdict): void {
    this.known.set(keyOf(orders, {}), verdict);
  }

  /** Runs a test and returns its whole outcome. Only its verdict is kept for later. */
  run(orders: Orders, how: Case): Verdict & { outcome: Outcome } {
    const key = keyOf(orders, how);
    const { outcome, ...verdict } = (this.begun.get(key) ?? this.problem.beginTest(orders, how))();
    this.begun.delete(key);
    this.moves += verdict.moves;
    this.known.set(key, verdict);
    if (how.coarse && outcome.grain.platoonCars === 1) this.isFine.add(key);
    return { ...verdict, outcome };
  }

  /** Tries them all coarsely, and those that may be the best in full. The cheapest of those comes first. */
  rank<Entry extends { orders: Orders }>(entries: readonly Entry[]): (Entry & Verdict & { confirmed: boolean })[] {
    this.expect(entries.map(({ orders }) => [orders, COARSE]));
    const rough = entries.map((entry) => ({ ...entry, ...this.coarse(entry.orders) }));
    let least = rough.length > 0 ? this.full(maxBy(rough, ({ cost }) => -cost).orders).cost : 0;
    return rough
      .sort((a, b) => a.cost - b.cost)
      .map((entry, at) => {
        if (at > 0 && entry.cost - entry.congestion > least) return { ...entry, confirmed: false };
        const verdict = this.full(entry.orders);
        least = Math.min(least, verdict.cost);
        return { ...entry, ...verdict, confirmed: true };
      })
      .sort((a, b) => Number(b.confirmed) - Number(a.confirmed) || a.cost - b.cost);
  }
}

function keyOf(orders: Orders, { coarse = false, hard = false, draw = 0 }: Case): string {
  const told = (hard ? withoutAdvice(orders) : orders).map((steps) =>
    steps.map(({ period, warning }) => `${period}:${warning}`),
  );
  return [coarse, hard, draw, ...told].join(' ');
}

/** For each open time at which something may be announced: every area's fullest warning then. */
export function allAtOnce(problem: OrderProblem): { period: number; orders: Orders }[] {
  const { areas } = problem;
  const periods = [...new Set(areas.flatMap((area) => area.periods))].sort((a, b) => a - b);
  return periods.map((period) => ({ period, orders: areas.map((area) => problem.fullestIn(area, period)) }));
}
