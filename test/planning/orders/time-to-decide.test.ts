import { describe, expect, test } from 'vitest';
import { readScenario } from '../../../shared/model/scenario/read-scenario.js';
import { leadLines } from '../../../shared/outputs/phrases/lead.js';
import { situate } from '../../../shared/planning/situation/situate.js';
import type { Files } from '../../support/folders.js';
import { noticeOf, planOf, refusal, sourceOf } from '../../support/planning.js';
import { forSeeds } from '../../support/seeded.js';
import { hoursOf, local, record, standing, surgeOf } from '../../support/standing.js';
import { county, HOUR, START, update } from '../../support/town.js';

/** Both areas leave by one bridge. Hour 0 is noon, and the deadline is an hour before the winds. */
function island({ people = 1000, capacity = 1000, winds = 100, orders = {}, ...settings } = {}, files: Files = {}) {
  return standing(
    {
      storm: { windsAt: local(winds) },
      personsPerVehicle: 2,
      orders: { triggers: { A: 4, B: 8 }, ...orders },
      ...settings,
    },
    {
      'links.csv': `link_id,name,from_node_id,to_node_id,directed,length,free_speed,lanes,capacity
1,West St,a,fork,false,1500,30,1,2000
2,East St,b,fork,false,1500,30,1,2000
3,Bridge,fork,hall,false,3500,35,1,${capacity}
`,
      'zones.csv': `zone_id,population,carless_share,node_id,area\nW,${people},0,a,A\nE,${people / 2},0,b,B\n`,
      'shelters.csv': 'shelter_id,car_capacity,node_id\nX,unlimited,hall\n',
      ...files,
    },
  );
}

async function latestOf(files: Files, now = 0) {
  const source = sourceOf(files);
  const { scenario } = await situate(await readScenario(source), source, {
    overrides: {},
    given: START + now * HOUR,
    wall: 0,
  });
  return scenario.calls.map(({ latest }) => ({ hour: hoursOf(latest.at), setBy: latest.setBy }));
}

describe('the time to decide', () => {
  test('stands still, is null once it has passed, and then says when that was and what delay costs', async () => {
    const plans = await Promise.all([0, 30, 60, 66, 66.5, 80].map((now) => planOf(island(), { now: local(now) })));
    // The deadline is 15:00. 99% need 24 waking hours, and from 06:00 the day before there are 15 + 1.8 + 9.
    expect(plans.map(({ decision }) => decision[0].decideBy)).toEqual([...Array(4).fill(local(66)), null, null]);
    expect(new Set(plans.map(({ decision }) => decision[0].latest.at)).size).toBe(1);
    const lead = leadLines(plans[5]).join('\n');
    expect(lead).toMatch(
      /The last time to order area [AB] was Tue 17 Sep 06:00, 33 h before its deadline: people take that long/,
    );
    expect(lead).toMatch(/An order now gets (8\d|90)% to safety\. Each further hour leaves about \d+ more behind/);
  });

  test("is an indicated area's latest order, and no order comes after it", async () => {
    const files = island({ capacity: 12, orders: { tolerance: 0.5 } }, { 's.update.json': surgeOf(9) });
    const { decision, answers } = await planOf(files, { now: local(0) });
    expect(answers.areas.map(({ latestOrder }) => latestOrder)).toEqual(decision.map(({ decideBy }) => decideBy));
    for (const { order, latestOrder } of answers.areas)
      expect(hoursOf(order)).toBeLessThanOrEqual(hoursOf(latestOrder));
    expect(hoursOf(answers.areas[0].order)).toBeGreaterThan(0);
  });

  test('says whether the public, the roads or the buses set it', async () => {
    expect((await latestOf(island()))[0]).toEqual({ hour: 66, setBy: 'pace' });
    // 580 cars at 85% of 15 an hour, less the loss in a jam, take about 50 hours.
    expect((await latestOf(island({ capacity: 15 })))[0]).toEqual({ hour: 48, setBy: 'roads' });
    const zones = 'zone_id,population,carless_share,node_id,area\nW,1000,0.5,a,A\nE,500,0,b,B\n';
    // 490 of the 500 riders need 16.3 periods at 30 seats.
    expect((await latestOf(island({ transit: { capacityPerPeriod: 30 } }, { 'zones.csv': zones })))[0]).toEqual({
      hour: 48,
      setBy: 'buses',
    });
  });

  test('comes early enough for a bridge that is to close', async () => {
    const closing = update({ from: local(0), links: [{ street: 'Bridge', closed: true, from: local(75) }] });
    expect((await latestOf(island({}, { 'c.update.json': closing })))[0]).toEqual({ hour: 42, setBy: 'roads' });
  });

  test('is never later with slower roads, more people or an earlier deadline, and an order then keeps its promise', async () => {
    const setBy = new Set<string>();
    await forSeeds(12, async (random) => {
      const town = {
        people: 400 + 2 * random.below(800),
        capacity: 20 + random.below(40),
        winds: 110 + random.below(24),
      };
      const latest = await latestOf(island(town));
      for (const worse of [
        { capacity: town.capacity * (0.5 + 0.45 * random.next()) },
        { people: Math.round(town.people * (1.05 + random.next())) },
        { winds: town.winds - 1 - random.below(20) },
      ]) {
        const other = await latestOf(island({ ...town, ...worse }));
        for (const area of [0, 1]) expect(other[area].hour).toBeLessThanOrEqual(latest[area].hour);
      }

      const area = random.below(2);
      const { hour } = latest[area];
      setBy.add(latest[area].setBy);
      const ordered = record(...['A', 'B'].slice(0, area + 1).map((name): [string, number] => [name, hour]));
      const hardCase = island({ ...town, capacity: 0.85 * town.capacity }, { 'r.update.json': ordered });
      const { safe, people } = (await planOf(hardCase, { now: local(hour) })).answers.areas[area];
      // The test drives whole cars, of two people each.
      expect(safe).toBeGreaterThanOrEqual(0.99 * people - 2);
    });
    expect([...setBy].sort()).toEqual(['pace', 'roads']);
  });
});

