import { earliestOf } from '../../base/arrays.js';
import type { Place } from '../../model/scenario/scenario.js';
import type { ForecastError } from '../../model/settings/forecast-errors.js';
import type { Advisory } from '../../model/storm/advisory.js';
import { type Arrival, arrivalsOf, certainAt } from './arrival.js';
import { drawStorms } from './ensemble.js';
import type { Exposure } from './exposure.js';
import { pushesOf } from './surge-chance.js';

/** When the winds may reach each zone, and when they may first reach any zone of the region or of an area. */
export interface Risk {
  zones: Arrival[];
  region: Arrival;
  areas: (Arrival & { area: string })[];
  /** The same storms' pushes on the county's shores, which give the chance of surge. Absent if no shores were given. */
  pushes?: number[];
}

/** `onsets` tell where the winds have come already, which leaves no doubt. */
export function riskOf(
  advisory: Advisory,
  errors: readonly ForecastError[],
  zones: readonly Pick<Place, 'point' | 'area'>[],
  onsets: readonly (number | null)[],
  shores?: readonly Exposure[],
): Risk {
  const storms = drawStorms(advisory, errors);
  const names = [...new Set(zones.flatMap(({ area }) => area ?? []))].sort();
  const groupOf = new Map<string | undefined, number>(names.map((area, at) => [area, at + 1]));
  const places = zones.map(({ point }) => point);
  const { points, groups } = arrivalsOf(storms, places, (zone) => [0, groupOf.get(zones[zone].area) ?? []].flat());
  const settled = (arrival: Arrival, onset: number | null): Arrival =>
    onset !== null && onset <= advisory.issued ? certainAt(onset) : arrival;
  return {
    zones: points.map((arrival, zone) => settled(arrival, onsets[zone])),
    region: settled(groups[0], earliestOf(onsets)),
    areas: names.map((area, at) => ({
      area,
      ...settled(groups[at + 1], earliestOf(onsets.filter((_, zone) => zones[zone].area === area))),
    })),
    ...(shores && { pushes: pushesOf(storms, shores) }),
  };
}
