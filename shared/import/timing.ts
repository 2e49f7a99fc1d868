// A new scenario's clock and response rates.

import { DateTime } from 'luxon';
import { type Clock, instantOf, localHour, localIso } from '../base/clock.js';
import { refuse } from '../base/errors.js';
import type { Point } from '../base/geometry/plane.js';
import { percent } from '../base/wording.js';
import { validate } from '../formats/json.js';
import type { NamedFile } from '../formats/named-file.js';
import { scenarioCsv } from '../formats/write-csv.js';
import { DAYLIGHT_HABITS, daylightRate, RESPONSE_HOURS, SHADOW_SHARE } from '../model/scenario/daylight.js';
import { readRateRows, tabulateRates } from '../model/scenario/read-rates.js';
import { doubtAboutZone, time, timeZone as timeZoneName, zoneMeant } from '../model/settings/fields.js';
import type { ImportLog } from './log.js';
import { type Curve, curveRate, PAPER_CLOCK, paperRate, RATE_HEADER, rateCsv } from './rates.js';
import { hasAreas, type ZoneInputs } from './zones/import-zones.js';

export interface TimingInputs {
  start?: string;
  timeZone?: string;
  periods: number;
  periodHours: number;
  rates?: 'paper' | 'curve' | 'daylight' | NamedFile;
  /** The share of drivers who leave without any warning. */
  shadowShare?: number;
  curve: Partial<Curve>;
  /** What the clock falls back on. */
  computer: { now: number; timeZone: string };
}

/** No time zone is farther than this from the sun's time. */
const MOST_HOURS_ASTRAY = 3.5;

const ZONE_OF_LETTER: Record<string, string> = { E: 'New_York', C: 'Chicago', M: 'Denver', P: 'Los_Angeles' };

/** On the mainland of the United States "EST" means the clocks of New York, in summer too. Arizona means its MST. */
function timeZoneOf(given: string, [longitude, latitude]: Point, log: ImportLog): string {
  const letter = /^(?!MST)([ECMP])[SD]?T$/i.exec(given)?.[1];
  if (letter && latitude > 24.3 && longitude < -66) {
    const name = `America/${ZONE_OF_LETTER[letter.toUpperCase()]}`;
    log.assume(`The time zone ${given} means ${name}, with daylight time in summer.`);
    return name;
  }
  const doubt = doubtAboutZone(validate('--time-zone', timeZoneName, given));
  if (doubt) log.notice('time-zone-fixed', doubt);
  return zoneMeant(given);
}

export function localZoneOf({ timeZone: given, computer }: TimingInputs, point: Point, log: ImportLog): string {
  const timeZone = timeZoneOf(given ?? computer.timeZone, point, log);
  if (!given) log.assume(`The time zone is ${timeZone}, that of the computer that made the scenario.`);
  const astray = Math.abs(DateTime.fromMillis(computer.now, { zone: timeZone }).offset / 60 - point[0] / 15) % 24;
  if (Math.min(astray, 24 - astray) > MOST_HOURS_ASTRAY) {
    const message = `The time zone ${timeZone} does not fit this place, so night would fall at the wrong hours. Give --time-zone.`;
    log.notice('time-zone-astray', message);
  }
  return timeZone;
}

export function clockOf(inputs: TimingInputs, point: Point, log: ImportLog): Clock & { periods: number } {
  const { periods, periodHours, computer } = inputs;
  const timeZone = localZoneOf(inputs, point, log);
  const tomorrow = DateTime.fromMillis(computer.now, { zone: timeZone }).plus({ days: 1 }).startOf('day');
  const instant = inputs.start
    ? instantOf(validate('--start', time, inputs.start), timeZone)
    : tomorrow.set({ hour: PAPER_CLOCK.startHour }).toMillis();
  const start = localIso(instant, timeZone);
  if (!inputs.start) log.assume(`The start was set to ${start}, because no --start was given.`);
  const offset = /[T ].*([+-]\d\d):?(\d\d)?$/.exec(inputs.start ?? '');
  if (offset && offset[1] !== '+00' && !start.endsWith(`${offset[1]}:${offset[2] ?? '00'}`)) {
    const message = `--start ${inputs.start} is ${start} by the clocks of ${timeZone}. If you meant local time, daylight time included, leave out the offset.`;
    log.notice('start-offset', message);
  }
  return { start, timeZone, periods, periodHours };
}

async function ownRates(file: NamedFile, periods: number, log: ImportLog): Promise<string> {
  const rows = await readRateRows(file, log);
  tabulateRates(file.name, rows, periods, log);
  log.assume(`The response rates are assumptions from ${file.name}.`);
  const cells = rows.map(({ type, warning, period, rate }) => [type, warning, period, rate]);
  return scenarioCsv(RATE_HEADER, cells);
}

