// A feed that is down is told of for as long as it is, and once more when it is back.

import { HOUR_MS } from '../../base/clock.js';
import type { Store } from '../store/store.js';
import { type FeedState, hasStorm } from './feed.js';
import { ageInWords } from './health.js';
import { feedKeyOf } from './keys.js';
import type { Latest } from './latest.js';
import type { Mail, Post } from './mail.js';
import { tellOnce } from './told.js';

/** In a storm, each reminder is an advisory that was missed. */
const REPEAT_HOURS = { storm: 3, quiet: 24 };

function downMail({ name }: Latest, { url, failure }: FeedState, downMs: number, everyHours: number): Mail {
  return {
    status: 'FEED',
    subject: `The advisory feed is DOWN: ${name}`,
    short: `The advisory feed is DOWN, so no new storm or advisory is seen. Check the Hurricane Center yourself. ${name}`,
    lines: [
      `The feed ${url} ${failure}.${downMs >= HOUR_MS ? ` It has been down for ${ageInWords(downMs)}.` : ''}`,
      "Until it is back, Stormcall sees no new storm and no new advisory. Read the Hurricane Center's own pages, and add each advisory at the desk or with stormcall submit.",
      `The feed is still polled. This is told every ${everyHours} hours, and you will hear when it is back.`,
    ],
  };
}

function backMail({ name }: Latest, downMs: number): Mail {
  const subject = `The advisory feed is back: ${name}`;
  const lines = [
    `It was down for ${ageInWords(downMs)}. If an advisory that was missed changes the plan, a new plan follows.`,
  ];
  return { status: 'FEED', subject, short: subject, lines };
}

export async function tellOfFeed(store: Store, { send }: Post, latest: Latest, feed: FeedState, now: number) {
  const { failure, outage } = feed;
  if (!outage) return;
  const tell = (about: unknown[], mail: Mail): Promise<void> =>
    tellOnce(store, [{ occasion: [latest.scenario, 'feed', outage.from, ...about] }], now, () => send(mail));
  const hours = REPEAT_HOURS[hasStorm(feed, latest.following, now) ? 'storm' : 'quiet'];
  const downMs = (outage.until ?? now) - outage.from;
  if (failure) return tell([hours, Math.floor(downMs / HOUR_MS / hours)], downMail(latest, feed, downMs, hours));
  await tell([], backMail(latest, downMs));
  await store.put(feedKeyOf(latest.origin.key), JSON.stringify({ ...feed, outage: undefined }));
}
