import { describe, expect, test } from 'vitest';
import { sumOf } from '../../../shared/base/arrays.js';
import { advisory, given } from '../../support/advisories.js';
import { noticeOf, planOf, refusal } from '../../support/planning.js';
import { hoursOf, local, record, standing, statuses, surgeOf } from '../../support/standing.js';
import { county, HOUR, rateTable, START, town, update } from '../../support/town.js';

const windsIn = (hours: number, more = {}) => ({ storm: { windsAt: local(hours) }, ...more });
const exact = { errors: [{ hours: 120, track: 0, intensity: 0, radius: 0 }] };
const tcm = (hours: number, onset: number, more = {}) =>
  advisory({ issued: START + hours * HOUR, hoursToOnset: onset - hours, ...more });
const left = ({ warnings }, zone: string, period: number) =>
  sumOf(warnings, (row) => (row.zone === zone && row.period === period ? row.evacuees : 0));
const told = ({ orders }) => orders.map(({ area, at, issued }) => [area, hoursOf(at), issued ?? false]);
const noShadow = { response: { shadowShare: 0 } };

describe('the clock', () => {
  test('is counted from local midnight, and reaches from now to past the deadline', async () => {
    const { periods, deadline, now } = await planOf(standing(windsIn(60), { 's.update.json': surgeOf(5) }), {
      now: local(1.25),
    });
    expect([now, periods[0].start, deadline]).toEqual([local(1.25), local(0), local(59)]);
    expect(periods.at(-1).start).toBe(local(60));
  });

  test('grows as the storm slows, and the order moves with it', async () => {
    const files = standing({ storm: exact }, { 's.update.json': surgeOf(5) });
    const previous = await planOf(files, { ...given(tcm(0, 72)), now: local(0) });
    const plan = await planOf(files, { ...given(tcm(6, 110, { number: 2 })), replan: { previous }, now: local(6) });
    expect(hoursOf(plan.periods.at(-1).end)).toBeGreaterThan(110);
    expect(told(plan)[0][1]).toBeGreaterThan(told(previous)[0][1] + 24);
    expect(plan.notices.filter(({ severity }) => severity === 'critical')).toEqual([]);
  });

  test("is the advisory's where that is far from today, and the plan is then an exercise", async () => {
    const files = standing({}, { 'a.advisory.txt': tcm(0, 72) });
    const [far, near] = [
      await planOf(files, { wall: START + 200 * HOUR }),
      await planOf(files, { wall: START + 2 * HOUR }),
    ];
    expect([far.now, far.exercise, noticeOf(far, 'exercise').severity]).toEqual([local(0), true, 'warning']);
    expect([near.now, near.exercise]).toEqual([local(2), undefined]);
    // A storm that was followed as it came is over by then, and no exercise.
    const after = await planOf(files, { wall: START + 200 * HOUR, replan: { previous: near } });
    expect([after.now, after.exercise, after.storm, statuses(after)]).toEqual([
      local(200),
      undefined,
      undefined,
      'A clear, B clear',
    ]);
  });

  test('an advisory from after now is not known', async () => {
    const plan = await planOf(
      standing({}, { '1.advisory.txt': tcm(0, 72), '2.advisory.txt': tcm(6, 30, { number: 2 }) }),
      { now: local(1) },
    );
    expect([plan.storm.advisory, noticeOf(plan, 'advisory-elsewhen').severity]).toEqual(['1', 'warning']);
  });

  test.each([
    [{ periods: 4 }, 'start: It is missing'],
    [{ method: 'iterative' }, 'Only a standing scenario'],
    [{ transit: { capacityPerPeriod: [1, 2] } }, 'Give a single number'],
    [{ orders: { triggers: { Z: 3 } } }, 'orders.triggers: "Z" is not an area'],
    [windsIn(24 * 30), 'over two weeks after'],
  ])('%j is refused', async (settings, cure) =>
    expect(await refusal(planOf(standing(settings), { now: local(0) }))).toContain(cure),
  );
});

