// Traffic counts, from a `.counts.csv` file or an agency's own export, as a series for each counter.

import { groupBy, maxBy, sumOf } from '../../base/arrays.js';
import { localIso, MINUTE_MS } from '../../base/clock.js';
import { refuse } from '../../base/errors.js';
import { pointOf } from '../../base/geometry/polygons.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { counted, listed } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { writeCsv } from '../../formats/write-csv.js';
import { linkOf, tailOf } from '../../model/network/network.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import type { Input } from '../input.js';
import { ImportLog } from '../log.js';
import { COUNT_COLUMNS, type Count, type CountFields, readCountRows } from './count-rows.js';
import { type Counter, CounterMatcher } from './match-counter.js';
import { readAnswer } from './read-answer.js';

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

/** A lane or a class of vehicle that stands for all of them. */
const ALL_PARTS = /^(?:all|total|sum|combined)\b/i;
const FAULTY = /^(?:invalid|bad|error|fail(?:ed|ure)?|fault[y]?|offline|down|missing|no data|rejected)$/i;

function counterOf({ table }: CountFields, row: number): Counter {
  const text = (name: keyof typeof COUNT_COLUMNS): string => table.text(row, name);
  return {
    link: text('link_id'),
    fromNode: text('from_node_id'),
    toNode: text('to_node_id'),
    point: pointOf(table.sheet.geometries?.[row]),
    road: text('road'),
    between: [text('from_street'), text('to_street')],
    direction: text('direction').toUpperCase().replaceAll('.', ''),
  };
}

/** Each count lasts for the shortest gap between a counter's times, or an hour. `time` is the end of it that they give. */
function timed(counts: readonly Count[], time: 'start' | 'end'): Count[] {
  const gaps = counts.slice(1).map(({ start }, at) => (start - counts[at].start) / MINUTE_MS);
  const minutes = gaps.reduce((least, gap) => Math.min(least, gap), 60);
  const earlier = time === 'end' ? minutes * MINUTE_MS : 0;
  return counts.map((count) => ({ ...count, minutes, start: count.start - earlier }));
}

function added(parts: readonly Count[]): Count {
  const [{ start, minutes }, usual] = [parts[0], sumOf(parts, (part) => part.usual ?? Number.NaN)];
  return { start, minutes, vehicles: sumOf(parts, ({ vehicles }) => vehicles), ...(usual >= 0 && { usual }) };
}

/** One series for each road. Counters that share a road may be its lanes or stand in a row, so only the busiest is sure. */
export function byRoad(counters: readonly CounterSeries[]): Counts {
  const notices: Notice[] = [];
  const placed = counters.filter(({ arcs }) => arcs.length > 0);
  const roads = [...groupBy(placed, ({ arcs }) => String(arcs)).values()].map((sharing) => {
    const all = sharing.flatMap(({ counts }) => counts);
    const times = [...groupBy(all, ({ start }) => start).values()];
    if (times.some((counts) => counts.some(({ vehicles }) => vehicles !== counts[0].vehicles))) {
      const message = `The counters ${listed(sharing.map(({ name }) => name))} share one road, so only the highest count for each time is used. If they are its lanes, give a column lane, and they are added up.`;
      notices.push(noticeOf('counters-share-road', message));
    }
    const counts = times.map((atOnce) => maxBy(atOnce, ({ vehicles, minutes }) => vehicles / minutes));
    return { ...sharing[0], counts: counts.sort((a, b) => a.start - b.start) };
  });
  return { counters: roads, notices };
}

