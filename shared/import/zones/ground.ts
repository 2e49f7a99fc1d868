// Exact cutting of polygons. Clipper works in whole numbers, so it minds neither outlines that cross themselves nor
// edges that nearly coincide, of which published maps are full.

import * as clipper from 'clipper2-ts';
import type { Geometry } from 'geojson';
import { range } from '../../base/arrays.js';
import { boundsOf, polygonsOf, type Ring, type Rings } from '../../base/geometry/polygons.js';
import { Cover } from './cover.js';

/** Coordinates are kept to seven decimals. */
const UNITS_A_DEGREE = 1e7;

const boundsOfPath = (path: clipper.Paths64[number]) => boundsOf(path.map(({ x, y }) => [x, y]));

/** A part of the map, in longitude and latitude. */
export class Ground {
  private bounds?: number[][];

  private constructor(private readonly paths: clipper.Paths64) {}

  /** Polygons that overlap count once, and a bow tie is two triangles. */
  static of(polygons: readonly Rings[]): Ground {
    const pathOf = (ring: Ring) =>
      ring.map(([x, y]) => ({ x: Math.round(x * UNITS_A_DEGREE), y: Math.round(y * UNITS_A_DEGREE) }));
    const valid = polygons.flatMap((rings) => clipper.union(rings.map(pathOf), clipper.FillRule.EvenOdd));
    return new Ground(polygons.length > 1 ? clipper.union(valid, clipper.FillRule.NonZero) : valid);
  }

  /** In square degrees, which serve for shares within a zone. */
  get size(): number {
    return clipper.areaPaths(this.paths) / UNITS_A_DEGREE ** 2;
  }

  get polygons(): Rings[] {
    const tree = new clipper.PolyTree64();
    clipper.booleanOpWithPolyTree(clipper.ClipType.Union, this.paths, null, tree, clipper.FillRule.NonZero);
    const within = (node: clipper.PolyPath64): clipper.PolyPath64[] => range(node.count).map((at) => node.child(at));
    const ringOf = ({ polygon }: clipper.PolyPath64): Ring =>
      [...(polygon ?? []), ...(polygon ?? []).slice(0, 1)].map(({ x, y }) => [x / UNITS_A_DEGREE, y / UNITS_A_DEGREE]);
    const polygonsIn = (node: clipper.PolyPath64): Rings[] =>
      within(node).flatMap((outer) => [[outer, ...within(outer)].map(ringOf), ...within(outer).flatMap(polygonsIn)]);
    return polygonsIn(tree);
  }

  within(other: Ground): Ground {
    const near = other.near(this);
    return new Ground(near.length > 0 ? clipper.intersect(this.paths, near, clipper.FillRule.NonZero) : []);
  }

  without(other: Ground): Ground {
    const near = other.near(this);
    return near.length > 0 ? new Ground(clipper.difference(this.paths, near, clipper.FillRule.NonZero)) : this;
  }

  /** The rings that could matter to a smaller piece of ground. */
  private near({ paths }: Ground): clipper.Paths64 {
    this.bounds ??= this.paths.map(boundsOfPath);
    const [bounds, [west, south, east, north]] = [this.bounds, boundsOfPath(paths.flat())];
    return this.paths.filter(
      (_, at) => bounds[at][0] <= east && bounds[at][1] <= north && bounds[at][2] >= west && bounds[at][3] >= south,
    );
  }
}

/** The same ground as valid polygons: a bow tie becomes two triangles. Undefined where it needs no repair. */
export function repaired(geometry: Geometry): Geometry | undefined {
  const polygons = polygonsOf(geometry);
  const coordinates = polygons.length > 0 && new Cover(polygons).crossesItself() ? Ground.of(polygons).polygons : [];
  return coordinates.length > 0 ? { type: 'MultiPolygon', coordinates } : undefined;
}
