import { expect, test } from 'vitest';
import { readOpenShelters } from '../../../shared/import/live/open-shelters.js';
import { at, inputOf, liveData } from '../../support/live.js';
import { START } from '../../support/town.js';

const { scenario } = await liveData();
const read = (rows: unknown, options = {}) => readOpenShelters(inputOf(rows), scenario, START, options);
const row = (SHELTER_ID: number, SHELTER_NAME: string, TOTAL_POPULATION: number, more = {}) => ({
  ...{ SHELTER_ID, SHELTER_NAME, TOTAL_POPULATION, CITY: 'Town', STATE: 'NC', SHELTER_STATUS: 'OPEN' },
  ...more,
});
const HALL = row(1, 'THE OLD TOWN HALL', 20);
const [LONGITUDE, LATITUDE] = at(30, 1100);
const school = async (rows: object[], options = {}) => {
  const [{ verdict, taken }] = (await read([HALL, ...rows], options)).shelters;
  return [verdict, taken];
};

test.each([
  ['by its name', [row(2, 'Pine Coast High School', 40)], ['reported', 40]],
  ['with its wing', [row(2, 'Pine Coast High', 40), row(3, 'Pine Coast HS Special Needs', 5)], ['reported', 45]],
  ['once, if pages overlap', [row(2, 'Pine Coast HS', 40), row(2, 'Pine Coast HS', 40)], ['reported', 40]],
  ['by a shorter name in the same town', [row(2, 'Pine High School', 40)], ['reported', 40]],
  ['not by one in another town', [row(2, 'Pine High School', 40, { CITY: 'Far' })], ['missing', undefined]],
  ['not in another state', [row(2, 'Pine Coast HS', 40, { STATE: 'TX' })], ['missing', undefined]],
  ['not among two', [row(2, 'Pine Coast HS', 40), row(3, 'Pine Coast HS', 9, { CITY: 'Far' })], ['unsure', undefined]],
  ['not by its place alone', [row(2, 'Gym', 40, { LONGITUDE, LATITUDE })], ['unsure', undefined]],
  ['as full', [row(2, 'Pine Coast HS', 0, { SHELTER_STATUS: 'FULL' })], ['reported', 400]],
  ['at capacity', [row(2, 'Pine Coast HS', 0, { SHELTER_STATUS: 'At Capacity' })], ['reported', 400]],
])('a shelter is found %s', async (_, rows, expected) => {
  expect(await school(rows)).toEqual(expected);
});

test.each([
  ['the latest head count stands', 'reported|120,2030-09-14 06:00|90,2030-09-14 11:00|180,2030-09-14 09:00', 90, ''],
  ['one that is still to come does not', 'date,time|120,9/14/2030,6 AM|90,9/14/2030,6 PM', 120, ''],
  ['nor does one with no count', 'reported|120,2030-09-14 06:00|,2030-09-14 09:00', 120, ''],
  ['with no time, the fullest stands', 'city|120,Town|180,Town|90,Town', 180, 'row 2, row 3 and row 4'],
  ['a status that is not known is named', 'status|120,Standby', 120, 'status "Standby"'],
  ['so is a second head count', 'medical_population|120,15', 120, 'medical_population "15"'],
  ['and a figure that is hard to believe', 'city|9999,Town', 9999, '9999 people'],
])('%s', async (_, table, taken, told) => {
  const text = table.split('|').map((own, at) => (at ? `Pine Coast HS,${own}` : `name,people,${own}`));
  const { update, notices } = await read(text.join('\n'));
  expect(update.shelters).toEqual([{ id: 'S1', taken }]);
  expect(notices.map(({ message }) => message)).toEqual(told ? [expect.stringContaining(told)] : []);
});

test('rows with no id that are added up are named', async () => {
  const { update, notices } = await read(
    'name,people\nPine Coast HS,40\nPine\u00a0Coast HS,40\nPine Coast HS Special Needs,5',
  );
  expect(update.shelters).toEqual([{ id: 'S1', taken: 45 }]);
  expect(notices[0].message).toContain('are added up');
});

test("the layer's id settles a doubt", async () => {
  expect(await school([row(2, 'Gym', 40)], { same: [['S1', '2']] })).toEqual(['reported', 40]);
  await expect(read([HALL], { same: [['S9', '2']] })).rejects.toThrow('"S9" is not a shelter');
});

test('a shelter that is missing, or reports nobody, stays open with its earlier figure', async () => {
  const earlier = { from: '2030-09-14T06:00', shelters: [{ id: 'S1', taken: 70 }] };
  expect(await school([], { earlier: { ...earlier, from: '2030-08-01T06:00' } })).toEqual(['missing', undefined]);
  expect(await school([row(2, 'Pine Coast HS', 0)], { earlier })).toEqual(['unreported', 70]);
  expect((await read([HALL], { earlier })).update.shelters).toEqual([...earlier.shelters, { id: 'S2', taken: 20 }]);
  await expect(read([], { earlier })).rejects.toThrow('It is empty');
  await expect(read([row(2, 'Gym', 40)], { earlier })).rejects.toThrow("none of this scenario's shelters");
});
