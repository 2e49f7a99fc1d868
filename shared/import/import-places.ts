// A new scenario's zones, shelters and exits, each at its junction.

import { sumOf } from '../base/arrays.js';
import { listed, whole } from '../base/wording.js';
import { scenarioCsv } from '../formats/write-csv.js';
import { rowsJson } from '../formats/write-json.js';
import { areasOf } from '../model/scenario/areas.js';
import { middleOf } from '../model/scenario/exit-courses.js';
import { startsText } from '../model/scenario/later-columns.js';
import { Placer } from '../model/scenario/placer.js';
import { COHORTS, type Cohort, peopleOf, type Shelter } from '../model/scenario/scenario.js';
import { type Exit, exitCapacityAt, exitsFor, placeExits, SUSTAINED_CAPACITY } from './exits.js';
import { importShelters } from './import-shelters.js';
import type { Input } from './input.js';
import type { ImportLog } from './log.js';
import { type CohortInputs, withCohorts } from './people/cohorts.js';
import { type FacilityInputs, facilitiesCsv } from './people/facilities.js';
import { withJunctionsFor } from './roads/add-junctions.js';
import { healthOf } from './roads/health.js';
import type { PlacedExit } from './roads/propose-exits.js';
import { landingNodes, networkOf, type Roads } from './roads/roads.js';
import { offStrayRoads, withStarts } from './starts.js';
import { censusId, countyOf } from './zones/census-ids.js';
import { importZones, type ZoneInputs } from './zones/import-zones.js';

export interface PlaceInputs extends Omit<ZoneInputs, 'zones'>, CohortInputs, FacilityInputs {
  zones?: Input;
  shelters?: Input;
  shelterCapacity?: number;
  shelterShare: number;
  exits: Exit[];
  /** Whether an exit on a freeway takes no more than evacuations sustain. */
  limitsExits?: boolean;
}

export interface Places {
  zonesGeoJson: string;
  sheltersCsv: string;
  facilitiesCsv?: string;
  zones: number;
  people: number;
  shelters: number;
  /** Those that can be ordered out by name, the most exposed first. */
  areas: string[];
  cohorts: Cohort[];
  /** The counties of the zones, where their ids are the census's. */
  sameCodes: string[];
  /** With the junctions that the places needed. */
  roads: Roads;
  health: string[];
  /** Each as the flag that would name it. */
  proposedExits: string[];
}

const SHELTER_HEADER = 'shelter_id name car_capacity transit_capacity node_id lon lat area exit_capacity'.split(' ');
/** What every plan should repeat of how the places were put on the roads. */
const LASTING = ['far-from-roads', 'snapped-across-gap', 'streets-apart'];

function asShelters(exits: readonly PlacedExit[], takesBuses: boolean, log: ImportLog): Shelter[] {
  if (exits.length > 0)
    log.assume(
      `The exits (${listed(exits.map(({ name }) => name))}) have unlimited room, and whoever passes one is taken to be safe.${takesBuses ? ' Bus riders who are taken there find shelter beyond.' : ''}`,
    );
  return exits.map((exit, at) => ({
    ...exit,
    id: `EXIT${at + 1}`,
    carCapacity: null,
    transitCapacity: takesBuses ? null : 0,
  }));
}

