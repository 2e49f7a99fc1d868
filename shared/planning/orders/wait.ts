// Whether the open announcements can be held until the next advisory is out.

import { sum } from '../../base/arrays.js';
import { localIso } from '../../base/clock.js';
import type { AreaAnswer, Waiting } from '../../model/plan/orders.js';
import { announcedAt, type Orders, warningIn } from './areas.js';
import { NEARLY_ALL } from './latest.js';
import type { OrderProblem } from './problem.js';
import { isFree, type LivesFirst } from './rules.js';

export interface Wait {
  advisory: number;
  /** The announcements, with those before the advisory made at the first time after it. */
  held: Orders;
  isUnchanged: boolean;
  /** By area. */
  resumed: (number | undefined)[];
}

export function holdFor(advisory: number, problem: OrderProblem, orders: Orders): Wait | undefined {
  const { areas, scenario } = problem;
  const open = orders.map((steps, at) => steps.slice(areas[at].issued.length));
  if (advisory === Infinity || open.flat().length === 0) return undefined;
  const isAfter = (period: number): boolean => announcedAt(scenario, period) >= advisory;
  const resumed = areas.map(({ periods }) => periods.find(isAfter));
  const held = areas.map(({ issued }, at) => {
    const period = resumed[at];
    const later = open[at].filter((step) => isAfter(step.period) && step.period !== period);
    const warning = warningIn(orders[at], period ?? 0);
    const isDue = period !== undefined && warning !== warningIn(issued, period);
    return [...issued, ...(isDue ? [{ period, warning }] : []), ...later];
  });
  return { advisory, held, resumed, isUnchanged: open.flat().every(({ period }) => isAfter(period)) };
}

export function waitFor(
  { advisory, held, resumed, isUnchanged }: Wait,
  rules: LivesFirst,
  orders: Orders,
  answers: readonly AreaAnswer[],
): Waiting {
  const { trials } = rules;
  const { settings, areas, scenario } = trials.problem;
  const timeOf = (period = Infinity): number => (period < Infinity ? announcedAt(scenario, period) : Infinity);
  const people = isUnchanged ? 0 : Math.max(0, trials.full(held).notSafe - trials.full(orders).notSafe);
  const first = timeOf(Math.min(...resumed.map((period) => period ?? Infinity)));

  const keepsLatest = answers.every(({ order, latestOrder }, at) => {
    if (!isFree({ ...areas[at], settled: undefined })) return true;
    return latestOrder === null ? Date.parse(order) >= advisory : Date.parse(latestOrder) >= timeOf(resumed[at]);
  });
  const isCheap = (): boolean =>
    settings.orders.livesFirst
      ? rules.keepsLivesUnderAnySeed(isUnchanged ? orders : held)
      : people <= (1 - NEARLY_ALL) * sum(trials.full(orders).inTime);
  return {
    nextAdvisory: localIso(advisory, settings.timeZone),
    resumeAt: first < Infinity ? localIso(first, settings.timeZone) : null,
    people,
    canWait: (isUnchanged || first < Infinity) && keepsLatest && isCheap(),
  };
}
