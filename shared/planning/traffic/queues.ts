// The roads as queues, after MATSim's model. A platoon crosses a link in its free-flow time, and leaves it when it is
// first, when the link's capacity allows, and when the next link has room. Each link has at most one event pending, so
// the work is one event for each platoon on each link.
//
// With A arcs, queue a < A is on arc a. Queue A + a is off the road, waiting to enter it, and has no limits.

import { Calendar, NOTHING_DUE } from './calendar.js';
import type { Drive, Grain, RoadState } from './drive.js';
import { Navigator } from './navigator.js';
import type { Platoons } from './platoons.js';
import { CAR_METERS, type RoadMap } from './road-map.js';
import { NO_WAY } from './signposts.js';
import { NO_TRAIL, Trails } from './trails.js';

const NONE = -1;
/** A queue stands when its cars have been held this long, and by more than the chance meeting of a few platoons. */
const STOPPED_QUEUE = { seconds: 60, platoons: 6 };
/** With less room than this, a very short link would pass less than its capacity. */
const LEAST_PLATOONS_HELD = 2;
/** A driver who finds the next road full would go this many minutes out of the way for each minute in the queue so far. */
const IMPATIENCE = 4;
const TOLERANCE = 1e-6;

export class Queues {
  readonly arcs: number;
  readonly closed: Uint8Array;
  /** By arc: its lanes, cars a second, and the cars that it holds. */
  readonly lanes: Float64Array;
  readonly rate: Float64Array;
  readonly storage: Float64Array;
  /** By queue: its cars, those that have left it, and the car-seconds lost in it. */
  readonly load: Float64Array;
  readonly passed: Float64Array;
  readonly lost: Float64Array;
  /** By queue: the seconds that drivers have heard it takes. */
  readonly delay: Float64Array;
  /** By queue: the full arc that its first platoon waits for. */
  readonly waitsFor: Int32Array;
  /** By arc: until then, those who find the next link full wait off the road. */
  readonly clearedUntil: Float64Array;
  /** By platoon: when and where it arrived, and the way that it has come. */
  readonly arrived: Float64Array;
  readonly shelter: Int32Array;
  readonly trail: Int32Array;
  readonly trails?: Trails;
  /** The platoons that have no way on. */
  readonly stranded: number[] = [];
  readonly navigator: Navigator;
  readonly due: Calendar;
  /** Of the county's own platoons. */
  arrivals = 0;
  /** The arcs that background traffic fills. */
  full: number[] = [];
  blocked = 0;
  moves = 0;

  private readonly map: RoadMap;
  private readonly seconds: Float64Array;
  private readonly jamDrop: number;
  private readonly platoonCars: number;
  private readonly cars: Float64Array;
  private readonly own: number;
  /** By shelter: when the road beyond it can take the next platoon. */
  private readonly exitFreeAt: Float64Array;
  private readonly freed: number[] = [];
  /** A field, because a fraction that is passed from call to call is allocated each time. */
  private now = Number.NaN;
  /** The queues that hold anybody, and some that did. */
  private listed: number[] = [];
  // By queue.
  private readonly isListed: Uint8Array;
  private readonly head: Int32Array;
  private readonly tail: Int32Array;
  private readonly freeAt: Float64Array;
  private readonly share: Float64Array;
  private readonly turn: Float64Array;
  private readonly nextWaiter: Int32Array;
  // By arc.
  private readonly firstWaiter: Int32Array;
  private readonly lastTurn: Float64Array;
  // By platoon.
  private readonly behind: Int32Array;
  private readonly ready: Float64Array;
  private readonly held: Float64Array;
  private readonly hasExitTurn: Uint8Array;

