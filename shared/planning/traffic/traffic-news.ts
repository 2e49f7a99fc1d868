import type { Queues } from './queues.js';

/**
 * How long drivers take to believe a change of delay, and over how long they judge a queue's pace. With no memory,
 * all would swing from road to road together.
 */
const MEMORY_SECONDS = { delay: 1200, pace: 900 };
/** While no road has a longer delay, nobody looks for another way. */
const NEWSWORTHY_SECONDS = 20;

/** What drivers hear of the traffic: how long each queue would take, at the pace at which it has lately moved. */
export class TrafficNews {
  /** The queues that have a delay. */
  private delayed: number[] = [];
  /** By queue: the cars that had left it by the last news, and the recent seconds that it stood and cars that it passed. */
  private readonly passed: Float64Array;
  private readonly stood: Float64Array;
  private readonly moved: Float64Array;
  private readonly isJammed: Uint8Array;
  private heardAt = 0;

  constructor(
    private readonly queues: Queues,
    private readonly freeFlow: Float64Array,
    private readonly platoonCars: number,
  ) {
    const { length } = queues.load;
    [this.passed, this.stood, this.moved] = [0, 0, 0].map(() => new Float64Array(length));
    this.isJammed = new Uint8Array(length);
  }

  /** Sets the queues' `delay`, and says if there is any. A road that background traffic fills has `periodSeconds`. */
  refresh(now: number, periodSeconds: number): boolean {
    const { queues, passed, stood, moved, isJammed, platoonCars } = this;
    const { load, rate, arcs, delay } = queues;
    const elapsed = now - this.heardAt;
    const memory = MEMORY_SECONDS.pace / (MEMORY_SECONDS.pace + elapsed);
    const kept = MEMORY_SECONDS.delay / (MEMORY_SECONDS.delay + elapsed);
    this.heardAt = now;
    const heard = this.delayed.filter((queue) => load[queue] === 0);
    for (const queue of queues.inUse()) heard.push(queue);
    this.delayed = [];
    let longest = 0;
    for (const queue of heard) {
      const arc = queue < arcs ? queue : queue - arcs;
      const waited = queues.waited(queue, now);
      // A queue that a full road ahead holds back moves far below its own capacity.
      const hasStood = waited > 0 && isJammed[queue] === 1;
      moved[queue] = hasStood ? memory * moved[queue] + queues.passed[queue] - passed[queue] : 0;
      stood[queue] = hasStood ? memory * stood[queue] + elapsed : 0;
      isJammed[queue] = waited > 0 ? 1 : 0;
      const pace = stood[queue] / Math.max(moved[queue], platoonCars);
      passed[queue] = queues.passed[queue];
      const atCapacity = rate[arc] > 0 ? (load[queue] - 2 * platoonCars) / rate[arc] : 0;
      const toEmpty = Math.max(atCapacity, load[queue] * pace) - (queue < arcs ? this.freeFlow[arc] : 0);
      const seen = Math.max(0, toEmpty, hasStood ? 0 : waited);
      const mixed = kept * delay[queue] + (1 - kept) * seen;
      delay[queue] = mixed < 1 && waited === 0 ? 0 : mixed;
      if (queue < arcs && rate[arc] === 0) delay[arc] = periodSeconds;
      if (delay[queue] > 0) this.delayed.push(queue);
      if (queue < arcs) longest = Math.max(longest, delay[queue]);
    }
    for (const arc of queues.full) {
      if (delay[arc] === 0) this.delayed.push(arc);
      delay[arc] = longest = periodSeconds;
    }
    return longest > NEWSWORTHY_SECONDS;
  }
}
