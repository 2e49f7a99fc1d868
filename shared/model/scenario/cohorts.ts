import { range } from '../../base/arrays.js';
import { byExposure, COHORT_AREAS } from './areas.js';
import type { Entry } from './present.js';
import { orderIn } from './record.js';
import type { Scenario, Zone } from './scenario.js';

const namesOf = ({ area, within, cohort }: Zone): (string | undefined)[] => [
  within ?? area,
  cohort && COHORT_AREAS[cohort],
];

export function zonesNamed(zones: readonly Zone[], name: string): number[] {
  return range(zones.length).filter((zone) => namesOf(zones[zone]).includes(name));
}

/** A cohort's zone lies in two areas, and goes with the one that is ordered first. `areas` are those to evacuate. */
export function withCohortsPlaced(
  { settings, zones }: Scenario,
  areas: readonly string[],
  entries: readonly Entry[],
): Zone[] {
  const timeOf = (area: string): number =>
    orderIn(entries.filter((entry) => entry.area === area))?.effective ?? Number.MAX_SAFE_INTEGER;
  const inTurn = byExposure(settings, areas).sort((a, b) => timeOf(a) - timeOf(b));
  return zones.map((zone) => {
    if (!zone.cohort) return zone;
    const names = namesOf(zone);
    const { within, ...rest } = zone;
    const area = inTurn.find((name) => names.includes(name)) ?? names[0] ?? names[1];
    return { ...rest, area, ...(area !== names[0] && { within: names[0] }) };
  });
}
