import { sum, sumOf } from '../../base/arrays.js';
import { groupOf } from '../../model/scenario/scenario.js';
import { afterArrivals, type Moment } from '../progress/progress.js';
import { type Region, rulesOf } from '../progress/region.js';
import { reroute } from '../progress/reroute.js';
import { buildStage } from '../progress/stages.js';
import type { Routes } from '../routes/routes.js';
import { spreadRoutes } from '../routes/spread.js';
import { upperBound } from '../schedule/bound.js';
import { BUSES, highestRate, type Stage } from '../schedule/problem.js';
import type { Solver } from '../solver/solver.js';
import { conditionsAhead } from './ahead.js';

/** Spreads the movable zones' routes, each within the detour limit over the route that it has now. */
export function balanceRoutes(
  region: Region,
  { period, progress, updates }: Moment,
  shortest: Routes,
  isMovable: (zone: number) => boolean,
  solver: Solver,
): Routes {
  const { scenario, network } = region;
  const { detour, shelterShare, policies } = scenario.settings;
  const ahead = conditionsAhead(region, updates, period);
  const [now] = ahead;
  const rules = rulesOf(scenario);
  const stagesOn = (routes: Routes): Stage[] =>
    ahead.map((conditions, at) => buildStage(region, conditions, routes, period + at));
  const drivers = scenario.zones.map((_, zone) => progress.remaining[groupOf(zone, 'car')]);

  const spread = spreadRoutes(
    {
      network,
      closedArcs: now.closedArcs,
      rates: stagesOn(shortest).map(
        ({ rates }) =>
          sumOf(drivers, (people, zone) => people * highestRate(rates[groupOf(zone, 'car')])) / sum(drivers) || 0,
      ),
      room: (arc, stage) => policies.capacityShare * ahead[stage].linkRoom(arc),
      shelters: now.shelters.map(({ closed, carCapacity }, shelter) => ({
        node: closed ? -1 : scenario.shelters[shelter].node,
        places: (carCapacity ?? Infinity) - progress.sheltered[shelter],
      })),
      zones: scenario.zones.map(({ node }, zone) => {
        const minutes = shortest[zone]?.minutes ?? 0;
        const longest = Math.max(minutes * detour.factor, minutes + detour.minutes);
        return { node, people: drivers[zone], places: shelterShare * drivers[zone], longest, movable: isMovable(zone) };
      }),
      judge: (routes) => {
        const stages = stagesOn(routes);
        const bound = upperBound({ stages, start: progress, rules }, solver);
        const prices = new Map<number, number>();
        for (const [stage, { limits }] of stages.entries()) {
          for (const [at, { arc }] of limits.entries()) {
            if (arc !== BUSES && bound.prices[stage][at] > 0)
              prices.set(arc, (prices.get(arc) ?? 0) + bound.prices[stage][at]);
          }
        }
        return { people: bound.people, prices };
      },
    },
    shortest,
    solver,
  );

  // Spreading never adds to a shelter's overflow, but it may free the room that ends one.
  const overflowOn = (routes: Routes): number =>
    sumOf(afterArrivals(scenario, progress.sheltered, routes, progress.remaining), (due, shelter) =>
      Math.max(0, due - (now.shelters[shelter].carCapacity ?? Infinity)),
    );
  if (spread === shortest || overflowOn(spread) < 1) return spread;
  const relieved = reroute(region, now, progress, spread, solver);
  return overflowOn(relieved) <= overflowOn(spread) - 1 ? relieved : spread;
}
