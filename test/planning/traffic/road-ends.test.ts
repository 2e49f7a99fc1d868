// Where the road test's cars come from and go to, as a scenario's files give it.

import { expect, test } from 'vitest';
import { range, sum, sumOf } from '../../../shared/base/arrays.js';
import { checkThroughTraffic } from '../../../shared/model/network/through-traffic.js';
import { readScenario } from '../../../shared/model/scenario/read-scenario.js';
import { outsetOf } from '../../../shared/planning/orders/answers.js';
import { beginClearing } from '../../../shared/planning/orders/everybody.js';
import { OrderProblem } from '../../../shared/planning/orders/problem.js';
import { withOutcome } from '../../../shared/planning/plan/outcome.js';
import { testPlan } from '../../../shared/planning/plan/test-plan.js';
import { ClockGuard } from '../../../shared/planning/traffic/clock-guard.js';
import { ANY_EXIT, exitShares } from '../../../shared/planning/traffic/drive.js';
import { departuresOf, roadTestOf } from '../../../shared/planning/traffic/of-plan.js';
import { noticeOf, planOf, runOn, sourceOf } from '../../support/planning.js';
import { rateTable, town } from '../../support/town.js';

const ORDERS = { method: 'orders', periods: 3, shelterShare: 0 };
const rates = { 15: [1, 0, 0] };
const county = (settings = {}, files = {}) =>
  town(
    { ...ORDERS, ...settings },
    {
      'rates.csv': rateTable({ car: rates, transit: rates }),
      'shelters.csv': 'shelter_id,car_capacity,node_id\nNorth,unlimited,school\nWest,unlimited,hall\n',
      ...files,
    },
  );
const ALL_WARNINGS = { overrides: { method: 'all-warnings' } };

async function regionOf(files) {
  const { scenario, network } = await readScenario(sourceOf(files));
  return { scenario, network, stormDeadlines: [] };
}

test("exits' shares leave the rest to the other exits, and are scaled where there are none or they exceed the whole", () => {
  const goals = (...shares) =>
    exitShares(shares.map((exitShare) => ({ carCapacity: null, exitShare }))).flatMap(({ goal, share }) => [
      goal,
      share,
    ]);
  expect(goals(undefined, undefined)).toEqual([ANY_EXIT, 1]);
  expect(goals(0.25, undefined, 0)).toEqual([0, 0.25, ANY_EXIT, 0.75]);
  expect(goals(0.125, 0.375)).toEqual([0, 0.25, 1, 0.75]);
  expect(goals(1, 1, undefined)).toEqual([0, 0.5, 1, 0.5]);
  expect(goals(0, 0)).toEqual([ANY_EXIT, 1]);
});

test("an exit's share goes there, from the zone's starts, which trips.json names", async () => {
  const files = county(
    {},
    {
      'shelters.csv': 'shelter_id,car_capacity,node_id,exit_share\nNorth,unlimited,school,\nWest,unlimited,hall,0.7\n',
      'zones.csv': 'zone_id,population,carless_share,node_id,starts,area\nA,100,0,a,a:1; b:1,A\n',
    },
  );
  const { plan, results } = await runOn(files, { whole: true, trips: true });
  expect(plan.roadTest.destinations.map(({ people }) => Math.round(people))).toEqual([30, 70]);
  const { features } = JSON.parse(results['gis/shelters.geojson']);
  const needPlace = plan.roadTest.destinations.map((own) => expect.closeTo(sum(own.needPlace), 0));
  expect(features.map(({ properties }) => properties.by_car)).toEqual(needPlace);
  const { routes } = JSON.parse(results['trips.json']);
  expect([...new Set(routes.map(({ from, links }) => `${from} ${links[0]}`))].sort()).toEqual(['a 1', 'b 2']);
});

test("through traffic delays the county's people, is not counted among them, and is stated", async () => {
  const through = [{ entry: 'a', exit: 'North', vehiclesPerHour: 200, hours: 4 }];
  const [alone, shared] = await Promise.all(
    [{}, { through }].map((traffic) => planOf(county({ traffic }), { whole: true, ...ALL_WARNINGS })),
  );
  expect(shared.safe).toBeLessThan(alone.safe - 15);
  expect(sum(Object.values(shared.fates))).toBeCloseTo(300);
  expect(sumOf(shared.roadTest.destinations, ({ people }) => people)).toBeCloseTo(300);
  expect(shared.assumptions.join()).toContain('200 vehicles an hour drives from a to North');
});

