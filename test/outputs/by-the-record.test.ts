// What people read of a standing scenario, at each turn of a storm.

import { expect, test } from 'vitest';
import { localIso } from '../../shared/base/clock.js';
import { areaOf } from '../../shared/base/geometry/polygons.js';
import { areasInWords } from '../../shared/base/wording.js';
import { dissolve } from '../../shared/outputs/exports/dissolve.js';
import { bannersOf } from '../../shared/outputs/phrases/banners.js';
import { actionInWords, leadLines } from '../../shared/outputs/phrases/lead.js';
import { outlookOf } from '../../shared/outputs/phrases/outlook.js';
import { advisory } from '../support/advisories.js';
import type { Files } from '../support/folders.js';
import { type Options, runOn } from '../support/planning.js';
import { county, HOUR, START, update } from '../support/town.js';

const at = (hours: number) => localIso(START + hours * HOUR, 'America/New_York');
const clockless = { start: undefined, periods: undefined, responseRates: undefined, periodHours: 3 };
const news = (name: string, content: object) => ({ [`${name}.update.json`]: update({ from: at(0), ...content }) });
const surge = (surgeFeet: number) => news('surge', { surgeFeet });
const recorded = (area: string, hours: number, kind = 'mandatory') =>
  news(`${kind}-${area}`, { issued: [{ area, at: at(hours), kind }] });

/** The winds come on Sunday at 18:00, and the deadline is an hour before. */
const planAt = (hours: number, files: Files = {}, settings: object = {}, options: Options = {}) =>
  runOn(
    county({ ...clockless, orders: { triggers: { A: 4, B: 8 } }, storm: { windsAt: at(30) }, ...settings }, files),
    {
      whole: true,
      now: at(hours),
      ...options,
    },
  );

test('a day with no storm orders nobody, and counts nobody', async () => {
  const { plan, results } = await planAt(0, {}, { storm: {} });
  expect(leadLines(plan)).toEqual([
    'As of Sat 14 Sep 12:00: No order is needed, as far as is known: no advisory is in hand.',
  ]);
  expect(results['report.html'].split('<script')[0]).not.toMatch(/0 of 0|NaN|undefined|Who is safe/);
  expect(results['draft-order.txt']).toBeUndefined();
});

test('under watch it says by when to decide, and how far the surge is from the trigger', async () => {
  const { plan } = await planAt(0, surge(3));
  expect(actionInWords(plan)).toMatch(/^(No order yet. )?Decide on areas? A/);
  expect(leadLines(plan).join('\n')).toContain(
    '3 ft, as typed by an operator. That is below the first trigger, of area A (4 ft).',
  );
});

test('an order has one count of people and one clearance time, and is put as a county puts it', async () => {
  const { plan, results } = await planAt(0, surge(5));
  const lead = leadLines(plan).join('\n');
  expect(lead).toContain('100 people are to leave area A.');
  expect(lead.match(/[\d.]+ h is the (simulated )?clearance time/g)).toEqual([
    `${plan.answers.everybody.hours.toFixed(1)} h is the simulated clearance time`,
  ]);
  // A third of B leaves unordered, and plan.json counts them among the safe.
  expect(plan.safe).toBeGreaterThan(130);
  const [planning, expected] = outlookOf(plan).cases;
  expect(planning.safe).toBe(Math.round(plan.answers.areas[0].safe));
  // Of the 60 who go, those who are out an hour later, when the winds come, can be only a few more.
  expect(plan.answers.expected.winds.out - expected.safe).toSatisfy((more: number) => more > -0.5 && more < 5);
  for (const text of [lead, results['schedule.csv'], results['report.html'].split('<script')[0]]) {
    expect(text).toMatch(/mandatory evacuation/i);
    expect(text).not.toMatch(/Weather Service|social network|four sources|Issued/);
  }
  expect(results['schedule.csv']).toMatch(/^car,W,Westside,(0,)*(15,)+(\d+,)+,Sat 14 Sep \d\d:\d\d\r$/m);
  expect(results['draft-order.txt']).toMatch(/Legal authority.*Who: everybody in Zone A\..*Out by: Sun 3:00 PM/s);
  expect(results['situation-report.txt']).toMatch(/^Town, as of [^.]+\. Expect \d+ people .*still at home/);
  expect(results['situation-report.txt']).toContain('area A: recommended, not yet announced');
  expect(JSON.parse(results['gis/areas.geojson']).features.map(({ properties }) => properties)).toMatchObject([
    { area: 'A', status: 'indicated', announced: null, people: 100 },
    { area: 'B', status: 'watch', order_at: null },
  ]);
});

test('an order that was missed is due, and only the record makes it issued', async () => {
  const { plan: previous } = await planAt(0, surge(9));
  const missed = (await planAt(7, surge(9), {}, { replan: { previous } })).plan;
  expect(actionInWords(missed)).toMatch(
    /^Announce the mandatory evacuation of .*due since Sat 14 Sep .*not in the record/,
  );
  expect(leadLines(missed).join()).not.toContain('Issued');
  const given = await planAt(
    7,
    { ...surge(9), ...recorded('A', 1), ...recorded('B', 1) },
    {},
    { replan: { previous } },
  );
  expect(leadLines(given.plan).slice(0, 2)).toEqual([
    expect.stringContaining('No new order is needed'),
    '  Sat 14 Sep 13:00: Mandatory evacuation of areas A and B. Issued.',
  ]);
  expect(given.results['draft-order.txt']).toBeUndefined();
});