describe('a scenario with a clock', () => {
  const files = county({ periods: 12, storm: exact, orders: { steps: 1 } });

  test('plans nothing before --now, under any method', async () => {
    for (const method of ['orders', 'iterative', 'horizon'] as const) {
      const plan = await planOf(files, { now: local(2.5), overrides: { method } });
      expect(Math.min(...plan.warnings.map(({ period }) => period)), method).toBe(4);
    }
  });

  test("starts its orders at the advisory's time, and the paper's method says that it does not", async () => {
    const late = given(tcm(3, 12));
    expect(told(await planOf(files, late))[0]).toEqual(['A', 3, false]);
    const papers = await planOf(files, { ...late, overrides: { method: 'iterative' } });
    expect(noticeOf(papers, 'plans-in-past').message).toContain('--now');
  });

  test('is told when it ends before the deadline, and refused when it has ended', async () => {
    expect(noticeOf(await planOf(files, given(tcm(0, 40))), 'clock-ends-early').severity).toBe('critical');
    expect(await refusal(planOf(files, given(tcm(20, 40))))).toContain('nothing is left to plan');
  });

  test('orders nobody for a storm that threatens nobody', async () => {
    const plan = await planOf(files, given(tcm(0, 40, { west: 50 })));
    expect([plan.orders, statuses(plan)]).toEqual([[], 'A clear, B clear']);
  });

  test('goes by the record once there is one, even an empty one', async () => {
    const previous = await planOf(files);
    const replan = { previous, now: START + 2.5 * HOUR };
    expect(noticeOf(await planOf(files, { replan }), 'orders-assumed')).toBeDefined();
    const held = await planOf({ ...files, 'r.update.json': record() }, { replan });
    expect([left(held, 'W', 1), told(held)[0], noticeOf(held, 'order-due').severity]).toEqual([
      0,
      ['A', 3, false],
      'critical',
    ]);
  });
});

