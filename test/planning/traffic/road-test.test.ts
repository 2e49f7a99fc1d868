import { expect, test } from 'vitest';
import { sum, sumOf } from '../../../shared/base/arrays.js';
import { headline } from '../../../shared/outputs/phrases/plan.js';
import { fateRows } from '../../../shared/outputs/phrases/road-test.js';
import { noticeOf, planOf, runOn } from '../../support/planning.js';
import { HOUR, rateTable, START, town, townWithBuses, update } from '../../support/town.js';

const whole = (files, options = {}) => planOf(files, { whole: true, ...options });
const ALL_WARNINGS = { overrides: { method: 'all-warnings' } };
const within = (value: number, by: number) =>
  expect.toSatisfy((own) => Math.abs(own - value) <= by, `${value} ± ${by}`);
/** Everybody leaves in the first hour. */
const atOnce = (periods: number) => {
  const rates = { 15: [1, ...Array(periods - 1).fill(0)] };
  return { 'rates.csv': rateTable({ car: rates, transit: rates }) };
};

test('--schedule-only claims nobody as safe, and says that it has not tested the roads', async () => {
  const plan = await planOf(town());
  expect([plan.safe, plan.roadTest]).toEqual([undefined, undefined]);
  expect(headline(plan)).toContain('with no road test');
});

test('those whom a jam keeps past the deadline are not safe, and the queue is named', async () => {
  const plan = await whole(town({ periods: 2, traffic: { jamDrop: 0 } }, atOnce(2)), ALL_WARNINGS);
  // The first car reaches the end of the bridge after 5 minutes. It then passes 80 an hour: 153 by the end, 300 in 3.83 h.
  expect(plan).toMatchObject({
    evacuated: 300,
    safe: within(154, 1),
    fates: { neverSetOut: 0, onTheRoad: within(146, 1) },
  });
  expect(plan.roadTest.clearance.map(({ hours }) => hours)).toEqual([
    within(3.45, 0.02),
    within(3.79, 0.02),
    within(3.83, 0.02),
  ]);
  // The median car leaves at 30 minutes and arrives at 117.
  expect(plan.roadTest.tripMinutes.median).toEqual(within(87, 1.5));
  expect(plan.roadTest.queues[0]).toMatchObject({
    street: 'Bridge Rd',
    links: ['3'],
    meters: within(1190, 15),
    hours: within(3.6, 0.15),
  });
  // 15% need a place: of the 74 who arrive in the first hour, and of the rest.
  expect(plan.roadTest.destinations[0].needPlace).toEqual([within(11.1, 0.2), within(33.9, 0.2)]);
  expect(noticeOf(plan, 'on-the-road').message).toContain('Bridge Rd');
  expect(headline(plan)).toMatch(/^Safe: 15[345] of 300 people/);
  // Long Way carries 60 an hour more for those who look for it.
  expect(plan.safeIfNoneFollows).toBeGreaterThan(plan.safe + 40);
  expect(sumOf(plan.roadTest.zones, ({ safe }) => safe)).toBeCloseTo(plan.safe);
});

test('a plan that needs its routes to be followed says so', async () => {
  // The short way to each shelter crosses one narrow bridge, whose queue nobody sees in the minutes in which all set out.
  const files = town(
    { periods: 4, periodHours: 0.25, routing: 'balanced', detour: { minutes: 30 } },
    {
      ...atOnce(4),
      'links.csv': `link_id,name,from_node_id,to_node_id,directed,length,free_speed,lanes,capacity
1,West St,a,fork,true,15000,60,1,2000
2,East St,b,fork,true,15000,60,1,2000
3,Bridge Rd,fork,school,true,1000,60,1,400
4,Long Way,b,school,true,25000,60,1,2000
`,
      'shelters.csv': 'shelter_id,car_capacity,node_id\nS1,500,school\n',
      'zones.csv': 'zone_id,population,carless_share,node_id\nA,100,0,a\nB,500,0,b\n',
    },
  );
  const plan = await whole(files);
  expect(plan.safe).toBeCloseTo(600);
  expect(plan.safeIfNoneFollows).toBeLessThan(450);
  expect(noticeOf(plan, 'needs-obedience')).toBeDefined();
  const unguided = await whole(files, { overrides: { routeCompliance: 0 } });
  expect([unguided.safe, unguided.safeIfNoneFollows]).toEqual([plan.safeIfNoneFollows, undefined]);
});

