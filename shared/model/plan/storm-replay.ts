// replay.json: a past storm, advisory by advisory.

import type { Notice } from '../../base/notice.js';
import type { EntryKind, Phase, Surge } from '../scenario/present.js';
import type { Action, Announcement, AreaDecision } from './orders.js';

/** `now`, `phase`, `surge`, `decision` and `orders` are as plan.json would have them. */
export interface ReplayStep {
  now: string;
  phase?: Phase;
  /** The storm that the county follows, by its newest forecast/advisory. */
  storm?: { id: string; name: string; advisory: string; chance: number; deadline: string | null };
  /** The number of its newest Public Advisory. */
  publicAdvisory?: string;
  surge?: Surge;
  decision: AreaDecision[];
  orders: Announcement[];
  /** Absent from release 3's replays. */
  actions?: Action[];
  /** Those of the storm, the updates and the decision. A step has none of the road test's. */
  notices: Notice[];
}

/** What a county really announced. Its area need not be one of the scenario's. */
export interface RealOrder {
  area: string;
  kind: EntryKind;
  at: string;
}

/** One area in the replay and in the county's own file. A time is the first, or null if there was none. */
export interface AreaComparison {
  area: string;
  watched: string | null;
  indicated: string | null;
  ordered: string | null;
  reallyAdvised: string | null;
  reallyOrdered: string | null;
  /** What the replay said of it when the county gave its order. Null before the first step, or for an unknown area. */
  thenSaid: AreaDecision | null;
}

export interface StormReplay {
  version: 1;
  exercise: true;
  name: string;
  timeZone: string;
  notices: Notice[];
  assumptions: string[];
  steps: ReplayStep[];
  /** The most exposed first. */
  areas: AreaComparison[];
  /** Absent where no file of them was given. */
  realOrders?: RealOrder[];
}
