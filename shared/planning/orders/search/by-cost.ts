// The search by cost alone, where `orders.livesFirst` is off. It starts from the best all-at-once order and changes one area at a time, on the coarse road
// test. What a departure has cost in each period so far picks the few options worth a test. The result is confirmed and
// polished on the full test. A small case is then finished by trying all that could still be cheaper.

import { filled, sumOf } from '../../../base/arrays.js';
import type { Outcome } from '../../traffic/road-test.js';
import { type Orders, orderOf, type Step, type Steps, withOrderIn } from '../areas.js';
import type { OrderProblem } from '../problem.js';
import { allAtOnce, type Found, LEAST_GAIN, MOST_MOVES, type Trials } from '../trials.js';
import { AreaOptions, type Option, tryAll } from './options.js';

/** One more car also delays those behind it, so a period's mean cost understates it. Each multiple proposes options. */
const PROPOSALS = [
  { times: 1, count: 2 },
  { times: 3, count: 1 },
];
/**
 * The full test tries a neighbour that the coarse one finds worse by under `within` of the cost, and takes it for a
 * `gain`. For an order moved by one period, which any manager will try, `doubt` of the congestion's cost is allowed too.
 */
const POLISH = { within: 0.002, doubt: 0.3, gain: 0.003 };
const MOST_ROUNDS = 8;

class Search {
  private readonly problem: OrderProblem;
  private readonly options: AreaOptions[];
  /** By area and open period: the hours and losses that a person who drives off then has met. */
  private readonly prices: number[][];
  isCutShort = false;

  constructor(
    private readonly trials: Trials,
    private readonly outOfTime: () => boolean,
  ) {
    const { problem } = trials;
    this.problem = problem;
    this.options = problem.areas.map((area) => new AreaOptions(problem, area));
    this.prices = problem.areas.map(() => filled(problem.rates.length, 0));
  }

  run(): Orders {
    const { problem, trials, options } = this;
    const cheapest = options.map(({ listed }) => listed[0].steps);
    if (options.every(({ listed }) => listed.length === 1)) return cheapest;
    const lawful = (orders: Orders): Orders =>
      orders.map((steps, at) => (options[at].allows(steps) ? steps : cheapest[at]));
    const starts = allAtOnce(problem).map(({ orders }) => ({ orders: lawful(orders) }));
    this.price(trials.run(starts[0].orders, { coarse: true }).outcome);
    const [{ orders: plain }] = trials.rank(starts);
    const [{ orders: best }] = trials.rank([{ orders: plain }, { orders: this.improve(plain) }]);

    // A re-plan keeps the last plan's times unless it can do clearly better.
    const { announcements } = problem.outset;
    const last = problem.areas.map(({ name }) => announcements.filter(({ area }) => area === name));
    const kept = announcements.some(({ period }) => period >= problem.firstPeriod) ? lawful(last) : best;
    const isBetter = trials.full(best).cost < (1 - LEAST_GAIN) * trials.full(kept).cost;
    const polished = this.polish(isBetter || trials.full(plain).cost < trials.full(kept).cost ? best : kept);
    return tryAll(trials, options, polished, { outOfTime: this.outOfTime }) ?? polished;
  }

  private isSpent(): boolean {
    this.isCutShort ||= this.trials.moves > MOST_MOVES;
    return this.isCutShort || this.outOfTime();
  }

  private price({ drive, drivers }: Outcome): void {
    const { areaOf, firstPeriod, settings } = this.problem;
    const { personsPerVehicle, orders } = settings;
    const [costs, people] = [0, 0].map(() => this.prices.map(({ length }) => filled(length, 0)));
    for (const [flow, { zone, period, cars }] of drive.flows.entries()) {
      const [area, at] = [areaOf[zone], period + 1 - firstPeriod];
      if (area < 0 || at < 0) continue;
      costs[area][at] += drivers.hoursOf[flow] + orders.leftHours * drivers.unsafeOf[flow];
      people[area][at] += cars * personsPerVehicle;
    }
    for (const [area, byPeriod] of people.entries())
      for (const [at, count] of byPeriod.entries()) if (count > 0) this.prices[area][at] = costs[area][at] / count;
  }

