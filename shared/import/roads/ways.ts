// Whole streets become links, cut wherever they share a vertex.

import type { Point } from '../../base/geometry/plane.js';
import { counted, listed } from '../../base/wording.js';
import type { ImportLog } from '../log.js';
import type { RoadClass, RoadClasses } from './road-classes.js';
import { metersAlong, type Roads } from './roads.js';

export interface Vertex {
  /** Ways meet where they have the same one. */
  key: string;
  point: Point;
  /** Where the file gives each end a level. */
  level?: string;
}

export interface Way {
  vertices: Vertex[];
  name: string;
  roadClass: RoadClass;
  /** These two are with the way and against it. No lanes, where cars may not go. */
  lanes: number[];
  kph: number[];
  capacity?: number;
  /** In each direction. */
  aadt?: number;
  /** Above 0 for a bridge, and below for a tunnel. */
  layer?: number;
  osmWay?: number;
}

export const isOfClass = ({ roadClass }: Way, ...names: string[]): boolean => names.includes(roadClass.name);

/** One road that is drawn under several names would otherwise have its capacity several times. */
export function withoutDuplicates(ways: readonly Way[], classes: RoadClasses, log: ImportLog): Way[] {
  const rank = ({ roadClass, name }: Way): number => 2 * classes.all.indexOf(roadClass) + (name ? 0 : 1);
  const driven = new Set<string>();
  const kept: Way[] = [];
  let dropped = 0;
  for (const way of ways.toSorted((a, b) => rank(a) - rank(b))) {
    let run: Vertex[] = [];
    for (const vertex of way.vertices) {
      const last = run.at(-1);
      if (last?.key === vertex.key) continue;
      const moves = last
        ? [`${last.key}>${vertex.key}`, `${vertex.key}>${last.key}`].filter((_, back) => way.lanes[back] > 0)
        : [];
      if (last && moves.every((move) => driven.has(move))) {
        dropped++;
        kept.push({ ...way, vertices: run });
        run = [];
      }
      for (const move of moves) driven.add(move);
      run.push(vertex);
    }
    kept.push({ ...way, vertices: run });
  }
  if (dropped > 0) log.assume(`A road that is drawn twice counts once (${counted(dropped, 'segment')}).`);
  return kept.filter(({ vertices }) => vertices.length > 1);
}

/** Each road that comes to a barrier ends there, at a vertex of its own. */
export function cutAtBarriers(ways: readonly Way[], isBarrier: (vertex: Vertex) => boolean, log: ImportLog): Way[] {
  const [barriers, names] = [new Set<string>(), new Set<string>()];
  const cut = ways.flatMap((way) => {
    const runs: Vertex[][] = [[]];
    for (const [at, vertex] of way.vertices.entries()) {
      const facing = (other?: Vertex): Vertex => ({ ...vertex, key: `${vertex.key} facing ${other?.key}` });
      if (isBarrier(vertex)) {
        barriers.add(vertex.key);
        if (way.name) names.add(way.name);
        runs[runs.length - 1].push(facing(way.vertices[at - 1]));
        runs.push([facing(way.vertices[at + 1])]);
      } else runs[runs.length - 1].push(vertex);
    }
    return runs.filter(({ length }) => length > 1).map((vertices) => ({ ...way, vertices }));
  });
  if (barriers.size > 0)
    log.assume(
      `No car passes a bollard, a shut gate or the like (${counted(barriers.size, 'place')}${names.size > 0 ? `, on ${listed([...names], 3)}` : ''}).`,
    );
  return cut;
}

/** Where a way ends, or ways part. A road that is drawn once each way has none in between. */
function junctionKeys(ways: readonly Way[]): Set<string> {
  const junctions = new Set<string>();
  const between = new Map<string, string>();
  for (const { vertices } of ways) {
    for (const [at, { key }] of vertices.entries()) {
      const [before, after] = [vertices[at - 1]?.key, vertices[at + 1]?.key];
      const sides = before < after ? `${before}>${after}` : `${after}>${before}`;
      if (!before || !after || before === after || (between.get(key) ?? sides) !== sides) junctions.add(key);
      between.set(key, sides);
    }
  }
  return junctions;
}

export function linkWays(ways: readonly Way[]): Roads {
  const junctions = junctionKeys(ways);
  const roads: Roads = { nodes: [], links: [] };
  const nodeAt = new Map<string, number>();
  const nodeOf = ({ key, point }: Vertex): number => {
    if (!nodeAt.has(key)) nodeAt.set(key, roads.nodes.push({ id: String(roads.nodes.length + 1), key, point }) - 1);
    return nodeAt.get(key) as number;
  };
  const add = (way: Way, vertices: Vertex[], side: number, directed: boolean): void => {
    const { name, roadClass, lanes, kph, capacity, aadt, osmWay } = way;
    const line = vertices.map(({ point }) => point);
    roads.links.push({
      id: String(roads.links.length + 1),
      name,
      roadClass: roadClass.name,
      from: nodeOf(vertices[0]),
      to: nodeOf(vertices[vertices.length - 1]),
      directed,
      meters: metersAlong(line),
      kph: kph[side],
      lanes: lanes[side],
      capacity: capacity ?? roadClass.capacity,
      aadt: aadt ?? lanes[side] * roadClass.aadtPerLane,
      line,
      osmWay,
    });
  };

  for (const way of ways) {
    const [forward, backward] = way.lanes;
    const differs = forward !== backward || way.kph[0] !== way.kph[1];
    for (let start = 0, end = 1; end < way.vertices.length; end++) {
      if (!junctions.has(way.vertices[end].key)) continue;
      const stretch = way.vertices.slice(start, end + 1);
      start = end;
      if (forward > 0) add(way, stretch, 0, differs);
      if (backward > 0 && differs) add(way, stretch.toReversed(), 1, true);
    }
  }
  return roads;
}
