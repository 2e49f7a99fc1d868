import { describe, expect, test } from 'vitest';
import { studyCsv } from '../../../shared/outputs/exports/study-csv.js';
import { contraflowInWords, everybodyInWords } from '../../../shared/outputs/phrases/clearance.js';
import { studyTables } from '../../../shared/outputs/phrases/study.js';
import { studyHtml } from '../../../shared/outputs/report/study-page.js';
import { studyLocally } from '../../../shared/pipeline/local/study.js';
import { clearanceNotices } from '../../../shared/planning/clearance/notices.js';
import { stormcall, succeeded } from '../../support/command.js';
import { type Files, filesIn, folderWith } from '../../support/folders.js';
import { noticeOf, planOf, sourceOf } from '../../support/planning.js';
import { county, HOUR, rateTable, START, TOWN, town, update } from '../../support/town.js';

const studyOf = (files: Files) => studyLocally(sourceOf(files), {});
const zones = (...rows: string[]) => ({
  'zones.csv': `zone_id,population,carless_share,node_id,area,cohort,starts\n${rows.join('\n')}\n`,
});
const links = (from: string, to: string) => ({ 'links.csv': String(town()['links.csv']).replace(from, to) });

/** All drive to the exit, one to a car, by Hill Rd, which passes 70 cars an hour: 63 out of a queue. One period leaves no search. */
const hills = (settings = {}, files: Files = {}) =>
  county({ shelterShare: 0, periods: 1, ...settings }, { ...zones('W,200,0.5,a,A,,', 'E,1160,0,b,B,,'), ...files });

