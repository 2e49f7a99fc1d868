// How a piece of coast lies to the sea, worked out from the line of the coast alone.

import { groupBy, meanOf } from '../../base/arrays.js';
import { Plane, type Point } from '../../base/geometry/plane.js';
import { coast, metersBetween, nearestSpot, type Spot } from '../../model/coast/coast.js';
import { ownShores } from '../../model/coast/own-shores.js';
import type { SurgeSettings } from '../../model/settings/storm.js';
import { namedShores } from '../../model/storm/surge.js';

export interface Exposure {
  point: Point;
  /** A unit vector, east and north. Null where the sea may come from any side. */
  seaward: Point | null;
  /** Above 0 in a bight, where the shelf is wide and water piles up. Below 0 on a cape or an island. */
  bight: number;
}

/** The coast is taken this far each way, to find the way that it faces and how it curves. Its spots are a kilometre apart. */
const KILOMETERS = { facing: 100, curve: 250 };
const MOST_BIGHT = 0.2;
/** The Center's ranges cover far longer stretches, so one spot stands for its neighbours. */
const APART_METERS = 25_000;
const CELLS_A_DEGREE = 20;

/** A bay or river lies as the nearest open coast does. */
function exposureOf({ point }: Spot): Exposure {
  const outer = coast().spots.filter(({ shore }) => shore.kind !== 'water');
  const { shore, index, point: origin } = nearestSpot(point, outer);
  if (shore.kind === 'island') return { point, seaward: null, bight: -MOST_BIGHT };

  const plane = Plane.at(origin[1]);
  const within = (kilometers: number): Point[] =>
    shore.spots
      .slice(Math.max(0, index - kilometers), index + kilometers + 1)
      .map((spot) => plane.toMeters([spot.point[0] - origin[0], spot.point[1] - origin[1]]));
  const ahead = (kilometers: number, side: Point): number =>
    meanOf(within(kilometers), ([x, y]) => x * side[0] + y * side[1]) / (1000 * kilometers);
  // The line runs from Mexico to Canada, with the sea on its right.
  const stretch = within(KILOMETERS.facing);
  const [east, north] = [0, 1].map((axis) => stretch[stretch.length - 1][axis] - stretch[0][axis]);
  const length = Math.sqrt(east * east + north * north);
  const seaward: Point = [north / length, -east / length];
  return { point, seaward, bight: Math.max(-MOST_BIGHT, Math.min(MOST_BIGHT, ahead(KILOMETERS.curve, seaward))) };
}

function exposuresOf(spots: readonly Spot[]): Exposure[] {
  const kept: Spot[] = [];
  for (const spot of spots)
    if (kept.every(({ point }) => metersBetween(point, spot.point) > APART_METERS)) kept.push(spot);
  return kept.map(exposureOf);
}

/** Empty for a place that is far from every shore on Stormcall's map. */
export function placeExposures(point: Point): Exposure[] {
  return exposuresOf(ownShores(point).spots);
}

/** One point stands for each cell of a twentieth of a degree. */
export function thinned(points: readonly Point[]): Point[] {
  const cells = groupBy(points, (point) => point.map((degrees) => Math.round(degrees * CELLS_A_DEGREE)).join());
  return [...cells.values()].map(([point]) => point);
}

/** Of the shores that a scenario names, and those nearest to its zones. With neither, the sea is taken to be all around. */
export function countyExposures(points: readonly Point[], settings?: SurgeSettings): Exposure[] {
  const named = settings ? namedShores(settings).flat() : [];
  const nearest = settings?.only && named.length > 0 ? [] : thinned(points).flatMap((point) => ownShores(point).spots);
  const exposures = exposuresOf([...named, ...nearest]);
  return exposures.length > 0 ? exposures : [{ point: points[0], seaward: null, bight: 0 }];
}
