// A place beside a long road joins it where it lies, and not at a junction kilometers away.

import type { Position } from 'geojson';
import { groupBy } from '../../base/arrays.js';
import type { Point } from '../../base/geometry/plane.js';
import { PointIndex } from '../../base/geometry/point-index.js';
import { linkOf, planeOf } from '../../model/network/network.js';
import { islandsOf } from '../../model/network/pieces.js';
import { isStreet, SMALLEST_TOWN_NODES, streetNodes } from '../../model/network/snapper.js';
import { CONNECTOR, metersAlong, networkOf, type Roads } from './roads.js';
import { type Foot, SegmentIndex } from './segments.js';

/** A road is cut only where that brings a junction this much nearer. */
const WORTH_METERS = 500;
/** The other carriageway of a divided road lies within this. */
const MEDIAN_METERS = 60;

/** Makes ids that differ from all those given, and from each other. */
function idMaker(items: readonly { id: string }[]): (stem: string) => string {
  const taken = new Set(items.map(({ id }) => id));
  return (stem) => {
    let part = 2;
    while (taken.has(`${stem}_${part}`)) part++;
    taken.add(`${stem}_${part}`);
    return `${stem}_${part}`;
  };
}

/** The roads with a junction for each place that needs one. Nodes and links keep their indexes. */
export function withJunctionsFor(roads: Roads, places: readonly { point?: Point }[], { freeways = false } = {}): Roads {
  const network = networkOf(roads);
  const plane = planeOf(network);
  const [junctions, isUsable] = [PointIndex.of(roads.nodes, plane), streetNodes(network, freeways)];
  // A junction of a stray piece must not keep a place from the road that passes it.
  const islands = islandsOf(network);
  const members = groupBy(islands, (island) => island);
  const metersFrom = (place: Point): number => {
    const nearest = junctions.nearest(place, (node) => isUsable[node] === 1);
    if (!nearest || (members.get(islands[nearest.index])?.length ?? 0) >= SMALLEST_TOWN_NODES)
      return nearest?.meters ?? 0;
    const other = junctions.nearest(place, (node) => isUsable[node] === 1 && islands[node] !== islands[nearest.index]);
    return (other ?? nearest).meters;
  };
  const remote = places
    .flatMap(({ point }) => (point ? { place: point, meters: metersFrom(point) } : []))
    .filter(({ meters }) => meters > WORTH_METERS);
  if (remote.length === 0) return roads;

  // GMNS may draw a link from its far end.
  const lines = roads.links.map(({ line, from, to }) =>
    plane.distance(line[0], roads.nodes[from].point) > plane.distance(line[0], roads.nodes[to].point)
      ? line.toReversed()
      : line,
  );
  const index = new SegmentIndex(lines, plane);
  const [nodes, links] = [[...roads.nodes], [...roads.links]];
  const [nodeId, linkId] = [idMaker(nodes), idMaker(links)];
  const endsOf = ({ line }: Foot): string => String([links[line].from, links[line].to].sort());
  const cuts: (Foot & { node: number })[] = [];
  for (const { place, meters } of remote) {
    const feet = index
      .within(place, meters - WORTH_METERS)
      .filter(({ line }) => links[line].roadClass !== CONNECTOR && (freeways || isStreet(links[line].roadClass)));
    if (feet.length === 0 || cuts.some(({ point }) => plane.distance(place, point) < feet[0].meters + WORTH_METERS))
      continue;
    const own: typeof cuts = [];
    for (const foot of feet) {
      const isAtEnd = [links[foot.line].from, links[foot.line].to].some(
        (end) => plane.distance(nodes[end].point, foot.point) < 1,
      );
      if (isAtEnd || foot.meters > feet[0].meters + MEDIAN_METERS || own.some(({ line }) => line === foot.line))
        continue;
      const twin = own.find(
        (other) => endsOf(other) === endsOf(foot) && plane.distance(other.point, foot.point) < MEDIAN_METERS,
      );
      const node = twin?.node ?? nodes.push({ id: nodeId(nodes[links[foot.line].from].id), point: foot.point }) - 1;
      own.push({ ...foot, node });
    }
    cuts.push(...own);
  }

  const lastPart = new Map<number, number>();
  cuts.sort((a, b) => a.at - b.at || a.share - b.share);
  for (const [link, own] of groupBy(cuts, ({ line }) => line)) {
    const [whole, line] = [roads.links[link], lines[link]];
    const stops = [
      { node: whole.from, at: 0, point: line[0] },
      ...own,
      { node: whole.to, at: line.length - 2, point: line[line.length - 1] },
    ];
    for (const [part, end] of stops.slice(1).entries()) {
      const start = stops[part];
      const stretch: Position[] = [start.point, ...line.slice(start.at + 1, end.at + 1), end.point];
      const meters = (whole.meters * metersAlong(stretch)) / metersAlong(line);
      const piece = { ...whole, from: start.node, to: end.node, line: stretch, meters };
      if (part === 0) links[link] = piece;
      else lastPart.set(link, links.push({ ...piece, id: linkId(whole.id) }) - 1);
    }
  }
  // A turn at a link's far end is now its last part's.
  const atFarEnd = (arc: number): number => 2 * (lastPart.get(linkOf(arc)) ?? linkOf(arc)) + (arc & 1);
  const bannedTurns = roads.bannedTurns?.map(([from, to]): [number, number] => [
    from & 1 ? from : atFarEnd(from),
    to & 1 ? atFarEnd(to) : to,
  ]);
  return { ...roads, nodes, links, bannedTurns };
}
