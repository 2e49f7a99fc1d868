import { describe, expect, test } from 'vitest';
import { actionsOf } from '../../../shared/model/plan/actions.js';
import { topLine, turnsOnInWords } from '../../../shared/outputs/phrases/actions.js';
import { groundsInWords } from '../../../shared/outputs/phrases/grounds.js';
import { advisory } from '../../support/advisories.js';
import type { Files } from '../../support/folders.js';
import { noticeOf, planOf } from '../../support/planning.js';
import { hoursOf, local, record, standing, statuses, surgeOf } from '../../support/standing.js';
import { county, HOUR, START, update } from '../../support/town.js';

/** Advisories come at hours 5, 11, 17 and so on. */
const storm = (issued: number, winds: number, knots = 115): Files => ({
  [`${issued}.advisory.txt`]: advisory({
    number: (issued + 1) / 6,
    issued: START + issued * HOUR,
    hoursToOnset: winds - issued,
    knots,
  }),
});
const planAt = (now: number, orders: object, files: Files, more = {}) =>
  planOf(standing({ orders: { triggers: { A: 4, B: 30 }, ...orders } }, files), { now: local(now), ...more });
const listed = ({ actions }) => actions.map(({ kind, areas }) => `${kind} ${areas}`);

describe('the chance of surge', () => {
  test("indicates an area by the county's policy, once its time to decide comes before the next advisory", async () => {
    const policy = { actAtChance: 0.3 };
    const early = await planAt(5, policy, storm(5, 70));
    expect(early.decision[0].surgeChance).toBeGreaterThan(0.3);
    expect([statuses(early), listed(early)]).toEqual(['A watch, B watch', ['decide A']]);
    expect(noticeOf(early, 'decide-now')).toBeUndefined();

    const due = await planAt(5, policy, storm(5, 48));
    expect([statuses(due), due.decision[0].reason, listed(due)]).toEqual([
      'A indicated, B watch',
      'chance',
      ['order A'],
    ]);
    expect(statuses(await planAt(5, { actAtChance: 1 }, storm(5, 48)))).toBe('A watch, B watch');
  });

  test('is questioned where it orders an area out against a lower figure', async () => {
    const groundsWith = async (files: Files) =>
      groundsInWords(await planAt(5, { actAtChance: 0.3 }, { ...storm(5, 48), ...files })).join(' ');
    expect(await groundsWith({})).toMatch(/Area A: to go before .* chance of surge\. Hurricane/);
    expect(await groundsWith({ 'surge.update.json': update({ surgeFeet: 2 }) })).toMatch(
      /Area A: to go before .* The surge figure is lower, so ask/,
    );
  });

  test('only asks without that policy, and says what the decision turns on', async () => {
    const plan = await planAt(5, {}, storm(5, 36));
    const [{ surgeChance, lostByWaiting }] = plan.decision;
    expect(plan.actions).toEqual([{ kind: 'decide', areas: ['A'], by: local(5), people: surgeChance * lostByWaiting }]);
    expect(noticeOf(plan, 'decide-now').message).toMatch(/^Decide on area A without/);
    expect(topLine(plan)).toEqual({ urgency: 'now', text: 'Decide on area A now.' });
    expect(turnsOnInWords(plan)[0]).toMatch(
      /not the Hurricane Center, puts the chance at \d+%.* 4 ft.* \d+ fewer people get out.* moves 100 people for nothing/,
    );
  });

  test('keeps an unlikely area on the page with its time, and out of the headline', async () => {
    const plan = await planAt(5, { triggers: { A: 25, B: 30 } }, storm(5, 70, 45));
    expect(plan.decision[0]).toMatchObject({ status: 'watch', quiet: 'unlikely', decideBy: expect.any(String) });
    expect([plan.actions, topLine(plan).urgency]).toEqual([[], 'none']);
    expect(listed(await planAt(5, { triggers: { A: 25, B: 30 }, askAtChance: 0 }, storm(5, 70, 45)))).toEqual([
      'decide A',
      'decide B',
    ]);
  });

  test('is kept from one advisory to the next, for the plot', async () => {
    const previous = await planAt(5, {}, storm(5, 70, 60));
    const again = await planAt(7, {}, storm(5, 70, 60), { replan: { previous } });
    const plan = await planAt(11, {}, storm(11, 70), { replan: { previous: again } });
    expect(plan.chances.map(({ at, areas }) => [at, areas[0].surgeChance])).toEqual([
      [local(5), previous.decision[0].surgeChance],
      [local(11), plan.decision[0].surgeChance],
    ]);
  });
});

