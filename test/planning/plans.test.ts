import { describe, expect, test } from 'vitest';
import { VerificationError } from '../../shared/base/errors.js';
import { publish } from '../../shared/pipeline/steps/publish.js';
import { readRegion } from '../../shared/pipeline/steps/reads.js';
import { Run } from '../../shared/pipeline/steps/run.js';
import { findFaults } from '../../shared/planning/verify/verify.js';
import { noticeOf, outByPeriod, planOf, runOn } from '../support/planning.js';
import { appendixB, rateTable, TOWN, town } from '../support/town.js';

const ZONES = 'zone_id,name,population,carless_share,node_id\n';
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 6));

describe("the paper's Appendix B", () => {
  test('gives 145 period by period, with 75 and then 70, under a bound of 155', async () => {
    const plan = await planOf(appendixB());
    expect([plan.evacuated, plan.upperBound, ...outByPeriod(plan)]).toEqual(near(145, 155, 75, 70));
    expect(plan.assignments[0]).toMatchObject({
      zone: 'A',
      shelter: 'S1',
      minutes: 5,
      links: ['1', '3'],
      streets: ['West St', 'Bridge Rd'],
    });
  });

  test('gives 150 over the whole horizon', async () => {
    expect((await planOf(appendixB(), { overrides: { method: 'horizon' } })).evacuated).toBeCloseTo(150);
  });

  // 30% of 300 and then 70% of 210.
  test('overloads the bridge under all warnings, and says so', async () => {
    const plan = await planOf(appendixB(), { overrides: { method: 'all-warnings' } });
    expect(plan.overloads.flatMap(({ load, room }) => [load, room])).toEqual(near(90, 75, 147, 80));
    expect(noticeOf(plan, 'overloaded')?.message).toContain('Bridge Rd');
  });

  test('has a schedule of zones by periods, in local time', async () => {
    const lines = (await runOn(appendixB())).results['schedule.csv'].split('\r\n');
    expect(lines.slice(0, 3)).toEqual([
      '\ufefftype,zone_id,name,T1 Sat 14 Sep 12:00,T2 Sat 14 Sep 13:00,people,out,left',
      'car,A,Westside,1,0,100,15,85',
      'car,B,Eastside,5,1,200,130,70',
    ]);
  });
});

test.each(['iterative', 'horizon'] as const)('%s prefers fewer sources, and warns nobody at night', async (method) => {
  const rates = rateTable({ car: { 3: [0.1, 0], 5: [0.1, 0], 15: [0.1, 0] } });
  const plan = await planOf(town({ periods: 2 }, { 'rates.csv': rates }), { overrides: { method } });
  expect(plan.warnings.map(({ period, warning }) => [period, warning])).toEqual([
    [1, 3],
    [1, 3],
  ]);
});

test('a start with a space for its T gives the same plan', async () => {
  const spaced = { ...appendixB(), [TOWN]: String(appendixB()[TOWN]).replace('T12:00', ' 12:00') };
  expect(await planOf(spaced)).toEqual(await planOf(appendixB()));
});

test('among equal totals the horizon sends people earlier', async () => {
  const files = town(
    { periods: 3 },
    { 'zones.csv': `${ZONES}A,A,80,0,a\n`, 'rates.csv': rateTable({ car: { 1: [1, 1, 1] } }) },
  );
  expect(outByPeriod(await planOf(files, { overrides: { method: 'horizon' } }))).toEqual([80, 0, 0]);
});

