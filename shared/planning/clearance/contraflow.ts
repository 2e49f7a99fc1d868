import { maxBy, range } from '../../base/arrays.js';
import type { Edges } from '../../model/network/junctions.js';
import { headOf, linkOf, type Network, tailOf } from '../../model/network/network.js';
import { oppositeArc } from '../../model/network/opposite.js';
import type { LinkChange } from '../../model/updates/update.js';
import type { RoadMap } from '../traffic/road-map.js';

/** A reversed lane carries about 30% less than a normal one (Dixit and Wolshon, 2011). */
export const REVERSED_LANE = 0.7;
/** A road that is busy for less than this share of the busiest one's hours holds nobody up. */
const STRAINED = 0.55;

/** The lanes of both directions, by arc, once each of `arcs` has taken all but `kept` of the opposite direction's. */
export function reversedLanes(
  network: Network,
  lanesOf: (arc: number) => number,
  arcs: readonly number[],
  kept = 0,
): Map<number, number> {
  const lanes = new Map<number, number>();
  for (const arc of arcs) {
    const opposite = oppositeArc(network, arc);
    if (opposite === undefined || arcs.includes(opposite) || lanesOf(opposite) <= kept) continue;
    const gained = REVERSED_LANE * (lanesOf(opposite) - kept);
    lanes.set(arc, Math.round(100 * (lanesOf(arc) + gained)) / 100).set(opposite, kept);
  }
  return lanes;
}

/** Writes lanes by arc as the link changes of an update file. */
export function linkChangesOf(network: Network, lanes: ReadonlyMap<number, number>): LinkChange[] {
  return [...lanes].map(([arc, count]) => ({
    id: network.links.id[linkOf(arc)],
    fromNode: network.nodes.id[tailOf(network, arc)],
    lanes: count,
  }));
}

/**
 * The stretches worth reversing, the most strained first. Widening one link would only move its queue, so each takes in
 * every strained link along the main stream of traffic through it. `passed` is the cars by arc.
 */
export function strainedStretches(
  network: Network,
  map: RoadMap,
  lanesOf: (arc: number) => number,
  passed: Float64Array,
  most: number,
): number[][] {
  const hours = passed.map((cars, arc) => (cars > 0 ? cars / (lanesOf(arc) * map.capacity[arc]) : 0));
  const busiest = range(hours.length)
    .filter((arc) => hours[arc] > 0)
    .sort((a, b) => hours[b] - hours[a]);
  const follow = (stream: Set<number>, from: number, { first, arc: arcs }: Edges, endOf: typeof headOf): void => {
    for (let arc = from; ; stream.add(arc)) {
      const node = endOf(network, arc);
      const next = maxBy([...arcs.subarray(first[node], first[node + 1])], (onward) => passed[onward]);
      if (!(passed[next] > 0) || stream.has(next)) return;
      arc = next;
    }
  };
  const stretches: number[][] = [];
  const taken = new Set<number>();
  for (const seed of busiest) {
    if (stretches.length === most || hours[seed] < STRAINED * hours[busiest[0]]) break;
    if (taken.has(seed) || oppositeArc(network, seed) === undefined) continue;
    const stream = new Set([seed]);
    follow(stream, seed, map.outward, headOf);
    follow(stream, seed, map.inward, tailOf);
    const stretch = [...stream].filter((arc) => hours[arc] >= STRAINED * hours[seed]);
    for (const arc of stretch) taken.add(arc);
    stretches.push(stretch);
  }
  return stretches;
}
