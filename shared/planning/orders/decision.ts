// By when each area must be decided. An area under watch has no order to move, so it is given one in a trial.

import { sumOf } from '../../base/arrays.js';
import { localIso } from '../../base/clock.js';
import type { AreaDecision } from '../../model/plan/orders.js';
import type { Plan } from '../../model/plan/plan.js';
import { withCohortsPlaced } from '../../model/scenario/cohorts.js';
import { zoneOf } from '../../model/scenario/groups.js';
import type { Call } from '../../model/scenario/present.js';
import { withLapsed } from '../../model/scenario/record.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { standingRates } from '../../model/scenario/standing.js';
import { conditionsIn } from '../../model/updates/conditions.js';
import { type RoadPeriod, RoadTest } from '../traffic/road-test.js';
import { announcedAt, type Orders, orderOf } from './areas.js';
import { Latest, NEARLY_ALL, setOutFrom } from './latest.js';
import { type OpenArea, OrderProblem, type Outset } from './problem.js';
import { isFree } from './rules.js';
import { Trials } from './trials.js';

/** The plan's periods once somebody is ordered out. No timing makes more places in the shelters, so all have room. */
function periodsIfOrdered({ test }: OrderProblem, plan: Plan): { county: Scenario; periods: RoadPeriod[] } {
  const { scenario, network } = test.region;
  const county = scenario.settings.standing
    ? { ...scenario, responseRates: standingRates(scenario.settings) }
    : scenario;
  const periods = test.periods.map(({ routes, conditions }, at) => {
    const updates = plan.periods[at].updates.map((own) => plan.updates[own]);
    const { rates } = conditionsIn(county, network, updates, at + 1);
    const shelters = conditions.shelters.map((shelter) => ({ ...shelter, carCapacity: null }));
    return { routes, conditions: { ...conditions, rates, shelters } };
  });
  return { county, periods };
}

/** The last of some times that is early enough, given that an earlier one is never worse. Most often it is the very last. */
function lastThat(isEnough: (period: number) => boolean, periods: readonly number[]): number | undefined {
  let [good, bad] = [-1, periods.length];
  for (let stride = 1; bad - good > 1; stride *= 2) {
    const probe = good < 0 ? Math.max(0, bad - stride) : (good + bad) >> 1;
    if (isEnough(periods[probe])) good = probe;
    else bad = probe;
  }
  return periods[good];
}

/** Whether any open period ends by the area's deadline. */
function hasTime({ firstPeriod, test }: OrderProblem, { deadline }: OpenArea): boolean {
  return firstPeriod * test.roads.periodSeconds <= deadline;
}

/** Those who left an area whose order has lapsed are at home again. */
function afterComingHome({ zones, present }: Scenario, outset: Outset): Outset {
  const lapsed = new Set<string | undefined>(present?.record?.flatMap(({ area, lapsed }) => (lapsed ? area : [])));
  if (lapsed.size === 0) return outset;
  const isHome = (group: number): boolean => lapsed.has(zones[zoneOf(group)].area);
  const remaining = outset.start.remaining.map((people, group) =>
    isHome(group) ? people + sumOf(outset.past, (left) => left[group]) : people,
  );
  const past = outset.past.map((left) => left.map((people, group) => (isHome(group) ? 0 : people)));
  return { ...outset, past, start: { ...outset.start, remaining } };
}

class Watch {
  private readonly trial: ReturnType<typeof periodsIfOrdered>;
  /** By area: its order in the plan, or its time to decide. */
  private readonly times: Map<string, number>;

  constructor(
    private readonly problem: OrderProblem,
    orders: Orders,
    plan: Plan,
  ) {
    this.trial = periodsIfOrdered(problem, plan);
    this.times = new Map(problem.areas.map(({ name }, at) => [name, orderOf(orders[at])?.period ?? Infinity]));
  }

  /** `going`: the area, and before it those that are more exposed. */
  decide(going: readonly string[]): { period?: number; safeShare?: number } {
    const { test, outset, firstPeriod } = this.problem;
    const { county, periods } = this.trial;
    const name = going[going.length - 1];
    const areas = [...new Set([...this.problem.areas.map((area) => area.name), ...going])];
    const settings = { ...county.settings, orders: { ...county.settings.orders, areas } };
    const present = county.present?.record
      ? { ...county.present, record: withLapsed(county.present.record, areas) }
      : county.present;
    const scenario = {
      ...county,
      settings,
      present,
      zones: withCohortsPlaced(county, areas, county.present?.record ?? []),
    };
    const problem = new OrderProblem(
      new RoadTest({ ...test.region, scenario }, periods),
      afterComingHome(scenario, outset),
    ).withUrgent(going);
    const at = problem.areas.findIndex((area) => area.name === name);
    const area = problem.areas[at];
    if (!area?.fullest || area.periods.length === 0) return {};
    if (!hasTime(problem, area)) return { safeShare: 0 };

    const ordersAt = (period: number): Orders =>
      problem.areas.map((own) => {
        const time = Math.min(this.times.get(own.name) ?? Infinity, going.includes(own.name) ? period : Infinity);
        return isFree(own) && own.fullest
          ? problem.fullestIn(own, Math.max(firstPeriod, time))
          : (own.settled ?? own.issued);
      });
    const trials = new Trials(problem);
    const setOut = (period: number): number => setOutFrom(area, problem.unfold(ordersAt(period)).departures);
    const safe = (period: number): number => trials.coarse(ordersAt(period)).safe[at];
    const least = NEARLY_ALL * setOut(area.periods[0]);
    const period = lastThat(
      (own) => safe(own) >= least,
      area.periods.filter((own) => setOut(own) >= least),
    );
    this.times.set(name, period ?? area.periods[0]);
    return { period, safeShare: area.people > 0 ? safe(period ?? area.periods[0]) / area.people : 1 };
  }
}

export function decisionOf(trials: Trials, orders: Orders, plan: Plan): AreaDecision[] {
  const { problem } = trials;
  const { scenario } = problem.test.region;
  const { calls = [], settings } = scenario;
  const timeOf = (period?: number): string | null =>
    period === undefined ? null : localIso(announcedAt(scenario, period), settings.timeZone);
  let watch: Watch | undefined;
  return calls.map((call: Call, place) => {
    const at = problem.areas.findIndex(({ name }) => name === call.area);
    if (call.status === 'indicated' && !orderOf(problem.areas[at].issued) && hasTime(problem, problem.areas[at]))
      return { ...call, decideBy: timeOf(new Latest(trials, orders, at).period()) };
    if (call.status !== 'watch') return { ...call, decideBy: null };
    watch ??= new Watch(problem, orders, plan);
    const { period, safeShare } = watch.decide(
      calls.slice(0, place + 1).flatMap(({ area, status }) => (status === 'too-late' ? [] : area)),
    );
    return { ...call, decideBy: timeOf(period), safeShare };
  });
}
