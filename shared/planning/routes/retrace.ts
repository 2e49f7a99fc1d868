import { groupBy } from '../../base/arrays.js';
import { pathToRoot, shortestPaths } from '../../model/network/dijkstra.js';
import { buildGraph } from '../../model/network/graph.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import { type Routes, routeAlong } from './routes.js';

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
