import { filled, sumOf } from '../../base/arrays.js';
import { InputError, MissingFileError, type Problem, refuse } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { people, whole } from '../../base/wording.js';
import { Findings, quoted } from '../../formats/findings.js';
import type { NamedFile } from '../../formats/named-file.js';
import { openTable, readTable } from '../../formats/read-sheet.js';
import { isGeographic, type Network } from '../network/network.js';
import { checkThroughTraffic } from '../network/through-traffic.js';
import type { Settings } from '../settings/manifest.js';
import { areasNamedIn } from '../settings/orders.js';
import { reconcileAreas } from './area-labels.js';
import { coastalExitNotice } from './exit-courses.js';
import { readFacilities } from './facilities.js';
import { Placer } from './placer.js';
import { unreachedNotice } from './reach.js';
import { dataFilesOf, readManifest } from './read-manifest.js';
import * as roads from './read-network.js';
import type { Unplaced } from './read-places.js';
import { readShelters, readStops, readZones, SHELTER_COLUMNS, STOP_COLUMNS, ZONE_COLUMNS } from './read-places.js';
import { readRateRows, tabulateRates } from './read-rates.js';
import { type ByType, EVACUEE_TYPES, peopleOf, type Rates, type ScenarioData, type Zone } from './scenario.js';
import type { ScenarioSource } from './source.js';
import { standingRates } from './standing.js';

function checkZones(manifest: string, settings: Settings, zones: readonly Unplaced<Zone>[]): Problem[] {
  const known = new Set(zones.map(({ id }) => id));
  const { priorities } = settings.policies;
  const mentions = new Map(priorities.map(({ zones: ids }, at) => [`policies.priorities[${at}].zones`, ids]));
  mentions.set('transit.noRiders', settings.transit?.noRiders ?? []);
  const unknown = (id: string): string => `${quoted(id)} is not a zone in ${settings.zones}. Correct the id.`;
  const problems = [...mentions].flatMap(([place, ids]) =>
    ids.filter((id) => !known.has(id)).map((id) => ({ file: manifest, place, message: unknown(id) })),
  );
  if (zones.length * settings.periods > LIMITS.zonePeriods) {
    const message = `${whole(zones.length)} zones times ${settings.periods} periods is over the limit of ${whole(LIMITS.zonePeriods)}. Use longer periods or larger zones.`;
    problems.push({ file: manifest, place: 'periods', message });
  }
  return problems;
}

function checkRatesCover(file: string, rates: ByType<Rates[]>, zones: readonly Unplaced<Zone>[]): Problem[] {
  return EVACUEE_TYPES.flatMap((type) => {
    const count = sumOf(zones, (zone) => peopleOf(zone, type));
    if (!(count > 0) || rates[type].some((period) => period.some((rate, warning) => warning > 0 && rate !== null)))
      return [];
    const message = `It has no warning for type ${type}, but the zones hold ${people(count)} of that type. Add rows for it.`;
    return { file, message };
  });
}

/** Reads and checks a whole scenario, and reports every fault together. */
export async function readScenario(source: ScenarioSource): Promise<ScenarioData> {
  const findings = new Findings();
  const settings = await readManifest(source, findings);

  const files = new Map<string, NamedFile>();
  let missing = 0;
  for (const [place, name] of dataFilesOf(settings)) {
    await findings.attempt(async () => {
      const bytes = await source.read(name);
      if (bytes) return files.set(name, { name, bytes });
      missing++;
      const message = `The file ${quoted(name)} is missing. Put it beside the scenario, or correct its name.`;
      refuse(source.manifest, message, place);
    });
  }
  const read = <Result>(
    name: string | undefined,
    reader: (file: NamedFile) => Promise<Result>,
  ): Promise<Result | undefined> => {
    const file = files.get(name ?? '');
    return findings.attempt(() => file && reader(file));
  };

  const nodes = await read(
    settings.network.nodes,
    async (file) => new roads.NodeList(await readTable(file, roads.NODE_COLUMNS, 'nodes', findings)),
  );
  const linkTable = await read(settings.network.links, (file) =>
    readTable(file, roads.LINK_COLUMNS, 'links', findings),
  );
  const links = linkTable && roads.readLinks(linkTable, nodes, settings.network);
  const bannedTurns = await read(settings.network.bannedTurns, async (file) => {
    const table = await openTable(file, roads.TURN_COLUMNS, findings);
    return nodes && links && roads.readBannedTurns(table, nodes, { nodes: nodes.nodes, links });
  });
  const zoneTable = await read(settings.zones, (file) => readTable(file, ZONE_COLUMNS, 'zones', findings));
  const givenZones = zoneTable ? readZones(zoneTable, nodes) : [];
  const shelterTable = await read(settings.shelters, (file) => readTable(file, SHELTER_COLUMNS, 'shelters', findings));
  const givenShelters = shelterTable ? readShelters(shelterTable, nodes) : [];
  reconcileAreas(givenZones, givenShelters, areasNamedIn(settings.orders), findings);
  const facilities = await read(settings.people?.facilities, (file) => readFacilities(file, givenZones, findings));
  const responseRates = settings.standing
    ? standingRates(settings)
    : await read(settings.responseRates, async (file) =>
        tabulateRates(file.name, await readRateRows(file, findings), settings.periods, findings),
      );
  const stops = await read(settings.transit?.stops, async (file) =>
    readStops(await readTable(file, STOP_COLUMNS, 'stops', findings)),
  );

  if (zoneTable) findings.problems.push(...checkZones(source.manifest, settings, givenZones));
  if (responseRates) findings.problems.push(...checkRatesCover(settings.responseRates, responseRates, givenZones));
  if (findings.problems.length > 0 || !nodes || !linkTable || !links || !zoneTable || !shelterTable || !responseRates) {
    throw missing === findings.problems.length
      ? new MissingFileError(findings.problems)
      : new InputError(findings.problems);
  }

  const network: Network = { nodes: nodes.nodes, links, ...(bannedTurns && { bannedTurns }) };
  roads.checkLengths(network, settings.network, findings);
  const placer = new Placer(network, findings);
  const shelters = placer.shelters(shelterTable, givenShelters);
  const zones = placer.zones(zoneTable, givenZones, shelters);
  findings.problems.push(...checkThroughTraffic(source.manifest, settings.traffic.through, network, shelters));
  findings.refuseIfAny();
  const unreached = unreachedNotice(network, zones, shelters);
  const coastal = coastalExitNotice(network, zones, shelters);
  findings.notices.push(...[unreached, coastal].filter((notice) => notice !== undefined));

  const capacity = settings.transit?.capacityPerPeriod;
  const transitCapacity = Array.isArray(capacity)
    ? capacity
    : filled(settings.periods, typeof capacity === 'number' ? capacity : null);
  return {
    scenario: {
      settings,
      zones,
      shelters,
      ...(facilities && { facilities }),
      responseRates,
      transitCapacity,
      geographic: isGeographic(network),
      notices: findings.notices,
    },
    network,
    shapes: {
      zones: placer.outlines(zoneTable, givenZones, zones),
      links: linkTable.rows.map((row) => linkTable.text(row, 'geometry')),
      stops: stops ?? [],
    },
  };
}
