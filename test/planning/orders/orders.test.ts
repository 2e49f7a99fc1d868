import { describe, expect, test } from 'vitest';
import { range, sum, sumOf } from '../../../shared/base/arrays.js';
import { SOURCES_OF } from '../../../shared/model/scenario/warnings.js';
import { readRegion } from '../../../shared/pipeline/steps/reads.js';
import { roadTestOf } from '../../../shared/planning/traffic/of-plan.js';
import { advisory, given } from '../../support/advisories.js';
import { noticeOf, planOf, refusal, runOn, warningsUpTo } from '../../support/planning.js';
import { combinations, forSeeds } from '../../support/seeded.js';
import { county, HOUR, rateTable, START, town, update } from '../../support/town.js';

const at = (hour: number) => `2030-09-14T${hour}:00:00-04:00`;
const told = ({ orders }) => orders.map(({ area, period, warning }) => `${area}${period}:${warning}`).sort();
const steady = (periods: number, byWarning: Record<number, number>) => {
  const rates = Object.fromEntries(
    Object.entries(byWarning).map(([warning, rate]) => [warning, Array(periods).fill(rate)]),
  );
  return { 'rates.csv': rateTable({ car: rates, transit: rates }) };
};
const roads = (hillRoad: number) => ({
  'links.csv': String(town()['links.csv']).replace('35,1,70', `35,1,${hillRoad}`),
});
/** Everybody goes in the hour of the order, on roads with room for all. */
const prompt = (settings = {}, files = {}) =>
  county({ periods: 6, ...settings }, { ...steady(6, { 15: 1 }), ...roads(1000), ...files });

test('the order comes as late as gets everybody out, and the cost is as the contract defines it', async () => {
  const plan = await planOf(prompt());
  // In the last hour, those who left in its last minutes would still be on the road.
  expect(plan.orders).toEqual(['A', 'B'].map((area) => ({ area, period: 5, at: at(16), warning: 15 })));
  // 85% drive 9 minutes to the exit, and 15% drive 5 to the school. All are under the order for two hours.
  expect(plan.roadTest.personHours).toBeCloseTo((300 * (0.85 * 9 + 0.15 * 5)) / 60, -0.5);
  expect(plan.cost).toBeCloseTo(plan.roadTest.personHours + 0.1 * 300 * 2);
  expect(plan).toMatchObject({ safe: expect.closeTo(300), upperBound: expect.closeTo(300), overloads: [] });
  expect(plan.roadTest.destinations.map(({ people }) => Math.round(people))).toEqual([45, 255]);

  const { areas, allAtOnce, bestAllAtOnce, expected } = plan.answers;
  expect(areas[1]).toMatchObject({ area: 'B', order: at(16), latestOrder: at(16), wouldLeave: 200 });
  // 200 × (0.85 × 9 + 0.15 × 5) / 60 = 28 are on the road at any time.
  expect(areas[1].delays).toEqual([{ period: 6, at: at(17), people: expect.closeTo(28, -0.6) }]);
  expect(allAtOnce.map(({ period }) => period)).toEqual([1, 2, 3, 4, 5, 6]);
  expect(bestAllAtOnce).toMatchObject({ period: 5, saved: 0 });
  expect(plan.answers.otherSeeds).toEqual({ cost: expect.closeTo(plan.cost, -0.5), fewerSafe: 0 });
  expect(expected).toMatchObject({
    turnout: 0.6,
    setOut: expect.closeTo(180),
    safe: expect.closeTo(180),
    stay: expect.closeTo(120),
  });
});

test('where one road serves both areas they are phased, and the saving is reported', async () => {
  const plan = await planOf(prompt({}, roads(110)));
  expect(new Set(plan.orders.map(({ period }) => period)).size).toBe(2);
  expect(plan.safe).toBeCloseTo(300);
  expect(plan.answers.bestAllAtOnce.saved).toBeGreaterThan(0.05);
});

test('nothing is announced at night, but in period 1', async () => {
  expect(told(await planOf(prompt({ orders: { hours: [6, 14] } })))).toEqual(['A3:15', 'B3:15']);
  expect(told(await planOf(prompt({ orders: { hours: [6, 9] } })))).toEqual(['A1:15', 'B1:15']);
});

