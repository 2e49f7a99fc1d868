// What the road test adds to plan.json, and trips.json. Hours count from the start of period 1.

/** Everybody, once. The parts add up to `population + adjustment`. */
export interface Fates {
  /** Reached a shelter with a place, or an exit, by the deadline. */
  safe: number;
  neverSetOut: number;
  /** In a car or on a bus at the deadline. */
  onTheRoad: number;
  waitingForBus: number;
  noPlace: number;
  /** With no road, or no bus, to any shelter. */
  cutOff: number;
  /** Stayed at home outside the areas to evacuate. */
  notOrdered: number;
}

/** When a share of those who set out by car have arrived. Null if they never do. */
export interface Cleared {
  share: number;
  hours: number | null;
  time: string | null;
}

/** A street's jams, all its links together. */
export interface QueueRow {
  street: string;
  /** Those that had a queue when it was longest. */
  links: string[];
  /** At its longest. */
  meters: number;
  /** The most cars that stood on it or waited to enter it, through traffic included. */
  cars: number;
  /** For how long there was a queue, between `from` and `until`. */
  hours: number;
  from: string;
  until: string;
  /** Of the county's own people. */
  personHours: number;
}

/** All people here are in cars. */
export interface RoadTestFigures {
  routeCompliance: number;
  /** The most cars that moved as one. */
  platoonCars: number;
  setOut: number;
  safe: number;
  /** Under way, waiting to enter a road included. */
  personHours: number;
  /** With an advisory: how many are expected to be still under way when 34-knot winds reach their zone. */
  expectedInWinds?: number;
  clearance: Cleared[];
  /** Of those who arrive. Null if nobody does. */
  tripMinutes: { median: number; p95: number } | null;
  /** The worst first. */
  queues: QueueRow[];
  /** Rings of full roads that had to be broken up, by their streets. */
  gridlocks: { streets: string[]; first: string; times: number }[];
  /** Who arrived where, in time or not. `needPlace` is by period of arrival from 0, with any later ones in the last. */
  destinations: { shelter: string; people: number; needPlace: number[] }[];
  zones: {
    zone: string;
    setOut: number;
    safe: number;
    /** For the shares of `clearance`. */
    clearanceHours: (number | null)[];
    /** Where buses were simulated: how many more of its riders are safe than by each period's seats. Mostly below 0. */
    busShift?: number;
  }[];
}

/** Absent with --schedule-only, unless the method is `orders` or trips were asked for. */
export interface RoadTestFields {
  /** The people who reach a shelter with a place, or an exit, by the deadline. */
  safe?: number;
  /** Where drivers are taken to follow the plan's routes: `safe` if none does. */
  safeIfNoneFollows?: number;
  fates?: Fates;
  /** Those whom the model had taken to be gone, and a count found at home. `evacuated` has them twice, and `fates` once. */
  foundAtHome?: number;
  roadTest?: RoadTestFigures;
}

export interface Trips {
  version: 1;
  stepMinutes: number;
  vehicleHours: number;
  /** A departure is a step from 0, and its vehicles. `from` is the first node, where the zone has several starts. */
  routes: { zone: string; from?: string; to: string; links: string[]; departures: [number, number][] }[];
  /** The running total of vehicles at the end of each step. */
  arrived: number[];
}