describe('the decision', () => {
  const at = (files = {}, settings = {}) => planOf(standing(windsIn(60, settings), files), { now: local(0) });

  test("goes by the county's triggers, and may order nobody", async () => {
    const none = await at({ 's.update.json': surgeOf(3.9) });
    expect([statuses(none), none.orders, none.evacuated]).toEqual(['A watch, B watch', [], 0]);
    const one = await at({ 's.update.json': surgeOf(4) });
    expect([statuses(one), one.orders.map(({ area }) => area)]).toEqual(['A indicated, B watch', ['A']]);
    expect(statuses(await at({ 'e.update.json': update({ from: local(0), evacuate: ['zone b'] }) }))).toBe(
      'A watch, B indicated',
    );
    expect(statuses(await planOf(standing(), { now: local(0) }))).toBe('A clear, B clear');
  });

  test('takes the newest typed surge, and no lower one that is undated or dated ahead', async () => {
    const files = {
      'a.update.json': surgeOf(9, -2),
      'b.update.json': update({ surgeFeet: 1 }),
      'c.update.json': surgeOf(1, 30),
    };
    expect(statuses(await at(files))).toBe('A indicated, B indicated');
    expect(statuses(await at({ ...files, 'd.update.json': surgeOf(5, -1) }))).toBe('A indicated, B watch');
  });

  test('indicates nothing without triggers, and says so', async () => {
    const plan = await at({ 's.update.json': surgeOf(20) }, { orders: {} });
    expect([statuses(plan), noticeOf(plan, 'no-trigger').severity]).toEqual(['A watch, B watch', 'warning']);
  });

  test("an area's time to decide is the latest order that it would have", async () => {
    const [watched, going] = [await at(), await at({ 's.update.json': surgeOf(9) })];
    // 99% of those who would go need about 24 hours of day before the last whole period ends, at 21:00 on Monday.
    expect(watched.decision.map(({ decideBy }) => decideBy)).toEqual([local(24), local(24)]);
    expect(going.answers.areas.map(({ latestOrder }) => latestOrder)).toEqual([local(24), local(24)]);
  });

  test('is called for where it cannot wait for the next advisory', async () => {
    const by = async (onset: number) =>
      noticeOf(await planOf(standing({ storm: exact }), { ...given(tcm(-1, onset)), now: local(0) }), 'decide-now');
    expect([(await by(24))?.severity, await by(80)]).toEqual(['critical', undefined]);
  });

  test('is too late once the winds have come, but a falling surge lifts no order', async () => {
    const files = standing(windsIn(10), { 's.update.json': surgeOf(9), 'r.update.json': record(['A', 0]) });
    const late = await planOf(files, { now: local(11) });
    expect([statuses(late), told(late), noticeOf(late, 'too-late').severity]).toEqual([
      'A ordered, B too-late',
      [['A', 0, true]],
      'critical',
    ]);
    expect(statuses(await planOf({ ...files, 's.update.json': surgeOf(0) }, { now: local(2) }))).toBe(
      'A ordered, B watch',
    );
  });

  test('says to shelter the rest where an order comes too late for many', async () => {
    const { answers, ...plan } = await planOf(standing(windsIn(4), { 's.update.json': surgeOf(5) }), { now: local(0) });
    // 44% leave in three hours, and those of the last minutes are still on the road.
    expect([answers.areas[0].latestOrder, noticeOf(plan, 'shelter-the-rest').message]).toEqual([
      null,
      expect.stringMatching(/only 4[0-3]% of area A/),
    ]);
  });

  test('wakes people only where the morning would be too late', async () => {
    const orderAt = async (winds: number) =>
      told(await planOf(standing(windsIn(winds), { 's.update.json': surgeOf(5) }), { now: local(11) }))[0][1];
    expect(await orderAt(30)).toBe(11);
    expect(await orderAt(60)).toBeGreaterThanOrEqual(18);
  });

  test('follows the storm whose winds come first, and tells of the other', async () => {
    const files = standing({}, { 'a.advisory.txt': tcm(0, 80), 'b.advisory.txt': tcm(0, 40, { id: 'AL982030' }) });
    const plan = await planOf(files, { now: local(0) });
    expect([plan.storm.id, noticeOf(plan, 'two-storms').message]).toEqual([
      'AL982030',
      expect.stringContaining('AL992030'),
    ]);
  });
});