const habitsOf = ({ night, nightShare, strengths }: Partial<Curve>) => ({
  night: night ?? DAYLIGHT_HABITS.night,
  nightShare: nightShare ?? DAYLIGHT_HABITS.nightShare,
  strengths: strengths ?? DAYLIGHT_HABITS.strengths,
});

/** Says what the daylight rates rest on, whether they go into a table or a storm's clock sets them. */
export function assumeDaylight({ curve, shadowShare }: TimingInputs, log: ImportLog): void {
  const { night, nightShare } = habitsOf(curve);
  log.assume(
    `The response rates are assumptions, and plan for everybody under an order to leave: 90% in ${RESPONSE_HOURS} hours of day under all four sources, and 90% of the rest in each ${RESPONSE_HOURS} more. Real turnout is lower (58% in Hurricane Irma). Advice without an order moves nobody more.`,
  );
  log.assume(
    `Departures are assumed to slow to ${percent(nightShare, 0)} from ${night[0]}:00 to ${night[1]}:00. People prefer to leave by day (Marasco and others, 2020, doi:10.1007/s11069-020-04093-7), but the figure is a guess.`,
  );
  const source =
    shadowShare === undefined
      ? "as many as left Florida's areas without an order in Irma (Darzi and others, 2021, arXiv:2102.12600)"
      : 'as --shadow-share says';
  log.assume(
    `Shadow evacuation is assumed: with no warning, ${percent(shadowShare ?? SHADOW_SHARE, 0)} of those with a car leave by the end, ${source}.`,
  );
}

/** Without a choice: rates by daylight for areas, the paper's table on the paper's clock, and a curve elsewhere. */
export async function ratesOf(
  inputs: TimingInputs & Partial<ZoneInputs>,
  clock: Clock & { periods: number },
  log: ImportLog,
): Promise<string> {
  const { rates, curve, shadowShare } = inputs;
  const { periods, periodHours, start, timeZone } = clock;
  const hasPaperPeriods = periods <= PAPER_CLOCK.periods && periodHours === PAPER_CLOCK.periodHours;
  const startsAtNoon = localHour(instantOf(start, timeZone), timeZone) === PAPER_CLOCK.startHour;
  const isShaped = Object.values(curve).some((value) => value !== undefined);
  const isTimed = curve.halfHours !== undefined || curve.spreadHours !== undefined;
  const suitsDaylight = rates === undefined && (shadowShare !== undefined || (await hasAreas(inputs, log)));
  if ((rates === 'daylight' || suitsDaylight) && !isTimed) {
    assumeDaylight(inputs, log);
    return rateCsv(periods, daylightRate(clock, habitsOf(curve), shadowShare ?? SHADOW_SHARE));
  }
  if (shadowShare !== undefined)
    refuse('--shadow-share', 'It has an effect only on --rates daylight, without the flags that time a curve.');
  const choice =
    rates ?? (hasPaperPeriods && startsAtNoon && periods === PAPER_CLOCK.periods && !isShaped ? 'paper' : 'curve');
  if (choice !== 'curve' && isShaped)
    refuse('--rates', "The curve's flags have no effect on other rates. Give --rates curve, or leave them out.");
  if (typeof choice !== 'string') return ownRates(choice, periods, log);

  if (choice === 'paper') {
    if (!hasPaperPeriods) refuse('--rates', "The paper's table is for up to 12 periods of 3 hours. Use --rates curve.");
    if (!startsAtNoon) {
      const message =
        "The paper's table starts at noon, so its night now falls at other hours. --rates curve fits any start.";
      log.notice('rates-astray', message);
    }
    log.assume('The response rates are assumptions: Table A1 of Sun, Kang, Batta and Song (2017).');
    return rateCsv(periods, paperRate);
  }
  const hours = periods * periodHours;
  const {
    halfHours = hours / 4,
    spreadHours = hours / 2,
    night = [23, 6],
    nightShare = 0.1,
    strengths = DAYLIGHT_HABITS.strengths,
  } = curve;
  log.assume(
    `The response rates are assumptions: an S-curve, half-way at ${halfHours} h and from 10% to 90% in ${spreadHours} h, slowed to ${percent(nightShare, 0)} from ${night[0]}:00 to ${night[1]}:00, with source strengths ${strengths.join(', ')}, alike for both types.`,
  );
  return rateCsv(periods, curveRate(clock, { halfHours, spreadHours, night, nightShare, strengths }));
}
