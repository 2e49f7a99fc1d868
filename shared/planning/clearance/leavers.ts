// Who is on the roads when a level is ordered out. The study and a plan's clearance time both count these people.

import { unwarnedShare } from '../../model/scenario/areas.js';
import { zonesNamed } from '../../model/scenario/cohorts.js';
import { SHADOW_SHARE } from '../../model/scenario/daylight.js';
import { peopleOf, type Scenario } from '../../model/scenario/scenario.js';

/** The share of drivers who leave with no order. A scenario with a clock has it in its table of rates. */
export function shadowShareOf(scenario: Scenario): number {
  const { standing, response } = scenario.settings;
  return standing ? (response.shadowShare ?? SHADOW_SHARE) : unwarnedShare(scenario, 'car');
}

/** By zone: the people who leave by car. In the areas that is all who have one, and elsewhere the shadow share of them. */
export function leaversAt(scenario: Scenario, areas: readonly string[]): number[] {
  const ordered = new Set(areas.flatMap((area) => zonesNamed(scenario.zones, area)));
  const shadowShare = shadowShareOf(scenario);
  return scenario.zones.map((zone, at) => peopleOf(zone, 'car') * (ordered.has(at) ? 1 : shadowShare));
}
