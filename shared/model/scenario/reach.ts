// The places that no road joins to the others.

import { sumOf } from '../../base/arrays.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { labelOf, listed, people } from '../../base/wording.js';
import { buildGraph, type Graph, shortestPaths } from '../network/graph.js';
import { type Network, nodesOf } from '../network/network.js';
import type { Place, Shelter, Zone } from './scenario.js';

function beyond<Item extends Place>(graph: Graph, roots: readonly Place[], places: readonly Item[]): Item[] {
  const { minutes } = shortestPaths(graph, nodesOf(roots));
  return places.filter(({ node }) => minutes[node] === Infinity);
}

export function cutOffNotice(
  network: Network,
  zones: readonly Zone[],
  shelters: readonly Shelter[],
): Notice | undefined {
  const cutOff = beyond(buildGraph(network, 'inward'), shelters, zones).filter(({ population }) => population > 0);
  if (cutOff.length === 0) return undefined;
  const message = `No road leads to a shelter from ${listed(cutOff.map(labelOf))}. A plan would leave ${people(sumOf(cutOff, ({ population }) => population))} there.`;
  return noticeOf('no-route', message, { zones: cutOff.map(({ id }) => id) });
}

export function unreachedNotice(
  network: Network,
  zones: readonly Zone[],
  shelters: readonly Shelter[],
): Notice | undefined {
  const unreached = beyond(buildGraph(network, 'outward'), zones, shelters);
  if (unreached.length === 0) return undefined;
  const message = `No zone can drive to ${listed(unreached.map(labelOf))}, so nobody is sent there. Look for a gap in the roads, or a carriageway that only leads in.`;
  return noticeOf('shelter-unreachable', message);
}
