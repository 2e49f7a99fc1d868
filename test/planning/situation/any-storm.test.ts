import { expect, test } from 'vitest';
import { range, sum, sumOf } from '../../../shared/base/arrays.js';
import { purposeOf } from '../../../shared/model/plan/alert-order.js';
import type { Plan } from '../../../shared/model/plan/plan.js';
import { advisory } from '../../support/advisories.js';
import { noticeOf, planOf } from '../../support/planning.js';
import { forSeeds } from '../../support/seeded.js';
import { hoursOf, local, record, standing, stormFiles, surgeOf, withSound } from '../../support/standing.js';
import { HOUR, START, update } from '../../support/town.js';

const STORMS = ['stalls', 'speeds up', 'turns away'];
const COUNTIES = ['obeys', 'delays', 'widens', 'ignores'];
const AREA_OF = { W: 'A', E: 'B' };
const SEEDS = Number(process.env.STORMCALL_SEEDS ?? STORMS.length * COUNTIES.length);

test('whatever the storm and the county do, only the record counts and nothing is planned in the past', async () => {
  const seen = new Set<string>();
  let turn = 0;
  await forSeeds(SEEDS, async (random) => {
    const [storm, habit] = [STORMS[turn % STORMS.length], COUNTIES[turn++ % COUNTIES.length]];
    const files = standing(
      { response: { shadowShare: 0 }, periodHours: random.pick([2, 3, 6]), transit: { capacityPerPeriod: 40 } },
      {
        'zones.csv': 'zone_id,population,carless_share,node_id,area\nW,100,0.2,a,A\nE,200,0.1,b,B\n',
      },
    );
    const given = new Map<string, number>();
    let [now, onset, west, previous] = [random.below(24), 70 + random.below(20), 77.6, undefined];

    for (let step = 1; step <= 7; step++) {
      if (step > 2) onset += { stalls: 10, 'speeds up': -9 }[storm] ?? 0;
      if (step > 3 && storm === 'turns away') west -= 4;
      files['storm.advisory.txt'] = advisory({
        number: step,
        issued: START + Math.floor(now) * HOUR,
        hoursToOnset: onset - Math.floor(now),
        west,
      });
      files['surge.update.json'] = surgeOf(step === 1 ? 0 : west < 77 ? 2 : 4 + random.below(6), now);
      const plan = await planOf(files, { now: local(now), replan: previous && { previous } });
      const planned = plan.orders.filter(({ issued }) => !issued);

      expect(planned.filter(({ at }) => hoursOf(at) < now)).toEqual([]);
      expect(new Map(plan.orders.filter(({ issued }) => issued).map(({ area, at }) => [area, hoursOf(at)]))).toEqual(
        given,
      );
      for (const { zone, period, evacuees } of plan.warnings) {
        const ordered = given.get(AREA_OF[zone]) ?? hoursOf(planned.find(({ area }) => area === AREA_OF[zone]).at);
        expect(hoursOf(plan.periods[period - 1].end), `${evacuees} leave ${zone}`).toBeGreaterThan(ordered);
      }
      expect(sum(Object.values(plan.fates))).toBeCloseTo(300);
      expect(sumOf(plan.warnings, ({ evacuees }) => evacuees) + plan.left).toBeCloseTo(300);
      if (plan.deadline) expect(hoursOf(plan.periods.at(-1).end)).toBeGreaterThan(hoursOf(plan.deadline));
      for (const { area, status } of plan.decision) {
        expect([status === 'ordered', status === 'indicated']).toEqual([
          given.has(area),
          planned.some((own) => own.area === area),
        ]);
        const wasDue = previous?.orders.some((own) => own.area === area && !own.issued && hoursOf(own.at) < now);
        if (wasDue && status === 'indicated') seen.add(noticeOf(plan, 'order-due').code);
        seen.add(status);
      }

      const next = now + 6 + random.below(24) / 4;
      for (const { area, at } of habit === 'ignores' ? [] : planned) {
        const time = hoursOf(at) + (habit === 'delays' ? 5 + random.below(16) / 4 : 0);
        for (const own of habit === 'widens' ? ['A', 'B'] : [area]) {
          if (time > next || given.has(own)) continue;
          given.set(own, time);
          files[`${own}.update.json`] = record([own, time]);
        }
      }
      [now, previous] = [next, plan];
    }
  });
  expect([...seen].sort()).toEqual(['clear', 'indicated', 'order-due', 'ordered', 'too-late', 'watch']);
});

