// Whether the stack still keeps watch. It is judged from the bucket alone, so it can be asked when every function is dead.

import { HOUR_MS, MINUTE_MS } from '../../base/clock.js';
import { unlessRefused } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { ADVISORY_CYCLE_MS } from '../../model/plan/actions.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Store } from '../store/store.js';
import { readFeed } from './feed.js';
import { readHeartbeat, SILENCE_MS, whoWillNotHear } from './heartbeat.js';
import type { Latest } from './latest.js';

export interface Health {
  /** Why the plan in force cannot be taken as current. */
  outage?: string;
  /** What somebody must mend, though the plan holds. */
  warnings: string[];
}

export function ageInWords(ms: number): string {
  return ms < 2 * HOUR_MS ? counted(Math.floor(ms / MINUTE_MS), 'minute') : counted(Math.floor(ms / HOUR_MS), 'hour');
}

/** `begunAt` stands in for a heartbeat that was never written, or has expired. */
export async function healthOfStack(store: Store, begunAt: number, now: number): Promise<Health> {
  const heartbeat = await unlessRefused(readHeartbeat(store));
  const silence = now - (heartbeat?.at ?? begunAt);
  const unheard = heartbeat && whoWillNotHear(heartbeat);
  const outage = `The watch has stopped: the stack has not finished a check of the feed, the news and what is due for ${ageInWords(silence)}. Read the Hurricane Center's advisories yourself, and call whoever deployed the stack.`;
  return { outage: silence > SILENCE_MS ? outage : undefined, warnings: unheard ? [unheard] : [] };
}

/** A dead feed leaves a plan current only while it has an advisory whose successor is not yet due. */
export async function healthOf(store: Store, { origin, feed }: Latest, { storm }: Plan, now: number): Promise<Health> {
  const { outage, warnings } = await healthOfStack(store, origin.droppedAt, now);
  const failure = (await readFeed(store, origin.key, feed))?.failure;
  if (outage || !failure) return { outage, warnings };
  const down = `The advisory feed ${failure}. No new storm or advisory is seen until it is back, so add them by hand.`;
  // The plan's own nextAdvisory passes over one that was missed.
  const isNewest = now - Date.parse(storm?.issued ?? '') < ADVISORY_CYCLE_MS;
  return isNewest ? { warnings: [down, ...warnings] } : { outage: down, warnings };
}
