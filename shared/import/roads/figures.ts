// Lanes, speeds and capacities that cannot be taken at their word or were not read, in a line layer or in GMNS.

import { counted, listed, whole } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { columnKey, type Sheet } from '../../formats/sheet.js';
import type { Table } from '../../formats/table.js';
import type { ImportLog } from '../log.js';
import { kphOf, laneCount } from './tags.js';

/** No lane carries more in an hour. A larger figure is for a day, or for all lanes together. */
const MOST_CAPACITY = 3000;
/** More zeros than both of these, in a column without a blank, are a shapefile's way of leaving cells empty. */
const [FEW_ROWS, FEW_SHARE] = [5, 0.05];

type RoadTable = Pick<
  Table<'name' | 'lanes' | 'capacity'>,
  'text' | 'isBlank' | 'heading' | 'sheet' | 'looseNumber' | 'optionalNumber'
>;

export const roadsIn = (table: RoadTable, rows: readonly number[]): string =>
  listed([...new Set(rows.map((row) => table.text(row, 'name') || table.sheet.placeOf(row)))], 3);

/** Those of the rows whose 0 lanes mean closed, or not yet built. */
export function closedByLanes(table: RoadTable, rows: readonly number[], log: ImportLog): Set<number> {
  const zeros = rows.filter((row) => table.looseNumber(row, 'lanes') === 0);
  if (zeros.length === 0) return new Set();
  const isFew = zeros.length <= Math.max(FEW_ROWS, FEW_SHARE * rows.length) && zeros.length <= rows.length / 2;
  const areClosed = isFew || rows.some((row) => table.isBlank(row, 'lanes'));
  const reading = areClosed
    ? 'They were left out as closed. Empty the cell of any that is open.'
    : "So many were taken as unknown, and got their class's lanes. Leave out any that is closed with --roads-where.";
  const message = `${table.sheet.file} gives 0 lanes in ${counted(zeros.length, 'row')} (${roadsIn(table, zeros)}). ${reading}`;
  log.notice('zero-lanes', message);
  return new Set(areClosed ? zeros : []);
}

const LIKE_SPEED = /speed|spe?d|mph|kph|kmh|freeflow|^ffs|veloc/;
/** Lanes for turning, parking or others than cars do not count. */
const LIKE_LANES = /^(?!.*(?:bi[kc]|cycle|bus|psv|taxi|hov|park|turn|wid|plane|both)).*(?:lane|lns?$)/;

/** Names the columns that seem to hold a figure for rows that got none. `lacking` has those rows, by the figure's name. */
export function warnOfUnreadColumns(sheet: Sheet, lacking: Record<string, readonly number[]>, log: ImportLog): void {
  for (const [name, rows] of Object.entries(lacking)) {
    const [likeness, read] = name === 'lanes' ? [LIKE_LANES, laneCount] : [LIKE_SPEED, kphOf];
    const likely = sheet.columns.filter(
      (heading, at) => likeness.test(columnKey(heading)) && rows.some((row) => read(String(sheet.rows[row][at]))),
    );
    if (likely.length > 0) {
      const message = `${sheet.file}: ${listed(likely.map(quoted))} may hold the roads' ${name}, and was not read. Without it, a road may get the wrong class and capacity. To read it, add --roads-column "${name}=${likely[0]}".`;
      log.notice('road-figures-unread', message);
    }
  }
}

/** By row, the capacities that can be vehicles an hour a lane. Where most cannot, the column is in another unit. */
export function laneCapacities(table: RoadTable, rows: readonly number[], log: ImportLog): Map<number, number> {
  const given = rows.map((row) => ({ row, value: table.optionalNumber(row, 'capacity') ?? 0 }));
  const high = given.filter(({ value }) => value > MOST_CAPACITY);
  const fitting = given.filter(({ value }) => value > 0 && value <= MOST_CAPACITY);
  const isOtherUnit = high.length > fitting.length;
  if (high.length > 0) {
    const highRows = high.map(({ row }) => row);
    const found = `${table.heading('capacity')} is more than a lane carries in an hour in ${counted(high.length, 'row')}, such as ${whole(high[0].value)} (${roadsIn(table, highRows)})`;
    const message = `${table.sheet.file}: ${found}. It may be for a day, or for all lanes, so ${isOtherUnit ? 'every road' : 'these'} got the class's figure. Give vehicles an hour a lane.`;
    log.notice('capacity-not-hourly', message);
  }
  return new Map(isOtherUnit ? [] : fitting.map(({ row, value }) => [row, value]));
}
