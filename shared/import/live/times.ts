// The one reader of dates and times in agencies' tables: ISO 8601, 9/14/2030 6:00 PM EDT, milliseconds since 1970, a
// spreadsheet's days, or a date and a time of day in columns of their own.

import { DateTime } from 'luxon';
import { DAY_MS } from '../../base/clock.js';
import type { Findings } from '../../formats/findings.js';
import { MONTHS, UTC_OFFSETS } from '../../model/storm/bulletin.js';
import { type Field, mostOf } from './fields.js';

/** In milliseconds since 1970. */
export interface Time {
  /** NaN for what cannot be read or believed. */
  at: number;
  /** For a date with no time of day, the midnight that ends it. */
  dayEnd?: number;
  /** Map services store a day as midnight UTC. For such a time, this is the same date on the county's clock. */
  asDay?: Time;
}

/** What some columns, which all speak of one moment, give in a row: usually one time, and none if they are empty. */
export type TimeReader = (row: number) => Time[];

const NUMERIC_DATE = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4}|\d\d)(?!\d)/;
const DAY_THEN_MONTH = /^(?<day>\d\d?)[ -]?(?<month>[a-z]{3})[a-z]*\.?,?[ -]?(?<year>\d{4}|\d\d(?![\d:]))/i;
const MONTH_THEN_DAY = /^(?<month>[a-z]{3})[a-z]*\.?[ -](?<day>\d\d?)(?:st|nd|rd|th)?,?[ -](?<year>\d{4})/i;
const ISO_DATE = /^(\d{4})[/.-](\d\d?)[/.-](\d\d?)(?!\d)/;
const PACKED_DATE = /^((?:18|19|20|99)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:T?(\d\d)(\d\d)(?:\d\d)?(Z?))?$/;
const CLOCK =
  /^(\d\d?)(?:[:.]?(\d\d)(?::(\d\d)(?:\.\d+)?)?)? ?(?:([AP])\.?M?\.?(?![A-Z])|hrs)? ?\(?([A-Z ]+|(?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?)?\)?$/i;
const REGIONS = { E: 'New_York', C: 'Chicago', M: 'Denver', P: 'Los_Angeles', A: 'Puerto_Rico' };
const SPREADSHEET_DAYS_TO_1970 = 25_569;
/** What databases, spreadsheets and people put where there is no date. */
const NO_DATE =
  /^(?:0|1899-12-3[01]|190[04]-1-[01]|1969-12-31|1970-1-1|(?:[01]|100|1601|1753)-[01]-[01]|(?:2099|2999|9999)-12-31|tb[ad]|unknown|indefinite(?:ly)?|ongoing|until further notice|ufn)$/i;
const BELIEVED_YEARS = [1980, 2080];
const UNREAD: Time = { at: Number.NaN };

/** Writes the rarer spellings of a date as ISO 8601 does. */
function respelt(given: string): string {
  const text = given.replace(/\s+/g, ' ').replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i, '');
  const [packed, named] = [PACKED_DATE.exec(text), DAY_THEN_MONTH.exec(text) ?? MONTH_THEN_DAY.exec(text)];
  if (packed) return text.replace(PACKED_DATE, packed[4] ? '$1-$2-$3 $4:$5$6' : '$1-$2-$3');
  const { year = '', month = '', day } = named?.groups ?? {};
  const monthNumber = MONTHS.indexOf(month.toUpperCase()) + 1;
  if (named && monthNumber) return `${year.padStart(4, '20')}-${monthNumber}-${day}${text.slice(named[0].length)}`;

  const number = Number(/^(?:\/Date\()?(-?\d+(?:[.,]\d+)?)(?:[+-]\d{4})?(?:\)\/)?$/.exec(text)?.[1].replace(',', '.'));
  const iso = (ms: number): string => DateTime.fromMillis(ms, { zone: 'UTC' }).toISO() ?? text;
  if (Math.abs(number) > 1e9) return iso(Math.abs(number) > 1e11 ? number : number * 1000);
  if (!(number > 30_000 && number < 3e6)) return text;
  return iso(Math.round((number - SPREADSHEET_DAYS_TO_1970) * 86_400) * 1000).slice(0, number % 1 ? 19 : 10);
}

/** A name that is not known is returned as it is, and makes the time invalid. */
function zoneNamed(name: string, local: string): string {
  const word = name.trim().toUpperCase();
  const region = /^(?:([ECMPA])T|(EASTERN|CENTRAL|MOUNTAIN|PACIFIC|ATLANTIC)(?: \w+)*)$/.test(word) && word[0];
  if (region) return `America/${REGIONS[region as keyof typeof REGIONS]}`;
  if (word === '' || word === 'LOCAL') return local;
  const offset = word === 'Z' ? 0 : UTC_OFFSETS[word];
  if (offset !== undefined) return `UTC${offset < 0 ? offset : ''}`;
  return word.replace(/^(?:UTC|GMT)?([+-]\d\d?):?(\d\d)?$/, (_, hours, minutes = '00') => `UTC${hours}:${minutes}`);
}

