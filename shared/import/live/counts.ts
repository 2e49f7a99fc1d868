// Traffic counts, from a `.counts.csv` file or an agency's own export. A cell that holds no count is left out, never read as 0.

import { groupBy, range } from '../../base/arrays.js';
import { HOUR_MS, MINUTE_MS } from '../../base/clock.js';
import { InputError } from '../../base/errors.js';
import { pointOf } from '../../base/geometry/polygons.js';
import { type Notice, type NoticeCode, noticeOf } from '../../base/notice.js';
import { counted, listed } from '../../base/wording.js';
import { type Column, Table } from '../../formats/table.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import type { Input } from '../input.js';
import { ImportLog } from '../log.js';
import { type Counter, CounterMatcher } from './match-counter.js';
import { readAnswer } from './read-answer.js';
import { RoadIndex } from './road-index.js';
import { timeReader } from './times.js';

const optional = (...aliases: string[]): Column => ({ optional: true, aliases });
const amount = (...aliases: string[]): Column => ({ ...optional(...aliases), number: 'count' });

const COLUMNS = {
  link_id: optional(),
  from_node_id: optional(),
  start: { aliases: ['meas_dt', 'start_time', 'timestamp', 'date_time', 'date', 'time'] },
  minutes: amount(),
  vehicles: amount('curvol', 'volume', 'vol', 'count'),
  usual: amount('havgvol'),
  counter: optional('cosite', 'station_id', 'station', 'site', 'segment_id'),
  direction: optional('dir'),
  road: optional('roadway_name', 'road_name', 'street'),
  from_street: optional('from', 'from_st'),
  to_street: optional('to', 'to_st'),
} satisfies Record<string, Column>;

export interface Count {
  /** Milliseconds since 1970. */
  start: number;
  minutes: number;
  vehicles: number;
  usual?: number;
}

export interface CounterSeries {
  name: string;
  /** Two where it counts both directions together. None if it could not be placed. */
  arcs: number[];
  /** With arcs, what to check. Without, why not. */
  doubts: string[];
  /** In order of time. */
  counts: Count[];
}

export interface Counts {
  counters: CounterSeries[];
  notices: Notice[];
}

type CountTable = Table<keyof typeof COLUMNS>;

const HOUR_HEADING = /^(?:h(?:ou)?r?_? ?\d\d?|\d\d?(?::\d\d|(?= ?[-ap]))[\d\s:apm-]*)$/i;

/** For a table with a day in each row: its 24 hours from midnight. */
function hoursOf({ sheet }: CountTable, log: ImportLog): Table<string> {
  const names = sheet.columns.filter((name) => HOUR_HEADING.test(name.trim()));
  if (names.length !== 24 || !/^\D*(?:0|12|1(?!\d)(?![\d\s:]*[-ap]))/i.test(names[0])) {
    const message =
      'It has no column vehicles, nor one for each of the 24 hours from midnight. Name it with --layer-column vehicles=COLUMN.';
    throw new InputError({ file: sheet.file, place: 'header', message });
  }
  let hour = 0;
  const columns = sheet.columns.map((name) => (names.includes(name) ? `hour ${hour++}` : ''));
  return new Table({ ...sheet, columns }, Object.fromEntries(range(24).map((hour) => [`hour ${hour}`, amount()])), log);
}

function counterOf(table: CountTable, row: number): Counter {
  const text = (name: keyof typeof COLUMNS): string => table.text(row, name);
  return {
    link: text('link_id'),
    fromNode: text('from_node_id'),
    point: pointOf(table.sheet.geometries?.[row]),
    road: text('road'),
    between: [text('from_street'), text('to_street')],
    direction: text('direction'),
  };
}

/** The shortest gap between a counter's times, which is how long it counts for where the file does not say. */
function usualMinutes(counts: readonly Count[]): number {
  const gaps = counts.slice(1).map(({ start }, at) => (start - counts[at].start) / MINUTE_MS);
  return gaps.reduce((least, gap) => Math.min(least, gap), 60);
}

