// Well-known text and binary, with the curves and surfaces that exports from a geodatabase hold.

import type { Geometry, Position } from 'geojson';
import { range } from '../../base/arrays.js';
import { linesOf, polygonsOf, turn } from '../../base/geometry/polygons.js';
import { LIMITS } from '../../base/limits.js';

/** By their numbers in the binary form. */
const TYPES =
  ' POINT LINESTRING POLYGON MULTIPOINT MULTILINESTRING MULTIPOLYGON GEOMETRYCOLLECTION CIRCULARSTRING COMPOUNDCURVE CURVEPOLYGON MULTICURVE MULTISURFACE'.split(
    ' ',
  );
/** Chords of this angle stray from an arc by under 0.04% of its radius. */
const CHORD_RADIANS = Math.PI / 60;

/** The points after `a` on the arc through `b` to `c`. */
function arc(a: Position, b: Position, c: Position): Position[] {
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [side, toB, toC] = [turn(a, b, c), bx * bx + by * by, cx * cx + cy * cy];
  if (toC > 0 && Math.abs(side) <= 1e-9 * toC) return [b, c];
  // The centre, from a. An arc that ends where it began is a circle, with b opposite.
  const [x, y] =
    toC === 0 ? [bx / 2, by / 2] : [(cy * toB - by * toC) / (2 * side), (bx * toC - cx * toB) / (2 * side)];
  const start = Math.atan2(-y, -x);
  const leftward = (Math.atan2(cy - y, cx - x) - start + 2 * Math.PI) % (2 * Math.PI);
  const sweep = side > 0 ? leftward : leftward - 2 * Math.PI;
  const [steps, radius] = [Math.ceil(Math.abs(sweep) / CHORD_RADIANS), Math.hypot(x, y)];
  const between = range(steps - 1).map((step) => start + (sweep * (step + 1)) / steps);
  return [...between.map((angle) => [a[0] + x + radius * Math.cos(angle), a[1] + y + radius * Math.sin(angle)]), c];
}

/** A geometry of any type, from the points or the parts that it lists. */
function assembled(type: string, points: Position[], parts: Geometry[]): Geometry {
  const lines = parts.flatMap(linesOf);
  switch (type) {
    case 'POINT':
      return points[0]?.every(Number.isFinite)
        ? { type: 'Point', coordinates: points[0] }
        : { type: 'MultiPoint', coordinates: [] };
    case 'LINESTRING':
      return { type: 'LineString', coordinates: points };
    case 'CIRCULARSTRING': {
      const arcs = range((points.length - 1) >> 1).flatMap((at) =>
        arc(points[2 * at], points[2 * at + 1], points[2 * at + 2]),
      );
      return { type: 'LineString', coordinates: [...points.slice(0, 1), ...arcs] };
    }
    case 'COMPOUNDCURVE':
      return { type: 'LineString', coordinates: lines.flatMap((line, at) => line.slice(at > 0 ? 1 : 0)) };
    case 'POLYGON':
    case 'CURVEPOLYGON':
      return { type: 'Polygon', coordinates: lines };
    case 'MULTIPOINT': {
      const nested = parts.flatMap((part) => (part.type === 'Point' ? [part.coordinates] : []));
      return { type: 'MultiPoint', coordinates: [...points, ...lines.flat(), ...nested] };
    }
    case 'MULTILINESTRING':
    case 'MULTICURVE':
      return { type: 'MultiLineString', coordinates: lines };
    case 'MULTIPOLYGON':
    case 'MULTISURFACE':
      return { type: 'MultiPolygon', coordinates: parts.flatMap(polygonsOf) };
    case 'GEOMETRYCOLLECTION':
      return { type: 'GeometryCollection', geometries: parts };
    default:
      throw new Error(`its type of geometry, ${type}, is not read`);
  }
}

function checkDepth(depth: number): void {
  if (depth > LIMITS.nesting) throw new Error('a geometry is nested too deeply');
}

/** ISO's form or PostGIS's. Heights are kept, and measures are not. Throws where it is damaged. */
export function readWkb(bytes: Uint8Array): Geometry {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let offset = 0;
  const take = (length: number): number => {
    offset += length;
    return offset - length;
  };
  const read = (depth: number): Geometry => {
    checkDepth(depth);
    const isLittle = view.getUint8(take(1)) === 1;
    const integer = (): number => view.getUint32(take(4), isLittle);
    const several = <Item>(one: () => Item): Item[] => {
      const count = integer();
      if (count > bytes.length) throw new Error('a geometry is cut short');
      return range(count).map(one);
    };
    const code = integer();
    if (code & 0x20000000) take(4);
    const [number, extras] = [(code & 0xffff) % 1000, Math.floor((code & 0xffff) / 1000)];
    const [z, m] = [(code >>> 31) | (extras & 1), ((code >>> 30) & 1) | (extras >> 1)];
    const point = (): Position =>
      range(2 + z + m)
        .map(() => view.getFloat64(take(8), isLittle))
        .slice(0, 2 + z);
    const type = TYPES[number] || `number ${number}`;
    if (type === 'POINT') return assembled(type, [point()], []);
    if (type === 'LINESTRING' || type === 'CIRCULARSTRING') return assembled(type, several(point), []);
    if (!TYPES[number]) return assembled(type, [], []);
    const part = () => (type === 'POLYGON' ? assembled('LINESTRING', several(point), []) : read(depth + 1));
    return assembled(type, [], several(part));
  };
  return read(0);
}

/** Throws where it is damaged. */
export function readWkt(text: string): Geometry {
  const tokens = text
    .toUpperCase()
    .replace(/^SRID=\d+;/, '')
    .split(/([(),])/)
    .map((token) => token.trim())
    .filter(Boolean);
  let at = 0;
  const read = (unnamed: string, outerHasZ: boolean, depth: number): Geometry => {
    checkDepth(depth);
    const [, type = unnamed, extras, empty] =
      tokens[at] === '(' ? [] : (/^([A-Z]+?)\s*(ZM|Z|M)?\s*(EMPTY)?$/.exec(tokens[at++]) ?? ['', '']);
    const hasZ = extras ? extras !== 'M' : outerHasZ;
    const [points, parts]: [Position[], Geometry[]] = [[], []];
    if (empty) return assembled(type, points, parts);
    if (tokens[at] !== '(') throw new Error('a bracket is missing');
    do {
      if (/^[-+.\d]/.test(tokens[++at])) points.push(tokens[at++].split(/\s+/, hasZ ? 3 : 2).map(Number));
      else parts.push(read(/^MULTI(?:POLYGON|SURFACE)$/.test(type) ? 'POLYGON' : 'LINESTRING', hasZ, depth + 1));
    } while (tokens[at] === ',');
    const listsPoints = /^POINT$|STRING$/.test(type) && type !== 'MULTILINESTRING';
    if (tokens[at++] !== ')' || (type !== 'MULTIPOINT' && (listsPoints ? parts : points).length > 0))
      throw new Error('a bracket is misplaced');
    return assembled(type, points, parts);
  };
  const geometry = read('', true, 0);
  if (at < tokens.length) throw new Error('more follows the geometry');
  return geometry;
}
