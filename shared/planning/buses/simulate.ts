import { filled } from '../../base/arrays.js';
import type { BusTally } from '../../model/plan/bus-plan.js';
import type { Arrivals, Operation, Trip } from './operation.js';

export interface Replication extends BusTally {
  carried: number;
  /** By the period in which they boarded. */
  carriedByPeriod: number[];
  carriedByPickup: number[];
  carriedByTrip: Float64Array;
  /** By shelter, then by period. */
  shelterArrivals: number[][];
}

/** Is told of every rider once. Boardings come in the order of their minutes. */
export interface Witness {
  boarded(pickup: number, came: number, minute: number, people: number, trip: Trip): void;
  /** Turned away or gave up at that minute, or was still in line at the last one. */
  leftBehind(pickup: number, minute: number, people: number): void;
}

/** The line at one pickup. In each minute the impatient leave, then newcomers join or turn away, then buses load. */
class Queue {
  balked = 0;
  reneged = 0;
  came = 0;
  private length = 0;
  /** Those still in line, by the minute in which they came. It wraps around, since nobody waits longer than it is. */
  private readonly since: Float64Array;
  private readonly wrap: number;
  private oldest = 0;
  private nextMinute = 0;

  constructor(
    private readonly pickup: number,
    private readonly arrivals: Uint32Array,
    private readonly parts: Float64Array,
    private readonly rules: { balkAt: number; renegeMinutes: number },
    private readonly witness?: Witness,
  ) {
    this.wrap = -1 >>> Math.clz32(rules.renegeMinutes);
    this.since = new Float64Array(this.wrap + 1);
  }

  runThrough(last: number): void {
    const { since, wrap, arrivals, parts } = this;
    const { balkAt, renegeMinutes } = this.rules;
    for (; this.nextMinute <= last; this.nextMinute++) {
      const minute = this.nextMinute;
      const reneging = this.oldest < minute - renegeMinutes ? since[this.oldest++ & wrap] : 0;
      const coming = arrivals[minute] + parts[minute];
      const joining = Math.min(coming, Math.max(0, balkAt - this.length + reneging));
      const balking = coming - joining;
      since[minute & wrap] = joining;
      this.length += joining - reneging;
      this.came += coming;
      this.balked += balking;
      this.reneged += reneging;
      if (balking + reneging > 0) this.witness?.leftBehind(this.pickup, minute, balking + reneging);
    }
  }

  board(minute: number, room: number, trip: Trip): number {
    const { since, wrap } = this;
    this.runThrough(minute);
    let wanted = room;
    while (wanted > 0 && this.oldest <= minute) {
      const taken = Math.min(wanted, since[this.oldest & wrap]);
      if (taken > 0) this.witness?.boarded(this.pickup, this.oldest, minute, taken, trip);
      since[this.oldest & wrap] -= taken;
      wanted -= taken;
      if (wanted > 0) this.oldest++;
    }
    this.length -= room - wanted;
    return room - wanted;
  }

  /** Those still in line at the end. */
  close(last: number): number {
    this.runThrough(last);
    let waiting = 0;
    for (let minute = this.oldest; minute <= last; minute++) waiting += this.since[minute & this.wrap];
    this.witness?.leftBehind(this.pickup, last, waiting);
    return waiting;
  }
}

/** All calls, in flat arrays: those of a minute are from first[minute] up to first[minute + 1]. */
function inOrderOfTime(
  trips: readonly Trip[],
  minutes: number,
): Record<'first' | 'trip' | 'pickup' | 'shelter' | 'arrives', Int32Array> {
  const first = new Int32Array(minutes + 1);
  for (const { calls } of trips) for (const { minute } of calls) first[minute + 1]++;
  for (let minute = 0; minute < minutes; minute++) first[minute + 1] += first[minute];
  const column = (): Int32Array => new Int32Array(first[minutes]);
  const sorted = { first, trip: column(), pickup: column(), shelter: column(), arrives: column() };
  const next = first.slice();
  trips.forEach(({ calls, shelter, arrives }, trip) => {
    for (const { pickup, minute } of calls) {
      const at = next[minute]++;
      sorted.trip[at] = trip;
      sorted.pickup[at] = pickup;
      sorted.shelter[at] = shelter;
      sorted.arrives[at] = arrives;
    }
  });
  return sorted;
}

/** Runs a timetable against each replication's arrivals. Nobody boards without a place at the trip's shelter. */
export function simulate(
  operation: Operation,
  trips: readonly Trip[],
  draws: readonly Arrivals[],
  witnesses: readonly Witness[] = [],
  talliesLines = true,
): Replication[] {
  const { settings, services, minutes } = operation;
  const calls = inOrderOfTime(trips, minutes);

  return draws.map((arrivals, draw) => {
    const aboard = new Float64Array(trips.length);
    const result: Replication = {
      arrivals: 0,
      delivered: 0,
      balked: 0,
      reneged: 0,
      waiting: 0,
      onBoard: 0,
      carried: 0,
      carriedByPeriod: filled(services.length, 0),
      carriedByPickup: filled(arrivals.length, 0),
      carriedByTrip: aboard,
      shelterArrivals: services[0].places.map(() => filled(services.length, 0)),
    };
    const queues = arrivals.map(
      (own, pickup) => new Queue(pickup, own, operation.parts[pickup], settings, witnesses[draw]),
    );
    const taken = new Float64Array(services[0].places.length);
    for (let minute = 0; minute < minutes; minute++) {
      const period = operation.periodAt(minute);
      const { places } = services[period];
      for (let at = calls.first[minute]; at < calls.first[minute + 1]; at++) {
        const trip = calls.trip[at];
        const pickup = calls.pickup[at];
        const shelter = calls.shelter[at];
        const arrives = calls.arrives[at];
        const room = Math.min(settings.seats - aboard[trip], places[shelter] - taken[shelter]);
        const boarding = queues[pickup].board(minute, room, trips[trip]);
        aboard[trip] += boarding;
        taken[shelter] += boarding;
        if (arrives <= minutes) result.delivered += boarding;
        else result.onBoard += boarding;
        result.carriedByPeriod[period] += boarding;
        result.carriedByPickup[pickup] += boarding;
        result.shelterArrivals[shelter][operation.periodAt(arrives)] += boarding;
      }
    }
    for (const queue of talliesLines ? queues : []) {
      result.waiting += queue.close(minutes - 1);
      result.arrivals += queue.came;
      result.balked += queue.balked;
      result.reneged += queue.reneged;
    }
    result.carried = result.delivered + result.onBoard;
    return result;
  });
}

export type Carried = Pick<Replication, 'carried' | 'carriedByPeriod'>;

/** Quicker than `simulate`, since it need not follow the lines after their last bus. */
export function carry(operation: Operation, trips: readonly Trip[], draws: readonly Arrivals[]): Carried[] {
  return simulate(operation, trips, draws, [], false);
}
