import { expect, test } from 'vitest';
import { rss, stormAt, useFeed, watching } from '../../support/aws/basin.js';
import type { Cloud } from '../../support/aws/cloud.js';
import { elsewhere } from '../../support/aws/layers.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { succeeded } from '../../support/command.js';
import { local, record } from '../../support/standing.js';
import { HOUR, START, TOWN } from '../../support/town.js';

let cloud: Cloud;
const [feed, unlisted] = [useFeed(), useFeed()];
useCloud(
  (started) => {
    cloud = started;
  },
  () => ({ feedOrigins: feed.url }),
);

const KEY = `inbox/town/${TOWN}`;
const tick = (hours: number) => cloud.tick(START + hours * HOUR);
const closed = () => cloud.plan(KEY).updates.flatMap(({ links = [] }) => links.map(({ id }) => id));
const mails = (status: string) => cloud.notifications.filter((own) => own.status === status);
const source = (kind: string, more = {}) => ({ name: kind, kind, url: `${feed.url}/${kind}`, ...more });

const STREETS = {
  'West St': [-77.61, 33.2],
  'East St': [-77.59, 33.2],
};
const closures = (...streets: string[]) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: streets.map((street) => ({
      type: 'Feature',
      properties: { street, direction: 'Both Directions', closed: 'yes' },
      geometry: { type: 'LineString', coordinates: [STREETS[street], [-77.6, 33.21]] },
    })),
  });
const counts = (hour: number) => `link_id,from_node_id,start,minutes,vehicles\n5,fork,${local(hour)},60,12\n`;

async function begin(sources: object[], storm = stormAt(0, { onset: 40, feet: 5 })) {
  feed.answers = { '/': rss(...storm) };
  feed.requests = [];
  cloud.setClock(START);
  await cloud.drop(
    'inbox/town/',
    watching(feed.url, { sources }, storm.length > 0 ? { 'a.update.json': record(['A', 0]) } : {}),
  );
}

test('polled closures wait for an operator, who accepts only what was shown', async () => {
  await begin([source('closures')]);
  feed.answers['/closures'] = closures('West St');
  for (const hours of [0.1, 0.4]) await tick(hours);
  expect([closed(), cloud.executions.length, mails('DRAFT').length]).toEqual([[], 1, 1]);
  const accept = ({ message }) => cloud.operate(/stormcall (drafts .*)/.exec(message)[1].split(' '));

  feed.answers['/closures'] = closures('East St');
  await tick(0.7);
  expect(await accept(mails('DRAFT')[0])).toMatchObject({ status: 2, stderr: expect.stringContaining('newer one') });
  await succeeded(accept(mails('DRAFT')[1]));
  expect([...new Set(closed())]).toEqual(['2']);
  expect((await cloud.operate(['drafts'])).stdout).toContain('No draft is waiting.');
});

test('what a trusted layer may have been misread in is told, once a day', async () => {
  await begin([source('closures', { trusted: true })]);
  feed.answers['/closures'] = closures('West St').replace('"closed"', '"reopen_when":"after the storm","closed"');
  for (const hours of [0.1, 0.4]) await tick(hours);
  expect([...new Set(closed())]).toEqual(['1']);
  expect(mails('LAYER')).toMatchObject([{ message: expect.stringMatching(/may have been misread.*reopen_when/s) }]);
});

test('a trusted layer re-plans, and an answer that is empty, cut short or an error changes nothing and is told', async () => {
  await begin([source('closures', { trusted: true }), { ...source('shelters'), url: unlisted.url }]);
  feed.answers['/closures'] = closures('West St');
  await tick(0.1);
  expect([...new Set(closed())]).toEqual(['1']);
  expect(mails('SUCCEEDED').at(-1).message).toContain('There is news of the roads');
  expect(mails('LAYER')).toMatchObject([{ message: expect.stringContaining('feedOrigins') }]);
  expect(unlisted.requests).toEqual([]);

  const bad = [
    '',
    closures(),
    closures('East St').slice(0, 90),
    '{"error":{"code":498,"message":"Invalid token"}}',
    undefined,
  ];
  for (const [at, answer] of bad.entries()) {
    feed.answers['/closures'] = answer;
    await tick(0.4 + 0.25 * at);
  }
  expect([cloud.executions.length, mails('LAYER').length]).toEqual([2, 2]);
  expect(feed.requests.filter((path) => path === '/closures')).toHaveLength(6);
});

test('dropped and polled counts and shelters re-plan, and routine ones send no mail', async () => {
  await begin([source('counts'), source('shelters')]);
  await tick(0.1);
  cloud.setClock(START + HOUR);
  await cloud.drop('inbox/town/', { 'a.counts.csv': counts(0) });
  const dropped = cloud.plan(KEY).observed;
  expect(dropped?.gone).toBeGreaterThan(0);

  const told = mails('SUCCEEDED').length;
  for (const hour of [2, 3]) {
    feed.answers['/counts'] = counts(hour - 1);
    feed.answers['/shelters'] = `shelter_name,total_population,lon,lat\nSchool,${hour},-77.6,33.22\n`;
    await tick(hour);
  }
  expect(cloud.plan(KEY).updates.at(-1).shelters).toEqual([{ id: 'S1', taken: 3 }]);
  expect(cloud.plan(KEY).observed.gone).toBeGreaterThan(dropped.gone);
  const [polled] = [...cloud.bucket.objects.values()].filter(({ key }) => key.endsWith('polled-counts.counts.csv'));
  expect(String(polled.bytes).trim().split('\n')).toHaveLength(3);
  expect(mails('SUCCEEDED')).toHaveLength(told);
});

test("a state's layer of many pages and megabytes gives the county's closures", async () => {
  await begin([source('closures', { trusted: true })]);
  const page = (street: string, exceededTransferLimit: boolean) =>
    JSON.stringify({
      type: 'FeatureCollection',
      features: [...elsewhere(599, 8000), ...JSON.parse(closures(street)).features].map((own) => ({
        ...own,
        id: street,
      })),
      properties: { exceededTransferLimit },
    });
  feed.answers['/closures'] = page('West St', true);
  feed.answers['/closures?resultOffset=600'] = page('East St', false);
  await tick(0.1);
  expect([[...new Set(closed())], mails('LAYER')]).toEqual([['1', '2'], []]);
});

test('on a quiet day no layer is polled', async () => {
  await begin([source('closures')], []);
  await tick(1);
  expect(feed.requests).toEqual(['/', '/']);
});
