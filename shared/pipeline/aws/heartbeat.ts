import { MINUTE_MS } from '../../base/clock.js';
import { listed } from '../../base/wording.js';
import type { Store } from '../store/store.js';
import { HEARTBEAT } from './keys.js';
import { readRecord } from './records.js';

/** A special advisory may come at any time. */
export const TICK_MINUTES = 5;
/** After so many that have not finished, the watch counts as stopped. */
export const SILENT_TICKS = 3;
export const SILENCE_MS = SILENT_TICKS * TICK_MINUTES * MINUTE_MS;

/** The topic for short messages, and the phones and hooks that were deployed on it. */
export interface Pager {
  topicArn: string;
  endpoints: string[];
}

/** A hook's path is often its secret. */
export const endpointInWords = (endpoint: string): string =>
  /^https?:/.test(endpoint) ? new URL(endpoint).origin : endpoint;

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
  /** The pager's endpoints that have no confirmed subscription. */
  unpaged?: string[];
  /** Those that the deployment lets it poll. Releases 1 to 3 did not say. */
  origins?: string[];
}

export async function readHeartbeat(store: Store): Promise<Heartbeat | undefined> {
  return (await readRecord<Heartbeat>(store, HEARTBEAT))?.value;
}

/** Undefined if everybody will hear. */
export function whoWillNotHear(heartbeat: Heartbeat): string | undefined {
  const { confirmed, unconfirmed, missing = [], unpaged = [], topic } = heartbeat;
  const problems = [
    unconfirmed.length > 0 &&
      `No mail reaches ${listed(unconfirmed, 20)}: the subscription is unconfirmed. Follow the link in the mail from AWS Notifications.`,
    missing.length > 0 &&
      `No mail reaches ${listed(missing, 20)}: the subscription was given up, or went unconfirmed for 48 hours. Deploying again does not bring it back. Run aws sns subscribe --topic-arn ${topic} --protocol email --notification-endpoint ADDRESS, and confirm it.`,
    unpaged.length > 0 &&
      `No short message reaches ${listed(unpaged, 20)}. A hook must confirm its subscription. Failing that, deploy without it, and then with it.`,
  ].filter(Boolean);
  if (problems.length > 0) return problems.join(' ');
  return confirmed === 0 ? 'Nobody is subscribed to the notifications. Deploy with emails.' : undefined;
}
