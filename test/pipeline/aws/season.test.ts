// A standing scenario that is dropped once, and left to watch the basin.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parseAdvisory } from '../../../shared/model/storm/advisory.js';
import { parsePublicAdvisories } from '../../../shared/model/storm/public-advisory.js';
import { rss, stormAt, surgeAt, useFeed, watching } from '../../support/aws/basin.js';
import type { Cloud } from '../../support/aws/cloud.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { succeeded } from '../../support/command.js';
import { folderWith, readJson } from '../../support/folders.js';
import { hasShared, sharedPath } from '../../support/optional.js';
import { noticeOf } from '../../support/planning.js';
import { hoursOf, standing, statuses } from '../../support/standing.js';
import { HOUR, START, TOWN } from '../../support/town.js';

let cloud: Cloud;
const feed = useFeed();
useCloud(
  (started) => {
    cloud = started;
  },
  () => ({ feedOrigins: feed.url }),
);

const KEY = `inbox/town/${TOWN}`;
const FAR = { id: 'AL982030', west: 40 };
const plan = () => cloud.plan(KEY);
const mails = (status: string) => cloud.notifications.filter((own) => own.status === status);
const counts = () => [cloud.executions.length, cloud.notifications.length];

async function begin(...products: string[]) {
  feed.answers['/'] = rss(...products);
  cloud.setClock(START);
  await cloud.drop('inbox/town/', watching(feed.url));
}

function tick(hours: number, products?: string[]) {
  if (products) feed.answers['/'] = rss(...products);
  return cloud.tick(START + hours * HOUR);
}

/** As an operator would: pasted from the mail. */
const paste = ({ message }) => succeeded(cloud.operate(/stormcall (record .*)/.exec(message)[1].split(' ')));

test('it is quiet until a storm threatens, reads every advisory at the next tick, and can be stopped', async () => {
  await begin();
  expect([statuses(plan()), noticeOf(plan(), 'feed-down')]).toEqual(['A clear, B clear', undefined]);
  await tick(1);
  for (const hours of [2, 8]) await tick(hours, stormAt(hours, { ...FAR, number: hours }));
  expect(counts()).toEqual([1, 1]);

  const near = stormAt(9, { onset: 60 });
  await tick(9, [...stormAt(8, { ...FAR, number: 8 }), ...near]);
  expect([plan().storm.id, statuses(plan()), ...counts()]).toEqual(['AL992030', 'A watch, B watch', 2, 2]);
  await tick(12, [near[0], surgeAt(12, 5, { number: '1A' })]);
  expect(statuses(plan())).toBe('A indicated, B watch');
  expect(cloud.notifications.at(-1).message).toContain('Now to be ordered out: area A');

  await succeeded(cloud.operate(['stop', 'town']));
  const atRest = [feed.requests.length, ...counts()];
  await tick(50, stormAt(50, { number: 9, onset: 60, feet: 9 }));
  expect([feed.requests.length, ...counts()]).toEqual(atRest);
  expect(await cloud.operate(['record', 'town', '--mandatory', 'A'])).toMatchObject({ status: 2 });
  await cloud.drop('inbox/town/', watching(feed.url));
  await tick(50.1);
  expect(mails('DUE').at(-1).at).toBeGreaterThan(START + 50 * HOUR);
});

test('of two storms it plans for the first to come, and for the other while --storm names it', async () => {
  const both = (hours: number) => [
    ...stormAt(hours, { number: hours + 1, onset: 60 }),
    ...stormAt(hours, { number: hours + 1, onset: 36, id: 'AL972030' }),
  ];
  await begin(...both(0));
  expect(plan().storm.id).toBe('AL972030');
  expect(cloud.notifications[0].message).toMatch(/CRITICAL: Another storm threatens too: .*AL992030/);

  await succeeded(cloud.operate(['submit', join(folderWith(watching(feed.url)), TOWN), '--storm', 'AL992030']));
  await tick(6, both(6));
  expect(plan().storm).toMatchObject({ id: 'AL992030', advisory: '7' });
  await tick(300, stormAt(300, { onset: 340, id: 'AL962030' }));
  expect(plan().storm.id).toBe('AL962030');
});

