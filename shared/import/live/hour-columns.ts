// A table of counts that has a day in each row. Its columns are told by their headings, in whatever order they stand.

import type { Field } from './fields.js';

const DAY_MINUTES = 1440;
const CLOCK = '(\\d\\d?)(?::?(\\d\\d))?(?::00)? ?(?:([ap])m?)?';
/** "hour_9", "HR10", "9", "09:00", "9 AM" and "9:00-10:00AM". */
const HEADING = new RegExp(`^(?:h(?:ou)?r?|vol(?:ume)?)?[ _]*${CLOCK}(?:[ _]*(?:-|–|to|_)[ _]*${CLOCK})?$`, 'i');

export const isHourColumn = ({ heading }: Field): boolean => HEADING.test(heading.trim());

/** After midnight. A range is told by its end, which is the half that carries AM or PM. */
function minuteOf({ heading }: Field, step: number): number {
  const parts = (HEADING.exec(heading.trim()) ?? []).slice(1);
  const isRange = parts[3] !== undefined;
  const [hour, minute = '0', half] = isRange ? parts.slice(3) : parts;
  const minutes = 60 * (half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)) + Number(minute);
  return isRange ? (Math.ceil(minutes / step) * step - step + DAY_MINUTES) % DAY_MINUTES : minutes;
}

/** The columns in order from midnight, or undefined unless they divide one whole day evenly. */
export function inOrderOfDay(fields: readonly Field[]): Field[] | undefined {
  const step = DAY_MINUTES / fields.length;
  const sorted = fields.toSorted((a, b) => minuteOf(a, step) - minuteOf(b, step));
  const runs = (columns: readonly Field[], first: number, round = Infinity): boolean =>
    step <= 60 && columns.every((field, at) => minuteOf(field, step) % round === (first + at * step) % round);
  // Hours from 1 to 24 are named by their ends.
  if (runs(sorted, 0) || runs(sorted, step)) return sorted;
  // Where AM and PM are missing or slip, the order in the file says which half of the day is meant.
  return runs(fields, 0, DAY_MINUTES / 2) && minuteOf(fields[1], step) === step ? [...fields] : undefined;
}
