// Where a zone's people set out from: all over its streets, and never from a stray piece of road.

import Flatbush from 'flatbush';
import type { Geometry } from 'geojson';
import { filled, groupBy, maxBy, range, sumOf } from '../base/arrays.js';
import type { Plane, Point } from '../base/geometry/plane.js';
import { boundsOf, contains, polygonsOf } from '../base/geometry/polygons.js';
import { labelOf, listed, percent } from '../base/wording.js';
import { nodePoint, planeOf } from '../model/network/network.js';
import { connectedPieces, islandsOf } from '../model/network/pieces.js';
import { FARTHEST_SNAP_METERS, isStreet, SMALLEST_TOWN_NODES, streetNodes } from '../model/network/snapper.js';
import type { Zone } from '../model/scenario/scenario.js';
import { clusters, type Weighted } from './clusters.js';
import type { ImportLog } from './log.js';
import type { Outlined } from './people/hosts.js';
import { landingNodes, networkOf, type Roads } from './roads/roads.js';
import type { ImportedZones } from './zones/import-zones.js';

/** Their cars leave a residential street in about twenty minutes, so no single street holds a zone back. */
const PEOPLE_A_START = 400;
const MOST_STARTS = 32;
/** A long road between junctions is a country road, with no more homes than this much of a street. */
const LONGEST_BLOCK_METERS = 400;
/** Outside the areas, so few are left over where two maps draw the county line differently. */
const SLIVER_PEOPLE = 25;
const SAMPLE_METERS = 200;
const NOTABLE_SHARE = 0.2;

type Starts = NonNullable<Zone['starts']>;

/** Finds the items that lie in an outline. */
function insideFinder<Item extends { point: Point }>(items: readonly Item[]): (outline?: Geometry) => Item[] {
  if (items.length === 0) return () => [];
  const tree = new Flatbush(items.length);
  for (const { point } of items) tree.add(...point);
  tree.finish();
  return (outline) =>
    polygonsOf(outline).flatMap((rings) =>
      tree
        .search(...boundsOf(rings[0]), (at) => contains(rings, items[at].point))
        .sort((a, b) => a - b)
        .map((at) => items[at]),
    );
}

/** Points along every street, each standing for some meters of it. `ends` are its link's nodes, the nearer first. */
function samplesOf({ links, nodes }: Roads, plane: Plane) {
  return links.flatMap(({ roadClass, line, from, to }, link) =>
    (isStreet(roadClass) ? line.slice(1) : []).flatMap((b, at) => {
      const [a, meters] = [line[at], plane.distance(line[at], b)];
      const count = Math.ceil(meters / SAMPLE_METERS);
      return range(count).map((step) => {
        const point = [0, 1].map((axis) => a[axis] + ((b[axis] - a[axis]) * (step + 0.5)) / count) as Point;
        const isNearerTo = plane.distance(point, nodes[to].point) < plane.distance(point, nodes[from].point);
        return { point, link, ends: isNearerTo ? [to, from] : [from, to], meters: meters / count };
      });
    }),
  );
}

/** By link: the length of its block, which runs from junction to junction through any nodes where no street branches. */
function blockMeters({ links }: Roads): number[] {
  const endsOf = (link: number): number[] => [links[link].from, links[link].to];
  const meeting = groupBy(range(2 * links.length), (end) => endsOf(end >> 1)[end & 1]);
  const meters = filled(links.length, 0);
  for (const first of links.keys()) {
    if (meters[first] > 0) continue;
    const block = new Set([first]);
    for (const link of block)
      for (const node of endsOf(link)) {
        const here = (meeting.get(node) ?? []).map((end) => end >> 1);
        if (new Set(here.flatMap(endsOf)).size <= 3) for (const next of here) block.add(next);
      }
    const total = sumOf([...block], (link) => links[link].meters);
    for (const link of block) meters[link] = total;
  }
  return meters;
}

/**
 * A zone whose centre is by a stray piece of road gets a point on the main network, if that crosses it. A piece that
 * is a town, or that a ferry serves, is stray only if it has less of the zone's streets than the main network.
 */
