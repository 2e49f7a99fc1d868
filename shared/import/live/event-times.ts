// When a road event starts and ends, from every column of its layer that says so.

import { DAY_MS, HOUR_MS, localHour } from '../../base/clock.js';
import type { Findings } from '../../formats/findings.js';
import { cellsLabel, type Field, type Fields, mostOf } from './fields.js';
import { isDate, type Time, timeReaders, timeStem } from './times.js';

const QUALIFIER = '(?:planned|est(?:imated)?|expected|anticipated|scheduled|actual|closure|closed|event|work|valid)?';
const STARTS = new RegExp(`^${QUALIFIER}(?:start(?:s|ed)?|begins?|from|effective|closed?|closure)$`);
const ENDS = new RegExp(
  `^${QUALIFIER}(?:end(?:s|ed)?|to|until|thru|through|finish|expir\\w*|reopen(?:s|ed|ing)?|open(?:s|ing)|cleared)$`,
);

/** A row's start and end. `unsure` says why they cannot be gone by. */
type Span = { start?: number; end?: number; doubts: string[]; unsure?: string };

export function spanReader<Name extends string>(
  fields: Fields<Name | 'start' | 'end' | 'drawn'>,
  timeZone: string,
  now: number,
  log: Findings,
): (row: number) => Span {
  const { table } = fields;
  // "From" may hold a street, and "closed" a yes.
  const isTimed = (stems: RegExp) => (field: Field) =>
    stems.test(timeStem(field)) && (/date|time/.test(field.key) || mostOf(field, isDate));
  const [starts, ends] = [fields.takeAll('start', isTimed(STARTS)), fields.takeAll('end', isTimed(ENDS))];
  const readers = timeReaders(table.sheet.file, [starts, ends], timeZone, log);

  return (row) => {
    const said = (...columns: Field[]): string => cellsLabel(columns, row);
    const given = readers.map((read) => read(row));
    const unread = given.findIndex((times) => times.some(({ at }) => Number.isNaN(at)));
    if (unread >= 0)
      return { doubts: [], unsure: `Its ${said(...[starts, ends][unread])} is no time that can be read or believed.` };
    const doubts: string[] = [];
    const isFeed = table.text(row, 'drawn') !== '';
    const areDays = !isFeed && given.flat().length > 0 && given.flat().every(({ asDay }) => asDay);
    if (areDays)
      doubts.push('Its times are midnight UTC, as map services store a day, so they are taken as whole days.');
    const [from, until] = given.map((times) => times.map((time): Time => (areDays && time.asDay) || time));
    for (const [at, columns] of [starts, ends].entries()) {
      const times = [from, until][at];
      if (times.length === 0 && columns.some(({ text }) => text(row)))
        doubts.push(`Its ${said(...columns)} is taken to mean no date.`);
      if (times.some((a) => times.some((b) => a.at > (b.dayEnd ?? b.at))))
        doubts.push(`Its ${said(...columns)} differ, so the longer closure is taken.`);
    }
    const start = from.length > 0 ? Math.min(...from.map(({ at }) => at)) : undefined;
    const end = until.length > 0 ? Math.max(...until.map(({ at, dayEnd }) => dayEnd ?? at)) : undefined;
    if (end === undefined) return { start, doubts };
    if (start !== undefined && (start > end || (start === end && end > now - DAY_MS)))
      return { doubts, unsure: `It ends before it starts, by its ${said(...starts, ...ends)}.` };
    // A day that was exported with a time of day reads as its first moment.
    const mayBeToday = ({ at, asDay, dayEnd }: Time): boolean =>
      !dayEnd && (asDay?.dayEnd ?? (localHour(at, timeZone) === 0 && at % HOUR_MS === 0 ? at + DAY_MS : 0)) > now;
    if (end <= now && !isFeed && until.some(mayBeToday))
      return {
        doubts,
        unsure: `Its ${said(...ends)} is a midnight that has passed, but may mean the whole of that day.`,
      };
    return { start, end, doubts };
  };
}
