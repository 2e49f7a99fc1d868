// The counts that each row of a table holds. A cell that holds no count is left out, never read as 0.

import { DateTime } from 'luxon';
import { MINUTE_MS } from '../../base/clock.js';
import { refuse } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { type Column, optional, optionalCount } from '../../formats/table.js';
import type { ImportLog } from '../log.js';
import type { Field, Fields } from './fields.js';
import { type Time, timeReaders, timeStem } from './times.js';

export const COUNT_COLUMNS = {
  link_id: optional(),
  from_node_id: optional(),
  to_node_id: optional(),
  start: optional('meas_dt', 'start_time', 'timestamp', 'date_time', 'date', 'time', 'hour', 'hr', 'day'),
  end: optional('end_time'),
  minutes: optionalCount('interval_minutes', 'interval_min', 'duration_minutes', 'duration_min'),
  vehicles: optionalCount('curvol', 'volume', 'vol', 'count'),
  usual: optionalCount('havgvol'),
  counter: optional('cosite', 'station_id', 'station', 'site', 'site_id', 'segment_id', 'detector', 'detector_id'),
  direction: optional('dir', 'travel_direction', 'direction_of_travel'),
  lane: optional('lane_id', 'lane_no', 'lane_number', 'vehicle_class', 'vehicle_type', 'class'),
  road: optional('roadway_name', 'road_name', 'street'),
  from_street: optional('from', 'from_st'),
  to_street: optional('to', 'to_st'),
} satisfies Record<string, Column>;

export type CountFields = Fields<keyof typeof COUNT_COLUMNS>;

export interface Count {
  /** Milliseconds since 1970. */
  start: number;
  minutes: number;
  vehicles: number;
  usual?: number;
}

export interface CountRows {
  /** A part that cannot be read is NaN. */
  countsIn(row: number): Count[];
  /** Set where the file does not say how long a count lasts: which end of it the time is. */
  untimed?: 'start' | 'end';
}

const STARTS = /^(?:count|obs|interval|period|hour)?(?:start(?:ing)?|begin(?:ning)?)?$/;
const ENDS = /^(?:count|interval|period|hour)?end(?:ing)?$/;

const DAY_MINUTES = 1440;
const CLOCK = '(\\d\\d?)(?::?(\\d\\d))?(?::00)? ?(?:([ap])m?)?';
/** "hour_9", "HR10", "9", "09:00", "9 AM" and "9:00-10:00AM". */
const HEADING = new RegExp(`^(?:h(?:ou)?r?|vol(?:ume)?)?[ _]*${CLOCK}(?:[ _]*(?:-|–|to|_)[ _]*${CLOCK})?$`, 'i');

/** A table may have a day in each row. Its columns are told by their headings, in whatever order they stand. */
const isHourColumn = ({ heading }: Field): boolean => HEADING.test(heading.trim());

/** After midnight. A range is told by its end, which is the half that carries AM or PM. */
function minuteOf({ heading }: Field, step: number): number {
  const parts = (HEADING.exec(heading.trim()) ?? []).slice(1);
  const isRange = parts[3] !== undefined;
  const [hour, minute = '0', half] = isRange ? parts.slice(3) : parts;
  const minutes = 60 * (half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)) + Number(minute);
  return isRange ? (Math.ceil(minutes / step) * step - step + DAY_MINUTES) % DAY_MINUTES : minutes;
}

/** The columns in order from midnight, or undefined unless they divide one whole day evenly. */
function inOrderOfDay(fields: readonly Field[]): Field[] | undefined {
  const step = DAY_MINUTES / fields.length;
  const sorted = fields.toSorted((a, b) => minuteOf(a, step) - minuteOf(b, step));
  const runs = (columns: readonly Field[], first: number, round = Infinity): boolean =>
    step <= 60 && columns.every((field, at) => minuteOf(field, step) % round === (first + at * step) % round);
  // Hours from 1 to 24 are named by their ends.
  if (runs(sorted, 0) || runs(sorted, step)) return sorted;
  // Where AM and PM are missing or slip, the order in the file says which half of the day is meant.
  return runs(fields, 0, DAY_MINUTES / 2) && minuteOf(fields[1], step) === step ? [...fields] : undefined;
}