export async function importPlaces(inputs: PlaceInputs, read: Roads, log: ImportLog): Promise<Places> {
  const given = inputs.zones && (await importZones({ ...inputs, zones: inputs.zones }, log));
  const drivers = inputs.shelterShare * sumOf(given?.zones ?? [], (zone) => peopleOf(zone, 'car'));
  const needy = drivers + sumOf(given?.zones ?? [], (zone) => peopleOf(zone, 'transit'));
  const roofs =
    inputs.shelters &&
    (await importShelters({ ...inputs, shelters: inputs.shelters, carShare: needy > 0 ? drivers / needy : 0.5 }, log));

  const unplaced = given ? offStrayRoads(given.zones, read) : [];
  const withPlaces = withJunctionsFor(read, [...unplaced, ...(roofs?.shelters ?? [])]);
  const roads = withJunctionsFor(withPlaces, inputs.exits, { freeways: true });
  const network = networkOf(roads);
  // Riders need a roof, so buses go to an exit only where there is no shelter, or a county's whole areas are to leave.
  const exitsTakeBuses = !roofs || (given?.zones.some(({ area }) => area) ?? false);
  const proposed = given && inputs.exits.length === 0 && exitsTakeBuses ? exitsFor(given, roads, log) : [];

  const placer = new Placer(network, log, { landings: landingNodes(roads, network) });
  const roofed = roofs ? placer.shelters(roofs.table, roofs.shelters) : [];
  const named = placeExits(inputs.exits, network, given && middleOf(unplaced).point);
  const shelters = [...roofed, ...asShelters([...named, ...proposed], exitsTakeBuses, log)];
  const placed = given ? placer.zones(given.table, unplaced, shelters) : [];
  log.refuseIfAny();
  const exitNodes = shelters.flatMap(({ carCapacity, node }) => (carCapacity === null ? node : []));
  const outlined = placed.map((zone, row) => ({ ...zone, geometry: unplaced[row].geometry }));
  const county = given && { ...given, zones: withStarts(outlined, roads, exitNodes, log) };
  const destinations = shelters.map(({ node }) => node);
  const zones = county ? await withCohorts(inputs, county, network, destinations, log) : [];
  for (const { code, message } of log.notices) if (LASTING.includes(code)) log.assume(message);
  if (given && roofs?.exposed.length) {
    const message = `These shelters lie in the hazard area: ${listed(roofs.exposed)}. Leave out any that will not open.`;
    log.notice('shelter-in-hazard', message);
  }

  const features = zones.map(({ id, name, population, carlessShare, node, area, cohort, starts, geometry }) => ({
    type: 'Feature',
    properties: {
      zone_id: id,
      name,
      area,
      cohort,
      population,
      carless_share: carlessShare,
      node_id: network.nodes.id[node],
      starts: starts && startsText(starts, network.nodes.id),
    },
    geometry,
  }));
  const limits = shelters.map(({ node }) =>
    inputs.limitsExits && exitNodes.includes(node) ? exitCapacityAt(roads, node) : undefined,
  );
  const limited = shelters.filter((_, at) => limits[at]).map(({ name }) => name);
  if (limited.length > 0)
    log.assume(
      `The freeway beyond ${listed(limited)} takes ${whole(SUSTAINED_CAPACITY)} vehicles an hour a lane, as evacuations have sustained. Raise exit_capacity in shelters.csv if its lanes will be reversed.`,
    );
  const shelterRows = shelters.map((own, at) => [
    own.id,
    own.name,
    own.carCapacity ?? 'unlimited',
    own.transitCapacity ?? 'unlimited',
    network.nodes.id[own.node],
    ...own.point,
    own.area ?? '',
    limits[at] ?? '',
    ...(proposed.length > 0 ? [at < shelters.length - proposed.length ? '' : 'yes'] : []),
  ]);
  const header = proposed.length > 0 ? [...SHELTER_HEADER, 'exit_proposed'] : SHELTER_HEADER;
  const exposure = given?.hazard?.areas.map(({ name }) => name) ?? [];
  const counties = placed.map(({ id }) => countyOf(censusId(id)));
  return {
    zonesGeoJson: rowsJson({ type: 'FeatureCollection', features }),
    sheltersCsv: scenarioCsv(header, shelterRows),
    zones: zones.length,
    people: sumOf(zones, ({ population }) => population),
    shelters: shelters.length,
    facilitiesCsv: county && (await facilitiesCsv(inputs, county, log)),
    areas: areasOf(zones).sort((a, b) => exposure.indexOf(a) - exposure.indexOf(b)),
    cohorts: COHORTS.filter((cohort) => zones.some((zone) => zone.cohort === cohort)),
    roads,
    health: healthOf(network, zones, shelters, log),
    proposedExits: proposed.map(({ name, point }) => `--exit "${name.replace(/["$`\\!]/g, '')}=${point.join()}"`),
    sameCodes: counties.includes(undefined) ? [] : [...new Set(counties)].map((county) => `0${county}`).sort(),
  };
}
