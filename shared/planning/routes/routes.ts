import { filled, groupBy, range, sumOf } from '../../base/arrays.js';
import { buildGraph, type Graph, pathToRoot, shortestPaths } from '../../model/network/graph.js';
import { linkOf, type Network } from '../../model/network/network.js';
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

/** The shortest route from each origin node to the shelter chosen for it. -1 is no shelter. */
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
  const cut = [...routes.keys()].filter((zone) => routes[zone]?.arcs.some((arc) => closedArcs.has(arc)));
  if (cut.length === 0) return routes;
  const inward = buildGraph(network, 'inward', closedArcs);
  const mended = [...routes];
  for (const [shelter, own] of groupBy(cut, (zone) => routes[zone]?.shelter as number)) {
    const starts = own.map((zone) => zones[zone].node);
    const tree = shortestPaths(inward, [shelters[shelter].node], starts);
    for (const zone of own.filter((at) => tree.minutes[zones[at].node] < Infinity))
      mended[zone] = routeAlong(network, shelter, pathToRoot(network, tree, zones[zone].node));
  }
  return mended;
}
