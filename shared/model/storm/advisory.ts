// The National Hurricane Center's forecast/advisory (TCM), which gives the track and the winds' reach.

import { DAY_MS } from '../../base/clock.js';
import { InputError } from '../../base/errors.js';
import { remembered } from '../../base/memory.js';
import { quoted } from '../../formats/findings.js';
import type { Bulletin } from './bulletin.js';
import {
  chooseStorm,
  MONTHS,
  newest,
  rankOf,
  STORM_ID,
  TEXTS_KEPT,
  tidyLines,
  titled,
  withoutMarkup,
} from './bulletin.js';

export interface TrackPoint {
  time: number;
  lon: number;
  lat: number;
  /** The highest sustained wind. Absent from a run that release 1 began. */
  knots?: number;
  /** The reach of 34-knot winds in nautical miles: NE, SE, SW, NW. Null where the forecast does not say. */
  radii: number[] | null;
}

export interface Advisory extends Bulletin {
  track: TrackPoint[];
}

export const GALE_KNOTS = 34;

const HEADING = /^(.{0,60}?) ?(?:SPECIAL )?FORECAST\/ADVISORY NUMBER (\d+[A-Z]?)(.*)$/;
/** Lines are at most 69 characters long, so a long name pushes the heading's end on to the next. */
const WRAPPED_HEADING = /(FORECAST\/ADVISORY)\s+(NUMBER)\s+(\d+[A-Z]?)(?:\s*(\.\.\.)\s*(?=CORRECT))?/g;
const ISSUED = /^(\d\d)(\d\d) ?(?:UTC|Z) [A-Z]{3} ([A-Z]{3}) (\d\d?) (\d{4})/;
const POSITION = '(?<lat>\\d*\\.\\d)(?<ns>[NS]) ?(?<lon>\\d*\\.\\d)(?<ew>[EW])';
const TIME = '(?<day>\\d\\d)/(?<hour>\\d\\d)(?<minute>\\d\\d)Z';
const CENTER = new RegExp(`CENTER (?:RE)?LOCATED [A-Z .]{0,40}?${POSITION} AT ${TIME}`);
const FORECAST = new RegExp(`^(?:FORECAST|OUTLOOK) VALID ${TIME} ${POSITION}`);
const NO_MORE_STORM = new RegExp(`^(?:FORECAST|OUTLOOK) VALID ${TIME} ?\\.\\.\\. ?[A-Z]`);
const ENDED = /DISSIPAT|ABSORB|MERG/;
const NEXT = new RegExp(`^NEXT ADVISORY AT ${TIME}`);
const WIND = /^MAX (?:SUSTAINED )?WINDS? (\d+) KT/;
const RADII = /^34 KT\.+ ?(\d+)NE ?(\d+)SE ?(\d+)SW ?(\d+)NW/;

const NEEDED = 'The Forecast/Advisory (TCM) is needed, because only it gives the forecast wind radii.';
const ONLY_PUBLIC = `This is a Public Advisory (TCP), which gives the surge: stormcall surge reads it. ${NEEDED} It is on the storm's page at hurricanes.gov, and the RSS feed holds both.`;

/** Its lines, and where each forecast/advisory starts among them. */
const findProducts = remembered(TEXTS_KEPT, (text: string) => {
  const lines = tidyLines(withoutMarkup(text).toUpperCase().replace(WRAPPED_HEADING, '$1 $2 $3$4'));
  const starts = lines.flatMap((line, at) => {
    const id = HEADING.test(line) && STORM_ID.exec(lines.slice(at + 1, at + 7).join(' '))?.[0];
    return id ? [{ at, id }] : [];
  });
  return { lines, starts };
});

export const holdsForecast = (text: string): boolean => findProducts(text).starts.length > 0;

/** Forecast times give only the day of the month, so take the month that puts it nearest to the issue. */
function timeNear(issued: number, { day, hour, minute }: Record<string, string>): number {
  const date = new Date(issued);
  const inMonth = (shift: number): number =>
    Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + shift, Number(day), Number(hour), Number(minute));
  return [0, 1, -1].map(inMonth).find((time) => Math.abs(time - issued) < 10 * DAY_MS) ?? Number.NaN;
}