export function offStrayRoads(zones: ImportedZones['zones'], roads: Roads): ImportedZones['zones'] {
  const network = networkOf(roads);
  const [islands, plane, landings] = [islandsOf(network), planeOf(network), landingNodes(roads, network)];
  if (islands.every((island) => island === 0)) return zones;
  const samples = samplesOf(roads, plane).map((sample) => ({ ...sample, island: islands[sample.ends[0]] }));
  const inside = insideFinder(samples);
  const members = groupBy(islands, (island) => island);
  const byIsland = [...groupBy(roads.links, ({ from }) => islands[from])];
  const [mainland] = maxBy(byIsland, ([, own]) => sumOf(own, ({ meters }) => meters));
  return zones.map((zone) => {
    const streets = inside(zone.geometry);
    const nearest = (some: typeof samples) => maxBy(some, ({ point }) => -plane.distance(point, zone.point));
    const isSliver = !zone.area && zone.population < SLIVER_PEOPLE && polygonsOf(zone.geometry).length > 0;
    const near = isSliver && zones.some(({ area }) => area) ? samples : streets;
    const main = near.filter(({ island }) => island === mainland);
    if (main.length === 0) return zone;
    const { island } = nearest(near);
    const isSettled =
      (members.get(island)?.length ?? 0) >= SMALLEST_TOWN_NODES || landings.some((node) => islands[node] === island);
    const metersOn = (piece: number): number => sumOf(streets, (own) => (own.island === piece ? own.meters : 0));
    const { point } = nearest(main);
    const isFar = near !== streets && plane.distance(point, zone.point) > FARTHEST_SNAP_METERS;
    return island === mainland || isFar || (isSettled && metersOn(island) >= metersOn(mainland))
      ? zone
      : { ...zone, point };
  });
}

/** A few of the nodes that stand for them all, each with the weight of those around it. */
export function fewStarts(nodes: readonly (Weighted & { node: number })[], people: number, plane: Plane): Starts {
  const all = sumOf(nodes, ({ weight }) => weight);
  const groups = clusters(nodes, Math.min(MOST_STARTS, Math.ceil(people / PEOPLE_A_START)), plane);
  const byNode = groupBy(groups, ({ middle }) => middle.node);
  return [...byNode].map(([node, own]) => ({ node, share: sumOf(own, ({ weight }) => weight / all) }));
}

/** Spreads each zone with an outline over the junctions of its streets, by the length of street around each. */
export function withStarts(zones: Outlined[], roads: Roads, exits: readonly number[], log: ImportLog): Outlined[] {
  const network = networkOf(roads);
  const { nodes } = network;
  const [islands, isUsable, plane] = [islandsOf(network), streetNodes(network, false), planeOf(network)];
  for (const node of exits) isUsable[node] = 0;
  const blocks = blockMeters(roads);
  const streetsIn = insideFinder(samplesOf(roads, plane));
  // A one-way road may lead into a corner with no way out, so only the greatest piece of each island serves.
  const greatest = groupBy(connectedPieces(network), ([node]) => islands[node]);
  const isJoined = new Set([...greatest.values()].flatMap(([piece]) => piece));
  const nodesIn = insideFinder(roads.nodes.map(({ point }, node) => ({ node, point })));
  /** The homes along a street set out from its nearer end, or from the other if only that one lies in the zone. */
  const homesIn = (outline?: Geometry) => {
    const inside = new Set(nodesIn(outline).map(({ node }) => node));
    const weights = new Map<number, number>();
    for (const { link, ends, meters } of streetsIn(outline)) {
      const usable = ends.filter((end) => isUsable[end]);
      const node = usable.find((end) => inside.has(end)) ?? usable[0];
      const weight = meters * Math.min(1, LONGEST_BLOCK_METERS / blocks[link]);
      if (node !== undefined) weights.set(node, (weights.get(node) ?? 0) + weight);
    }
    return [...weights].map(([node, weight]) => ({ node, point: nodePoint(network, node), weight }));
  };

  const parted: string[] = [];
  const spread = zones.map((zone) => {
    const all = homesIn(zone.geometry);
    const apart = all.filter(({ node }) => islands[node] !== islands[zone.node]);
    const share = sumOf(apart, ({ weight }) => weight) / sumOf(all, ({ weight }) => weight);
    if (share > NOTABLE_SHARE || apart.length >= SMALLEST_TOWN_NODES)
      parted.push(`${labelOf(zone)} (${percent(share, 0)})`);
    const own = all.filter(
      ({ node }) => islands[node] === islands[zone.node] && isJoined.has(node) && !nodes.id[node].includes(';'),
    );
    const starts = own.length > 1 ? fewStarts(own, zone.population, plane) : [];
    return starts.length > 1 ? { ...zone, starts } : zone;
  });
  if (parted.length > 0) {
    const message = `Some streets of ${listed(parted)} do not join the rest of the zone's, and nobody is taken to live on them. If people do, add their road out, or make them a zone of their own.`;
    log.notice('streets-apart', message);
  }
  log.assume(
    spread.some(({ starts }) => starts)
      ? `A zone's drivers start from up to ${MOST_STARTS} junctions all over it, by the length of its streets, and never on a freeway.`
      : "All of a zone's drivers start at one junction near its centre, which is never on a freeway.",
  );
  return spread;
}
