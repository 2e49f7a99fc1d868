import type { EvacueeType } from '../../../model/scenario/scenario.js';
import { SOURCE_COUNT_OF } from '../../../model/scenario/warnings.js';
import * as palette from '../colours.js';
import type { ReportData, ZoneData } from '../data.js';
import type { Film } from './film.js';

export type Colouring = EvacueeType | 'remaining' | 'chance' | 'status';

export function warningColour({ warnings }: ZoneData, type: EvacueeType, period: number): string {
  return palette.WARNING_SWATCHES[SOURCE_COUNT_OF[warnings[type][period]]].colour;
}

export function zoneColours(
  { zones, areas, orders }: ReportData,
  colouring: Colouring,
  film: Film,
  frame: number,
): (zone: number) => string {
  return (zone) => {
    const { people, area, chance = 0 } = zones[zone];
    if (colouring === 'chance') return palette.swatchFor(palette.CHANCE_SWATCHES, chance).colour;
    const status = areas[area ?? -1]?.status;
    if (colouring === 'status') return (status ? palette.STATUS_SWATCHES[status] : palette.NOT_ORDERED).colour;
    if (colouring !== 'remaining') return warningColour(zones[zone], colouring, film.periodOf(frame));
    if (orders && !orders[area ?? -1]) return palette.NOT_ORDERED.colour;
    return palette.swatchFor(
      palette.REMAINING_SWATCHES,
      film.atHome(zone, frame) / Math.max(1, people.car + people.transit),
    ).colour;
  };
}

export function swatchesOf({ zones, orders }: ReportData, colouring: Colouring): palette.Swatch[] {
  if (colouring === 'status') return Object.values(palette.STATUS_SWATCHES);
  if (colouring !== 'remaining') return colouring === 'chance' ? palette.CHANCE_SWATCHES : palette.WARNING_SWATCHES;
  return [
    ...palette.REMAINING_SWATCHES,
    ...(orders && zones.some(({ area }) => !orders[area ?? -1]) ? [palette.NOT_ORDERED] : []),
  ];
}
