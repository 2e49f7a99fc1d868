import { describeProblem, InputError, type Problem } from '../base/errors.js';
import type { Notice } from '../base/notice.js';
import { counted, percent } from '../base/wording.js';
import { validate } from '../formats/json.js';
import type { NamedFile } from '../formats/named-file.js';
import { manifestSchema } from '../model/settings/manifest.js';
import { importPlaces, type PlaceInputs, type Places } from './import-places.js';
import { importShelters } from './import-shelters.js';
import { stopsCsv } from './import-stops.js';
import type { Input } from './input.js';
import { ImportLog } from './log.js';
import { type OrderInputs, orderSettingsOf } from './order-settings.js';
import { readMobileHomes } from './people/mobile-homes.js';
import { readRooms } from './people/visitors.js';
import { importRoads } from './roads/import-roads.js';
import { RoadClasses, type RoadSettings } from './roads/road-classes.js';
import { bannedTurnsTable, linksCsv, networkOf, nodesCsv } from './roads/roads.js';
import { assumeDaylight, clockOf, localZoneOf, ratesOf, type TimingInputs } from './timing.js';
import { hazardOf } from './zones/hazard.js';
import { hasAreas } from './zones/import-zones.js';
import { readPeople } from './zones/read-people.js';

export interface ImportRequest
  extends Omit<PlaceInputs, 'shelterShare'>,
    TimingInputs,
    OrderInputs,
    Omit<RoadSettings, 'classes'> {
  name: string;
  /** The name of the `.scenario.json` file. */
  manifest: string;
  roads: Input;
  roadClasses: 'realistic' | 'paper' | NamedFile;
  stops?: Input;
  buses?: number;
  shelterShare?: number;
}

export interface Imported extends Pick<Places, 'zones' | 'people' | 'shelters' | 'areas' | 'health' | 'proposedExits'> {
  files: Map<string, string>;
  links: number;
  assumptions: string[];
  notices: Notice[];
}

/** The paper's figures. */
const [SHELTER_SHARE, PERSONS_PER_VEHICLE, BUSES] = [0.15, 2, 100];
/** Between what surveys found and what states plan for. */
const SHELTER_SHARE_UNDER_ORDERS = 0.05;
/** A plain weekday with two peaks, in thousandths from midnight. */
const HOURLY_TRAFFIC = [10, 6, 5, 5, 8, 20, 40, 62, 62, 54, 54, 58, 62, 62, 65, 72, 76, 76, 60, 46, 36, 28, 20, 13];

const unlessEmpty = (settings: object): object | undefined =>
  Object.values(settings).some((value) => value !== undefined) ? settings : undefined;

async function shelterShareOf(request: ImportRequest, log: ImportLog): Promise<number> {
  const assumed = (share: number, source: string): number => {
    log.assume(`Of those who drive, ${percent(share, 0)} need a public shelter, ${source}.`);
    return share;
  };
  if (request.shelterShare !== undefined) return assumed(request.shelterShare, 'as --shelter-share says');
  if (!(await hasAreas(request, log))) return assumed(SHELTER_SHARE, "the paper's figure");
  const guess = 'a guess between the 3% or so of recent surveys and the 10% that some states plan for';
  return assumed(SHELTER_SHARE_UNDER_ORDERS, guess);
}

/** An import stops at the first layer that it cannot read. The others are read too, so that one run names every fault. */
async function withOtherFaults(first: InputError, inputs: ImportRequest): Promise<InputError> {
  const { zones, shelters, mobileHomes, visitors } = inputs;
  const readers: ((log: ImportLog) => unknown)[] = [
    (log) => zones && readPeople({ ...inputs, zones }, log),
    (log) => hazardOf(inputs, log),
    (log) => shelters && importShelters({ ...inputs, shelters, hazard: undefined, carShare: 0.5 }, log),
    (log) => mobileHomes && readMobileHomes(mobileHomes, log),
    (log) => visitors && readRooms(visitors, log),
  ];
  const problems: Problem[] = [...first.problems];
  for (const read of readers) {
    const log = new ImportLog();
    await log.attempt(() => read(log));
    problems.push(...log.problems);
  }
  return new InputError([...new Map(problems.map((problem) => [describeProblem(problem), problem])).values()]);
}

