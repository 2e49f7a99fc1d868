import { type Edges, edgesOf, junctionsOf } from '../../model/network/junctions.js';
import { arcsOf, linkOf, type Network } from '../../model/network/network.js';
import type { Slowing } from '../../model/scenario/official.js';
import type { Shelter } from '../../model/scenario/scenario.js';

export const CAR_METERS = 7.5;

/** A network in flat arrays. Those before `inward` are by arc, and the way back of a one-way link has no lanes. */
export interface RoadMap {
  seconds: Float64Array;
  meters: Float64Array;
  lanes: Float64Array;
  /** Cars an hour a lane. */
  capacity: Float64Array;
  aadt: Float64Array;
  /** The junction at its end. */
  after: Int32Array;
  inward: Edges;
  outward: Edges;
  /** By shelter: the junctions at its node. */
  shelters: (readonly number[])[];
  /** By shelter: the cars a second that the road beyond it takes. */
  exitRate: Float64Array;
  exits: number[];
  /** Those that have no share of the traffic fixed for them, or all if there is none. */
  unsharedExits: number[];
  /** In a skeleton, by arc: the real arcs that it stands for. */
  parts?: readonly (readonly number[])[];
}

export function roadMapOf(
  network: Network,
  shelters: readonly Pick<Shelter, 'node' | 'carCapacity' | 'exitShare' | 'exitCapacity'>[],
): RoadMap {
  const { links } = network;
  const junctions = junctionsOf(network);
  const byArc = (values: readonly number[], factor = 1): Float64Array =>
    new Float64Array(2 * values.length).map((_, arc) => factor * values[linkOf(arc)]);
  const lanes = new Float64Array(2 * links.id.length);
  const [tails, heads, arcs]: number[][] = [[], [], []];
  for (let link = 0; link < links.id.length; link++) {
    for (const arc of arcsOf(network, link)) {
      lanes[arc] = links.lanes[link];
      for (const tail of junctions.before(arc)) {
        tails.push(tail);
        heads.push(junctions.after[arc]);
        arcs.push(arc);
      }
    }
  }
  const exits = shelters.flatMap(({ carCapacity }, shelter) => (carCapacity === null ? [shelter] : []));
  const unshared = exits.filter((exit) => shelters[exit].exitShare === undefined);
  return {
    seconds: byArc(links.minutes, 60),
    meters: byArc(links.meters),
    lanes,
    capacity: byArc(links.capacity),
    aadt: byArc(links.aadt),
    after: junctions.after,
    inward: edgesOf(junctions.node.length, heads, tails, arcs),
    outward: edgesOf(junctions.node.length, tails, heads, arcs),
    shelters: shelters.map(({ node }) => junctions.at(node)),
    exitRate: Float64Array.from(shelters, ({ exitCapacity = Infinity }) => exitCapacity / 3600),
    exits,
    unsharedExits: unshared.length > 0 ? unshared : exits,
  };
}

export function slowed(map: RoadMap, { capacityShare, isNet }: Slowing): RoadMap {
  const scaled = (values: Float64Array): Float64Array => values.map((value) => value * capacityShare);
  return {
    ...map,
    capacity: scaled(map.capacity),
    ...(isNet && { aadt: scaled(map.aadt), exitRate: scaled(map.exitRate) }),
  };
}
