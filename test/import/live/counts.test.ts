import { expect, test } from 'vitest';
import { localLabel } from '../../../shared/base/clock.js';
import { byRoad, readCounts } from '../../../shared/import/live/counts.js';
import { at, inputOf, liveData } from '../../support/live.js';
import { HOUR, START } from '../../support/town.js';

const data = await liveData();
const read = (content: unknown) => readCounts(inputOf(content), data);
const arcOf = (id: string, back = 0) => 2 * data.network.links.id.indexOf(id) + back;

test('counts by link: a blank is no zero, and an unknown link is told', async () => {
  const { counters, notices } = await read(`link_id,from_node_id,start,minutes,vehicles,usual
3,school,2030-09-14T13:00,60,0,
3,school,2030-09-14T12:00,60,50,20
3,school,2030-09-14T14:00,60,,20
3,school,2030-09-14T15:00,60,-1,20
4,,2030-09-14T12:00,15,7,
99,,2030-09-14T12:00,15,7,`);
  expect(counters.map(({ arcs }) => arcs)).toEqual([[arcOf('3', 1)], [arcOf('4'), arcOf('4', 1)], []]);
  expect(counters[0].counts).toEqual([
    { start: START, minutes: 60, vehicles: 50, usual: 20 },
    { start: START + HOUR, minutes: 60, vehicles: 0 },
  ]);
  expect(notices.map(({ code }) => code)).toEqual(['counts-unread', 'counters-unplaced']);
});

test('counts by point and direction', async () => {
  const [LNGITUDE, LATITUDE] = at(-900, -490);
  const rows = ['E', 'W', 'N', ''].flatMap((DIRECTION) =>
    [0, 0.25].map((hours) => ({
      COSITE: 7,
      DIRECTION,
      MEAS_DT: START + hours * HOUR,
      CURVOL: 90,
      HAVGVOL: 30,
      LNGITUDE,
      LATITUDE,
    })),
  );
  const { counters } = await read(rows);
  expect(counters.map(({ arcs }) => arcs)).toEqual([[arcOf('east1')], [arcOf('west')], [], []]);
  expect(counters[0].counts[1]).toEqual({ start: START + HOUR / 4, minutes: 15, vehicles: 90, usual: 30 });
});

test('counts by cross streets, with a day in each row', async () => {
  const hours = [...Array(24).keys()];
  const header = hours.map((hour) => `${hour % 12 || 12}:00-${(hour % 12) + 1}:00${hour < 11 ? 'AM' : 'PM'}`);
  const { counters } = await read(`Roadway Name,From,To,Direction,Date,${header}
BRIDGE ROAD,West Street,LONG WAY,SB,9/14/2030,${hours}`);
  expect(counters[0].arcs).toEqual([arcOf('3', 1)]);
  expect(counters[0].counts[13]).toEqual({ start: START + HOUR, minutes: 60, vehicles: 13 });
});

/** "12:00 60 50" for each count on the first counter's road, and the notices' codes. */
async function countsOf(content: unknown) {
  const { counters, notices } = await read(content);
  const [{ counts }] = byRoad(counters).counters;
  const shown = counts.map(
    ({ start, minutes, vehicles }) => `${localLabel(start, 'America/New_York').slice(4)} ${minutes} ${vehicles}`,
  );
  return [...shown, ...notices.map(({ code }) => code)];
}

const NOON = '2030-09-14T12:00';

test.each([
  ['a direction picks one way of a link', `direction,start,minutes,vehicles|NB,${NOON},60,50|SB,${NOON},60,7`, []],
  ['so does the node that it leads to', `to_node_id,start,minutes,vehicles|school,${NOON},60,50|fork,${NOON},60,7`, []],
  ['lanes are added up', `lane,start,minutes,vehicles|1,${NOON},60,30|2,${NOON},60,20`, []],
  [
    'so are lanes with ids of their own',
    `counter,lane,start,minutes,vehicles|K1,1,${NOON},60,30|K2,2,${NOON},60,20`,
    [],
  ],
  ['a total is not added to its lanes', `lane,start,minutes,vehicles|1,${NOON},60,30|All,${NOON},60,50`, []],
  [
    'a time that lacks a lane has no count',
    `lane,start,minutes,vehicles|1,${NOON},60,30|2,${NOON},60,20|1,2030-09-14T13:00,60,9`,
    ['counts-unread'],
  ],
  [
    'of two counters on a road, the busier stands',
    `counter,start,minutes,vehicles|K1,${NOON},60,50|K2,${NOON},60,20`,
    ['counters-share-road'],
  ],
  ['a date and a time stand apart', 'date,time,minutes,volume|9/14/2030,12:00 PM,60,50', []],
  ['an hour is a number', 'date,hour,minutes,volume|20300914,12,60,50', []],
  ['an end gives the length', `start,end,volume|${NOON},2030-09-14T13:00,50`, []],
  ['an end alone gives the start', 'period_ending,minutes,volume|2030-09-14T13:00,60,50', []],
  ['a heading names UTC', 'time_utc,minutes,volume|2030-09-14 16:00,60,50', []],
  [
    'a faulty count is left out',
    `start,minutes,vehicles,qc|${NOON},60,50,|2030-09-14T13:00,60,2,invalid`,
    ['counts-unread', 'columns-unread'],
  ],
])('%s', async (_, table, codes) => {
  const text = table.split('|').map((row, at) => `${at ? '3' : 'link_id'},${row}`);
  expect(await countsOf(text.join('\n'))).toEqual(['14 Sep 12:00 60 50', ...codes]);
});

test.each([
  ['numbers', (hour: number) => `${hour}`, '2030-09-14'],
  ['names that were sorted as text', (hour: number) => `hour_${hour}`, '2030-09-14'],
  ['hours from 1, on a day at midnight UTC', (hour: number) => `HR${hour + 1}`, Date.UTC(2030, 8, 14)],
  ['AM and PM', (hour: number) => `${hour % 12 || 12} ${hour < 12 ? 'AM' : 'PM'}`, '9/14/2030'],
])('the hours of a day are told by their headings: %s', async (_, heading, date) => {
  const hours = [...Array(24).keys()].sort((a, b) => (heading(a) < heading(b) ? -1 : 1));
  const counts = await countsOf(`link_id,date,${hours.map(heading)}\n3,${date},${hours}`);
  expect(counts).toEqual([...Array(24).keys()].map((hour) => `14 Sep ${String(hour).padStart(2, '0')}:00 60 ${hour}`));
});

test.each([
  ['link_id,date,vehicles\n3,2030-09-14,500', 'no time of day'],
  ['link_id,start,minutes,vehicles\n', 'empty'],
  ['link_id,start,minutes,cars\n3,2030-09-14T12:00,60,5', 'no column vehicles'],
  ['link_id,start,minutes,vehicles\n99,2030-09-14T12:00,60,5', 'no link "99"'],
  ['link_id,start,minutes,vehicles\n3,noon,60,5', 'a time and a number'],
])('%j is refused', async (text, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
});
