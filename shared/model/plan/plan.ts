import type { Notice } from '../../base/notice.js';
import type { Phase, Present } from '../scenario/present.js';
import type { ByType, EvacueeType } from '../scenario/scenario.js';
import type { Method, Routing } from '../settings/choices.js';
import type { Overrides } from '../settings/overrides.js';
import type { Update } from '../updates/update.js';
import type { AlertFields } from './alert-order.js';
import type { Observed } from './observed.js';
import type { Announcement, OrderFields } from './orders.js';
import type { RoadTestFields } from './road-test.js';
import type { Drift, StormFields, ZoneOutlook } from './storm-outlook.js';

// plan.json. Zones, shelters and links are named by id, periods count from 1, times are ISO 8601 with the local
// offset, and people are never rounded.

export interface Assignment {
  zone: string;
  shelter: string;
  minutes: number;
  links: string[];
  streets: string[];
}

/** A zone's route from `period` on. With no shelter, the zone is cut off. */
export interface RouteChange extends Omit<Assignment, 'shelter'> {
  period: number;
  shelter: string | null;
}

export interface WarningRow {
  period: number;
  zone: string;
  type: EvacueeType;
  warning: number;
  evacuees: number;
}

export interface PeriodRow {
  period: number;
  start: string;
  end: string;
  /** It is past planning: kept from an earlier plan because it had begun, or over before `now`. */
  issued: boolean;
  /** No warning moves anybody, as at night. An order that stands is not lifted by such a period. */
  quiet: boolean;
  zonesWarned: number;
  evacuated: ByType<number>;
  /** At the end of the period. */
  remaining: ByType<number>;
  transitCapacity: number | null;
  /** The road, or "buses", that held back the most people. */
  bottleneck: string | null;
  /** The proven distance from the best choice for this period, as a share. Null where no period MIP was solved. */
  gap: number | null;
  /** The entries of `updates` that this period was planned with. */
  updates: number[];
}

export interface ZoneRow extends ZoneOutlook {
  zone: string;
  name: string;
  area?: string;
  population: ByType<number>;
  evacuated: ByType<number>;
  left: ByType<number>;
  /** Counts of the people still in the zone that differed from the model: `people` were added as the period began. */
  adjustments: { period: number; type: EvacueeType; people: number }[];
  deadline: string | null;
}

export interface ShelterRow {
  shelter: string;
  name: string;
  /** As of the last period. Null is unlimited. */
  carCapacity: number | null;
  /** Places kept for drivers: those who came, and those still due. */
  assigned: number;
  shortage: number;
  /** Drivers and passengers who take a place, by period from 0. */
  arrivals: number[];
}

/** One direction of a link, or the buses where `link` is null. */
export interface Constraint {
  name: string;
  link: string | null;
  /** The id of the node that traffic enters the link from. */
  fromNode: string | null;
}

export interface Bottleneck extends Constraint {
  periods: number[];
  zones: string[];
  /** Its share of the people who are left behind but would have gone if nothing had been full. */
  peopleHeld: number;
}

export interface Overload extends Constraint {
  period: number;
  load: number;
  room: number;
}

/** One more lane, or more buses, and what it would gain. */
export interface Fix {
  action: string;
  links: string[];
  /** What it adds to the upper bound. */
  estimatedGain: number;
  /** From solving again; null where that was not done. */
  confirmedGain: number | null;
}

export interface PolicyCost {
  policy: string;
  /** People who would get out without this policy, less those who do with it. Negative where it gains. */
  people: number;
}

export interface Clearance {
  share: number;
  /** When that share of the people is out; null if it is not reached. */
  time: string | null;
  hours: number | null;
  /** From then to the earliest deadline; null without both. */
  slackHours: number | null;
}

export interface ZoneChange {
  zone: string;
  warnings: { period: number; type: EvacueeType; before: number; after: number }[];
  route: { period: number; shelterBefore: string | null; shelterAfter: string | null; streets: string[] } | null;
  leftBefore: number;
  leftAfter: number;
}

