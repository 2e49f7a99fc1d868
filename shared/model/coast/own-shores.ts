import { Plane, type Point } from '../../base/geometry/plane.js';
import { coast, type Spot } from './coast.js';

/** Surge has gone about this far over Louisiana's marshes. A place farther inland has no coast. */
export const REACH_METERS = 50_000;
/** A shore that is hardly farther than the nearest counts too, since the line is coarse. */
const SLACK_METERS = 2500;

/** A replay asks about the same zones at every advisory. */
const known = new WeakMap<Point, { spots: Spot[]; meters: number }>();

/** The spots whose surge would reach a place, and the distance to the nearest. */
export function ownShores(point: Point): { spots: Spot[]; meters: number } {
  const found = known.get(point);
  if (found) return found;
  const plane = Plane.at(point[1]);
  const near = coast().spots.filter((spot) => Math.abs(spot.point[1] - point[1]) < 0.5);
  const distances = near.map((spot) => plane.distance(point, spot.point));
  const meters = Math.min(...distances);
  const spots = meters > REACH_METERS ? [] : near.filter((_, at) => distances[at] <= meters + SLACK_METERS);
  known.set(point, { spots, meters });
  return { spots, meters };
}