describe('a hard case gives a plan with a loud notice', () => {
  // Zones need 15 and 30 places. B in the school and A in the hall are short by 10 and 5, and any other way by more.
  test('too little shelter room', async () => {
    const plan = await planOf(
      town({}, { 'shelters.csv': 'shelter_id,car_capacity,node_id\nS1,20,school\nS2,10,hall\n' }),
    );
    expect(plan.shelters.map(({ shortage }) => shortage)).toEqual(near(10, 5));
    expect(plan.notices.filter(({ code }) => code === 'shelter-shortage')).toMatchObject([
      { severity: 'critical' },
      { severity: 'critical' },
    ]);
  });

  test('a zone that reaches no shelter', async () => {
    const files = town({}, { 'zones.csv': `${ZONES}A,Westside,100,0,a\nI,Isle,70,0.5,isle\n` });
    files['nodes.csv'] += 'isle,-77.62,33.19\n';
    const plan = await planOf(files);
    expect(noticeOf(plan, 'no-route')).toMatchObject({
      severity: 'critical',
      zones: ['I'],
      message: expect.stringContaining('70 people'),
    });
    expect([plan.population, plan.evacuated + plan.left]).toEqual(near(170, 170));
    expect(plan.zones[1].left).toEqual({ car: 35, transit: 35 });
  });

  test('a zone whose weakest warning never fits', async () => {
    const plan = await planOf(town({}, { 'zones.csv': `${ZONES}A,Westside,100,0,a\nB,Eastside,900,0,b\n` }));
    expect(noticeOf(plan, 'never-fits')?.message).toMatch(/Eastside.*Bridge Rd.*900 people/);
  });

  test('background traffic above capacity', async () => {
    const hourlyShare = Array.from({ length: 24 }, (_, hour) => Number(hour === 13));
    const plan = await planOf(town({ backgroundTraffic: { hourlyShare, decline: 'none' } }));
    expect(outByPeriod(plan).map((out) => out > 0)).toEqual([true, false, true, true]);
    expect(noticeOf(plan, 'no-room')?.message).toContain('Bridge Rd (link 3) in period 2');
  });

  test.each(['iterative', 'horizon'] as const)('no time for the solver, under %s', async (method) => {
    const plan = await planOf(appendixB(), { secondsLeft: () => 0, overrides: { method } });
    expect(noticeOf(plan, 'time-limit')).toBeDefined();
    expect(plan.evacuated).toBeGreaterThan(100);
    expect(plan.upperBound).toBeGreaterThanOrEqual(150);
  });
});

describe('the replay', () => {
  test.each<[string, (plan) => unknown]>([
    ['an overloaded road', (plan) => Object.assign(plan.warnings[0], { warning: 5, evacuees: 30 })],
    ['people who do not follow the rates', (plan) => plan.warnings[0].evacuees--],
    ['a route with a gap', (plan) => plan.assignments[0].links.shift()],
    ['a zone that is dropped', (plan) => plan.assignments.pop()],
    ['a wrong total', (plan) => plan.evacuated++],
    ['a bound below the plan', (plan) => Object.assign(plan, { upperBound: 100 })],
  ])('finds %s', async (_, spoil) => {
    const { plan, run } = await runOn(appendixB());
    const { scenario, network } = await readRegion(run);
    expect(findFaults(scenario, network, plan)).toEqual([]);
    spoil(plan);
    expect(findFaults(scenario, network, plan)).not.toEqual([]);
  });

  test('keeps a plan that fails from being published', async () => {
    const { run, store } = await runOn(appendixB());
    const assessed = await run.read('assess/plan');
    assessed.plan.evacuated++;
    await run.draft('assess/plan', assessed);
    const again = new Run(store, { ...run.prefixes, results: 'again/' });
    await expect(publish(again, { scheduleOnly: true })).rejects.toThrow(VerificationError);
    expect(await store.list('again/')).toEqual([]);
  });
});

