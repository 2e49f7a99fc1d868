// The advisories in a feed's answer, and whether that answer is whole and current.

import { DAY_MS, HOUR_MS } from '../../base/clock.js';
import { InputError, unlessRefused } from '../../base/errors.js';
import { PARSERS } from '../../model/storm/archive.js';
import { type Bulletin, bulletinText, newest, rankOf, STORM_ID, withoutMarkup } from '../../model/storm/bulletin.js';
import type { Feed, Held } from './feed.js';

const CYCLE_MS = 6 * HOUR_MS;
/** An advisory that is this late is not merely late. */
const OVERDUE_MS = HOUR_MS;
/** How the Center's feeds of a basin, and of one storm, say that they have none. */
const NO_STORM = /no tropical cyclones|no current storm/i;
const NO_STORM_AS_OF = /no tropical cyclones as of ([^<\n]+)/i;
/** All that a feed says of a storm that the Center has handed over to the Weather Prediction Center. */
const HANDED_OVER = /issued\s+(?:its|the)\s+(?:final|last)\s+advisory/i;
/** The outlook may say both, of different storms. */
const STILL_ADVISING = /(?:Hurricane\s+Center|NHC)\s+is\s+issuing\s+advisories/i;
/** That line has stood for 42 hours. */
const HANDOVER_MS = 3 * DAY_MS;

export interface Answer {
  /** The feed's items that say that a storm has had its final advisory. */
  handover?: string;
  /** It was read for every storm, and nothing is wrong with it. */
  isWholeBasin?: boolean;
  found: Held[];
  /** Completes "The feed ...". What could be read is used all the same. */
  problem?: string;
}

/** A storm's last advisory stays in the feed for some hours. */
export function nextDue({ issued, next }: Pick<Bulletin, 'issued' | 'next'>): number {
  return next ?? issued + (next === null ? DAY_MS : CYCLE_MS);
}

export const isOverdue = (held: Held, now: number): boolean => now > nextDue(held) + OVERDUE_MS;

export function stuckOn({ kind, number, name }: Held): string {
  return `is stuck on ${kind === 'public' ? 'Public Advisory' : 'advisory'} ${number} for ${name}, though a newer one is due`;
}

function handoverIn(text: string): string | undefined {
  const items = text.split(/<item\b/).map(withoutMarkup);
  return items.filter((item) => HANDED_OVER.test(item) && !STILL_ADVISING.test(item)).join('\n') || undefined;
}

/** Of a feed with no current advisory. */
function problemOfHandover(text: string, now: number): string | undefined {
  const dates = [...text.matchAll(/<pubDate>([^<]+)/g)].map(([, date]) => Date.parse(date) || 0);
  const isOld = dates.length > 0 && dates.every((date) => now - date > HANDOVER_MS);
  return isOld ? 'is stuck on its word that a storm has had its final advisory' : undefined;
}

function problemOfEmpty(text: string, now: number): string | undefined {
  if (!NO_STORM.test(text)) return 'holds no advisory, and does not say that there is no storm';
  const asOf = Date.parse(NO_STORM_AS_OF.exec(text)?.[1] ?? '');
  return now - asOf > DAY_MS
    ? `is stuck on its word of ${new Date(asOf).toUTCString()} that there is no storm`
    : undefined;
}

/** Each storm is read by itself, so that a broken advisory hides no other. */
export async function readBulletins({ url, stormId }: Feed, bytes: Uint8Array, now: number): Promise<Answer> {
  const text = (await unlessRefused(bulletinText({ name: url, bytes }))) ?? '';
  const ids = stormId ? [stormId] : [...new Set(text.match(new RegExp(STORM_ID, 'g')))];
  const found: Held[] = [];
  const problems: (string | false | undefined)[] = [/<rss\b/.test(text) && !text.includes('</rss>') && 'was cut short'];
  for (const wanted of ids) {
    for (const kind of ['forecast', 'public'] as const) {
      try {
        const own = newest<Bulletin>(PARSERS[kind](url, text, wanted));
        if (!own) continue;
        const { id, name, number, issued, next } = own;
        found.push({ kind, id, name, number, issued, next, rank: rankOf(own), text: own.text });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        problems.push(`has an advisory for ${wanted} that cannot be read (${error.problems[0].message})`);
      }
    }
  }
  const handover = handoverIn(text);
  if (!stormId && found.every((own) => isOverdue(own, now)))
    problems.push(handover ? problemOfHandover(text, now) : found[0] ? stuckOn(found[0]) : problemOfEmpty(text, now));
  const problem = problems.find(Boolean) || undefined;
  return { found, handover, problem, isWholeBasin: !stormId && !problem };
}