  constructor(drive: Drive, platoons: Platoons, { platoonCars, isRough = false }: Grain) {
    const { jamDrop, traced } = drive;
    // Maps come in many shapes, from spreads and from other threads, and V8 would compile the simulator again for each.
    const map = Object.assign({ parts: undefined }, drive.map);
    const { cars, own } = platoons;
    [this.map, this.jamDrop, this.cars, this.own, this.platoonCars] = [map, jamDrop, cars, own, platoonCars];
    const arcs = map.seconds.length;
    const numbers = (length: number): Float64Array => new Float64Array(length);
    const nones = (length: number): Int32Array => new Int32Array(length).fill(NONE);
    [this.arcs, this.seconds, this.isListed] = [arcs, map.seconds, new Uint8Array(2 * arcs)];
    this.due = new Calendar(2 * arcs);
    this.closed = new Uint8Array(arcs);
    this.lanes = map.lanes.slice();
    this.rate = numbers(arcs);
    this.storage = numbers(arcs);
    this.passed = numbers(2 * arcs);
    this.clearedUntil = numbers(arcs);
    this.lastTurn = numbers(arcs);
    this.firstWaiter = nones(arcs);
    this.load = numbers(2 * arcs);
    this.lost = numbers(2 * arcs);
    this.freeAt = numbers(2 * arcs);
    this.share = numbers(2 * arcs);
    this.turn = numbers(2 * arcs);
    this.waitsFor = nones(2 * arcs);
    this.head = nones(2 * arcs);
    this.tail = nones(2 * arcs);
    this.nextWaiter = nones(2 * arcs);
    this.delay = numbers(2 * arcs);
    this.exitFreeAt = numbers(map.shelters.length);
    this.arrived = numbers(cars.length).fill(Infinity);
    this.shelter = nones(cars.length);
    this.trail = new Int32Array(cars.length).fill(NO_TRAIL);
    this.hasExitTurn = new Uint8Array(cars.length);
    this.behind = nones(cars.length);
    this.ready = numbers(cars.length);
    this.held = numbers(cars.length);
    this.navigator = new Navigator(map, drive, platoons, this.closed, this.delay, isRough);
    if (traced) this.trails = new Trails();
  }

  /** New capacities from now on. A closed link takes nobody, and those on it drive off it. */
  change({ background, lanes: changed }: RoadState, now: number): void {
    const { map, arcs, rate, freeAt } = this;
    const lanes = map.lanes.slice();
    this.full = [];
    for (const [arc, count] of changed) lanes[arc] = count;
    for (let arc = 0; arc < arcs; arc++) {
      this.closed[arc] = lanes[arc] * map.capacity[arc] > 0 ? 0 : 1;
      if (this.closed[arc] && this.head[arc] === NONE) continue;
      if (!this.closed[arc]) this.lanes[arc] = lanes[arc];
      const hourly = this.lanes[arc] * map.capacity[arc];
      const own = Math.max(0, hourly - map.aadt[arc] * background) / 3600;
      if (freeAt[arc] > now) freeAt[arc] = own > 0 ? now + ((freeAt[arc] - now) * rate[arc]) / own : now;
      rate[arc] = own;
      if (own === 0) this.full.push(arc);
      this.share[arc] = hourly;
      this.share[arcs + arc] = map.capacity[arc];
      const room = (this.lanes[arc] * map.meters[arc]) / CAR_METERS;
      this.storage[arc] = Math.max(room, LEAST_PLATOONS_HELD * this.platoonCars);
    }
    this.restart(now);
  }

  /** Lets every first platoon try again, as it must when the rules have changed under it. */
  restart(now: number): void {
    this.due.clear();
    [this.blocked, this.now] = [0, now];
    for (const queue of Int32Array.from(this.inUse()).sort()) {
      if (this.waitsFor[queue] !== NONE) this.firstWaiter[this.waitsFor[queue]] = NONE;
      this.waitsFor[queue] = NONE;
      this.schedule(queue);
    }
  }

  /** The queues that hold anybody, in no order. */
  inUse(): readonly number[] {
    this.listed = this.listed.filter((queue) => (this.isListed[queue] = Number(this.head[queue] !== NONE)));
    return this.listed;
  }

  /** The network's arcs that one of the simulation's stands for. */
  partsOf(arc: number): readonly number[] {
    return this.map.parts?.[arc] ?? [arc];
  }

  /** A platoon sets out, or goes on, from off the road. */
  start(platoon: number): void {
    let next = this.navigator.next(platoon);
    if (next < 0) {
      this.end(platoon, next);
      return;
    }
    if (this.head[this.arcs + next] !== NONE) next = this.navigator.bestInSight(platoon, next, this.lineFor);
    this.ready[platoon] = this.now;
    this.join(this.arcs + next, platoon);
  }

