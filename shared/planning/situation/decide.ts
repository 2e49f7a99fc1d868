// Which areas must go: by the record, the operator's word, and the county's own triggers.

import { earliestOf } from '../../base/arrays.js';
import { instantOf } from '../../base/clock.js';
import { byExposure, orderableAreas, withCohortsPlaced, zonesNamed } from '../../model/scenario/areas.js';
import type { Call, Entry, Phase, Present, Recorded, Surge } from '../../model/scenario/present.js';
import { orderIn, withLapsed } from '../../model/scenario/record.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { Settings } from '../../model/settings/manifest.js';
import { isSameEntry } from '../../model/updates/entries.js';
import type { Update } from '../../model/updates/update.js';
import { warningsFor } from '../orders/areas.js';
import type { Followed } from '../storm/follow.js';
import { highestChance, threatens } from '../storm/forecast.js';
import { haveWindsCome } from '../storm/passage.js';

export interface Grounds {
  now: number;
  followed: Followed;
  surge?: Surge;
  /** The chance that the county's surge reaches a height. */
  surgeChance: (feet: number) => number | null;
  updates: readonly Update[];
  entries: readonly Entry[];
  /** Where no record is kept: the areas whose announcements an earlier plan made, and are taken as given. */
  told: readonly string[];
  /** Takes the scenario with its first calls, and may indicate more areas. */
  weigh?: (scenario: Scenario) => Scenario;
}

function liftedAt(entries: readonly Entry[], area: string): number {
  return entries.findLast((entry) => entry.area === area && entry.kind === 'lifted')?.at ?? -Infinity;
}

/** What was fixed for another storm, or before the area's order was lifted, no longer holds. */
function fixedNow({ settings, scope }: Scenario, entries: readonly Entry[]): Settings['orders']['fixed'] {
  const since = settings.standing && scope ? scope.since : -Infinity;
  return settings.orders.fixed.filter(
    ({ area, at }) => instantOf(at, settings.timeZone) > Math.max(since, liftedAt(entries, area)),
  );
}

function callFor(scenario: Scenario, grounds: Grounds, area: string): Call {
  const { now, followed, surge, updates, entries, told } = grounds;
  const forecasts = followed.storms.flatMap(({ forecast }) => forecast ?? []);
  const { standing, orders, storm, timeZone } = scenario.settings;
  const zones = zonesNamed(scenario.zones, area);
  const chance = forecasts.length > 0 ? Math.max(...forecasts.map((forecast) => highestChance(forecast, zones))) : null;
  const triggerFeet = orders.triggers && Object.hasOwn(orders.triggers, area) ? orders.triggers[area] : null;
  const surgeChance = triggerFeet === null ? null : grounds.surgeChance(triggerFeet);
  const facts = { surgeFeet: surge?.highFeet ?? null, triggerFeet, chance, surgeChance };
  if (orderIn(entries.filter((entry) => entry.area === area))) return { area, status: 'ordered', ...facts };
  if (told.includes(area)) return { area, status: 'indicated', reason: 'listed', ...facts };
  if (followed.isOver) return { area, status: 'clear', ...facts };

  const isNamed =
    orders.fixed.some((order) => order.area === area) ||
    updates.some(
      ({ evacuate, from }) =>
        evacuate?.includes(area) && (from ? instantOf(from, timeZone) : 0) > liftedAt(entries, area),
    );
  const isListed =
    !standing &&
    !orders.triggers &&
    (orders.areas?.includes(area) ?? true) &&
    forecasts.every((forecast) => threatens(forecast, scenario));
  const isTriggered = surge && triggerFeet !== null && surge.highFeet >= triggerFeet;
  const reason = isTriggered ? 'surge' : isNamed ? 'named' : isListed ? 'listed' : undefined;
  // An order that is lifted after a storm's winds has seen that storm out.
  const onsets = forecasts
    .map(({ onsets }) => earliestOf(zones.map((zone) => onsets[zone])) ?? Infinity)
    .filter((onset) => onset > liftedAt(entries, area));
  if (forecasts.length > 0 && onsets.length === 0) return { area, status: 'clear', ...facts };
  if (Math.min(...onsets) <= now) return { area, status: 'too-late', ...(reason && { reason }), ...facts };
  if (reason) return { area, status: 'indicated', reason, ...facts };
  return { area, status: chance && chance >= storm.chanceThreshold ? 'watch' : 'clear', ...facts };
}

function recordFor(scenario: Scenario, entries: readonly Entry[], areas: readonly string[]): Recorded[] {
  const distinct = entries.filter((entry, at) => entries.findLastIndex((other) => isSameEntry(entry, other)) === at);
  const record = distinct.flatMap(({ kind, ...entry }) => {
    if (kind === 'declined') return [];
    const { fullest = 0, advice = 0 } = warningsFor(scenario, zonesNamed(scenario.zones, entry.area));
    return { ...entry, kind, warning: { mandatory: fullest, voluntary: advice, lifted: 0 }[kind] };
  });
  return withLapsed(record, areas);
}

/** The scenario with a call for each area, and with just the areas that must go as its `orders.areas`. */
export function decide(given: Scenario, grounds: Grounds): Scenario {
  const { entries, surge, weigh = (unweighed) => unweighed } = grounds;
  const orders = { ...given.settings.orders, fixed: fixedNow(given, entries) };
  const county = { ...given, settings: { ...given.settings, orders } };
  const inTurn = byExposure(county.settings, orderableAreas(county.zones));
  const scenario = weigh({ ...county, calls: inTurn.map((area) => callFor(county, grounds, area)) });
  const first = scenario.calls as Call[];
  const called = first.filter(({ status }) => status === 'ordered' || status === 'indicated').map(({ area }) => area);
  const zones = withCohortsPlaced(scenario, called, entries);
  const areas = called.filter((name) => zones.some(({ area }) => area === name));
  // All of its people are under other areas' orders already.
  const isCovered = ({ area, status }: Call): boolean => status === 'indicated' && !areas.includes(area);
  const calls = first.map((call): Call => (isCovered(call) ? { ...call, status: 'clear', reason: undefined } : call));
  const present: Present | undefined = scenario.present?.record
    ? { ...scenario.present, record: recordFor(scenario, entries, areas) }
    : scenario.present;
  const fixed = orders.fixed.filter(({ area }) => areas.includes(area));
  const settings = { ...scenario.settings, orders: { ...orders, areas, fixed } };
  return { ...scenario, settings, zones, present, calls, surge };
}

/** `scenario` has its calls. */
export function phaseOf({ settings, calls = [] }: Scenario, { storms, isOver }: Followed, now: number): Phase {
  if (isOver) return 'after';
  if (storms.some(({ forecast }) => forecast && haveWindsCome(forecast, now))) return 'during';
  return settings.standing && calls.every(({ status }) => status === 'clear') ? 'quiet' : 'before';
}
