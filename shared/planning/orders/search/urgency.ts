import { byExposure } from '../../../model/scenario/areas.js';
import { mayAnnounce } from '../areas.js';
import type { OrderProblem } from '../problem.js';
import { isFree } from '../rules.js';
import { COARSE, Trials } from '../trials.js';

/** The share of an area's people that waiting for the morning must cost, before an order wakes them. */
const WORTH_WAKING = 0.01;

/**
 * A standing scenario is planned at any minute. Where waiting for the start of a period by day would cost lives, an
 * order may go out at once: by day to any area, and at night to those concerned and those more exposed.
 */
export function withUrgency(problem: OrderProblem): OrderProblem {
  const { settings, areas, firstPeriod, scenario } = problem;
  const waiting = areas.filter((area) => isFree(area) && area.periods[0] > firstPeriod);
  if (!settings.standing || waiting.length === 0) return problem;
  const isDay = mayAnnounce(settings, firstPeriod, scenario.present?.opensAt);
  const names = waiting.map(({ name }) => name);
  const inTurn = byExposure(settings, names);
  if (isDay && waiting.some(({ periods, lastPeriod }) => periods[0] > lastPeriod)) return problem.withUrgent(inTurn);
  const trials = new Trials(problem);
  const both = [true, false].map((isAtOnce) =>
    areas.map((area) => area.settled ?? problem.fullestIn(area, isAtOnce ? firstPeriod : area.periods[0])),
  );
  trials.expect(both.map((orders) => [orders, COARSE]));
  const [now, later] = both.map((orders) => trials.coarse(orders));
  const share = isDay ? settings.orders.tolerance : WORTH_WAKING;
  const urgent = areas
    .filter(({ people }, at) => now.inTime[at] - later.inTime[at] > share * people)
    .map(({ name }) => name);
  const last = inTurn.findLastIndex((name) => urgent.includes(name));
  return problem.withUrgent(isDay && last >= 0 ? inTurn : inTurn.slice(0, last + 1));
}
