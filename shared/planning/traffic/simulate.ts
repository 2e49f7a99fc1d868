// The clock of the road test. Between its ticks the queues run by themselves. At a tick a period may begin, drivers get
// news of the traffic, and gridlock is looked for.

import type { Done, Drive, Driven, Grain, Gridlock, Job, RoadState } from './drive.js';
import { closuresOf } from './drive.js';
import { formPlatoons, type Platoons } from './platoons.js';
import { Queues } from './queues.js';
import { TrafficNews } from './traffic-news.js';

/** The rings of arcs in which each waits for the next. `waitsFor` is by arc, with -1 where it does not wait. */
function findRings(waitsFor: Int32Array, arcs: Iterable<number>): number[][] {
  const rings: number[][] = [];
  const seenFrom = new Map<number, number>();
  for (const first of arcs) {
    let arc = first;
    for (; waitsFor[arc] >= 0 && !seenFrom.has(arc); arc = waitsFor[arc]) seenFrom.set(arc, first);
    if (waitsFor[arc] < 0 || seenFrom.get(arc) !== first) continue;
    const ring = [arc];
    for (let other = waitsFor[arc]; other !== arc; other = waitsFor[other]) ring.push(other);
    rings.push(ring);
  }
  return rings;
}

/** A ring of full roads is broken by letting the cars of one of them wait off the road, for this long. */
const CLEARING_SECONDS = 900;
/** After the last period. Whoever is still on the road then is reported as never arriving. */
const LONGEST_SECONDS = 14 * 86_400;

/** Of a whole platoon. Where zones are many and small, half of a coarse test's platoons are slivers, with a twentieth of its cars. */
const SLIVER_SHARE = 0.25;

/** Called at every tick. */
export type Watcher = (queues: Queues, now: number) => void;

class Simulation {
  private readonly platoons: Platoons;
  private readonly queues: Queues;
  private readonly news: TrafficNews;
  private readonly gridlocks: Gridlock[] = [];
  private state?: RoadState;
  /** The next of the county's platoons to set out, and the next of the through traffic. */
  private own = 0;
  private passing: number;

  constructor(
    private readonly drive: Drive,
    private readonly grain: Grain,
  ) {
    this.platoons = formPlatoons(drive, grain.platoonCars);
    this.passing = this.platoons.own;
    this.queues = new Queues(drive, this.platoons, grain);
    this.news = new TrafficNews(this.queues, drive.map.seconds, grain.platoonCars);
  }

  run(watch?: Watcher): Driven {
    const { queues, platoons } = this;
    const { states, periodSeconds, checkClock } = this.drive;
    const ticksAPeriod = Math.ceil(periodSeconds / this.grain.refreshSeconds);
    const timeOf = (tick: number): number => (tick * periodSeconds) / ticksAPeriod;
    const lastStart = Math.max(states.length * periodSeconds, platoons.setOut[platoons.own - 1] ?? 0);

    let tick = 0;
    for (; timeOf(tick) < lastStart + LONGEST_SECONDS; tick++) {
      const [now, period] = [timeOf(tick), tick / ticksAPeriod];
      checkClock?.();
      if (Number.isInteger(period) && period <= states.length)
        this.begin(states[period] ?? { ...states[period - 1], background: 0 }, now);
      watch?.(queues, now);
      const stranded = period >= states.length ? queues.stranded.filter((own) => own < platoons.own).length : 0;
      if (queues.arrivals + stranded === platoons.own) break;
      if (queues.blocked > 1) this.breakGridlocks(now);
      queues.navigator.hear(this.news.refresh(now, periodSeconds));
      this.setOutUntil(timeOf(tick + 1), (Math.floor(period) + 1) * periodSeconds);
      queues.due.fit(timeOf(1));
    }
    return this.driven(timeOf(tick));
  }