test('everybody is accounted for once: at home, cut off, without a seat and without a place', async () => {
  const rates = { 15: [0.5, 0, 0] };
  const files = town(
    { periods: 3, shelterShare: 0.5, transit: { capacityPerPeriod: 10 } },
    {
      'rates.csv': rateTable({ car: rates, transit: rates }),
      'zones.csv': 'zone_id,population,carless_share,node_id\nA,200,0.5,a\nB,70,0,b\n',
      'shelters.csv': 'shelter_id,car_capacity,transit_capacity,node_id\nS1,20,25,school\n',
      'a.update.json': update({ fromPeriod: 1, links: [{ street: 'East St', closed: true }] }),
    },
  );
  const { fates, safe } = await whole(files, ALL_WARNINGS);
  // Of 50 drivers, 25 need one of 20 places. Of 50 riders, 30 get a seat, and 25 of those a place.
  const expected = {
    safe: 45 + 25,
    neverSetOut: 100,
    onTheRoad: 0,
    waitingForBus: 20,
    noPlace: 5 + 5,
    cutOff: 70,
    notOrdered: 0,
  };
  for (const [fate, people] of Object.entries(expected)) expect(fates[fate], fate).toBeCloseTo(people);
  expect(safe).toBe(fates.safe);
});

test('with stops, only the riders whom the buses deliver are safe', async () => {
  const { plan, results } = await runOn(townWithBuses({ buses: 1, seats: 10 }), { whole: true });
  const { fates, wanted } = JSON.parse(results['transit.json']);
  expect(fates.safe).toBeLessThan(wanted / 2);
  expect(plan.safe).toBeCloseTo(plan.roadTest.safe + fates.safe);
  expect(sum(Object.values(plan.fates))).toBeCloseTo(600);
  expect(sumOf(fateRows(plan.fates), ({ people }) => people)).toBe(600);
});

test('a re-plan starts with the cars on the road, and a late closure holds from its own time', async () => {
  const files = town({ periods: 4, traffic: { jamDrop: 0 } }, atOnce(4));
  const previous = await whole(files, ALL_WARNINGS);
  const replan = { previous, now: START + 1.5 * HOUR };
  expect((await whole(files, { replan })).roadTest).toEqual(previous.roadTest);

  const closures = ['Bridge Rd', 'Long Way', 'Hill Rd'].map((street) => ({ street, closed: true }));
  const plan = await whole({ ...files, 'a.update.json': update({ fromPeriod: 2, links: closures }) }, { replan });
  // By 13:00 the bridge has passed 74 and holds 160, who drive off it. The rest have no way on.
  expect(plan.fates).toMatchObject({ safe: within(234, 1), cutOff: within(66, 1) });
  expect(noticeOf(plan, 'stranded').severity).toBe('critical');
  expect(plan.changes.summary).toMatch(/People safe: 6[567] fewer/);
});

test('trips.json holds every car once, on a route that can be driven', async () => {
  const { plan, results } = await runOn(town({ periods: 2, periodHours: 0.6, personsPerVehicle: 2 }), { trips: true });
  const trips = JSON.parse(results['trips.json']);
  expect(trips).toMatchObject({ version: 1, stepMinutes: 12, vehicleHours: plan.roadTest.personHours / 2 });
  expect(trips.routes.map(({ zone, to, links }) => [zone, to, ...links].join()).sort()).toEqual([
    'A,S1,1,3',
    'B,S1,2,3',
  ]);
  expect(sumOf(trips.routes, ({ departures }) => sumOf(departures, ([, cars]) => cars))).toBeCloseTo(
    plan.evacuated / 2,
  );
  expect(trips.arrived.at(-1)).toBeCloseTo(plan.evacuated / 2);
  expect(trips.arrived[5]).toBeCloseTo(plan.safe / 2);
});
