import { dirname } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parseAdvisory } from '../../../shared/model/storm/advisory.js';
import { fetchFeed } from '../../../shared/pipeline/aws/fetch-feed.js';
import { advisory, sandyAdvisories } from '../../support/advisories.js';
import type { Cloud } from '../../support/aws/cloud.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { filesIn, readJson } from '../../support/folders.js';
import { type Handle, serve } from '../../support/loopback.js';
import { brooklyn, hasShared } from '../../support/optional.js';
import { noticeOf, warningsUpTo } from '../../support/planning.js';
import { county, HOUR, START, TOWN, town, update } from '../../support/town.js';

let cloud: Cloud;
let feed: Awaited<ReturnType<typeof serve>>;
let answer: Handle;
beforeAll(async () => {
  feed = await serve((...given) => answer(...given));
});
afterAll(() => feed.close());
useCloud(
  (started) => {
    cloud = started;
  },
  () => ({ feedOrigins: feed.url }),
);

const KEY = `inbox/t/${TOWN}`;
const closure = update({ fromPeriod: 3, links: [{ id: 3, closed: true }] });
const smallerHall = update({ fromPeriod: 3, shelters: [{ id: 'S2', carCapacity: 400 }] });
const followed = (feedUrl = feed.url, storm = {}) =>
  town({ periods: 48, storm: { id: 'AL992030', feedUrl, ...storm } });

test('a dropped update re-plans its own folder at once, and the notification says what changed', async () => {
  cloud.setClock(START + 1.5 * HOUR);
  await cloud.drop('inbox/t/', town());
  await cloud.drop('inbox/other/', town());
  const before = cloud.plan(KEY);
  await cloud.drop('inbox/t/', { 'closure.update.json': closure });

  expect(cloud.executions).toHaveLength(3);
  expect(cloud.plan(KEY).periods.map(({ issued }) => issued)).toEqual([true, true, false, false]);
  expect(warningsUpTo(cloud.plan(KEY), 2)).toEqual(warningsUpTo(before, 2));
  expect(cloud.notifications[2].message).toMatch(
    /Since the last plan: New: closure\.update\.json\..* routes for 2 zones/,
  );

  await cloud.tick(START + 1.6 * HOUR);
  await cloud.drop('inbox/t/', { 'closure.update.json': closure });
  expect(cloud.executions).toHaveLength(3);
});

test('a broken update is reported, and the plan keeps its last good version', async () => {
  cloud.setClock(START);
  await cloud.drop('inbox/t/', { 'closure.update.json': closure, ...town() });
  const before = cloud.plan(KEY);
  await cloud.drop('inbox/t/', { 'closure.update.json': '{ "version": 1, ' });
  expect(cloud.plan(KEY).warnings).toEqual(before.warnings);
  expect(cloud.notifications.at(-1).message).toContain('CRITICAL: The update closure.update.json is broken');
});

test('two re-plans at once lose no update, whichever ends last, and a tick makes up for a lost event', async () => {
  cloud.setClock(START + 0.5 * HOUR);
  await cloud.drop('inbox/t/', town());
  const applied = () => cloud.plan(KEY).updates.map(({ file }) => file);
  let hasWaited = false;
  cloud.intercept = async ({ key }, go) => {
    if (key?.endsWith('assess/plan.json') && !hasWaited) {
      hasWaited = true;
      cloud.upload('inbox/t/', { 'b.update.json': smallerHall });
      await expect.poll(applied, { timeout: 60_000 }).toHaveLength(2);
    }
    return go();
  };
  await cloud.drop('inbox/t/', { 'a.update.json': closure });
  expect(applied()).toEqual(['a.update.json', 'b.update.json']);

  cloud.held = [];
  await cloud.drop('inbox/t/', { 'c.update.json': update({ fromPeriod: 4, transitCapacity: 9 }) });
  await cloud.tick(START + 0.6 * HOUR);
  expect(applied()).toContain('c.update.json');
});

test('a re-plan that a period overtakes does not rewrite it, and the next tick plans again', async () => {
  cloud.setClock(START + 1.99 * HOUR);
  await cloud.drop('inbox/t/', town());
  const before = cloud.plan(KEY);
  cloud.intercept = ({ key }, go) => {
    if (key?.endsWith('assess/plan.json')) cloud.setClock(START + 2.01 * HOUR);
    return go();
  };
  await cloud.drop('inbox/t/', { 'a.update.json': update({ fromPeriod: 3, links: [{ id: 3, lanes: 0.2 }] }) });
  expect(JSON.parse(cloud.executions[1].output).outcome).toBe('overtaken');
  expect(cloud.plan(KEY)).toEqual(before);

  await cloud.tick(START + 2.1 * HOUR);
  expect(warningsUpTo(cloud.plan(KEY), 3)).toEqual(warningsUpTo(before, 3));
  expect(cloud.plan(KEY).updates).toHaveLength(1);
});

