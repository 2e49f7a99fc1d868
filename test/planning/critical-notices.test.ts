// The critical notices that no test of their own subject raises. Each case is the smallest that calls for its notice.

import { expect, test } from 'vitest';
import { readArchive } from '../../shared/model/storm/archive.js';
import { imported, inputOf } from '../import/inputs.js';
import { stormAt } from '../support/aws/basin.js';
import type { Files } from '../support/folders.js';
import { noticeOf, type Options, planOf } from '../support/planning.js';
import { publicAdvisory } from '../support/public-advisories.js';
import { local, record, standing, surgeOf } from '../support/standing.js';
import { rateTable, town, townWithBuses, update } from '../support/town.js';

function expectCritical(result, code: string, message: RegExp) {
  expect(noticeOf(result, code), JSON.stringify(result.notices)).toMatchObject({
    severity: 'critical',
    message: expect.stringMatching(message),
  });
}

/** Plans the files, and plans them again some hours later with more beside them. */
async function replanned(files: Files, news: Files, hours: number, options: Options = {}) {
  const previous = await planOf(files, options);
  return planOf({ ...files, ...news }, { ...options, replan: { previous }, now: local(hours) });
}

const onTheSound = (files: Files) =>
  standing({ periodHours: 12, storm: { surge: { waters: ['Town Sound'], only: true } } }, files);

test('a typed surge that keeps an area at home is set beside the higher one of the advisory', async () => {
  const [forecast, surge] = stormAt(0, { feet: 9 });
  const files = { 'f.advisory.txt': forecast, 'p.advisory.txt': surge, 's.update.json': surgeOf(5) };
  expectCritical(
    await planOf(onTheSound(files), { now: local(1) }),
    'surge-overruled',
    /5 ft.* up to 9 ft.* area B out/,
  );
});

test('a line of surge that cannot be placed names the areas that it would send out', async () => {
  const files = standing(
    { periodHours: 12, storm: { windsAt: local(48) } },
    {
      'nodes.csv': String(town()['nodes.csv']).replaceAll('-77.', '-81.').replaceAll(',33.2', ',30.2'),
      'p.advisory.txt': publicAdvisory('Altamaha Sound, GA to Nowhere Point, FL...4-6 ft'),
    },
  );
  expectCritical(await planOf(files, { now: local(12) }), 'surge-in-doubt', /up to 6 ft.* area A must go/);
});

test("a storm's folder with only Public Advisories gives no deadline", async () => {
  const file = { name: 'public.txt', bytes: Buffer.from(publicAdvisory('Town Sound...1-5 ft')) };
  expectCritical(await readArchive('storm', [file]), 'no-forecast', /no order has a deadline/);
});

test('a shelter whose own area must go is named, with those who were sent there', async () => {
  const files = standing(
    { periodHours: 12, storm: { windsAt: local(60) } },
    {
      'shelters.csv': 'shelter_id,name,car_capacity,node_id,area\nS1,School,500,school,B\nS2,Hall,5,hall,\n',
      'r.update.json': record(['A', 0]),
    },
  );
  const plan = await replanned(files, { 's.update.json': surgeOf(9, 23) }, 24, { now: local(0) });
  expectCritical(plan, 'shelter-evacuated', /^School.* must now be left too, with up to \d+ people/);
});

test('a nursing home that should already be empty is named', async () => {
  const files = standing(
    { periodHours: 12, storm: { windsAt: local(6) }, people: { facilities: 'homes.csv' } },
    { 'homes.csv': 'name,beds,area\nWestside Home,30,A\n', 's.update.json': surgeOf(5) },
  );
  expectCritical(
    await planOf(files, { now: local(0) }),
    'facilities-to-move',
    /30 beds.*Westside Home.*should have been/,
  );
});

test('a re-plan after the last period has begun says that it changed nothing', async () => {
  expectCritical(await replanned(town(), {}, 3.5), 'all-issued', /nothing could be planned again/);
});

test('a zone that loses the bridge to its neighbour in every period is named', async () => {
  // In the one period, the bridge's 80 places take 30 from Westside or 60 from Eastside, but not both.
  const plan = await planOf(town({ periods: 1 }, { 'rates.csv': rateTable({ car: { 1: [0.3] } }) }));
  expectCritical(plan, 'never-warned', /Westside.* 100 people/);
});

test('warnings that a narrowed road no longer fits are scaled back, and the policy is said to be broken', async () => {
  const narrowed = update({ fromPeriod: 2, links: [{ street: 'Bridge Rd', lanes: 1 }] });
  const links = String(town()['links.csv']).replace('36,1,80', '36,8,10');
  const files = town({ policies: { neverStepDown: true } }, { 'links.csv': links });
  expectCritical(await replanned(files, { 'n.update.json': narrowed }, 0.5), 'stepped-down', /are scaled back/);
});

test('a shelter that closes names those who were sent there', async () => {
  const files = town({}, { 'shelters.csv': 'shelter_id,name,car_capacity,node_id\nS1,School,500,school\n' });
  // A quarter of the 300 people set out in period 1, and 15% of those need a shelter.
  const closing = update({ fromPeriod: 2, shelters: [{ id: 'S1', closed: true }] });
  expectCritical(
    await replanned(files, { 'c.update.json': closing }, 0.5),
    'shelter-closed',
    /School.* closes with 11 people/,
  );
});

test('drivers who find the only shelter full are not counted as safe', async () => {
  const files = town({}, { 'shelters.csv': 'shelter_id,name,car_capacity,node_id\nS1,School,5,school\n' });
  expectCritical(await planOf(files, { whole: true }), 'turned-away', /without a place/);
});

test('riders for whom the shelters have no place are named, where no buses are simulated', async () => {
  const { 'zones.csv': zones } = townWithBuses();
  const shelters = 'shelter_id,name,car_capacity,transit_capacity,node_id\nS1,School,500,10,school\n';
  const plan = await planOf(town({}, { 'zones.csv': zones, 'shelters.csv': shelters }), { whole: true });
  expectCritical(plan, 'riders-left', /and [1-9]\d+ no place in a shelter/);
});

test('stops with latitude and longitude swapped leave no bus to run', async () => {
  const stops = 'stop_id,stop_name,stop_lat,stop_lon\nw,West Stop,-77.61,33.2\n';
  expectCritical(
    await planOf({ ...townWithBuses(), 'stops.txt': stops }, { whole: true }),
    'no-stops',
    /no bus can run/,
  );
});

test('people who are imported far from every road are counted', async () => {
  const zones = 'id,population,carless_share,lon,lat\nA,1000,0.1,-76.99,33\nIsland,200,0.1,-76.99,33.06\n';
  expectCritical(await imported({ zones: inputOf({ 'z.csv': zones }) }), 'far-from-roads', /Island.* 200 people/);
});

test('zones that a server cut short are planned, and said to be incomplete', async () => {
  const properties = { zone_id: 'A', population: 100, carless_share: 0, node_id: 'a' };
  const features = [{ type: 'Feature', geometry: null, properties }];
  const page = JSON.stringify({ type: 'FeatureCollection', features, exceededTransferLimit: true });
  expectCritical(
    await planOf(town({ zones: 'z.geojson' }, { 'z.geojson': page })),
    'layer-cut-short',
    /short at 1 row/,
  );
});
