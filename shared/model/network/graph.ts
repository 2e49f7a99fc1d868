// The roads as a graph, and the shortest paths on it.

import FlatQueue from 'flatqueue';
import { edgesOf, type Junctions, junctionsOf } from './junctions.js';
import { arcsOf, headOf, linkOf, type Network, tailOf } from './network.js';

/**
 * Adjacency in flat arrays: the edges of junction n are those from first[n] up to first[n + 1]. Where no turn is
 * banned, the junctions are just the nodes.
 */
export interface Graph {
  first: Int32Array;
  neighbour: Int32Array;
  arc: Int32Array;
  minutes: Float64Array;
  direction: 'outward' | 'inward';
  nodeCount: number;
  /** Only where turns are banned. */
  junctions?: Junctions;
}

/** `outward` follows traffic away from a node; `inward` goes against it, to find the ways to a node. */
export function buildGraph(network: Network, direction: Graph['direction'], closedArcs?: ReadonlySet<number>): Graph {
  const junctions = network.bannedTurns?.length ? junctionsOf(network) : undefined;
  const [arcs, tails, heads]: number[][] = [[], [], []];
  const add = (arc: number, tail: number, head: number): void => {
    arcs.push(arc);
    tails.push(tail);
    heads.push(head);
  };
  for (let link = 0; link < network.links.id.length; link++) {
    for (const arc of arcsOf(network, link)) {
      if (closedArcs?.has(arc)) continue;
      if (junctions) for (const tail of junctions.before(arc)) add(arc, tail, junctions.after[arc]);
      else add(arc, tailOf(network, arc), headOf(network, arc));
    }
  }

  const [near, far] = direction === 'outward' ? [tails, heads] : [heads, tails];
  const nodeCount = network.nodes.id.length;
  const { first, arc, other: neighbour } = edgesOf(junctions?.node.length ?? nodeCount, near, far, arcs);
  const minutes = new Float64Array(arcs.length).map((_, edge) => network.links.minutes[linkOf(arc[edge])]);
  return { first, neighbour, arc, minutes, direction, nodeCount, junctions };
}

interface PathTree {
  /** By node; Infinity where it was not reached. */
  minutes: Float64Array;
  /** The arc that joins each junction to the tree; -1 at a root. */
  via: Int32Array;
  /** Where turns are banned: the junction at the end of each arc. */
  after?: Int32Array;
}

/** Dijkstra from the nearest of the roots. With `wanted`, it stops early, and only those nodes' paths are final. */
export function shortestPaths(graph: Graph, roots: readonly number[], wanted?: Iterable<number>): PathTree {
  const { first, neighbour, arc, minutes: edgeMinutes, direction, nodeCount, junctions } = graph;
  // A trip starts at a node's own junction, where no turn is banned, and ends at any of a node's junctions.
  const arrivalAt = direction === 'outward' ? junctions?.node : undefined;
  const starts = junctions && direction === 'inward' ? roots.flatMap(junctions.at) : roots;
  const minutes = new Float64Array(first.length - 1).fill(Infinity);
  const via = new Int32Array(minutes.length).fill(-1);
  const settled = new Uint8Array(minutes.length);
  const isWanted = new Uint8Array(minutes.length);
  let outstanding = wanted ? 0 : Infinity;
  for (const node of wanted ?? []) {
    outstanding += 1 - isWanted[node];
    isWanted[node] = 1;
  }

  const queue = new FlatQueue<number>();
  for (const root of starts) {
    minutes[root] = 0;
    queue.push(root, 0);
  }
  while (outstanding > 0) {
    const node = queue.pop();
    if (node === undefined) break;
    if (settled[node]) continue;
    settled[node] = 1;
    const place = arrivalAt ? arrivalAt[node] : node;
    outstanding -= isWanted[place];
    isWanted[place] = 0;
    for (let edge = first[node]; edge < first[node + 1]; edge++) {
      const other = neighbour[edge];
      const reached = minutes[node] + edgeMinutes[edge];
      if (reached < minutes[other]) {
        minutes[other] = reached;
        via[other] = arc[edge];
        queue.push(other, reached);
      }
    }
  }
  for (let junction = nodeCount; arrivalAt && junction < minutes.length; junction++)
    minutes[arrivalAt[junction]] = Math.min(minutes[arrivalAt[junction]], minutes[junction]);
  return { minutes: minutes.subarray(0, nodeCount), via, after: junctions?.after };
}

/** The arcs from a node to the root of a tree that was grown on the inward graph, in driving order. */
export function pathToRoot(network: Network, { via, after }: PathTree, start: number): number[] {
  const arcs: number[] = [];
  for (let arc = via[start]; arc >= 0; arc = via[after ? after[arc] : headOf(network, arc)]) arcs.push(arc);
  return arcs;
}
