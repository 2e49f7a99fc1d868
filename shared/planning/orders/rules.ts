// The three rules that put lives before the cost. They bind what is still to be chosen: what the operator fixed, or
// the record holds, stands.

import { sumOf } from '../../base/arrays.js';
import { byExposure } from '../../model/scenario/areas.js';
import { type Orders, orderOf } from './areas.js';
import { Latest } from './latest.js';
import type { Case, OpenArea } from './problem.js';
import type { Trial, Trials } from './trials.js';

/** A jam's course is partly chance, so what is promised of one must hold under these other seeds too. */
export const OTHER_DRAWS = [1, 2];
const ROUNDING = 1e-6;

/** The planning case and the hard one. */
export const bothCases = (orders: Orders, how: Case = { coarse: true }): Trial[] =>
  [false, true].map((hard) => [orders, { ...how, hard }]);

/** Whether the search may still choose when an area is ordered. */
export const isFree = ({ settled, issued }: OpenArea): boolean => !settled && !orderOf(issued);

export class LivesFirst {
  /** Every area that is still free gets its fullest warning at the first possible time. */
  readonly promptly: Orders;
  /** How many fewer people a plan may get to safety than `promptly` does. */
  readonly slack: number;
  /** The areas' positions, the most exposed first. */
  readonly sequence: readonly number[];
  /** Whether free areas wait for a more exposed one that is fixed for later. They do not, where that costs lives. */
  private waitsForFixed = true;

  constructor(readonly trials: Trials) {
    const { problem } = trials;
    const { areas, settings } = problem;
    this.promptly = areas.map((area) => area.settled ?? problem.fullestIn(area, area.periods[0]));
    this.slack = settings.orders.tolerance * sumOf(areas, ({ people }) => people) + ROUNDING;
    const names = areas.map(({ name }) => name);
    this.sequence = byExposure(settings, names).map((name) => names.indexOf(name));
    const waiting = this.allAt(0);
    if (areas.some((_, at) => this.periodOf(waiting, at) !== this.periodOf(this.promptly, at)))
      this.waitsForFixed = this.keepsLives(waiting, {}) && this.keepsLatest(waiting, false);
  }

  periodOf(orders: Orders, at: number): number {
    return orderOf(orders[at])?.period ?? Infinity;
  }

  /** The periods in which a free area may be ordered, given its time to decide and its place among the other areas. */
  periodsFor(at: number): number[] {
    const { areas } = this.trials.problem;
    const place = this.sequence.indexOf(at);
    const timesOf = (some: readonly number[]): number[] =>
      some.filter((other) => !isFree(areas[other])).map((other) => this.periodOf(this.promptly, other));
    const { periods } = areas[at];
    const limits = this.sequence.slice(place).flatMap((area) => (isFree(areas[area]) ? areas[area].lastPeriod : []));
    const last = Math.max(periods[0], Math.min(...limits, ...timesOf(this.sequence.slice(place + 1))));
    const first = this.waitsForFixed ? Math.max(...timesOf(this.sequence.slice(0, place))) : 0;
    const early = periods.filter((period) => period <= last);
    return early.some((period) => period >= first) ? early.filter((period) => period >= first) : early;
  }

  /** Every free area gets its fullest warning as near to one time as it may. */
  allAt(period: number): Orders {
    const { problem } = this.trials;
    return problem.areas.map((area, at) => {
      if (!isFree(area)) return this.promptly[at];
      const periods = this.periodsFor(at);
      return problem.fullestIn(area, periods.findLast((allowed) => allowed <= period) ?? periods[0]);
    });
  }

  /** Rule 3: no area is ordered after a less exposed one. */
  keepsSequence(orders: Orders): boolean {
    const free = this.sequence.filter((at) => isFree(this.trials.problem.areas[at]));
    return free.every((at, place) => {
      const period = this.periodOf(orders, at);
      return this.periodsFor(at).includes(period) && (place === 0 || period >= this.periodOf(orders, free[place - 1]));
    });
  }

  /** How many more are not safe than under `promptly`. */
  loss(orders: Orders, how: Case): number {
    return this.trials.verdict(orders, how).notSafe - this.trials.verdict(this.promptly, how).notSafe;
  }

  /** False where those who never set out break rule 1 by themselves. */
  mayKeepLives(orders: Orders, how: Case = { coarse: true }): boolean {
    this.trials.expect(bothCases(this.promptly, how));
    return [false, true].every(
      (hard) =>
        this.trials.problem.staying(orders, hard) <=
        this.trials.verdict(this.promptly, { ...how, hard }).notSafe + this.slack,
    );
  }

  /** Rule 1: in neither case are more people lost than `slack`. */
  keepsLives(orders: Orders, how: Case): boolean {
    if (JSON.stringify(orders) === JSON.stringify(this.promptly)) return true;
    if (!this.mayKeepLives(orders, how)) return false;
    this.trials.expect(bothCases(orders, how));
    return [true, false].every((hard) => this.loss(orders, { ...how, hard }) <= this.slack);
  }

  /**
   * Rule 1 in the full test and under other seeds. Those tests are skipped for a case that would keep the rule even if
   * the roads lost twice as many people as the coarse test says.
   */
  keepsLivesUnderAnySeed(orders: Orders): boolean {
    if (JSON.stringify(orders) === JSON.stringify(this.promptly)) return true;
    const holdsIn = (hard: boolean): boolean => {
      const onTheWay =
        this.trials.verdict(orders, { coarse: true, hard }).notSafe - this.trials.problem.staying(orders, hard);
      if (this.loss(orders, { coarse: true, hard }) + onTheWay <= this.slack) return true;
      const cases = [...OTHER_DRAWS.map((draw): Case => ({ coarse: true, draw, hard })), { hard }];
      this.trials.expect(cases.flatMap((how) => [orders, this.promptly].map((tested): Trial => [tested, how])));
      return cases.every((how) => this.loss(orders, how) <= this.slack);
    };
    return this.keepsLives(orders, { coarse: true }) && [true, false].every(holdsIn);
  }

  /** Rule 2: no area is ordered after its latest order. In a standing scenario the latest order is known beforehand, and `periodsFor` keeps to it. */
  keepsLatest(orders: Orders, coarse: boolean): boolean {
    const { areas, settings } = this.trials.problem;
    return (
      settings.standing ||
      areas.every((area, at) => !isFree(area) || new Latest(this.trials, orders, at).isKept(coarse))
    );
  }

  admits(orders: Orders, coarse: boolean): boolean {
    return this.keepsSequence(orders) && this.keepsLives(orders, { coarse }) && this.keepsLatest(orders, coarse);
  }
}