describe('the study', () => {
  test('the response sets the time of a small level, and the road that of a large one', async () => {
    const [a, both] = (await studyOf(hills())).rows;
    expect(a).toMatchObject({ level: 'A', people: 200, withoutCar: 100, vehicles: 100, season: null });
    // Within the gaps between its few cars, it is the hours of the response and 9 minutes' drive.
    for (const [speed, hours] of Object.entries({ fast: 6, medium: 9, slow: 12 }))
      expect(a.responses[speed]).toEqual({ hours: expect.closeTo(hours, 0), bottleneck: null, cutOff: 0 });

    expect(both).toMatchObject({ level: 'A-B', floorHours: expect.closeTo(1260 / 70), cut: ['Hill Rd'] });
    expect(both.responses.fast).toMatchObject({ hours: expect.closeTo(1260 / 63, 0), bottleneck: { road: 'Hill Rd' } });
  });

  test("a plan's clearance time is the study's, with a clock or without", async () => {
    const settings = { shelterShare: 0.15 };
    const { rows } = await studyOf(hills(settings));
    for (const { areas, responses, floorHours } of rows) {
      const { answers } = await planOf(hills({ ...settings, orders: { areas } }));
      expect(answers.everybody).toMatchObject({ ...responses.medium, floorHours });
    }
    const standing = hills({
      ...settings,
      response: { shadowShare: 0 },
      start: undefined,
      periods: undefined,
      responseRates: undefined,
    });
    const { periods: _, ...manifest } = JSON.parse(String(standing[TOWN]));
    const storm = { windsAt: '2030-09-15T12:00' };
    const files = { ...standing, [TOWN]: JSON.stringify({ ...manifest, periodHours: 6, storm }) };
    expect((await studyOf(files)).rows).toEqual(rows);
    const plan = await planOf(files, { now: START + HOUR, overrides: { order: ['A=2030-09-14T13:00'] } });
    expect(plan.answers.everybody).toMatchObject(rows[0].responses.medium);
    expect(plan.answers.everybody.hoursLeft).toBeCloseTo((Date.parse(plan.deadline) - START) / HOUR - 1);
  });

  test('those outside a level who leave with no order are traffic, in the study and in a plan', async () => {
    // Half of Eastside's 1,160 leave unwarned, so Hill Rd has 680 cars to pass and not 100.
    const rates = { 'rates.csv': rateTable({ car: { 0: [0.5], 15: [0.9] }, transit: { 15: [0.9] } }) };
    const [a, both] = (await studyOf(hills({}, rates))).rows;
    expect(a).toMatchObject({ people: 200, shadow: 580, vehicles: 680, floorHours: expect.closeTo(680 / 70) });
    expect(a.responses.medium.hours).toBeGreaterThan(680 / 63);
    expect(both).toMatchObject({ shadow: 0, vehicles: 1260 });
    const { everybody } = (await planOf(hills({ orders: { areas: ['A'] } }, rates))).answers;
    expect(everybody).toMatchObject({ ...a.responses.medium, people: 100, shadow: 580 });
    expect(everybodyInWords(everybody)[0]).toMatch(/h for the county alone.*580 people outside the areas/);

    const { start, periods, responseRates, ...standing } = JSON.parse(String(hills()[TOWN]));
    const [usual] = (await studyOf({ ...hills(), [TOWN]: JSON.stringify(standing) })).rows;
    expect(usual.shadow).toBeCloseTo(0.33 * 1160);
  });

  test('an official time stands beside its level, with its source, and the lack of any is told once', async () => {
    const study = await studyOf(hills({ orders: { clearanceHours: { B: 33 }, clearanceSource: 'The <2014> study' } }));
    expect(study.rows.map(({ officialHours }) => officialHours)).toEqual([null, 33]);
    expect(studyTables(study)[0].cells.map((cells) => cells.at(-2))).toEqual(['Official', '', '33.0']);
    expect(studyCsv(study)).toContain(',33,The <2014> study');
    expect(studyHtml(study)).toMatch(/The &(lt|#60);2014.*rest on the longer.*>33\.0</s);
    expect(studyHtml(await studyOf(hills())).match(/No official clearance time|Hours, official/g)).toEqual([
      'No official clearance time',
    ]);
    await expect(studyOf(hills({ orders: { clearanceHours: { Z: 33 } } }))).rejects.toThrow('orders.clearanceHours');
  });

  test('levels follow the exposure, take in the cohorts, and count visitors by season', async () => {
    const people = { occupancy: { planned: 0.8, low: 0.4, high: 0.8 } };
    const own = zones('W,10,0,a,A,,', 'E,20,0,b,B,,', 'V,80,0,a,A,visitors,', 'M,5,0,b,,mobile-homes,', 'N,7,0,b,,,');
    const { rows, assumptions } = await studyOf(hills({ people, orders: { sequence: ['B', 'A'] } }, own));
    expect(rows.map((row) => `${row.season} ${row.level} ${row.people}`)).toEqual([
      'low B 65',
      'low B-A 75',
      'high B 105',
      'high B-A 115',
    ]);
    expect(assumptions).toContain('Zones with no area are in no level: 7 people.');
    const placed = await studyOf(hills({ orders: { sequence: ['A', 'Mobile homes', 'B'] } }, own));
    expect(placed.rows.map(({ level }) => level)).toEqual(['A', 'A + mobile homes', 'A-B + mobile homes']);
    expect((await studyOf(town())).rows).toMatchObject([{ level: 'All zones', people: 300 }]);
  });

  test('people start all over their zone, so that the street of its middle proves nothing', async () => {
    const narrow = links('West St,a,fork,false,1500,30,1,1000', 'West St,a,fork,false,1500,30,1,10');
    const cutOf = async (starts: string) =>
      (await studyOf(hills({}, { ...narrow, ...zones(`W,700,0,a,A,,${starts}`) }))).rows[0];
    expect(await cutOf('')).toMatchObject({ floorHours: expect.closeTo(70), cut: ['West St'] });
    expect(await cutOf('a:1; b:19')).toMatchObject({ floorHours: expect.closeTo(10), cut: ['Hill Rd'] });
  });

  test('the road beyond an exit can be the bottleneck', async () => {
    const exit = { 'shelters.csv': 'shelter_id,name,car_capacity,node_id,exit_capacity\nX,Highway,unlimited,hall,5\n' };
    const [{ floorHours, cut, responses }] = (await studyOf(hills({}, exit))).rows;
    const road = 'the road beyond Highway';
    expect([floorHours, cut, responses.medium.bottleneck]).toEqual([
      expect.closeTo(20),
      [road],
      { road, hours: expect.closeTo(20) },
    ]);
    expect(responses.medium.hours).toBeGreaterThan(19.5);
  });

  test("the neighbours' traffic gets rows of its own, and is in the plan's time", async () => {
    const files = hills({ traffic: { through: [{ entry: 'b', exit: 'X', vehiclesPerHour: 63, hours: 5 }] } });
    const [, alone, , together] = (await studyOf(files)).rows;
    expect([alone.throughTraffic, together.throughTraffic]).toEqual([false, true]);
    expect(together.responses.medium.hours - alone.responses.medium.hours).toBeCloseTo(5, 0);
    expect((await planOf(files)).answers.everybody.hours).toBe(together.responses.medium.hours);
  });

  test('those with no way out are told of', async () => {
    const { rows, notices } = await studyOf(hills({}, links('West St,a,fork,false', 'West St,fork,a,true')));
    expect(rows[1].responses.medium).toMatchObject({ cutOff: 100, hours: expect.closeTo(1160 / 63, -0.3) });
    expect(noticeOf({ notices }, 'stranded').message).toContain('100 people');
  });

  test('the command writes the same rows from its threads, and names stay text', async () => {
    const files = hills({ name: '<b>County' }, links('Hill Rd', '=Hill<i>'));
    const cwd = folderWith(files);
    const { stdout } = await succeeded(stormcall(['study', TOWN, '--out', 'out', '--json'], { cwd }));
    expect(JSON.parse(stdout)).toEqual(await studyOf(files));
    const { 'study.csv': csv, 'study.html': html } = filesIn(`${cwd}/out`);
    expect(String(csv).trim().split('\r\n')).toHaveLength(1 + 2 * 3);
    expect(String(csv)).toMatch(/^A-B,"A; B",,no,medium,9,2\d(\.\d)?,'=Hill<i>,18,18,1360,100,0,1260,0,,\r$/m);
    expect(String(html)).not.toMatch(/<b>County|Hill<i>/);
    expect((await stormcall(['study', 'absent.scenario.json'], { cwd })).status).toBe(2);
  });
});

test('when no timing clears, a plan says by how much, and still gives the best', async () => {
  const plan = await planOf(hills({ periods: 2 }));
  const { hours, floorHours, cut, hoursLeft } = plan.answers.everybody;
  expect(plan.cost).toBeLessThanOrEqual(plan.answers.bestAllAtOnce.cost);
  expect([floorHours, cut, hoursLeft]).toEqual([expect.closeTo(18), ['Hill Rd'], 2]);
  expect(clearanceNotices(plan)[0].message).toMatch(RegExp(`${(hours - 2).toFixed(1)} h too few.*at least 18.0 h`));
  for (const code of ['cannot-clear', 'no-time-clears']) expect(noticeOf(plan, code), code).toBeDefined();
  const few = async (periods: number) => clearanceNotices(await planOf(hills({ periods }, zones('W,100,0,a,A,,'))));
  expect([await few(10), await few(6)]).toMatchObject([
    [{ code: 'little-margin' }],
    [{ code: 'cannot-clear', severity: 'warning' }],
  ]);
});

test('in a re-plan, the last few are at the end of the response', async () => {
  const prompt = { 'rates.csv': rateTable({ car: { 15: Array(12).fill(0.9) } }), ...zones('W,60,0,a,A,,') };
  const files = hills({ periods: 12 }, prompt);
  const previous = await planOf(files, { overrides: { order: ['A=2030-09-14T12:00'] } });
  const plan = await planOf(files, { replan: { previous, now: START + 0.5 * HOUR } });
  expect(previous.answers.everybody.hours).toBeGreaterThan(8);
  expect(plan.answers.everybody.people).toBeCloseTo(6);
  expect(plan.answers.everybody.hours).toBeLessThan(3.2);
});

describe('contraflow', () => {
  const everybody = async (files: Files) => (await planOf(hills({}, files))).answers.everybody;

  test('on the only lane in, it says whom it cuts off, and its update saves what it says', async () => {
    const { hours, contraflow } = await everybody({});
    // The other lane carries 0.7 as much, so 20 hours fall to about 12.
    expect(contraflow).toMatchObject([
      { streets: ['Hill Rd'], cutsOff: { zones: ['W', 'E'], people: 1360, withoutCar: 100 } },
    ]);
    expect(contraflowInWords(contraflow[0], 'UTC')).toMatch(/cannot reach 1,360 people, 100 of them without a car/);
    const after = await everybody({ 'a.update.json': update({ fromPeriod: 1, links: contraflow[0].links }) });
    expect(after.floorHours).toBeCloseTo(1260 / 119);
    expect(hours - after.hours).toBeCloseTo(contraflow[0].hoursSaved);
  });

  test('it keeps a lane in where there are two, and takes both where another road leads in', async () => {
    const wide = links('35,1,70,0', '35,2,35,0');
    const [kept] = (await everybody(wide)).contraflow;
    expect([kept.keepsLaneIn, kept.cutsOff, kept.links.map(({ lanes }) => lanes)]).toEqual([true, undefined, [2.7, 1]]);
    const [whole] = (await everybody({ 'links.csv': `${wide['links.csv']}6,Back Rd,hall,a,true,9000,35,1,70,0\n` }))
      .contraflow;
    expect([whole.keepsLaneIn, whole.cutsOff, whole.links.map(({ lanes }) => lanes)]).toEqual([
      undefined,
      undefined,
      [3.4, 0],
    ]);
  });

  test('none is advised where the response sets the time', async () => {
    expect((await everybody(zones('W,300,0,a,A,,'))).contraflow).toEqual([]);
  });
});
