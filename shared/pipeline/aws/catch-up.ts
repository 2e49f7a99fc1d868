// The mail that no event brings: decisions that fall due, and plans whose own mail was lost.

import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../base/clock.js';
import type { Store } from '../store/store.js';
import { remindersAt } from './agenda.js';
import { type Latest, planOf } from './latest.js';
import { latePlanMail, type Post } from './mail.js';
import { summaryOf } from './messages.js';
import { reminderMail } from './reminder-mail.js';
import { planOccasion, tellOnce } from './told.js';

/** The event has this long to come first. */
const EVENT_MS = MINUTE_MS;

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
