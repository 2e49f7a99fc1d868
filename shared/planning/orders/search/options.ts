// What one area can be told. Who sets out, and when, does not depend on the roads or on the other areas, so all but
// the traffic's part of an option's cost is known without a simulation.

import { groupBy, sumOf } from '../../../base/arrays.js';
import { EVACUEE_TYPES, groupOf, typeOf } from '../../../model/scenario/scenario.js';
import { addsSources } from '../../../model/scenario/warnings.js';
import { leaving, reaction } from '../../schedule/problem.js';
import { type Orders, orderOf, type Steps, warningIn } from '../areas.js';
import type { OpenArea, OrderProblem } from '../problem.js';
import type { Trials } from '../trials.js';

/** Past this, options are listed on fewer periods and with fewer announcements, and the search fills the gaps. */
const MOST_OPTIONS = 20_000;
const MOST_PERIODS = 24;

export interface Option {
  steps: Steps;
  /** The cost of its order's hour and of those who never set out. The true cost is no less. */
  floor: number;
  /** By open period from 0: the people who set out by car. */
  drivers: Float64Array;
}

/** Undefined if there are more than MOST_OPTIONS. */
function chains({ issued, warnings }: OpenArea, periods: readonly number[], mostSteps: number): Steps[] | undefined {
  const found: Steps[] = [];
  const extend = (steps: Steps, from: number): boolean => {
    if (orderOf(steps) && found.push(steps) > MOST_OPTIONS) return false;
    const next = warnings.filter((warning) => addsSources(steps.at(-1)?.warning ?? 0, warning));
    for (let at = from; steps.length < mostSteps && at < periods.length; at++)
      for (const warning of next) if (!extend([...steps, { period: periods[at], warning }], at + 1)) return false;
    return true;
  };
  return extend(issued, 0) ? found : undefined;
}

export class AreaOptions {
  readonly listed: Option[];
  /** Whether `listed` has every option that the rules allow. */
  readonly isWhole: boolean;
  /** Groups that respond alike are worked out once, for one `group` of them. Together they are `times` its size. */
  private readonly kinds: { group: number; times: number }[];

  constructor(
    private readonly problem: OrderProblem,
    readonly area: OpenArea,
  ) {
    const { rates, rules, outset, settings } = problem;
    const { remaining, lastWarning } = outset.start;
    const ids = new Map<object, number>();
    const idOf = (shared: object): number => ids.get(shared) ?? (ids.set(shared, ids.size).get(shared) as number);
    const groups = area.zones.flatMap((zone) => EVACUEE_TYPES.map((type) => groupOf(zone, type)));
    const peopled = groups.filter((group) => remaining[group] > 0);
    const kindOf = (group: number): string =>
      [
        typeOf(group),
        lastWarning[group] > 0,
        rules.fatigue > 0 && (remaining[group] / rules.population[group]).toFixed(9),
        ...rates.map((byGroup) => idOf(byGroup[group])),
      ].join();
    this.kinds = [...groupBy(peopled, kindOf).values()].map((alike) => ({
      group: alike[0],
      times: sumOf(alike, (group) => remaining[group]) / remaining[alike[0]],
    }));

    let all = area.settled ? [area.settled] : chains(area, area.periods, settings.orders.steps);
    this.isWhole = all !== undefined;
    const stride = Math.ceil(area.periods.length / MOST_PERIODS);
    const fewer = area.periods.filter((_, at) => at % stride === 0);
    for (let steps = settings.orders.steps; !all; steps--) all = chains(area, fewer, steps);
    // Where earlier announcements have used up the steps, the order is given all the same.
    if (all.length === 0) all = [problem.fullestIn(area, area.periods[0])];
    this.listed = all
      .map((steps) => this.optionOf(steps))
      .sort((a, b) => a.floor - b.floor || a.steps.length - b.steps.length);
  }

  optionOf(steps: Steps): Option {
    const { problem } = this;
    const { rates, rules, outset, firstPeriod, settings } = problem;
    const drivers = new Float64Array(rates.length);
    let left = 0;
    for (const { group, times } of this.kinds) {
      let people = outset.start.remaining[group];
      let last = outset.start.lastWarning[group];
      for (let at = 0; at < rates.length; at++) {
        const warning = warningIn(steps, firstPeriod + at);
        const gone = leaving(people, rates[at][group][warning], reaction(rules, group, people, last));
        if (typeOf(group) === 'car') drivers[at] += times * gone;
        people -= gone;
        last = warning;
      }
      left += times * people;
    }
    return { steps, floor: settings.orders.leftHours * left + problem.earlyCost(this.area, steps), drivers };
  }

  /** Whether the rules allow these announcements. */
  allows(steps: Steps): boolean {
    const { issued, periods, settled } = this.area;
    const isLawful = ({ period, warning }: Steps[number], at: number): boolean =>
      at < issued.length
        ? period === issued[at].period && warning === issued[at].warning
        : periods.includes(period) &&
          this.area.warnings.includes(warning) &&
          (at === issued.length || period > steps[at - 1].period) &&
          addsSources(steps[at - 1]?.warning ?? 0, warning);
    return (
      !settled &&
      orderOf(steps) !== undefined &&
      steps.length >= issued.length &&
      steps.length <= this.problem.settings.orders.steps &&
      steps.every(isLawful)
    );
  }
}

const MOST = { moves: 1e7, trials: 3000 };

interface Limits {
  outOfTime: () => boolean;
  /** Needs no simulation. */
  isPossible?: (orders: Orders) => boolean;
  admits?: (orders: Orders) => boolean;
}

/** Tries every choice whose floor is below the best cost, and so finds the best there is. Undefined if they are too many. */
export function tryAll(
  trials: Trials,
  options: readonly AreaOptions[],
  start: Orders,
  { outOfTime, isPossible = () => true, admits = () => true }: Limits,
): Orders | undefined {
  let [best, least] = [start, trials.full(start).cost];
  const most = Math.min(MOST.trials, MOST.moves / trials.full(start).moves);
  const open: { orders: Orders; floor: number }[] = [];
  let seen = 0;
  const list = (orders: Orders, floor: number): boolean => {
    if (orders.length === options.length)
      return ++seen <= 10 * most && (!isPossible(orders) || open.push({ orders, floor }) <= most);
    const { listed } = options[orders.length];
    for (const option of listed) {
      const withOption = floor + option.floor - listed[0].floor;
      if (withOption >= least) break;
      if (!list([...orders, option.steps], withOption)) return false;
    }
    return true;
  };
  const lowest = sumOf(options, ({ listed }) => listed[0].floor);
  if (!options.every(({ isWhole }) => isWhole) || !list([], lowest)) return undefined;

  for (const { orders, floor } of open.sort((a, b) => a.floor - b.floor)) {
    if (floor >= least || outOfTime()) break;
    const { cost } = trials.full(orders);
    if (cost < least * (1 - 1e-9) && admits(orders)) [best, least] = [orders, cost];
  }
  return best;
}