function readTrack(lines: readonly string[], issued: number, refuse: (message: string) => never): TrackPoint[] {
  const points: (TrackPoint & { line: string })[] = [];
  for (const line of lines) {
    const last = points.at(-1);
    const found = (last ? FORECAST : CENTER).exec(line)?.groups;
    if (found) {
      const lat = Number(found.lat) * (found.ns === 'S' ? -1 : 1);
      const lon = Number(found.lon) * (found.ew === 'W' ? -1 : 1);
      const time = timeNear(issued, found);
      if (!(time > (last?.time ?? 0)) || Math.abs(lat) > 90 || Math.abs(lon) > 180)
        refuse(`The line ${quoted(line)} has an impossible time or place.`);
      points.push({ time, lat, lon, knots: last && ENDED.test(line) ? 0 : undefined, radii: null, line });
    } else if (last && /^(?:FORECAST|OUTLOOK) VALID/.test(line) && !NO_MORE_STORM.test(line)) {
      refuse(`The line ${quoted(line)} cannot be read.`);
    } else if (last && WIND.test(line)) {
      last.knots = Number(WIND.exec(line)?.[1]);
    } else if (last && line.startsWith('34 KT')) {
      last.radii =
        RADII.exec(line)?.slice(1).map(Number) ?? refuse(`The wind radii in ${quoted(line)} cannot be read.`);
    }
  }
  if (points.length === 0) refuse('It does not say where the centre is.');
  return points.map(({ time, lon, lat, radii, knots, line }) => {
    if (knots === undefined) refuse(`No wind is given after ${quoted(line)}.`);
    return { time, lon, lat, knots, radii: radii ?? (knots < GALE_KNOTS ? [0, 0, 0, 0] : null) };
  });
}

function readNext(lines: readonly string[], issued: number): Advisory['next'] {
  const found = lines.map((line) => NEXT.exec(line)?.groups).find(Boolean);
  if (found && timeNear(issued, found) > issued) return timeNear(issued, found);
  return lines.some((line) => line.startsWith('THIS IS THE LAST')) ? null : undefined;
}

function readProduct(file: string, lines: readonly string[]): Advisory {
  const refuse = (message: string): never => {
    throw new InputError({ file, place: lines[0], message: `${message} Download the advisory again, whole.` });
  };
  const [, kindAndName, number, rest] = HEADING.exec(lines[0]) as RegExpExecArray;
  const top = lines.filter(Boolean).slice(0, 8);
  const id = STORM_ID.exec(top.join(' '))?.[0] ?? refuse('Its storm id is missing.');
  const [, hour, minute, month, day, year] =
    top.map((line) => ISSUED.exec(line)).find(Boolean) ?? refuse('Its time of issue is missing.');
  if (!MONTHS.includes(month)) refuse(`${quoted(month)} is not a month.`);
  // A download that was cut short would otherwise read as a storm that never arrives.
  if (!lines.some((line) => /^(?:\$\$|NEXT ADVISORY|THIS IS THE LAST)/.test(line))) refuse('Its end is missing.');

  const issued = Date.UTC(Number(year), MONTHS.indexOf(month), Number(day), Number(hour), Number(minute));
  return {
    id,
    name: titled(kindAndName),
    number,
    corrected: rest.includes('CORRECT'),
    issued,
    next: readNext(lines, issued),
    track: readTrack(lines, issued, refuse),
    text: lines.filter(Boolean).join('\n'),
  };
}

/** Every forecast/advisory in a text, or those of one storm, the oldest first. */
export function parseAdvisories(file: string, text: string, stormId?: string): Advisory[] {
  const { lines, starts } = findProducts(text);
  const products = starts.flatMap(({ at, id }, index) => {
    if (stormId && id !== stormId.trim().toUpperCase()) return [];
    const rest = lines.slice(at, starts[index + 1]?.at);
    return [readProduct(file, rest.slice(0, rest.indexOf('$$') + 1 || undefined))];
  });
  return products.sort((a, b) => rankOf(a) - rankOf(b));
}

/** The newest forecast/advisory in a text. Where it holds several storms, `stormId` picks one. */
export function parseAdvisory(file: string, text: string, stormId?: string): Advisory {
  const { lines, starts } = findProducts(text);
  if (starts.length === 0) {
    const isPublic = lines.some((line) => /^TCP[A-Z]{2}\d$|PUBLIC ADVISORY|^BULLETIN$/.test(line));
    throw new InputError({ file, message: isPublic ? ONLY_PUBLIC : `It holds no forecast/advisory. ${NEEDED}` });
  }
  const ids = starts.map(({ id }) => id);
  return newest(parseAdvisories(file, text, chooseStorm(file, ids, stormId))) as Advisory;
}