  private driven(endSeconds: number): Driven {
    const { queues, platoons, gridlocks } = this;
    const { own } = platoons;
    const { trails, arcs } = queues;
    const stranded = new Uint8Array(own);
    for (const platoon of queues.stranded) if (platoon < own) stranded[platoon] = 1;
    const lost = queues.lost.slice(0, arcs);
    for (let arc = 0; arc < arcs; arc++) lost[arc] += queues.lost[arcs + arc];
    return {
      flow: platoons.flow.subarray(0, own),
      origin: platoons.origin.subarray(0, own),
      cars: platoons.cars.subarray(0, own),
      setOut: platoons.setOut.subarray(0, own),
      arrived: queues.arrived.subarray(0, own),
      shelter: queues.shelter.subarray(0, own),
      stranded,
      path: queues.trail.subarray(0, own),
      arcsOf: (path) => trails?.arcsOf(path) ?? [],
      passed: queues.passed.subarray(0, arcs),
      lost,
      gridlocks,
      endSeconds,
      moves: queues.moves,
    };
  }

  private begin(state: RoadState, now: number): void {
    const { queues, state: before } = this;
    this.state = state;
    const isRerouted = !before || closuresOf(before) !== closuresOf(state);
    if (isRerouted || before.background !== state.background) queues.change(state, now);
    if (!isRerouted) return;
    queues.navigator.forget(state.closedShelters);
    for (const platoon of queues.stranded.splice(0)) {
      queues.navigator.release(platoon);
      queues.start(platoon);
    }
  }

  private breakGridlocks(now: number): void {
    const { queues } = this;
    const { waitsFor, arcs: roads } = queues;
    const chained = queues
      .inUse()
      .filter((queue) => queue < roads && waitsFor[queue] >= 0 && waitsFor[waitsFor[queue]] >= 0);
    const rings = findRings(waitsFor, Int32Array.from(chained).sort());
    for (const arcs of rings) {
      this.gridlocks.push({ seconds: now, arcs });
      queues.clearedUntil[arcs[0]] = now + CLEARING_SECONDS;
    }
    if (rings.length > 0) queues.restart(now);
  }

  private setOutUntil(end: number, periodEnd: number): void {
    const { queues } = this;
    const { setOut, own, cars, origin } = this.platoons;
    const sliver = this.grain.isRough ? SLIVER_SHARE * this.grain.platoonCars : 0;
    for (;;) {
      const ownAt = this.own < own ? setOut[this.own] : Infinity;
      const passingAt = this.passing < setOut.length ? setOut[this.passing] : Infinity;
      if (Math.min(ownAt, passingAt) >= end) break;
      const platoon = ownAt <= passingAt ? this.own++ : this.passing++;
      queues.runUntil(setOut[platoon]);
      queues.navigator.direct(platoon);
      if (cars[platoon] >= sliver || !queues.glide(platoon, origin[platoon], periodEnd)) queues.start(platoon);
    }
    queues.runUntil(end);
  }
}

function nobodyDriven(arcs: number): Driven {
  const [indices, numbers] = [new Int32Array(), new Float64Array()];
  const platoons = { flow: indices, origin: indices, shelter: indices, path: indices, stranded: new Uint8Array() };
  const roads = { passed: new Float64Array(arcs), lost: new Float64Array(arcs), gridlocks: [], arcsOf: () => [] };
  return { ...platoons, ...roads, cars: numbers, setOut: numbers, arrived: numbers, endSeconds: 0, moves: 0 };
}

export function runJob({ drive, grain }: Job, checkClock?: () => void): Done {
  const { arcsOf, ...done } = new Simulation({ ...drive, checkClock }, grain).run();
  return done;
}

function beginWhole(whole: Drive, grain: Grain, watch?: Watcher): () => Driven {
  const { helper, skeletonOf, checkClock, ...drive } = whole;
  if (!helper || watch || drive.traced) return () => new Simulation(whole, grain).run(watch);
  const finish = helper.begin({ drive: { ...drive, map: { ...drive.map, parts: undefined } }, grain });
  return () => ({ ...finish(), arcsOf: () => [] });
}

/** Gives the function that finishes the drive. Until that is called, only a helper works on it. */
export function beginDrive(drive: Drive, grain: Grain, watch?: Watcher): () => Driven {
  if (drive.flows.length === 0) return () => nobodyDriven(drive.map.seconds.length);
  const skeleton = drive.skeletonOf?.(drive);
  if (!skeleton) return beginWhole(drive, grain, watch);
  const finish = beginWhole(skeleton.reduce(drive), grain, watch);
  return () => skeleton.expand(finish());
}
