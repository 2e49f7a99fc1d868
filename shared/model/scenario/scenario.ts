import type { MultiPolygon, Polygon } from 'geojson';
import type { Point } from '../../base/geometry/plane.js';
import type { Notice } from '../../base/notice.js';
import type { Network } from '../network/network.js';
import type { Settings } from '../settings/manifest.js';
import type { Facility } from './facilities.js';
import type { Call, Phase, Present, Scope, Surge } from './present.js';

// Everything here survives JSON unchanged: null stands for "unlimited" or "unavailable", never Infinity or NaN.

export const EVACUEE_TYPES = ['car', 'transit'] as const;
export type EvacueeType = (typeof EVACUEE_TYPES)[number];
export type ByType<Value> = Record<EvacueeType, Value>;

export const TYPE_LABELS: ByType<string> = { car: 'With a car', transit: 'Without a car' };

export function byType<Value>(make: (type: EvacueeType) => Value): ByType<Value> {
  return { car: make('car'), transit: make('transit') };
}

export interface Place {
  id: string;
  /** The id, where the file gives no name. */
  name: string;
  /** Index into the network's nodes. */
  node: number;
  /** Its own position if the file gives one, or else its node's. */
  point: Point;
  /** The evacuation area that it lies in, by the name that the public knows, such as "A". */
  area?: string;
}

/** Those whom an order can name wherever they are. */
export const COHORTS = ['mobile-homes', 'visitors'] as const;
export type Cohort = (typeof COHORTS)[number];

export interface Zone extends Place {
  population: number;
  carlessShare: number;
  /** The nodes that its drivers set out from, with shares that add up to 1. Without it, all start at `node`. */
  starts?: { node: number; share: number }[];
  /** All its people are of this cohort, and no other zone counts them. `area` is still where it lies. */
  cohort?: Cohort;
  /** Where it lies, once `area` has become its cohort's name because they are ordered out as one. */
  within?: string;
}

export interface Shelter extends Place {
  carCapacity: number | null;
  transitCapacity: number | null;
  /** Of an exit: the share of those leaving the county who head for it. */
  exitShare?: number;
  /** Of an exit: the vehicles an hour that the road beyond it takes. */
  exitCapacity?: number;
}

export interface Stop {
  id: string;
  name: string;
  point: Point;
}

/** One period's response rate for each of the 16 warnings; null where the warning is not available. Never null at 0. */
export type Rates = readonly (number | null)[];

export interface Scenario {
  settings: Settings;
  zones: Zone[];
  shelters: Shelter[];
  facilities?: Facility[];
  /** By type, then by period from 0. */
  responseRates: ByType<Rates[]>;
  /** By period from 0. */
  transitCapacity: (number | null)[];
  /** Whether coordinates are longitude and latitude. Without that there is no map, alert area or wind onset. */
  geographic: boolean;
  notices: Notice[];
  /** These are added for one run, from the storm and the updates. */
  present?: Present;
  scope?: Scope;
  calls?: Call[];
  /** For each official clearance time: the share of their capacity at which the roads take that long. */
  officialRoads?: { area: string; capacityShare: number }[];
  surge?: Surge;
  phase?: Phase;
}

/** What only maps, alerts and buses need. */
export interface Shapes {
  zones: (Polygon | MultiPolygon | null)[];
  /** Each link's WKT as the file gives it, or ''. */
  links: string[];
  stops: Stop[];
}

export interface ScenarioData {
  scenario: Scenario;
  network: Network;
  shapes: Shapes;
}

export function peopleOf(
  { population, carlessShare }: Pick<Zone, 'population' | 'carlessShare'>,
  type: EvacueeType,
): number {
  return population * (type === 'car' ? 1 - carlessShare : carlessShare);
}

// A group is one type of people in one zone: 2 × zone for those with cars, and 2 × zone + 1 for the rest.

export function groupOf(zone: number, type: EvacueeType): number {
  return 2 * zone + (type === 'car' ? 0 : 1);
}

export function zoneOf(group: number): number {
  return group >> 1;
}

export function typeOf(group: number): EvacueeType {
  return EVACUEE_TYPES[group & 1];
}
