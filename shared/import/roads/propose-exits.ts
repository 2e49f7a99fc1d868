// Where the main roads leave the county or the map. A map cannot show what lies beyond, so the user is asked to look.

import { groupBy, maxBy, range } from '../../base/arrays.js';
import type { Point } from '../../base/geometry/plane.js';
import { boundsOf } from '../../base/geometry/polygons.js';
import { metersToCoast } from '../../model/coast/coast.js';
import { buildGraph, shortestPaths } from '../../model/network/graph.js';
import { headOf, linkOf, planeOf, tailOf } from '../../model/network/network.js';
import { connectedPieces } from '../../model/network/pieces.js';
import { type Course, coursesFrom } from '../../model/scenario/exit-courses.js';
import { allArcs, isTurnaround, networkOf, type RoadLink, type Roads } from './roads.js';

/** The second are tried only where none of the first leaves. */
const MAIN_CLASSES = [['motorway', 'trunk', 'primary'], ['secondary']];
const COMPASS = ['east', 'northeast', 'north', 'northwest', 'west', 'southwest', 'south', 'southeast'];
const BEARINGS = range(32).map((at) => [Math.cos((at * Math.PI) / 16), Math.sin((at * Math.PI) / 16)]);
/** Shares of the map's width: how far inside its edge an exit may lie, and how near to a greater one. */
const [EDGE_SHARE, APART_SHARE] = [0.05, 0.04];
const MOST_EXITS = 12;
/** How far a simplified outline strays from the county line, and how far back a road's heading is taken. */
const [LINE_METERS, HEADING_METERS] = [120, 500];
/** An extract keeps whole ways, so a road may end up to this far past the line. */
const OVERSHOOT_METERS = [500, 1500, 3000];
/** This near to the sea, a road that does not lead inland is a beach road. */
const BEACH_METERS = 25_000;
/** This near to a bay, an outline may be the shore. */
const SHORE_METERS = 3000;

export interface PlacedExit {
  name: string;
  point: Point;
  node: number;
}

export interface Region {
  /** The middle of its people. */
  centre: Point;
  /** Where the zones have outlines. */
  inCounty?(point: Point): boolean;
  /** Whether it is none of the places that people are to leave. */
  isSafe(point: Point): boolean;
}

const along = ([x, y]: readonly number[], [dx, dy]: readonly number[]): number => x * dx + y * dy;