test('other zones get no warning, leave at its rates, and are not counted as left', async () => {
  const plan = await planOf(prompt({ orders: { areas: ['A'] } }, steady(6, { 0: 0.1, 15: 1 })));
  const others = plan.warnings.filter(({ zone }) => zone === 'E');
  expect(others.map(({ warning }) => warning)).toEqual(Array(6).fill(0));
  expect(plan.fates).toMatchObject({ neverSetOut: 0, notOrdered: expect.closeTo(200 * 0.9 ** 6) });
  expect(plan.answers.costs.notSafe).toBe(0);
  expect(plan.notices.filter(({ severity }) => severity === 'critical')).toEqual([]);
});

test('a shelter in an area to evacuate takes nobody, and without an exit all go to their shelter', async () => {
  const shelters = (hall: string) => ({
    'shelters.csv': `shelter_id,car_capacity,node_id,area\nS1,500,school,A\nS2,${hall},hall,\n`,
  });
  const came = async (...given) =>
    (await planOf(prompt(...given))).roadTest.destinations.map(({ people }) => Math.round(people));
  expect(await came({}, shelters('unlimited'))).toEqual([0, 300]);
  expect(await came({}, shelters('50'))).toEqual([0, 300]);
  expect(await came({ orders: { areas: ['B'] } }, shelters('50'))).toEqual([200, 0]);
});

test('with the rules off, a plan may rest on advice with no order, and says so', async () => {
  const files = prompt({ orders: { livesFirst: false } }, steady(6, { 14: 0.6, 15: 0.65 }));
  const plan = await planOf(files);
  expect(told(plan)).toEqual(['A1:14', 'A6:15', 'B1:14', 'B6:15']);
  expect(noticeOf(plan, 'relies-on-advice').severity).toBe('critical');
  const single = await planOf(prompt({ orders: { steps: 1 } }, steady(6, { 14: 0.6, 15: 0.65 })));
  expect([told(single), noticeOf(single, 'relies-on-advice')]).toEqual([['A1:15', 'B1:15'], undefined]);
});

describe('with an advisory', () => {
  // Issued at 11:00, so the next is due at 17:00. The deadline is an hour before the winds.
  const storm = { errors: [{ hours: 120, track: 0, intensity: 0, radius: 0 }] };
  const inStorm = (hoursToOnset: number, overrides = {}) =>
    planOf(prompt({ periods: 12, storm }, steady(12, { 15: 1 })), {
      ...given(advisory({ issued: START - HOUR, hoursToOnset })),
      overrides,
    });

  test('the order comes before the deadline, and cannot wait for an advisory that comes too late', async () => {
    const { answers, safe, deadline, roadTest } = await inStorm(6.6);
    expect(deadline).toMatch(/T16:[2-5]/);
    expect(answers.areas.map(({ order }) => order)).toEqual([at(15), at(15)]);
    expect([safe, roadTest.expectedInWinds]).toEqual([expect.closeTo(300), 0]);
    expect(answers.wait).toEqual({ nextAdvisory: at(17), resumeAt: null, people: expect.closeTo(300), canWait: false });
  });

  test('an order that is earlier than it need be can wait', async () => {
    const { answers } = await inStorm(12, { order: [`A=${at(12)}`] });
    expect(answers.wait).toEqual({ nextAdvisory: at(17), resumeAt: at(17), people: 0, canWait: true });
  });

  test('those whom a jam keeps until the winds come are counted', async () => {
    const { roadTest, windOnset } = await planOf(
      county({ periods: 12, shelterShare: 0, traffic: { jamDrop: 0 }, storm }, steady(12, { 15: 1 })),
      {
        ...given(advisory({ issued: START - HOUR, hoursToOnset: 4.2 })),
        overrides: { order: [`A=${at(12)}`, `B=${at(12)}`] },
      },
    );
    // Hill Rd passes 70 an hour, from 9 minutes after the start.
    const passed = 70 * ((Date.parse(windOnset) - START) / HOUR - 0.15);
    expect(roadTest.expectedInWinds).toBeCloseTo(300 - passed, -0.7);
  });
});

