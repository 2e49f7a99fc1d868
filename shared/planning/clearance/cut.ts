// A floor on the clearance time. Whatever the timing and the routes, the cars inside any set of nodes must leave it by
// the roads across its edge. A maximum flow finds the set for which that takes longest.

import { range, sum, sumOf } from '../../base/arrays.js';

export interface Road {
  from: number;
  to: number;
  carsAnHour: number;
}

/**
 * Dinic's maximum flow, with levels counted from the places, so that every node with cars sends some in every phase.
 * Road r is edge 2r, and its way back is 2r + 1. The flow is kept as the hours grow.
 */
class Drain {
  /** A node's edges are a list: its first, and then each one's next, until -1. */
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly to: Int32Array;
  private readonly room: Float64Array;
  /** By node: the cars there that have found no place yet. A negative number counts its free places. */
  private readonly excess: Float64Array;

  constructor(
    private readonly roads: readonly Road[],
    excess: readonly number[],
    private readonly tolerance: number,
  ) {
    this.excess = Float64Array.from(excess);
    this.first = new Int32Array(excess.length).fill(-1);
    this.next = new Int32Array(2 * roads.length);
    this.to = this.next.map((_, edge) => (edge & 1 ? roads[edge >> 1].from : roads[edge >> 1].to));
    this.room = new Float64Array(2 * roads.length);
    for (let edge = 0; edge < this.to.length; edge++) {
      this.next[edge] = this.first[this.to[edge ^ 1]];
      this.first[this.to[edge ^ 1]] = edge;
    }
  }

  /** Gives the roads so many more hours, and marks with 1 the nodes that the cars still without a place can reach. */
  cutAfter(hours: number): Uint8Array {
    const { excess, tolerance } = this;
    for (const [at, { carsAnHour }] of this.roads.entries()) this.room[2 * at] += carsAnHour * hours;
    const starts = range(excess.length).filter((node) => excess[node] > tolerance);
    const ends = range(excess.length).filter((node) => excess[node] < -tolerance);
    for (;;) {
      const withRoom = ends.filter((node) => excess[node] < -tolerance);
      const level = this.levelsFrom(withRoom, 1);
      const waiting = starts.filter((node) => excess[node] > tolerance);
      if (waiting.every((node) => level[node] < 0))
        return Uint8Array.from(this.levelsFrom(waiting, 0), (depth) => +(depth >= 0));
      const tried = this.first.slice();
      for (const node of waiting) this.send(node, level, tried);
    }
  }

  /** By node: its distance from the nearest root, or with `against` to it, in edges that have room. -1 is no way. */
  private levelsFrom(roots: readonly number[], against: 0 | 1): Int32Array {
    const { first, next, to, room, tolerance } = this;
    const level = new Int32Array(first.length).fill(-1);
    const queue = new Int32Array(first.length);
    queue.set(roots);
    for (const root of roots) level[root] = 0;
    for (let at = 0, end = roots.length; at < end; at++) {
      const node = queue[at];
      for (let edge = first[node]; edge >= 0; edge = next[edge]) {
        if (level[to[edge]] >= 0 || room[edge ^ against] <= tolerance) continue;
        level[to[edge]] = level[node] + 1;
        queue[end++] = to[edge];
      }
    }
    return level;
  }

  private send(start: number, level: Int32Array, tried: Int32Array): void {
    const { next, to, room, excess, tolerance } = this;
    const path: number[] = [];
    while (level[start] > 0 && excess[start] > tolerance) {
      const node = path.length > 0 ? to[path[path.length - 1]] : start;
      const edge = tried[node];
      if (excess[node] < -tolerance) {
        const flow = path.reduce((least, step) => Math.min(least, room[step]), Math.min(excess[start], -excess[node]));
        for (const step of path) {
          room[step] -= flow;
          room[step ^ 1] += flow;
        }
        excess[start] -= flow;
        excess[node] += flow;
        path.length = 0;
      } else if (edge < 0 || level[node] === 0) {
        const last = path.pop();
        if (last === undefined) return;
        tried[to[last ^ 1]] = next[last];
      } else if (room[edge] > tolerance && level[to[edge]] === level[node] - 1) path.push(edge);
      else tried[node] = next[edge];
    }
  }
}

/**
 * `cars` start at each node, and `places` is how many may end there. Gives the hours, which are Infinity if some
 * cannot get out at all, and the positions of the roads that prove it.
 */
export function clearanceFloor(
  roads: readonly Road[],
  cars: readonly number[],
  places: readonly number[],
): { hours: number; cut: number[] } {
  const tolerance = 1e-9 * (1 + sum(cars));
  const excess = cars.map((count, node) => count - places[node]);
  const drain = new Drain(roads, excess, tolerance);
  // Newton's method: each cut that cannot be crossed in the hours so far gives the next guess.
  for (let floor = { hours: 0, cut: [] as number[] }, more = 0; ; ) {
    const inside = drain.cutAfter(more);
    const trapped = sumOf(excess, (count, node) => (inside[node] ? count : 0));
    const cut = roads.flatMap(({ from, to }, at) => (inside[from] && !inside[to] ? [at] : []));
    const hours = trapped > 1e3 * tolerance ? trapped / sumOf(cut, (at) => roads[at].carsAnHour) : 0;
    if (!(hours > floor.hours * (1 + 1e-6))) return floor;
    more = hours - floor.hours;
    floor = { hours, cut };
    if (hours === Infinity) return floor;
  }
}
