import { range } from '../../base/arrays.js';
import { HOUR_MS, periodStart } from '../../base/clock.js';
import { InputError } from '../../base/errors.js';
import type { Point } from '../../base/geometry/plane.js';
import { Memory } from '../../base/memory.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { labelOf, listed } from '../../base/wording.js';
import type { Plan } from '../../model/plan/plan.js';
import { areasOf } from '../../model/scenario/areas.js';
import { EVACUEE_TYPES, type Scenario } from '../../model/scenario/scenario.js';
import type { StormSettings } from '../../model/settings/storm.js';
import type { Advisory } from '../../model/storm/advisory.js';
import { rankOf } from '../../model/storm/bulletin.js';
import type { Site } from '../../model/storm/read-sites.js';
import { isQuiet } from '../schedule/problem.js';
import { certainAt, chanceBy, MOST_LIKELY, timeAt } from './arrival.js';
import { deadlineOf, lessMargin } from './deadlines.js';
import { countyExposures } from './exposure.js';
import { ageNotices, deadlineNotices, onsetNotices } from './notices.js';
import { type Risk, riskOf } from './risk.js';
import { eastward, windOnsets } from './sweep.js';

/** The Center's forecasts are due at 03:00 UTC, and every six hours from then. */
const [FIRST_ADVISORY_MS, ADVISORY_CYCLE_MS] = [3 * HOUR_MS, 6 * HOUR_MS];

/** An advisory, and what it means for each zone. A run that release 1 began has no `risk` and no `deadlines`. */
export interface Forecast {
  advisory: Advisory;
  /** By zone: when 34-knot winds come on the forecast track, or came. */
  onsets: (number | null)[];
  risk?: Risk;
  deadlines?: (number | null)[];
}

/** The end of the first period that has not begun and in which a warning moves anybody. */
function firstUsefulEnd({ settings, responseRates }: Scenario, now = -Infinity): number {
  const first = range(settings.periods).find(
    (before) =>
      periodStart(settings, before + 1) > now && EVACUEE_TYPES.some((type) => !isQuiet(responseRates[type][before])),
  );
  return first === undefined ? now : periodStart(settings, first + 2);
}

/** The wind deadline that the last plan gave a zone for this storm. Release 1 recorded only the onset. */
function earlierDeadline({ settings }: Scenario, zone: number, previous?: Plan): number | null {
  if (!previous) return null;
  const { windDeadline, windOnset } = previous.zones[zone];
  if (windDeadline !== undefined) return windDeadline ? Date.parse(windDeadline) : null;
  return windOnset ? lessMargin(Date.parse(windOnset), settings.storm) : null;
}

/** `storm.windsAt` as a forecast. Its advisory has no id. */
export function statedForecast(windsAt: number, now: number, { settings, zones }: Scenario): Forecast {
  const advisory = {
    id: '',
    name: 'The storm',
    number: '',
    corrected: false,
    issued: now,
    next: null,
    track: [],
    text: '',
  };
  const arrival = certainAt(windsAt);
  return {
    advisory,
    onsets: zones.map(() => windsAt),
    risk: {
      zones: zones.map(() => arrival),
      region: arrival,
      areas: areasOf(zones).map((area) => ({ area, ...arrival })),
    },
    deadlines: zones.map(() => lessMargin(windsAt, settings.storm)),
  };
}

/** Once the winds have come, later advisories no longer tell when they did, and that must not lift the deadline. */
function onsetsAfter(before: Forecast['onsets'], advisory: Advisory, points: readonly Point[]): Forecast['onsets'] {
  return windOnsets(advisory, points).map((onset, zone) =>
    (before[zone] ?? Infinity) <= advisory.issued && (onset ?? 0) <= advisory.issued ? before[zone] : onset,
  );
}

/**
 * A deadline before this gives way to a less cautious one. Under `orders` that must not turn on `now`, or more people
 * would seem safe as time ran out. A standing scenario keeps to the cautious deadline even when it has passed.
 */
function soonestDeadline(scenario: Scenario, { issued }: Advisory, now?: number): number {
  const { standing, method } = scenario.settings;
  if (standing) return -Infinity;
  return Math.max(issued, firstUsefulEnd(scenario, method === 'orders' ? issued - 1 : now));
}

/** A forecast serves several plans, and every other step of a replay. */
const risks = new Memory<Risk>(8);

