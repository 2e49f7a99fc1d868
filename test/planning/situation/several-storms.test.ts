import { describe, expect, test } from 'vitest';
import { advisory } from '../../support/advisories.js';
import { noticeOf, planOf } from '../../support/planning.js';
import { hoursOf, local, record, statuses, stormFiles, surgeOf, withSound } from '../../support/standing.js';
import { HOUR, START, update } from '../../support/town.js';

const [TESSA, UGO] = ['AL992030', 'AL982030'];
const tessa = (issued: number, winds: number, more = {}) => stormFiles({ id: TESSA, issued, winds, ...more });
const ugo = (issued: number, winds: number, more = {}) => stormFiles({ id: UGO, issued, winds, ...more });
const at = (hours: number, files: object, previous?) =>
  planOf(withSound(files), { now: local(hours), replan: previous && { previous } });
const critical = ({ notices }) => notices.flatMap(({ severity, code }) => (severity === 'critical' ? code : []));
const forTessa = (area: string, hours: number, kind = 'mandatory') =>
  update({ storm: TESSA, issued: [{ area, at: local(hours), kind }] });
const ordered = { ...tessa(0, 40, { feet: 6 }), 'r.update.json': forTessa('A', 1) };

describe('of two storms', () => {
  test('a weak one hides no surge, and the deadline is that of the first winds', async () => {
    const [deadly, weak] = [tessa(0, 50, { feet: 6 }), ugo(0, 44, { knots: 40 })];
    const [both, weakAlone] = [await at(0, { ...deadly, ...weak }), await at(0, weak)];
    expect([both.storm.id, statuses(both), both.deadline]).toEqual([TESSA, 'A indicated, B watch', weakAlone.deadline]);
    expect(both.decision[1].surgeChance).toBe((await at(0, deadly)).decision[1].surgeChance);
  });

  test("the one with orders is kept through its landfall, and the other's surge still counts", async () => {
    const files = { ...ordered, ...tessa(42, 40, { feet: 6 }), ...ugo(42, 112) };
    for (const plan of [await at(42, files), await at(42, files, await at(1, ordered))])
      expect([plan.storm.id, plan.phase, statuses(plan)]).toEqual([TESSA, 'during', 'A ordered, B too-late']);
    const early = await at(6, { ...ordered, ...ugo(6, 70, { feet: 9 }) });
    expect([early.storm.id, statuses(early), early.surge.highFeet]).toEqual([TESSA, 'A ordered, B indicated', 9]);
  });

  test('a deadline kept from one that turned away gives way to that of the next', async () => {
    const next = ugo(30, 90, { feet: 9 });
    const files = { ...ordered, ...tessa(30, 60, { west: 68 }), ...next };
    const plan = await at(30, files, await at(1, ordered));
    expect([plan.storm.id, plan.deadline]).toEqual([TESSA, (await at(30, next)).deadline]);
  });

  test('the next is picked up once the first has passed, and an order stands until it is lifted', async () => {
    const files = { ...ordered, ...tessa(72, 40), ...ugo(72, 130, { feet: 9 }) };
    const held = await at(72, files);
    expect([held.storm.id, held.phase, statuses(held)]).toEqual([UGO, 'before', 'A ordered, B indicated']);
    expect(noticeOf(held, 'order-carried-over').severity).toBe('critical');
    for (const lifting of [forTessa('A', 71, 'lifted'), record(['A', 71, { kind: 'lifted' }])]) {
      const again = await at(72, { ...files, 'z.update.json': lifting }, held);
      expect([statuses(again), noticeOf(again, 'order-carried-over')]).toEqual(['A indicated, B indicated', undefined]);
    }
  });

  test("naming one's advisories in a re-plan does not drop the other", async () => {
    const named = (files: object) => Object.entries(files).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
    const files = withSound({ 'r.update.json': forTessa('A', 1) });
    let plan = await planOf(files, { now: local(1), advisory: named(tessa(0, 40, { feet: 6 })) });
    for (const [hours, news] of [
      [6, ugo(6, 70, { feet: 9 })],
      [7, tessa(6, 40, { feet: 6 })],
    ] as const) {
      plan = await planOf(files, { now: local(hours), advisory: named(news), replan: { previous: plan } });
      expect([plan.storm.id, statuses(plan)]).toEqual([TESSA, 'A ordered, B indicated']);
    }
  });

  test('a figure typed for one does not hide that of the other', async () => {
    const typed = { 't.update.json': update({ storm: TESSA, from: local(0), surgeFeet: 2 }) };
    const plan = await at(0, { ...tessa(0, 50), ...ugo(0, 70, { feet: 9 }), ...typed });
    expect(statuses(plan)).toBe('A indicated, B indicated');
  });
});

