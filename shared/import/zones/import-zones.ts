import type { Geometry } from 'geojson';
import { groupBy, sumOf } from '../../base/arrays.js';
import { InputError, refuse } from '../../base/errors.js';
import type { Point } from '../../base/geometry/plane.js';
import { pointOf, polygonsOf } from '../../base/geometry/polygons.js';
import { checkCount } from '../../base/limits.js';
import { counted, listed, percent } from '../../base/wording.js';
import { selectRows } from '../../formats/sheet.js';
import { Table } from '../../formats/table.js';
import type { Unplaced } from '../../model/scenario/read-places.js';
import type { Zone } from '../../model/scenario/scenario.js';
import type { Input } from '../input.js';
import { sourceOf } from '../layers/select.js';
import type { ImportLog } from '../log.js';
import { CENSUS_COLUMNS, type CensusTable, carlessShareOf, hasCarless, joinRows } from './census.js';
import { countyOf, ownersOf, pieceId, plainId, withLostZero } from './census-ids.js';
import { chooseZones } from './choose.js';
import { Cover } from './cover.js';
import { cutZones, type Piece, shareOut, tellCut } from './cut.js';
import { repaired } from './ground.js';
import { type Hazard, type HazardInputs, hazardOf, mappedArea } from './hazard.js';
import { NO_CARLESS, type PeopleInputs, readPeople } from './read-people.js';
import { drawnWater } from './water.js';

export interface ZoneInputs extends HazardInputs, PeopleInputs {
  water?: Input;
  skipUnmatched?: boolean;
}

export interface ImportedZones {
  /** Each zone's row of the zones' file, for errors that must name them. */
  table: CensusTable;
  zones: (Unplaced<Zone> & { geometry: Geometry; point: Point })[];
  /** By zone: its id before it was cut. */
  sourceIds: string[];
  hazard?: Hazard;
  /** The ground of the zones' counties, as far as their file draws it. */
  county?: Cover;
}

/** A table, and for each row of the zones' file the table's rows that belong to it. */
interface Joined {
  table: CensusTable;
  rows: number[][];
}

/** Whether the scenario's zones will lie in named areas. */
export async function hasAreas(inputs: Partial<ZoneInputs>, log: ImportLog): Promise<boolean> {
  return Boolean((inputs.zones && sourceOf(inputs.zones, 'area')) || (await hazardOf(inputs, log))?.areas.length);
}

/** Zones for which the files have no share get the flag's, or else the others' mean. */
function carlessShares(
  zones: readonly { id: string; people: number; share?: number }[],
  flag: number | undefined,
  log: ImportLog,
): number[] {
  log.refuseIfAny();
  const known = sumOf(zones, ({ share, people }) => (share === undefined ? 0 : people));
  const fallback = flag ?? sumOf(zones, ({ share = 0, people }) => share * people) / known;
  if (Number.isNaN(fallback)) throw new InputError(NO_CARLESS);
  const lacking = zones.filter(({ share }) => share === undefined).map(({ id }) => id);
  if (lacking.length > 0) {
    const where = known === 0 ? 'every zone' : `${listed(lacking)}, for which there is no figure,`;
    log.assume(
      `In ${where} ${percent(fallback)} of the people have no car, ${flag === undefined ? "the other zones' mean" : 'as --carless-share says'}.`,
    );
  }
  return zones.map(({ share = fallback }) => Math.round(share * 1e4) / 1e4);
}

function idsOf(all: CensusTable, log: ImportLog): string[] {
  const points = all.rows.map((row) => pointOf(all.sheet.geometries?.[row]));
  const message = 'It has no place on the map. Give it a polygon, or lon and lat, or leave it out with --zones-where.';
  for (const row of all.rows) if (!points[row]) all.problem(row, message);
  const ids = all.has('zone_id') ? all.ids('zone_id') : all.rows.map((row) => `Z${row + 1}`);
  if (!all.has('zone_id')) log.assume(`${all.sheet.file} has no id column, so its zones are numbered in order.`);
  log.refuseIfAny();
  return ids.map((id, row) => withLostZero(id, points[row] as Point));
}

/** Rows that repeat an outline, or that lie within another row by their census id, would count people twice. */
function tellRepeats({ sheet }: CensusTable, ids: string[], rows: number[], log: ImportLog): void {
  const present = new Set(rows.map((row) => plainId(ids[row])));
  const outlined = rows.filter((row) => polygonsOf(sheet.geometries?.[row]).length > 0);
  const byOutline = groupBy(outlined, (row) => JSON.stringify(sheet.geometries?.[row]));
  const twins = [...byOutline.values()].flatMap((alike) => alike.slice(1));
  const nested = rows.filter((row) => ownersOf(plainId(ids[row])).some((owner) => present.has(owner)));
  const repeats = [...new Set([...twins, ...nested])].map((row) => ids[row]);
  if (repeats.length > 0) {
    const message = `${sheet.file}: another row already covers ${listed(repeats)}, so people may be counted twice. Leave one out with --zones-where.`;
    log.notice('zones-repeated', message);
  }
}

