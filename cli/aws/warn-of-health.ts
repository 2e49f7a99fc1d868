import { healthOf, healthOfStack } from '../../shared/pipeline/aws/health.js';
import { forEachLatest, isFollowed, planOf } from '../../shared/pipeline/aws/latest.js';
import type { S3Store } from '../../shared/pipeline/store/s3-store.js';
import { tell } from '../terminal.js';
import type { Connection } from './connection.js';

async function troubles(store: S3Store, now: number): Promise<string[]> {
  const all = [await healthOfStack(store, now, now)];
  await forEachLatest(store, async (latest) => {
    if (await isFollowed(store, latest, now)) all.push(await healthOf(store, latest, await planOf(store, latest), now));
  });
  const lines = all.flatMap(({ outage, warnings }) => [
    ...(outage ? [`STALE: ${outage}`] : []),
    ...warnings.map((warning) => `WARNING: ${warning}`),
  ]);
  return [...new Set(lines)];
}

/** Where the watch is dead or nobody is subscribed, no mail can say so. Failing to look must not fail the command. */
export async function warnOfHealth(aws: Connection): Promise<void> {
  const lines = await (async () => troubles(aws.store(), Date.now()))().catch(() => []);
  for (const line of lines) tell(line);
}
