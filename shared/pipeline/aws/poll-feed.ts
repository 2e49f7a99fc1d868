import { groupBy, maxBy } from '../../base/arrays.js';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../base/clock.js';
import { STORM_ID } from '../../model/storm/bulletin.js';
import { EARLY_MS, isSpent } from '../../planning/storm/storms.js';
import type { Store } from '../store/store.js';
import { mayThreaten } from './basin.js';
import type { Feed, FeedState, Held, Polling } from './feed.js';
import { concerning, hasStorm, readFeed, TICK_SLACK_MS } from './feed.js';
import { FeedError, fetchAllowed } from './fetch-feed.js';
import { digest, feedKeyOf } from './keys.js';
import type { Latest } from './latest.js';
import { type Answer, isOverdue, nextDue, readBulletins, stuckOn } from './read-bulletins.js';

/** A spent storm is remembered, because its end is what closes its record. */
const KEPT_MS = 6 * DAY_MS;
/** One failed poll in hundreds a day is no news. */
const DOWN_AFTER_MS = { storm: 15 * MINUTE_MS, quiet: HOUR_MS };

type Watcher = Pick<Latest, 'standing' | 'lookout' | 'following'>;

/** At every tick, unless the deployment asks for less. Even then after a failure, and while an advisory is due. */
export function isPollDue(latest: Latest, last: FeedState | undefined, polling: Polling, now: number): boolean {
  if (!last || last.failure || (last.goodAt ?? last.checkedAt) < last.checkedAt) return true;
  if (last.held?.some((own) => own.next !== null && !isSpent(own, now) && now >= nextDue(own))) return true;
  const hoursLeft = (Date.parse(latest.deadline ?? latest.windOnset ?? latest.activeUntil) - now) / HOUR_MS;
  const every = hoursLeft <= polling.nearWithinHours ? polling.nearEveryHours : polling.everyHours;
  return now - last.checkedAt >= every * HOUR_MS - TICK_SLACK_MS;
}

async function ask(feed: Feed, origins: string[], { standing }: Watcher, now: number): Promise<Answer> {
  if (feed.stormId === null && !standing)
    return { found: [], problem: 'was not fetched, because the scenario has no storm.id to pick its storm by' };
  try {
    const answer = await readBulletins(feed, await fetchAllowed(feed.url, origins), now);
    return { ...answer, found: answer.found.filter(({ issued }) => !standing || issued <= now + EARLY_MS) };
  } catch (error) {
    if (!(error instanceof FeedError)) throw error;
    return { found: [], problem: error.message };
  }
}

function newestOfEach(all: readonly Held[]): Held[] {
  return [...groupBy(all, ({ id, kind }) => id + kind).values()].map((own) => maxBy(own, ({ rank }) => rank));
}

const isLast = ({ next }: Held): boolean => next === null;

/**
 * Ends a storm whose last advisory was missed. The Center's line ends the one that it names, or else the only one that has
 * left the feed. A basin's sound feed that has lacked a storm for a day ends it too.
 */
function withEnd(held: readonly Held[], { found, handover = '', isWholeBasin }: Answer, now: number): Held[] {
  const gone = held.filter(({ id }) => !found.some((own) => own.id === id));
  const isOnly =
    handover !== '' && !STORM_ID.test(handover) && !found.some(isLast) && gone.every(({ id }) => id === gone[0].id);
  const isNamed = ({ id, name }: Held): boolean =>
    handover.includes(id) || handover.includes(name.split(' ').at(-1) || id);
  const hasEnded = (own: Held): boolean =>
    isOnly || isNamed(own) || (isWholeBasin === true && now > nextDue(own) + DAY_MS);
  return held.map((own) => (gone.includes(own) && hasEnded(own) ? { ...own, next: null } : own));
}

/** A storm that matters must go on until its last advisory, even if the rest of the feed is fresh. */
function missing(state: FeedState, { following }: Watcher, now: number): string | undefined {
  const own = concerning(state, following);
  const hasEnded = ({ id }: Held): boolean => own.some((other) => other.id === id && isLast(other));
  const late = own.find((held) => !hasEnded(held) && isOverdue(held, now) && (state.stormId || !isSpent(held, now)));
  return late && stuckOn(late);
}

function outageAfter(last: FeedState | undefined, { failure, checkedAt }: FeedState): FeedState['outage'] {
  const from = (last?.failure && last.outage?.from) || checkedAt;
  if (failure) return { from };
  return last?.failure ? { from, until: checkedAt } : last?.outage;
}

/** Polls the feed of the scenario at `key`, and gives what is known of it then. */
export async function pollFeed(
  store: Store,
  key: string,
  { feed, origins, watcher }: { feed: Feed; origins: string[]; watcher: Watcher },
  now: number,
): Promise<FeedState> {
  const last = await readFeed(store, key, feed);
  const answer = await ask(feed, origins, watcher, now);
  const { found } = answer;
  const lookout = feed.stormId ? undefined : watcher.lookout;
  const judgedFor = lookout && digest([lookout], 16);
  const earlier = (last?.held ?? []).filter(({ issued }) => feed.stormId || now - issued < KEPT_MS);
  const held = withEnd(newestOfEach([...earlier, ...found]), answer, now).map((own) =>
    own.threatens !== undefined && judgedFor === last?.judgedFor
      ? own
      : { ...own, threatens: lookout && mayThreaten(own, lookout) },
  );
  const named = held.find(({ kind }) => feed.stormId && kind === 'forecast');
  const advisory = named && named.rank > (last?.advisory?.rank ?? 0) ? named : last?.advisory;
  const state: FeedState = {
    version: 1,
    ...feed,
    checkedAt: now,
    goodAt: now,
    advisory: advisory ? { text: advisory.text, rank: advisory.rank } : null,
    held,
    judgedFor,
    failure: null,
  };

  // A named storm leaves the feed when it is over.
  const isAbsent = feed.stormId && !found.some(({ kind }) => kind === 'forecast') && !held.some(isLast);
  const problem = answer.problem ?? (isAbsent ? `has no usable advisory for ${feed.stormId}` : undefined);
  const stuck = missing(state, watcher, now);
  if (problem ?? stuck) {
    const patience = DOWN_AFTER_MS[hasStorm(state, watcher.following, now) ? 'storm' : 'quiet'];
    state.problem = problem;
    state.goodAt = last?.goodAt ?? (last && !last.failure ? last.checkedAt : 0);
    if (stuck || last?.failure || now - state.goodAt >= patience - TICK_SLACK_MS)
      state.failure = problem ?? stuck ?? null;
  }
  state.outage = outageAfter(last, state);
  await store.put(feedKeyOf(key), JSON.stringify(state));
  return state;
}
