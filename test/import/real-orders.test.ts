import { expect, test } from 'vitest';
import { readRealOrders } from '../../shared/import/real-orders.js';
import { START } from '../support/town.js';

const COUNTY = { settings: { timeZone: 'America/New_York' }, zones: [{ area: 'A', population: 1 }] };
const STORMS = [{ id: 'AL992030', name: 'Hurricane Wren', issued: START }];

test.each([
  ['the kind under another heading', 'Zone,Issued,Order|A,2030-09-14T15:00,Voluntary Evacuation', 'voluntary', ''],
  ['the kind under any heading', 'area,at,what|A,2030-09-14T15:00,Mandatory order lifted', 'lifted', ''],
  ['no kind', 'area,at|A,2030-09-14T15:00', 'mandatory', 'no kind in row 2'],
  ['a date and a time apart', 'area,date,time,kind|A,9/14/2030,3:00 PM EDT,mandatory', 'mandatory', ''],
  ["last year's order", 'area,at,kind|A,2029-10-01T10:00,mandatory|A,2030-09-14T15:00,mandatory', 'mandatory', 'row 2'],
  [
    "last week's storm",
    'storm,area,at,kind|Piper,A,2030-09-10T10:00,mandatory|Wren,A,2030-09-14T15:00,mandatory',
    'mandatory',
    'Piper',
  ],
  ['one bad row', 'area,at,kind|A,2030-09-14T15:00,mandatory|A,Friday,lifted', 'mandatory', 'row 3'],
  ['a status that is not read', 'area,at,kind,status|A,2030-09-14T15:00,mandatory,draft', 'mandatory', 'status'],
])('real orders with %s', async (_, table, kind, told) => {
  const file = { name: 'orders.csv', bytes: Buffer.from(table.replaceAll('|', '\n')) };
  const { orders, notices } = await readRealOrders(file, COUNTY, STORMS);
  expect(orders).toEqual([{ area: 'A', kind, at: '2030-09-14T15:00:00-04:00' }]);
  expect(notices.map(({ message }) => message)).toEqual(told ? [expect.stringContaining(told)] : []);
});
