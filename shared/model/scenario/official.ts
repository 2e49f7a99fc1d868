// The county's official clearance times. Each is for a level: an area with all that are more exposed.

import { byExposure, orderableAreas } from './areas.js';
import type { Scenario } from './scenario.js';

type County = Pick<Scenario, 'settings' | 'zones' | 'officialRoads'>;

/** Freeways carried 10-15% less in real evacuations (Dixit and Wolshon, 2011). */
export const HARD_CAPACITY = 0.85;

/** The least exposed of some areas, and before it all that are more exposed. */
export function levelOf({ settings, zones }: County, areas: readonly string[]): string[] {
  const inTurn = byExposure(settings, orderableAreas(zones));
  return inTurn.slice(0, inTurn.findLastIndex((area) => areas.includes(area)) + 1);
}

/** The hours that an area's level needs at the least, by the official times. A level takes as long as any within it. */
export function officialHoursOf(county: County, area: string): number {
  const level = levelOf(county, [area]);
  const times = Object.entries(county.settings.orders.clearanceHours ?? {});
  return Math.max(0, ...times.flatMap(([name, hours]) => (level.includes(name) ? hours : [])));
}

/** The area whose official time speaks for some areas: of the smallest level that holds them all, or else the largest. */
export function officialAreaFor(county: County, areas: readonly string[]): string | undefined {
  const { settings } = county;
  const smaller = levelOf(county, areas).slice(0, -1);
  const timed = byExposure(settings, Object.keys(settings.orders.clearanceHours ?? {}));
  return timed.find((area) => !smaller.includes(area)) ?? timed.at(-1);
}

/** The share of their capacity that the official roads have when some areas leave. */
export function officialShareFor(county: County, areas: readonly string[]): number {
  const timed = officialAreaFor(county, areas);
  return county.officialRoads?.find(({ area }) => area === timed)?.capacityShare ?? 1;
}

/** How roads are slowed: all their capacity, and with `isNet` only what ordinary traffic leaves of it. */
export interface Slowing {
  capacityShare: number;
  isNet?: boolean;
}

/** The roads of the hard case. The official ones take their place where they are slower. */
export function hardRoadsFor(county: County, areas: readonly string[]): Slowing {
  const capacityShare = officialShareFor(county, areas);
  return capacityShare < HARD_CAPACITY ? { capacityShare, isNet: true } : { capacityShare: HARD_CAPACITY };
}
