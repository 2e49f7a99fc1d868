// A clearance study: the time for each level of evacuation, by season, with and without the neighbours, at three speeds.

import { sum, sumOf } from '../../base/arrays.js';
import { InputError } from '../../base/errors.js';
import type { Notice } from '../../base/notice.js';
import { type Clearance, type FullClearance, RESPONSES, type ResponseSpeed } from '../../model/plan/clearance.js';
import { areasOf, byExposure, COHORT_AREAS } from '../../model/scenario/areas.js';
import { peopleOf, type Scenario, type ScenarioData, type Zone } from '../../model/scenario/scenario.js';
import type { Settings } from '../../model/settings/manifest.js';
import { seasonsOf } from '../../model/settings/people.js';
import { conditionsIn } from '../../model/updates/conditions.js';
import { Exodus } from './exodus.js';

export const SPEEDS = Object.keys(RESPONSES) as ResponseSpeed[];

const MOST_LEVELS = 60;

export interface StudyCase {
  /** "A-C". */
  level: string;
  /** With any cohorts. Empty where the scenario has no areas, and all leave. */
  areas: string[];
  /** Null where the scenario tells no seasons apart. `planned` is the occupancy that plans count. */
  season: 'low' | 'planned' | 'high' | null;
  throughTraffic: boolean;
}

export interface StudyRow extends StudyCase, Pick<FullClearance, 'floorHours' | 'cut'> {
  people: number;
  withoutCar: number;
  vehicles: number;
  responses: Record<ResponseSpeed, Clearance>;
}

export interface Study {
  version: 1;
  name: string;
  responseHours: typeof RESPONSES;
  rows: StudyRow[];
  assumptions: string[];
  notices: Notice[];
}

export type County = Pick<ScenarioData, 'scenario' | 'network'>;

/** Each takes in the next most exposed area. Cohorts that lead the sequence go with the first. */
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

export function studyRow({ scenario, network }: County, own: StudyCase): StudyRow {
  const given = scenario.settings;
  const settings: Settings = {
    ...given,
    method: 'orders',
    orders: { ...given.orders, areas: own.areas },
    traffic: { ...given.traffic, ...(own.throughTraffic ? {} : { through: [] }) },
  };
  const visitors = seasonsOf(given.people).find(({ season }) => season === own.season)?.factor ?? 1;
  const named = new Set<string | undefined>(own.areas);
  const leaves = ({ area, cohort }: Zone): boolean =>
    named.size === 0 || named.has(area) || named.has(cohort && COHORT_AREAS[cohort]);
  const zones = scenario.zones.map((zone) => ({
    ...zone,
    population: leaves(zone) ? zone.population * (zone.cohort === 'visitors' ? visitors : 1) : 0,
  }));
  const region = { scenario: { ...scenario, settings, zones }, network, stormDeadlines: [] };
  const drivers = zones.map((zone) => peopleOf(zone, 'car'));
  const exodus = Exodus.of(region, conditionsIn(region.scenario, network, [], 1), drivers);
  const responses = SPEEDS.map((speed) => {
    const { hours, bottleneck, cutOff } = exodus.run(speed);
    return [speed, { hours, bottleneck, cutOff }];
  });
  return {
    ...own,
    people: sumOf(zones, ({ population }) => population),
    withoutCar: sumOf(zones, (zone) => peopleOf(zone, 'transit')),
    vehicles: sum(drivers) / settings.personsPerVehicle,
    ...exodus.floor(),
    responses: Object.fromEntries(responses),
  };
}
