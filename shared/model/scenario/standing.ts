// A standing scenario has no clock of its own. It is given one, with the rates that go with it, and is then an ordinary one.

import { filled, range } from '../../base/arrays.js';
import { HOUR_MS, localIso, midnightOf } from '../../base/clock.js';
import { InputError, type Problem } from '../../base/errors.js';
import type { Manifest, Settings } from '../settings/manifest.js';
import { DAYLIGHT_HABITS, daylightRate, SHADOW_SHARE } from './daylight.js';
import { type ByType, byType, type Rates, type Scenario } from './scenario.js';
import { WARNING_COUNT } from './warnings.js';

const CLOCK_KEYS = ['start', 'periods', 'responseRates'] as const;
const HABIT_KEYS = ['shadowShare', 'night', 'nightShare'] as const;

/** Until a storm sets the clock. Only what needs no date may use it. */
const NO_STORM = { start: '2000-09-01T06:00', periods: 1, responseRates: 'the daylight rates' };

export function settingsOf(file: string, manifest: Manifest): Settings {
  const problem = (place: string, message: string): Problem => ({ file, place, message });
  const missing = CLOCK_KEYS.filter((key) => manifest[key] === undefined);
  const isStanding = missing.length === CLOCK_KEYS.length && manifest.method === 'orders';
  const lacking = `It is missing. Add it. Only a standing scenario, which has "method": "orders", leaves out all of ${CLOCK_KEYS.join(', ')}.`;
  const problems = isStanding ? [] : missing.map((key) => problem(key, lacking));
  if (isStanding && Array.isArray(manifest.transit?.capacityPerPeriod))
    problems.push(
      problem('transit.capacityPerPeriod', 'A standing scenario has no fixed periods. Give a single number.'),
    );
  for (const key of HABIT_KEYS.filter((own) => missing.length === 0 && manifest.response[own] !== undefined))
    problems.push(problem(`response.${key}`, 'It has no effect on a table of rates. Leave it out.'));
  if (problems.length > 0) throw new InputError(problems);
  return isStanding ? { ...manifest, ...NO_STORM, standing: true } : (manifest as Settings);
}

/** As the scenario's file would give them. */
export function manifestOf({ standing, ...settings }: Settings): Manifest {
  return standing ? { ...settings, start: undefined, periods: undefined, responseRates: undefined } : settings;
}

export function standingRates(settings: Settings, hasShadow = true): ByType<Rates[]> {
  const { night = DAYLIGHT_HABITS.night, nightShare = DAYLIGHT_HABITS.nightShare } = settings.response;
  const shadowShare = hasShadow ? (settings.response.shadowShare ?? SHADOW_SHARE) : 0;
  const rateOf = daylightRate(settings, { ...DAYLIGHT_HABITS, night, nightShare }, shadowShare);
  return byType((type) =>
    range(settings.periods).map((at) => range(WARNING_COUNT).map((warning) => rateOf(type, warning, at + 1) ?? null)),
  );
}

/** With periods counted from local midnight, from the one that holds `from` to the one that holds `until`. */
export function onClock(scenario: Scenario, from: number, until: number): Scenario {
  const { timeZone, periodHours } = scenario.settings;
  const length = periodHours * HOUR_MS;
  const midnight = midnightOf(from, timeZone, 0);
  const start = midnight + Math.round(Math.floor((from - midnight) / length) * length);
  return startingAt(scenario, start, Math.floor((until - start) / length) + 1);
}

export function startingAt(scenario: Scenario, start: number, periods: number): Scenario {
  const settings = { ...scenario.settings, start: localIso(start, scenario.settings.timeZone), periods };
  return {
    ...scenario,
    settings,
    responseRates: standingRates(settings),
    transitCapacity: filled(periods, scenario.transitCapacity[0]),
  };
}
