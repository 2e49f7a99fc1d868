// TIGER draws a divided road as two lines with no direction. As two two-way roads it would have twice its lanes.

import { groupBy, range, sumOf } from '../../base/arrays.js';
import type { Point } from '../../base/geometry/plane.js';
import { PointIndex } from '../../base/geometry/point-index.js';
import { turn } from '../../base/geometry/polygons.js';
import { whole } from '../../base/wording.js';
import { planeOf } from '../../model/network/network.js';
import { connectedPieces } from '../../model/network/pieces.js';
import type { ImportLog } from '../log.js';
import type { RoadClasses } from './road-classes.js';
import { metersAlong, networkOf, type RoadLink, type Roads, TURNAROUND } from './roads.js';
import { SegmentIndex } from './segments.js';
import type { Way } from './ways.js';

/** The classes that are paired, each with its widest median. */
const MEDIAN_METERS = new Map([
  ['motorway', 200],
  ['trunk', 100],
  ['primary', 100],
  ['secondary', 50],
]);
/** Nearer lines are one road that was drawn twice. */
const NARROWEST_METERS = 3;
/** Carriageways that a county line cuts at a slant end this far apart. */
const TURNAROUND_METERS = 400;
const SAMPLES = 9;
/** The cosine of 25 degrees. */
const PARALLEL = 0.9;

const plainName = (name: string): string =>
  name.toLowerCase().replace(/\b(?:[nsew]b?|(?:north|south|east|west)(?:bound)?)\b|\W/g, '');

/** Whether two names are one road's: TIGER draws a line again for each of its names. */
function sameRoadTest(ways: readonly Way[]): (a: string, b: string) => boolean {
  const segments = ways.flatMap(({ name, roadClass, vertices }) =>
    MEDIAN_METERS.has(roadClass.name)
      ? vertices.slice(1).map(({ key }, at) => ({ name, key: [vertices[at].key, key].sort().join() }))
      : [],
  );
  const pairs = new Set<string>();
  for (const here of groupBy(segments, ({ key }) => key).values())
    for (const a of here) for (const b of here) pairs.add(`${plainName(a.name)} ${plainName(b.name)}`);
  return (a, b) => !a || !b || pairs.has(`${plainName(a)} ${plainName(b)}`);
}

/** By link: 1 where its twin runs along its left, -1 along its right, and 0 where it has none. */
function twinSides(roads: Roads, isSameRoad: (a: string, b: string) => boolean): number[] {
  const plane = planeOf(networkOf(roads));
  const isPaired = ({ roadClass, directed }: RoadLink): boolean => MEDIAN_METERS.has(roadClass) && !directed;
  const main = roads.links.filter(isPaired);
  if (main.length === 0) return [];
  const lines = main.map(({ line }) => line);
  const index = new SegmentIndex(lines, plane);
  const step = ({ line }: RoadLink, at: number): Point[] => [plane.toMeters(line[at]), plane.toMeters(line[at + 1])];
  const cosine = ([a, b]: Point[], [c, d]: Point[]): number =>
    Math.abs((b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1])) /
    (Math.hypot(b[0] - a[0], b[1] - a[1]) * Math.hypot(d[0] - c[0], d[1] - c[1]));

  const sideAt = (link: RoadLink, meters: number): number => {
    let [at, left] = [0, meters];
    const length = (): number => plane.distance(link.line[at], link.line[at + 1]);
    for (; at < link.line.length - 2 && left > length(); at++) left -= length();
    const [a, b] = step(link, at);
    const share = left / (length() || 1);
    const here: Point = [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
    const twin = index.within(plane.fromMeters(here), MEDIAN_METERS.get(link.roadClass) as number).find((foot) => {
      const other = main[foot.line];
      return (
        other !== link &&
        other.roadClass === link.roadClass &&
        foot.meters > NARROWEST_METERS &&
        cosine([a, b], step(other, foot.at)) > PARALLEL &&
        cosine([a, b], [here, plane.toMeters(foot.point)]) < 0.5 &&
        isSameRoad(link.name, other.name)
      );
    });
    return twin ? Math.sign(turn(a, b, plane.toMeters(twin.point))) : 0;
  };
  return roads.links.map((link) => {
    if (!isPaired(link)) return 0;
    const votes = sumOf(range(SAMPLES), (at) => sideAt(link, (link.meters * (at + 0.5)) / SAMPLES));
    return Math.abs(votes) > SAMPLES / 2 ? Math.sign(votes) : 0;
  });
}

/** Links from where one carriageway ends to where the other begins, as at the edge of the map. */
function turnarounds(roads: Roads, carriageways: readonly RoadLink[]): RoadLink[] {
  const { nodes, links } = roads;
  const leads = new Set(links.flatMap(({ from, to, directed }) => (directed ? from : [from, to])));
  const isFed = new Set(links.flatMap(({ from, to, directed }) => (directed ? to : [from, to])));
  const begins = carriageways.map(({ from }) => from).filter((node) => !isFed.has(node));
  const points = begins.map((node) => nodes[node].point);
  const index = new PointIndex(points, planeOf(networkOf(roads)));
  return carriageways.flatMap((link) => {
    const [near] = leads.has(link.to) ? [] : index.within(nodes[link.to].point, TURNAROUND_METERS, 1);
    if (near === undefined) return [];
    const line = [nodes[link.to].point, nodes[begins[near]].point];
    return { ...link, id: link.id + TURNAROUND, from: link.to, to: begins[near], line, meters: metersAlong(line) };
  });
}

/** Makes each carriageway one-way, with traffic on the right. `drawn` are the ways before duplicates were dropped. */
export function pairCarriageways(roads: Roads, drawn: readonly Way[], classes: RoadClasses, log: ImportLog): Roads {
  const sides = twinSides(roads, sameRoadTest(drawn));
  if (!sides.some(Boolean)) return roads;
  const directed = roads.links.map((link, at) => {
    if (sides[at] === 0) return link;
    const against = sides[at] < 0 && { from: link.to, to: link.from, line: link.line.toReversed() };
    const { lanes } = classes.find(link.roadClass) ?? link;
    return { ...link, ...against, directed: true, lanes, aadt: (link.aadt * lanes) / link.lanes };
  });
  const carriageways = directed.filter((_, at) => sides[at]);
  const all = { ...roads, links: [...directed, ...turnarounds({ ...roads, links: directed }, carriageways)] };

  // A direction is a guess, and must cut nobody off. Where it would, the line stays two-way and shares its lanes.
  const pieceOf: number[] = [];
  for (const [piece, nodes] of connectedPieces(networkOf(all)).entries())
    for (const node of nodes) pieceOf[node] = piece;
  const links = all.links.map((link, at) => {
    if (!sides[at] || pieceOf[link.from] === pieceOf[link.to]) return link;
    const lanes = Math.max(1, link.lanes >> 1);
    return { ...link, directed: false, lanes, aadt: (link.aadt * lanes) / link.lanes };
  });
  log.assume(
    `Two lines of one main road that run side by side are its carriageways, each one-way with traffic on the right (${whole(sumOf(carriageways, ({ meters }) => meters / 1000))} km of lines).`,
  );
  return { ...roads, links };
}
