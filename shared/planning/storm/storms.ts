// The storms that are about at one moment, each with what it means for the county.

import { earliestOf, groupBy } from '../../base/arrays.js';
import { DAY_MS, HOUR_MS, instantOf, localLabel } from '../../base/clock.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Entry } from '../../model/scenario/present.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { Advisory } from '../../model/storm/advisory.js';
import { type Bulletin, newest } from '../../model/storm/bulletin.js';
import type { PublicAdvisory } from '../../model/storm/public-advisory.js';
import { type Surge, surgeFor } from '../../model/storm/surge.js';
import type { Advisories } from './advisories.js';
import { FORECAST_HOURS } from './arrival.js';
import { type Forecast, forecastOf, statedForecast, threatens } from './forecast.js';
import { haveWindsCome, haveWindsLeft } from './passage.js';

/** The Center often sends an advisory somewhat before the hour that it bears. */
export const EARLY_MS = HOUR_MS;
/** An order that nobody lifts keeps its storm in view for this long after the storm's newest advisory. */
const UNLIFTED_MS = 7 * DAY_MS;
/** A figure that no newer Public Advisory repeats shows for this long that the surge has not left. */
const FIGURE_LASTS_MS = DAY_MS;

/** It has a forecast/advisory, a Public Advisory or both. */
export interface Storm {
  /** Empty for `storm.windsAt`. */
  id: string;
  forecast: Forecast | null;
  publicAdvisory?: PublicAdvisory;
  /** What that advisory gives for the county. */
  centerSurge?: Surge;
  /** The areas whose recorded orders, given for this storm, have not been lifted. */
  orderedAreas: string[];
  /** Its winds and its surge have left the county, or have missed it for good. */
  hasPassed: boolean;
  notices: Notice[];
}

export interface Knowledge {
  now: number;
  /** `now` is only the scenario's start, so no advisory is old, and no storm has passed. */
  isFromStart: boolean;
  previous?: Plan;
  /** Each area's order in force, with the storm that its update names. */
  orders: readonly (Entry & { storm?: string })[];
}

/** Its forecast has run out, or it was the storm's last and is a day old. */
export function isSpent({ issued, next }: Pick<Advisory, 'issued' | 'next'>, now: number): boolean {
  return now - issued > (next === null ? DAY_MS : FORECAST_HOURS * HOUR_MS);
}

function newestOfEach<Kind extends Bulletin>(bulletins: readonly Kind[]): Kind[] {
  return [...groupBy(bulletins, ({ id }) => id).values()].map((ofStorm) => newest(ofStorm) as Kind);
}

/** An order that names no storm is for the one that the last plan followed, or the one whose winds came after it. */
function orderedFor(id: string, { orders, previous }: Knowledge, windsCameAt = -Infinity): string[] {
  return orders.flatMap(({ area, at, storm }) =>
    (storm ? storm === id : previous?.storm?.id === id || at <= windsCameAt) ? area : [],
  );
}

function elsewhenNotices({ settings }: Scenario, found: Advisories, used: readonly Advisory[], now: number): Notice[] {
  const last = newest(found.forecasts);
  const isUnused = used.length === 0;
  if (!last || !(last.issued > now + EARLY_MS || (isUnused && (found.isChosen || last.next !== null)))) return [];
  const when = (time: number): string => `${localLabel(time, settings.timeZone)} ${new Date(time).getUTCFullYear()}`;
  const message = `Advisory ${last.number} for ${last.name} is of ${when(last.issued)}, and this plan is for ${when(now)}${used.includes(last) ? '' : ', so it was not used'}. Check --now, or give the advisory of that time.`;
  const severity = found.isChosen || (isUnused && last.issued > now) ? 'critical' : 'warning';
  return [noticeOf('advisory-elsewhen', message, { severity })];
}

