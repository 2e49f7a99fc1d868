import { DateTime } from 'luxon';
import { remembered } from './memory.js';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 3_600_000;
export const DAY_MS = 86_400_000;

export interface Clock {
  start: string;
  timeZone: string;
  periodHours: number;
}

/** Time zones are slow, and every period of a plan asks again about the same times, such as those of each closure. */
const TIMES_KEPT = 100_000;

/** Milliseconds since 1970. A time without an offset is read in the given zone. */
export const instantOf = remembered(TIMES_KEPT, (time: string, timeZone: string) =>
  DateTime.fromISO(time, { zone: timeZone, setZone: true }).toMillis(),
);

/** The clock that was last asked about, as one is for every zone in every period. */
let last = { start: '', timeZone: '', at: Number.NaN };

/** Periods count from 1 and last real hours, even across a change of the clocks. */
export function periodStart({ start, timeZone, periodHours }: Clock, period: number): number {
  if (start !== last.start || timeZone !== last.timeZone) last = { start, timeZone, at: instantOf(start, timeZone) };
  return last.at + Math.round((period - 1) * periodHours * HOUR_MS);
}

/** The period that holds an instant. It is below 1 before the start. */
export function periodAt(clock: Clock, instant: number): number {
  // A period's start is rounded to the millisecond, and must lie in that period.
  return Math.floor((instant - periodStart(clock, 1) + 0.5) / (clock.periodHours * HOUR_MS)) + 1;
}

const local = remembered(TIMES_KEPT, (instant: number, timeZone: string) =>
  DateTime.fromMillis(instant, { zone: timeZone, locale: 'en-US' }),
);

/** "2030-09-14T06:00:00-04:00": always a numeric offset, never milliseconds. */
export const localIso = remembered(TIMES_KEPT, (instant: number, timeZone: string) =>
  local(instant, timeZone).toFormat("yyyy-MM-dd'T'HH:mm:ssZZ"),
);

/** "Sat 14 Sep 06:00". */
export const localLabel = remembered(TIMES_KEPT, (time: number | string, timeZone: string) =>
  local(typeof time === 'string' ? instantOf(time, timeZone) : time, timeZone).toFormat('ccc d LLL HH:mm'),
);

/** The start of an instant's local day, or of the day so many later. */
export const midnightOf = remembered(TIMES_KEPT, (instant: number, timeZone: string, daysLater: number) =>
  local(instant, timeZone).startOf('day').plus({ days: daysLater }).toMillis(),
);

export function localHour(instant: number, timeZone: string): number {
  return local(instant, timeZone).hour;
}
