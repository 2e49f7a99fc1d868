import { sum } from '../../../base/arrays.js';
import { boundsOf } from '../../../base/geometry/polygons.js';
import { type ReportData, unpack, type XY } from '../data.js';

export function pathOf(lines: Iterable<readonly XY[]>): Path2D {
  const path = new Path2D();
  for (const line of lines) for (const [at, [x, y]] of line.entries()) path[at === 0 ? 'moveTo' : 'lineTo'](x, y);
  return path;
}

export const placesOf = (all: readonly { at: XY }[]): XY[] => all.map(({ at }) => at);

export function lengthOf([x0, y0]: XY, [x1, y1]: XY): number {
  return Math.hypot(x1 - x0, y1 - y0);
}

/** The last share of a line. */
export function endOf(line: readonly XY[], share: number): XY[] {
  const lengths = line.slice(1).map((point, at) => lengthOf(line[at], point));
  let wanted = share * sum(lengths);
  let at = lengths.length - 1;
  for (; at > 0 && lengths[at] < wanted; at--) wanted -= lengths[at];
  const part = Math.min(1, wanted / (lengths[at] || 1));
  const [from, to] = [line[at], line[at + 1]];
  return [[to[0] + part * (from[0] - to[0]), to[1] + part * (from[1] - to[1])], ...line.slice(at + 1)];
}

/** Opposite corners of a box that holds the points, with a margin in meters. */
function cornersOf(points: XY[], margin = 50): XY[] {
  const [west, south, east, north] = boundsOf(points);
  return [
    [west - margin, south - margin],
    [east + margin, north + margin],
  ];
}

/** The page's shapes, unpacked once for all its maps. */
export class Atlas {
  readonly rings: XY[][][];
  readonly zones: Path2D[];
  readonly streets: XY[][];
  /** Opposite corners of the zones, of those with the shelters, and of those with the storm's track. */
  readonly homes: XY[];
  readonly region: XY[];
  readonly withStorm: XY[];
  private readonly reversed: XY[][] = [];

  constructor(readonly data: ReportData) {
    this.rings = data.zones.map(({ rings }) => rings.map(unpack));
    this.zones = this.rings.map(pathOf);
    this.streets = data.streets.map(unpack);
    this.homes = cornersOf([...this.rings.flat(2), ...placesOf(data.zones)]);
    this.region = cornersOf([...this.homes, ...placesOf(data.shelters)]);
    const last = data.periods[data.periods.length - 1].end;
    const track = data.storm?.track.filter((_, at, all) => at < 2 || all[at - 1].time <= last) ?? [];
    const winds = track.flatMap(({ at, radii }) => cornersOf([at], Math.max(0, ...(radii ?? []))));
    this.withStorm = cornersOf([...this.region, ...winds]);
  }

  /** In the direction of travel. */
  readonly lineOf = (arc: number): XY[] => {
    if (arc % 2 === 0) return this.streets[arc >> 1];
    this.reversed[arc >> 1] ??= this.streets[arc >> 1].toReversed();
    return this.reversed[arc >> 1];
  };
}
