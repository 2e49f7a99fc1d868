// What the method `orders` adds to plan.json.

import type { Call, OrderKind, Surge } from '../scenario/present.js';
import type { FullClearance } from './clearance.js';
import type { ExpectedCase } from './expected.js';

/** From `at`, all of an area has this warning. A planned one is at the start of `period`, or at `now` within it. */
export interface Announcement {
  area: string;
  period: number;
  at: string;
  warning: number;
  /** It is in the record. */
  issued?: true;
  /** Of one that is issued. */
  kind?: OrderKind;
  /** Of one that is issued, and takes effect later. */
  effective?: string;
}

export interface AreaDecision extends Call {
  /** The latest order that gets 99% to safety, if it and the more exposed areas go. Null once that has passed. */
  decideBy: string | null;
  /** Those whom its order moves. Like the figures below, it is absent from the plans of releases 1 to 3. */
  people?: number;
  /** Of an area under watch: the share of its people who are safe if it is ordered then, or at once if no time is early enough. */
  safeShare?: number;
  /** How many fewer are safe if what is due before the next advisory is put off until then. */
  lostByWaiting?: number;
  /** Of a recorded order that takes effect too late: how many more are safe if it is brought forward. */
  gainedBySooner?: number;
}

export interface ChanceRow {
  /** When the advisory was issued. */
  at: string;
  areas: { area: string; surgeChance: number }[];
}

export interface Action {
  /**
   * `order`, `advise`, `repeat`: announce a mandatory evacuation, a voluntary one, or the order through more channels.
   * `advance`: make a recorded order take effect sooner. `decide`: decide on areas under watch. `shelter`: tell those
   * who remain to shelter. `lift`: the storm has passed, so consider lifting the orders.
   */
  kind: 'order' | 'advise' | 'repeat' | 'advance' | 'decide' | 'shelter' | 'lift';
  areas: string[];
  /** The plan's `now` for what is overdue. */
  by: string;
  /** How many fewer are safe if it waits for the next advisory. For `decide`, times `surgeChance`. For `shelter`, those who remain. */
  people: number;
}

/** The ordered areas on the official roads, which are the scenario's, slowed until they take the county's official time. */
export interface OfficialCase {
  /** The official time that the roads were slowed to, which is for `area` with all that are more exposed. */
  entered: { area: string; hours: number; source?: string };
  capacityShare: number;
  /** The clearance time of those who are still there. */
  hours: number;
  safe: number;
  /** Still in their cars at the deadline. */
  onTheRoad: number;
}

export interface AreaAnswer {
  area: string;
  people: number;
  /** Its first announcement with the official source. */
  order: string;
  deadline: string;
  setOut: number;
  /** Bus riders count as the simulated buses carried them, or with none by the seats of each period. */
  safe: number;
  /** Those who would set out if it had its fullest warning from the first open period on. */
  wouldLeave: number;
  /** The latest order, the other areas as planned, that gets 99% of those to safety, or null. In a standing scenario it is `decideBy`. */
  latestOrder: string | null;
  /** For each later time at which it could be ordered: how many fewer are safe in the whole region. */
  delays: { period: number; at: string; people: number }[];
}

/** Every area gets its fullest warning at one time. */
export interface AllAtOnce {
  period: number;
  at: string;
  cost: number;
  notSafe: number;
  /** False where only the coarse simulation was run. */
  confirmed: boolean;
}

/** Whether the open announcements can be held until the next advisory is out. */
export interface Waiting {
  nextAdvisory: string;
  /** The first time after it at which they could be made. Null if none is left. */
  resumeAt: string | null;
  /** How many fewer are safe, by this advisory's deadlines. */
  people: number;
  /** Waiting keeps rule 1 under three seeds, and passes no `latestOrder`. With the rules off, it loses at most 1%. */
  canWait: boolean;
}

export interface OrderAnswers {
  /** They add up to `cost`. */
  costs: { underWay: number; notSafe: number; early: number };
  /** The same orders under two other seeds of the coarse test, since a search may have picked a lucky jam: the higher cost, and the more lost. */
  otherSeeds: { cost: number; fewerSafe: number };
  areas: AreaAnswer[];
  allAtOnce: AllAtOnce[];
  /** The cheapest of those, and the share of its cost that the plan saves. Null once no order is left to give. */
  bestAllAtOnce: (AllAtOnce & { saved: number }) | null;
  /** With an advisory, while another is due and something is still to be announced. */
  wait?: Waiting;
  /** Where the rules apply and an order was fixed: how many fewer are safe than if all were ordered at once. */
  lostAgainstAtOnce?: { planning: number; hard: number; allowed: number };
  everybody: FullClearance;
  /** With `orders.clearanceHours`. */
  official?: OfficialCase;
  expected: ExpectedCase;
}

export interface OrderFields {
  /** In person-hours: under way, for those not safe, and for time under an order. */
  cost?: number;
  answers?: OrderAnswers;
  /** Every area, the most exposed first. */
  decision?: AreaDecision[];
  /** What to do, in the order of what is at stake. Read it with `actionsOf`. */
  actions?: Action[];
  /** The storm's advisories so far, as the plans before this one had them. */
  chances?: ChanceRow[];
  surge?: Surge;
  /** The hospitals and nursing homes in the areas that must go. */
  facilities?: FacilityRow[];
}

/** A hospital or nursing home in an ordered area. */
export interface FacilityRow {
  name: string;
  kind: string;
  area: string;
  /** Null where the scenario does not say. */
  beds: number | null;
  /** When it must be empty, which is before its area's deadline. */
  deadline: string;
}
