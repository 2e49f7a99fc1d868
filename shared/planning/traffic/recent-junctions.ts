import type { Signposts } from './signposts.js';

/** A driver remembers this many junctions. With a quarter as many, one in eight still went round in a county's jam. */
const REMEMBERED = 128;

/** A thread runs one drive at a time. Each takes over the last one's memory, which is quicker than new. */
let room = new ArrayBuffer(0);

/** The junctions that each platoon has lately passed, so that it need not drive in circles. */
export class RecentJunctions {
  /** Each platoon has a ring of `size` junctions, a power of two, in `rings`, and a count of those that it has put there. */
  private readonly size: number;
  private readonly rings: Uint16Array | Int32Array;
  private readonly counts: Int32Array;
  /** By junction: the last call of `leadsBack` whose platoon had passed it. */
  private readonly passedIn: Int32Array;
  private calls = 0;

  /** `after` gives the junction at the end of each arc. */
  constructor(
    platoons: number,
    junctions: number,
    private readonly after: Int32Array,
  ) {
    this.size = Math.min(REMEMBERED, 2 ** Math.ceil(Math.log2(junctions)));
    const Rings = junctions <= 2 ** 16 ? Uint16Array : Int32Array;
    const bytes = platoons * this.size * Rings.BYTES_PER_ELEMENT;
    if (room.byteLength < bytes) room = new ArrayBuffer(bytes);
    this.rings = new Rings(room, 0, platoons * this.size);
    this.counts = new Int32Array(platoons);
    this.passedIn = new Int32Array(junctions);
  }

  add(platoon: number, junction: number): void {
    this.rings[platoon * this.size + (this.counts[platoon]++ & (this.size - 1))] = junction;
  }

  forget(): void {
    this.counts.fill(0);
  }

  /** Whether an arc, and the signposts beyond it, come `here` again or to a junction that the platoon has passed. */
  leadsBack(platoon: number, arc: number, { via, seconds }: Signposts, here: number): boolean {
    const { rings, passedIn, after } = this;
    const call = ++this.calls;
    const first = platoon * this.size;
    const end = first + Math.min(this.size, this.counts[platoon]);
    // Turning on the spot is the commonest way back, and the cheapest to see.
    if (end > first && after[arc] === rings[first + ((this.counts[platoon] - 1) & (this.size - 1))]) return true;
    // Signposts lead ever nearer to the goal, so they can only meet the junctions between these two distances from it.
    const farthest = seconds[after[arc]];
    let nearest = seconds[here];
    passedIn[here] = call;
    for (let at = first; at < end; at++) {
      const distance = seconds[rings[at]];
      if (distance > farthest) continue;
      passedIn[rings[at]] = call;
      if (distance < nearest) nearest = distance;
    }
    for (let ahead = arc; ahead >= 0 && seconds[after[ahead]] >= nearest; ahead = via[after[ahead]])
      if (passedIn[after[ahead]] === call) return true;
    return false;
  }
}
