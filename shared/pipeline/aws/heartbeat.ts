import { MINUTE_MS } from '../../base/clock.js';
import { listed } from '../../base/wording.js';
import type { Store } from '../store/store.js';
import { HEARTBEAT } from './keys.js';
import { readRecord } from './records.js';

/** A special advisory may come at any time. */
export const TICK_MINUTES = 5;
/** After three ticks that have not finished, the watch counts as stopped. */
export const SILENCE_MS = 3 * TICK_MINUTES * MINUTE_MS;

/** What the last tick found of the topic. Commands read it here, and so need no access to SNS. */
export interface Heartbeat {
  version: 1;
  at: number;
  confirmed: number;
  /** The addresses that have not confirmed their subscription, and hear nothing. */
  unconfirmed: string[];
  /** Those that were deployed and have no subscription at all. Releases 1 and 2 did not look. */
  missing?: string[];
  topic?: string;
}

export async function readHeartbeat(store: Store): Promise<Heartbeat | undefined> {
  return (await readRecord<Heartbeat>(store, HEARTBEAT))?.value;
}

/** Undefined if everybody will hear. */
export function whoWillNotHear({ confirmed, unconfirmed, missing = [], topic }: Heartbeat): string | undefined {
  const problems = [
    unconfirmed.length > 0 &&
      `No mail reaches ${listed(unconfirmed, 20)}: the subscription is unconfirmed. Follow the link in the mail from AWS Notifications.`,
    missing.length > 0 &&
      `No mail reaches ${listed(missing, 20)}: the subscription was given up, or went unconfirmed for 48 hours. Deploying again does not bring it back. Run aws sns subscribe --topic-arn ${topic} --protocol email --notification-endpoint ADDRESS, and confirm it.`,
  ].filter(Boolean);
  if (problems.length > 0) return problems.join(' ');
  return confirmed === 0 ? 'Nobody is subscribed to the notifications. Deploy with emails.' : undefined;
}
