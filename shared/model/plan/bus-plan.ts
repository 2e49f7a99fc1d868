import type { Point } from '../../base/geometry/plane.js';
import type { Notice } from '../../base/notice.js';

/** What became of those who came to a pickup: arrivals = delivered + balked + reneged + waiting + onBoard. */
export interface BusTally {
  arrivals: number;
  delivered: number;
  balked: number;
  reneged: number;
  /** Still so when the last period ends. */
  waiting: number;
  onBoard: number;
}

/** Everybody who wanted a bus, once each, at the deadline: the end of the last period, or their zone's if earlier. */
export interface Fates {
  /** Delivered to a shelter with a place, or to an exit. */
  safe: number;
  /** On board. */
  onTheRoad: number;
  /** Turned away, gave up or still in line, for want of a bus. */
  waiting: number;
  /** Left behind after every shelter in reach had filled. */
  noPlace: number;
  /** In a zone that no bus serves, or at a pickup that had no way from a shelter, or none to an open one. */
  cutOff: number;
}

export interface PickupRow {
  stop: string;
  name: string;
  point: Point;
  zones: { zone: string; walkMeters: number }[];
  wanted: number;
  carried: number;
  shelters: string[];
}

/** A sequence of pickups and a shelter that some trips follow. */
export interface BusRoute {
  route: number;
  pickups: string[];
  shelter: string;
  links: string[];
  streets: string[];
  trips: number;
}

/** transit.json. Figures are means over replications that the search did not see. */
export interface BusReport {
  version: 1;
  buses: number;
  seats: number;
  replications: number;
  /** The schedule's demand, which includes `unserved`. */
  wanted: number;
  /** Delivered, or on board at the end. */
  carried: number;
  carriedRange: { low: number; high: number };
  outcome: BusTally;
  /** They add up to `wanted`. A run that release 1 began may have none. */
  fates?: Fates;
  /** Of those who balked or reneged. They are not bus riders, and the road plan has no room for them. */
  foundOwnWay: number;
  /** In zones that no bus serves. */
  unserved: number;
  /** The same fleet as evenly spaced shuttles, and under the dispatch before it was improved. */
  carriedByShuttles: number;
  carriedBeforeSearch: number;
  fleets: { buses: number; carried: number; carriedByPeriod: number[] }[];
  fewestBuses: { share: number; buses: number | null };
  /** A `capacityPerPeriod` that this fleet can honour, where the scenario's is too hopeful. */
  suggestedCapacity: number | null;
  periods: { period: number; wanted: number; carried: number }[];
  shelters: { shelter: string; transitCapacity: number | null; arrivals: number[]; mostInAnyReplication: number }[];
  pickups: PickupRow[];
  routes: BusRoute[];
}

/** One trip as a driver is told it. Times are minutes from the start of period 1. */
export interface SheetTrip {
  bus: number;
  route: number;
  /** When to be at each of the route's pickups, and the riders expected there. */
  calls: { minute: number; riders: number }[];
  arrives: number;
}

export interface BusPlan {
  report: BusReport;
  trips: SheetTrip[];
  /** The riders who are safe. A run that an earlier release began has only their total. */
  safeByZone?: number[];
  assumptions: string[];
  notices: Notice[];
}