const TRIGGERS = { A: 4, B: 8 };

test('of two or three storms, past their end, none is overlooked, the record stands and "shelter now" is not undone', async () => {
  const seen = new Set<string>();
  let turn = 0;
  await forSeeds(Number(process.env.STORMCALL_SEEDS ?? 4), async (random) => {
    const [count, lifts] = [2 + (turn % 2), turn++ % 4 < 2];
    let lastWinds = 30;
    const storms = range(count).map((at) => {
      lastWinds += random.pick([6, 18, 66]);
      return { id: `AL9${at}2030`, winds: lastWinds, feet: random.pick([0, 5, 9]), knots: random.pick([40, 100]) };
    });
    storms[random.below(count)].feet = 9;
    const files = withSound({});
    const [ordered, sheltering] = [new Set<string>(), new Set<string>()];
    let previous: Plan | undefined;

    for (let now = 0; now < lastWinds + 54; now += random.pick([12, 18])) {
      // The Center gives a figure from two days before the winds until they have left.
      const figures = storms.map(({ winds, feet }) => (now >= winds - 48 && now <= winds + 12 ? feet : 0));
      for (const [at, storm] of storms.entries())
        if (Math.abs(storm.winds - now) < 150)
          Object.assign(files, stormFiles({ ...storm, issued: now, feet: figures[at] }));
      const plan = await planOf(files, { now: local(now), replan: previous && { previous }, whole: true });
      const enter = (area: string, kind: string) => {
        files[`${now}-${area}.update.json`] = update({
          storm: plan.storm.id,
          issued: [{ area, kind, at: local(now) }],
        });
        ordered[kind === 'lifted' ? 'delete' : 'add'](area);
      };
      const next = storms.find(({ winds }) => winds > now);
      if (next && next.winds - now < 100)
        expect(hoursOf(plan.deadline), `the deadline at ${now}`).toBeLessThan(next.winds);
      if (next) expect(plan.phase).not.toBe('after');
      if (plan.phase === 'after') expect(plan.notices.filter(({ severity }) => severity === 'critical')).toEqual([]);
      seen.add(plan.phase);

      for (const { area, status, reason } of plan.decision) {
        const where = `${area} at ${now}`;
        expect(status === 'ordered', where).toBe(ordered.has(area));
        if (Math.max(...figures) >= TRIGGERS[area] && status !== 'ordered') expect(reason, where).toBe('surge');
        // An area with no order may be sent out for the next storm, once the one that it sheltered from has passed.
        if (status !== 'ordered' && plan.storm.id !== previous?.storm.id) sheltering.delete(area);
        const drafted = plan.alerts.filter((alert) => alert.area === area && hoursOf(alert.sent) >= now);
        if (sheltering.has(area)) expect(drafted.map(purposeOf), where).not.toContain('leave');
        if (drafted.some((alert) => purposeOf(alert) === 'shelter' && hoursOf(alert.sent) === now))
          sheltering.add(area);
        if (sheltering.has(area)) seen.add('sheltering');

        if (status === 'indicated') enter(area, 'mandatory');
        else if (status === 'ordered' && lifts && (plan.phase === 'after' || noticeOf(plan, 'order-carried-over'))) {
          enter(area, 'lifted');
          sheltering.delete(area);
        }
      }
      previous = plan;
    }
    expect(previous.phase).toBe('after');
  });
  expect([...seen].sort()).toEqual(['after', 'before', 'during', 'sheltering']);
});