describe('the record', () => {
  const after = (hours: number, files: object, more = {}) =>
    planOf(standing(windsIn(60, noShadow), files), { now: local(hours), ...more });
  // 90% leave in 12 hours of day.
  const goneIn = (hours: number) => 100 * (1 - 0.1 ** (hours / 12));

  test('moves people from its own minute, or from when it takes effect', async () => {
    const plan = await after(4, { 'r.update.json': record(['A', 1 + 1 / 3]) });
    expect(plan.orders).toEqual([
      { area: 'A', period: 1, at: local(1 + 1 / 3), warning: 15, issued: true, kind: 'mandatory' },
    ]);
    expect(left(plan, 'W', 1)).toBeCloseTo(goneIn(3 - 4 / 3), 2);
    const later = await after(1, { 'r.update.json': record(['A', 0, { effective: local(5) }]) });
    expect([left(later, 'W', 1), left(later, 'W', 2)]).toEqual([0, expect.closeTo(goneIn(1), 2)]);
  });

  test('the past stays as it was once the deadline has passed', async () => {
    const files = standing(windsIn(30), { 'r.update.json': record(['A', 0]) });
    const [before, later] = [await planOf(files, { now: local(20) }), await planOf(files, { now: local(50) })];
    expect(later.evacuated).toBeCloseTo(before.evacuated, 6);
  });

  test('an order that came too late stands, with a notice', async () => {
    const noticesAt = async (hours: number) =>
      (await after(hours, { 'r.update.json': record(['A', hours]) })).notices.flatMap(({ code }) =>
        /rule|rest/.test(code) ? code : [],
      );
    expect([await noticesAt(0), await noticesAt(43), await noticesAt(54)]).toEqual([
      [],
      ['rule-latest'],
      ['shelter-the-rest'],
    ]);
  });

  test('lasts as long as its storm, and ends with a lifting after the winds', async () => {
    const files = { 's.update.json': surgeOf(5), 'r.update.json': record(['A', -60]) };
    expect(statuses(await after(50, files))).toBe('A ordered, B watch');
    const lifted = await after(80, { ...files, 'z.update.json': record(['A', 79, { kind: 'lifted' }]) });
    expect([statuses(lifted), noticeOf(lifted, 'too-late')]).toEqual(['A clear, B too-late', undefined]);
  });

  test('a lifted area has its time to decide again, and may be ordered again in the same minute', async () => {
    const entries: Parameters<typeof record> = [
      ['A', 0],
      ['A', 2, { kind: 'lifted' }],
    ];
    expect((await after(3, { 'r.update.json': record(...entries) })).decision[0].decideBy).toBe(
      (await after(3, {})).decision[0].decideBy,
    );
    const again = await after(3, { 'r.update.json': record(...entries, ['A', 2]) });
    expect([statuses(again), again.orders.filter(({ issued }) => !issued)]).toEqual(['A ordered, B watch', []]);
  });

  test('those whom a count finds at home are not also counted as gone', async () => {
    const counted = update({ from: local(9), remaining: [{ zone: 'W', people: 90 }] });
    const { answers } = await after(10, { 'r.update.json': record(['A', 0]), 'c.update.json': counted });
    expect(answers.areas[0].safe).toSatisfy((safe: number) => safe > 99 && safe <= 100);
  });

  test('a voluntary evacuation is no order', async () => {
    const plan = await after(4, { 'r.update.json': record(['A', 0, { kind: 'voluntary' }]) });
    expect([statuses(plan), plan.orders[0].warning, plan.evacuated]).toEqual(['A watch, B watch', 14, 0]);
  });

  test('an order that was held has moved nobody, and is due until it is recorded', async () => {
    const files = { 's.update.json': surgeOf(5) };
    const previous = await after(0, files);
    const due = told(previous)[0][1];
    const held = await after(due + 4, files, { replan: { previous } });
    expect([noticeOf(held, 'order-due').severity, held.decision[0].dueSince]).toEqual(['critical', local(due)]);
    expect(told(held)[0][1]).toBeGreaterThanOrEqual(due + 4);
    const given = await after(
      due + 5,
      { ...files, 'r.update.json': record(['A', due + 4.5]) },
      { replan: { previous: held } },
    );
    expect([noticeOf(given, 'order-due'), statuses(given)]).toEqual([undefined, 'A ordered, B watch']);
  });

  test('adds up over files, less what is retracted', async () => {
    const files = { 'a.update.json': record(['A', 0], ['B', 0]), 'b.update.json': record(['A', 0]) };
    expect(told(await after(4, files))).toEqual([
      ['A', 0, true],
      ['B', 0, true],
    ]);
    const mended = { ...files, 'c.update.json': update({ retracted: [{ file: 'a.update.json', area: 'B' }] }) };
    expect(statuses(await after(4, mended))).toBe('A ordered, B watch');
  });

  test('a lifted order stops the leaving, and counts for nothing if the area must go again', async () => {
    const files = { 'r.update.json': record(['A', 0], ['A', 4, { kind: 'lifted' }]) };
    const lifted = await after(7, files);
    expect([statuses(lifted), lifted.evacuated]).toEqual(['A watch, B watch', expect.closeTo(goneIn(4), 2)]);
    const again = await after(7, { ...files, 's.update.json': surgeOf(5, 7) });
    expect([statuses(again), left(again, 'W', 1)]).toEqual(['A indicated, B watch', 0]);
  });

  test("the last storm's record and updates do not count", async () => {
    const old = {
      'a.update.json': record(['A', -24 * 20]),
      'b.update.json': update({ storm: 'AL982030', issued: [{ area: 'B', at: local(-3) }] }),
      'c.update.json': update({ from: local(-24 * 20), surgeFeet: 9, links: [{ street: 'Hill Rd', closed: true }] }),
    };
    const plan = await planOf(standing({}, old), { ...given(tcm(0, 72)), now: local(0) });
    expect([statuses(plan), plan.updates]).toEqual(['A watch, B watch', []]);
    expect(noticeOf(plan, 'update-other-storm').message).toContain('a.update.json');
  });

  test('only an order in it has alerts that went out', async () => {
    const files = standing({ storm: exact }, { 's.update.json': surgeOf(5) });
    const previous = await planOf(files, { ...given(tcm(0, 30)), now: local(0), whole: true });
    const next = { ...given(tcm(6, 20, { number: 2 })), now: local(6), replan: { previous }, whole: true };
    expect((await planOf(files, next)).alerts[0]).toMatchObject({ type: 'Alert', sent: local(6) });
    const { alerts } = await planOf({ ...files, 'r.update.json': record(['A', 0.25]) }, next);
    expect(alerts.slice(0, 2)).toMatchObject([
      previous.alerts[0],
      { type: 'Update', sent: local(6), references: [previous.alerts[0].identifier] },
    ]);
  });
});

