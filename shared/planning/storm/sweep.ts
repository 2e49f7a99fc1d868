// When a moving wind field first covers each place. A thousand storms are swept over thousands of zones, so places are
// grouped into cells, and a storm skips the steps in which it cannot yet touch a cell. The skipping changes no answer.
// Only arithmetic and square roots are used: the last bit of Math.sin differs between versions of Node.

import { groupBy, range } from '../../base/arrays.js';
import type { Point } from '../../base/geometry/plane.js';
import type { Advisory, TrackPoint } from '../../model/storm/advisory.js';

export const STEP_MS = 5 * 60_000;
/** The step of winds that never come. */
export const NEVER = 0xffff;

const EARTH_MILES = 3440.065;
const RADIANS = Math.PI / 180;
/** All miles in this folder are nautical. */
export const MILES_PER_DEGREE = EARTH_MILES * RADIANS;
const CELL_DEGREES = 0.1;
/** The furthest that a place can be from the middle of its cell. */
const CELL_MILES = 0.71 * CELL_DEGREES * MILES_PER_DEGREE;

export interface WindField {
  time: number;
  lon: number;
  lat: number;
  /** NE, SE, SW, NW. */
  radii: number[];
}

/** Taylor's series, good to seven digits within a right angle. */
function sine(x: number): number {
  const square = x * x;
  const tail = 1 / 5040 - square * (1 / 362_880 - square * (1 / 39_916_800));
  return x * (1 - square * (1 / 6 - square * (1 / 120 - square * tail)));
}

export const cosineOf = (lat: number): number => sine((90 - Math.abs(lat)) * RADIANS);

/** The short way round, so that a track may cross the date line. */
export function eastward(from: number, to: number): number {
  const east = to - from;
  return east > 180 ? east - 360 : east < -180 ? east + 360 : east;
}

/** The sine of half the angle between two places, squared. `cosines` is the product of those of their latitudes. */
function haversine(east: number, north: number, cosines: number): number {
  const halfEast = sine(east * (RADIANS / 2));
  const halfNorth = sine(north * (RADIANS / 2));
  return halfNorth * halfNorth + cosines * halfEast * halfEast;
}

/** Places that lie close together. */
export class Cell {
  private readonly lons: Float64Array;
  private readonly lats: Float64Array;
  private readonly cosines: Float64Array;
  /** The places that the winds have not reached yet come first. */
  private readonly waiting: Int32Array;
  private readonly reached: Uint16Array;
  private readonly radii = new Float64Array(4);
  /** The haversines of the radii. */
  private readonly rims = new Float64Array(4);

  private constructor(
    /** Positions in the list of all places. */
    readonly places: number[],
    points: readonly Point[],
    private readonly middle: Point,
  ) {
    this.lons = Float64Array.from(places, (place) => points[place][0]);
    this.lats = Float64Array.from(places, (place) => points[place][1]);
    this.cosines = this.lats.map(cosineOf);
    this.waiting = Int32Array.from(places.keys());
    this.reached = new Uint16Array(places.length);
  }

  static allOf(points: readonly Point[]): Cell[] {
    const middleOf = (place: number): Point =>
      points[place].map((degrees) => Math.round(degrees / CELL_DEGREES) * CELL_DEGREES) as Point;
    return [...groupBy(range(points.length), (place) => middleOf(place).join()).values()].map(
      (places) => new Cell(places, points, middleOf(places[0])),
    );
  }

  /** By place, then by storm: the last step before the winds, counted from the storm's first field, or NEVER. */
  sweep(storms: readonly (readonly WindField[])[]): Uint16Array[] {
    const steps = this.places.map(() => new Uint16Array(storms.length));
    for (let storm = 0; storm < storms.length; storm++) {
      this.follow(storms[storm]);
      for (let place = 0; place < steps.length; place++) steps[place][storm] = this.reached[place];
    }
    return steps;
  }

