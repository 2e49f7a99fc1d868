import { expect, test } from 'vitest';
import { range, sumOf } from '../../shared/base/arrays.js';
import { localIso } from '../../shared/base/clock.js';
import { draftAlerts } from '../../shared/outputs/alerts/drafts.js';
import { noticeOf, runOn } from '../support/planning.js';
import { HOUR, rateTable, START, town, update } from '../support/town.js';

const at = (hours: number) => localIso(START + hours * HOUR, 'America/New_York');
const closure = (fromPeriod: number) => ({ 'a.update.json': update({ fromPeriod, links: [{ id: 3, closed: true }] }) });
const deadline = (hours: number, zones = ['A', 'B']) => ({
  policies: { priorities: [{ zones, deadline: at(hours) }] },
});

/** A tenth of those who remain leave each hour under one order, which stands for all four: 30, then 27 people. */
const plan = (files = {}, settings = {}, previous?, hours?: number, whole = true) =>
  runOn(town(settings, { 'rates.csv': rateTable({ car: { 1: [0.1, 0.1, 0.1, 0.1] } }), ...files }), {
    whole,
    replan: previous && { previous: JSON.parse(JSON.stringify(previous)), now: START + hours * HOUR },
  });
const first = async () => (await plan()).plan;

test('a new route is an Update that refers to the order, released as the route begins', async () => {
  const before = await first();
  const [order] = before.alerts;
  const { plan: after, results } = await plan(closure(3), {}, before, 0.5);
  expect(after.alerts).toEqual([
    order,
    expect.objectContaining({ type: 'Update', sent: at(2), expires: at(4), references: [order.identifier] }),
  ]);
  expect(results['alerts/period-03-001.xml']).toContain(
    `<references>sender-not-set,${order.identifier},${at(0)}</references>`,
  );
  expect(results['alerts/period-03-001.xml']).toMatch(
    /Update: .*route or pickup has changed.*Eastside: East St &gt; Long Way/s,
  );
  expect([noticeOf(after, 'alerts-amended')?.zones, noticeOf(after, 'closure-now')]).toEqual([['B', 'A'], undefined]);

  // It is news once. When the bridge opens again, both earlier messages are referred to.
  const again = (await plan(closure(3), {}, after, 2.2)).plan;
  expect([again.alerts, noticeOf(again, 'alerts-amended')]).toEqual([after.alerts, undefined]);
  const longWayClosed = { 'a.update.json': update({ fromPeriod: 4, links: [{ id: 4, closed: true }] }) };
  expect((await plan(longWayClosed, {}, again, 2.5)).plan.alerts[2].references).toEqual(
    after.alerts.map(({ identifier }) => identifier),
  );
});

test('a closure in a period that has begun names the people sent that way, and is amended at once', async () => {
  const { plan: after } = await plan(closure(1), {}, await first(), 1.5);
  expect(noticeOf(after, 'closure-now')).toMatchObject({
    severity: 'critical',
    message: expect.stringMatching(/^Bridge Rd closed in period 2.* 27 people from Westside/),
  });
  expect(noticeOf(after, 'closure-earlier')?.message).toMatch(/period 1.* 30 people/);
  expect(after.alerts[1]).toMatchObject({
    type: 'Update',
    sent: at(1.5),
    directions: [expect.stringContaining('Long Way'), expect.anything()],
  });
  expect(after.alerts).toHaveLength(2);

  const inLast = (await plan(closure(4), {}, await first(), 3.5)).plan;
  expect(noticeOf(inLast, 'closure-now')?.zones).toEqual(['A', 'B']);
  expect(inLast.alerts[1].directions).toEqual(['Eastside: route closed', 'Westside: route closed']);
});

test('an earlier deadline shortens the order, one that has passed says to shelter, and a later one renews it', async () => {
  const before = await first();
  const shortened = (await plan({}, deadline(2.5), before, 0.5)).plan;
  expect(shortened.alerts.slice(1)).toMatchObject([
    { type: 'Update', change: 'time', sent: at(0.5), leaveBy: at(2), expires: at(2) },
  ]);
  expect(noticeOf(shortened, 'order-stands')).toBeUndefined();
  expect((await plan({}, deadline(2.2), shortened, 0.8)).plan.alerts).toEqual(shortened.alerts);
  expect((await plan({}, {}, shortened, 0.8)).plan.alerts.slice(2)).toMatchObject([{ type: 'Alert', sent: at(2) }]);

  const { plan: passed, results } = await plan({}, deadline(1, ['A']), before, 1.5);
  expect(passed.alerts.slice(1)).toMatchObject([
    { type: 'Update', zones: ['B'], leaveBy: at(4) },
    { type: 'Update', says: 'shelter', zones: ['A'], references: [before.alerts[0].identifier] },
  ]);
  expect(results['alerts/period-02-002.xml']).toMatch(
    /Draft.*>Update<.*Shelter.*SPW.*Too late to leave Westside.*Ya no salga/s,
  );
});

