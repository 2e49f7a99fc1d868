// What the public is told as a forecast shifts, from the order to its lifting.

import { expect, test } from 'vitest';
import { purposeOf } from '../../shared/model/plan/alert-order.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { advisory } from '../support/advisories.js';
import type { Files } from '../support/folders.js';
import { noticeOf, runOn } from '../support/planning.js';
import { forSeeds } from '../support/seeded.js';
import { hoursOf, local, record, standing, surgeOf } from '../support/standing.js';
import { HOUR, START, update } from '../support/town.js';

/** A county with 5 ft of surge, which goes on from its last plan. The deadline is an hour before the winds. */
function county(more: Files = {}) {
  const news: Files = { 'surge.update.json': surgeOf(5), ...more };
  let previous: Plan;
  return {
    news,
    async at(hours: number, winds?: number) {
      const files = standing(winds === undefined ? {} : { storm: { windsAt: local(winds) } }, news);
      const { plan, results } = await runOn(files, {
        whole: true,
        now: local(hours),
        replan: previous && { previous },
      });
      previous = plan;
      const story = plan.alerts.map((own) => `${hoursOf(own.sent)} ${own.says ?? `leave by ${hoursOf(own.leaveBy)}`}`);
      return { plan, results, story };
    },
    enter(hours: number, content: object) {
      news[`entry-${Object.keys(news).length}.update.json`] = update({ from: local(hours), ...content });
    },
  };
}
const ordered = () => county({ 'a.update.json': record(['A', 0]) });

test('the order and its alert give one name and one time, in each language, and say why', async () => {
  const { results } = await county().at(0, 30);
  const alert = Object.values(results).find((text) => text.includes('<responseType>Evacuate'));
  expect(alert).toMatch(/Storm surge\. Mandatory: Evacuate Zone A by Sun 3:00 PM\./);
  expect(alert).toMatch(/Marejada\. Obligatorio: Evacúe la Zona A antes del dom 3:00 p/);
  expect(results['draft-order.txt']).toMatch(
    /everybody in Zone A\..*Out by: Sun 3:00 PM \(15 Sep\).*Evacuate Zone A by Sun 3:00 PM.*la Zona A antes del dom 3:00 p/s,
  );
});

test('a published time moves earlier by itself, and later only once for each acceptance', async () => {
  const { at, enter } = ordered();
  await at(0, 22);
  const held = await at(1, 25);
  expect(held.story).toEqual(['0 leave by 21', '24 shelter']);
  expect(noticeOf(held.plan, 'later-time-possible').message).toMatch(/by Sun 15 Sep 09:00.*until Sun 15 Sep 12:00/);
  enter(2, { laterTimes: [held.plan.publicTimes[0].later] });
  const accepted = await at(2, 25);
  expect(accepted.story).toEqual(['0 leave by 21', '2 leave by 24', '24 shelter']);
  expect(noticeOf(accepted.plan, 'later-time-possible')).toBeUndefined();
  await at(3, 19);
  expect((await at(4, 25)).story).toEqual(['0 leave by 21', '2 leave by 24', '3 leave by 18', '24 shelter']);
});

test('an order that is recorded late keeps the time that its draft gave', async () => {
  const { at, news } = county();
  await at(0, 22);
  news['a.update.json'] = record(['A', 5]);
  expect((await at(6, 28)).story[0]).toBe('5 leave by 21');
});

test('"Shelter now" is renewed, and gives way to an order only on the word of an operator', async () => {
  const { at, enter } = ordered();
  await at(0, 10);
  expect((await at(10, 10)).story).toEqual(['0 leave by 9', '9 shelter', '15 shelter']);
  expect((await at(16, 10)).story.slice(2)).toEqual(['15 shelter', '21 shelter']);
  const stalled = await at(17, 31);
  expect(stalled.story.slice(2)).toEqual(['15 shelter', '30 shelter']);
  expect(noticeOf(stalled.plan, 'shelter-stands').severity).toBe('critical');
  enter(18, { laterTimes: [stalled.plan.publicTimes[0].later] });
  const { plan, story } = await at(18, 31);
  expect(story.slice(3)).toEqual(['18 leave by 30', '30 shelter']);
  expect(plan.alerts[3]).toMatchObject({ type: 'Update', references: [plan.alerts[2].identifier] });
});

