// The moment that a plan is for, the news that belongs to it, and the clock that a standing scenario gets.

import { DAY_MS, HOUR_MS, instantOf, localIso, MINUTE_MS, periodAt, periodStart } from '../../base/clock.js';
import { refuse } from '../../base/errors.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import type { Present, Scope } from '../../model/scenario/present.js';
import { byType, type Scenario } from '../../model/scenario/scenario.js';
import { onClock, standingRates } from '../../model/scenario/standing.js';
import type { Settings } from '../../model/settings/manifest.js';
import type { Advisories } from '../storm/advisories.js';
import type { Followed } from '../storm/follow.js';
import { type Forecast, stormDeadlines } from '../storm/forecast.js';
import { isSpent } from '../storm/storms.js';

const WEEK_MS = 7 * DAY_MS;
const SEASON_MS = 240 * DAY_MS;
/** An exercise on `storm.windsAt` starts this long before them, and an area with no deadline is given this long. */
const THREE_DAYS_MS = 3 * DAY_MS;
/** How far back a storm's news reaches: to a day before it formed, within these bounds. */
export const NEWS_DAYS = { least: 4, most: 14 };
const HOURS_AN_ADVISORY = 6;

export interface Times {
  /** The moment to plan for, if the user gave one. */
  given?: number;
  /** The real time. */
  wall: number;
  /** The run is for real use, so periods that have begun by the real time cannot be planned. */
  isLive?: boolean;
}

/** `isFromStart`: nothing says what time it is, so `now` is the scenario's start and every period is planned. */
export type Moment = Pick<Present, 'now' | 'clock'> & { isFromStart?: true };

function standingNow({ storm, timeZone }: Settings, found: Advisories, wall: number, previous?: Plan): Moment {
  const issued = [...found.forecasts, ...found.publics].map((advisory) => advisory.issued);
  const times = issued.length > 0 || !storm.windsAt ? issued : [instantOf(storm.windsAt, timeZone)];
  if (times.length === 0 || times.some((time) => Math.abs(time - wall) <= WEEK_MS)) return { now: wall, clock: 'wall' };
  const newest = Math.max(...times);
  // The old advisories of a storm that was followed as it came must not turn later plans into exercises.
  const isLeftOver = previous?.basis.clock === 'wall' && !found.isChosen && newest < wall && newest > wall - SEASON_MS;
  if (isLeftOver) return { now: wall, clock: 'wall' };
  return { now: issued.length > 0 ? newest : newest - THREE_DAYS_MS, clock: 'storm' };
}

function nowOf(settings: Settings, found: Advisories, times: Times, previous?: Plan): Moment {
  const { given, wall, isLive } = times;
  if (given !== undefined) return { now: given, clock: 'given' };
  if (settings.standing) return standingNow(settings, found, wall, previous);
  const [start, end] = [periodStart(settings, 1), periodStart(settings, settings.periods + 1)];
  if (previous) return { now: Math.max(wall, Date.parse(previous.now ?? '') || wall), clock: 'wall' };
  if (isLive && wall > start && wall < end) return { now: wall, clock: 'wall' };
  const issued = Math.max(...found.forecasts.map((advisory) => advisory.issued));
  if (settings.method === 'orders' && issued > start) return { now: issued, clock: 'given' };
  return { now: start, clock: 'given', isFromStart: true };
}

/** The first time for a new announcement: the start of the next period, or in a standing scenario the next whole minute. */
export function opensAt(settings: Settings, now: number): number {
  if (settings.standing) return Math.ceil(now / MINUTE_MS) * MINUTE_MS;
  return periodStart(settings, Math.max(1, periodAt(settings, now - 1) + 1));
}

function checkNow(manifest: string, settings: Settings, now: number, isAdvisoryTime: boolean): void {
  const { standing, storm, timeZone } = settings;
  const when = (time: number): string => localIso(time, timeZone);
  if (standing && storm.windsAt && instantOf(storm.windsAt, timeZone) > now + 2 * WEEK_MS)
    refuse(manifest, `It is over two weeks after ${when(now)}. Correct it, or give a later --now.`, 'storm.windsAt');
  const last = periodStart(settings, settings.periods);
  if (standing || now <= last) return;
  const message = `Its last period begins at ${when(last)}, and ${isAdvisoryTime ? 'the advisory is of' : 'it is now'} ${when(now)}, so nothing is left to plan. Move start, or remove start, periods and responseRates under the method orders: the storm then sets the clock.`;
  refuse(manifest, message, 'start');
}

