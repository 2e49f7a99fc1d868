import { expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../../shared/base/limits.js';
import { readClosures } from '../../../shared/import/live/closures.js';
import { at, inputOf, layerOf, line, liveData, point } from '../../support/live.js';
import { HOUR, START } from '../../support/town.js';

const data = await liveData();
const read = (content: unknown, flags = {}) => readClosures(inputOf(content, flags), data, START);
const iso = (hours: number) => new Date(START + hours * HOUR).toISOString();

/** "applied: 3<fork east1=2". A question mark means that there is something to check. */
async function verdictOf(content: unknown, flags = {}) {
  const [{ verdict, changes, reasons }] = (await read(content, flags)).events;
  const links = changes.map(
    ({ id, fromNode, lanes }) => `${id}${fromNode ? `<${fromNode}` : ''}${lanes ? `=${lanes}` : ''}`,
  );
  return verdict === 'applied' ? `${links.sort().join(' ')}${reasons.length > 0 ? '?' : ''}` : verdict;
}

const BRIDGE = line([8, -20], [8, 900]);
const BOTH_WAYS = '3<fork 3<school';
const EASTWARD = line([-1500, -505], [1500, -505]);
const MEDIAN = line([-1500, -460], [-500, -460]);

test.each([
  ['both ways, and not the roads that it overshoots', BRIDGE, { street: 'BRIDGE ROAD' }, '3<fork 3<school'],
  ['one way, however it was drawn', BRIDGE, { direction: 'Southbound' }, '3<school'],
  ['one way as drawn', BRIDGE, { direction: 'One Direction' }, '3<fork?'],
  ['a direction across the road', BRIDGE, { direction: 'EB' }, '3<fork 3<school?'],
  ['both halves of a divided road', MEDIAN, { street: 'Interstate 9' }, 'east1 west'],
  ['the half that is farther from the line', MEDIAN, { direction: 'E' }, 'east1'],
  ['the road and not its ramp', line([100, -507], [1500, -507]), { direction: 'East' }, 'east2'],
  ['the ramp and not its road', line([150, -507], [700, -507], [850, -650]), { direction: 'East' }, 'ramp'],
  ['a side street that crosses', line([-200, 600], [200, 600]), {}, 'unmatched'],
  ['another street alongside', line([28, 300], [28, 800]), { street: 'Mill Ln' }, 'unsure'],
  ['another name on the road itself', BRIDGE, { street: 'Mill Ln' }, '3<fork 3<school?'],
  ['a point with its name', point(-900, -470), { street: 'I-9', direction: 'eastbound', closed: 'yes' }, 'east1'],
  ['a point at a junction, with no name', point(0, 0), { closed: 'yes' }, 'unsure'],
  ['a point that does not say what it is', point(0, 600), { name: 'Bridge Rd' }, 'unsure'],
  ['prose', BRIDGE, { highway: 'Bridge Rd', affectedlanes: 'All lanes closed' }, 'unsure'],
  ['no full closure', BRIDGE, { Road: 'Bridge Rd', IsFullClosure: false }, 'idle'],
  ['a lane of the template', EASTWARD, { laneimpact: 'Two Lanes Closed', direction: 'East' }, 'east1=1 east2=1'],
  ['a lane of a road that has one', BRIDGE, { laneimpact: 'One Lane Closed' }, '3<fork=0.5 3<school=0.5?'],
  ['every lane that the network has', EASTWARD, { lanes_closed: 3, dir: 'E' }, 'east1 east2?'],
  ['every lane that the layer has', EASTWARD, { lanes_closed: 2, total_lanes: 2, dir: 'E' }, 'east1 east2'],
  ['all lanes, in the column of numbers', EASTWARD, { lanes_closed: 'All', dir: 'E' }, 'east1 east2'],
  ['reopened, in a second column', BRIDGE, { closure_type: 'Full Closure', status: 'Reopened' }, 'idle'],
  ['two columns at odds', BRIDGE, { closure_type: 'Full Closure', status: 'Open' }, 'unsure'],
  ['a status that only says that it holds', BRIDGE, { closure_type: 'Full', status: 'Active' }, BOTH_WAYS],
  ['closed, but in one lane of three', EASTWARD, { status: 'Closed', lanes_closed: 1, dir: 'E' }, 'east1 east2?'],
  ['lanes in words', BRIDGE, { status: 'Closed', lanes: 'Right lane' }, `${BOTH_WAYS}?`],
  ['the day that its record was opened', BRIDGE, { status: 'Closed', DateOpened: '2030-09-10' }, `${BOTH_WAYS}?`],
  ['a code with no name', BRIDGE, { status: 1 }, 'unsure'],
  ['an open incident', BRIDGE, { event_type: 'Flooding', status: 'Open' }, 'unsure'],
  ['not passable', BRIDGE, { passable: 'No' }, BOTH_WAYS],
  ['a heading that a shapefile cut', BRIDGE, { laneimpact: 'Road Closed', activeinci: 'No' }, 'idle'],
  [
    'no full closure, but lanes closed in prose',
    BRIDGE,
    { IsFullClosure: false, LanesAffected: '1 lane blocked' },
    'unsure',
  ],
  ['dates under other names', BRIDGE, { FromDate: '2030-06-01', ToDate: '2030-06-03' }, 'idle'],
  ['cross streets under the same names', BRIDGE, { From: 'West St', To: 'Long Way' }, BOTH_WAYS],
  ['a date and a time apart', BRIDGE, { end_date: '2030-09-14', end_time: '11:00 AM' }, 'idle'],
  [
    'an empty end, exported as 1899',
    BRIDGE,
    { starttime: '9/13/2030 6:00 AM', endtime: '12/30/1899' },
    `${BOTH_WAYS}?`,
  ],
  ['an end a century off', BRIDGE, { endtime: '9/16/1930' }, 'unsure'],
  ['an end a year before its start', BRIDGE, { starttime: '9/13/2030', endtime: '9/16/2029' }, 'unsure'],
  [
    'days at midnight UTC, through today',
    BRIDGE,
    { startdate: Date.UTC(2030, 8, 12), enddate: Date.UTC(2030, 8, 14) },
    `${BOTH_WAYS}?`,
  ],
  ['an end that may be the whole of today', BRIDGE, { endtime: '9/14/2030 12:00:00 AM' }, 'unsure'],
  ['past its end, and still active', BRIDGE, { endtime: START - HOUR, active: 'yes' }, 'unsure'],
  ['hours in a column of their own', BRIDGE, { Recurrence: 'Mon, Tue: from 10:00 PM to 4:00 AM' }, `${BOTH_WAYS}?`],
  ['a longitude without its sign', { type: 'Point', coordinates: [77.6, 33.215] }, { closed: 'yes' }, 'unsure'],
  [
    'a point with a second point',
    point(-1500, -505),
    {
      road: 'I-9',
      dir: 'E',
      closed: 'yes',
      LongitudeSecondary: at(1500, -505)[0],
      LatitudeSecondary: at(1500, -505)[1],
    },
    'east1 east2',
  ],
  ['not active', BRIDGE, { laneimpact: 'Road Closed', activeincid: 'No' }, 'idle'],
  ['ended', BRIDGE, { endtime: START - 1 }, 'idle'],
  ['ending today', BRIDGE, { endtime: '9/14/2030', direction: 'N' }, '3<fork'],
  ['an end that cannot be read', BRIDGE, { endtime: 'Tuesday' }, 'unsure'],
])('a layer: %s', async (_, geometry, properties, expected) => {
  expect(await verdictOf(layerOf([geometry, properties]))).toBe(expected);
});

const wzdx = (geometry: object, own: object, core = {}) => ({
  feed_info: { update_date: iso(0) },
  ...layerOf([
    geometry,
    {
      core_details: { event_type: 'work-zone', road_names: ['I-9'], direction: 'eastbound', ...core },
      ...{ start_date: iso(-5), end_date: iso(9), vehicle_impact: 'all-lanes-closed', ...own },
    },
  ]),
});
const lanes = (...all: string[]) => all.map((lane) => lane.split(' ')).map(([type, status]) => ({ type, status }));
const SOME = { vehicle_impact: 'some-lanes-closed' };

test.each([
  ['closed', {}, {}, 'east1 east2'],
  ['signed another way than it runs', {}, { direction: 'northbound' }, 'east1 east2'],
  ['unknown', { vehicle_impact: 'unknown' }, { description: 'all lanes closed' }, 'unsure'],
  ['with no direction', {}, { direction: 'undefined' }, 'east1 east2 west?'],
  ['cancelled', { event_status: 'cancelled' }, {}, 'idle'],
  ['a detour', { vehicle_impact: undefined }, { event_type: 'detour' }, 'idle'],
  [
    'general lanes',
    { ...SOME, lanes: lanes('shoulder open', 'general closed', 'general open') },
    {},
    'east1=1 east2=1',
  ],
  ['only a shoulder', { ...SOME, lanes: lanes('shoulder closed', 'general open') }, {}, 'idle'],
  ['some lanes', SOME, {}, 'east1=2 east2=2?'],
  ['at odds with itself', { lanes: lanes('general open') }, {}, 'unsure'],
  ['nights only, in prose', {}, { description: 'Closed nightly' }, 'east1 east2?'],
  ['far ahead', { start_date: iso(30), end_date: iso(40) }, {}, 'idle'],
])('WZDx: %s', async (_, own, core, expected) => {
  expect(await verdictOf(wzdx(EASTWARD, own, core))).toBe(expected);
});

test("two points are a WZDx event's ends, and CIFS has the latitude first", async () => {
  expect(await verdictOf(wzdx({ ...EASTWARD, type: 'MultiPoint' }, {}))).toBe('east1 east2');
  const polyline = BRIDGE.coordinates.map(([lon, lat]) => `${lat} ${lon}`).join(' ');
  const incidents = [{ type: 'ROAD_CLOSED', location: { polyline, direction: 'ONE_DIRECTION' } }];
  expect(await verdictOf({ incidents })).toBe('3<fork');
  expect(await verdictOf({ incidents: incidents.map((incident) => ({ incident })) })).toBe('3<fork');
});

test.each([
  [START + HOUR, START + 2 * HOUR],
  ['2030-09-14T17:00:00.0000000Z', '2030-09-14 14:00'],
  ['9/14/2030 1:00 PM', '9/14/30 2:00:00 PM'],
  ['14 Sep 2030 13:00', 'September 14, 2030 2:00 PM'],
  ['14/09/2030 13:00:00', '14/09/2030 14:00:00'],
  [47740 + 13 / 24, '2030-09-14T13:00-0500'],
  ['9/14/2030 1:00 PM EDT', '9/14/2030 1 p.m. CT'],
  ['Sat, 14 Sep 2030 17:00:00 GMT', 'Sept. 14th, 2030 at 2pm'],
  [203009141300, '14-SEP-30 1400'],
])('an event keeps its own start %s and end %s', async (from, to) => {
  const layer = layerOf([BRIDGE, { from, to, direction: 'N' }]);
  expect((await read(layer, { columns: ['start=from', 'end=to'] })).update.links).toEqual([
    { id: '3', fromNode: 'fork', closed: true, from: '2030-09-14T13:00:00-04:00', until: '2030-09-14T14:00:00-04:00' },
  ]);
});

test("Esri's codes are read by their names", async () => {
  const codedValues = [
    { name: 'Closed', code: 0 },
    { name: 'Open', code: 1 },
  ];
  const features = [0, 1].map((status) => ({ attributes: { status }, geometry: { paths: [BRIDGE.coordinates] } }));
  const { events } = await read({ fields: [{ name: 'status', domain: { codedValues } }], features });
  expect(events.map(({ verdict }) => verdict)).toEqual(['applied', 'idle']);
  expect(events[0].reasons).toEqual(['The same event is open in feature 2.']);
});

test('a mistyped row is named, and the others are applied', async () => {
  const good = `Bridge Rd,closed,both,${at(0, 600)}`;
  const { update, notices } = await read(
    `road,impact,direction,lon,lat\n${good}\n${good}\nFar,closed,both,-7760,33\nFar,closed,both,west,33\nFar, Rd,closed,both,-77,33`,
  );
  expect(update.links.map(({ id }) => id)).toEqual(['3', '3']);
  const told = notices.filter(({ code }) => code === 'rows-unused').map(({ message }) => message.match(/row \d/g));
  expect(told.flat().sort()).toEqual(['row 4', 'row 5', 'row 6']);
});

test('a feature with a damaged line is unsure, and refuses nothing', async () => {
  const { events } = await read(layerOf([{ type: 'LineString', coordinates: [[null, 33]] }, {}], [BRIDGE, {}]));
  expect(events.map(({ verdict }) => verdict)).toEqual(['unsure', 'applied']);
});

test('closures of one road at times that overlap become one', async () => {
  const during = (from: number, to: number): [object, object] => [BRIDGE, { dir: 'N', start: iso(from), end: iso(to) }];
  const { links } = (await read(layerOf(during(3, 3.5), during(0.5, 1.5), during(1, 2)))).update;
  expect(links.map(({ from, until }) => [from.slice(11, 16), until.slice(11, 16)])).toEqual([
    ['12:30', '14:00'],
    ['15:00', '15:30'],
  ]);
});

test('an update that a plan would refuse as too large is not written', async () => {
  const { updateBytes } = LIMITS;
  LIMITS.updateBytes = 200;
  onTestFinished(() => void Object.assign(LIMITS, { updateBytes }));
  await expect(read(layerOf([BRIDGE, {}]))).rejects.toThrow('more than a plan reads');
});

test('where events overlap, the fewest lanes hold', async () => {
  const layer = layerOf([MEDIAN, { lanes_open: 1, direction: 'W' }], [MEDIAN, { lanes_open: 2, direction: 'W' }]);
  expect((await read(layer)).update.links.at(-1).lanes).toBe(1);
});

test("Esri's layers in a wrapper are chosen by name", async () => {
  const paths = [[at(8, 100), at(8, 900)]];
  const wrapper = { Closures: [{ geometry: { paths }, attributes: {} }], Detours: [{ attributes: {} }] };
  await expect(read(wrapper)).rejects.toThrow('live#Closures');
  expect(await verdictOf(wrapper, { layer: 'Closures' })).toBe('3<fork 3<school');
});

test.each([
  ['', 'It is empty'],
  [[], 'It is empty'],
  [{ feed_info: {}, features: [] }, 'It is empty'],
  [{ error: { code: 400, message: 'Invalid query' } }, 'Invalid query'],
  [{ Message: 'Invalid key' }, 'Invalid key'],
  ['<html>Down</html>', 'a web page'],
  [{ ...wzdx(EASTWARD, {}), exceededTransferLimit: true }, 'cut this layer short'],
  [JSON.stringify(wzdx(EASTWARD, {})).slice(0, -9), 'JSON'],
  [layerOf([point(90_000, 0), {}]), 'None of its events lies in this region'],
  ['street,closed\nBridge Rd,yes\n', 'No row has a line or a point'],
])('%j is refused', async (content, cause) => {
  await expect(read(content)).rejects.toThrow(cause);
});
