import { describe, expect, test } from 'vitest';
import { chanceOfWindsBy, stormDeadlines } from '../../../shared/planning/storm/forecast.js';
import { advisory, given } from '../../support/advisories.js';
import { noticeOf, outByPeriod, planOf, refusal, runOn } from '../../support/planning.js';
import { HOUR, rateTable, START, town, update } from '../../support/town.js';

const storm = (shape = {}) => given(advisory({ issued: START, hoursToOnset: 30, ...shape }));
const hoursBetween = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / HOUR;
const replan = (files, previous, shape) =>
  planOf(files, { ...storm(shape), replan: { previous, now: START + HOUR / 2 } });

test('the deadline is the earliest reasonable arrival less the margin, by zone and by area', async () => {
  const zones = 'zone_id,population,carless_share,node_id,area\nA,100,0,a,West\nB,200,0,b,East\n';
  const plan = await planOf(town({ periods: 12 }, { 'zones.csv': zones }), storm({ hoursToOnset: 12 }));
  for (const own of [...plan.zones, ...plan.storm.areas]) {
    expect(hoursBetween(own.deadline, own.earliestReasonable)).toBe(1);
    expect(hoursBetween(own.earliestReasonable, plan.windOnset)).toBeGreaterThan(2);
    expect(Math.abs(hoursBetween(own.mostLikely, plan.windOnset))).toBeLessThan(2);
  }
  expect(plan.storm.areas).toMatchObject([
    { area: 'East', chance: plan.zones[1].chance },
    { area: 'West', chance: plan.zones[0].chance },
  ]);
  expect(plan.storm.track[0]).toMatchObject({ lon: -77.6, lat: 30.2, knots: 80, radii: [60, 60, 60, 60] });
  expect(outByPeriod(plan).map((out) => out > 0)).toEqual(
    plan.periods.map(({ end }) => hoursBetween(end, plan.deadline) >= 0),
  );
});

test("the plan's deadline counts a policy's, and the storm's does not", async () => {
  const deadline = '2030-09-14T14:00:00-04:00';
  const plan = await planOf(town({ policies: { priorities: [{ zones: ['A'], deadline }] } }), storm());
  expect(plan.deadline).toBe(deadline);
  expect(hoursBetween(deadline, plan.storm.deadline)).toBeGreaterThan(12);
});

test('a near miss sets a deadline, unless the threshold is above its chance', async () => {
  const plan = await planOf(town(), storm({ west: 76 }));
  expect([plan.windOnset, plan.deadline]).toEqual([null, expect.any(String)]);
  const bold = await planOf(town({ storm: { chanceThreshold: 0.9 } }), storm({ west: 76 }));
  expect([bold.deadline, noticeOf(bold, 'winds-unlikely').zones]).toEqual([null, ['A', 'B']]);
});

test("a scenario's own errors are used, and must be in order", async () => {
  const row = { hours: 12, track: 0, intensity: 0, radius: 0 };
  const plan = await planOf(town({ storm: { errors: [row] } }), storm());
  expect(plan.storm).toMatchObject({ chance: 1, earliestReasonable: plan.windOnset, mostLikely: plan.windOnset });
  expect(await refusal(planOf(town({ storm: { errors: [row, row] } })))).toContain('rising hours');
});

describe('when the cautious deadline leaves no period', () => {
  const rates = { 15: [0, 0.1, 0.1, 0.1] };
  test.each([
    ['at all', town({ periodHours: 9 })],
    ['but a night', town({ periodHours: 4.5 }, { 'rates.csv': rateTable({ car: rates }) })],
  ])('%s, the plan runs to the most likely time under a critical notice', async (_, files) => {
    const plan = await planOf(files, storm({ hoursToOnset: 12 }));
    expect(noticeOf(plan, 'cautious-deadline-passed')).toMatchObject({ severity: 'critical', zones: ['A', 'B'] });
    expect(hoursBetween(plan.zones[0].deadline, plan.zones[0].mostLikely)).toBe(1);
    expect(plan.evacuated).toBeGreaterThan(0);
  });

  test('a re-plan after that time does not move the deadline back', async () => {
    const [files, news] = [town({ periodHours: 9 }), storm({ hoursToOnset: 12 })];
    const previous = await planOf(files, news);
    expect((await planOf(files, { ...news, replan: { previous, now: START + 13 * HOUR } })).deadline).toBe(
      previous.deadline,
    );
  });

  test('nobody is sent into winds that have come', async () => {
    const plan = await planOf(town(), storm({ hoursToOnset: -1 }));
    expect([plan.evacuated, plan.storm.chance, noticeOf(plan, 'cautious-deadline-passed')]).toEqual([0, 1, undefined]);
    expect(noticeOf(plan, 'deadline-passed').severity).toBe('critical');
  });
});

test('a storm that turns away leaves the deadline and the warnings standing, and says so once', async () => {
  const files = town({ periods: 12 });
  const first = await planOf(files, storm({ hoursToOnset: 12 }));
  const second = await replan(files, first, { number: 2, west: 70 });
  const third = await replan(files, second, { number: 3, west: 69 });
  for (const plan of [second, third]) {
    expect(plan).toMatchObject({ deadline: first.deadline, warnings: first.warnings, storm: { chance: 0 } });
    expect(noticeOf(plan, 'storm-turned-away').zones).toEqual(['A', 'B']);
  }
  expect([second.changes.minor, third.changes.minor]).toEqual([false, true]);
});

test('small drifts are minor until they add up, and an update never is', async () => {
  const files = town({ storm: { deadline: 'forecast' } });
  let plan = await planOf(files, storm());
  const minor = [];
  for (const hoursToOnset of [28.8, 30, 28.8, 27.6, 26.4]) {
    plan = await replan(files, plan, { hoursToOnset });
    minor.push(plan.changes.minor);
  }
  expect(minor).toEqual([true, true, true, false, true]);
  const updated = { ...files, 'a.update.json': update({ fromPeriod: 3, transitCapacity: 5 }) };
  expect((await replan(updated, plan, { hoursToOnset: 26.4 })).changes).toMatchObject({ zones: [], minor: false });
});

test('a forecast that release 1 stored goes on by its rule', async () => {
  const { run } = await runOn(town(), storm());
  const { forecast } = await run.read('ingest/start');
  const [onset] = forecast.onsets;
  const old = { advisory: forecast.advisory, onsets: [onset, null] };
  expect(stormDeadlines({ settings: { storm: { safetyMarginHours: 2 } } }, old)).toEqual([onset - 2 * HOUR, null]);
  expect([onset - 1, onset].map((instant) => chanceOfWindsBy(old, 0, instant))).toEqual([0, 1]);
  expect(chanceOfWindsBy(old, 1, onset)).toBe(0);
  expect(chanceOfWindsBy(forecast, 0, onset)).toBeCloseTo(0.55, 0.7);
});