  /**
   * Takes a platoon that sets out straight to its goal, if it would be there before `end` and no queue is on its way.
   * That is only for slivers, which are too small to make a queue themselves.
   */
  glide(platoon: number, origin: number, end: number): boolean {
    const {
      seconds,
      delay,
      rate,
      map: { after, exitRate },
    } = this;
    const via = this.navigator.signsOf(platoon);
    if (!via) return false;
    let [at, sign, links] = [this.now, via[origin], 0];
    for (; sign >= 0 && delay[sign] === 0 && rate[sign] > 0; sign = via[after[sign]], links++) at += seconds[sign];
    if (sign >= 0 || at >= end || exitRate[-1 - sign] !== Infinity) return false;
    this.moves += links;
    this.end(platoon, sign);
    this.arrived[platoon] = at;
    return true;
  }

  runUntil(end: number): void {
    const { due, freed } = this;
    for (let queue = due.takeBefore(end); queue !== NOTHING_DUE; queue = due.takeBefore(end)) {
      this.now = due.time[queue];
      this.serve(queue);
      while (freed.length > 0) this.admit(freed.pop() as number);
    }
    this.now = end;
  }

  /** The cars in a queue that stands: all, or only the county's own. */
  jammedCars(queue: number, now: number, whose: 'all' | 'own' = 'all'): number {
    if (this.waited(queue, now) === 0) return 0;
    let cars = 0;
    for (let platoon = this.head[queue]; platoon !== NONE && this.ready[platoon] <= now; platoon = this.behind[platoon])
      if (whose === 'all' || platoon < this.own) cars += this.cars[platoon];
    return cars;
  }

  /** The seconds for which the first platoon of a queue that stands has been held in it, or else 0. */
  waited(queue: number, now: number): number {
    const platoon = this.head[queue];
    const waited = platoon === NONE ? 0 : now - this.ready[platoon];
    return waited > 0 && this.isJammed(queue, this.held[platoon] + waited) ? waited : 0;
  }

  private isJammed(queue: number, held: number): boolean {
    if (held <= STOPPED_QUEUE.seconds) return false;
    const rate = this.rate[queue < this.arcs ? queue : queue - this.arcs];
    return rate === 0 || held * rate > STOPPED_QUEUE.platoons * this.platoonCars;
  }

  private fits(arc: number, platoon: number): boolean {
    return this.load[arc] + this.cars[platoon] <= this.storage[arc] + TOLERANCE;
  }

  private isOpenTo(arc: number, platoon: number): boolean {
    return this.firstWaiter[arc] === NONE && this.fits(arc, platoon);
  }

  /** The seconds that those who set out now would wait to get onto an arc. */
  private readonly lineFor = (arc: number): number => {
    const queue = this.arcs + arc;
    return this.load[queue] > 0 ? Math.max(this.delay[queue], this.load[queue] / this.rate[arc]) : 0;
  };

  /** What a driver at the head of a queue makes of a full road, beyond what the news has told. */
  private readonly jamOn = (arc: number, platoon: number): number =>
    this.isOpenTo(arc, platoon)
      ? 0
      : IMPATIENCE * (this.held[platoon] + this.now - this.ready[platoon]) +
        Math.max(0, this.load[arc] / this.rate[arc] - this.seconds[arc] - this.delay[arc]);

  /** The first platoon of a queue goes on, if it can. */
  private serve(queue: number): void {
    const { navigator, arcs } = this;
    const platoon = this.head[queue];
    let next = queue < arcs ? navigator.next(platoon) : queue - arcs;
    if (next < 0) {
      if (next === NO_WAY || this.mayExit(queue, -1 - next)) this.end(this.leave(queue), next);
    } else if (this.closed[next]) {
      navigator.release(platoon);
      if (queue < arcs) this.schedule(queue);
      else this.start(this.leave(queue));
    } else {
      const isOpen = this.isOpenTo(next, platoon);
      if (!isOpen) next = navigator.bestInSight(platoon, next, this.jamOn);
      if (isOpen || this.isOpenTo(next, platoon)) this.advance(queue, next);
      else if (queue < arcs && (this.now < this.clearedUntil[queue] || this.isHeadOn(queue, next, platoon)))
        this.start(this.leave(queue));
      else this.wait(queue, next);
    }
  }

  /** Two who turn back on one street would wait for each other. One pulls over, which is no gridlock. */
  private isHeadOn(arc: number, next: number, platoon: number): boolean {
    return this.waitsFor[next] === arc && this.navigator.signsOf(platoon) !== undefined;
  }