/** A scenario folder's files, from a planner's own. */
export function importScenario(request: ImportRequest): Promise<Imported> {
  return buildScenario(request).catch(async (error) => {
    throw error instanceof InputError ? await withOtherFaults(error, request) : error;
  });
}

async function buildScenario(request: ImportRequest): Promise<Imported> {
  const log = new ImportLog();
  const { roadClasses, buses = BUSES } = request;
  const classes =
    typeof roadClasses === 'string' ? RoadClasses.preset(roadClasses) : await RoadClasses.read(roadClasses, log);
  const year = Number(request.start?.slice(0, 4)) || new Date(request.computer.now).getUTCFullYear();
  const read = await importRoads(request.roads, { ...request, classes, year }, log);
  log.assume(
    `Where the roads' file is silent, lanes, speed, capacity and daily traffic are assumed by road class (${typeof roadClasses === 'string' ? `the ${roadClasses} preset` : roadClasses.name}, copied to road-classes.csv).${typeof roadClasses === 'string' ? ' An undivided highway then has one lane each way.' : ''} Background traffic has a typical weekday's profile, not a local count.`,
  );
  const shelterShare = await shelterShareOf(request, log);
  const places = await importPlaces({ ...request, shelterShare, limitsExits: roadClasses !== 'paper' }, read, log);
  const { roads } = places;
  const orders = orderSettingsOf(request, places.areas, places.cohorts, log);
  const { standing, periodHours, shadowShare, occupancy, seasons = [] } = request;
  const { point } = roads.nodes[0];
  const clock = standing ? undefined : clockOf(request, point, log);

  const files = new Map([
    ['node.csv', nodesCsv(roads)],
    ['link.csv', linksCsv(roads)],
    ['road-classes.csv', classes.toCsv()],
    ['zones.geojson', places.zonesGeoJson],
    ['shelters.csv', places.sheltersCsv],
  ]);
  if (clock) files.set('response-rates.csv', await ratesOf(request, clock, log));
  else assumeDaylight(request, log);
  const timing = clock ?? { timeZone: localZoneOf(request, point, log), periodHours };
  if (places.facilitiesCsv) files.set('facilities.csv', places.facilitiesCsv);
  const turns = bannedTurnsTable(networkOf(roads));
  if (turns) files.set('banned-turns.csv', turns);
  if (request.stops) files.set('stops.txt', await stopsCsv(request.stops, log));
  if (request.stops && request.buses === undefined)
    log.assume(`There are ${counted(buses, 'bus', 'buses')}, as in the paper. --buses says otherwise.`);
  if (!request.stops && places.zones > 0) {
    const message =
      'Without --stops, the plan takes buses to be unlimited. Give the stops, or set transit.capacityPerPeriod.';
    log.notice('no-stops', message, 'warning');
  }
  log.assume(`A car holds ${PERSONS_PER_VEHICLE} people, as in the paper.`);
  log.refuseIfAny();

  const assumptions = [...new Set(log.assumptions)];
  const { night, nightShare } = request.curve;
  const manifest = {
    version: 1,
    name: request.name,
    ...timing,
    network: {
      nodes: 'node.csv',
      links: 'link.csv',
      bannedTurns: turns && 'banned-turns.csv',
      lengthUnit: 'meter',
      speedUnit: 'kph',
    },
    zones: 'zones.geojson',
    shelters: 'shelters.csv',
    responseRates: clock && 'response-rates.csv',
    shelterShare,
    personsPerVehicle: PERSONS_PER_VEHICLE,
    backgroundTraffic: { hourlyShare: HOURLY_TRAFFIC.map((share) => share / 1000), decline: 'linear' },
    transit: request.stops && { capacityPerPeriod: 'auto', stops: 'stops.txt', buses },
    method: standing || orders.triggers ? 'orders' : undefined,
    orders: unlessEmpty(orders),
    response: standing ? unlessEmpty({ shadowShare, night, nightShare }) : undefined,
    people: unlessEmpty({
      occupancy: occupancy && { planned: occupancy, low: seasons[0], high: seasons[1] },
      facilities: places.facilitiesCsv && 'facilities.csv',
    }),
    alerts: places.sameCodes.length > 0 ? { sameCodes: places.sameCodes } : undefined,
    assumptions,
  };
  validate('The command line', manifestSchema, manifest);
  files.set(request.manifest, `${JSON.stringify(manifest, null, 2)}\n`);
  return { ...places, files, links: roads.links.length, assumptions, notices: log.notices };
}
