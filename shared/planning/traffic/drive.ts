// What the simulator is given and what it gives back. Times are seconds from the start of period 1, and cars are real
// numbers. Nothing in this folder may use Node's APIs: the report runs it in the browser.

import { sumOf } from '../../base/arrays.js';
import type { Shelter } from '../../model/scenario/scenario.js';
import type { RoadMap } from './road-map.js';

/** The roads and shelters in one period. */
export interface RoadState {
  /** The share of a day's ordinary traffic that passes in an hour. */
  background: number;
  /** By arc, where they differ from the map's. 0 is closed. */
  lanes: ReadonlyMap<number, number>;
  closedShelters: ReadonlySet<number>;
}

/** Equal for states that differ only in their background traffic. */
export function closuresOf({ lanes, closedShelters }: RoadState): string {
  return JSON.stringify([[...lanes], [...closedShelters]]);
}

/** In place of a shelter: whichever exit without a share of its own is the quickest to reach. */
export const ANY_EXIT = -1;

export interface ToldRoute {
  shelter: number;
  arcs: readonly number[];
}

/** Cars that leave one zone for one goal, evenly through one period. */
export interface Flow {
  zone: number;
  origin: number;
  /** Where they set out, if not all from `origin`. */
  starts?: readonly { node: number; share: number }[];
  /** From 0. */
  period: number;
  /** The share of the period that passes before the first sets out. */
  after?: number;
  /** The share of it by which the last has set out. */
  before?: number;
  cars: number;
  /** A shelter, or ANY_EXIT. */
  goal: number;
  /** The way that they were told; or the quickest in free flow; or the quickest as traffic stands, all along the way. */
  route: ToldRoute | 'usual' | 'quickest';
  /** The share of their people who need a place where they arrive. */
  needsPlace: number;
}

export function startsOf({ origin, starts }: Flow): NonNullable<Flow['starts']> {
  return starts ?? [{ node: origin, share: 1 }];
}

/** Cars from outside, which take up the roads and are counted nowhere else. They keep their own time, not a period's. */
export interface ThroughFlow extends Flow {
  fromSeconds: number;
  seconds: number;
}

/** How finely a drive is simulated. */
export interface Grain {
  /** The most cars that move as one. */
  platoonCars: number;
  /** How often drivers get news of the traffic. */
  refreshSeconds: number;
  /** Spares work on what few cars do: slivers of platoons, and the ways to minor goals. */
  isRough?: boolean;
}

export interface Drive {
  map: RoadMap;
  periodSeconds: number;
  /** By period from 0. After the last, its closures stay and there is no background traffic. */
  states: readonly RoadState[];
  flows: readonly Flow[];
  through?: readonly ThroughFlow[];
  /** On a skeleton, by the node that a flow names: its junction there. */
  junctionAt?: Int32Array;
  /** The smaller network on which a drive may be simulated, if there is one. */
  skeletonOf?: (drive: Drive) => { reduce(drive: Drive): Drive; expand(driven: Driven): Driven } | undefined;
  jamDrop: number;
  seed: number;
  /** Whether to keep the way that each platoon took. */
  traced?: boolean;
  /** Called at every tick, and may throw to end the drive. */
  checkClock?: () => void;
  helper?: Helper;
}

export interface Gridlock {
  seconds: number;
  /** A ring of full roads, each waiting for the next. */
  arcs: number[];
}

/** What became of each platoon. They are in the order in which they set out. */
export interface Driven {
  flow: Int32Array;
  /** The node that it set out from. */
  origin: Int32Array;
  cars: Float64Array;
  setOut: Float64Array;
  /** Infinity if it never did. */
  arrived: Float64Array;
  /** Where it arrived, or -1. */
  shelter: Int32Array;
  /** 1 where closures left it no way to any shelter. */
  stranded: Uint8Array;
  /** If the drive is traced: equal for platoons that took the same roads. */
  path: Int32Array;
  arcsOf(path: number): number[];
  /** By arc, with through traffic. */
  passed: Float64Array;
  /** By arc: car-seconds lost on it, and in waiting to enter it. */
  lost: Float64Array;
  gridlocks: Gridlock[];
  /** When the simulation stopped. */
  endSeconds: number;
  /** Platoons × links: a measure of the work that is the same on every machine. */
  moves: number;
}

/** A drive and its result as plain data, which can go to another thread or machine. */
export interface Job {
  drive: Omit<Drive, 'skeletonOf' | 'checkClock' | 'helper'>;
  grain: Grain;
}
export type Done = Omit<Driven, 'arcsOf'>;

/** Simulates drives elsewhere, side by side. It changes when a result is worked out, and never what it is. */
export interface Helper {
  /** How many drives it pays to begin on a guess. */
  guesses: number;
  /** Whether asking for a result may end the step, to begin again once the results are in. */
  interrupts: boolean;
  begin(job: Job): () => Done;
  /** No more will be asked for, so the results that it holds may go. */
  release?(): void;
}

/** The platoons that each kind of test aims at, and the most cars in one. */
const GRAINS = {
  full: { platoons: 50_000, mostCars: 5 },
  /** For a figure that is the mean of several drives. */
  repeated: { platoons: 10_000, mostCars: 24 },
  /** For searches. */
  coarse: { platoons: 6000, mostCars: Infinity },
};

/** A coarse test with smaller platoons than this has few slivers, and may have to stand for the full one. */
const ROUGH_CARS = 8;

/**
 * A small evacuation has single cars at any fineness. Each flow is a platoon at least, so with very many flows a larger
 * size would save no work, and only blur the queues.
 */
export function grainOf(flows: readonly Flow[], fineness: keyof typeof GRAINS): Grain {
  const { platoons, mostCars } = GRAINS[fineness];
  const cars = Math.ceil(sumOf(flows, (flow) => flow.cars) / Math.max(platoons, flows.length / 2));
  const platoonCars = Math.min(mostCars, Math.max(1, cars));
  return { platoonCars, refreshSeconds: 300, isRough: fineness === 'coarse' && platoonCars >= ROUGH_CARS };
}

/**
 * The goals of those who leave the county, with shares that add up to 1. What the exits' own shares leave over goes to
 * the quickest of the others. With no other, or with more than the whole given out, the shares are scaled.
 */
export function exitShares(shelters: readonly Shelter[]): { goal: number; share: number }[] {
  const fixed = shelters.flatMap(({ exitShare }, goal) => (exitShare ? [{ goal, share: exitShare }] : []));
  const given = sumOf(fixed, ({ share }) => share);
  const hasOthers = shelters.some(({ carCapacity, exitShare }) => carCapacity === null && exitShare === undefined);
  return given === 0 || (hasOthers && given < 1 - 1e-9)
    ? [...fixed, { goal: ANY_EXIT, share: 1 - given }]
    : fixed.map(({ goal, share }) => ({ goal, share: share / given }));
}