/** Refuses an answer that is empty, cut short or an error, and one with no count that can be placed. */
export async function readCounts(input: Input, { scenario, network, shapes }: ScenarioData): Promise<Counts> {
  const log = new ImportLog();
  const fields = await readAnswer(input, COUNT_COLUMNS, log);
  const { table } = fields;
  const { file, placeOf } = table.sheet;
  const { countsIn, untimed } = readCountRows(fields, scenario.settings.timeZone, log);
  const parts = fields.takeAll('lane');
  const partOf = (row: number): string => parts.map(({ text }) => text(row)).join(' ');
  const statuses = fields.unread('status');
  const matcher = new CounterMatcher(network, shapes.links);

  const [unread, repeated] = [new Set<number>(), new Map<number, number>()];
  /** One counter's counts, with its lanes added up. A time for which a lane is missing has no count. */
  const seriesOf = (rows: readonly number[]): Count[] => {
    const totals = rows.filter((row) => ALL_PARTS.test(partOf(row)));
    const lanes = [...groupBy(totals.length > 0 ? totals : rows, partOf).values()].map((ofLane) => {
      const byStart = new Map<number, { count: Count; row: number }>();
      for (const row of ofLane) {
        const isFaulty = statuses.some(({ text }) => FAULTY.test(text(row)));
        for (const count of countsIn(row)) {
          const before = byStart.get(count.start);
          if (isFaulty || !(count.start > 0 && count.minutes > 0 && count.vehicles >= 0)) unread.add(row);
          else byStart.set(count.start, { count, row });
          if (before && before.count.vehicles !== byStart.get(count.start)?.count.vehicles)
            repeated.set(row, before.row);
        }
      }
      return [...byStart.values()];
    });
    const times = [...groupBy(lanes.flat(), ({ count }) => count.start).values()];
    const whole = times.reduce((most, { length }) => Math.max(most, length), 0);
    for (const atOnce of times) if (atOnce.length < whole) unread.add(atOnce[0].row);
    const counts = times
      .filter(({ length }) => length === whole)
      .map((atOnce) => added(atOnce.map(({ count }) => count)));
    return counts.sort((a, b) => a.start - b.start);
  };

  // Where each lane has a detector with an id of its own, the ids do not tell counters apart.
  const byId = [...groupBy(table.rows, (row) => table.text(row, 'counter')).values()];
  const idsAreLanes = parts.length > 0 && byId.every((rows) => new Set(rows.map(partOf)).size === 1);
  const keyOf = (row: number): string =>
    JSON.stringify([idsAreLanes || table.text(row, 'counter'), counterOf(fields, row)]);
  const counters = [...groupBy(table.rows, keyOf).values()].map((rows): CounterSeries => {
    const [counter, counts] = [counterOf(fields, rows[0]), seriesOf(rows)];
    const { link, road, direction } = counter;
    const words = [table.text(rows[0], 'counter'), link && `link ${link}`, road, direction];
    const name = words.filter(Boolean).join(' ') || placeOf(rows[0]);
    return { name, ...matcher.match(counter), counts: untimed ? timed(counts, untimed) : counts };
  });

  const where = (rows: Iterable<number>): string => listed([...rows].map(placeOf), 3);
  if (unread.size > 0)
    table.warn(
      'counts-unread',
      `A time, a count or a lane is missing, marked as faulty or cannot be read in ${where(unread)}, and was left out.`,
    );
  for (const [row, earlier] of [...repeated].slice(0, 1)) {
    const apart = listed(fields.apart(row, earlier).map(({ heading }) => heading));
    const message = `A counter has two counts for one time in ${where(repeated.keys())}. The later stands. The first pair differs in ${apart || 'its counts'}. If a column tells them apart, name it with --layer-column as lane or direction.`;
    table.warn('counts-repeated', message);
  }
  const overlapping = counters.filter(({ counts }) =>
    counts.some(({ start, minutes }, at) => start + minutes * MINUTE_MS > counts[at + 1]?.start),
  );
  if (overlapping.length > 0) {
    const names = overlapping.map(({ name }) => name);
    const message = `The counts of ${listed(names, 3)} overlap in time. Check that the column minutes does not hold seconds.`;
    table.warn('counts-repeated', message);
  }
  if (untimed)
    table.warn(
      'counts-minutes-assumed',
      `It has no column minutes, so each count is taken to ${untimed} at its time, and to last as long as the gap between two counts, or an hour.`,
    );
  fields.tell(
    fields.unread('time', 'status', 'direction', 'lane'),
    'Check the counts. To have a column read, name it with --layer-column.',
  );
  const unplaced = counters.filter(({ arcs }) => arcs.length === 0);
  const faults = unplaced.map(({ name, doubts }) => `${name} (${doubts[0]})`);
  const reasons = listed(faults, 3);
  if (!counters.some(({ arcs, counts }) => arcs.length > 0 && counts.length > 0)) {
    const cause =
      unplaced.length > 0
        ? `could be placed: ${reasons}. Give link_id, or lon, lat and direction.`
        : `has both a time and a number that can be read. Its first row is ${table.sheet.rows[0].slice(0, 12).map(quoted).join(', ')}.`;
    refuse(file, `No count in it ${cause}`);
  }
  if (unplaced.length > 0)
    table.warn('counters-unplaced', `${counted(unplaced.length, 'counter')} could not be placed: ${reasons}.`);
  return { counters, notices: [...log.notices, ...byRoad(counters).notices] };
}

const CSV_COLUMNS = ['link_id', 'from_node_id', 'start', 'minutes', 'vehicles', 'usual', 'counter'] as const;

export type CountRow = Record<(typeof CSV_COLUMNS)[number], string | number | null> & { start: string };

/** The rows of a `.counts.csv` file, for the counters that were placed. */
export function countRows({ counters }: Counts, { scenario, network }: ScenarioData): CountRow[] {
  return counters
    .filter(({ arcs }) => arcs.length > 0)
    .flatMap(({ name, arcs: [arc, back], counts }) =>
      counts.map(({ start, minutes, vehicles, usual = null }) => ({
        link_id: network.links.id[linkOf(arc)],
        from_node_id: back === undefined ? network.nodes.id[tailOf(network, arc)] : null,
        start: localIso(start, scenario.settings.timeZone),
        minutes,
        vehicles,
        usual,
        counter: name,
      })),
    );
}

export function countsCsv(rows: readonly CountRow[]): string {
  return writeCsv([[...CSV_COLUMNS], ...rows.map((row) => CSV_COLUMNS.map((name) => row[name]))]);
}
