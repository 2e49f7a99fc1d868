import { expect, test } from 'vitest';
import { periodAt, periodStart } from '../../shared/base/clock.js';
import { advisory } from '../support/advisories.js';
import { noticeOf, planOf } from '../support/planning.js';
import { local } from '../support/standing.js';
import { START, town, update } from '../support/town.js';

const withFiles = (files: object) => planOf(town({}, files));

test('of two updates in one period the later time holds, whatever their names', async () => {
  const westSt = (hours: number, closed: boolean) =>
    update({ from: local(hours), links: [{ street: 'West St', closed }] });
  const plan = await withFiles({ 'closed.update.json': westSt(0.75, true), 'open.update.json': westSt(0.25, false) });
  expect(noticeOf(plan, 'no-route').zones).toEqual(['A']);
});

test.each([
  ['a.update.json', update({ from: '2029-09-14T13:00', transitCapacity: 5 }), 'update-long-before', '2029'],
  ['a.update.json', update({ fromPeriod: 1, responseRates: [{ factor: 80 }] }), 'update-factor', 'write 0.8'],
  [
    'a.update.json',
    '{"version": 1,\n"links": [{“id”: 1, “closed”: true}]}',
    'update-broken',
    'line 2: It has curly quotation marks',
  ],
  ['a.advisory (1).txt', advisory({ issued: START }), 'advisory-misnamed', 'a.advisory (1).txt was not read'],
  ['al992030.fstadv.012.shtml', advisory({ issued: START }), 'advisory-misnamed', 'must end in'],
  ['state.counts (1).csv', 'link_id', 'counts-misnamed', 'state.counts (1).csv was not read'],
  ['a.update.json.txt', update({}), 'update-misnamed', 'must end in'],
])('%s with a slip is not passed over in silence: %#', async (name, text, code, words) => {
  expect(noticeOf(await withFiles({ [name]: text }), code).message).toContain(words);
});

test('AST is Atlantic Standard Time', async () => {
  const plan = await planOf(town({ timeZone: 'AST', start: '2030-09-14T12:00' }));
  expect(plan.periods[0].start).toBe('2030-09-14T12:00:00-04:00');
  expect(noticeOf(plan, 'time-zone-fixed').message).toContain('read as America/Puerto_Rico');
});

test('a period of any length holds its own start', () => {
  for (const periodHours of [1.1, 0.7, 1 / 3, 2.3]) {
    const clock = { start: local(0), timeZone: 'America/New_York', periodHours };
    for (let period = 1; period < 100; period++)
      expect([0, -1].map((shift) => periodAt(clock, periodStart(clock, period) + shift))).toEqual([period, period - 1]);
  }
});