  private follow(storm: readonly WindField[]): void {
    const { radii } = this;
    const middleLon = this.middle[0];
    const middleLat = this.middle[1];
    const middleCosine = cosineOf(middleLat);
    let count = this.places.length;
    let step = 0;
    this.reached.fill(NEVER);

    for (let leg = 0; leg < storm.length && count > 0; leg++) {
      const from = storm[Math.max(0, leg - 1)];
      const to = storm[leg];
      const first = (from.time - storm[0].time) / STEP_MS;
      const last = (to.time - storm[0].time) / STEP_MS;
      const length = last - first || 1;
      const legEast = eastward(from.lon, to.lon);
      const legNorth = to.lat - from.lat;
      let growth = 0;
      for (let at = 0; at < 4; at++) growth = Math.max(growth, to.radii[at] - from.radii[at]);
      const mostMilesAStep = (Math.sqrt(legEast * legEast + legNorth * legNorth) * MILES_PER_DEGREE + growth) / length;

      while (step <= last && count > 0) {
        const part = (step - first) / length;
        const lon = from.lon + part * legEast;
        const lat = from.lat + part * legNorth;
        const cosine = cosineOf(lat);
        const east = eastward(lon, middleLon);
        const north = middleLat - lat;
        const miles = 2 * EARTH_MILES * Math.sqrt(haversine(east, north, cosine * middleCosine));

        // The winds of a quadrant are at least as far off as their rim, and as either of their straight edges.
        let gap = Infinity;
        for (let at = 0; at < 4; at++) {
          radii[at] = from.radii[at] + part * (to.radii[at] - from.radii[at]);
          const edge = Math.max(at < 2 ? -east : east, at === 0 || at === 3 ? -north : north) * MILES_PER_DEGREE;
          gap = Math.min(gap, Math.max(miles - radii[at], edge) - CELL_MILES);
        }
        if (gap <= 0) count = this.cover(lon, lat, cosine, count, Math.max(0, step - 1));
        step = gap > 0 ? Math.min(step + Math.ceil(gap / mostMilesAStep), Math.floor(last) + 1) : step + 1;
      }
    }
  }

  /** Gives `step` to those of the first `count` waiting places that are in the winds, and returns how many still wait. */
  private cover(lon: number, lat: number, cosine: number, count: number, step: number): number {
    const { lons, lats, cosines, waiting, reached, radii, rims } = this;
    for (let at = 0; at < 4; at++) {
      const half = sine(radii[at] * (0.5 / EARTH_MILES));
      rims[at] = half * half;
    }
    for (let at = count - 1; at >= 0; at--) {
      const place = waiting[at];
      const east = eastward(lon, lons[place]);
      const north = lats[place] - lat;
      const rim = rims[east >= 0 ? (north >= 0 ? 0 : 1) : north >= 0 ? 3 : 2];
      if (rim > 0 && haversine(east, north, cosine * cosines[place]) <= rim) {
        reached[place] = step;
        waiting[at] = waiting[--count];
        waiting[count] = place;
      }
    }
    return count;
  }
}

/** The track for as long as its radii are known. Those missing before later ones are interpolated. */
export function knownFields({ track }: Advisory): (TrackPoint & WindField)[] {
  const lastGiven = track.findLastIndex(({ radii }) => radii?.some(Boolean));
  const end = track.findIndex(({ radii }, at) => !radii && at > lastGiven);
  const known = track.filter((point): point is TrackPoint & WindField => point.radii !== null);
  return track.slice(0, end < 0 ? undefined : end).map((point) => {
    const to = known.find(({ time }) => time >= point.time) as WindField;
    const from = known.findLast(({ time }) => time <= point.time) ?? to;
    const part = from === to ? 0 : (point.time - from.time) / (to.time - from.time);
    return { ...point, radii: from.radii.map((radius, quadrant) => radius + part * (to.radii[quadrant] - radius)) };
  });
}

/** When 34-knot winds first reach each point, rounded down to five minutes; null if the known radii never do. */
export function windOnsets(advisory: Advisory, points: readonly Point[]): (number | null)[] {
  return onsetsUnder(knownFields(advisory), points);
}

export function onsetsUnder(storm: readonly WindField[], points: readonly Point[]): (number | null)[] {
  const onsets = new Array<number | null>(points.length);
  for (const cell of Cell.allOf(points)) {
    for (const [at, [step]] of cell.sweep([storm]).entries())
      onsets[cell.places[at]] = step === NEVER ? null : storm[0].time + step * STEP_MS;
  }
  return onsets;
}
