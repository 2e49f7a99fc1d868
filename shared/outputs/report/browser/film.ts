import { maxBy, range } from '../../../base/arrays.js';
import { isOfficial } from '../../../model/scenario/warnings.js';
import type { Playback } from '../../../planning/traffic/playback.js';
import type { ReportData } from '../data.js';
import type { Trial } from '../trial/trial.js';

/** What the map plays: the published plan's road test, or a trial's. */
export class Film {
  readonly playback: Playback;
  readonly frames: number;
  /** By frame, then by position in the playback's roads. */
  private readonly levels: Uint8Array;

  constructor(
    private readonly data: ReportData,
    readonly trial?: Trial,
  ) {
    this.playback = (trial ?? data).playback;
    const { roads, underWay } = this.playback;
    this.frames = underWay.length;
    this.levels = new Uint8Array(this.frames * roads.length);
    for (const [road, { changes }] of roads.entries())
      for (let at = 0; at < changes.length; at += 2)
        for (let frame = changes[at]; frame < (changes[at + 2] ?? this.frames); frame++)
          this.levels[frame * roads.length + road] = changes[at + 1];
  }

  /** When the most stand in queues, or else when the most are on the road. */
  worstFrame(): number {
    const { queued, underWay } = this.playback;
    return maxBy(range(this.frames), (frame) => queued[frame] + underWay[frame] / 1e9);
  }

  levelsIn(frame: number): Uint8Array {
    const { length } = this.playback.roads;
    return this.levels.subarray(frame * length, (frame + 1) * length);
  }

  timeOf(frame: number): number {
    return this.data.periods[0].start + 1000 * frame * this.playback.stepSeconds;
  }

  /** From 0. After the last period it stays the last. */
  periodOf(frame: number): number {
    return this.data.periods.findLastIndex(({ start }) => start <= this.timeOf(frame));
  }

  closedIn(frame: number): number[] {
    const period = this.periodOf(frame);
    return this.trial?.closed[period] ?? this.data.periods[period].closed;
  }

  atHome(zone: number, frame: number): number {
    const { people, remaining } = this.data.zones[zone];
    const after = (period: number): number =>
      period < 0
        ? people.car + people.transit
        : remaining.car[period] + remaining.transit[period] + (this.trial?.stayed[zone][period] ?? 0);
    const period = this.periodOf(frame);
    const { start, end } = this.data.periods[period];
    const gone = Math.min(1, (this.timeOf(frame) - start) / (end - start));
    return Math.max(0, after(period - 1) + gone * (after(period) - after(period - 1)));
  }

  isOrdered(area: number, frame: number): boolean {
    const steps = (this.trial?.orders ?? this.data.orders)?.[area] ?? [];
    return steps.some(({ period, warning }) => period <= this.periodOf(frame) + 1 && isOfficial(warning));
  }
}