/** Against the plan that this one replaces. */
export interface Changes {
  replannedAt: string;
  /** The first period that had not begun. */
  fromPeriod: number;
  evacuatedBefore: number;
  /** One or two sentences, for a notification. */
  summary: string;
  /** Nothing that an operator must act on has changed since the last plan that was not minor, so no mail is sent. */
  minor?: boolean;
  /** Of a minor plan: how far the storm has drifted since then. */
  drift?: Drift;
  zones: ZoneChange[];
}

/** One line of the record of the storm. */
export interface RecordRow {
  /** Its name and id. */
  storm: string;
  at: string;
  kind: 'known' | 'advised' | 'decided';
  text: string;
  by: string;
  /** When an operator's entry was written, by the clock on the wall. */
  entered?: string;
  /** What the row is about, so that the next plan does not repeat it. */
  key: string;
}

export interface Plan extends RoadTestFields, OrderFields, StormFields, AlertFields {
  version: 1;
  name: string;
  method: Method;
  routing: Routing;
  /** population + adjustment = evacuated + left. */
  population: number;
  evacuated: number;
  left: number;
  adjustment: number;
  upperBound: number;
  totals: ByType<{ population: number; evacuated: number; left: number }>;
  /** Present when buses were simulated. `evacuated` counts all who wanted a bus, carried or not. */
  buses?: { wanted: number; carried: number };
  changes?: Changes;
  timeZone: string;
  /** The moment that it was planned for, unless that is its start or it goes on from another plan's periods. */
  now?: string;
  /** Absent from a plan that release 3 or an earlier one made or began. */
  phase?: Phase;
  /** It is not for a storm that is about now. */
  exercise?: true;
  /** With traffic counts from before the time of planning. */
  observed?: Observed;
  notices: Notice[];
  assumptions: string[];
  clearance: Clearance[];
  bottlenecks: Bottleneck[];
  /** Empty with --schedule-only. */
  fixes: Fix[];
  policyCosts: PolicyCost[];
  /** Only all-warnings, or shadow traffic, can overload. */
  overloads: Overload[];
  /** The paper's comparison on the same routes, by period from 0. */
  allWarnings: { evacuated: ByType<number>[]; overloadedLinks: number };
  /** Of the shortest-route allocation, from which balanced routes start. */
  shelterAllocation: { minutes: number; lowerBound: number; gap: number };
  shelters: ShelterRow[];
  periods: PeriodRow[];
  zones: ZoneRow[];
  /** The routes of period 1. A zone that reaches no shelter has none. */
  assignments: Assignment[];
  routeChanges: RouteChange[];
  warnings: WarningRow[];
  updates: Update[];
  /** Under the method `orders`, in order of time. Each plan adds to that of the plan which it replaces. */
  stormRecord?: RecordRow[];
  /** What a re-plan needs to go on from this plan. */
  basis: {
    fingerprint: string;
    overrides: Overrides;
    advisory: string | null;
    publicAdvisory?: string;
    /** Of both kinds, for the other storms that threaten or have orders. */
    otherAdvisories?: string[];
    /** Present where only the record counts as given. */
    byRecord?: true;
    standing?: true;
    clock?: Present['clock'];
  };
}

/** The people on every arc that a route uses: `room[period from 0][position in arcs]`, and the loads alike. */
export interface Traffic {
  arcs: number[];
  room: number[][];
  load: number[][];
  allWarningsLoad: number[][];
}

/** Under the other methods, `orders` holds the alerts' own. */
export function announcementsOf({ method, orders = [] }: Pick<Plan, 'method' | 'orders'>): Announcement[] {
  return method === 'orders' ? (orders as Announcement[]) : [];
}

/** A standing scenario's plan in which nothing threatens any area. */
export function isQuietPlan({ basis, decision = [] }: Pick<Plan, 'basis' | 'decision'>): boolean {
  return basis.standing === true && decision.every(({ status }) => status === 'clear');
}