describe('an area that the county has declined to order', () => {
  const declined = { 'r.update.json': record(['A', 6, { kind: 'declined' }]) };

  test('is not asked about, nor ordered by its chance, and that is no announcement', async () => {
    const plan = await planAt(11, { actAtChance: 0.3 }, { ...storm(5, 48), ...storm(11, 48), ...declined });
    expect([statuses(plan), plan.actions, plan.orders]).toEqual(['A watch, B watch', [], []]);
    expect(plan.notices.filter(({ severity }) => severity === 'critical')).toEqual([]);
  });

  test('is asked about again when its figure rises', async () => {
    const files = { ...storm(5, 48), ...declined, 'a.update.json': surgeOf(2, 5) };
    expect(listed(await planAt(7, {}, files))).toEqual([]);
    expect(listed(await planAt(9, {}, { ...files, 'b.update.json': surgeOf(3, 8) }))).toEqual(['decide A']);
    expect(listed(await planAt(9, {}, { ...files, 'b.update.json': surgeOf(4, 8) }))).toEqual(['order A']);
  });

  test('is asked about again when its chance has gained 0.2, though the old advisory is gone', async () => {
    const previous = await planAt(6, {}, { ...storm(5, 48, 65), ...declined });
    const later = (knots: number) => planAt(11, {}, { ...storm(11, 48, knots), ...declined }, { replan: { previous } });
    const [same, stronger] = [await later(65), await later(130)];
    expect(stronger.decision[0].surgeChance - previous.decision[0].surgeChance).toBeGreaterThan(0.2);
    expect([previous, same, stronger].map(({ decision }) => decision[0].quiet)).toEqual([
      'declined',
      'declined',
      undefined,
    ]);
  });
});

describe('the list of actions', () => {
  test('leads with bringing an order forward, where that saves more than a decision would', async () => {
    const files = { ...storm(5, 27), 'r.update.json': record(['A', 5, { effective: local(18) }]) };
    const plan = await planAt(5, { triggers: { A: 4, B: 20 }, askAtChance: 0 }, files);
    expect(listed(plan)).toEqual(['advance A', 'decide B']);
    expect(plan.actions[0].people).toBeGreaterThan(plan.actions[1].people);
    expect(topLine(plan).text).toMatch(
      /^Make the order to area A take effect now, and not Sun 15 Sep 06:00: that gets \d\d more to safety\. Decide on area B now\.$/,
    );

    const sooner = await planAt(5, {}, { ...files, 'r.update.json': record(['A', 5]) });
    expect(listed(sooner)).toEqual([]);
    expect(sooner.answers.areas[0].safe - plan.answers.areas[0].safe).toBeCloseTo(plan.decision[0].gainedBySooner, -1);
  });

  test('leaves alone an order that takes effect later, but in time', async () => {
    expect(
      listed(await planAt(5, {}, { ...storm(5, 90), 'r.update.json': record(['A', 5, { effective: local(18) }]) })),
    ).toEqual([]);
  });

  test('brings an order forward in a scenario with a clock too', async () => {
    const files = county({ periods: 6 }, { 'r.update.json': record(['A', 0, { effective: local(4) }], ['B', 0]) });
    expect(listed(await planOf(files, { now: local(0) }))).toEqual(['advance A']);
  });

  test('puts what is due first, and the rest by time', async () => {
    const files = { ...storm(5, 110), 's.update.json': surgeOf(5) };
    const plan = await planAt(5, { triggers: { A: 4, B: 6 }, clearanceHours: { B: 100 } }, files);
    expect(listed(plan)).toEqual(['decide B', 'order A']);
    expect(plan.actions.map(({ by }) => hoursOf(by) < 11)).toEqual([true, false]);
  });

  test('never asks for a decision on an area without the more exposed ones that would leave with it', async () => {
    const plan = await planAt(5, { triggers: { A: 4, B: 6 } }, storm(5, 70));
    const [forA, forB] = plan.actions;
    const actions = [forB, { ...forA, by: local(hoursOf(forB.by) + 3) }];
    expect(topLine({ ...plan, actions }).text).toMatch(/^No order yet\. Decide on areas A and B by [^.]*\.$/);
    expect(topLine({ ...plan, actions: [forA] }).text).toMatch(/Decide on area A by/);
  });

  test('says to shelter once the deadline has passed, and no longer to order or decide', async () => {
    const files = standing({ storm: { windsAt: local(10), safetyMarginHours: 3 } }, { 's.update.json': surgeOf(5) });
    const plan = await planOf(files, { now: local(8) });
    expect(plan.actions).toEqual([{ kind: 'shelter', areas: ['A'], by: local(8), people: plan.zones[0].left.car }]);
  });

  test('is worked out for a plan that was stored without one', async () => {
    const { actions, ...stored } = await planAt(5, {}, { ...storm(5, 70), 's.update.json': surgeOf(5) });
    expect([actions.length, actionsOf(stored)]).toEqual([1, actions]);
  });
});
