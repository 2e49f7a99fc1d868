// A flat map gives an overpass a vertex in common with the street below. These part the two again.

import { groupBy, maxBy } from '../../base/arrays.js';
import { Plane, type Point } from '../../base/geometry/plane.js';
import { counted } from '../../base/wording.js';
import type { ImportLog } from '../log.js';
import { isOfClass, type Vertex, type Way } from './ways.js';

/** Whether a road from a through b to c bends by less than 60 degrees. */
export function runsOn(a: Point, b: Point, c: Point): boolean {
  const plane = Plane.at(b[1]);
  const [ab, bc, ac] = [plane.distance(a, b), plane.distance(b, c), plane.distance(a, c)];
  return ac ** 2 > ab ** 2 + bc ** 2 + ab * bc;
}

/** Where roads on two layers both run through a vertex, one is over the other. A road that ends there joins the nearer layer. */
export function partLayers(ways: readonly Way[], log: ImportLog): readonly Way[] {
  const raised = new Set(ways.flatMap(({ layer, vertices }) => (layer ? vertices.map(({ key }) => key) : [])));
  const visits = ways.flatMap(({ layer = 0, vertices }) =>
    vertices.flatMap((vertex, at) =>
      raised.has(vertex.key) ? { layer, vertex, beside: [vertices[at - 1], vertices[at + 1]].filter(Boolean) } : [],
    ),
  );
  const crossings = new Map<string, number[]>();
  for (const [key, here] of groupBy(visits, ({ vertex }) => vertex.key)) {
    const runsThrough = (onLayer: typeof here): boolean =>
      onLayer.some(
        ({ vertex, beside }) =>
          beside.length > 1 || onLayer.some((other) => runsOn(beside[0].point, vertex.point, other.beside[0].point)),
      );
    const layers = [...groupBy(here, ({ layer }) => layer)].flatMap(([layer, own]) => (runsThrough(own) ? layer : []));
    if (layers.length > 1) crossings.set(key, layers);
  }
  if (crossings.size === 0) return ways;
  log.assume(`A bridge or tunnel does not join the road that it crosses (${counted(crossings.size, 'place')}).`);
  return ways.map((way) => {
    const parted = (vertex: Vertex): Vertex => {
      const layers = crossings.get(vertex.key);
      return layers
        ? { ...vertex, key: `${vertex.key} on ${maxBy(layers, (own) => -Math.abs(own - (way.layer ?? 0)))}` }
        : vertex;
    };
    return { ...way, vertices: way.vertices.map(parted) };
  });
}

/** A freeway joins only ramps, and what it ends at. */
export function liftFreeways(ways: readonly Way[], log: ImportLog): readonly Way[] {
  const freeways = ways.filter((way) => isOfClass(way, 'motorway'));
  const segmentEnds = freeways.flatMap(({ vertices }) => [...vertices.slice(0, -1), ...vertices.slice(1)]);
  const meeting = groupBy(segmentEnds, ({ key }) => key);
  if (meeting.size === 0 || !ways.some((way) => isOfClass(way, 'ramp'))) return ways;
  log.assume('A freeway passes over the streets that it crosses. It is entered by ramps, or where it ends.');
  const lifted = (vertex: Vertex): Vertex =>
    (meeting.get(vertex.key)?.length ?? 0) > 1 ? { ...vertex, key: `${vertex.key} above` } : vertex;
  return ways.map((way) => (isOfClass(way, 'motorway', 'ramp') ? { ...way, vertices: way.vertices.map(lifted) } : way));
}