/** A cell of a column that holds only times of day, as CLOCK reads it. A number is an hour, 0930, or a share of the day. */
function clockReader(field: Field): (text: string) => string {
  const numbers = field.values().map(Number);
  const isPacked = numbers.some((number) => number > 24);
  // Hours that run from 1 to 24 are named by their ends, even where the heading does not say so.
  const first = numbers.includes(24) && !numbers.includes(0) && !field.key.includes('end') ? 1 : 0;
  return (text) => {
    const number = Number(text);
    if (Number.isNaN(number))
      return text.replace(/^(?:1899-12-3[01]|12\/3[01]\/1899)[T ]|(?<=:\d\d(?: ?[AP]M)?) ?- ?\d.*/gi, '');
    if (number % 1) return number < 1 ? new Date(Math.round(number * 1440) * 60_000).toISOString().slice(11, 16) : '?';
    return isPacked ? String(number).padStart(4, '0') : String(number - first);
  };
}

const isClock = (text: string): boolean =>
  /^(?:\d{1,4}|0?\.\d+|noon|midnight|\d\d?(?::| ?[ap]\.?m).*|.*1899.*\d:\d\d.*)$/i.test(text);

export const isDate = (text: string): boolean => ISO_DATE.test(respelt(text)) || NUMERIC_DATE.test(respelt(text));

/** A reader for each group of columns. They are read together, since any may show that the day comes before the month. */
export function timeReaders(
  file: string,
  groups: readonly (readonly Field[])[],
  timeZone: string,
  findings: Findings,
): TimeReader[] {
  const dates = groups.flat().flatMap((field) => field.values().map((text) => NUMERIC_DATE.exec(respelt(text)) ?? []));
  const pairs = dates
    .filter(([text]) => text && !/1899|9999/.test(text))
    .map(([text, a, b]) => ({ text, a: Number(a), b: Number(b) }));
  const dayFirst = pairs.filter(({ a }) => a > 12).length > pairs.filter(({ b }) => b > 12).length;
  const open = pairs.every(({ a, b }) => Math.max(a, b) <= 12) && pairs.find(({ a, b }) => a !== b);
  if (open) {
    const message = `${file}: "${open.text}" was read with the month first. If the day comes first, write the dates as 2030-09-14.`;
    findings.notice('month-first-assumed', message);
  }
  const dayOf = (date: DateTime): Time => {
    const start = date.setZone(timeZone, { keepLocalTime: true }).startOf('day');
    return { at: start.toMillis(), dayEnd: start.plus({ days: 1 }).toMillis() };
  };

  const timeIn = (text: string, zone: string): Time | undefined => {
    const written = respelt(text);
    const iso = ISO_DATE.exec(written);
    const date = iso ?? NUMERIC_DATE.exec(written);
    if (!date) return NO_DATE.test(written) ? undefined : UNREAD;
    const [a, b, c] = date.slice(1).map(Number);
    const [month, day] = iso ? [b, c] : dayFirst ? [b, a] : [a, b];
    const year = iso ? a : date[3].length > 2 ? c : 2000 + c;
    if ([`${year}-${month}-${day}`, `${year}-${day}-${month}`].some((spelling) => NO_DATE.test(spelling)))
      return undefined;
    const rest = written.slice(date[0].length).replace(/^(?:T|[, ]+(?:at |@ |- )?)/i, '');
    const clock = CLOCK.exec(rest.replace(/^(?:12(?::00)? )?noon/i, '12:00') || '0');
    if (!clock || year < BELIEVED_YEARS[0] || year > BELIEVED_YEARS[1]) return UNREAD;
    const [, hours, minute = 0, second = 0, half, name = ''] = clock;
    const hour = half && Number(hours) <= 12 ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
    const units = { year, month, day, hour, minute: Number(minute), second: Number(second) };
    const time = DateTime.fromObject(units, { zone: zoneNamed(name, zone) });
    if (rest === '') return dayOf(time);
    return { at: time.toMillis(), ...(time.offset === 0 && time.toMillis() % DAY_MS === 0 && { asDay: dayOf(time) }) };
  };

  return groups.map((fields): TimeReader => {
    const clockField = fields.length > 1 ? fields.find((field) => mostOf(field, isClock)) : undefined;
    const clockOf = clockField && clockReader(clockField);
    const zone = fields.some(({ key }) => /utc|gmt/.test(key)) ? 'UTC' : timeZone;
    const dated = fields.filter((field) => field !== clockField);
    const holdsDays = dated.map((field) => clockField && field.values().every((text) => timeIn(text, zone)?.asDay));
    return (row) => {
      const clock = clockField?.text(row) && clockOf?.(clockField.text(row));
      const times = dated.flatMap((field, at) => {
        const time = field.text(row) ? timeIn(field.text(row), zone) : undefined;
        if (!time || !clock) return time ?? [];
        const day = DateTime.fromMillis(((holdsDays[at] && time.asDay) || time).at, { zone: timeZone });
        // A whole time stands, beside a column that only repeats its hour.
        if (day.minute > 0 && String(day.hour) === clock) return time;
        return { at: (timeIn(`${day.toISODate()} ${clock}`, zone) ?? UNREAD).at };
      });
      return times.length === 0 && clock && /[1-9]/.test(clock.replace('12:00', '')) ? [UNREAD] : times;
    };
  });
}

/** What a heading says once the words for "date" and "time" are out, even cut short: "FromDate" says "from". */
export const timeStem = ({ key }: Field): string =>
  key.replace(/date|time|stamp|utc|gmt|local/g, '').replace(/(?:dt|tm|hour?|hr|day|dat?|tim?|at|on)$/, '');
