import { filled, range } from '../../base/arrays.js';
import { buildGraph } from '../../model/network/graph.js';
import { nodesOf } from '../../model/network/network.js';
import { mayYetLeave } from '../../model/scenario/areas.js';
import { groupOf, type Scenario } from '../../model/scenario/scenario.js';
import type { Conditions } from '../../model/updates/conditions.js';
import { aroundClosures, minutesTo, type Route, type Routes, traceRoutes } from '../routes/routes.js';
import { allocateShelters } from '../shelters/allocate.js';
import { PLACE_TOLERANCE } from '../shelters/assignment.js';
import type { Solver } from '../solver/solver.js';
import { afterArrivals, type Progress } from './progress.js';
import type { Region } from './region.js';

/** All that routes depend on; '' while it is as the scenario says. */
export function routingKey(scenario: Scenario, { closedArcs, shelters }: Conditions): string {
  const changed = shelters.flatMap(({ closed, carCapacity }, shelter) =>
    closed || carCapacity !== scenario.shelters[shelter].carCapacity ? [[shelter, closed, carCapacity]] : [],
  );
  return closedArcs.size + changed.length === 0 ? '' : JSON.stringify([[...closedArcs].sort((a, b) => a - b), changed]);
}

/**
 * New shelters and shortest routes for the zones whose route is cut or whose shelter is closed or too small. The others
 * keep the route that they were told, unless moving them is the only way to find everybody a place.
 */
export function reroute(
  { scenario, network }: Region,
  conditions: Conditions,
  progress: Progress,
  told: Routes,
  solver: Solver,
): Routes {
  const { zones, settings } = scenario;
  const { closedArcs, shelters } = conditions;
  // Under orders the way is the drivers' own affair, so a zone keeps its shelter while it can be reached at all.
  const routes = settings.method === 'orders' ? aroundClosures({ scenario, network }, closedArcs, told) : told;
  const remaining = mayYetLeave(scenario, progress.remaining);
  const capacity = shelters.map(({ carCapacity }) => carCapacity ?? Infinity);
  const due = afterArrivals(scenario, progress.sheltered, routes, remaining);
  const holds = (route: Route | null): boolean =>
    route !== null &&
    !shelters[route.shelter].closed &&
    due[route.shelter] <= capacity[route.shelter] + PLACE_TOLERANCE &&
    !route.arcs.some((arc) => closedArcs.has(arc));
  const broken = range(zones.length).filter((zone) => !holds(routes[zone]));
  if (broken.length === 0) return routes;

  const inward = buildGraph(network, 'inward', closedArcs);
  const [origins, shelterNodes] = [zones, scenario.shelters].map(nodesOf);
  const minutes = shelterNodes.map((node, shelter) =>
    shelters[shelter].closed ? filled(zones.length, Infinity) : minutesTo(inward, node, origins),
  );

  const allocate = (moving: readonly number[]): { shelterOf: number[]; overflow: number } => {
    const staying = [...routes];
    for (const zone of moving) staying[zone] = null;
    const taken = afterArrivals(scenario, progress.sheltered, staying, remaining);
    const allocation = allocateShelters(
      {
        minutes: moving.map((zone) => minutes.map((own) => own[zone])),
        demand: moving.map((zone) => settings.shelterShare * remaining[groupOf(zone, 'car')]),
        capacity: capacity.map((places, shelter) => Math.max(0, places - taken[shelter])),
      },
      solver,
    );
    const shelterOf = routes.map((route) => route?.shelter ?? -1);
    for (const [at, zone] of moving.entries()) shelterOf[zone] = allocation.shelterOf[at];
    return { shelterOf, overflow: allocation.overflow };
  };
  const few = allocate(broken);
  const all = few.overflow >= 1 && broken.length < zones.length ? allocate(range(zones.length)) : few;
  const { shelterOf } = all.overflow <= few.overflow - 1 ? all : few;

  const kept = routes.map(
    (route, zone) => route?.shelter === shelterOf[zone] && !route.arcs.some((arc) => closedArcs.has(arc)),
  );
  const toTrace = shelterOf.map((shelter, zone) => (kept[zone] ? -1 : shelter));
  const traced = traceRoutes(network, inward, origins, shelterNodes, toTrace);
  return routes.map((route, zone) => (kept[zone] ? route : traced[zone]));
}
