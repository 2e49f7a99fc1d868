import { filled, indexById, range } from '../../base/arrays.js';
import { instantOf } from '../../base/clock.js';
import type { Network } from '../../model/network/network.js';
import { peopleOf, type Scenario, typeOf, zoneOf } from '../../model/scenario/scenario.js';
import type { Settings } from '../../model/settings/manifest.js';
import type { Routes } from '../routes/routes.js';
import type { Rules, State } from '../schedule/problem.js';

/** What holds for a whole run, before routes are chosen. */
export interface Region {
  scenario: Scenario;
  network: Network;
  /** By zone: when its winds arrive, less the safety margin. */
  stormDeadlines: readonly (number | null)[];
}

export interface RoutedRegion extends Region {
  /** Before any update. */
  routes: Routes;
}

/** By zone: the earliest of the storm's deadline and the policy's. */
export function deadlinesOf({ scenario: { settings, zones }, stormDeadlines }: Region): number[] {
  const deadlines = zones.map((_, zone) => stormDeadlines[zone] ?? Infinity);
  const zoneAt = indexById(zones);
  for (const { zones: ids, deadline } of settings.policies.priorities) {
    const instant = deadline ? instantOf(deadline, settings.timeZone) : Infinity;
    for (const zone of ids.map((id) => zoneAt.get(id) as number)) deadlines[zone] = Math.min(deadlines[zone], instant);
  }
  return deadlines;
}

function populationOf({ zones }: Scenario): number[] {
  return range(2 * zones.length).map((group) => peopleOf(zones[zoneOf(group)], typeOf(group)));
}

export function rulesOf(scenario: Scenario): Rules {
  const { policies, response } = scenario.settings;
  const weights = new Map(
    policies.priorities.flatMap(({ zones, weight }) => (weight ? zones.map((id) => [id, weight] as const) : [])),
  );
  return {
    neverStepDown: policies.neverStepDown,
    sameWarning: policies.sameWarning,
    minimumShare: policies.minimumShare,
    ...response,
    population: populationOf(scenario),
    weight: range(2 * scenario.zones.length).map((group) => weights.get(scenario.zones[zoneOf(group)].id) ?? 1),
  };
}

export function firstState(scenario: Scenario): State {
  const remaining = populationOf(scenario);
  return { remaining, sourcesHad: filled(remaining.length, 0), lastWarning: filled(remaining.length, 0) };
}

/** The same situation under other settings. */
export function withSettings<Where extends Region>(where: Where, changes: Partial<Settings>): Where {
  return { ...where, scenario: { ...where.scenario, settings: { ...where.scenario.settings, ...changes } } };
}
