// What the room sees of a stack: at the desk, and from the commands.

import { expect, test } from 'vitest';
import { rss, useFeed, watching } from '../../support/aws/basin.js';
import type { Cloud } from '../../support/aws/cloud.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { openDesk, PATIENCE } from '../../support/desk.js';
import { HOUR } from '../../support/town.js';

let cloud: Cloud;
const feed = useFeed();
useCloud(
  (started) => {
    cloud = started;
  },
  () => ({ feedOrigins: feed.url, emails: 'duty@agency.example' }),
);

/** The desk goes by the real clock, so the stack's past is put behind it. */
async function begin(hoursAgo: number) {
  feed.answers['/'] = rss();
  cloud.setClock(Date.now() - hoursAgo * HOUR);
  await cloud.drop('inbox/town/', watching(feed.url));
  await cloud.tick(cloud.now);
  cloud.setClock(Date.now());
}

test('the desk and runs are stale while the tick is dead, and say who gets no mail', async () => {
  cloud.subscriptions = {};
  await begin(72.5);
  const { state } = await openDesk(['town'], { env: cloud.environment });
  expect(await state()).toMatchObject({
    freshness: 'stale',
    reason: expect.stringMatching(/The watch has stopped.* 72 hours/),
    parts: { warnings: expect.stringContaining('No mail reaches duty@agency.example') },
  });
  expect((await cloud.operate(['runs'])).stderr).toContain('STALE: The watch has stopped');
});

test('an open desk downloads nothing again that has not changed', async () => {
  await begin(0);
  const { state } = await openDesk(['town'], { env: cloud.environment });
  await state();
  const [downloads, asked] = [[], []];
  cloud.intercept = ({ key, action }, answer) => {
    const answered = answer();
    asked.push(key);
    if (action === 's3:GetObject' && answered.status === 200 && !key.startsWith('inbox/')) downloads.push(key);
    return answered;
  };
  await expect.poll(async () => (await state()) && asked, PATIENCE).toContain('work/tick/heartbeat.json');
  expect([downloads, (await state()).freshness]).toEqual([[], 'current']);
});

test('a desk that only shows takes no entry', async () => {
  await begin(0);
  const { address, state, act } = await openDesk(['town', '--read-only'], { env: cloud.environment });
  expect(await (await fetch(address)).text()).toContain('For viewing only');
  expect((await state()).freshness).toBe('current');
  expect((await act({ do: 'name', areas: ['A'] })).refused).toContain('only shows');
});