export function momentOf(
  manifest: string,
  settings: Settings,
  found: Advisories,
  times: Times,
  previous?: Plan,
): Moment {
  const moment = nowOf(settings, found, times, previous);
  const isAdvisoryTime = times.given === undefined && moment.clock !== 'wall';
  if (!previous || settings.standing) checkNow(manifest, settings, moment.now, isAdvisoryTime);
  return moment;
}

function formedAt({ advisory: { id, issued, number }, onsets }: Forecast): number {
  if (!id) return (onsets[0] as number) - WEEK_MS;
  return issued - (Number.parseInt(number, 10) || 0) * HOURS_AN_ADVISORY * HOUR_MS;
}

export function scopeOf(
  settings: Settings,
  now: number,
  { forecast, storms, unlifted }: Followed,
  found: Advisories,
  previous?: Plan,
): Scope {
  const storm = forecast?.advisory.id || undefined;
  if (!settings.standing)
    return { storm, since: periodStart(settings, 1) - WEEK_MS, until: periodStart(settings, settings.periods + 1) };
  const formed = Math.min(
    now,
    ...[...storms, ...unlifted].flatMap((one) => (one.forecast ? formedAt(one.forecast) : [])),
  );
  // Where no advisory dates the news, the recorded orders of the last plan go on counting.
  const counted =
    previous && !forecast && !previous.storm ? announcementsOf(previous).filter(({ issued }) => issued) : [];
  const reach = Math.max(
    now - NEWS_DAYS.most * DAY_MS,
    Math.min(now - NEWS_DAYS.least * DAY_MS, formed - DAY_MS, ...counted.map(({ at }) => Date.parse(at))),
  );
  // Between storms, news from before the last storm's final advisory no longer counts.
  const ended = forecast
    ? []
    : found.forecasts.filter((advisory) => isSpent(advisory, now)).map(({ issued }) => issued);
  return {
    storm,
    others: storms.slice(1).map(({ id }) => id),
    unlifted: unlifted.map(({ id }) => id),
    since: Math.max(reach, ...ended),
    until: now + WEEK_MS,
  };
}

/** Gives a standing scenario its periods: from now, or from the first entry of the record, to past the last deadline. */
export function onStormClock(scenario: Scenario, forecast: Forecast | null): Scenario {
  const { settings, zones, calls = [], scope } = scenario;
  const { opensAt: from, record = [] } = scenario.present as Present;
  const deadlines = stormDeadlines(scenario, forecast);
  const decided = [
    ...settings.orders.fixed.map(({ at }) => instantOf(at, settings.timeZone)),
    ...record.map(({ effective }) => effective),
  ];
  const last = Math.min(Math.max(from, ...decided), scope?.until ?? Infinity);
  const isOpenEnded = zones.some(
    ({ area }, zone) => !deadlines[zone] && settings.orders.areas?.includes(area as string),
  );
  const lastDeadline = deadlines.reduce<number>((most, time) => Math.max(most, time ?? 0), 0);
  const until = Math.max(lastDeadline, last + (isOpenEnded ? THREE_DAYS_MS : 0));
  const first = Math.min(from, ...record.map(({ at }) => at));
  const clockTo = (time: number): Scenario => onClock(scenario, first, time + settings.periodHours * HOUR_MS);
  const timed = clockTo(until);
  // People outside the ordered areas leave only because others are ordered to. With no order, nobody leaves.
  if (record.length === 0 && calls.every(({ status }) => status !== 'indicated'))
    return { ...timed, responseRates: standingRates(timed.settings, false) };
  if (isOpenEnded || lastDeadline === until || lastDeadline < first) return timed;
  // Those who leave with no order are spread over all the periods. Periods added after the deadline must not change the earlier rates.
  const before = clockTo(lastDeadline).responseRates;
  return {
    ...timed,
    responseRates: byType((type) => timed.responseRates[type].map((rates, at) => before[type][at] ?? rates)),
  };
}
