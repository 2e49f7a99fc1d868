import type { Position } from 'geojson';
import { headOf, linkOf, type Network, nodePoint, planeOf, tailOf } from './network.js';

const FARTHEST_END_METERS = 500;

/** The points of a WKT line, or none if it is anything else. */
export function lineOfWkt(wkt: string): Position[] {
  if (!/^(?:SRID=\d+;)?\s*(?:MULTI)?LINESTRING/i.test(wkt)) return [];
  const points = wkt
    .slice(wkt.indexOf('('))
    .replace(/[()]/g, ' ')
    .split(',')
    .map((point) => point.trim().split(/\s+/, 2).map(Number));
  return points.length > 1 && points.every(([x, y]) => Number.isFinite(x + y)) ? points : [];
}

/** Each arc's line, in the direction of travel. It is straight where the link has no geometry that fits its nodes. */
export function arcLines(network: Network, wkts: readonly string[]): (arc: number) => Position[] {
  const plane = planeOf(network);
  const parsed: Position[][] = [];
  return (arc) => {
    const [tail, head] = [nodePoint(network, tailOf(network, arc)), nodePoint(network, headOf(network, arc))];
    parsed[linkOf(arc)] ??= lineOfWkt(wkts[linkOf(arc)]);
    const line = parsed[linkOf(arc)];
    if (line.length === 0) return [tail, head];
    const miss = (from: Position, to: Position): number =>
      plane.distance(line[0], from) + plane.distance(line[line.length - 1], to);
    if (Math.min(miss(tail, head), miss(head, tail)) > FARTHEST_END_METERS) return [tail, head];
    return miss(tail, head) <= miss(head, tail) ? line : line.toReversed();
  };
}