test('an order is told of ahead, and again until it is recorded; and the command line plans the same', async () => {
  const storm = (hours: number) => stormAt(hours, { number: hours + 1, onset: 44, feet: 5 });
  await begin(...storm(0));
  const at = hoursOf(plan().orders[0].at);
  const isOrder = ({ message }) => message.includes('Mandatory evacuation of area A');
  const reminders = () => mails('DUE').filter(isOrder);
  await tick(at + 0.05);
  await tick(at + 0.1);
  expect(reminders().at(-1).subject).toContain('DUE NOW');
  const told = reminders().length;

  // Nothing has changed but the time.
  await tick(at + 0.3, at > 5 ? storm(at) : undefined);
  expect(noticeOf(plan(), 'order-due')).toBeDefined();
  await tick(Math.max(at + 1.1, hoursOf(plan().orders[0].at) + 0.1));
  expect(reminders().length).toBeGreaterThan(told);

  const out = folderWith();
  await succeeded(cloud.operate(['download', '--out', out]));
  await paste(reminders().at(-1));
  expect([statuses(plan()), noticeOf(plan(), 'order-due')]).toEqual(['A ordered, B watch', undefined]);
  const copy = folderWith();
  await succeeded(cloud.operate(['download', '--out', copy, '--with-scenario']));
  const now = new Date(Date.parse(plan().now)).toISOString();
  await succeeded(cloud.operate(['replan', join(copy, 'scenario', TOWN), '--out', out, '--now', now]));
  const decided = ({ orders, decision, warnings, safe, cost, deadline }) => ({
    ...{ orders, decision, warnings, deadline },
    figures: [safe, cost].map((own) => own.toFixed(1)),
  });
  expect(decided(readJson(out, 'plan.json'))).toEqual(decided(plan()));

  const before = reminders().length;
  await cloud.tick(cloud.now + 1.1 * HOUR);
  expect(reminders()).toHaveLength(before);
});

function productsOf(zip: string, storm: string, parse: (text: string) => { issued: number }) {
  const entries = unzipSync(readFileSync(sharedPath(`storms/${zip}.zip`)), {
    filter: ({ name }) => name.startsWith(storm),
  });
  return Object.values(entries)
    .filter(({ length }) => length > 0)
    .map((bytes) => parse(Buffer.from(bytes).toString()))
    .sort((a, b) => a.issued - b.issued);
}

test.runIf(hasShared())(
  'Nicole of 2022, from a quiet day to landfall and back, with nothing done but record',
  async () => {
    const forecasts = productsOf('advisories', 'al172022', (text) => parseAdvisory('feed', text));
    const publics = productsOf('public-advisories', 'al172022', (text) => parsePublicAdvisories('feed', text)[0]);
    const [first, last] = [forecasts[0].issued, forecasts.at(-1).issued];
    const newest = (now: number) =>
      [forecasts, publics].flatMap((all) => all.findLast(({ issued }) => issued <= now) ?? []);
    // The town, moved to the coast at Vero Beach.
    const files = standing({ periodHours: 12, storm: { feedUrl: feed.url } });
    files['nodes.csv'] = String(files['nodes.csv'])
      .replaceAll('-77.', '-80.')
      .replaceAll(/(80\.)(\d+)/g, (_, whole, part) => (Number(whole + part) - 0.22).toFixed(2))
      .replaceAll(',33.2', ',27.6');
    feed.answers['/'] = rss();
    cloud.setClock(first - 12 * HOUR);
    await cloud.drop('inbox/town/', files);

    const seen: string[] = [];
    for (let now = first - 9 * HOUR; now < last + 36 * HOUR; now += 3 * HOUR) {
      const current = now < last + 12 * HOUR ? newest(now) : [];
      feed.answers['/'] = rss(...current.map(({ text }) => text));
      const told = cloud.notifications.length;
      await cloud.tick(now + 300_000);
      if (cloud.latest(KEY).following && current.length > 0)
        expect([plan().basis.advisory, plan().basis.publicAdvisory]).toEqual(current.map(({ text }) => text));
      const due = cloud.notifications
        .slice(told)
        .find(({ message }) => /Mandatory evacuation of area A: DUE|--lifted A/.test(message));
      if (due) await paste(due);
      if (seen.at(-1) !== statuses(plan())) seen.push(statuses(plan()));
    }
    expect(seen).toEqual([
      'A clear, B clear',
      'A watch, B watch',
      'A indicated, B watch',
      'A ordered, B watch',
      'A ordered, B too-late',
      'A ordered, B clear',
      'A clear, B clear',
    ]);
    const mailed = mails('SUCCEEDED').map(({ message }) => message);
    const times = (words: string) => mailed.filter((message) => message.includes(`Now ${words}:`)).length;
    expect(['possible', 'to be ordered out', 'under an order', 'too late to leave', 'clear'].map(times)).toEqual([
      1, 1, 1, 1, 2,
    ]);
    expect(cloud.executions.filter(({ status }) => status !== 'SUCCEEDED')).toEqual([]);
    expect(mailed.filter((message) => message.includes('The advisory feed'))).toEqual([]);
    const atRest = counts();
    for (const days of [3, 7, 40]) await cloud.tick(last + days * 24 * HOUR);
    expect(counts()).toEqual(atRest);
  },
);
