// The search for the quickest ways to a goal, backward from it. A jam needs hundreds of these, so junctions wait in
// buckets of a few seconds instead of a heap, and one that is bettered within its bucket is simply taken again.

import { range } from '../../base/arrays.js';
import type { Edges } from '../../model/network/junctions.js';
import { ANY_EXIT } from './drive.js';
import type { RoadMap } from './road-map.js';

/** In place of an arc. Any other negative number is -1 - a shelter. */
export const NO_WAY = -(2 ** 30);

const BUCKET_SECONDS = 8;
const BUCKETS = 4096;
/** The buckets are a ring, which no one road may go around. */
const LONGEST_ROAD_SECONDS = (BUCKETS - 2) * BUCKET_SECONDS;
const NONE = -1;

/** By junction: the way on to a goal. */
export class Signposts {
  /** The next arc, or at the goal -1 - its shelter, or NO_WAY where the search did not come. */
  via: Int32Array;
  readonly seconds: Float32Array;
  /** Whether the search came everywhere that it could. */
  isWhole = false;

  constructor(junctions: number) {
    this.via = new Int32Array(junctions);
    this.seconds = new Float32Array(junctions);
  }
}

/** Where a search begins: a junction, what its signpost says, and its seconds. */
export type Root = readonly [junction: number, via: number, seconds: number];

/** How long a driver takes each road to be, by arc: `seconds` + `heed` × `delay`. A closed one has Infinity. */
export interface View {
  seconds: Float32Array;
  delay: Float64Array;
  heed: number;
}

export class Search {
  private readonly head = new Int32Array(BUCKETS);
  /** Entries of the buckets, in pairs: a junction, and the next entry. */
  private entries: Int32Array;
  private readonly isWaiting: Uint8Array;

  constructor(private readonly inward: Edges) {
    this.entries = new Int32Array(4 * (inward.first.length + inward.arc.length));
    this.isWaiting = new Uint8Array(inward.first.length);
  }

  /** Stops when the wanted junctions have their quickest ways. Every other that it has reached has some way. */
  grow(posts: Signposts, roots: readonly Root[], view: View, wanted: readonly number[]): void {
    const { head, isWaiting } = this;
    const { first, arc: arcs, other: others } = this.inward;
    const { via, seconds } = posts;
    const { seconds: freeFlow, delay, heed } = view;
    let { entries } = this;
    via.fill(NO_WAY);
    seconds.fill(Infinity);
    head.fill(NONE);
    let [used, taken, found] = [0, 0, 0];
    for (const [junction, sign, own] of roots) {
      if (own >= seconds[junction]) continue;
      const bucket = Math.floor(own / BUCKET_SECONDS) % BUCKETS;
      [via[junction], seconds[junction], isWaiting[junction]] = [sign, own, 1];
      [entries[used], entries[used + 1], head[bucket]] = [junction, head[bucket], used];
      used += 2;
    }
    for (let step = 0; taken < used; step++) {
      const bucket = step & (BUCKETS - 1);
      if (head[bucket] === NONE) continue;
      while (found < wanted.length && seconds[wanted[found]] < step * BUCKET_SECONDS) found++;
      if (found === wanted.length) break;
      for (let entry = head[bucket]; entry !== NONE; entry = head[bucket]) {
        const junction = entries[entry];
        head[bucket] = entries[entry + 1];
        taken += 2;
        if (isWaiting[junction] === 0) continue;
        isWaiting[junction] = 0;
        const here = seconds[junction];
        const end = first[junction + 1];
        if (used + 2 * (end - first[junction]) > entries.length) entries = this.enlarge();
        for (let edge = first[junction]; edge < end; edge++) {
          const other = others[edge];
          if (seconds[other] <= here) continue;
          const arc = arcs[edge];
          let cost = freeFlow[arc] + heed * delay[arc];
          if (cost > LONGEST_ROAD_SECONDS && cost < Infinity) cost = LONGEST_ROAD_SECONDS;
          const total = Math.fround(here + cost);
          if (total >= seconds[other]) continue;
          seconds[other] = total;
          via[other] = arc;
          isWaiting[other] = 1;
          const later = ((total / BUCKET_SECONDS) | 0) & (BUCKETS - 1);
          entries[used] = other;
          entries[used + 1] = head[later];
          head[later] = used;
          used += 2;
        }
      }
    }
    posts.isWhole = taken === used;
  }

  private enlarge(): Int32Array {
    const larger = new Int32Array(2 * this.entries.length);
    larger.set(this.entries);
    this.entries = larger;
    return larger;
  }
}

/** In place of a shelter, for those who can no longer reach their own goal. */
export const [EVERY_EXIT, ANY_SHELTER] = [-2, -3];

/** Where the search for the ways to a goal begins. */
export function rootsOf(map: RoadMap, goal: number, closedShelters: ReadonlySet<number>): Root[] {
  const { exits, unsharedExits, shelters } = map;
  const ends =
    goal >= 0 ? [goal] : goal === ANY_EXIT ? unsharedExits : goal === EVERY_EXIT ? exits : range(shelters.length);
  return ends
    .filter((shelter) => !closedShelters.has(shelter))
    .flatMap((shelter) => shelters[shelter].map((junction): Root => [junction, -1 - shelter, 0]));
}