test('once it is too late, phones are told to shelter, whether or not the area had its order', async () => {
  const { plan, results } = await planAt(31, { ...surge(9), ...recorded('A', 1) });
  expect(actionInWords(plan)).toBe('Too late to leave areas A and B: tell people there to shelter now.');
  const drafts = Object.values(results).filter((text) => /CMAMtext.*Shelter now/.test(text));
  expect(drafts.map((text) => /<msgType>(\w+).*?<areaDesc>([^<]+)/s.exec(text).slice(1)).sort()).toEqual([
    ['Alert', 'Zone A'],
    ['Alert', 'Zone A'],
    ['Alert', 'Zone B'],
    ['Alert', 'Zone B'],
  ]);
  expect(plan.alerts.slice(-4).map(({ sent }) => sent)).toEqual([at(31), at(31), at(37), at(37)]);
});

test('a lifted order is cancelled once, and is not followed by a call to shelter', async () => {
  const files = { ...surge(3), ...recorded('A', 0) };
  const { plan: previous } = await planAt(0, files);
  const lifted = { ...files, ...recorded('A', 2, 'lifted') };
  const { plan, results } = await planAt(2, lifted, {}, { replan: { previous } });
  expect(plan.alerts.slice(1)).toMatchObject([
    { type: 'Cancel', sent: at(2), references: [previous.alerts[0].identifier] },
  ]);
  expect(results['alerts.csv']).toContain('The order to evacuate Zone A is lifted');
  expect((await planAt(2.5, lifted, {}, { replan: { previous: plan } })).plan.alerts).toEqual(plan.alerts);
});

test("a stored plan's Cancel still opens, and keeps its words", async () => {
  const files = { ...surge(5), ...recorded('A', 0) };
  const { plan } = await planAt(0, files);
  const [order] = plan.alerts;
  const cancel = { ...order, identifier: 'old', type: 'Cancel', sent: at(1), references: [order.identifier] };
  const { results } = await planAt(2, files, {}, { replan: { previous: { ...plan, alerts: [order, cancel] } } });
  expect(results['alerts/period-01-002.xml']).toMatch(/>old<.*>Cancel<.*Too late to leave Zone A/s);
});

test('an exercise says so in all that could be sent on', async () => {
  const storm = { name: 'tcm.txt', bytes: Buffer.from(advisory({ issued: START - HOUR, hoursToOnset: 36 })) };
  const { plan, results } = await planAt(0, surge(5), { storm: {} }, { advisory: storm, exercise: true });
  expect([leadLines(plan)[0], results['draft-order.txt'], results['situation-report.txt']]).toEqual(
    Array(3).fill(expect.stringMatching(/^EXERCISE/)),
  );
  expect(results['alerts/period-01-001.xml'] ?? results['alerts/period-02-001.xml']).toMatch(
    /<note>EXERCISE.*CMAMtext<\/valueName><value>EXERCISE: .*CMAMtext<\/valueName><value>SIMULACRO: /s,
  );
});

test('mobile homes are alerted county-wide and never told to shelter in place, and a county is ordered as itself', async () => {
  const zones =
    'zone_id,population,carless_share,node_id,area,cohort\nW,100,0,a,Jefferson County,\nM,50,0,b,,mobile-homes\n';
  const settings = {
    orders: { triggers: { 'Jefferson County': 4, 'Mobile homes': 1 } },
    alerts: { sameCodes: ['048245'] },
  };
  const { plan, results } = await planAt(0, { ...surge(5), 'zones.csv': zones }, settings);
  expect(results['alerts.csv']).toMatch(/Evacuate Jefferson County by/);
  expect(results['alerts.csv']).toContain('Mobile homes are unsafe. Get to a strong building now.');
  expect(Object.values(results).find((text) => /CMAMtext.*Evacuate all mobile homes/.test(text))).toMatch(
    /<\/areaDesc>\s*<geocode><valueName>SAME<\/valueName><value>048245/,
  );
  expect(leadLines(plan).join() + results['draft-order.txt']).not.toMatch(/(area|Zone)s? (Jefferson|Mobile)/i);
  expect(areasInWords(['Visitors', 'A', 'B'])).toBe('visitors and areas A and B');
});

test('a banner is for what changes the decision, and names areas in place of tracts', () => {
  const zones = ['1', '2', '3', '4'].map((id) => ({ zone: `1203100${id}`, name: `1203100${id}`, area: 'A' }));
  const message = 'No road from zones 12031001, 12031002, 12031003 and 12031004.';
  const notices = [
    { severity: 'critical', code: 'no-route', message, zones: zones.map(({ zone }) => zone) },
    { severity: 'warning', code: 'stop-too-far', message: 'A stop is far.' },
  ];
  expect(bannersOf({ zones, notices }).map((own) => own.message)).toEqual(['No road from 4 zones of area A.']);
});

test('neighbouring zones become one outline, with its hole, and those that only touch stay two', () => {
  const square = ([x, y]: number[]) => [
    [
      [x, y],
      [x + 1, y],
      [x + 1, y + 1],
      [x, y + 1],
      [x, y],
    ],
  ];
  const around = [0, 1, 2].flatMap((x) => [0, 1, 2].flatMap((y) => (x === 1 && y === 1 ? [] : [square([x, y])])));
  const joined = dissolve([...around, square([3, 3])]);
  expect([joined.map(({ length }) => length).sort(), areaOf(joined)]).toEqual([[1, 2], 9]);
});
