import { areasOf, byExposure, COHORT_AREAS } from '../../model/scenario/areas.js';
import type { Scenario } from '../../model/scenario/scenario.js';

export function isCohort(area: string): boolean {
  return Object.values(COHORT_AREAS).includes(area);
}

/** The most exposed area that is a place, by which maps find the water. */
export function shoreAreaOf({ settings, zones }: Scenario): string {
  return byExposure(settings, areasOf(zones)).find((area) => !isCohort(area)) ?? '';
}
