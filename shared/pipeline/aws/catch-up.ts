// The mail that no event brings: plans whose own mail was lost, decisions that fall due, and a feed that is down.

import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../base/clock.js';
import type { Store } from '../store/store.js';
import { remindersAt } from './agenda.js';
import { type FeedState, hasStorm } from './feed.js';
import { ageInWords } from './health.js';
import { feedKeyOf } from './keys.js';
import { type Latest, planOf } from './latest.js';
import { latePlanMail, type Mail, type Post } from './mail.js';
import { summaryOf } from './messages.js';
import { reminderMail } from './reminder-mail.js';
import { planOccasion, tellOnce } from './told.js';

/** The event has this long to come first. */
const EVENT_MS = MINUTE_MS;
/** Of the mail about a feed that is down. In a storm, each reminder is an advisory that was missed. */
const REPEAT_HOURS = { storm: 3, quiet: 24 };

/** It gives the plan in force, not the missed ones, whose orders may be out of date. */
export async function tellMissedPlans(store: Store, { site, send }: Post, latest: Latest, now: number): Promise<void> {
  // The notes of what was told are sure to be kept for a day.
  const owed = (latest.owed ?? [])
    .filter(({ at }) => now - at >= EVENT_MS && now - at < DAY_MS)
    .map((own) => ({ ...own, occasion: planOccasion(own.run) }));
  await tellOnce(store, owed, now, async (missed) => {
    const summary = summaryOf(await planOf(store, latest), 'published', { ...site, scenario: latest.scenario });
    await send(latePlanMail(site, latest, missed, summary));
  });
}

export async function remind(store: Store, { site, send }: Post, latest: Latest, now: number): Promise<void> {
  const { agenda, scenario, activeUntil } = latest;
  if (!agenda) return;
  // An announcement may be due as the last period begins, and a call to shelter later still.
  const isOver = now > Date.parse(activeUntil) + HOUR_MS;
  const all = remindersAt(agenda, now)
    .filter(({ kind }) => !isOver || kind === 'shelter')
    .map((own) => ({ ...own, occasion: [scenario, ...own.occasion] }));
  await tellOnce(store, all, now, (fresh) => {
    // No mail may let an order that is still owed seem done.
    const told = all.filter((own) => fresh.includes(own) || (agenda.byRecord && own.kind === 'order' && own.isDue));
    return send(reminderMail(site, latest, agenda, told));
  });
}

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

/** A feed that is down is told of for as long as it is, and once more when it is back. */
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
