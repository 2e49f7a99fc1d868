import { readFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { FORECAST_ERRORS } from '../../../shared/model/settings/forecast-errors.js';
import { concerning } from '../../../shared/pipeline/aws/feed.js';
import { isPollDue, pollFeed } from '../../../shared/pipeline/aws/poll-feed.js';
import { tellOnce } from '../../../shared/pipeline/aws/told.js';
import { rss, stormAt, useFeed } from '../../support/aws/basin.js';
import { hasShared, sharedPath } from '../../support/optional.js';
import { MemoryStore } from '../../support/planning.js';
import { HOUR, START } from '../../support/town.js';

const feed = useFeed();
let store: MemoryStore;
beforeEach(() => {
  store = new MemoryStore();
});

function poll(hours: number, text: string | undefined, point = [-77.6, 33.2], start = START) {
  feed.answers['/'] = text;
  const watcher = { standing: true, lookout: { points: [point], errors: FORECAST_ERRORS, chanceThreshold: 0.1 } };
  const polled = { feed: { url: feed.url, stormId: null }, origins: [feed.url], watcher };
  return pollFeed(store, 'inbox/a.scenario.json', polled, start + hours * HOUR);
}

const HANDED_OVER = 'The NHC has issued its final advisory on this system.';
const dated = (text: string, hours: number) =>
  text.replace('<channel>', `<channel><pubDate>${new Date(START + hours * HOUR).toUTCString()}</pubDate>`);
const FAR = { id: 'AL982030', west: 40 };
const idsOf = (held) => [...new Set(held.map(({ id }) => id))];

test.each([
  ['says that there is no storm', rss(), null],
  ['has said for 42 hours that a storm was handed over', dated(rss(HANDED_OVER), -42), null],
  ['has said that for a week', dated(rss(HANDED_OVER), -168), 'stuck'],
  [
    'says that of one storm, and lacks another',
    rss('The National Hurricane Center is issuing advisories on Bo, and has issued the final advisory on Al.'),
    'holds no advisory',
  ],
  ['is empty', '', 'holds no advisory'],
  ['is some other page', '<html>Down for maintenance</html>', 'holds no advisory'],
  ['is cut short', rss(...stormAt(0)).replace('</rss>', ''), 'cut short'],
  ['has been quiet since last week', rss('No tropical cyclones as of Sat, 07 Sep 2030 12:00:00 GMT'), 'stuck'],
  ['holds only a far storm, and is 31 hours behind', rss(...stormAt(-31, FAR)), 'stuck'],
])('a basin whose feed %s', async (_, text, failure) =>
  expect((await poll(0, text)).failure).toEqual(failure && expect.stringContaining(failure)),
);

test('a broken advisory hides no other storm, and an older one replaces nothing', async () => {
  const broken = stormAt(0, FAR)[0].replace(/MAX SUSTAINED.*/, '');
  const state = await poll(0, rss(broken, ...stormAt(0, { number: 2 })));
  expect([state.failure, idsOf(concerning(state))]).toEqual([expect.stringContaining('AL982030'), ['AL992030']]);
  expect((await poll(0.1, rss(...stormAt(-1)))).held.filter(({ number }) => number === '2')).toHaveLength(2);
});

test('a failed poll counts after a quarter of an hour in a storm, and after an hour on a quiet day', async () => {
  const failures = async (...hours: number[]) => {
    const found = [];
    for (const hour of hours) found.push((await poll(hour, undefined)).failure !== null);
    return found;
  };
  await poll(0, rss());
  expect(await failures(0.1, 0.9, 1)).toEqual([false, false, true]);
  await poll(2, rss(...stormAt(2)));
  expect(await failures(2.1, 2.25)).toEqual([false, true]);
});

test('a storm that threatens and falls silent is missed, though the rest of the feed is fresh', async () => {
  await poll(0, rss(...stormAt(0)));
  expect((await poll(6.5, rss(...stormAt(6, FAR)))).failure).toBeNull();
  expect((await poll(7.1, rss(...stormAt(6, FAR)))).failure).toContain('stuck on advisory 1');
});

test("a storm that is handed over is not missed, but another's end hides no silence", async () => {
  await poll(0, rss(...stormAt(0)));
  expect((await poll(8, rss(`${HANDED_OVER} (AT1/AL972030)`))).failure).toContain('stuck on advisory 1');
  expect((await poll(9, rss(HANDED_OVER))).failure).toBeNull();
  expect((await poll(60, rss())).failure).toBeNull();
});

test('a storm whose end was missed is over once a sound feed has lacked it for a day', async () => {
  await poll(0, rss(...stormAt(0)));
  const failures = [await poll(20, rss()), await poll(40, undefined), await poll(41, rss())].map(
    ({ failure }) => failure,
  );
  expect(failures).toEqual([expect.stringContaining('stuck'), 'answered 404', null]);
});

test('the end of a storm that a scenario names is no outage either', async () => {
  const named = { feed: { url: feed.url, stormId: 'AL992030' }, origins: [feed.url], watcher: {} };
  const [failures, absent] = [[], expect.stringContaining('no usable advisory')];
  for (const [at, products] of [[HANDED_OVER], stormAt(48), ['Down for maintenance'], [HANDED_OVER]].entries()) {
    feed.answers['/'] = rss(...products);
    failures.push((await pollFeed(store, 'inbox/a.scenario.json', named, START + 48 * at * HOUR)).failure);
  }
  expect(failures).toEqual([absent, null, absent, null]);
});

test('a deployment that asks for few polls still gets each advisory that is due', async () => {
  const last = await poll(4, rss(...stormAt(0)));
  const polling = { origins: [], everyHours: 6, nearEveryHours: 6, nearWithinHours: 24 };
  const isDue = (hours: number) => isPollDue({ activeUntil: '9999-01-01' }, last, polling, START + hours * HOUR);
  expect([isDue(5), isDue(6)]).toEqual([false, true]);
});

test.runIf(hasShared())("of three storms in the Center's real feed, one concerns Tampa and none Boston", async () => {
  const text = readFileSync(sharedPath('raw/nhc/milton/010.index.xml'), 'utf8');
  const from = (point: number[]) => poll(0, text, point, Date.parse('2024-10-07T15:05Z'));
  const tampa = await from([-82.46, 27.94]);
  expect([tampa.failure, tampa.held.length, idsOf(concerning(tampa))]).toEqual([null, 6, ['AL142024']]);
  expect(concerning(await from([-71.05, 42.36]))).toEqual([]);
});

test('a thing is told once by many at a time, again after a failure, and by another if its teller died', async () => {
  let told = 0;
  const tell = (name: string, minutes: number, send = async () => void told++) =>
    tellOnce(store, [{ occasion: [name] }], START + minutes * 60_000, send);
  await expect(tell('a', 0, () => Promise.reject(new Error('SNS')))).rejects.toThrow('SNS');
  await Promise.all([tell('a', 0), tell('a', 0), tell('a', 0)]);
  await tell('a', 60);
  expect(told).toBe(1);

  await new Promise((dying) => tell('b', 0, () => new Promise(() => dying(0))));
  await tell('b', 1);
  expect(told).toBe(1);
  await tell('b', 5);
  expect(told).toBe(2);
});