test('a special advisory is in the plan at the next tick, and polls end once the winds have come', async () => {
  let [text, polls] = [advisory({ issued: START, hoursToOnset: 40 }), 0];
  answer = (_, __, response) => {
    polls++;
    response.end(text);
  };
  cloud.setClock(START);
  await cloud.drop('inbox/t/', town({ periods: 6, periodHours: 8, storm: { id: 'AL992030', feedUrl: feed.url } }));
  await cloud.tick(START + 5 * 60_000);
  expect(cloud.executions).toHaveLength(1);
  text = advisory({ number: 2, issued: START + 7 * 60_000, hoursToOnset: 30 });
  await cloud.tick(START + 10 * 60_000);
  expect(cloud.plan(KEY).storm.advisory).toBe('2');
  await cloud.tick(START + 31 * HOUR);
  expect(polls).toBe(3);
});

test('a feed that is stuck on one advisory is told of as that, and in a storm every three hours', async () => {
  answer = (_, __, response) => response.end(advisory({ number: 7, issued: START, hoursToOnset: 42 }));
  cloud.setClock(START);
  await cloud.drop('inbox/t/', town({ periods: 6, periodHours: 8, storm: { id: 'AL992030', feedUrl: feed.url } }));
  for (const hours of [6.5, 7.1, 9, 10.2]) await cloud.tick(START + hours * HOUR);
  const down = {
    status: 'FEED',
    subject: expect.stringContaining('DOWN'),
    message: expect.stringContaining('stuck on advisory 7'),
  };
  expect(cloud.notifications.filter(({ status }) => status !== 'SUCCEEDED')).toMatchObject([down, down]);
});

test('with a clock and no record, each announcement is told of ahead and when due, with its command', async () => {
  cloud.setClock(START - 5 * HOUR);
  await cloud.drop('inbox/t/', county());
  const [{ at }] = cloud.plan(KEY).orders;
  for (const hours of [-4.5, -1.5, -1.4, 0.05, 0.1]) await cloud.tick(Date.parse(at) + hours * HOUR);
  const command = expect.stringMatching(/stormcall record town-\w+ --mandatory A.* --bucket stormcall-test/);
  expect(cloud.notifications.slice(1, 3)).toMatchObject([
    { status: 'DUE', subject: expect.stringContaining('Announcement due Sat'), message: command },
    { status: 'DUE', subject: expect.stringContaining('DUE NOW'), message: command },
  ]);
  expect([cloud.notifications.length, cloud.executions.length]).toEqual([3, 1]);
});

test('with only a feed, the first plan has its deadline, or else its mail says that it has none', async () => {
  answer = (_, __, response) => response.end(advisory({ issued: START, hoursToOnset: 20 }));
  cloud.setClock(START);
  await cloud.drop('inbox/t/', followed());
  expect(cloud.notifications).toMatchObject([{ message: expect.stringContaining('the first deadline is') }]);

  answer = (_, __, response) => response.writeHead(404).end();
  await cloud.drop('inbox/u/', followed());
  expect(cloud.notifications[1].message).toMatch(/NO DEADLINE[\s\S]*people get out/);
});

test('a failed poll is made again at the next tick, and the recovery is told', async () => {
  const text = advisory({ issued: START, hoursToOnset: 42 });
  answer = (_, __, response) => response.end(text);
  cloud.setClock(START);
  await cloud.drop('inbox/t/', followed());
  answer = (_, __, response) => response.writeHead(404).end();
  await cloud.tick(START + 2 * HOUR);
  answer = (_, __, response) => response.end(text);
  await cloud.tick(START + 2.1 * HOUR);
  expect(noticeOf(cloud.plan(KEY), 'feed-down')).toBeUndefined();
  expect([cloud.plan(KEY).changes.minor, cloud.notifications.length]).toEqual([true, 3]);
  expect(cloud.notifications[2].subject).toContain('feed is back');
});

test("a scenario dropped again keeps the feed's advisory, though the feed is down", async () => {
  answer = (_, __, response) => response.end(advisory({ number: 7, issued: START, hoursToOnset: 20 }));
  cloud.setClock(START - HOUR);
  await cloud.drop('inbox/t/', followed());
  answer = (_, __, response) => response.writeHead(404).end();
  await cloud.drop('inbox/t/', followed());
  expect([cloud.latest(KEY).run, cloud.plan(KEY).storm.advisory]).toEqual([cloud.executions[1].name, '7']);
});