describe('balanced routes', () => {
  const crowded = (settings = {}) => town(settings, { 'zones.csv': `${ZONES}A,A,300,0,a\nB,B,300,0,b\n` });

  test('use a second road, and say what that assumes', async () => {
    const [shortest, balanced] = [await planOf(crowded()), await planOf(crowded({ routing: 'balanced' }))];
    expect(balanced.evacuated).toBeGreaterThan(1.3 * shortest.evacuated);
    expect(new Set(balanced.assignments.map(({ streets }) => streets[1])).size).toBe(2);
    expect(balanced.assumptions.join()).toContain('Drivers follow the route');
  });

  // Long Way makes a trip of 5 minutes one of 6.
  test('keep to the detour limit', async () => {
    const plan = await planOf(crowded({ routing: 'balanced', detour: { factor: 1.1, minutes: 0.9 } }));
    expect(plan.assignments.map(({ minutes }) => minutes)).toEqual([5, 5]);
  });

  test('are not needed for the first fix to be found, and confirmed by solving again', async () => {
    const { fixes, evacuated } = await planOf(crowded(), { whole: true });
    const wider = crowded();
    wider['links.csv'] = String(wider['links.csv']).replace('36,1,80', '36,2,80');
    expect(fixes[0]).toMatchObject({
      links: ['3'],
      confirmedGain: expect.closeTo((await planOf(wider)).evacuated - evacuated, 6),
    });
  });
});

describe('a policy', () => {
  const zones = { 'zones.csv': `${ZONES}A,A,200,0.5,a\nB,B,400,0.25,b\n` };
  const deadline = '2030-09-14T14:00';

  test.each([
    ['neverStepDown', { neverStepDown: true }],
    ['sameWarning', { sameWarning: true }],
    ['capacityShare', { capacityShare: 0.5 }],
    ['deadlines', { priorities: [{ zones: ['A'], deadline }] }],
  ])('reports what it costs: %s', async (policy, policies) => {
    const [free, bound] = [await planOf(town({}, zones)), await planOf(town({ policies }, zones))];
    expect(bound.evacuated).toBeLessThan(free.evacuated);
    expect(bound.policyCosts).toEqual([{ policy, people: expect.closeTo(free.evacuated - bound.evacuated, 6) }]);
  });

  test('of headroom leaves that share of the road free', async () => {
    const plan = await planOf(town({ policies: { capacityShare: 0.5 } }));
    expect(Math.max(...outByPeriod(plan))).toBeLessThanOrEqual(40);
  });

  test('of a deadline sends nobody in a period that ends after it', async () => {
    const plan = await planOf(town({ policies: { priorities: [{ zones: ['A'], deadline }] } }, zones));
    expect(Math.max(...plan.warnings.filter(({ zone }) => zone === 'A').map(({ period }) => period))).toBe(2);
  });

  test('that cannot be met gives the least bad plan', async () => {
    const plan = await planOf(town({ policies: { minimumShare: 0.99 } }));
    expect(noticeOf(plan, 'minimum-share-missed')?.severity).toBe('critical');
    expect(plan.evacuated).toBeGreaterThan(200);
  });

  // Unwarned, 30% of 300 leave where the bridge has room for 80.
  test('of shadow evacuation uses up room, and says when that alone is too much', async () => {
    const plan = await planOf(
      town({ periods: 2 }, { 'rates.csv': rateTable({ car: { 0: [0.3, 0.1], 1: [0.4, 0.5] } }) }),
    );
    expect(noticeOf(plan, 'shadow-overload')?.message).toContain('10 people');
    expect(plan.warnings.map(({ warning, evacuees }) => [warning, Math.round(evacuees)])).toEqual([
      [0, 30],
      [0, 60],
      [0, 7],
      [1, 70],
    ]);
  });
});

// 10% of 100; then 90 × 0.1 × 1.5 × (1 - 0.5 × 0.1).
test('a warning raises the next rate, and an emptying zone lowers it', async () => {
  const files = { 'zones.csv': `${ZONES}A,A,100,0,a\n`, 'rates.csv': rateTable({ car: { 1: [0.1, 0.1] } }) };
  expect(outByPeriod(await planOf(town({ periods: 2, response: { mobilization: 0.5, fatigue: 0.5 } }, files)))).toEqual(
    near(10, 12.825),
  );
});