test('an area that never had its order is not told to leave after it was told to shelter, unless that was dropped', async () => {
  const { at, enter } = county();
  const [shelter] = (await at(11, 10)).plan.alerts;
  const held = await at(12, 40);
  expect([held.story, held.results['draft-order.txt']]).toEqual([['11 shelter', '39 shelter'], undefined]);
  enter(12, { drafts: [{ identifier: shelter.identifier, mark: 'dropped' }] });
  const { story, results } = await at(12, 40);
  expect([story[1], results['draft-order.txt']]).toEqual([expect.stringContaining('leave by 39'), expect.any(String)]);
});

test('a dropped change of time is not drafted again, and no message refers to it', async () => {
  const { at, enter } = ordered();
  await at(0, 22);
  const [order, change] = (await at(1, 19)).plan.alerts;
  enter(1, { drafts: [{ identifier: change.identifier, mark: 'dropped' }] });
  expect((await at(2, 19)).story).toEqual(['0 leave by 21', '1 leave by 18', '18 shelter']);
  expect((await at(3, 16)).plan.alerts[2].references).toEqual([order.identifier]);
});

test('after the storm the lifting is drafted, and becomes an alert only once it is recorded', async () => {
  const { at, news } = ordered();
  const advise = (hours: number) => {
    news['storm.advisory.txt'] = advisory({
      number: hours + 1,
      issued: START + hours * HOUR,
      hoursToOnset: 20 - hours,
    });
    return at(hours);
  };
  await advise(0);
  await advise(24);
  const after = await advise(60);
  expect(after.plan.phase).toBe('after');
  expect(after.plan.alerts.filter(({ sent, says }) => hoursOf(sent) >= 60 || says === 'lifted')).toEqual([]);
  expect(after.results['draft-lifting.txt']).toMatch(
    /lifted for everybody in Zone A.*Se levanta.*for the county to say/s,
  );
  news['lifted.update.json'] = record(['A', 61, { kind: 'lifted' }]);
  const { story, results } = await at(61);
  expect([story.at(-1), results['draft-lifting.txt']]).toEqual(['61 lifted', undefined]);
  expect(Object.values(results).find((text) => text.includes('<responseType>Monitor'))).toMatch(
    /LAE.*Do not go back until local officials say/s,
  );
  expect((await at(62)).story).toEqual(story);
});

test('however the winds shift, what has gone out stands, no time moves later and nothing undoes "Shelter now"', async () => {
  let sheltered = 0;
  await forSeeds(Number(process.env.STORMCALL_SEEDS ?? 5), async (random) => {
    const { at } = ordered();
    let [now, winds, gone] = [0, 4 + random.below(5), []];
    for (let step = 0; step < 6; step++) {
      const { plan } = await at(now, winds);
      const ids = plan.alerts.map(({ identifier }) => identifier);
      expect([ids.slice(0, gone.length), new Set(ids).size]).toEqual([gone, ids.length]);
      const times = plan.alerts.map((own) => (purposeOf(own) === 'leave' ? hoursOf(own.leaveBy) : -Infinity));
      expect(times).toEqual([...times].sort((a, b) => b - a || 0));
      now += 1 + random.below(6);
      winds += random.below(14) - 3;
      const due = plan.alerts.filter(({ sent }) => hoursOf(sent) <= now);
      gone = due.map(({ identifier }) => identifier);
      if (due.some(({ says }) => says) && winds > now + 2) sheltered++;
    }
  });
  expect(sheltered).toBeGreaterThan(0);
});
