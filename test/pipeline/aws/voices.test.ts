// What a stack says beside its plans' mail: outages, texts and links.

import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { rss, stormAt, useFeed, watching } from '../../support/aws/basin.js';
import type { Cloud } from '../../support/aws/cloud.js';
import { s3Error } from '../../support/aws/fake-bucket.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { HOUR, START } from '../../support/town.js';

const [PHONE, HOOK] = ['+19045550100', 'https://pager.example/secret'];

let cloud: Cloud;
const [feed, unlisted] = [useFeed(), useFeed()];
useCloud(
  (started) => {
    cloud = started;
  },
  () => ({ feedOrigins: feed.url, emails: 'duty@agency.example', phones: PHONE, hooks: HOOK, linkHours: 36 }),
);

const tick = (hours: number) => cloud.tick(START + hours * HOUR);

async function begin(...products: string[]) {
  feed.answers['/'] = rss(...products);
  cloud.pagerSubscriptions = { [PHONE]: true, [HOOK]: true };
  cloud.setClock(START);
  await cloud.drop('inbox/town/', watching(feed.url));
}

test('a dead feed is told as that, by mail and by text, on each quiet day, and so is its return', async () => {
  await begin();
  feed.answers['/'] = undefined;
  for (const hours of [2, 14, 26.1, 38, 50.1]) await tick(hours);
  feed.answers['/'] = rss();
  for (const hours of [51, 52]) await tick(hours);
  const words = ({ subject }) => /feed is (\w+)/.exec(subject)?.[1] ?? subject;
  for (const told of [cloud.notifications.slice(1), cloud.pages])
    expect(told.map(words)).toEqual(['DOWN', 'DOWN', 'DOWN', 'back']);
  expect(cloud.notifications[3].message).toMatch(/answered 404.* 48 hours/);
});

test('what is due is one short text, though its mail fails again and again', async () => {
  await begin(...stormAt(0, { onset: 20, feet: 5 }));
  cloud.intercept = ({ action, resource }, answer) =>
    action === 'sns:Publish' && !resource.includes('Pager') ? s3Error(403, 'AuthorizationError') : answer();
  for (const hours of [0.05, 0.1]) await tick(hours);
  expect(cloud.faults.splice(0)).toHaveLength(2);
  expect(cloud.pages).toMatchObject([{ status: 'DUE', message: expect.stringMatching(/^(?=.*area A)[ -~]{1,160}$/) }]);
});

test('an address that is pending again and a hook that never confirmed are told by text, and alarms go there too', async () => {
  cloud.subscriptions = { 'duty@agency.example': false };
  cloud.pagerSubscriptions = { [PHONE]: true, [HOOK]: false };
  for (const hours of [0, 1]) await tick(hours);
  expect(cloud.pages).toMatchObject([{ message: expect.stringContaining('No mail reaches duty@agency.example') }]);
  expect(cloud.notifications).toMatchObject([{ message: expect.stringContaining('reaches https://pager.example.') }]);
  const { all } = cloud.deployment;
  expect(all('AWS::SNS::Subscription').map(({ Protocol }) => Protocol)).toEqual(['email', 'sms', 'https']);
  for (const { AlarmActions } of all('AWS::CloudWatch::Alarm')) expect(AlarmActions).toHaveLength(2);
});

test('a mailed link shows the plan in force, says when it is stale, and ends when it said', async () => {
  await begin();
  const [, rawPath, until] = /briefing\.example(\S+)\n.* 36 hours, until (.*)\./.exec(cloud.notifications[0].message);
  const open = async (time: number, path = rawPath) => {
    const { statusCode, body } = await cloud.functions.briefing.invoke({ rawPath: path }, time - Date.now());
    return statusCode === 200 ? String(gunzipSync(Buffer.from(body, 'base64'))) : statusCode;
  };
  feed.answers['/'] = rss(...stormAt(1, { onset: 60 }));
  await tick(1);
  expect(await open(cloud.now)).toBe(cloud.results('inbox/town/town.scenario.json')['report.html']);
  expect(await open(Date.parse(until) - 30_000)).toContain('<b>STALE.</b> The watch has stopped');
  // One at a time, since the function's stand-in has one clock.
  expect(await open(Date.parse(until) + 1000)).toBe(404);
  for (const path of [`/${'0'.repeat(48)}`, '/']) expect(await open(cloud.now, path)).toBe(404);
  expect(cloud.functions.briefing.deployed.statements.flatMap(({ Action }) => Action)).not.toContain('s3:PutObject');
});

test('a drill has the stack try the feed of a deployed scenario, and fails if it may not', async () => {
  await cloud.drop('inbox/town/', watching(unlisted.url));
  await cloud.tick(cloud.now);
  const { status, stdout } = await cloud.operate(['drill']);
  expect([status, unlisted.requests]).toEqual([1, []]);
  expect(stdout).toMatch(/feed +BROKEN: .*feedOrigins/);
});
