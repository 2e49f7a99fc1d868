import type { Geometry, Position } from 'geojson';
import { maxBy, range, sumOf } from '../arrays.js';
import type { Point } from './plane.js';

export type Ring = Position[];
/** The outer ring, then the holes. */
export type Rings = Ring[];

export function polygonsOf(geometry: Geometry | null | undefined): Rings[] {
  if (geometry?.type === 'GeometryCollection') return geometry.geometries.flatMap(polygonsOf);
  if (geometry?.type !== 'Polygon' && geometry?.type !== 'MultiPolygon') return [];
  const all = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
  return all.filter((rings) => rings[0]?.length >= 3).map((rings) => rings.filter((ring) => ring.length >= 3));
}

export function linesOf(geometry: Geometry | null | undefined): Position[][] {
  if (geometry?.type === 'GeometryCollection') return geometry.geometries.flatMap(linesOf);
  if (geometry?.type === 'LineString') return [geometry.coordinates];
  return geometry?.type === 'MultiLineString' ? geometry.coordinates : [];
}

/** Twice the signed area of a triangle: positive if a, b, c turn left. */
export function turn(a: Position, b: Position, c: Position): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** Positive if the ring runs counterclockwise. */
export function signedArea(ring: Ring): number {
  return sumOf(ring, (point, at) => turn(ring[0], point, ring[(at + 1) % ring.length])) / 2;
}

export function areaOf(polygons: readonly Rings[]): number {
  return sumOf(polygons, (rings) => sumOf(rings, (ring, at) => (at === 0 ? 1 : -1) * Math.abs(signedArea(ring))));
}

export function boundsOf(points: Iterable<Position>): [number, number, number, number] {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    [west, south, east, north] = [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
  }
  return [west, south, east, north];
}

/** Where the rings cross a line of constant y, west to east. Each pair encloses a stretch of the inside. */
export function crossingsAt(rings: Rings, y: number): number[] {
  const crossings: number[] = [];
  for (const ring of rings) {
    for (let at = 0, before = ring.length - 1; at < ring.length; before = at++) {
      const [a, b] = [ring[before], ring[at]];
      if (a[1] > y !== b[1] > y) crossings.push(a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]));
    }
  }
  return crossings.sort((a, b) => a - b);
}

export function contains(rings: Rings, [x, y]: Position): boolean {
  return crossingsAt(rings, y).filter((crossing) => crossing > x).length % 2 === 1;
}

/** The centroid of the largest part or, where that lies outside it, the middle of the widest stretch level with it. */
function innerPoint(polygons: readonly Rings[]): Point {
  const rings = maxBy(polygons, (part) => areaOf([part]));
  const [ring] = rings;
  const area = signedArea(ring);
  if (area === 0) return [ring[0][0], ring[0][1]];
  const [x, y] = [0, 1].map((axis) =>
    sumOf(ring, (point, at) => {
      const next = ring[(at + 1) % ring.length];
      return ((ring[0][axis] + point[axis] + next[axis]) * turn(ring[0], point, next)) / (6 * area);
    }),
  );
  if (contains(rings, [x, y])) return [x, y];
  const crossings = crossingsAt(rings, y);
  if (crossings.length < 2) return [ring[0][0], ring[0][1]];
  const widest = 2 * maxBy(range(crossings.length >> 1), (pair) => crossings[2 * pair + 1] - crossings[2 * pair]);
  return [(crossings[widest] + crossings[widest + 1]) / 2, y];
}

/** One point that stands for a feature. */
export function pointOf(geometry: Geometry | null | undefined): Point | undefined {
  const polygons = polygonsOf(geometry);
  if (polygons.length > 0) return innerPoint(polygons);
  if (geometry?.type !== 'Point' && geometry?.type !== 'MultiPoint') return undefined;
  const position = geometry.type === 'Point' ? geometry.coordinates : geometry.coordinates[0];
  return position && [position[0], position[1]];
}