describe('a storm', () => {
  test('has its phases, and after it only the order is left, until it is lifted', async () => {
    const seen = [];
    let [files, plan] = [{ ...ordered }, undefined];
    for (const [hours, feet] of [
      [1, 6],
      [42, 6],
      [66, 6],
      [72, 0],
    ]) {
      Object.assign(files, tessa(hours - (hours % 6), 40, { feet }));
      plan = await at(hours, files, plan);
      seen.push(plan.phase);
    }
    // At the hour 66 the winds have left, but the Center still gives a surge.
    expect(seen).toEqual(['before', 'during', 'during', 'after']);
    for (const after of [plan, await at(72, files), await at(72 + 130, files, plan)])
      expect([after.phase, statuses(after), critical(after)]).toEqual(['after', 'A ordered, B clear', []]);
    files = { ...files, 'z.update.json': forTessa('A', 73, 'lifted') };
    const lifted = await planOf(withSound(files), { now: local(74), replan: { previous: plan }, whole: true });
    expect([lifted.phase, statuses(lifted), critical(lifted)]).toEqual(['after', 'A clear, B clear', []]);
    expect((await at(72 + 130, files, lifted)).phase).toBe('quiet');
  });

  test('that misses is over only once it has gone by, and one that never threatened is no event', async () => {
    const first = await at(1, ordered);
    const phaseAt = async (hours: number) =>
      (await at(hours, { ...ordered, ...tessa(hours, 40, { west: 70 }) }, first)).phase;
    expect([await phaseAt(18), await phaseAt(72)]).toEqual(['before', 'after']);
    const far = tessa(72, 40, { west: 60 });
    expect((await at(72, far)).phase).toBe('quiet');
    expect(statuses(await at(72, { ...far, 's.update.json': surgeOf(5, 72) }))).toBe('A indicated, B clear');
  });

  test('that stalls off the coast has not passed', async () => {
    const stalled = advisory({ number: 11, issued: START + 60 * HOUR, hoursToOnset: -20 }).replace(
      /\d+\.\dN/g,
      '34.5N',
    );
    expect((await at(60, { ...ordered, ...tessa(60, 40), [`${TESSA}-60.advisory.txt`]: stalled })).phase).toBe(
      'during',
    );
  });

  test('has one deadline whenever it is asked, so no more are safe as time runs out', async () => {
    const files = { ...tessa(0, 30, { feet: 6 }), 'r.update.json': forTessa('A', 13) };
    const plans = [];
    for (const hours of [13, 19, 23, 26]) plans.push(await at(hours, files));
    expect(hoursOf(plans[0].deadline)).toBeLessThan(26);
    for (const { deadline, answers } of plans) {
      expect(deadline).toBe(plans[0].deadline);
      expect(answers.areas[0].safe).toBeLessThanOrEqual(plans[0].answers.areas[0].safe + 1e-6);
    }
  });
});

test('those who left under an order that is lifted keep their places in the shelters', async () => {
  // The school is nearest, and has room for less than the 15% of area A who want a shelter.
  const shelters = { 'shelters.csv': 'shelter_id,car_capacity,node_id\nS1,10,school\nS2,500,hall\n' };
  const files = { ...ordered, ...shelters, ...tessa(12, 90), 'z.update.json': forTessa('A', 12, 'lifted') };
  const settings = { response: { shadowShare: 0 } };
  const plan = await planOf(withSound(files, settings), { now: local(13) });
  expect([statuses(plan), plan.evacuated > 50, critical(plan), plan.fates.noPlace]).toEqual([
    'A watch, B watch',
    true,
    [],
    0,
  ]);
});

describe('a typed surge', () => {
  const codes = ({ notices }) =>
    notices.flatMap(({ code }) => (code.startsWith('surge-') && code !== 'surge-name-unknown' ? code : []));
  const typed = (feet: number, hours: number) => ({
    ...tessa(6, 60, { feet: 6 }),
    't.update.json': surgeOf(feet, hours),
  });

  test("far from the Center's is questioned, and can be taken back", async () => {
    const slip = await at(8, typed(40, 7));
    expect([slip.surge.highFeet, codes(slip), codes(await at(8, typed(7, 7)))]).toEqual([40, ['surge-questioned'], []]);
    const mended = await at(8, { ...typed(40, 7), 'u.update.json': update({ from: local(8), surgeFeet: null }) });
    expect([mended.surge.highFeet, codes(mended)]).toEqual([6, []]);
  });

  test('that the Center has since exceeded is critical, though it crosses no trigger', async () => {
    expect([codes(await at(8, typed(5, 1))), codes(await at(8, typed(5, 7)))]).toEqual([['surge-overruled'], []]);
  });
});

test("an area's chance of surge is for its own trigger, certain once a figure reaches that, and null without one", async () => {
  const chances = async (files, settings = {}) =>
    (await planOf(withSound(files, settings), { now: local(0) })).decision.map(({ surgeChance }) => surgeChance);
  const [low, high] = await chances(tessa(0, 50));
  expect([1 > low, low > high, high > 0]).not.toContain(false);
  expect(await chances(tessa(0, 50, { feet: 4 }))).toEqual([1, high]);
  expect(await chances({ 's.update.json': surgeOf(4) })).toEqual([1, null]);
  expect(await chances(tessa(0, 50), { orders: { triggers: { A: 4 } } })).toEqual([low, null]);
});