describe('widening an order', () => {
  // The school is nearest, and has room for either area's 15%, but not for both.
  const nodes = `${town()['nodes.csv']}far,-77.6,33.3\n`;
  const links = `${String(town()['links.csv']).replace('35,1,70', '35,1,1000')}6,Far Rd,hall,far,false,3000,60,1,1000,0\n`;
  const places = (area = '') => ({
    'nodes.csv': nodes,
    'links.csv': links,
    'shelters.csv': `shelter_id,car_capacity,node_id,area\nS1,35,school,${area}\nS2,500,hall,\nX,unlimited,far,\n`,
  });

  test('finds everybody a place, with a record or without', async () => {
    const rates = { 15: Array(6).fill(0.8) };
    const clock = (areas: string[]) =>
      county({ periods: 6, orders: { areas } }, { ...places(), 'rates.csv': rateTable({ car: rates }) });
    const previous = await planOf(clock(['A']), { overrides: { order: [`A=${local(0)}`] } });
    const widened = await planOf(clock(['A', 'B']), { replan: { previous, now: START + HOUR / 2 } });
    const byRecord = await planOf(standing(windsIn(60), { ...places(), 'r.update.json': record(['A', 0], ['B', 4]) }), {
      now: local(5),
    });
    expect([widened, byRecord].map(({ fates, orders }) => [fates.noPlace, orders.length])).toEqual([
      [0, 2],
      [0, 2],
    ]);
  });

  test('a shelter in the area that would go next is filled last', async () => {
    const sheltersOf = async (area: string) =>
      (await planOf(standing(windsIn(60), { ...places(area), 's.update.json': surgeOf(5) }), { now: local(0) }))
        .assignments[0].shelter;
    expect([await sheltersOf(''), await sheltersOf('B')]).toEqual(['S1', 'S2']);
  });
});

describe('mobile homes', () => {
  const zones = `zone_id,population,carless_share,node_id,area,cohort
W,100,0,a,A,
E,200,0,b,B,
MW,10,0,a,A,mobile-homes
ME,20,0,b,B,mobile-homes
MO,40,0,b,,mobile-homes
`;
  const ordered = async (files: object) =>
    (await planOf(standing(windsIn(60), { 'zones.csv': zones, ...files }), { now: local(2) })).answers.areas.map(
      ({ area, people }) => [area, people],
    );

  test('go with their own order or with their area, whichever is first, and are counted once', async () => {
    expect(await ordered({ 's.update.json': surgeOf(5) })).toEqual([['A', 110]]);
    expect(await ordered({ 'r.update.json': record(['A', 1], ['Mobile homes', 0]) })).toEqual([
      ['A', 100],
      ['Mobile homes', 70],
    ]);
    expect(await ordered({ 'r.update.json': record(['A', 0], ['Mobile homes', 1]) })).toEqual([
      ['A', 110],
      ['Mobile homes', 60],
    ]);
  });
});
