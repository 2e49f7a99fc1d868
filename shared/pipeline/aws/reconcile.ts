// The tick. Events only make the pipeline quick: what makes it right is that every tick compares the bucket with the
// plans in force, and goes on starting runs until they agree.

import { HOUR_MS, MINUTE_MS } from '../../base/clock.js';
import { despiteFailures } from '../../base/concurrently.js';
import { unlessRefused } from '../../base/errors.js';
import type { S3Store } from '../store/s3-store.js';
import { remind, tellMissedPlans, tellOfFeed } from './catch-up.js';
import { type ExecutionOutput, isRefusal, type Launch } from './execution.js';
import { type Polling, readFeed, TICK_SLACK_MS } from './feed.js';
import { INBOX, isDrop, runNameOf } from './keys.js';
import { addressOf, forEachLatest, isStopped, type Latest, readLatest } from './latest.js';
import { type EndedRun, failureMail, type Post, staleMail, unreadableMail } from './mail.js';
import { hasMark, setMark } from './marks.js';
import { causeToReplan } from './news.js';
import { isPollDue, pollFeed } from './poll-feed.js';
import { failureOccasion, tellOnce } from './told.js';

/** So many attempts follow each other tick by tick. Later ones pause. */
const PROMPT_ATTEMPTS = 3;
const PAUSE_MS = 10 * MINUTE_MS;
const PAUSE_AFTER_REFUSAL_MS = HOUR_MS;
/** A re-plan that has run this long leaves a stale plan, though it has not failed. */
const SLOW_MS = 20 * MINUTE_MS;
/** An older drop is left alone: its run may only have been forgotten, as Step Functions does in time. */
const DROP_WINDOW_MS = 24 * HOUR_MS;

export interface Attempt extends EndedRun {
  startedAt: number;
  output?: string;
}

/** What a tick needs beside the bucket. */
export interface Services extends Post {
  polling: Polling;
  findRun(name: string): Promise<Attempt | undefined>;
  start(launch: Launch): Promise<void>;
}

interface Attempts {
  count: number;
  last?: Attempt;
  /** The name of the next. */
  name: string;
}

/** Attempts at one cause are numbered in their names, so Step Functions itself is the record of them. */
async function attemptsAt(
  { findRun }: Services,
  key: string,
  kind: 'plan' | 'replan',
  cause: readonly unknown[],
): Promise<Attempts> {
  let last: Attempt | undefined;
  for (let count = 0; ; count++) {
    const name = runNameOf(key, kind, count === 0 ? cause : [...cause, count]);
    const found = await findRun(name);
    if (!found) return { count, last, name };
    last = found;
  }
}

function isTimeForNext({ count, last }: Attempts, now: number): boolean {
  if (!last) return true;
  if (last.status === 'RUNNING') return false;
  if (count < PROMPT_ATTEMPTS && !isRefusal(last.error)) return true;
  return now - last.startedAt >= (isRefusal(last.error) ? PAUSE_AFTER_REFUSAL_MS : PAUSE_MS) - TICK_SLACK_MS;
}

/** A drop that was refused or stopped waits for its operator. */
function settlesDrop({ status, error, output }: Attempt): boolean {
  const outcome = output && (JSON.parse(output) as ExecutionOutput).outcome;
  return outcome === 'published' || status === 'ABORTED' || isRefusal(error);
}

/** True if it started a run. */
async function pursueDrop(store: S3Store, services: Services, key: string, now: number): Promise<boolean> {
  const [drop, latest] = [await store.head(key), await unlessRefused(readLatest(store, key))];
  if (!drop || (latest && latest.origin.version === drop.version)) return false;
  const attempts = await attemptsAt(services, key, 'plan', [drop.version]);
  const { last } = attempts;
  if (last && settlesDrop(last)) {
    const untold = hasFailed(last) ? [{ occasion: failureOccasion(last) }] : [];
    await tellOnce(store, untold, now, () => services.send(failureMail(services.site, last)));
    return false;
  }
  if (!isTimeForNext(attempts, now)) return false;
  await services.start({ name: attempts.name, input: { key } });
  return true;
}

async function pursueFeed(store: S3Store, services: Services, latest: Latest, now: number): Promise<void> {
  const { feed, origin } = latest;
  const { polling } = services;
  let state = await readFeed(store, origin.key, feed);
  if (feed && isPollDue(latest, state, polling, now))
    state = await pollFeed(store, origin.key, { feed, origins: polling.origins, watcher: latest }, now);
  if (state) await tellOfFeed(store, services, latest, state, now);
}

async function pursueNews(store: S3Store, services: Services, latest: Latest, now: number): Promise<void> {
  const { key } = latest.origin;
  const cause = await causeToReplan(store, latest, now);
  if (!cause) return;
  const attempts = await attemptsAt(services, key, 'replan', cause);
  const { count, last, name } = attempts;
  const isStale = last && (count > 1 || hasFailed(last) || now - last.startedAt >= SLOW_MS);
  try {
    // Before the retry, so that this cannot arrive after word of the recovery.
    if (isStale && !(await hasMark(store, addressOf(latest), 'stale'))) {
      await services.send(staleMail(services.site, latest, last));
      await setMark(store, addressOf(latest), 'stale');
    }
  } finally {
    if (isTimeForNext(attempts, now)) await services.start({ name, input: { key, replan: true } });
  }
}

const hasFailed = ({ status }: Attempt): boolean => status !== 'RUNNING' && status !== 'SUCCEEDED';

export async function reconcile(store: S3Store, services: Services, now: number): Promise<void> {
  const dropped = new Set<string>();
  const drops = async (): Promise<void> => {
    const recent = (await store.listBelow(INBOX)).filter(
      ({ key, modified }) => isDrop(key) && now - modified < DROP_WINDOW_MS,
    );
    await despiteFailures(recent, async ({ key }) => {
      if (await pursueDrop(store, services, key, now)) dropped.add(key);
    });
  };
  const follow = async (latest: Latest): Promise<void> => {
    // A drop's run reads all the news too.
    const isActive = now < Date.parse(latest.activeUntil) && !dropped.has(latest.origin.key);
    const isFollowed = (isActive || latest.agenda) && !(await isStopped(store, latest));
    const pursue = (): Promise<void> =>
      pursueFeed(store, services, latest, now).finally(() => pursueNews(store, services, latest, now));
    const tasks = [
      () => tellMissedPlans(store, services, latest, now),
      async () => isFollowed && remind(store, services, latest, now),
      async () => isFollowed && isActive && pursue(),
    ];
    await despiteFailures(tasks, (task) => task());
  };
  const tellUnreadable = async (key: string, problem: string): Promise<void> =>
    tellOnce(store, [{ occasion: [key, (await store.head(key))?.version] }], now, () =>
      services.send(unreadableMail(key, problem)),
    );
  await drops().finally(() => forEachLatest(store, follow, tellUnreadable));
}
