import { describe, expect, test } from 'vitest';
import { range, sum, sumOf } from '../../../shared/base/arrays.js';
import { instantOf, localIso, periodAt } from '../../../shared/base/clock.js';
import { leavingShares, SURVEYED, urgeToLeave } from '../../../shared/planning/orders/expected/leaving.js';
import { advisory, given } from '../../support/advisories.js';
import { readJson } from '../../support/folders.js';
import { hasShared, sharedPath } from '../../support/optional.js';
import { planOf } from '../../support/planning.js';
import { forSeeds } from '../../support/seeded.js';
import { county, HOUR, rateTable, START, TOWN, town, update } from '../../support/town.js';

const timeZone = 'America/New_York';

describe('when people leave', () => {
  const clock = { start: '2030-09-12T00:00', timeZone, periodHours: 1 };
  const midnight = instantOf(clock.start, timeZone);

  test('more go as the storm nears, few by night, and some after its winds', () => {
    const urge = urgeToLeave(clock, midnight + 58 * HOUR);
    expect(urge).toHaveLength(58 + 9);
    expect(urge[36] / urge[12]).toBeCloseTo(Math.exp(24 / 30));
    expect(urge[29] / urge[30]).toBeCloseTo(0.2 * Math.exp(-1 / 30));
    expect(urge[62] / urge[58]).toBeCloseTo(4.5 / 8.5);
    expect(urgeToLeave(clock, midnight - 9 * HOUR)).toEqual([]);
  });

  test('all leave under an order, only the unprompted without one, and an earlier one never keeps anybody longer', () =>
    forSeeds(30, (random) => {
      const urge = urgeToLeave({ ...clock, periodHours: random.pick([1, 3, 6]) }, midnight + random.below(72) * HOUR);
      const order = random.below(4 * urge.length - 4) / 4;
      const [sooner, later] = [order, order + 0.25].map((period) => leavingShares(urge, period));
      expect(sum(sooner)).toBeCloseTo(1);
      expect(sum(leavingShares(urge))).toBeCloseTo(SURVEYED.unprompted);
      for (const at of urge.keys())
        expect(sum(sooner.slice(0, at))).toBeGreaterThanOrEqual(sum(later.slice(0, at)) - 1e-9);
    }));

  test.runIf(hasShared())('it is within 0.15 of each survey', () => {
    for (const { name, winds, order, gone } of readJson(sharedPath('raw/surveys/departures.json'))) {
      const at = (time: string) => instantOf(time, timeZone);
      const own = {
        start: `${localIso(at(winds) - 72 * HOUR, timeZone).slice(0, 10)}T00:00`,
        timeZone,
        periodHours: 3,
      };
      const shares = leavingShares(urgeToLeave(own, at(winds)), periodAt(own, at(order)) - 1);
      const gaps = gone.map(([time, share]) => Math.abs(sum(shares.slice(0, periodAt(own, at(time)) - 1)) - share));
      expect(Math.max(...gaps), name).toBeLessThan(0.15);
    }
  });
});

