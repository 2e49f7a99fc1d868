// Which storm a plan follows. A scenario with a clock has one. A standing scenario picks among all that are about.

import { groupBy, maxBy } from '../../base/arrays.js';
import { DAY_MS, HOUR_MS, instantOf, localLabel, periodStart } from '../../base/clock.js';
import type { Notice } from '../../base/notice.js';
import { counted, listed } from '../../base/wording.js';
import { announcementsOf } from '../../model/plan/announcements.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { type Advisory, newest } from '../../model/storm/advisory.js';
import type { PublicAdvisory } from '../../model/storm/public-advisory.js';
import type { Advisories } from './advisories.js';
import { FORECAST_HOURS } from './arrival.js';
import { type Forecast, forecastOf, highestChance, statedForecast } from './forecast.js';
import { earliestOf } from './risk.js';

/** The Center often sends an advisory somewhat before the hour that it bears. */
const EARLY_MS = HOUR_MS;

export interface Followed {
  forecast: Forecast | null;
  publicAdvisory?: PublicAdvisory;
  notices: Notice[];
}

type Issued = Pick<Advisory, 'issued' | 'next'>;

/** Its forecast has run out, or it was the storm's last and is a day old. */
export function isSpent({ issued, next }: Issued, now: number): boolean {
  return now - issued > (next === null ? DAY_MS : FORECAST_HOURS * HOUR_MS);
}

export function threatens(forecast: Forecast, { settings }: Scenario): boolean {
  const chance = highestChance(forecast);
  return chance > 0 && chance >= settings.storm.chanceThreshold;
}

/** The one whose winds come first, of those that threaten. Failing that, the one that has orders, or the likeliest. */
function mostPressing(storms: readonly Followed[], scenario: Scenario, now: number, previous?: Plan): Followed {
  const all = storms.map((own) => ({ own, forecast: own.forecast as Forecast }));
  const firstOf = ({ onsets, deadlines }: Forecast): number => earliestOf(deadlines ?? onsets) ?? Infinity;
  const threats = all.filter(({ forecast }) => threatens(forecast, scenario));
  const coming = threats.filter(({ forecast }) => (earliestOf(forecast.onsets) ?? Infinity) > now);
  const hasOrders = previous && announcementsOf(previous).some(({ issued }) => issued);
  const { own, forecast } =
    threats.length > 0
      ? maxBy(coming.length > 0 ? coming : threats, (storm) => -firstOf(storm.forecast))
      : maxBy(
          all,
          ({ forecast }) =>
            highestChance(forecast) + Number((hasOrders && forecast.advisory.id === previous.storm?.id) || 0),
        );
  const others = coming
    .filter((storm) => storm.own !== own)
    .map(({ forecast: { advisory } }) => `${advisory.name} (${advisory.id})`);
  if (others.length === 0) return own;
  const message = `Another storm threatens too: ${listed(others)}. This plan is for ${forecast.advisory.name} alone, whose winds come first. For another, plan with --storm and its id.`;
  return { ...own, notices: [...own.notices, { severity: 'critical', code: 'two-storms', message }] };
}

function amongStorms(scenario: Scenario, { forecasts, isChosen }: Advisories, now: number, previous?: Plan): Followed {
  const when = (time: number): string =>
    `${localLabel(time, scenario.settings.timeZone)} ${new Date(time).getUTCFullYear()}`;
  const isKnown = ({ issued }: Advisory): boolean => issued <= now + (isChosen ? FORECAST_HOURS * HOUR_MS : EARLY_MS);
  const latest = [...groupBy(forecasts.filter(isKnown), ({ id }) => id).values()].map((own) => newest(own) as Advisory);
  const current = latest.filter((advisory) => !isSpent(advisory, now));

  const notices: Notice[] = [];
  const last = newest(forecasts);
  if (last && (last.issued > now + EARLY_MS || (current.length === 0 && (isChosen || last.next !== null)))) {
    const isUsed = current.includes(last);
    notices.push({
      severity: isChosen || (current.length === 0 && last.issued > now) ? 'critical' : 'warning',
      code: 'advisory-elsewhen',
      message: `Advisory ${last.number} for ${last.name} is of ${when(last.issued)}, and this plan is for ${when(now)}${isUsed ? '' : ', so it was not used'}. Check --now, or give the advisory of that time.`,
    });
  }
  if (current.length === 0) return { forecast: null, notices };
  const storms = current.map((advisory) => forecastOf(advisory, scenario, { previous, now }));
  const followed = mostPressing(storms, scenario, now, previous);
  return { ...followed, notices: [...notices, ...followed.notices] };
}

function feedDown(failure: string, forecast: Forecast | null, { settings }: Scenario, now?: number): Notice {
  const age = ({ number, issued }: Advisory): string =>
    `advisory ${number} of ${localLabel(issued, settings.timeZone)}, which is ${counted(Math.max(0, (now ?? issued) - issued) / HOUR_MS, 'hour')} old`;
  const message = `The advisory feed ${failure}. This plan uses ${forecast?.advisory.id ? age(forecast.advisory) : 'no advisory'}. Drop a newer one beside the scenario.`;
  return { severity: 'warning', code: 'feed-down', message };
}

/** The forecast to plan to, if there is one, and the same storm's newest Public Advisory. */
export function followStorm(
  scenario: Scenario,
  advisories: Advisories,
  { now, previous, feedFailure }: { now?: number; previous?: Plan; feedFailure?: string },
): Followed {
  const { standing, storm, timeZone } = scenario.settings;
  const moment = now ?? periodStart(scenario.settings, 1);
  const only = newest(advisories.forecasts);
  let { forecast, notices }: Followed = standing
    ? amongStorms(scenario, advisories, moment, previous)
    : only
      ? forecastOf(only, scenario, { previous, now })
      : { forecast: null, notices: [] };
  notices = [...advisories.notices, ...notices];

  const windsAt = storm.windsAt === undefined ? undefined : instantOf(storm.windsAt, timeZone);
  if (windsAt !== undefined) {
    const isOver = standing && isSpent({ issued: windsAt }, moment);
    const message = `storm.windsAt was not used, because ${forecast ? 'there is an advisory' : 'it is long past'}. Remove it from the scenario.`;
    if (forecast || isOver) notices.push({ severity: 'warning', code: 'winds-at-unused', message });
    else forecast = statedForecast(windsAt, moment, scenario);
  }
  if (feedFailure) notices.push(feedDown(feedFailure, forecast, scenario, now));

  const isCurrent = (own: PublicAdvisory): boolean =>
    !standing || (own.issued <= moment + EARLY_MS && !isSpent(own, moment));
  const publicAdvisory = newest(
    advisories.publics.filter((own) => own.id === (forecast?.advisory.id || own.id) && isCurrent(own)),
  );
  return { forecast, publicAdvisory, notices };
}
