import { DateTime } from 'luxon';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 3_600_000;
export const DAY_MS = 86_400_000;

const MOST_REMEMBERED = 20_000;

export interface Clock {
  start: string;
  timeZone: string;
  periodHours: number;
}

/** Time zones are slow, and a plan asks about the same few hundred times again and again. */
function remembered<Time, Answer>(work: (time: Time, timeZone: string) => Answer): typeof work {
  const byZone = new Map<string, Map<Time, Answer>>();
  return (time, timeZone) => {
    const known = byZone.get(timeZone) ?? new Map<Time, Answer>();
    if (known.size === 0) byZone.set(timeZone, known);
    if (known.size > MOST_REMEMBERED) known.clear();
    if (!known.has(time)) known.set(time, work(time, timeZone));
    return known.get(time) as Answer;
  };
}

/** Reading a time is slow, and every period asks again for those of each closure. */
const instants = new Map<string, number>();
const MOST_INSTANTS = 200_000;

/** Milliseconds since 1970. A time without an offset is read in the given zone. */
export function instantOf(time: string, timeZone: string): number {
  const key = `${time} ${timeZone}`;
  const known = instants.get(key);
  if (known !== undefined) return known;
  if (instants.size >= MOST_INSTANTS) instants.clear();
  const instant = DateTime.fromISO(time, { zone: timeZone, setZone: true }).toMillis();
  instants.set(key, instant);
  return instant;
}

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
