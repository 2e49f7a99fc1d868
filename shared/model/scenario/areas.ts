import { inNumberOrder, range } from '../../base/arrays.js';
import type { Settings } from '../settings/manifest.js';
import { areaKey } from './area-labels.js';
import type { Entry } from './present.js';
import { orderIn } from './record.js';
import type { Cohort, EvacueeType, Scenario, Zone } from './scenario.js';
import { byType, peopleOf, typeOf, zoneOf } from './scenario.js';

type Places = Pick<Scenario, 'settings'> & { zones: readonly { area?: string }[] };

const inOrder = (names: readonly (string | undefined)[]): string[] =>
  [...new Set(names)].filter((name) => typeof name === 'string').sort(inNumberOrder);

/** Every area that some zone lies in. "2" comes before "10". */
export function areasOf(zones: Places['zones']): string[] {
  return inOrder(zones.map(({ area }) => area));
}

/** The name by which an order calls a cohort out, wherever its people are. The first goes first. */
export const COHORT_AREAS: Record<Cohort, string> = { visitors: 'Visitors', 'mobile-homes': 'Mobile homes' };

export function isCohort(area: string): boolean {
  return Object.values(COHORT_AREAS).includes(area);
}

/** Every name that an order can have. */
export function orderableAreas(zones: readonly Pick<Zone, 'area' | 'within' | 'cohort'>[]): string[] {
  const cohorts = zones.map(({ cohort }) => cohort && COHORT_AREAS[cohort]);
  return inOrder([...areasOf(zones), ...zones.map(({ within }) => within), ...cohorts]);
}

/** "zone a" is A. */
export function findArea(areas: readonly string[], name: string): string | undefined {
  return areas.includes(name) ? name : areas.find((area) => areaKey(area) === areaKey(name));
}

/** The most exposed first: by `orders.sequence`, then by trigger, then by name. A cohort with neither leads. */
export function byExposure({ orders: { sequence = [], triggers = {} } }: Settings, areas: readonly string[]): string[] {
  const cohorts = Object.values(COHORT_AREAS);
  const ranksOf = (area: string): number[] => {
    const [listed, hasTrigger] = [sequence.indexOf(area), Object.hasOwn(triggers, area)];
    if (listed >= 0) return [1, listed];
    if (cohorts.includes(area) && !hasTrigger) return [0, cohorts.indexOf(area)];
    return hasTrigger ? [2, triggers[area]] : [3, 0];
  };
  return areas.toSorted((a, b) => {
    const [own, other] = [ranksOf(a), ranksOf(b)];
    return own[0] - other[0] || own[1] - other[1] || inNumberOrder(a, b);
  });
}

/** The most exposed area that is a place, by which maps find the water. */
export function shoreAreaOf({ settings, zones }: Scenario): string {
  return byExposure(settings, areasOf(zones)).find((area) => !isCohort(area)) ?? '';
}

/** None, but under the method `orders`. */
export function areasToEvacuate({ settings, zones }: Places): string[] {
  if (settings.method !== 'orders') return [];
  const chosen = settings.orders.areas;
  return areasOf(zones).filter((area) => chosen?.includes(area) ?? true);
}

/** A trigger within this many times the forecast surge is near. The figure is a guess. */
const SURGE_GROWTH = 1.5;

/** Of the areas under watch: the most exposed, and those whose trigger the surge is nearing. */
export function areasLikelyNext({ calls = [] }: Pick<Scenario, 'calls'>): string[] {
  return calls
    .filter(({ area, status }) => status === 'watch' && !isCohort(area))
    .filter(
      ({ surgeFeet, triggerFeet }, at) => at === 0 || SURGE_GROWTH * (surgeFeet ?? 0) >= (triggerFeet ?? Infinity),
    )
    .map(({ area }) => area);
}

/** By zone: whether the plan is meant to get its people out. */
export function zonesToEvacuate(scenario: Places): boolean[] {
  const areas = new Set<string | undefined>(areasToEvacuate(scenario));
  return scenario.zones.map(({ area }) => scenario.settings.method !== 'orders' || areas.has(area));
}

/** The share who leave by the last period with no warning at all, by the scenario's rates. */
export function unwarnedShare({ responseRates }: Scenario, type: EvacueeType): number {
  return 1 - responseRates[type].reduce((staying, [unwarned]) => staying * (1 - (unwarned ?? 0)), 1);
}

/** By group: those of `remaining` who may yet leave. Outside the areas to evacuate, that is only the shadow traffic. */
export function mayYetLeave(scenario: Scenario, remaining: readonly number[]): number[] {
  const isToLeave = zonesToEvacuate(scenario);
  const staying = byType((type) => 1 - unwarnedShare(scenario, type));
  return remaining.map((people, group) => {
    const [zone, type] = [zoneOf(group), typeOf(group)];
    return isToLeave[zone] ? people : Math.max(0, people - staying[type] * peopleOf(scenario.zones[zone], type));
  });
}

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
