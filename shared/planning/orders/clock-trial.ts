// Trials on the plan's own clock, of an order that the plan does not hold or cannot move.

import { sumOf } from '../../base/arrays.js';
import { withCohortsPlaced } from '../../model/scenario/areas.js';
import type { Present } from '../../model/scenario/present.js';
import { withLapsed } from '../../model/scenario/record.js';
import { type Scenario, zoneOf } from '../../model/scenario/scenario.js';
import { type RoadPeriod, RoadTest } from '../traffic/road-test.js';
import { announcedAt, type Orders, orderOf } from './areas.js';
import { lastThat, NEARLY_ALL, setOutFrom } from './latest.js';
import { type OpenArea, OrderProblem, type Outset } from './problem.js';
import { isFree } from './rules.js';
import { Trials } from './trials.js';

/** Whether any open period ends by the area's deadline. */
export function hasTime({ firstPeriod, test }: OrderProblem, { deadline }: OpenArea): boolean {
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

/** The same problem, if an area's recorded order took effect sooner. */
export function withEffective({ test, outset, scenario }: OrderProblem, name: string, effective: number): Trials {
  const present = scenario.present as Present;
  const record = present.record?.map((entry) =>
    entry.area === name ? { ...entry, effective: Math.min(entry.effective, effective) } : entry,
  );
  const region = { ...test.region, scenario: { ...scenario, present: { ...present, record } } };
  return new Trials(new OrderProblem(new RoadTest(region, test.periods), outset));
}

/** In a scenario with a clock: gives each area under watch an order in a trial, the most exposed first. */
export class Watch {
  /** No timing makes more places in the shelters, so in a trial all have room. */
  private readonly periods: RoadPeriod[];
  /** By area: its order in the plan, or its time to decide. */
  private readonly times: Map<string, number>;

  constructor(
    private readonly problem: OrderProblem,
    orders: Orders,
  ) {
    this.periods = problem.test.periods.map(({ routes, conditions }) => ({
      routes,
      conditions: {
        ...conditions,
        shelters: conditions.shelters.map((shelter) => ({ ...shelter, carCapacity: null })),
      },
    }));
    this.times = new Map(problem.areas.map(({ name }, at) => [name, orderOf(orders[at])?.period ?? Infinity]));
  }

  /** `going`: the area, and before it those that are more exposed. `news` is the time of the next advisory. */
  decide(going: readonly string[], news: number): { period?: number; safeShare?: number; lostByWaiting?: number } {
    const { test, outset, firstPeriod, scenario: county } = this.problem;
    const name = going[going.length - 1];
    const areas = [...new Set([...this.problem.areas.map((area) => area.name), ...going])];
    const settings = { ...county.settings, orders: { ...county.settings.orders, areas } };
    const present = county.present?.record
      ? { ...county.present, record: withLapsed(county.present.record, areas) }
      : county.present;
    const zones = withCohortsPlaced(county, areas, county.present?.record ?? []);
    const scenario = { ...county, settings, present, zones };
    const roads = new RoadTest({ ...test.region, scenario }, this.periods);
    const problem = new OrderProblem(roads, afterComingHome(scenario, outset)).withUrgent(going);
    const at = problem.areas.findIndex((area) => area.name === name);
    const area = problem.areas[at];
    if (!area?.fullest || area.periods.length === 0) return {};
    if (!hasTime(problem, area)) return { safeShare: 0 };

    const ordersAt = (period: number): Orders =>
      problem.areas.map((other) => {
        const time = Math.min(this.times.get(other.name) ?? Infinity, going.includes(other.name) ? period : Infinity);
        return isFree(other) && other.fullest
          ? problem.fullestIn(other, Math.max(firstPeriod, time))
          : (other.settled ?? other.issued);
      });
    const trials = new Trials(problem);
    const setOut = (period: number): number => setOutFrom(area, problem.unfold(ordersAt(period)).departures);
    const safe = (period: number): number => trials.coarse(ordersAt(period)).inTime[at];
    const least = NEARLY_ALL * setOut(area.periods[0]);
    const possible = area.periods.filter((period) => period <= area.lastPeriod && setOut(period) >= least);
    const period = lastThat((period) => safe(period) >= least, possible);
    this.times.set(name, period ?? area.periods[0]);
    const resumed = area.periods.find((later) => announcedAt(scenario, later) >= news);
    const canWait = period !== undefined && announcedAt(scenario, period) >= news;
    return {
      period,
      safeShare: area.people > 0 ? safe(period ?? area.periods[0]) / area.people : 1,
      lostByWaiting: canWait ? 0 : Math.max(0, safe(area.periods[0]) - (resumed ? safe(resumed) : 0)),
    };
  }
}