describe('official clearance times', () => {
  const official = { people: 4000, orders: { clearanceHours: { A: 60 }, clearanceSource: 'The 2029 study' } };
  const named = { 's.update.json': surgeOf(5) };

  test('bound the time to decide, for their area and every less exposed one', async () => {
    for (const { hour, setBy } of await latestOf(island(official))) {
      expect(hour).toBeLessThanOrEqual(99 - 60);
      expect(setBy).toBe('official');
    }
  });

  test('slow the roads until they take that long, and say who is then still on them', async () => {
    const plan = await planOf(island(official, named), { now: local(69) });
    const { hours, safe, onTheRoad, entered } = plan.answers.official;
    expect(entered).toEqual({ area: 'A', hours: 60, source: 'The 2029 study' });
    expect(hours).toBeGreaterThanOrEqual(60);
    expect(hours).toBeLessThan(61.3);
    // Half the time is left, so about half get through.
    expect(safe / 4000).toBeCloseTo(0.5, 1);
    expect(safe + onTheRoad).toBeCloseTo(plan.answers.areas[0].setOut, 6);
    expect(noticeOf(plan, 'cannot-clear')).toMatchObject({
      severity: 'critical',
      message: expect.stringMatching(/need 60\.\d h, and 30\.0 h are left.* still in their cars/),
    });
    expect(leadLines(plan).join('\n')).toMatch(/official time.*The 2029 study.*still in their cars/s);
  });

  test('are critical where an order takes effect too late for them, though the hours would do', async () => {
    const files = island(official, { 'r.update.json': record(['A', 30, { effective: local(55) }]) });
    const plan = await planOf(files, { now: local(30) });
    expect([noticeOf(plan, 'cannot-clear'), noticeOf(plan, 'slow-official-roads').severity]).toEqual([
      undefined,
      'critical',
    ]);
    expect(plan.actions).toContainEqual(expect.objectContaining({ kind: 'advance', areas: ['A'] }));
  });

  test('never speed the roads up', async () => {
    const { answers } = await planOf(island({ orders: { clearanceHours: { A: 2 } } }, named), { now: local(69) });
    expect(answers.official).toMatchObject({
      capacityShare: 1,
      hours: answers.everybody.hours,
      safe: answers.areas[0].safe,
    });
  });

  test('bound the latest order of a scenario with a clock', async () => {
    const latestWith = async (clearanceHours?: object) =>
      hoursOf(
        (await planOf(county({ periods: 16, orders: { clearanceHours, hours: [0, 23] } }))).answers.areas[0]
          .latestOrder,
      );
    expect(await latestWith()).toBeGreaterThan(4);
    expect(await latestWith({ A: 12 })).toBeLessThanOrEqual(4);
  });

  test('are missed once in words, and with a warning when time is short', async () => {
    const [ample, short] = await Promise.all([40, 80].map((now) => planOf(island({}, named), { now: local(now) })));
    expect([ample, short].map((plan) => noticeOf(plan, 'little-margin')?.severity)).toEqual([undefined, 'warning']);
    expect(
      leadLines(ample)
        .join('\n')
        .match(/official/g),
    ).toHaveLength(1);
  });

  test('must be of areas that exist', async () => {
    expect(await refusal(planOf(island({ orders: { clearanceHours: { Q: 9 } } }), { now: local(0) }))).toMatch(
      /orders\.clearanceHours.*"Q" is not an area/s,
    );
  });
});

test('the clearance time takes the roads as they are before the deadline', async () => {
  const hoursWith = async (lanes: object) => {
    const narrowed = update({ from: local(0), links: [{ street: 'Bridge', lanes: 0.25, ...lanes }] });
    const files = island({ capacity: 100, winds: 31.5 }, { 's.update.json': surgeOf(5), 'c.update.json': narrowed });
    return (await planOf(files, { now: local(0) })).answers.everybody.hours;
  };
  const forGood = await hoursWith({});
  expect(forGood).toBeGreaterThan(24);
  expect(await hoursWith({ until: local(31) })).toBe(forGood);
  expect(await hoursWith({ from: local(33) })).toBeLessThan(10);
  expect(await hoursWith({ until: local(3) })).toBeLessThan(10);
});