/** What belongs in the scenario: pieces where the hazard layer names areas, and otherwise whole zones. */
async function piecesOf(
  inputs: ZoneInputs,
  { table, ids, counts, hazard }: { table: CensusTable; ids: string[]; counts: Joined; hazard?: Hazard },
  log: ImportLog,
): Promise<Piece[]> {
  const geometries = table.sheet.geometries as Geometry[];
  const uncut = (row: number): Piece => ({
    row,
    geometry: geometries[row],
    share: 1,
    area: mappedArea(inputs.zones, table.text(row, 'area')),
  });
  if (!hazard) return table.rows.map(uncut);

  const water = await drawnWater(inputs.water, hazard, log);
  const peopleIn = (zone: number): number =>
    sumOf(counts.rows[zone], (row) => Math.max(0, counts.table.looseNumber(row, 'population')) || 0);
  const choice = { table, ids, hazard, water, overlap: inputs.overlap, peopleIn };
  const pieces = hazard.areas.length > 0 ? cutZones(choice, log) : chooseZones(choice, log)?.map(uncut);
  if (pieces) return pieces;
  const message =
    'No zone touches the hazard area. Check that both cover one place, and that neither has latitude and longitude swapped.';
  refuse(table.sheet.file, message);
}

export async function importZones(inputs: ZoneInputs, log: ImportLog): Promise<ImportedZones> {
  const tables = await readPeople(inputs, log);
  const all = tables.zones;
  const { file } = all.sheet;
  const ids = idsOf(all, log);
  const hazard = await hazardOf(inputs, log);
  const joined = (table: CensusTable, flag: string): Joined => ({
    table,
    rows: table === all ? all.rows.map((row) => [row]) : joinRows(ids, table, flag, log),
  });
  const counts = joined(tables.counts, 'population');

  const pieces = await piecesOf(inputs, { table: all, ids, counts, hazard }, log);
  const inside = [...new Set(pieces.map(({ row }) => row))];
  const unmatched = inside.filter((zone) => counts.rows[zone].length === 0).map((zone) => ids[zone]);
  if (unmatched.length > 0) {
    const sentence = `${counts.table.sheet.file} has no population for ${counted(unmatched.length, 'zone')}: ${listed(unmatched, 10)}.`;
    if (!inputs.skipUnmatched)
      refuse(file, `${sentence} Check that both are of one census year. If nobody lives there, add --skip-unmatched.`);
    log.assume(`${sentence} Nobody is taken to live there.`);
  }
  const populations = new Map(
    inside.map((zone) => [zone, sumOf(counts.rows[zone], (row) => counts.table.number(row, 'population'))]),
  );
  const populationOf = (zone: number): number => populations.get(zone) as number;
  log.refuseIfAny();
  const chosen = inside.filter(populationOf);
  if (chosen.length === 0)
    refuse(file, 'No zone with people is left. Check the filters, --overlap and the population column.');
  if (chosen.length < inside.length)
    log.assume(`Left out for having no people: ${counted(inside.length - chosen.length, 'zone')}.`);
  tellRepeats(all, ids, chosen, log);
  const peopled = shareOut(pieces, populationOf);
  checkCount(file, peopled.length, 'zones');
  if (hazard?.areas.length) tellCut(peopled, hazard, all.rows.length - inside.length, log);

  const cars = tables.cars === tables.counts ? counts : joined(tables.cars, 'vehicles');
  if (hasCarless(cars.table) && !cars.table.has('carless_share'))
    log.assume(
      `The share of people without a car is the share of households without a vehicle in ${cars.table.sheet.file}.`,
    );
  const shareOf = (zone: number): number | undefined => carlessShareOf(cars.table, cars.rows[zone]);
  const given = chosen.map((zone) => ({ id: ids[zone], people: populationOf(zone), share: shareOf(zone) }));
  const shares = carlessShares(given, inputs.carlessShare, log);
  const carless = new Map(chosen.map((zone, at) => [zone, shares[at]]));

  const mended: string[] = [];
  const zones = peopled.map(({ row, area, population, geometry: outline }) => {
    const isCut = population < populationOf(row);
    const [id, name] = [ids[row], all.text(row, 'name') || ids[row]];
    const valid = outline === all.sheet.geometries?.[row] ? repaired(outline) : undefined;
    if (valid) mended.push(id);
    const geometry = valid ?? outline;
    return {
      id: isCut ? pieceId(id, area) : id,
      name: isCut ? `${name}, ${area ? `area ${area}` : 'outside the areas'}` : name,
      ...(area && { area }),
      population,
      carlessShare: carless.get(row) as number,
      point: pointOf(geometry) as Point,
      geometry,
    };
  });
  if (mended.length > 0) log.assume(`Outlines that crossed themselves were repaired: ${listed(mended)}.`);
  const rows = peopled.map(({ row }) => row);
  const counties = new Set(rows.map((row) => countyOf(ids[row])));
  const ground = all.rows.flatMap((row) =>
    counties.has(countyOf(ids[row])) ? polygonsOf(all.sheet.geometries?.[row]) : [],
  );
  return {
    table: new Table(selectRows(all.sheet, rows), CENSUS_COLUMNS, log),
    zones,
    sourceIds: rows.map((row) => ids[row]),
    hazard,
    county: ground.length > 0 ? new Cover(ground) : undefined,
  };
}
