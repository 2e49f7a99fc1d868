// A link to the briefing for somebody with no AWS account. S3's own signed links die with the credentials that signed
// them, at a time that a function cannot know. So a link is a random token, and its end is written in the bucket.

import { randomBytes } from 'node:crypto';
import { HOUR_MS } from '../../base/clock.js';
import { markup } from '../../base/markup.js';
import { counted } from '../../base/wording.js';
import type { Store } from '../store/store.js';
import { healthOf } from './health.js';
import { digest, LINKS } from './keys.js';
import { addressOf, isStopped, planOf, readLatest } from './latest.js';
import { hasMark } from './marks.js';
import { readRecord } from './records.js';

export interface Linking {
  /** Of the function that serves the briefing. It ends in a slash. */
  url: string;
  hours: number;
}

interface Link {
  version: 1;
  /** The scenario's. */
  key: string;
  until: number;
}

const BANNER = 'margin:0;padding:12px;background:#a61b1b;color:#fff;font-size:1.3em';

/** A digest, so that a listing of the bucket gives nobody a link. */
const linkKeyOf = (token: string): string => `${LINKS}${digest([token], 64)}.json`;

export async function linkLines(store: Store, { url, hours }: Linking, key: string, now: number): Promise<string[]> {
  const token = randomBytes(24).toString('hex');
  const link: Link = { version: 1, key, until: now + hours * HOUR_MS };
  await store.put(linkKeyOf(token), JSON.stringify(link));
  return [
    `The briefing, with no sign-in: ${url}${token}`,
    `It always shows the plan in force. Anybody who has this link can use it for ${hours === Math.floor(hours) ? counted(hours, 'hour') : `${hours} hours`}, until ${new Date(link.until).toUTCString()}.`,
  ];
}

/** The briefing of the plan in force, under a banner if that is stale. Nothing, if the link is unknown or has expired. */
export async function linkedBriefing(store: Store, token: string, now: number): Promise<string | undefined> {
  const link = /^[0-9a-f]{48}$/.test(token) ? (await readRecord<Link>(store, linkKeyOf(token)))?.value : undefined;
  const latest = link && now < link.until && (await readLatest(store, link.key));
  const report = latest && (await store.get(`${latest.results}report.html`));
  if (!latest || !report) return undefined;
  const doubt =
    ((await isStopped(store, latest)) && 'This scenario is no longer followed.') ||
    (await healthOf(store, latest, await planOf(store, latest), now)).outage ||
    ((await hasMark(store, addressOf(latest), 'failed', 'stale')) && 'This plan lacks the latest news.');
  const banner = markup`${doubt && markup`<p role="alert" style="${BANNER}"><b>STALE.</b> ${doubt}</p>`}`.text;
  return new TextDecoder().decode(report.bytes).replace(/<body[^>]*>/, (tag) => tag + banner);
}