/** What an advisory means for each zone. `previous` is the last plan, of whatever storm, and `earlier` are this storm's advisories before. */
export function forecastOf(
  advisory: Advisory,
  scenario: Scenario,
  { previous: last, now, earlier = [] }: { previous?: Plan; now?: number; earlier?: readonly Advisory[] },
): { forecast: Forecast; notices: Notice[] } {
  const previous = last?.storm?.id === advisory.id && last.zones.length === scenario.zones.length ? last : undefined;
  if (!scenario.geographic) {
    const message =
      'Its coordinates are not longitude and latitude, so a storm cannot be placed on them. Import the roads with stormcall init.';
    throw new InputError({ file: scenario.settings.network.nodes, message });
  }

  const points = scenario.zones.map(({ point }) => point);
  const planned = previous?.zones.map(({ windOnset }) => (windOnset ? Date.parse(windOnset) : null));
  const onsets = [...(planned ? [] : earlier.toSorted((a, b) => rankOf(a) - rankOf(b))), advisory].reduce(
    (before, next) => onsetsAfter(before, next, points),
    planned ?? [],
  );
  const { storm, orders } = scenario.settings;
  const shores = orders.triggers && countyExposures(points, storm.surge);
  const sites = scenario.zones.map(({ point, area }) => ({ point, area }));
  const risk = risks.of(JSON.stringify([advisory, storm.errors, sites, onsets, shores]), () =>
    riskOf(advisory, storm.errors, sites, onsets, shores),
  );
  const soonest = soonestDeadline(scenario, advisory, now);
  const deadlines = risk.zones.map((arrival, zone) =>
    deadlineOf(arrival, onsets[zone], storm, soonest, earlierDeadline(scenario, zone, previous)),
  );
  const notices = [
    ...deadlineNotices(deadlines, scenario.zones, storm),
    ...onsetNotices(advisory, onsets, scenario),
    ...ageNotices(advisory, scenario, now),
  ];
  return { forecast: { advisory, onsets, risk, deadlines: deadlines.map(({ time }) => time) }, notices };
}

/** The chance of winds in the most threatened of some zones. */
export function highestChance({ risk, onsets }: Forecast, zones: readonly number[] = [...onsets.keys()]): number {
  return zones.reduce((most, zone) => Math.max(most, (risk?.zones[zone] ?? certainAt(onsets[zone])).chance), 0);
}

export function threatens(forecast: Forecast, { settings }: Scenario): boolean {
  const chance = highestChance(forecast);
  return chance > 0 && chance >= settings.storm.chanceThreshold;
}

export function stormDeadlines({ settings }: Scenario, forecast: Forecast | null): (number | null)[] {
  return forecast?.deadlines ?? forecast?.onsets.map((onset) => lessMargin(onset, settings.storm)) ?? [];
}

/** The chance that 34-knot winds have reached a zone by then, whichever rule sets the deadlines. */
export function chanceOfWindsBy({ risk, onsets }: Forecast, zone: number, instant: number): number {
  return chanceBy(risk?.zones[zone] ?? certainAt(onsets[zone]), instant);
}

/** By zone: when the winds most likely come, or null where no deadline is set for them. */
export function windsOf({ risk, onsets, deadlines }: Forecast): (number | null)[] {
  return onsets.map((onset, zone) =>
    risk && deadlines?.[zone] ? (timeAt(risk.zones[zone], MOST_LIKELY) ?? deadlines[zone]) : onset,
  );
}

/** Infinity after a storm's last advisory. One that was due before `now` has been missed, and is not waited for. */
export function nextAdvisoryAt({ advisory: { next, issued } }: Pick<Forecast, 'advisory'>, now = issued): number {
  if (next === null) return Infinity;
  const after = Math.max(issued, now);
  return next && next > after ? next : after + ADVISORY_CYCLE_MS - ((after - FIRST_ADVISORY_MS) % ADVISORY_CYCLE_MS);
}

/** A lost minus sign, or swapped columns, would otherwise read as a place that is safe. */
function strayNotices({ track }: Advisory, sites: readonly Site[]): Notice[] {
  const strays = sites.filter(({ point }) => track.every(({ lon }) => Math.abs(eastward(lon, point[0])) > 90));
  const message = `A quarter of the globe or more lies between the storm and ${listed(strays.map(labelOf))}. Check that west is negative, and that lon and lat are not swapped.`;
  return strays.length > 0 ? [noticeOf('places-far', message)] : [];
}

/** What an advisory means for bare places. Their deadlines assume that people could leave as soon as it is issued. */
export function forecastForSites(
  advisory: Advisory,
  sites: readonly Site[],
  settings: StormSettings,
): { forecast: Required<Forecast>; notices: Notice[] } {
  const points = sites.map(({ point }) => point);
  const onsets = windOnsets(advisory, points);
  const risk = riskOf(advisory, settings.errors, sites, onsets);
  const deadlines = risk.zones.map((arrival, site) => deadlineOf(arrival, onsets[site], settings, advisory.issued));
  return {
    forecast: { advisory, onsets, risk, deadlines: deadlines.map(({ time }) => time) },
    notices: [
      ...deadlineNotices(deadlines, sites, settings, 'place').filter(({ severity }) => severity === 'critical'),
      ...strayNotices(advisory, sites),
    ],
  };
}
