// What is known of a scenario's advisory feed.

import { unlessRefused } from '../../base/errors.js';
import type { Bulletin } from '../../model/storm/bulletin.js';
import type { AdvisoryRequest } from '../../planning/storm/advisories.js';
import { isSpent } from '../../planning/storm/storms.js';
import type { Store } from '../store/store.js';
import { feedKeyOf } from './keys.js';
import { readRecord } from './records.js';

/** A tick comes a little early or late, and must not miss its turn by seconds. */
export const TICK_SLACK_MS = 120_000;

/** A standing scenario with no storm watches all that the feed holds. */
export interface Feed {
  url: string;
  stormId: string | null;
}

/** The hours are the longest gaps between polls while no advisory is due. */
export interface Polling {
  /** The only origins that may be fetched. */
  origins: string[];
  everyHours: number;
  nearEveryHours: number;
  nearWithinHours: number;
}

/** The newest advisory of one kind and one storm that the feed gave. */
export interface Held extends Pick<Bulletin, 'id' | 'name' | 'number' | 'issued' | 'next' | 'text'> {
  kind: 'forecast' | 'public';
  rank: number;
  /** Absent until it has been judged. */
  threatens?: boolean;
}

/** `feeds/SCENARIO.json`: what the last poll found. Releases 1 and 2 wrote nothing that is optional. */
export interface FeedState extends Feed {
  version: 1;
  checkedAt: number;
  /** The last poll that found nothing wrong. */
  goodAt?: number;
  /** The newest forecast of `stormId` that the feed ever gave. */
  advisory: { text: string; rank: number } | null;
  held?: Held[];
  /** A digest of the county that `threatens` is about. */
  judgedFor?: string;
  /** What was wrong with the last answer, which need not yet count. */
  problem?: string;
  /** Why the feed counts as down, completing "The feed ...". */
  failure: string | null;
  /** While it counts as down, and until its return has been told. Release 3 did not record it. */
  outage?: { from: number; until?: number };
}

/** Nothing, if it was for another address or storm than the scenario now has, or is damaged: a poll replaces it. */
export async function readFeed(store: Store, key: string, feed: Feed | null): Promise<FeedState | undefined> {
  if (!feed) return undefined;
  const state = (await unlessRefused(readRecord<FeedState>(store, feedKeyOf(key))))?.value;
  return state?.url === feed.url && state.stormId === feed.stormId ? state : undefined;
}

/** The advisories of the storms that threaten, of the one that is followed, or of the one that the scenario names. */
export function concerning({ stormId, held = [] }: FeedState, following?: string): Held[] {
  const ids = held.flatMap(({ id, threatens = true }) => (threatens || stormId || id === following ? id : []));
  return held.filter(({ id }) => ids.includes(id));
}

export function hasStorm(state: FeedState, following: string | undefined, now: number): boolean {
  return state.stormId !== null || concerning(state, following).some((own) => !isSpent(own, now));
}

/** All its advisories as one file. */
export function feedText({ advisory, held = [], stormId }: FeedState): string | undefined {
  const beside = held.filter(({ kind }) => !stormId || (advisory && kind === 'public'));
  return [...(advisory ? [advisory] : []), ...beside].map(({ text }) => text).join('\n$$\n') || undefined;
}

export function feedRequest(feed: FeedState | undefined): AdvisoryRequest['feed'] {
  if (!feed) return undefined;
  const text = feedText(feed);
  return {
    advisory: text ? { name: feed.url, bytes: Buffer.from(text) } : undefined,
    failure: feed.failure ?? undefined,
  };
}
