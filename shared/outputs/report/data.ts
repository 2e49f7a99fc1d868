import type { Cleared, QueueRow } from '../../model/plan/road-test.js';
import type { Status } from '../../model/scenario/present.js';
import type { ByType } from '../../model/scenario/scenario.js';
import type { Orders } from '../../planning/orders/areas.js';
import type { Playback } from '../../planning/traffic/playback.js';

// What the page's script gets. Places are whole Web Mercator meters from `origin`, people are rounded, and arrays by
// period count from 0.

export type XY = [number, number];

/** x and y of the first point, then the step to each next one. */
export type PackedLine = number[];

export interface PeriodData {
  /** "Sat 14 Sep 06:00". */
  label: string;
  endLabel: string;
  start: number;
  end: number;
  issued: boolean;
  out: number;
  drafts: number;
  /** The arcs that are closed. */
  closed: number[];
}

export interface ZoneData {
  id: string;
  name: string;
  /** Its position in `areas`. */
  area?: number;
  at: XY;
  rings: PackedLine[];
  people: ByType<number>;
  warnings: ByType<number[]>;
  /** At the end of each period. */
  remaining: ByType<number[]>;
  /** Each holds from its period on, counted from 1. */
  routes: { period: number; shelter: string | null; minutes: number; streets: string[]; arcs: readonly number[] }[];
  pickup: string | null;
  deadline: string | null;
  /** Of 34-knot winds. */
  chance?: number;
  /** When 99% of its cars have arrived. */
  cleared: string | null;
}

export interface StormPoint {
  time: number;
  at: XY;
  /** The reach of 34-knot winds on the map: NE, SE, SW, NW. */
  radii: number[] | null;
}

/** One outcome of the road test. Bus riders count by each period's seats. */
export interface Figures {
  safe: number;
  setOut: number;
  cleared: Cleared[];
  /** In cars at the deadline. */
  late?: number;
  personHours?: number;
  queue?: QueueRow | null;
  safeByArea?: number[];
}

export interface ReportData {
  timeZone: string;
  origin: XY;
  periods: PeriodData[];
  /** The period that holds the moment of planning, or the first. */
  current: number;
  zones: ZoneData[];
  /** Under the method `orders` those to evacuate come first. */
  areas: { name: string; at: XY; status?: Status }[];
  /** The place in `areas` of the most exposed, or -1. */
  shore: number;
  /** By area to evacuate, under the method `orders`. */
  orders?: Orders;
  /** By link. */
  streets: PackedLine[];
  /** The first of the kit's roads. `spots` are the arcs on which to write a name, and are none for an unnamed road. */
  roads: { name: string; arcs: number[]; spots: number[] }[];
  /** Under the other methods: an arc, and the percent of its room that is taken at its busiest. */
  loads: { arc: number; planned: number; allWarnings: number }[];
  /** `places` is null at an exit. */
  shelters: { name: string; at: XY; places: number | null; closed: boolean }[];
  pickups: { name: string; at: XY }[];
  stops: XY[];
  storm?: { track: StormPoint[] };
  playback: Playback;
  published: Figures;
  expected?: Figures & { turnout: number };
}

export function unpack(line: PackedLine): XY[] {
  const points: XY[] = [];
  for (let at = 0, x = 0, y = 0; at < line.length; at += 2) {
    [x, y] = [x + line[at], y + line[at + 1]];
    points.push([x, y]);
  }
  return points;
}
