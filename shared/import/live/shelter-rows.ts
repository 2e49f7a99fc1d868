// The rows of a table of shelters, as one report for each shelter that it lists.

import { groupBy, maxBy } from '../../base/arrays.js';
import { DAY_MS } from '../../base/clock.js';
import type { Point } from '../../base/geometry/plane.js';
import { pointOf } from '../../base/geometry/polygons.js';
import { counted, listed } from '../../base/wording.js';
import { columnKey } from '../../formats/sheet.js';
import { type Column, optional } from '../../formats/table.js';
import type { Input } from '../input.js';
import type { ImportLog } from '../log.js';
import { cellsLabel, type Field } from './fields.js';
import { readAnswer } from './read-answer.js';
import { timeReaders, timeStem } from './times.js';

const COLUMNS = {
  shelter_id: optional(),
  name: { aliases: ['shelter_name', 'shelter', 'facility_name', 'facility'] },
  people: { number: 'count', aliases: ['total_population', 'population', 'occupancy', 'occupants', 'head_count'] },
  status: optional('shelter_status', 'shelter_status_code', 'capacity_status', 'operational_status', 'full', 'is_full'),
  reported: optional('as_of', 'date', 'time', 'timestamp', 'date_time'),
  city: optional(),
  state: optional(),
} satisfies Record<string, Column>;

export interface ShelterRow {
  id: string;
  name: string;
  /** 0 if it is not reported. */
  people: number;
  status?: keyof typeof STATUSES;
  city: string;
  state: string;
  point?: Point;
  /** What to check, which is told only for the scenario's own shelters. */
  doubts: string[];
}

const STATUSES = {
  full: /^(?:open\W+)?(?:full|(?:at|over|full|max(?:imum)?) capacity|capacity reached|no (?:space|room|vacancy))$/i,
  closed: /^(?:closed|inactive|deactivated|demobilized)$/i,
  open: /^(?:open(?:ed)?|active|available|accepting)$/i,
};
const REPORTED = /^(?:last)?(?:report(?:ed)?|upd?|count(?:ed)?|census|asof)$/;

function statusOf({ key, text }: Field, row: number): ShelterRow['status'] {
  if (key.endsWith('full') && /^(?:y(?:es)?|true|1)$/i.test(text(row))) return 'full';
  if (key.endsWith('full') && /^(?:no?|false|0)$/i.test(text(row))) return 'open';
  const words = text(row).replace(/[\s_-]+/g, ' ');
  return (Object.keys(STATUSES) as (keyof typeof STATUSES)[]).find((name) => STATUSES[name].test(words));
}

export async function readShelterRows(
  input: Input,
  timeZone: string,
  now: number,
  log: ImportLog,
): Promise<ShelterRow[]> {
  const fields = await readAnswer(input, COLUMNS, log);
  const { table } = fields;
  const { file, geometries, placeOf } = table.sheet;
  const statuses = fields.takeAll('status');
  const reported = fields.takeAll('reported', (field) => REPORTED.test(timeStem(field)) && field.key !== 'count');
  const [timesIn] = timeReaders(file, [reported], timeZone, log);
  const isTotal = /^total/i.test(table.heading('people')) || fields.isMapped('people');
  const others = fields.take(
    ({ key, heading }) => !isTotal && /pop|people|occupan|clients/.test(key) && heading !== table.heading('people'),
  );
  // When a shelter opened, and FEMA's hours, say nothing of the places taken.
  const unread = [...fields.unread('time', 'status'), ...others].filter(
    ({ key }) => !/^hours(?:open|close)|open(?:ed)?(?:date|time)/.test(key),
  );

  const rows = table.rows.map((row) => {
    const [city, state] = (['city', 'state'] as const).map((name) => table.text(row, name).toUpperCase());
    const point = pointOf(geometries?.[row]);
    const people = table.isBlank(row, 'people') ? 0 : table.looseNumber(row, 'people');
    const said = statuses.map((field) => statusOf(field, row));
    const strange = [...statuses.filter((_, at) => !said[at]), ...unread].filter(({ text }) => text(row));
    const doubts = strange.length > 0 ? [`Its ${cellsLabel(strange, row)} was not understood.`] : [];
    const at = Math.max(-Infinity, ...timesIn(row).map((time) => time.at));
    if (Number.isNaN(at)) doubts.push(`Its ${cellsLabel(reported, row)} is no time that can be read or believed.`);
    if (at > 0 && at < now - 2 * DAY_MS) doubts.push(`Its count is ${counted((now - at) / DAY_MS, 'day')} old.`);
    const report: ShelterRow = {
      ...{ id: table.text(row, 'shelter_id'), name: table.text(row, 'name'), city, state, doubts },
      people: Number.isInteger(people) ? people : Number.NaN,
      status: (['full', 'closed', 'open'] as const).find((status) => said.includes(status)),
      point: point?.some(Boolean) ? point : undefined,
    };
    return { report, at, row };
  });
  const uncounted = rows.filter(({ report }) => Number.isNaN(report.people)).map(({ row }) => row);
  if (uncounted.length > 0) table.passOver(uncounted, 'people', 'Write a whole number of people.');

  // Pages that overlap repeat a row, and a log has a row for each head count.
  const keyOf = ({ report: { id, name, city, state, point } }: (typeof rows)[number]): string =>
    id || String([columnKey(name), city, state, point]);
  return [...groupBy(rows, keyOf).values()].map((all) => {
    const peopleOf = ({ report }: (typeof all)[number]): number => Math.max(0, report.people || 0);
    const preferring = (among: typeof all, test: (row: (typeof all)[number]) => boolean) =>
      among.some(test) ? among.filter(test) : among;
    const past = preferring(all, ({ at }) => !(at > now));
    const known = preferring(past, (row) => peopleOf(row) > 0 || (row.report.status ?? 'open') !== 'open');
    const latest = known.filter((a) => !known.some((b) => b.at > a.at && a.at > 0));
    const best = maxBy(latest, (row) => (row.report.status === 'full' ? Infinity : peopleOf(row)));
    if (latest.some((row) => peopleOf(row) !== peopleOf(best) || row.report.status !== best.report.status)) {
      const where = listed(latest.map(({ row }) => placeOf(row)));
      best.report.doubts.push(
        `It differs between ${where}, and no time says which is the latest, so the fullest is used.`,
      );
    }
    return { ...best.report, people: peopleOf(best) };
  });
}