/** Inland ones first, and among them the greatest roads. `passedOver` names those that were left out for the coast. */
export function proposeExits(roads: Roads, region: Region): { exits: PlacedExit[]; passedOver: string[] } {
  const network = networkOf(roads);
  const plane = planeOf(network);
  const pointAt = (node: number): Point => roads.nodes[node].point;
  const origin = maxBy(connectedPieces(network)[0], (node) => -plane.distance(pointAt(node), region.centre));
  const { minutes, via } = shortestPaths(buildGraph({ ...network, bannedTurns: undefined }, 'outward'), [origin]);
  const at = roads.nodes.map(({ point }) => plane.toMeters(point));
  const reached = at.filter((_, node) => minutes[node] < Infinity);
  const [west, south, east, north] = boundsOf(reached);
  const width = Math.max(east - west, north - south);
  const farthest = (bearing: number[]): Point => maxBy(reached, (point) => along(point, bearing));
  const edges = BEARINGS.map((bearing) => along(farthest(bearing), bearing));

  const linkAt = (arc: number): RoadLink => roads.links[linkOf(arc)];
  const arcs = allArcs(network).filter((arc) => !isTurnaround(linkAt(arc)));
  const leaving = groupBy(arcs, (arc) => tailOf(network, arc));
  const offset = (from: number, to: number): number[] => [at[to][0] - at[from][0], at[to][1] - at[from][1]];
  /** Whether all that leaves its end, such as the other carriageway, has at least this cosine with the way back. */
  const turnsBack = (arc: number, cosineOf: (next: RoadLink) => number = () => Math.SQRT1_2): boolean => {
    const head = headOf(network, arc);
    const back = offset(head, tailOf(network, arc));
    return (leaving.get(head) ?? []).every((next) => {
      const on = offset(head, headOf(network, next));
      return along(back, on) >= cosineOf(linkAt(next)) * Math.hypot(...back) * Math.hypot(...on);
    });
  };
  const leavesMap = (arc: number): boolean => {
    const head = headOf(network, arc);
    const isOutward = (bearing: number[], side: number): boolean =>
      edges[side] - along(at[head], bearing) <= EDGE_SHARE * width &&
      along(offset(head, tailOf(network, arc)), bearing) < 0;
    if (!turnsBack(arc) || !BEARINGS.some(isOutward)) return false;
    // Past the county line, a freeway is a way out even through a neighbour's hazard area.
    return (
      region.isSafe(pointAt(head)) ||
      (linkAt(arc).roadClass === 'motorway' && region.inCounty?.(pointAt(head)) === false)
    );
  };
  const leavesCounty = (arc: number): boolean => {
    const head = headOf(network, arc);
    const isFreeway = linkAt(arc).roadClass === 'motorway';
    // A street along the county line may meet its end. Where a main road does, the way out is that road's.
    const sideways = ({ roadClass }: RoadLink): number =>
      MAIN_CLASSES[0].includes(roadClass) ? Math.SQRT1_2 : isFreeway ? -0.5 : -0.2;
    if (!turnsBack(arc, sideways)) return false;
    let back = tailOf(network, arc);
    while (via[back] >= 0 && Math.hypot(...offset(back, head)) < HEADING_METERS) back = tailOf(network, via[back]);
    const heading = offset(back, head);
    const ahead = (meters: number): Point =>
      plane.fromMeters(at[head].map((value, axis) => value + (heading[axis] * meters) / (Math.hypot(...heading) || 1)));
    const isPier = (): boolean =>
      metersToCoast(pointAt(head), { waters: true }) < SHORE_METERS ||
      (roads.landings ?? []).some((landing) => plane.distance(landing, pointAt(head)) < HEADING_METERS);
    const behind = turnsBack(arc) ? OVERSHOOT_METERS : [HEADING_METERS];
    const comesFromCounty = behind.some((meters) => region.inCounty?.(ahead(-meters)));
    return comesFromCounty && !region.inCounty?.(ahead(LINE_METERS)) && (isFreeway || !isPier());
  };

  const flowOf = ({ lanes, capacity }: RoadLink): number => lanes * capacity;
  // A highway may leave the map as a town's slow street, so a road counts as its greatest stretch.
  const greatest = new Map(
    [...groupBy(roads.links, ({ name }) => name)].map(([name, own]) => [name, maxBy(own, flowOf)]),
  );
  const roadOf = (arc: number): RoadLink => (linkAt(arc).name && greatest.get(linkAt(arc).name)) || linkAt(arc);
  const isWayOut = (arc: number, classes: string[]): boolean =>
    minutes[tailOf(network, arc)] < Infinity &&
    ((classes.includes(roadOf(arc).roadClass) && leavesMap(arc)) ||
      (classes.includes(linkAt(arc).roadClass) && leavesCounty(arc)));
  const courseTo = coursesFrom(network, origin);
  const nameOf = (arc: number): string => {
    // The road's own last stretch gives the heading, since the quickest way to its end may be another.
    const [head, { name }] = [headOf(network, arc), linkAt(arc)];
    const ends = roads.links.flatMap((link) => (name && link.name === name ? [link.from, link.to] : []));
    const stretch = ends.map((end) => offset(end, head)).filter((own) => Math.hypot(...own) < EDGE_SHARE * width);
    const [x, y] = maxBy([offset(tailOf(network, arc), head), ...stretch], (own) => Math.hypot(...own));
    const eighths = Math.round((4 * Math.atan2(y, x)) / Math.PI);
    return `${name || 'Road'} ${COMPASS[(eighths + 8) % 8]}`;
  };
  const byClass = MAIN_CLASSES.map((classes) =>
    arcs.filter((arc) => isWayOut(arc, classes)).map((arc) => ({ arc, ...courseTo(headOf(network, arc)) })),
  );
  const isBeach = ({ arc, leads, coastMeters }: Course & { arc: number }): boolean =>
    leads !== 'inland' && coastMeters < BEACH_METERS && (leads === 'seaward' || roadOf(arc).roadClass !== 'motorway');
  // Where nothing leads inland, the road along the coast is the way out.
  const found = [
    ...byClass.map((own) => own.filter((way) => !isBeach(way))),
    ...byClass.map((own) => own.filter(({ leads }) => leads === 'along')),
  ].find(({ length }) => length > 0);

  const exits: PlacedExit[] = [];
  const isNew = (arc: number): boolean =>
    exits.every(({ point }) => plane.distance(point, pointAt(headOf(network, arc))) >= APART_SHARE * width);
  const greatestFirst = (found ?? []).sort(
    (a, b) => flowOf(roadOf(b.arc)) - flowOf(roadOf(a.arc)) || flowOf(linkAt(b.arc)) - flowOf(linkAt(a.arc)),
  );
  const ranks = new Map<number, number>();
  for (const { arc, leads } of greatestFirst) {
    if (!isNew(arc)) continue;
    const [node, name] = [headOf(network, arc), nameOf(arc)];
    const same = exits.filter((exit) => exit.name.replace(/ \d+$/, '') === name).length;
    exits.push({ name: same > 0 ? `${name} ${same + 1}` : name, point: pointAt(node), node });
    ranks.set(node, leads === 'inland' ? 0 : roadOf(arc).roadClass === 'motorway' ? 1 : 2);
  }
  const beaches = byClass[0].filter((way) => isBeach(way) && isNew(way.arc));
  const rankOf = ({ node }: PlacedExit): number => ranks.get(node) ?? 0;
  // Where there are too many, a freeway along the coast still outranks a small road inland.
  const kept = exits.sort((a, b) => Number(rankOf(a) === 2) - Number(rankOf(b) === 2)).slice(0, MOST_EXITS);
  return {
    exits: kept.sort((a, b) => rankOf(a) - rankOf(b)),
    passedOver: [...new Set(beaches.map(({ arc }) => nameOf(arc)))],
  };
}
