import { filled, indexById, sumOf } from '../../base/arrays.js';
import type { Plan } from '../../model/plan/plan.js';
import { groupOf, type Scenario } from '../../model/scenario/scenario.js';
import { routesOfPlan, updatesKnownIn } from '../progress/issued.js';
import type { PeriodRecord } from '../progress/progress.js';
import type { Routes } from '../routes/routes.js';
import { type Departures, type RoadRegion, RoadTest, roadPeriods } from './road-test.js';

/**
 * A plan's roads from period 1. A re-plan's issued periods are driven again, which puts the cars that are already under
 * way where they are as its first open period begins.
 */
export function roadTestOf(region: RoadRegion, plan: Plan): RoadTest {
  const routesIn = routesOfPlan(region.scenario, region.network, plan);
  const turns = new Set([1, ...plan.routeChanges.map(({ period }) => period)]);
  let routes: Routes = [];
  const planned = plan.periods.map(({ period }) => {
    if (turns.has(period)) routes = routesIn(period);
    return { routes, updates: updatesKnownIn(plan, period) };
  });
  return new RoadTest(region, roadPeriods(region, planned));
}

/**
 * Each period's departures. Those whom a count finds at home had not left after all, so they come off the earlier
 * periods, and set out only once. Whoever is found beyond that is new to the model.
 */
export function lessFoundAtHome(periods: readonly Pick<PeriodRecord, 'evacuees' | 'adjustments'>[]): number[][] {
  const departures = periods.map(({ evacuees }) => [...evacuees]);
  for (const [at, { adjustments }] of periods.entries()) {
    const earlier = departures.slice(0, at);
    for (const { group, people } of adjustments) {
      const gone = sumOf(earlier, (byGroup) => byGroup[group]);
      if (people > 0 && gone > 0) for (const byGroup of earlier) byGroup[group] *= Math.max(0, 1 - people / gone);
    }
  }
  return departures;
}

export function departuresOf({ zones }: Scenario, plan: Plan): Departures {
  const zoneAt = indexById(zones);
  const periods = plan.periods.map(
    (): Pick<PeriodRecord, 'evacuees' | 'adjustments'> => ({
      evacuees: filled(2 * zones.length, 0),
      adjustments: [],
    }),
  );
  for (const { period, zone, type, evacuees } of plan.warnings)
    periods[period - 1].evacuees[groupOf(zoneAt.get(zone) as number, type)] = evacuees;
  for (const [zone, { adjustments }] of plan.zones.entries())
    for (const { period, type, people } of adjustments)
      periods[period - 1].adjustments.push({ group: groupOf(zone, type), people });
  return lessFoundAtHome(periods);
}