describe('--order', () => {
  const fixing = (...order: string[]) =>
    planOf(prompt({ method: 'iterative' }, steady(6, { 1: 0.5, 15: 1 })), { overrides: { order } });

  test('fixes an area to its fullest warning, in the period that holds the time', async () => {
    expect(told(await fixing('A=2030-09-14T13:59'))).toEqual(['A2:15', 'B5:15']);
    expect(told(await fixing('B=2030-09-14T18:00Z', 'A=2030-09-14T12:00/1', 'A=2030-09-14T15:00'))).toEqual([
      'A1:1',
      'A4:15',
      'B3:15',
    ]);
  });

  test.each([
    [['C=2030-09-14T13:00'], '"C" is not an area to evacuate. Choose from A and B'],
    [['A=2030-09-14T18:00'], 'outside the scenario, which runs from Sat 14 Sep 12:00 to Sat 14 Sep 18:00'],
    [['A=2030-09-14T13:00/5'], 'Choose from 1 and 15'],
    [['A=2030-09-14T13:00', 'A=2030-09-14T15:00'], 'add a source'],
  ])('%s is refused', async (order, cure) => expect(await refusal(fixing(...order))).toContain(cure));
});

test('a scenario without areas or an official warning is refused, with the cure', async () => {
  expect(await refusal(planOf(town({ method: 'orders' })))).toMatch(/zones.csv, area: No zone has an area/);
  expect(await refusal(planOf(county({}, steady(4, { 3: 0.5 }))))).toMatch(
    /rates.csv: No warning with the official source/,
  );
  expect(await refusal(planOf(county({ orders: { areas: ['a'] } })))).toMatch(/orders.areas: "a" is not an area/);
});

describe('a re-plan', () => {
  const files = county({ periods: 6 }, { ...steady(6, { 15: 0.95 }), ...roads(1000) });
  const fixed = { overrides: { order: ['A=2030-09-14T12:00'] } };

  test('keeps what was announced, whatever it is asked, and brings the rest forward when a road narrows', async () => {
    const previous = await planOf(files, fixed);
    expect(previous.orders.map(({ period }) => period)).toEqual([1, expect.toSatisfy((period) => period > 2)]);
    const narrowed = {
      ...files,
      'a.update.json': update({ fromPeriod: 2, links: [{ street: 'Hill Rd', lanes: 0.04 }] }),
    };
    const overrides = { method: 'horizon', order: ['A=2030-09-14T15:00'] };
    const plan = await planOf(narrowed, { replan: { previous, now: START + HOUR / 2 }, overrides });
    expect([plan.method, ...told(plan)]).toEqual(['orders', 'A1:15', 'B2:15']);
    expect(warningsUpTo(plan, 1)).toEqual(warningsUpTo(previous, 1));
    expect(['method-kept', 'order-kept'].map((code) => noticeOf(plan, code)?.severity)).toEqual(['warning', 'warning']);
    expect(plan.changes.summary).toContain('The order to area B moves to Sat 14 Sep 13:00.');
  });

  test('with no news changes nothing, at any time', async () => {
    const previous = await planOf(files);
    for (const hours of [0.5, 3.5, 7]) {
      const plan = await planOf(files, { replan: { previous, now: START + hours * HOUR } });
      expect([plan.orders, plan.safe, plan.cost]).toEqual([
        previous.orders,
        expect.closeTo(previous.safe),
        expect.closeTo(previous.cost),
      ]);
    }
  });

  test('an update that comes in the middle of a run moves only what is still open', async () => {
    const live = { ...files };
    const listener = {
      solved: ({ period }) => {
        if (period === 1) live['a.update.json'] = update({ fromPeriod: 2, responseRates: [{ factor: 0.5 }] });
      },
    };
    expect(told(await planOf(live, { ...fixed, listener }))).toEqual(['A1:15', 'B2:15']);
  });
});

