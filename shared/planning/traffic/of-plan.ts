import { filled, indexById } from '../../base/arrays.js';
import type { Plan } from '../../model/plan/plan.js';
import { groupOf } from '../../model/scenario/groups.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { routesOfPlan } from '../progress/issued.js';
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
  const planned = plan.periods.map(({ period, updates }) => {
    if (turns.has(period)) routes = routesIn(period);
    return { routes, updates: updates.map((at) => plan.updates[at]) };
  });
  return new RoadTest(region, roadPeriods(region, planned));
}

export function departuresOf({ zones }: Scenario, { periods, warnings }: Plan): Departures {
  const zoneAt = indexById(zones);
  const departures = periods.map(() => filled(2 * zones.length, 0));
  for (const { period, zone, type, evacuees } of warnings)
    departures[period - 1][groupOf(zoneAt.get(zone) as number, type)] = evacuees;
  return departures;
}
