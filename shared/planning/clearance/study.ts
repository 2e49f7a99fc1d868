// A clearance study: the time for each level of evacuation, by season, with and without the neighbours, at three speeds.

import { sum, sumOf } from '../../base/arrays.js';
import { InputError } from '../../base/errors.js';
import type { Notice } from '../../base/notice.js';
import { type Clearance, type FullClearance, RESPONSES, type ResponseSpeed } from '../../model/plan/clearance.js';
import { areasOf, byExposure, COHORT_AREAS, zonesNamed } from '../../model/scenario/areas.js';
import { peopleOf, type Scenario, type ScenarioData } from '../../model/scenario/scenario.js';
import type { Settings } from '../../model/settings/manifest.js';
import { seasonsOf } from '../../model/settings/people.js';
import { conditionsIn } from '../../model/updates/conditions.js';
import { Exodus, leaversAt } from './exodus.js';

export const SPEEDS = Object.keys(RESPONSES) as ResponseSpeed[];

const MOST_LEVELS = 60;

export interface StudyCase {
  /** The name of the level, such as "A-C". */
  level: string;
  /** The areas and cohorts that are ordered out, the most exposed first. Empty where the scenario has none, and all leave. */
  areas: string[];
  /** Null where the scenario tells no seasons apart. `planned` is the occupancy that plans count. */
  season: 'low' | 'planned' | 'high' | null;
  throughTraffic: boolean;
}

export interface StudyRow extends StudyCase, Pick<FullClearance, 'floorHours' | 'cut'> {
  people: number;
  withoutCar: number;
  /** The people outside the level who drive off with no order. `vehicles` counts their cars too. */
  shadow: number;
  vehicles: number;
  responses: Record<ResponseSpeed, Clearance>;
  /** The county's official time for the level, if it has entered one. */
  officialHours: number | null;
}

export interface Study {
  version: 1;
  name: string;
  responseHours: typeof RESPONSES;
  rows: StudyRow[];
  officialSource: string | null;
  assumptions: string[];
  notices: Notice[];
}

export type County = Pick<ScenarioData, 'scenario' | 'network'>;

/** Each level adds the next most exposed area to the one before. Cohorts that lead the sequence are in the first level. */
function levelsOf({ settings, zones }: Scenario): Pick<StudyCase, 'level' | 'areas'>[] {
  const places = areasOf(zones);
  if (places.length === 0) return [{ level: 'All zones', areas: [] }];
  if (places.length > MOST_LEVELS) {
    const message = `It names ${places.length} areas, and a study takes ${MOST_LEVELS} at most. The column must hold names such as A, not sizes.`;
    throw new InputError({ file: settings.zones, place: 'area', message });
  }
  const cohorts = zones.flatMap(({ cohort }) => (cohort ? COHORT_AREAS[cohort] : []));
  const sequence = byExposure(settings, [...new Set([...places, ...cohorts])]);
  const isPlace = (area: string): boolean => places.includes(area);
  const first = sequence.findIndex(isPlace);
  return sequence.slice(first).map((_, at) => {
    const added = sequence.slice(first, first + at + 1);
    const ends = [...new Set([added[0], added.findLast(isPlace) as string])];
    const span = ends.join(ends.join('').length > 4 ? ' to ' : '-');
    const others = added.filter((area) => !isPlace(area)).map((area) => area.toLowerCase());
    return { level: [span, ...others].join(' + '), areas: sequence.slice(0, first + at + 1) };
  });
}

function seasonsIn({ settings, zones }: Scenario): StudyCase['season'][] {
  const known = zones.some(({ cohort }) => cohort === 'visitors') ? seasonsOf(settings.people) : [];
  if (known.length === 0) return [null];
  return (['low', 'planned', 'high'] as const).filter((name) =>
    name === 'planned' ? known.every(({ factor }) => factor !== 1) : known.some(({ season }) => season === name),
  );
}

export function studyCases(scenario: Scenario): StudyCase[] {
  const traffic = scenario.settings.traffic.through?.length ? [false, true] : [false];
  return traffic.flatMap((throughTraffic) =>
    seasonsIn(scenario).flatMap((season) => levelsOf(scenario).map((level) => ({ ...level, season, throughTraffic }))),
  );
}

export function studyRow({ scenario: given, network }: County, studyCase: StudyCase): StudyRow {
  const { areas, season, throughTraffic } = studyCase;
  const { orders, traffic, people } = given.settings;
  const settings: Settings = {
    ...given.settings,
    method: 'orders',
    orders: { ...orders, areas },
    traffic: { ...traffic, ...(throughTraffic ? {} : { through: [] }) },
  };
  const visitors = seasonsOf(people).find((known) => known.season === season)?.factor ?? 1;
  const zones = given.zones.map((zone) =>
    zone.cohort === 'visitors' ? { ...zone, population: zone.population * visitors } : zone,
  );
  const scenario = { ...given, settings, zones };
  const named = new Set(areas.flatMap((area) => zonesNamed(zones, area)));
  const ordered = zones.filter((_, zone) => areas.length === 0 || named.has(zone));
  const drivers = areas.length > 0 ? leaversAt(scenario, areas) : zones.map((zone) => peopleOf(zone, 'car'));
  const exodus = Exodus.of({ scenario, network, stormDeadlines: [] }, conditionsIn(scenario, network, [], 1), drivers);
  const responses = SPEEDS.map((speed) => {
    const { hours, bottleneck, cutOff } = exodus.run(speed);
    return [speed, { hours, bottleneck, cutOff }];
  });
  return {
    ...studyCase,
    people: sumOf(ordered, ({ population }) => population),
    withoutCar: sumOf(ordered, (zone) => peopleOf(zone, 'transit')),
    shadow: sum(drivers) - sumOf(ordered, (zone) => peopleOf(zone, 'car')),
    vehicles: sum(drivers) / settings.personsPerVehicle,
    ...exodus.floor(),
    responses: Object.fromEntries(responses),
    officialHours: Object.entries(orders.clearanceHours ?? {}).find(([area]) => area === areas.at(-1))?.[1] ?? null,
  };
}
