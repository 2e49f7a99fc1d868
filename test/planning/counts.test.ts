import { expect, test } from 'vitest';
import { range, sumOf } from '../../shared/base/arrays.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { observedInWords } from '../../shared/outputs/phrases/observed.js';
import { countsSection } from '../../shared/outputs/report/sections/counts.js';
import { readPeriods, readSituation } from '../../shared/pipeline/steps/reads.js';
import { likeliest, spreadOf } from '../../shared/planning/counts/least-squares.js';
import { planNoLater } from '../../shared/planning/counts/replan.js';
import { Solver } from '../../shared/planning/solver/solver.js';
import { findFaults } from '../../shared/planning/verify/verify.js';
import type { Files } from '../support/folders.js';
import { noticeOf, planOf, runOn } from '../support/planning.js';
import { hoursOf, local, record, standing, surgeOf } from '../support/standing.js';
import { county, rateTable, town } from '../support/town.js';

// Area A's 3,000 drivers all leave by Hill Rd, one to a car, and 100 other cars take it in an hour.
const ZONES = 'zone_id,name,population,carless_share,node_id,area\nW,Westside,3000,0,a,A\nE,Eastside,1000,0,b,B\n';
const roads = (capacity = 3000) => ({
  'zones.csv': ZONES,
  'links.csv': String(town()['links.csv']).replace('35,1,70', `35,1,${capacity}`).replaceAll('30,1,1000', '30,2,2000'),
});
const RATE = 0.1;
const clocked = (files: Files = {}, settings = {}) =>
  county(
    { periods: 12, shelterShare: 0, orders: { areas: ['A'] }, ...settings },
    { ...roads(), 'rates.csv': rateTable({ car: { 15: Array(12).fill(RATE) } }), ...files },
  );
const RECORD = { 'record.update.json': record(['A', 0]) };

const goneAt = (pace: number, hours: number) => 3000 * (1 - (1 - RATE) ** (pace * hours));
const seen = (pace: number, hours = 6) => range(hours).map((hour) => 100 + goneAt(pace, hour + 1) - goneAt(pace, hour));

function countsOf(vehicles: number[], link = '5,fork') {
  const rows = vehicles.map((own, hour) => `${link},${local(hour)},60,${Math.round(own)},100`);
  return { [`${link[0]}.counts.csv`]: ['link_id,from_node_id,start,minutes,vehicles,usual', ...rows].join('\n') };
}

const drivenBy = ({ periods }: Plan, hours: number) =>
  sumOf(periods, ({ end, evacuated }) => (hoursOf(end) <= hours ? evacuated.car : 0));

const observe = (vehicles: number[], files: Files = {}) =>
  planOf(clocked({ ...RECORD, ...countsOf(vehicles), ...files }), { now: local(6) });

test('a linear fit has the mean and the spread of its normal posterior', () => {
  // One measure of 3 ± 0.5 on a standard normal prior: the precision is 5, and the mean 12 / 5.
  const errors = ([x]: readonly number[]) => [(x - 3) / 0.5];
  const best = likeliest(errors, [0, 1]);
  expect(best[0]).toBeCloseTo(2.4, 2);
  expect(spreadOf(([x, y]) => [x, x + y], errors, best)).toEqual([
    expect.closeTo(0.2 ** 0.5),
    expect.closeTo(1.2 ** 0.5),
  ]);
});