test('when the feed goes down the plan says how old its advisory is, once', async () => {
  answer = (_, __, response) => response.end(advisory({ number: 7, issued: START, hoursToOnset: 42 }));
  cloud.setClock(START);
  await cloud.drop('inbox/t/', followed());
  await cloud.tick(START);
  answer = (_, __, response) => response.writeHead(404).end();
  await cloud.tick(START + 9 * HOUR);
  expect(noticeOf(cloud.plan(KEY), 'feed-down')?.message).toMatch(/answered 404.*advisory 7 .* 9 hours old/);
  await cloud.tick(START + 16 * HOUR);
  expect(cloud.executions).toHaveLength(2);
});

test('an origin that the deployment does not list is never fetched', async () => {
  let requests = 0;
  const other = await serve((_, __, response) => response.end(String(requests++)));
  cloud.setClock(START);
  await cloud.drop('inbox/t/', followed(other.url));
  await cloud.tick(START);
  other.close();
  expect(requests).toBe(0);
  expect(noticeOf(cloud.plan(KEY), 'feed-down')?.message).toContain('feedOrigins');
});

test.each<[string, Handle, string, number]>([
  ['hangs', () => {}, 'did not answer in time', 3],
  ['fails', (_, __, response) => response.writeHead(503).end(), 'answered 503', 3],
  ['never ends', (_, __, response) => response.write('x'.repeat(2000)), 'larger than 1000 bytes', 1],
  ['redirects', (_, __, response) => response.writeHead(302, { location: '/elsewhere' }).end(), 'a redirect', 1],
])('a feed that %s is given up on', async (_, behave, reason, attempts) => {
  let requests = 0;
  answer = (...given) => {
    requests++;
    behave(...given);
  };
  await expect(fetchFeed(feed.url, { timeoutMs: 1000, attempts: 3, pauseMs: 1, mostBytes: 1000 })).rejects.toThrow(
    reason,
  );
  expect(requests).toBe(attempts);
});

test.runIf(hasShared())(
  'Sandy, advisories 21 to 28, with a main road closed on the way',
  { timeout: 900_000 },
  async () => {
    const advisories = sandyAdvisories()
      .slice(20, 28)
      .map((text) => parseAdvisory('feed', text));
    let now = advisories[0].issued;
    answer = (_, __, response) => response.end(advisories.findLast(({ issued }) => issued <= now).text);
    const key = 'inbox/b/sandy.scenario.json';
    const data = Object.entries(filesIn(dirname(brooklyn('sandy')))).filter(
      ([name]) => !name.endsWith('.scenario.json'),
    );
    const manifest = { ...readJson(brooklyn('sandy')), storm: { id: 'AL182012', feedUrl: feed.url } };
    cloud.setClock(now);
    await cloud.drop('inbox/b/', { ...Object.fromEntries(data), 'sandy.scenario.json': JSON.stringify(manifest) });

    const used = new Set<string>();
    let lastStarted = 0;
    for (; now < Date.parse('2012-10-30T12:00Z'); now += HOUR) {
      const [before, runs] = [cloud.plan(key), cloud.executions.length];
      await cloud.tick(now);
      if (now === Date.parse('2012-10-28T20:00Z'))
        await cloud.drop('inbox/b/', {
          'a.update.json': update({ fromPeriod: 3, links: [{ street: 'Flatbush Ave', closed: true }] }),
        });
      const plan = cloud.plan(key);
      const begun = plan.periods.filter(({ start }) => Date.parse(start) <= now).length;
      expect(warningsUpTo(plan, begun)).toEqual(warningsUpTo(before, begun));
      for (const { population, evacuated, left } of [plan, ...Object.values(plan.totals)])
        expect(evacuated + left).toBeCloseTo(population, 4);
      used.add(plan.storm.advisory);
      if (cloud.executions.length > runs) lastStarted = now;
    }
    expect([...used]).toEqual(advisories.map(({ number }) => number));
    expect(cloud.executions.map(({ status }) => status)).toEqual(Array(9).fill('SUCCEEDED'));
    const { routeChanges } = cloud.plan(key);
    expect(routeChanges.length).toBeGreaterThan(0);
    expect(routeChanges.flatMap(({ streets }) => streets)).not.toContain('Flatbush Ave');
    expect(lastStarted).toBe(advisories[7].issued);

    // It has ended by itself: even news starts nothing now.
    cloud.held = [];
    await cloud.drop('inbox/b/', { 'b.update.json': update({ fromPeriod: 12, transitCapacity: 1 }) });
    await cloud.tick(Date.parse('2012-10-29T18:00Z'));
    expect(cloud.executions).toHaveLength(9);
  },
);
