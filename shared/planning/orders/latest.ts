// An area's latest order in a scenario with a clock: the last that gets to safety nearly all who would leave if it were ordered at once.

import { sumOf } from '../../base/arrays.js';
import { EVACUEE_TYPES, groupOf } from '../../model/scenario/scenario.js';
import type { Departures } from '../traffic/road-test.js';
import { type Area, type Orders, orderOf, withOrderIn } from './areas.js';
import type { OrderProblem } from './problem.js';
import { COARSE, type Trials } from './trials.js';

export const NEARLY_ALL = 0.99;
/** The coarse test may miscount those lost on the roads by this share. Where that could change its answer, the full test decides. */
const COARSE_ERROR = 0.5;

export function setOutFrom({ zones }: Pick<Area, 'zones'>, departures: Departures): number {
  return sumOf(departures, (people) =>
    sumOf(zones, (zone) => sumOf(EVACUEE_TYPES, (type) => people[groupOf(zone, type)])),
  );
}

/** The last of some times that is early enough, given that an earlier one is never worse. Most often it is the very last. */
export function lastThat(isEnough: (time: number) => boolean, times: readonly number[]): number | undefined {
  let [good, bad] = [-1, times.length];
  for (let stride = 1; bad - good > 1; stride *= 2) {
    const probe = good < 0 ? Math.max(0, bad - stride) : (good + bad) >> 1;
    if (isEnough(times[probe])) good = probe;
    else bad = probe;
  }
  return times[good];
}

export function movedTo(problem: OrderProblem, orders: Orders, at: number, period: number): Orders {
  return orders.with(at, withOrderIn(orders[at], period, problem.areas[at].issued.length));
}

/** Finds the latest order of the area at position `at`. The other areas stay as `orders` has them. */
export class Latest {
  /** The times to which its order could be moved. */
  readonly movable: readonly number[];
  readonly ordered: number;
  readonly wouldLeave: number;

  constructor(
    private readonly trials: Trials,
    private readonly orders: Orders,
    readonly at: number,
  ) {
    const { problem } = trials;
    const area = problem.areas[at];
    this.ordered = orderOf(orders[at])?.period ?? problem.settings.periods + 1;
    this.movable = orderOf(area.issued) ? [] : area.periods;
    const promptly = this.movable.length > 0 ? orders.with(at, problem.fullestIn(area, this.movable[0])) : orders;
    this.wouldLeave = Math.max(this.setOut(orders), this.setOut(promptly));
  }

  setOut(orders: Orders): number {
    const { problem } = this.trials;
    return setOutFrom(problem.areas[this.at], problem.unfold(orders).departures);
  }

  private movedTo(period: number): Orders {
    return period === this.ordered ? this.orders : movedTo(this.trials.problem, this.orders, this.at, period);
  }

  private lastFirst(): number[] {
    const { lastPeriod } = this.trials.problem.areas[this.at];
    return [...new Set([...this.movable, this.ordered])].filter((period) => period <= lastPeriod).sort((a, b) => b - a);
  }

  /** Lets a helper begin the first test that `period` will need. */
  prepare(): void {
    if (!this.trials.problem.test.roads.helper) return;
    const period = this.lastFirst().find((later) => this.setOut(this.movedTo(later)) >= NEARLY_ALL * this.wouldLeave);
    if (period !== undefined) this.trials.expect([[this.movedTo(period), COARSE]]);
  }

  isEnough(period: number, coarse = false): boolean {
    const { trials, orders, at } = this;
    const least = NEARLY_ALL * this.wouldLeave;
    const moved = this.movedTo(period);
    const setOut = this.setOut(moved);
    if (setOut < least) return false;
    if (period === this.ordered && !coarse) return trials.full(orders).inTime[at] >= least;
    const safe = trials.coarse(moved).inTime[at];
    if (coarse || safe < least || safe - least > COARSE_ERROR * (setOut - safe)) return safe >= least;
    return trials.full(moved).inTime[at] >= least;
  }

  /** Undefined if no time is early enough. */
  period(coarse = false): number | undefined {
    return this.lastFirst().find((period) => this.isEnough(period, coarse));
  }

  /** Whether the area's order comes no later than its latest one. */
  isKept(coarse: boolean): boolean {
    const { trials, orders, ordered, wouldLeave, at } = this;
    if (this.movable.every((period) => period >= ordered)) return true;
    // No full test is needed if half of the allowance would be left, even with twice the coarse test's loss on the roads.
    const cautious = 2 * trials.coarse(orders).inTime[at] - this.setOut(orders);
    if ((!coarse && cautious >= ((1 + NEARLY_ALL) / 2) * wouldLeave) || this.isEnough(ordered, coarse)) return true;
    return (this.period(coarse) ?? Infinity) >= ordered;
  }
}