test.each([true, false])('small cases match brute force, with livesFirst %s', (livesFirst) =>
  forSeeds(12, async (random) => {
    const periods = 3 + random.below(2);
    const warnings = random.pick([
      [1, 15],
      [3, 6],
      [2, 5, 15],
    ]);
    const rates = Object.fromEntries(
      [0, ...warnings].map((warning) => [warning, range(periods).map(() => random.next() * (warning ? 0.9 : 0.1))]),
    );
    const orders = {
      leftHours: random.pick([3, 100]),
      earlyShare: random.pick([0.1, 1]),
      livesFirst,
      tolerance: random.pick([0.002, 0.1]),
      steps: 1 + random.below(2),
      hours: [6, random.pick([13, 21])],
    };
    const people = [20 + random.below(60), 20 + random.below(60)];
    const zones = `zone_id,population,carless_share,node_id,area\nW,${people[0]},0.25,a,A\nE,${people[1]},0.25,b,B\n`;
    const files = {
      'zones.csv': zones,
      'rates.csv': rateTable({ car: rates, transit: rates }),
      ...roads(15 + random.below(40)),
    };
    const { plan, run } = await runOn(
      county({ periods, orders, transit: { capacityPerPeriod: 5 + random.below(20) } }, files),
    );
    const roadTest = roadTestOf(await readRegion(run), plan);

    // Every sequence of standing warnings that the contract allows.
    const lawful = [...combinations(range(periods).map(() => [0, ...warnings]))].filter((own) => {
      const changes = range(periods).filter((period) => own[period] !== (own[period - 1] ?? 0));
      const isAdded = (period) => (SOURCES_OF[own[period - 1] ?? 0] & ~SOURCES_OF[own[period]]) === 0;
      return (
        SOURCES_OF[own.at(-1)] & 1 &&
        changes.length <= orders.steps &&
        changes.every((period) => isAdded(period) && 12 + period <= orders.hours[1])
      );
    });
    const isOfficial = (warning: number) => (SOURCES_OF[warning] & 1) === 1;
    const outcomeOf = (byArea: number[][], capacityShare = 1) => {
      const left = people.flatMap((count) => [0.75 * count, 0.25 * count]);
      const departures = range(periods).map((period) =>
        left.map((count, group) => {
          left[group] *= 1 - rates[byArea[group >> 1][period]][period];
          return count - left[group];
        }),
      );
      const { drivers, riders } = roadTest.run(departures, { slowing: { capacityShare } });
      const safe = [0, 1].map((area) => drivers.safe[area] + riders.safe[area]);
      const underOrder = sumOf(byArea, (own, area) => people[area] * own.filter(isOfficial).length);
      const cost = drivers.personHours + orders.leftHours * (sum(people) - sum(safe)) + orders.earlyShare * underOrder;
      return { cost, safe, setOut: people.map((count, area) => count - left[2 * area] - left[2 * area + 1]) };
    };

    const atOnce = [0, 1].map(() => range(periods).map(() => warnings.at(-1)));
    const safeIn = (byArea: number[][]) => [
      sum(outcomeOf(byArea).safe),
      sum(
        outcomeOf(
          byArea.map((own) => own.map((warning) => (isOfficial(warning) ? warning : 0))),
          0.85,
        ).safe,
      ),
    ];
    const least = safeIn(atOnce).map((safe) => safe - orders.tolerance * sum(people) - 1e-6);
    const isInTime = (byArea: number[][], area: number) => {
      const own = byArea[area];
      const ordered = own.findIndex(isOfficial);
      const wouldLeave = Math.max(...[byArea, byArea.with(area, atOnce[0])].map((all) => outcomeOf(all).setOut[area]));
      const movedTo = (to: number) =>
        own.map((_, period) => own[period < to ? Math.min(period, ordered - 1) : Math.max(period, ordered)] ?? 0);
      const enough = range(periods).filter(
        (to) => 12 + to <= orders.hours[1] && outcomeOf(byArea.with(area, movedTo(to))).safe[area] >= 0.99 * wouldLeave,
      );
      return (enough.at(-1) ?? ordered) >= ordered;
    };
    const keepsRules = (byArea: number[][]) =>
      byArea[0].findIndex(isOfficial) <= byArea[1].findIndex(isOfficial) &&
      safeIn(byArea).every((safe, which) => safe >= least[which]) &&
      [0, 1].every((area) => isInTime(byArea, area));
    const best = [...combinations([lawful, lawful])]
      .map((byArea) => ({ byArea, cost: outcomeOf(byArea).cost }))
      .sort((a, b) => a.cost - b.cost)
      .find(({ byArea }) => !livesFirst || keepsRules(byArea));
    expect(plan.cost).toBeCloseTo(best.cost, 4);
  }),
);
