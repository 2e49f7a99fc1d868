import { groupBy, range } from '../../base/arrays.js';
import { headOf, type Network, tailOf } from './network.js';

/**
 * The places where a driver chooses a road. Each node is one, under its own index. An arc that has a banned turn ends
 * in a junction of its own at the same node, so a search over junctions honours the bans at almost no cost.
 */
export interface Junctions {
  /** By junction. */
  node: Int32Array;
  /** By arc: the junction at its end. */
  after: Int32Array;
  /** The junctions at a node, its own first. */
  at(node: number): readonly number[];
  /** The junctions from which an arc may be entered. */
  before(arc: number): readonly number[];
}

export function junctionsOf(network: Network): Junctions {
  const nodeCount = network.nodes.id.length;
  const bans = [...groupBy(network.bannedTurns ?? [], ([from]) => from)];
  const node = Int32Array.from({ length: nodeCount + bans.length }, (_, at) =>
    at < nodeCount ? at : headOf(network, bans[at - nodeCount][0]),
  );
  const after = Int32Array.from({ length: 2 * network.links.id.length }, (_, arc) => headOf(network, arc));
  for (const [at, [from]] of bans.entries()) after[from] = nodeCount + at;
  const extra = groupBy(range(node.length).slice(nodeCount), (junction) => node[junction]);
  const at = (own: number): number[] => [own, ...(extra.get(own) ?? [])];
  const allows = (junction: number, arc: number): boolean =>
    junction < nodeCount || bans[junction - nodeCount][1].every(([, to]) => to !== arc);
  return { node, after, at, before: (arc) => at(tailOf(network, arc)).filter((junction) => allows(junction, arc)) };
}

/** The edges of junction j are those from first[j] up to first[j + 1]. */
export interface Edges {
  first: Int32Array;
  arc: Int32Array;
  /** The junction at the edge's other end. */
  other: Int32Array;
}

export function edgesOf(junctions: number, near: number[], far: number[], arcs: number[]): Edges {
  const first = new Int32Array(junctions + 1);
  for (const junction of near) first[junction + 1]++;
  for (let junction = 0; junction < junctions; junction++) first[junction + 1] += first[junction];
  const edges = { first, arc: new Int32Array(arcs.length), other: new Int32Array(arcs.length) };
  const next = first.slice();
  for (let at = 0; at < arcs.length; at++) {
    const edge = next[near[at]]++;
    edges.arc[edge] = arcs[at];
    edges.other[edge] = far[at];
  }
  return edges;
}
