import { filled, groupBy, range, sumOf } from '../../base/arrays.js';
import { buildGraph, type Graph, pathToRoot, shortestPaths } from '../../model/network/graph.js';
import { linkOf, type Network, nodesOf } from '../../model/network/network.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';

export interface Route {
  shelter: number;
  arcs: number[];
  minutes: number;
}

/** By zone; null where a zone reaches no shelter. */
export type Routes = readonly (Route | null)[];

export function routeAlong(network: Network, shelter: number, arcs: number[]): Route {
  return { shelter, arcs, minutes: sumOf(arcs, (arc) => network.links.minutes[linkOf(arc)]) };
}

/** One reverse search: the minutes from each of the origins to the destination, or Infinity. */
export function minutesTo(inward: Graph, destination: number, origins: readonly number[]): number[] {
  const { minutes } = shortestPaths(inward, [destination], origins);
  return origins.map((node) => minutes[node]);
}

/** The shortest route from each origin node to the shelter chosen for it. -1 is no shelter. With no way, it has no arcs. */
export function traceRoutes(
  network: Network,
  inward: Graph,
  origins: readonly number[],
  shelterNodes: readonly number[],
  shelterOf: readonly number[],
): (Route | null)[] {
  const routes = filled<Route | null>(origins.length, null);
  for (const [shelter, members] of groupBy(range(origins.length), (origin) => shelterOf[origin])) {
    if (shelter < 0) continue;
    const starts = members.map((origin) => origins[origin]);
    const tree = shortestPaths(inward, [shelterNodes[shelter]], starts);
    for (const origin of members)
      routes[origin] = routeAlong(network, shelter, pathToRoot(network, tree, origins[origin]));
  }
  return routes;
}

/** Routes that a closure cuts go around it to the same shelter. One that cannot stays as it is, and so cut. */
export function aroundClosures(
  { scenario: { zones, shelters }, network }: Pick<ScenarioData, 'scenario' | 'network'>,
  closedArcs: ReadonlySet<number>,
  routes: Routes,
): Routes {
  const cutFrom = routes.map((route) => (route?.arcs.some((arc) => closedArcs.has(arc)) ? route.shelter : -1));
  if (cutFrom.every((shelter) => shelter < 0)) return routes;
  const inward = buildGraph(network, 'inward', closedArcs);
  const traced = traceRoutes(network, inward, nodesOf(zones), nodesOf(shelters), cutFrom);
  return traced.map((route, zone) => (route?.arcs.length ? route : routes[zone]));
}
