// Which rows of a shelter list stand for places that people can be sent to.

import { Plane, type Point } from '../base/geometry/plane.js';
import { listed } from '../base/wording.js';
import { columnKey } from '../formats/sheet.js';
import { type Column, optional, type Table } from '../formats/table.js';
import type { ImportLog } from './log.js';

export const STATUS_COLUMNS = {
  status: optional(
    'shelter_status',
    'shelter_status_code',
    'shelter_st',
    'facility_status',
    'open_status',
    'operational_status',
  ),
  open: optional('is_open', 'active', 'is_active', 'available'),
  closed: optional('is_closed'),
} satisfies Record<string, Column>;

type StatusTable = Pick<Table<keyof typeof STATUS_COLUMNS>, 'sheet' | 'text'>;

const CLOSED =
  /\bclosed\b|^(?:full|inactive|unavailable|decommissioned|demolished|retired|do not use|out of service|not (?:open|active|available|in use))\b/i;
/** Two geocoders put one building about this far apart. */
const SAME_SITE_METERS = 100;

export interface Listed {
  row: number;
  /** Empty where the file gives none. */
  name: string;
  label: string;
  point: Point;
  /** Its capacities as the file has them, to compare. */
  room: string;
}

function withoutClosed(all: Listed[], table: StatusTable, log: ImportLog): Listed[] {
  const isClosed = ({ row, name }: Listed): boolean =>
    CLOSED.test(table.text(row, 'status')) ||
    /[(-]\s*closed\b/i.test(name) ||
    /^(?:no?|f(?:alse)?|0|closed)$/i.test(table.text(row, 'open')) ||
    /^(?:y(?:es)?|t(?:rue)?|1|x|closed)$/i.test(table.text(row, 'closed'));
  const closed = all.filter(isClosed);
  if (closed.length === 0) return all;
  const { file } = table.sheet;
  if (closed.length === all.length) {
    // Between storms, FEMA's list calls every shelter closed.
    const message = `${file} marks every shelter as closed. Keep those that will open with --shelters-where.`;
    log.notice('shelters-closed', message);
    log.assume(`Every shelter in ${file} opens, although it marks them all as closed.`);
    return all;
  }
  const names = listed(closed.map(({ label }) => label));
  const message = `${file}: left out as closed or full: ${names}. To use them, correct the file or add --shelters-column status=open.`;
  log.notice('shelters-closed', message);
  return all.filter((own) => !isClosed(own));
}

function withoutRepeats(all: Listed[], file: string, log: ImportLog): Listed[] {
  const [kept, repeated, doubtful]: Listed[][] = [[], [], []];
  for (const own of all) {
    const plane = Plane.at(own.point[1]);
    const onSite = kept.filter(({ point }) => plane.distance(point, own.point) <= SAME_SITE_METERS);
    const hasName = ({ name }: Listed): boolean => columnKey(name) === columnKey(own.name);
    if (onSite.some((other) => hasName(other) && other.room === own.room)) {
      repeated.push(own);
      continue;
    }
    if (onSite.some((other) => hasName(other) || (own.room !== '' && other.room === own.room))) doubtful.push(own);
    kept.push(own);
  }
  const names = (some: Listed[]): string => listed([...new Set(some.map(({ label }) => label))]);
  if (repeated.length > 0) {
    const message = `${file}: listed twice with the same name, place and capacity, and counted once: ${names(repeated)}. If they are separate buildings, name them apart.`;
    log.notice('shelters-repeated', message);
  }
  if (doubtful.length > 0) {
    const message = `${file}: counted as further buildings at the same place as another row: ${names(doubtful)}. If one is a duplicate, delete it.`;
    log.notice('shelters-on-one-site', message);
  }
  return kept;
}

export function usableShelters(all: Listed[], table: StatusTable, log: ImportLog): Listed[] {
  return withoutRepeats(withoutClosed(all, table, log), table.sheet.file, log);
}