test('through traffic that cannot be driven is refused, with the place and the cure', async () => {
  const { scenario, network } = await regionOf(county());
  network.links.directed[0] = true;
  scenario.shelters.push({ ...scenario.shelters[0], id: 'Back', node: network.nodes.id.indexOf('a') });
  const ends = ['b North', 'nowhere East', 'West West', 'b Back'].map((own) => own.split(' '));
  const streams = ends.map(([entry, exit]) => ({ entry, exit, vehiclesPerHour: 1, hours: 1, afterHours: 0 }));
  const problems = checkThroughTraffic('t.json', streams, network, scenario.shelters);
  expect(problems.map(({ place, message }) => `${place}: ${message}`)).toEqual([
    expect.stringMatching(/^traffic.through\[1\].entry: .*neither a node nor an exit.*North/),
    expect.stringMatching(/^traffic.through\[1\].exit: .*not an exit/),
    expect.stringMatching(/^traffic.through\[2\].exit: .*use no road/),
    expect.stringMatching(/^traffic.through\[3\].entry: No road leads/),
  ]);
});

test('a share of the capacity is the same as narrower links, and those who leave after the last period are late', async () => {
  const [region, plan] = await Promise.all([regionOf(county()), planOf(county(), ALL_WARNINGS)]);
  const departures = departuresOf(region.scenario, plan);
  const roads = roadTestOf(region, plan);
  const late = roads.run([...range(3).map(() => departures[1]), departures[0]]).drivers;
  expect([sum(late.safe), sum(late.late)]).toEqual([0, 300]);

  region.network.links.capacity = region.network.links.capacity.map((own) => own * 0.7);
  const narrower = roadTestOf(region, plan).run(departures).driven.arrived;
  expect(roads.run(departures, { slowing: { capacityShare: 0.7 } }).driven.arrived).toEqual(narrower);
  expect(roads.run(departures).driven.arrived).not.toEqual(narrower);
});

test("a step's clock also governs the clearance time, which is then coarse and tries no contraflow", async () => {
  const files = county(
    { shelterShare: 0, periods: 1 },
    { 'zones.csv': 'zone_id,population,carless_share,node_id,area\nW,12000,0,a,A\n' },
  );
  const [region, plan] = await Promise.all([regionOf(files), planOf(files)]);
  // The clock is read as the step begins, and before the plan's own drive.
  const readings = [800, 800];
  const clock = { secondsLeft: () => readings.shift() ?? 300, manifest: 't.json' };
  const hurried = testPlan(region, plan, null, { clock }).answered.answers.everybody;
  const { hours, contraflow } = plan.answers.everybody;
  expect([contraflow.length, hurried.contraflow.length]).toEqual([1, 0]);
  expect(hurried.hours).not.toBe(hours);
  expect(hurried.hours).toBeCloseTo(hours, 0);

  const test = roadTestOf({ ...region, clock: new ClockGuard(() => 0, 't.json') }, plan);
  expect(beginClearing(new OrderProblem(test, outsetOf(test, plan)))).toThrow('ran out of the time');
});

test('a road test that is short of time hurries and says so, and one that is out of time stops', async () => {
  const [region, plan] = await Promise.all([regionOf(county()), planOf(county(), ALL_WARNINGS)]);
  region.scenario.settings.traffic.routeCompliance = 1;
  const within = (...readings: number[]) => {
    const secondsLeft = () => (readings.length > 1 ? readings.shift() : readings[0]);
    const tested = testPlan(region, plan, null, { clock: { secondsLeft, manifest: 't.json' } });
    return noticeOf(withOutcome(region.scenario.settings, plan, tested), 'time-limit');
  };
  expect(within(800)).toBeUndefined();
  expect(within(800, 800, 300).message).toContain('ran short of time');
  expect(() => within(800, 800, 0)).toThrow(/t.json: The road test ran out of the time/);
});