export function readCountRows(fields: CountFields, timeZone: string, log: ImportLog): CountRows {
  const { table } = fields;
  const { file } = table.sheet;
  const refuseHeader = (message: string): never => refuse(file, message, 'header');
  const isTimed = (stems: RegExp) => (field: Field) =>
    stems.test(timeStem(field)) && /date|time|start|begin|end/.test(field.key);
  const [starts, ends] = [fields.takeAll('start', isTimed(STARTS)), fields.takeAll('end', isTimed(ENDS))];
  if (starts.length + ends.length === 0)
    refuseHeader(
      `It has no column start. Name it with --layer-column start=COLUMN. Its columns are ${listed(table.sheet.columns.map(quoted), 25)}.`,
    );
  const [startsIn, endsIn, datedEndsIn] = timeReaders(file, [starts, ends, [...starts, ...ends]], timeZone, log);
  /** Of a date and a whole time, the time says more. Two whole times must agree. */
  const oneOf = (times: Time[]): Time => {
    const exact = times.filter(({ dayEnd, asDay }) => !dayEnd && !asDay);
    return exact.some(({ at }) => at !== exact[0].at)
      ? { at: Number.NaN }
      : (exact[0] ?? times[0] ?? { at: Number.NaN });
  };
  const times = table.rows.map((row) => oneOf(startsIn(row)));

  if (!table.has('vehicles')) {
    const hours =
      inOrderOfDay(fields.take(isHourColumn)) ??
      refuseHeader(
        'It has no column vehicles, nor one for each of the 24 hours from midnight. Name it with --layer-column vehicles=COLUMN.',
      );
    const minutes = DAY_MINUTES / hours.length;
    return {
      countsIn(row) {
        const day = DateTime.fromMillis((times[row].asDay ?? times[row]).at, { zone: timeZone }).startOf('day');
        return hours.map((field, at) => {
          const start = day.set({ hour: Math.floor((at * minutes) / 60), minute: (at * minutes) % 60 }).toMillis();
          return { start, minutes, vehicles: field.number(row) };
        });
      },
    };
  }

  const areDays = times.every(({ at, dayEnd }) => dayEnd || Number.isNaN(at));
  const isByEnd = areDays && ends.length > 0;
  if (areDays && !isByEnd && !table.has('minutes') && times.some(({ dayEnd }) => dayEnd))
    refuseHeader(
      `Its ${starts[0].heading} has no time of day. Add a column time, or name both, as in --layer-column "start={date} {hour}".`,
    );
  if (times.length > 1 && times.every(({ asDay }) => asDay))
    table.warn(
      'counts-unread',
      `Every ${starts[0].heading} is midnight UTC, as map services store a day. If each row is a day's total, it cannot be used.`,
    );
  const lengths = table.rows.map((row) => (isByEnd ? Number.NaN : (oneOf(endsIn(row)).at - times[row].at) / MINUTE_MS));
  const untimed = table.has('minutes') || lengths.some(Boolean) ? undefined : isByEnd ? 'end' : 'start';
  return {
    untimed,
    countsIn(row) {
      const minutes = table.has('minutes') ? table.looseNumber(row, 'minutes') : untimed ? 60 : lengths[row];
      const start = isByEnd ? oneOf(datedEndsIn(row)).at - (untimed ? 0 : minutes * MINUTE_MS) : times[row].at;
      const usual = table.looseNumber(row, 'usual');
      return [{ start, minutes, vehicles: table.looseNumber(row, 'vehicles'), ...(usual >= 0 && { usual }) }];
    },
  };
}
