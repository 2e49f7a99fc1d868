import type { Point } from '../../base/geometry/plane.js';
import { pointOf } from '../../base/geometry/polygons.js';
import { listed } from '../../base/wording.js';
import { type Column, isTotal, type Table } from '../../formats/table.js';
import { EXIT_COLUMNS, exitFields, LATER_ZONE_COLUMNS, laterZoneFields } from './later-columns.js';
import type { NodeList } from './read-network.js';
import type { Place, Shelter, Stop, Zone } from './scenario.js';

const PLACE_COLUMNS = {
  name: { optional: true },
  area: { optional: true },
  node_id: { optional: true },
  lon: { optional: true, number: 'coordinate', aliases: ['longitude', 'long', 'lng', 'x_coord', 'x'] },
  lat: { optional: true, number: 'coordinate', aliases: ['latitude', 'y_coord', 'y'] },
} satisfies Record<string, Column>;

export const ZONE_COLUMNS = {
  zone_id: {},
  population: { number: 'count' },
  carless_share: { number: 'share', aliases: ['carless_sh'] },
  ...PLACE_COLUMNS,
  ...LATER_ZONE_COLUMNS,
} satisfies Record<string, Column>;

export const SHELTER_COLUMNS = {
  shelter_id: {},
  car_capacity: { number: 'count', aliases: ['car_capaci'] },
  transit_capacity: { number: 'count', optional: true, aliases: ['transit_ca'] },
  ...PLACE_COLUMNS,
  ...EXIT_COLUMNS,
} satisfies Record<string, Column>;

export const STOP_COLUMNS = {
  stop_id: {},
  stop_name: { optional: true },
  stop_lon: { number: 'coordinate' },
  stop_lat: { number: 'coordinate' },
  location_type: { optional: true },
} satisfies Record<string, Column>;

type PlaceTable<Name extends string> = Table<Name | keyof typeof PLACE_COLUMNS>;
export type ZoneTable = Table<keyof typeof ZONE_COLUMNS>;
export type ShelterTable = Table<keyof typeof SHELTER_COLUMNS>;

/** As its file gives it: by a node, by a point, or by both. */
export type Unplaced<Item extends Place> = Omit<Item, 'node' | 'point'> & { node?: number; point?: Point };

function readPlaces<Name extends string>(table: PlaceTable<Name>, idColumn: Name, nodes?: NodeList): Unplaced<Place>[] {
  return table.ids(idColumn).map((id, row) => {
    const geometryPoint = pointOf(table.sheet.geometries?.[row]);
    const hasCoordinates = !table.isBlank(row, 'lon') && !table.isBlank(row, 'lat');
    const point: Point | undefined =
      geometryPoint ?? (hasCoordinates ? [table.number(row, 'lon'), table.number(row, 'lat')] : undefined);
    const hasNode = table.text(row, 'node_id') !== '';
    if (!hasNode && !point)
      table.problem(row, 'It has no place on the map. Give a node_id, or lon and lat, or a geometry.');
    return {
      id,
      name: table.text(row, 'name') || id,
      ...(table.text(row, 'area') !== '' && { area: table.text(row, 'area') }),
      point,
      node: hasNode ? nodes?.find(table, row, 'node_id') : undefined,
    };
  });
}

export function readZones(table: ZoneTable, nodes?: NodeList): Unplaced<Zone>[] {
  const later = laterZoneFields(table, nodes);
  return readPlaces(table, 'zone_id', nodes).map((place, row) => {
    if (isTotal(place.id))
      table.problem(row, 'This looks like a row of totals, which would count everybody twice. Delete it.');
    return {
      ...place,
      population: table.number(row, 'population'),
      carlessShare: table.number(row, 'carless_share'),
      ...later[row],
    };
  });
}

export const isUnlimited = (text: string): boolean => /^(?:unlimited|inf|infinity)$/i.test(text);

export function readShelters(table: ShelterTable, nodes?: NodeList): Unplaced<Shelter>[] {
  const guessed = table.rows.filter((row) => /^(?:yes|true)$/i.test(table.text(row, 'exit_proposed')));
  const names = guessed.map((row) => table.text(row, 'name') || table.text(row, 'shelter_id'));
  if (names.length > 0)
    table.warn(
      'exits-proposed',
      `these exits were guessed from the map, and whoever reaches one counts as safe: ${listed(names, 12)}. Check that each leads to safety, then empty its exit_proposed.`,
    );
  const ofExits = exitFields(table, (row) => isUnlimited(table.text(row, 'car_capacity')));
  return readPlaces(table, 'shelter_id', nodes).map((place, row) => ({
    ...place,
    carCapacity: isUnlimited(table.text(row, 'car_capacity')) ? null : table.number(row, 'car_capacity'),
    transitCapacity: isUnlimited(table.text(row, 'transit_capacity'))
      ? null
      : (table.optionalNumber(row, 'transit_capacity') ?? null),
    ...ofExits[row],
  }));
}

/** Only stops and platforms: GTFS also lists stations, entrances and the paths between them. */
export function readStops(table: Table<keyof typeof STOP_COLUMNS>): Stop[] {
  return table.ids('stop_id').flatMap((id, row): Stop[] => {
    if (!table.isBlank(row, 'location_type') && table.looseNumber(row, 'location_type') !== 0) return [];
    const point: Point = [table.number(row, 'stop_lon'), table.number(row, 'stop_lat')];
    return [{ id, name: table.text(row, 'stop_name') || id, point }];
  });
}