  /** Where the road beyond an exit is narrow, platoons take turns for it, and wait on the road that they came by. */
  private mayExit(queue: number, shelter: number): boolean {
    const platoon = this.head[queue];
    const rate = this.map.exitRate[shelter];
    if (rate === Infinity || this.hasExitTurn[platoon]) return true;
    const turn = Math.max(this.now, this.exitFreeAt[shelter]);
    this.exitFreeAt[shelter] = turn + this.cars[platoon] / rate;
    this.hasExitTurn[platoon] = 1;
    this.freeAt[queue] = turn;
    this.schedule(queue);
    return false;
  }

  private end(platoon: number, sign: number): void {
    if (sign === NO_WAY) {
      this.stranded.push(platoon);
      return;
    }
    this.arrived[platoon] = this.now;
    this.shelter[platoon] = -1 - sign;
    if (platoon < this.own) this.arrivals++;
  }

  private schedule(queue: number): void {
    // Background traffic may leave a link no room until the next period.
    if (queue < this.arcs && this.rate[queue] === 0) return;
    this.due.time[queue] = Math.max(this.now, this.ready[this.head[queue]], this.freeAt[queue]);
    this.due.add(queue);
  }

  private join(queue: number, platoon: number): void {
    this.behind[platoon] = NONE;
    this.load[queue] += this.cars[platoon];
    if (this.head[queue] === NONE) {
      this.head[queue] = platoon;
      if (this.isListed[queue] === 0) this.listed.push(queue);
      this.isListed[queue] = 1;
      this.schedule(queue);
    } else this.behind[this.tail[queue]] = platoon;
    this.tail[queue] = platoon;
  }

  private leave(queue: number): number {
    const platoon = this.head[queue];
    const cars = this.cars[platoon];
    const waited = this.now - this.ready[platoon];
    // Time held adds up from link to link, because the queue for a short bottleneck stands on the links before it.
    const held = waited > TOLERANCE ? this.held[platoon] + waited : queue < this.arcs ? 0 : this.held[platoon];
    this.held[platoon] = held;
    this.passed[queue] += cars;
    if (platoon < this.own) this.lost[queue] += cars * waited;
    if (queue < this.arcs) {
      const drop = this.isJammed(queue, held) ? this.jamDrop : 0;
      this.freeAt[queue] = this.now + cars / (this.rate[queue] * (1 - drop));
      if (this.firstWaiter[queue] !== NONE) this.freed.push(queue);
    }
    this.head[queue] = this.behind[platoon];
    if (this.head[queue] === NONE) this.load[queue] = 0;
    else {
      this.load[queue] -= cars;
      this.schedule(queue);
    }
    return platoon;
  }

  private advance(queue: number, next: number): void {
    const platoon = this.leave(queue);
    this.moves++;
    this.navigator.pass(platoon, next);
    if (this.trails) this.trail[platoon] = this.trails.extended(this.trail[platoon], next);
    this.ready[platoon] = this.now + this.seconds[next];
    this.join(next, platoon);
  }

  /** Self-clocked fair queueing: roads share a full link in proportion to their capacities, and a zone counts as a lane. */
  private wait(queue: number, next: number): void {
    this.turn[queue] = this.lastTurn[next] + this.cars[this.head[queue]] / this.share[queue];
    let before = NONE;
    let after = this.firstWaiter[next];
    for (; after !== NONE && this.turn[after] <= this.turn[queue]; after = this.nextWaiter[after]) before = after;
    this.nextWaiter[queue] = after;
    if (before === NONE) this.firstWaiter[next] = queue;
    else this.nextWaiter[before] = queue;
    this.waitsFor[queue] = next;
    this.blocked++;
    if (before === NONE && after !== NONE) this.freed.push(next);
  }

  private admit(arc: number): void {
    for (let queue = this.firstWaiter[arc]; queue !== NONE; queue = this.firstWaiter[arc]) {
      if (!this.fits(arc, this.head[queue])) return;
      this.firstWaiter[arc] = this.nextWaiter[queue];
      this.lastTurn[arc] = this.turn[queue];
      this.waitsFor[queue] = NONE;
      this.blocked--;
      this.advance(queue, arc);
    }
  }
}
