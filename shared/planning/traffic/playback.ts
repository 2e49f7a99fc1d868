import { filled, range, sumOf } from '../../base/arrays.js';
import { jamsOf } from './jams.js';
import type { Queues } from './queues.js';
import type { Outcome, RoadTest } from './road-test.js';

const STEP_SECONDS = 300;
/** Within the periods. A drive that outlasts them is followed for as long again. */
const MOST_FRAMES = 200;
const BUSY_SHARE = 0.5;

/** A road in one frame. From QUEUED up, each level is one more of QUEUE_PARTS of the road that its queue fills. */
export const [EMPTY, FLOWING, BUSY, QUEUED] = [0, 1, 2, 3];
export const QUEUE_PARTS = 6;

/** A road test as a film, for the report. Frame 0 is the start of period 1, and all counts are of people. */
export interface Playback {
  stepSeconds: number;
  /** By frame. */
  underWay: number[];
  queued: number[];
  arrived: number[];
  /** By shelter and by frame, and then once more for the very end: those who need a place, or all who reach an exit. */
  sheltered: number[][];
  /** Every arc that a car took. `changes` is a frame and the level from then on, again and again. */
  roads: { arc: number; cars: number; changes: number[] }[];
}

function runningTotals(amounts: readonly number[]): number[] {
  let total = 0;
  return amounts.map((amount) => {
    total += amount;
    return Math.round(total) || 0;
  });
}

/** Watches a drive, and keeps its frames. */
class Recorder {
  private readonly stepSeconds: number;
  private readonly framesInPeriods: number;
  private readonly changes = new Map<number, number[]>();
  private readonly levels: Uint8Array;
  /** By the simulation's own roads, as of the last frame. */
  private readonly passed: Float64Array;
  private readonly wasUsed: Uint8Array;
  private readonly queuedCars: number[] = [];

  constructor(private readonly test: RoadTest) {
    const { map, periodSeconds, states } = test.roads;
    const seconds = states.length * periodSeconds;
    this.stepSeconds = STEP_SECONDS * Math.ceil(seconds / (STEP_SECONDS * MOST_FRAMES));
    this.framesInPeriods = Math.ceil(seconds / this.stepSeconds) + 1;
    this.levels = new Uint8Array(map.lanes.length);
    this.passed = new Float64Array(map.lanes.length);
    this.wasUsed = new Uint8Array(map.lanes.length);
  }

  readonly watch = (queues: Queues, now: number): void => {
    const frame = this.queuedCars.length;
    if (now < frame * this.stepSeconds - 1e-6 || frame >= 2 * this.framesInPeriods) return;
    const { arcs, load, passed, rate } = queues;
    const jams = jamsOf(queues, now, (arc) => this.test.roads.map.meters[arc]);
    const shares = new Map(jams.map(({ arc, share }) => [arc, share]));
    for (let road = 0; road < arcs; road++) {
      const cars = passed[road] - this.passed[road];
      const isUsed = cars > 0 || load[road] > 0 || load[arcs + road] > 0;
      if (!isUsed && !this.wasUsed[road]) continue;
      [this.passed[road], this.wasUsed[road]] = [passed[road], Number(isUsed)];
      const moving = !isUsed ? EMPTY : cars > BUSY_SHARE * rate[road] * this.stepSeconds ? BUSY : FLOWING;
      for (const arc of queues.partsOf(road)) {
        const share = shares.get(arc);
        const level =
          share === undefined ? moving : QUEUED + Math.min(QUEUE_PARTS - 1, Math.floor(QUEUE_PARTS * share));
        if (level === this.levels[arc]) continue;
        this.levels[arc] = level;
        if (!this.changes.get(arc)?.push(frame, level)) this.changes.set(arc, [frame, level]);
      }
    }
    this.queuedCars.push(sumOf(jams, ({ ownCars }) => ownCars));
  };

  playback({ drive, driven }: Outcome): Playback {
    const { stepSeconds, queuedCars } = this;
    const { settings, shelters } = this.test.region.scenario;
    const frames = Math.max(this.framesInPeriods, queuedCars.length + 1);
    const isOver = driven.endSeconds <= queuedCars.length * stepSeconds;
    const shown = isOver ? frames : queuedCars.length;
    const frameOf = (seconds: number): number => Math.min(shown, Math.ceil(seconds / stepSeconds));
    const none = (): number[] => filled(shown + 1, 0);
    const [underWay, arrived, sheltered] = [none(), none(), shelters.map(none)];
    for (const [platoon, shelter] of driven.shelter.entries()) {
      const people = driven.cars[platoon] * settings.personsPerVehicle;
      underWay[frameOf(driven.setOut[platoon])] += people;
      if (shelter < 0) continue;
      const frame = frameOf(driven.arrived[platoon]);
      underWay[frame] -= people;
      arrived[frame] += people;
      const isExit = shelters[shelter].carCapacity === null;
      sheltered[shelter][frame] += people * (isExit ? 1 : drive.flows[driven.flow[platoon]].needsPlace);
    }
    return {
      stepSeconds,
      underWay: runningTotals(underWay).slice(0, shown),
      queued: range(shown).map((frame) => Math.round((queuedCars[frame] ?? 0) * settings.personsPerVehicle)),
      arrived: runningTotals(arrived).slice(0, shown),
      sheltered: sheltered.map(runningTotals),
      roads: [...this.changes].map(([arc, changes]) => ({
        arc,
        cars: Math.round(driven.passed[arc]),
        changes: isOver && this.levels[arc] !== EMPTY ? [...changes, queuedCars.length, EMPTY] : changes,
      })),
    };
  }
}

/** Runs the road test, with a Recorder beside any other watcher. */
export function filmed(
  test: RoadTest,
  ...[departures, options = {}]: Parameters<RoadTest['run']>
): { outcome: Outcome; playback: Playback } {
  const recorder = new Recorder(test);
  const outcome = test.run(departures, {
    ...options,
    watch: (queues, now) => {
      options.watch?.(queues, now);
      recorder.watch(queues, now);
    },
  });
  return { outcome, playback: recorder.playback(outcome) };
}