/** Refuses an answer that is empty, cut short or an error, and one with no count that can be placed. */
export async function readCounts(input: Input, { scenario, network, shapes }: ScenarioData): Promise<Counts> {
  const log = new ImportLog();
  const table = await readAnswer(input, COLUMNS, log);
  log.refuseIfAny();
  const { file, placeOf } = table.sheet;
  const hours = table.has('vehicles') ? undefined : hoursOf(table, log);
  const starts = table.rows.map((row) => table.text(row, 'start'));
  const timeOf = timeReader(file, starts, scenario.settings.timeZone, log);
  const matcher = new CounterMatcher(network, () => new RoadIndex(network, shapes.links));

  const [unread, repeated] = [new Set<number>(), new Set<number>()];
  const countsIn = (row: number): Count[] => {
    const numberIn = <Name extends string>(from: Table<Name>, name: Name): number =>
      from.isBlank(row, name) ? Number.NaN : from.looseNumber(row, name);
    const [start, usual] = [timeOf(starts[row]), numberIn(table, 'usual')];
    const minutes = table.has('minutes') ? numberIn(table, 'minutes') : 60;
    const counts = hours
      ? range(24).map((hour) => ({
          start: start + hour * HOUR_MS,
          minutes: 60,
          vehicles: numberIn(hours, `hour ${hour}`),
        }))
      : [{ start, minutes, vehicles: numberIn(table, 'vehicles'), ...(usual >= 0 && { usual }) }];
    const good = counts.filter((count) => count.start > 0 && count.minutes > 0 && count.vehicles >= 0);
    if (good.length < counts.length) unread.add(row);
    return good;
  };

  const keyOf = (row: number): string => JSON.stringify([table.text(row, 'counter'), counterOf(table, row)]);
  const counters = [...groupBy(table.rows, keyOf).values()].map((rows): CounterSeries => {
    const byStart = new Map<number, Count>();
    for (const row of rows) {
      for (const count of countsIn(row)) {
        if ((byStart.get(count.start) ?? count).vehicles !== count.vehicles) repeated.add(row);
        byStart.set(count.start, count);
      }
    }
    const counts = [...byStart.values()].sort((a, b) => a.start - b.start);
    const minutes = hours || table.has('minutes') ? undefined : usualMinutes(counts);
    const counter = counterOf(table, rows[0]);
    const name = [
      table.text(rows[0], 'counter'),
      counter.link && `link ${counter.link}`,
      counter.road,
      counter.direction,
    ];
    return {
      name: name.filter(Boolean).join(' ') || placeOf(rows[0]),
      ...matcher.match(counter),
      counts: counts.map((count) => ({ ...count, minutes: minutes ?? count.minutes })),
    };
  });

  const where = (rows: Set<number>): string => listed([...rows].map(placeOf), 3);
  const warn = (code: NoticeCode, message: string): unknown => log.notices.push(noticeOf(code, `${file}: ${message}`));
  if (unread.size > 0)
    warn('counts-unread', `A time or a count is missing or cannot be read in ${where(unread)}, and was left out.`);
  if (repeated.size > 0)
    warn(
      'counts-repeated',
      `A counter has two counts for one time in ${where(repeated)}. The later stands. If they are lanes, add them up first.`,
    );
  if (!hours && !table.has('minutes'))
    warn(
      'counts-minutes-assumed',
      `It has no column minutes, so each count is taken to start at its ${table.heading('start')} and to last until the next, or an hour.`,
    );
  const unplaced = counters.filter(({ arcs }) => arcs.length === 0);
  const reasons = listed(
    unplaced.map(({ name, doubts }) => `${name} (${doubts[0]})`),
    3,
  );
  if (!counters.some(({ arcs, counts }) => arcs.length > 0 && counts.length > 0)) {
    const cause =
      unplaced.length > 0
        ? `could be placed: ${reasons}. Give link_id, or lon, lat and direction.`
        : 'has both a time and a number that can be read.';
    throw new InputError({ file, message: `No count in it ${cause}` });
  }
  if (unplaced.length > 0)
    warn('counters-unplaced', `${counted(unplaced.length, 'counter')} could not be placed: ${reasons}.`);
  return { counters, notices: log.notices };
}