test.each([
  [0.4, 'behind', /BEHIND.*more slowly/],
  [1, 'as-planned', /as planned.*nothing changes/],
  [2.5, 'ahead', /AHEAD/],
])('at %s times the pace, people are %s', async (pace, word, sentence) => {
  const plan = await observe(seen(pace));
  const { gone, low, high, planned, standing, pacing = [] } = plan.observed;
  expect(standing).toBe(word);
  expect(noticeOf(plan, 'people-behind') !== undefined).toBe(pace < 1);
  expect(planned).toBeCloseTo(goneAt(1, 6));
  expect(Math.abs(gone / goneAt(pace, 6) - 1)).toBeLessThan(0.1);
  expect([low < goneAt(pace, 6), goneAt(pace, 6) < high]).toEqual([true, true]);
  expect(drivenBy(plan, 6) / (pace === 1 ? planned : gone)).toBeCloseTo(1, 1);
  expect(pacing.slice(6).filter((own) => (pace < 1 ? own.pace >= 1 : own.pace !== 1))).toEqual([]);
  expect(observedInWords(plan)[0]).toMatch(sentence);
  expect(String(countsSection(plan).text).match(/<figure>/g)).toHaveLength(2);
});

test('the same counts give the same plan, later ones are not known, and the last check knows the pace', async () => {
  const files = clocked({ ...RECORD, ...countsOf([...seen(0.4), 900, 950]) });
  const { plan, run } = await runOn(files, { now: local(6) });
  expect(plan).toEqual(await observe(seen(0.4)));
  const [scenario, network] = [await run.read('ingest/scenario'), await run.read('ingest/network')];
  expect(findFaults(scenario, network, { ...plan, observed: undefined })).not.toEqual([]);
});

test.each([
  ['dead', [0, 0, 0, 0, 0, 0]],
  ['nearly dead', [3, 1, 0, 2, 4, 1]],
  ['stuck', [130, 130, 130, 130, 130, 130]],
  ['wild', [65535, 65534, 99999, 65535, 65533, 99999]],
])('a %s counter cannot tell, and the assumption is kept', async (_, vehicles) => {
  const plan = await observe(vehicles);
  expect(plan.observed).toMatchObject({ standing: 'unknown', gone: expect.closeTo(goneAt(1, 6)) });
  expect(drivenBy(plan, 6)).toBeCloseTo(goneAt(1, 6));
  expect(noticeOf(plan, 'counter-faulty')?.message).toContain('link 5');
  expect(observedInWords(plan)[0]).toContain('no counter is working');
});

test.each([
  ['dies', [0, 0, 0]],
  ['jams', [70, 90, 60]],
])('a counter that %s half way does not put people behind', async (_, later) => {
  const plan = await observe([...seen(1, 3), ...later]);
  expect(plan.observed).toMatchObject({ standing: 'as-planned', counters: [{ hours: 3 }] });
});

test('counts that could not tell when they were taken cannot tell two days later', async () => {
  const files = standing(
    { storm: { windsAt: local(60) }, shelterShare: 0 },
    {
      ...roads(),
      ...countsOf([130, 120, 140, 135]),
      'surge.update.json': surgeOf(5),
      'record.update.json': record(['A', 0, { kind: 'voluntary' }], ['A', 12]),
    },
  );
  for (const hours of [4, 48]) {
    const { observed } = await planOf(files, { now: local(hours) });
    expect(observed).toMatchObject({ standing: 'unknown', gone: observed.planned });
  }
});

test('counts that ended early say nothing of those who were to leave after them', async () => {
  const { observed } = await planOf(clocked({ ...RECORD, ...countsOf([105]) }), { now: local(11) });
  expect(observed).toMatchObject({ standing: 'unknown', doubt: expect.stringContaining('ended before') });
});

test('a full road, or one that nobody takes, cannot tell', async () => {
  const full = await observe([248, 252, 245, 250, 249, 247], roads(250));
  expect(full.observed).toMatchObject({ standing: 'unknown', doubt: expect.stringContaining('full') });
  const inward = await planOf(clocked({ ...RECORD, ...countsOf(seen(0.1), '5,hall') }), { now: local(6) });
  expect(inward.observed).toMatchObject({ standing: 'unknown', doubt: expect.stringContaining('would pass') });
});

