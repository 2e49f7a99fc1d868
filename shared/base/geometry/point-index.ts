import Flatbush from 'flatbush';
import type { Plane, Point } from './plane.js';

/** Finds the points nearest to a place, by their position in the list that it was given. */
export class PointIndex {
  /** Flatbush refuses an empty list. */
  private readonly tree?: Flatbush;

  constructor(
    private readonly points: readonly Point[],
    private readonly plane: Plane,
  ) {
    if (points.length === 0) return;
    this.tree = new Flatbush(points.length);
    for (const point of points) this.tree.add(...plane.toMeters(point));
    this.tree.finish();
  }

  static of(items: readonly { point: Point }[], plane: Plane): PointIndex {
    const points = items.map(({ point }) => point);
    return new PointIndex(points, plane);
  }

  nearest(point: Point, allowed?: (index: number) => boolean): { index: number; meters: number } | undefined {
    const [index] = this.tree?.neighbors(...this.plane.toMeters(point), 1, Infinity, allowed) ?? [];
    return index === undefined ? undefined : { index, meters: this.plane.distance(point, this.points[index]) };
  }

  /** The nearest first. */
  within(point: Point, meters: number, most = Infinity): number[] {
    return this.tree?.neighbors(...this.plane.toMeters(point), most, meters) ?? [];
  }
}