test('an order is amended though release 1 drafted it, or a re-plan without alerts came between', async () => {
  const { alerts, ...asRelease1 } = await first();
  const expected = (await plan(closure(1), {}, { ...asRelease1, alerts }, 0.5)).plan.alerts;
  expect(expected).toHaveLength(2);
  expect((await plan(closure(1), {}, asRelease1, 0.5)).plan.alerts).toEqual(expected);
  const between = (await plan(closure(1), {}, { ...asRelease1, alerts }, 0.2, false)).plan;
  expect((await plan(closure(1), {}, between, 0.5)).plan.alerts).toEqual(expected);
});

/** Sixty tracts in a row, of areas A and B by turns, so that neither fits in ten shapes without the other's land. */
async function byAreas() {
  const features = range(60).map((tract) => {
    const [x, y] = [-77.63 + 0.001 * tract, 33.2];
    const ring = [
      [x, y],
      [x + 0.001, y],
      [x + 0.001, y + 0.01],
      [x, y + 0.01],
      [x, y],
    ];
    const properties = {
      zone_id: `T${tract}`,
      name: `Tract ${tract}`,
      area: 'AB'[tract % 2],
      population: 1,
      carless_share: 0,
      node_id: 'a',
    };
    return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
  });
  const { plan: solved, run } = await runOn(
    town({ periodHours: 12, zones: 'z.json' }, { 'z.json': JSON.stringify({ features }) }),
  );
  const [scenario, network, shapes] = await Promise.all(
    ['scenario', 'network', 'shapes'].map((name) => run.read(`ingest/${name}`)),
  );
  const orders = [
    { area: 'A', period: 1, at: at(0), warning: 1 },
    { area: 'B', period: 1, at: at(0), warning: 3 },
    { area: 'A', period: 2, at: at(12), warning: 15 },
    { area: 'B', period: 3, at: at(24), warning: 6 },
  ];
  return (hours: number, previous?) => {
    const made = {
      ...solved,
      method: 'orders',
      orders,
      zones: solved.zones.map((zone) => ({ ...zone, deadline: at(hours) })),
      periods: solved.periods.map((row) => ({ ...row, issued: Boolean(previous) && row.period === 1 })),
      changes: previous && { replannedAt: at(5) },
    };
    const { fields, files, notices } = draftAlerts({ scenario, network, shapes }, made, [], previous);
    return { ...made, ...fields, notices, files: Object.fromEntries(files) };
  };
}

test('under the method orders, each area has one draft a day, which names it and gives no route', async () => {
  const { alerts, orders, files } = (await byAreas())(40);
  expect(orders).toHaveLength(4);
  expect(alerts.map(({ area, sent, leaveBy, zones }) => [area, sent, leaveBy, zones.length])).toEqual([
    ['A', at(0), at(36), 30],
    ['A', at(24), at(36), 30],
    ['B', at(24), at(36), 30],
    ['A', at(40), at(40), 30],
    ['B', at(40), at(40), 30],
  ]);
  const [, english] = files['alerts/period-01-001.xml'].split('<info>');
  expect(english).toMatch(/Evacuate Zone A by Sun 11:59 PM.*<areaDesc>Zone A</s);
  expect(english).not.toMatch(/Tract|Bridge Rd/);
  const polygons = english.match(/(?<=<polygon>)[^<]+/g);
  expect(polygons.length).toBeLessThanOrEqual(10);
  expect(sumOf(polygons, (ring) => ring.split(' ').length)).toBeLessThanOrEqual(100);
});

test("an area's order is amended when its deadline comes a period sooner, and one that comes too late is reported", async () => {
  const draft = await byAreas();
  const before = draft(40);
  expect(draft(38, before).alerts.slice(0, 3)).toEqual(before.alerts.slice(0, 3));
  const earlier = draft(20, before);
  expect(earlier.alerts.slice(1)).toMatchObject([
    { type: 'Update', area: 'A', sent: at(5), leaveBy: at(12) },
    { says: 'shelter', area: 'A', sent: at(20) },
    { says: 'shelter', area: 'B', sent: at(24) },
  ]);
  expect(noticeOf(earlier, 'order-too-late')?.zones).toHaveLength(30);
  expect(draft(50, before).publicTimes[0]).toMatchObject({ leaveBy: at(36), later: { leaveBy: at(48) } });
  expect(draft(4, before).alerts.slice(1)).toMatchObject([
    { type: 'Update', says: 'shelter', area: 'A' },
    { type: 'Alert', says: 'shelter', area: 'B' },
  ]);
});

test('under the method orders, a closure off the listed routes is reported too, and the order stands as it was', async () => {
  const zones = { 'zones.csv': 'zone_id,population,carless_share,node_id,area\nT1,100,0,a,A\nT2,200,0,b,A\n' };
  const before = (await plan(zones, { method: 'orders' })).plan;
  expect(before.alerts).toMatchObject([{ type: 'Alert', area: 'A', sent: at(0), directions: [] }]);
  const longWay = { 'a.update.json': update({ fromPeriod: 1, links: [{ id: 4, closed: true }] }) };
  const after = (await plan({ ...zones, ...longWay }, { method: 'orders' }, before, 0.5)).plan;
  expect(noticeOf(after, 'closure-now')?.message).toMatch(/^Long Way closed.* 30 people .* may meet it/);
  expect([after.alerts, after.orders]).toEqual([before.alerts, before.orders]);
});