test.each(['orders', 'iterative'])(
  'with no record, a re-plan by %s revises who left and keeps the warnings',
  async (method) => {
    const files = clocked(
      {
        'shelters.csv': 'shelter_id,car_capacity,node_id\nX,unlimited,hall\n',
        'zones.csv': ZONES.replace('1000', '0'),
      },
      { method },
    );
    const previous = await planOf(files, { overrides: method === 'orders' ? { order: [`A=${local(0)}`] } : {} });
    const replan = (last: Plan) =>
      planOf({ ...files, ...countsOf(seen(0.4)) }, { replan: { previous: last }, now: local(6) });
    const plan = await replan(previous);
    expect(plan.observed?.standing).toBe('behind');
    expect(drivenBy(plan, 6) / goneAt(0.4, 6)).toBeCloseTo(1, 0.7);
    expect(plan.evacuated + plan.left).toBeCloseTo(3000);
    const told = ({ warnings }: Plan) => warnings.filter(({ period }) => period <= 7).map(({ warning }) => warning);
    expect(told(plan)).toEqual(told(previous));
    expect(drivenBy(await replan(plan), 6)).toBeCloseTo(drivenBy(plan, 6));
  },
);

/** B is still to be ordered, and must share a narrow road with A. */
function withOpenOrder(capacity: number) {
  const rates = rateTable({ car: { 15: range(14).map((at) => (at < 6 ? RATE : 0.9)) } });
  return clocked(
    { ...RECORD, ...roads(capacity), 'rates.csv': rates },
    { periods: 14, orders: { areas: ['A', 'B'], hours: [0, 24] } },
  );
}

test('people who are ahead change no order that is open, nor its time to decide', async () => {
  const without = await planOf(withOpenOrder(300), { now: local(6) });
  const plan = await planOf({ ...withOpenOrder(300), ...countsOf(seen(2.5)) }, { now: local(6) });
  expect(observedInWords(plan)[0]).toMatch(/AHEAD.*nothing changes/);
  expect([plan.orders, plan.decision]).toEqual([without.orders, without.decision]);
});

test('people who are behind may bring an order forward, and no order is later than without the counts', async () => {
  const without = await runOn(withOpenOrder(450), { now: local(6) });
  const plan = await planOf({ ...withOpenOrder(450), ...countsOf(seen(0.4)) }, { now: local(6) });
  expect([without.plan, plan].map(({ orders }) => hoursOf(orders[1].at))).toEqual([10, 6]);
  expect(observedInWords(plan)[0]).toContain('orders area B sooner');

  const [situation, history] = [await readSituation(without.run), await readPeriods(without.run, 6)];
  const moment = { period: 7, progress: history[5].after, updates: history[5].after.updates };
  const uncounted = [{ area: 'B', period: 8, warning: 15 }];
  const held = planNoLater(situation, moment, history, await Solver.load(1), { ...plan.observed, uncounted });
  expect(held.after.announcements).toEqual(uncounted);
});

test('a standing scenario follows its counts, and passes over those of another storm', async () => {
  const files = standing(
    { storm: { windsAt: local(40) }, shelterShare: 0 },
    { ...roads(), ...RECORD, 'surge.update.json': surgeOf(9) },
  );
  const plan = await planOf({ ...files, ...countsOf(seen(0.5, 7)) }, { now: local(7) });
  expect(plan.observed?.standing).toBe('behind');
  expect(plan.observed.gone / goneAt(0.5, 7)).toBeCloseTo(1, 0.7);

  const old = {
    'old.counts.csv': countsOf(seen(1))['5.counts.csv'].replaceAll('2030', '2029'),
    'bad.counts.csv': 'x\n1\n',
  };
  const without = await planOf({ ...files, ...old }, { now: local(7) });
  expect(without.observed).toBeUndefined();
  expect(noticeOf(without, 'counts-elsewhen')?.message).toContain('old.counts.csv');
  expect(noticeOf(without, 'counts-broken')?.message).toContain('bad.counts.csv');
});