/** The newest of each storm. A scenario with a clock has one storm, and takes its advisories whatever their time. */
function advisoriesInView(scenario: Scenario, found: Advisories, known: Knowledge) {
  const { now } = known;
  if (!scenario.settings.standing) {
    const forecasts = [newest(found.forecasts) ?? []].flat();
    const publics = newestOfEach(found.publics).filter(({ id }) => id === (forecasts[0]?.id ?? id));
    return { forecasts, publics, notices: [] };
  }
  const lastKnown = now + (found.isChosen ? FORECAST_HOURS * HOUR_MS : EARLY_MS);
  const forecasts = newestOfEach(found.forecasts.filter(({ issued }) => issued <= lastKnown)).filter(
    (advisory) =>
      !isSpent(advisory, now) || (now - advisory.issued < UNLIFTED_MS && orderedFor(advisory.id, known).length > 0),
  );
  const publics = newestOfEach(found.publics.filter(({ issued }) => issued <= now + EARLY_MS)).filter(
    (advisory) => !isSpent(advisory, now),
  );
  return { forecasts, publics, notices: elsewhenNotices(scenario, found, forecasts, now) };
}

export function stormsAbout(
  scenario: Scenario,
  found: Advisories,
  known: Knowledge,
): { storms: Storm[]; notices: Notice[] } {
  const { settings, zones, geographic } = scenario;
  const { now, isFromStart, previous } = known;
  const { forecasts, publics, notices } = advisoriesInView(scenario, found, known);
  const foreseen = forecasts.map((advisory) => {
    const earlier =
      settings.standing && found.forecasts.filter(({ id, issued }) => id === advisory.id && issued < advisory.issued);
    return forecastOf(advisory, scenario, { previous, now: isFromStart ? undefined : now, earlier });
  });

  if (settings.storm.windsAt !== undefined) {
    const windsAt = instantOf(settings.storm.windsAt, settings.timeZone);
    const message = `storm.windsAt was not used, because ${forecasts.length > 0 ? 'there is an advisory' : 'it is long past'}. Remove it from the scenario.`;
    if (forecasts.length > 0 || (settings.standing && isSpent({ issued: windsAt }, now)))
      notices.push(noticeOf('winds-at-unused', message));
    else foreseen.push({ forecast: statedForecast(windsAt, now, scenario), notices: [] });
  }

  const points = zones.map(({ point }) => point);
  const ids = new Set([...foreseen.map(({ forecast }) => forecast.advisory), ...publics].map(({ id }) => id));
  const storms = [...ids].map((id): Storm => {
    const { forecast = null, notices = [] } = foreseen.find(({ forecast }) => forecast.advisory.id === id) ?? {};
    const publicAdvisory = publics.find((advisory) => advisory.id === id);
    const centerSurge =
      publicAdvisory && geographic ? surgeFor(publicAdvisory, points, settings.storm.surge) : undefined;
    const isSurgeHere =
      now - (publicAdvisory?.issued ?? 0) < FIGURE_LASTS_MS &&
      (centerSurge?.range || centerSurge?.notices.some(({ code }) => code === 'surge-no-figure'));
    const isGone =
      forecast && !isFromStart && ((id && isSpent(forecast.advisory, now)) || haveWindsLeft(forecast, scenario, now));
    const windsCameAt = forecast && haveWindsCome(forecast, now) ? earliestOf(forecast.onsets) : null;
    const orderedAreas = orderedFor(id, known, windsCameAt ?? undefined);
    return { id, forecast, publicAdvisory, centerSurge, orderedAreas, hasPassed: !!isGone && !isSurgeHere, notices };
  });
  return { storms, notices };
}

export function isThreat({ forecast, centerSurge, hasPassed }: Storm, scenario: Scenario): boolean {
  const hasFigure = !!centerSurge && (centerSurge.range ?? centerSurge.unplacedFeet) !== null;
  return !hasPassed && (hasFigure || (forecast !== null && threatens(forecast, scenario)));
}
