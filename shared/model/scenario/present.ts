// What is known of the county at the moment of planning: the time, what was announced, and which areas must go.

import { periodStart } from '../../base/clock.js';
import type { Settings } from '../settings/manifest.js';

export const ORDER_KINDS = ['mandatory', 'voluntary', 'lifted'] as const;
export type OrderKind = (typeof ORDER_KINDS)[number];
/** `declined`: the county has decided not to order, for now. It is in the record, but is no announcement. */
export const ENTRY_KINDS = [...ORDER_KINDS, 'declined'] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

export type Status = 'ordered' | 'indicated' | 'watch' | 'clear' | 'too-late';

export const STATUS_IN_WORDS: Record<Status, string> = {
  ordered: 'under an order',
  indicated: 'to be ordered out',
  watch: 'possible',
  clear: 'clear',
  'too-late': 'too late to leave',
};

/** `quiet`: nothing threatens. `during` begins with the winds, and `after` once they and the surge have left the county. */
export type Phase = 'quiet' | 'before' | 'during' | 'after';

/** One thing that the agency really announced or decided. */
export interface Entry {
  area: string;
  kind: EntryKind;
  at: number;
  /** Nobody moves for it before this. */
  effective: number;
  /** The update that holds it. */
  file: string;
  /** Who entered it, and why, as that update says. */
  by?: string;
  note?: string;
}

export interface Recorded extends Entry {
  kind: OrderKind;
  warning: number;
  /** It was lifted, and the area must go again. Those who left are taken to have come home. */
  lapsed?: true;
}

/** News of another storm, or from outside these times, does not count. */
export interface Scope {
  storm?: string;
  /** The other storms that threaten. Their news counts too. */
  others?: string[];
  /** Storms that have passed, whose orders have not been lifted. Their news counts, but not their surge or named areas. */
  unlifted?: string[];
  since: number;
  until: number;
}

/** A scenario has none where it is planned from its start, or goes on from an earlier plan's periods. */
export interface Present {
  now: number;
  /** Nothing new can be announced before this. */
  opensAt: number;
  /** People set out in the period that holds their deadline too. True of a standing scenario, unless release 3 began its run. */
  usesLastPeriod?: true;
  /** In order of time. Absent where no record is kept, and nothing was announced before `now`. */
  record?: Recorded[];
  /** Where `now` came from. `storm`: the storm is far from today, so the plan is an exercise. */
  clock: 'given' | 'wall' | 'storm';
  exercise?: true;
}

/** The last time at which an order gets 99% out. It stays here after it has passed. */
export interface LatestOrder {
  at: string;
  /** The area's deadline, from which it is counted back. */
  deadline: string;
  /** What rules out a later order: the public's pace in setting out, the roads, the buses, or the county's official times. */
  setBy: 'pace' | 'roads' | 'buses' | 'official';
}

/** The county's decision not to order an area, with the figure and the chance that it had before it. */
export interface Declined {
  at: string;
  surgeFeet: number | null;
  surgeChance: number | null;
}

/** Whether an area must go, and why. */
export interface Call {
  area: string;
  status: Status;
  /** Of an area that is indicated. `chance`: by `orders.actAtChance`. `listed`: the scenario has a clock and no triggers. */
  reason?: 'surge' | 'chance' | 'named' | 'listed';
  /** Of an area under watch: why nobody is asked to decide on it. */
  quiet?: 'unlikely' | 'declined';
  declined?: Declined;
  /** In a standing scenario, for an area that has a deadline and is not clear. */
  latest?: LatestOrder;
  /** The top of the county's range. */
  surgeFeet: number | null;
  triggerFeet: number | null;
  /** Stormcall's estimate that the Center's figure reaches the trigger. Null with no trigger or no advisory. */
  surgeChance?: number | null;
  /** Of 34-knot winds, in its most threatened zone. */
  chance: number | null;
  /** When an announcement to it first fell due that is still not in the record. */
  dueSince?: string;
}

/** The county's surge, and where the figure came from. */
export interface Surge {
  lowFeet: number | null;
  highFeet: number;
  /** "advisory 15A", or an update's name. */
  source: string;
  sentence?: string;
}

/** Whether it is too late to announce anything in a period. */
export function isPast({ settings, present }: { settings: Settings; present?: Present }, period: number): boolean {
  return present !== undefined && periodStart(settings, period + 1) <= present.opensAt;
}

/** Whether an area has a time to decide: it is threatened, and the winds have not found it without an order. */
export function isOpen({ status }: Pick<Call, 'status'>): boolean {
  return status !== 'clear' && status !== 'too-late';
}
