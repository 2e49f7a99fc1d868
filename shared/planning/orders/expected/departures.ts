import { filled, range, sumOf } from '../../../base/arrays.js';
import { HOUR_MS, periodStart } from '../../../base/clock.js';
import { orderIn, recordOf } from '../../../model/scenario/record.js';
import { zoneOf } from '../../../model/scenario/scenario.js';
import type { Departures } from '../../traffic/road-test.js';
import { announcedAt, type Orders, orderOf } from '../areas.js';
import type { OrderProblem } from '../problem.js';
import { leavingShares, SURVEYED, type Timing, urgeToLeave } from './leaving.js';

/** Surveys find that nearly all visitors leave, whatever the residents do. */
const VISITORS_TURNOUT = 0.95;

export interface Response {
  turnout: number;
  /** By area: when its winds most likely come. Empty where the storm's time is not known. */
  winds: readonly number[];
  timing?: Timing;
}

/** The departures if only a share of the ordered areas' people go. Those who leave with no order stay as they are. */
function atTurnout({ areaOf, scenario }: OrderProblem, departures: Departures, turnout: number): Departures {
  const shares = scenario.zones.map(({ cohort }, zone) =>
    areaOf[zone] < 0 ? 1 : cohort === 'visitors' ? Math.max(turnout, VISITORS_TURNOUT) : turnout,
  );
  return departures.map((byGroup) => byGroup.map((people, group) => people * shares[zoneOf(group)]));
}

/** How many periods pass until an area's order takes effect, by the record or else by the plan. */
function periodsToOrder({ settings, areas, scenario }: OrderProblem, orders: Orders, area: number): number {
  const order = orderOf(orders[area]);
  const effective =
    orderIn(recordOf(scenario, areas[area].name))?.effective ?? (order && announcedAt(scenario, order.period));
  return ((effective ?? Infinity) - periodStart(settings, 1)) / (settings.periodHours * HOUR_MS);
}

/** A zone that is cut off keeps its people until it has a way out again. */
function whenAble({ test: { periods } }: OrderProblem, wishes: Departures): Departures {
  const waiting = filled(wishes[0].length, 0);
  return wishes.map((people, at) => {
    const { routes } = periods[Math.min(at, periods.length - 1)];
    return people.map((wishing, group) => {
      const ready = waiting[group] + wishing;
      waiting[group] = routes[zoneOf(group)] ? 0 : ready;
      return ready - waiting[group];
    });
  });
}

/**
 * Who sets out in the expected case. With no storm to time it by, it is a share of the `planned` departures. With one,
 * the issued periods are worked out afresh too, since people were no more prompt in those, and it may outlast the periods.
 */
export function expectedDepartures(
  problem: OrderProblem,
  orders: Orders,
  planned: Departures,
  { turnout, winds, timing = SURVEYED }: Response,
): Departures {
  if (winds.length === 0) return atTurnout(problem, planned, turnout);

  const { settings, areaOf, rules } = problem;
  const urges = new Map([...new Set(winds)].map((time) => [time, urgeToLeave(settings, time, timing)]));
  const urgeBy = (time: number): number[] => urges.get(time) as number[];
  const byArea = winds.map((time, area) => leavingShares(urgeBy(time), periodsToOrder(problem, orders, area), timing));
  // Outside the areas as many leave as in the plan, but they too go by the storm.
  const shadow = leavingShares(urgeBy(Math.min(...winds)), 0, timing);
  const all = rules.population.map((people, group) =>
    areaOf[zoneOf(group)] < 0 ? sumOf(planned, (byGroup) => byGroup[group]) : people,
  );
  const [leavers] = atTurnout(problem, [all], turnout);
  const periods = range(Math.max(planned.length, ...byArea.map(({ length }) => length)));
  return whenAble(
    problem,
    periods.map((at) => leavers.map((people, group) => people * ((byArea[areaOf[zoneOf(group)]] ?? shadow)[at] ?? 0))),
  );
}