describe('the expected case', () => {
  const PERIODS = 10;
  const rates = { 0: Array(PERIODS).fill(0.02), 15: Array(PERIODS).fill(0.9) };
  const zones = (east = 'B,', carless = 0) => ({
    'zones.csv': `zone_id,population,carless_share,node_id,area,cohort\nW,1000,${carless},a,A,\nE,2000,0,b,${east}\n`,
  });
  const roomy = { 'links.csv': String(town()['links.csv']).replace(/,1,(80|60|70),/g, ',1,2000,') };
  const files = (more = {}, settings = {}) =>
    county(
      { periods: PERIODS, periodHours: 3, ...settings },
      { 'rates.csv': rateTable({ car: rates, transit: rates }), ...roomy, ...zones(), ...more },
    );
  const storm = given(advisory({ issued: START - HOUR, hoursToOnset: 28 }));
  const ordered = (hours: number, areas = ['A', 'B']) => ({
    overrides: { order: areas.map((area) => `${area}=${localIso(START + hours * HOUR, timeZone)}`) },
  });
  const goneBy = ({ departures }, time: string) =>
    sumOf(
      departures,
      ({ at, people }) => people * Math.min(1, Math.max(0, (Date.parse(time) - Date.parse(at)) / (3 * HOUR))),
    );

  test('people leave before the order and past the last period, and each is somewhere when the winds come', async () => {
    const plan = await planOf(files(zones('B,', 0.2)), { ...storm, ...ordered(6) });
    const { expected } = plan.answers;
    const { departures, winds } = expected;
    expect(departures.length).toBeGreaterThan(PERIODS);
    expect(departures[0]).toMatchObject({ at: plan.periods[0].start });
    expect(departures[0].people).toBeGreaterThan(20);
    expect([sumOf(departures, ({ people }) => people), expected.stay]).toEqual([
      expect.closeTo(1800),
      expect.closeTo(1200),
    ]);

    expect(Math.abs(Date.parse(winds.at) - Date.parse(plan.storm.mostLikely))).toBeLessThan(HOUR);
    expect(winds.atHome + winds.onRoad + winds.withoutBus + winds.out).toBeCloseTo(3000);
    expect(winds.atHome).toBeCloseTo(3000 - goneBy(expected, winds.at), -1);
    expect(Math.min(winds.onRoad, winds.withoutBus)).toBeGreaterThan(1);
    expect(expected.safe).toBeLessThan(winds.out);

    // What an earlier order would change is what a plan with that order expects.
    const sooner = (await planOf(files(zones('B,', 0.2)), { ...storm, ...ordered(0) })).answers.expected;
    const { atHome, onRoad, out } = sooner.winds;
    expect(winds.earlier).toMatchObject({
      at: plan.periods[0].start,
      areas: ['A', 'B'],
      safe: sooner.safe,
      atHome,
      onRoad,
      out,
    });
    expect(atHome).toBeLessThan(winds.atHome - 10);
    expect(sooner.winds.earlier).toBeNull();
  });

  test('on a narrow road the late rush is still queueing when the winds come', async () => {
    const onRoad = async (more = {}) =>
      (await planOf(files(more), { ...storm, ...ordered(0) })).answers.expected.winds.onRoad;
    expect(await onRoad()).toBeLessThan(30);
    expect(await onRoad({ 'links.csv': town()['links.csv'] })).toBeGreaterThan(100);
  });

  test('a re-plan does not take the issued periods for prompt', async () => {
    const previous = await planOf(files(), { ...storm, ...ordered(0) });
    const plan = await planOf(files(), { ...storm, replan: { previous, now: START + 7 * HOUR } });
    expect(plan.periods.filter(({ issued }) => issued)).toHaveLength(3);
    expect(plan.answers.expected.departures).toEqual(previous.answers.expected.departures);
  });

  test('a recorded order moves people from when it takes effect, and with none nobody is expected', async () => {
    const settings = {
      start: undefined,
      periods: undefined,
      responseRates: undefined,
      storm: { windsAt: '2030-09-15T18:00' },
    };
    const early = async (issued: object[]) => {
      const own = files({ 'a.update.json': update({ from: '2030-09-14T12:00', issued }) }, settings);
      const { periods: _, ...manifest } = JSON.parse(String(own[TOWN]));
      const plan = await planOf({ ...own, [TOWN]: JSON.stringify(manifest) }, { now: START + 4 * HOUR });
      return plan.answers.expected.departures[0].people;
    };
    const order = { area: 'A', at: '2030-09-14T12:00' };
    const [atOnce, halfway, next] = await Promise.all(
      ['12:00', '13:30', '15:00'].map((time) => early([{ ...order, effective: `2030-09-14T${time}` }])),
    );
    expect(next / atOnce).toBeCloseTo(SURVEYED.unprompted);
    expect(halfway / atOnce).toBeCloseTo((1 + SURVEYED.unprompted) / 2, 1);
    expect(await early([])).toBe(0);
  });

  test('nearly all visitors leave, and with no storm all go as promptly as planned', async () => {
    for (const options of [storm, {}]) {
      const { answers } = await planOf(files(zones('B,visitors')), { ...options, ...ordered(0) });
      expect(answers.expected.setOut).toBeCloseTo(0.6 * 1000 + 0.95 * 2000, 1);
    }
    const { expected } = (await planOf(files(), ordered(0))).answers;
    expect(expected.departures.map(({ people }) => people)).toEqual(
      range(PERIODS).map((at) => expect.closeTo(1620 * 0.1 ** at)),
    );
    expect(expected.winds).toBeUndefined();
  });

  test('shadow traffic is on the roads but not among the departures, and those who are cut off stay at home', async () => {
    const closed = { 'a.update.json': update({ fromPeriod: 1, links: [{ street: 'West St', closed: true }] }) };
    const plan = await planOf(files(closed, { orders: { areas: ['A'] } }), { ...storm, ...ordered(0, ['A']) });
    const { setOut, stay, winds } = plan.answers.expected;
    expect(plan.evacuated).toBeGreaterThan(100);
    expect([setOut, stay, winds.atHome]).toEqual([expect.closeTo(plan.evacuated), 1000, 1000]);
  });
});
