// The winds' arrival as plan.json and `stormcall onset` give it.

import { earliestOf } from '../../base/arrays.js';
import { localIso } from '../../base/clock.js';
import type { StormOutlook, WindChance, WindOutlook } from '../../model/plan/storm-outlook.js';
import { type Arrival, EARLIEST_REASONABLE, MOST_LIKELY, timeAt } from './arrival.js';
import type { Risk } from './risk.js';

const SPREAD = [0.01, 0.1, 0.3, 0.5, 0.7, 0.9];

export type TimeWriter = (time: number | null) => string | null;

export function writerIn(timeZone: string): TimeWriter {
  return (time) => (time === null || time === Infinity ? null : localIso(time, timeZone));
}

export function chanceOf(arrival: Arrival, write: TimeWriter): WindChance {
  return {
    chance: arrival.chance,
    earliestReasonable: write(timeAt(arrival, EARLIEST_REASONABLE)),
    mostLikely: write(timeAt(arrival, MOST_LIKELY)),
  };
}

/** For the region, and for each of its areas. */
export function outlookOf(
  { region, areas }: Risk,
  zones: readonly { area?: string }[],
  deadlines: readonly (number | null)[],
  write: TimeWriter,
): WindOutlook & Required<Pick<StormOutlook, 'areas'>> {
  const describe = (arrival: Arrival, zoneDeadlines: readonly (number | null)[]): WindOutlook => ({
    ...chanceOf(arrival, write),
    spread: arrival.chance > 0 ? SPREAD.map((share) => ({ share, time: write(timeAt(arrival, share)) as string })) : [],
    deadline: write(earliestOf(zoneDeadlines)),
  });
  const deadlinesIn = (area: string) => deadlines.filter((_, zone) => zones[zone].area === area);
  return {
    ...describe(region, deadlines),
    areas: areas.map(({ area, ...arrival }) => ({ area, ...describe(arrival, deadlinesIn(area)) })),
  };
}
