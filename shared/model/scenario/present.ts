// What is known of the county at the moment of planning: the time, what was announced, and which areas must go.

import { periodStart } from '../../base/clock.js';
import type { Settings } from '../settings/manifest.js';

export const ORDER_KINDS = ['mandatory', 'voluntary', 'lifted'] as const;
export type OrderKind = (typeof ORDER_KINDS)[number];

export type Status = 'ordered' | 'indicated' | 'watch' | 'clear' | 'too-late';

export const STATUS_IN_WORDS: Record<Status, string> = {
  ordered: 'under an order',
  indicated: 'to be ordered out',
  watch: 'under watch',
  clear: 'clear',
  'too-late': 'too late to leave',
};

/** `quiet`: nothing threatens. `during` begins with the winds, and `after` once they and the surge have left the county. */
export type Phase = 'quiet' | 'before' | 'during' | 'after';

/** One announcement that the agency really made. */
export interface Entry {
  area: string;
  kind: OrderKind;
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
  warning: number;
  /** It was lifted, and the area must go again. Those who left are taken to have come home. */
  lapsed?: true;
}

/** News of another storm, or from outside these times, does not count. */
export interface Scope {
  storm?: string;
  since: number;
  until: number;
}

/** A scenario has none where it is planned from its start, or goes on from an earlier plan's periods. */
export interface Present {
  now: number;
  /** Nothing new can be announced before this. */
  opensAt: number;
  /** In order of time. Absent where no record is kept, and nothing was announced before `now`. */
  record?: Recorded[];
  /** Where `now` came from. `storm`: the storm is far from today, so the plan is an exercise. */
  clock: 'given' | 'wall' | 'storm';
  exercise?: true;
}

/** Whether an area must go, and why. */
export interface Call {
  area: string;
  status: Status;
  /** Of an area that is indicated. `listed`: the scenario has a clock and no triggers. */
  reason?: 'surge' | 'named' | 'listed';
  /** The top of the county's range. */
  surgeFeet: number | null;
  triggerFeet: number | null;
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
