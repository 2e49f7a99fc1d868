import { expect, test } from 'vitest';
import { sumOf } from '../../../shared/base/arrays.js';
import { percent } from '../../../shared/base/wording.js';
import { outlookOf } from '../../../shared/outputs/phrases/outlook.js';
import { unpackKit } from '../../../shared/outputs/report/trial/kit.js';
import { runTrial } from '../../../shared/outputs/report/trial/trial.js';
import { planOf, runOn } from '../../support/planning.js';
import { forSeeds } from '../../support/seeded.js';
import { hoursOf, local, record, standing, surgeOf } from '../../support/standing.js';
import { county, townWithBuses, update } from '../../support/town.js';

const windsIn = (hours: number) => ({ storm: { windsAt: local(hours) }, response: { shadowShare: 0 } });

test("an unchanged what-if, the headline and the areas' rows give the same people safe, with shelters and buses short", async () => {
  const shortOf = { places: 0, buses: 0 };
  await forSeeds(8, async (random) => {
    const [isStanding, hasStops] = [random.below(2) === 0, random.below(3) > 0];
    const stops = hasStops ? { stops: 'stops.txt', buses: 1, seats: 4 + random.below(20), replications: 2 } : {};
    const settings = { transit: { capacityPerPeriod: 20 + random.below(100), ...stops } };
    const files = {
      'zones.csv': 'zone_id,population,carless_share,node_id,area\nW,200,0.5,a,A\nE,400,0.4,b,B\n',
      'shelters.csv': `shelter_id,car_capacity,transit_capacity,node_id\nS1,${random.below(40)},${10 + random.below(150)},school\nX,unlimited,0,hall\n`,
      'stops.txt': townWithBuses()['stops.txt'],
      's.update.json': surgeOf(9),
    };
    const { plan, results } = await runOn(
      isStanding ? standing({ ...windsIn(8 + random.below(9)), ...settings }, files) : county(settings, files),
      { whole: true, now: local(0) },
    );
    const { figures } = runTrial(unpackKit(JSON.parse(/id="kit">(.*?)<\/script>/.exec(results['report.html'])[1])), {});
    const rows = plan.answers.areas.map(({ safe }) => safe);
    expect(sumOf(rows, Number)).toBeCloseTo(plan.safe, 6);
    expect(outlookOf(plan).cases[0].safe).toBe(Math.round(plan.safe));
    expect([figures.safe, ...figures.safeByArea]).toEqual([plan.safe, ...rows].map((safe) => expect.closeTo(safe, 6)));
    shortOf.places += Number(plan.fates.noPlace > 1);
    shortOf.buses += Number(plan.fates.waitingForBus > 1);
  });
  expect(Math.min(shortOf.places, shortOf.buses)).toBeGreaterThan(1);
});

test('those whom a count finds at home are driven once, and are safe once', async () => {
  const counted = (people: number) =>
    planOf(
      standing(windsIn(70), {
        'r.update.json': record(['A', 0]),
        'c.update.json': update({ from: local(24), remaining: [{ zone: 'W', people }] }),
      }),
      { now: local(24) },
    );
  const plan = await counted(75);
  expect([plan.safe, plan.answers.areas[0].safe, plan.roadTest.setOut]).toEqual(Array(3).fill(expect.closeTo(100, 0)));
  expect(plan.foundAtHome).toBeCloseTo(plan.adjustment, 6);
  // Thirty more than live there are new to the model, and must get out too.
  expect((await counted(130)).safe).toBeCloseTo(130, 0);
});

test('in a standing plan people set out until the deadline, within the period that holds it', async () => {
  const files = standing(windsIn(6), { 's.update.json': surgeOf(5) });
  const { plan, results } = await runOn(files, { now: local(0), trips: true });
  expect([hoursOf(plan.deadline), hoursOf(plan.periods[1].start)]).toEqual([5, 3]);
  // Nine in ten leave within 12 hours of day.
  expect(plan.evacuated).toBeCloseTo(100 * (1 - 0.1 ** (5 / 12)), 2);
  const { routes, stepMinutes } = JSON.parse(results['trips.json']);
  const lastStep = Math.max(...routes.flatMap(({ departures }) => departures.map(([step]) => step)));
  expect((lastStep + 1) * stepMinutes).toBe(300);
  expect(plan.safe).toBeGreaterThan(plan.evacuated - 3);
});

test('a share is rounded to the nearest, but is never all while somebody is missing', () => {
  expect([0.875, 0.874, 0.996, 1].map((share) => percent(share, 0))).toEqual(['88%', '87%', '99%', '100%']);
  expect([0.9996, 1.5].map((share) => percent(share))).toEqual(['99.9%', '150.0%']);
});
