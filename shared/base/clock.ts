import { DateTime } from 'luxon';
import { Memory } from './memory.js';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 3_600_000;
export const DAY_MS = 86_400_000;

export interface Clock {
  start: string;
  timeZone: string;
  periodHours: number;
}

/** Time zones are slow, and every period of a plan asks again about the same times, such as those of each closure. */
function remembered<Time, Answer>(work: (time: Time, timeZone: string) => Answer): typeof work {
  const memory = new Memory<Answer>(100_000);
  return (time, timeZone) => memory.of(`${time} ${timeZone}`, () => work(time, timeZone));
}

/** Milliseconds since 1970. A time without an offset is read in the given zone. */
export const instantOf = remembered((time: string, timeZone) =>
  DateTime.fromISO(time, { zone: timeZone, setZone: true }).toMillis(),
);

/** Periods count from 1 and last real hours, even across a change of the clocks. */
export function periodStart({ start, timeZone, periodHours }: Clock, period: number): number {
  return instantOf(start, timeZone) + Math.round((period - 1) * periodHours * HOUR_MS);
}

/** The period that holds an instant. It is below 1 before the start. */
export function periodAt(clock: Clock, instant: number): number {
  // A period's start is rounded to the millisecond, and must lie in that period.
  return Math.floor((instant - periodStart(clock, 1) + 0.5) / (clock.periodHours * HOUR_MS)) + 1;
}

const local = remembered((instant: number, timeZone) =>
  DateTime.fromMillis(instant, { zone: timeZone, locale: 'en-US' }),
);

/** "2030-09-14T06:00:00-04:00": always a numeric offset, never milliseconds. */
export const localIso = remembered((instant: number, timeZone) =>
  local(instant, timeZone).toFormat("yyyy-MM-dd'T'HH:mm:ssZZ"),
);

/** "Sat 14 Sep 06:00". */
export function localLabel(time: number | string, timeZone: string): string {
  return local(typeof time === 'string' ? instantOf(time, timeZone) : time, timeZone).toFormat('ccc d LLL HH:mm');
}

export function localHour(instant: number, timeZone: string): number {
  return local(instant, timeZone).hour;
}
