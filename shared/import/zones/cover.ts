// What a set of polygons covers, measured along scan lines, which is quick even for hundreds of thousands of vertices.

import Flatbush from 'flatbush';
import type { Position } from 'geojson';
import { groupBy, range, sumOf } from '../../base/arrays.js';
import { boundsOf, crossingsAt, type Rings, turn } from '../../base/geometry/polygons.js';

const SCAN_LINES = 200;

type Stretch = [west: number, east: number];

function stretchesOf(crossings: readonly number[]): Stretch[] {
  return range(crossings.length >> 1).map((pair) => [crossings[2 * pair], crossings[2 * pair + 1]]);
}

export class Cover {
  private readonly edges: { polygon: number; a: Position; b: Position }[];
  private readonly tree: Flatbush;

  /** There must be at least one polygon. */
  constructor(polygons: readonly Rings[]) {
    this.edges = polygons.flatMap((rings, polygon) =>
      rings.flatMap((ring) => ring.map((a, at) => ({ polygon, a, b: ring[(at + 1) % ring.length] }))),
    );
    this.tree = new Flatbush(this.edges.length);
    for (const { a, b } of this.edges) this.tree.add(...boundsOf([a, b]));
    this.tree.finish();
  }

  contains([x, y]: Position): boolean {
    return this.insideAt(y).some(([west, east]) => west <= x && x <= east);
  }

  /** False only where a zone is surely clear of it. */
  isNear(zone: readonly Rings[]): boolean {
    return this.tree.search(...boundsOf(zone.flat(2))).length > 0 || this.contains(zone[0][0][0]);
  }

  shareOf(zone: readonly Rings[]): number {
    const [, south, , north] = boundsOf(zone.flat(2));
    let [whole, inside] = [0, 0];
    for (let line = 0.5; line < SCAN_LINES; line++) {
      const y = south + ((north - south) * line) / SCAN_LINES;
      const covered = this.insideAt(y);
      for (const [west, east] of zone.flatMap((rings) => stretchesOf(crossingsAt(rings, y)))) {
        whole += east - west;
        inside += sumOf(covered, ([from, to]) => Math.max(0, Math.min(east, to) - Math.max(west, from)));
      }
    }
    return whole > 0 ? inside / whole : Number(this.contains(zone[0][0][0]));
  }

  crossesItself(): boolean {
    return this.edges.some(({ a, b }) =>
      this.tree.search(...boundsOf([a, b])).some((other) => {
        const { a: c, b: d } = this.edges[other];
        return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
      }),
    );
  }

  /** Polygons that overlap count once. */
  private insideAt(y: number): Stretch[] {
    const crossed = this.tree
      .search(-Infinity, y, Infinity, y)
      .map((edge) => this.edges[edge])
      .filter(({ a, b }) => a[1] > y !== b[1] > y);
    const stretches = [...groupBy(crossed, ({ polygon }) => polygon).values()].flatMap((own) =>
      stretchesOf(own.map(({ a, b }) => a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])).sort((a, b) => a - b)),
    );
    const merged: Stretch[] = [];
    for (const stretch of stretches.sort((a, b) => a[0] - b[0])) {
      const last = merged.at(-1);
      if (last && stretch[0] <= last[1]) last[1] = Math.max(last[1], stretch[1]);
      else merged.push(stretch);
    }
    return merged;
  }
}
