// Finds the arcs that pass a point, and those that a drawn line follows.

import Flatbush from 'flatbush';
import type { Position } from 'geojson';
import { groupBy, maxBy, meanOf, range } from '../../base/arrays.js';
import type { Plane, Point } from '../../base/geometry/plane.js';
import { boundsOf } from '../../base/geometry/polygons.js';
import { arcLines } from '../../model/network/link-lines.js';
import { headOf, type Network, planeOf, tailOf } from '../../model/network/network.js';
import { allArcs } from '../roads/roads.js';

/** An arc where it passes nearest to a point. */
export interface Passing {
  arc: number;
  meters: number;
  /** East and north, of length 1. */
  heading: Point;
}

export interface Followed {
  /** Each arc, with the meters of the line that follow it and how far off they lie on average. */
  arcs: { arc: number; along: number; off: number }[];
  /** The share of the line that follows any. */
  share: number;
  /** For each step along the line. Lower is better. */
  cost: number;
}

const STEP_METERS = 15;
const MOST_STEPS = 20_000;
/** The cosine of the widest angle between a line and a road that it follows. */
const LEAST_ALIGNMENT = 0.7;
/** Costs are in meters off the road, for one step. Leaving a road for one that it does not meet is dear. */
const [TURN_COST, JUMP_COST, SKEW_COST] = [5, 150, 40];
const OFF_ROAD = -1;

export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];

export function unit([x0, y0]: Point, [x1, y1]: Point): Point {
  const length = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2) || 1;
  return [(x1 - x0) / length, (y1 - y0) / length];
}

export class RoadIndex {
  readonly plane: Plane;
  private readonly tree: Flatbush;
  private readonly segments: { arc: number; from: Point; to: Point }[] = [];
  private readonly lengths = new Map<number, number>();

  constructor(
    readonly network: Network,
    wkts: readonly string[],
  ) {
    this.plane = planeOf(network);
    const lineOf = arcLines(network, wkts);
    for (const arc of allArcs(network)) {
      const line = lineOf(arc).map((point) => this.plane.toMeters(point));
      for (const [at, to] of line.slice(1).entries()) {
        this.segments.push({ arc, from: line[at], to });
        this.lengths.set(arc, this.metersOf(arc) + Math.hypot(to[0] - line[at][0], to[1] - line[at][1]));
      }
    }
    this.tree = new Flatbush(this.segments.length);
    for (const { from, to } of this.segments) this.tree.add(...boundsOf([from, to]));
    this.tree.finish();
  }

  /** As drawn. */
  metersOf(arc: number): number {
    return this.lengths.get(arc) ?? 0;
  }

  /** Within the network's bounds, or nearly. */
  covers(point: Position, margin = 1000): boolean {
    const [[x, y], { minX, minY, maxX, maxY }] = [this.plane.toMeters(point), this.tree];
    return x > minX - margin && x < maxX + margin && y > minY - margin && y < maxY + margin;
  }

  /** The nearest first. With `heading`, only those that run that way. */
  passing([x, y]: Point, reach: number, heading?: Point): Passing[] {
    const all = this.tree.search(x - reach, y - reach, x + reach, y + reach).flatMap((at): Passing[] => {
      const { arc, from, to } = this.segments[at];
      const own = unit(from, to);
      const metersAlong = (point: Point): number => dot(own, [point[0] - from[0], point[1] - from[1]]);
      const along = Math.min(metersAlong(to), Math.max(0, metersAlong([x, y])));
      const meters = Math.hypot(from[0] + along * own[0] - x, from[1] + along * own[1] - y);
      return meters <= reach && (!heading || dot(heading, own) >= LEAST_ALIGNMENT)
        ? [{ arc, meters, heading: own }]
        : [];
    });
    all.sort((a, b) => a.meters - b.meters || a.arc - b.arc);
    return [...groupBy(all, ({ arc }) => arc).values()].map(([nearest]) => nearest);
  }

  /**
   * The likeliest chain of arcs along a line, in the line's direction (Viterbi's algorithm). Taking the nearest arc at each
   * step would hop between a road and the ramps beside it. `costOf` is an arc's extra cost, or Infinity to bar it.
   */
  follow(line: readonly Position[], reach: number, costOf: (arc: number) => number): Followed {
    interface State {
      arc: number;
      meters: number;
      cost: number;
      before?: State;
    }
    const { network } = this;
    const moveCost = (from: number, to: number): number => {
      if (from === to) return 0;
      if (from === OFF_ROAD || to === OFF_ROAD) return JUMP_COST / 2;
      return headOf(network, from) === tailOf(network, to) ? TURN_COST : JUMP_COST;
    };
    const { steps, length } = this.stepsAlong(line);
    let states: State[] = [];
    for (const { point, heading } of steps) {
      const choices = this.passing(point, reach, heading).map(({ arc, meters, heading: own }) => ({
        arc,
        meters,
        cost: meters + SKEW_COST * (1 - dot(heading, own)) + costOf(arc),
      }));
      const earlier = states;
      states = [...choices, { arc: OFF_ROAD, meters: 0, cost: reach + 10 }]
        .map((choice) => {
          if (earlier.length === 0) return choice;
          const costFrom = ({ arc, cost }: State): number => cost + moveCost(arc, choice.arc);
          const before = maxBy(earlier, (state) => -costFrom(state));
          return { ...choice, cost: choice.cost + costFrom(before), before };
        })
        .filter(({ cost }) => cost < Infinity);
    }
    if (steps.length === 0) return { arcs: [], share: 0, cost: Infinity };

    const last = maxBy(states, ({ cost }) => -cost);
    const onRoad: State[] = [];
    for (let state: State | undefined = last; state; state = state.before)
      if (state.arc !== OFF_ROAD) onRoad.push(state);
    const arcs = [...groupBy(onRoad.reverse(), ({ arc }) => arc)].map(([arc, own]) => ({
      arc,
      along: (own.length * length) / steps.length,
      off: meanOf(own, ({ meters }) => meters),
    }));
    return { arcs, share: onRoad.length / steps.length, cost: last.cost / steps.length };
  }

  /** Evenly spaced, and none at the very ends, where a line meets the next road. */
  private stepsAlong(line: readonly Position[]): { steps: { point: Point; heading: Point }[]; length: number } {
    const points = line.map((point) => this.plane.toMeters(point));
    const reached = [0];
    for (let at = 1; at < line.length; at++)
      reached.push(reached[at - 1] + this.plane.distance(line[at - 1], line[at]));
    const length = reached[reached.length - 1];
    const count = length > 0 ? Math.min(MOST_STEPS, Math.max(3, Math.round(length / STEP_METERS))) : 0;
    let at = 1;
    const steps = range(count).map((step) => {
      const meters = ((step + 0.5) * length) / count;
      while (reached[at] < meters) at++;
      const [from, heading, on] = [points[at - 1], unit(points[at - 1], points[at]), meters - reached[at - 1]];
      return { point: [from[0] + on * heading[0], from[1] + on * heading[1]] as Point, heading };
    });
    return { steps, length };
  }
}