  private estimate(area: number, { floor, drivers }: Option, times = 1): number {
    let cost = floor;
    for (let at = 0; at < drivers.length; at++) cost += times * this.prices[area][at] * drivers[at];
    return cost;
  }

  private proposals(area: number, times: number, count: number): Option[] {
    const best: { option: Option; cost: number }[] = [];
    for (const option of this.options[area].listed) {
      const cost = this.estimate(area, option, times);
      if (best.length === count && cost >= best[count - 1].cost) continue;
      best.push({ option, cost });
      best.sort((a, b) => a.cost - b.cost).splice(count);
    }
    return best.map(({ option }) => option);
  }

  private around(at: number, period: number): number[] {
    const { periods } = this.options[at].area;
    return [periods.findLast((other) => other < period), periods.find((other) => other > period)].filter(
      (other) => other !== undefined,
    );
  }

  /** The order one time earlier or later. */
  private moves(at: number, steps: Steps): Steps[] {
    const moved = this.around(at, (orderOf(steps) as Step).period).map((period) =>
      withOrderIn(steps, period, this.options[at].area.issued.length),
    );
    return moved.filter((varied) => this.options[at].allows(varied));
  }

  /** Each announcement one time earlier or later, and the fullest warning alone. */
  private variations(at: number, steps: Steps): Steps[] {
    const { period: ordered } = orderOf(steps) as Step;
    return [
      ...steps.flatMap((step, index) =>
        this.around(at, step.period).map((period) => steps.with(index, { ...step, period })),
      ),
      ...[ordered, ...this.around(at, ordered), steps[0].period].map((period) =>
        this.problem.fullestIn(this.options[at].area, period),
      ),
    ].filter((varied) => this.options[at].allows(varied));
  }

  private improve(start: Orders): Orders {
    const { trials, options } = this;
    let orders = start;
    const attempt = (other: Orders): void => {
      if (!this.isSpent() && trials.coarse(other).cost < (1 - LEAST_GAIN) * trials.coarse(orders).cost) orders = other;
    };
    for (let round = 0, before: Orders = []; round < MOST_ROUNDS && before !== orders && !this.isSpent(); round++) {
      before = orders;
      this.price(trials.run(orders, { coarse: true }).outcome);
      attempt(options.map((_, area) => this.proposals(area, 1, 1)[0].steps));
      for (const [area, choices] of options.entries()) {
        const candidates = [
          ...PROPOSALS.flatMap(({ times, count }) => this.proposals(area, times, count)),
          ...[...this.moves(area, orders[area]), ...this.variations(area, orders[area])].map((steps) =>
            choices.optionOf(steps),
          ),
        ];
        const reach =
          (trials.coarse(orders).congestion * choices.area.people) / sumOf(options, (other) => other.area.people);
        for (const option of candidates) {
          const loss = this.estimate(area, option) - this.estimate(area, choices.optionOf(orders[area]));
          if (loss < reach) attempt(orders.with(area, option.steps));
        }
      }
    }
    return orders;
  }

  /** Makes small changes until the full test finds none of them better. */
  private polish(start: Orders): Orders {
    const { trials, options } = this;
    let orders = start;
    const attempt = (other: Orders, doubt: number): void => {
      if (this.isSpent() || trials.coarse(other).cost > (1 + POLISH.within) * trials.coarse(orders).cost + doubt)
        return;
      if (trials.full(other).cost < (1 - POLISH.gain) * trials.full(orders).cost) orders = other;
    };
    for (let round = 0, before: Orders = []; round < MOST_ROUNDS && before !== orders; round++) {
      before = orders;
      for (const area of options.keys()) {
        for (const steps of this.moves(area, orders[area]))
          attempt(orders.with(area, steps), POLISH.doubt * trials.full(orders).congestion);
        for (const steps of this.variations(area, orders[area])) attempt(orders.with(area, steps), 0);
      }
    }
    return orders;
  }
}

export function searchByCost(trials: Trials, outOfTime: () => boolean): Found {
  const search = new Search(trials, outOfTime);
  return { orders: search.run(), isCutShort: search.isCutShort };
}
