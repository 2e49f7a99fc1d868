// Visitors, from the rooms of hotels and rentals, or of whole zones, and an occupancy.

import { groupBy, sumOf } from '../../base/arrays.js';
import { refuse } from '../../base/errors.js';
import { counted, listed, percent } from '../../base/wording.js';
import { type Column, isTotal, namesOf, optional } from '../../formats/table.js';
import type { Input } from '../input.js';
import { readRawLayer, tableOf } from '../layers/read-layer.js';
import { GEOMETRY_COLUMNS } from '../layers/table-geometry.js';
import { Fields } from '../live/fields.js';
import type { ImportLog } from '../log.js';
import { CENSUS_COLUMNS, missingColumn } from '../zones/census.js';
import { plainId } from '../zones/census-ids.js';
import { type County, hostedRows, type Outlined } from './hosts.js';

const COLUMNS = {
  zone_id: CENSUS_COLUMNS.zone_id,
  name: optional('business_name', 'hotel_name', 'hotel', 'property_name'),
  rooms: {
    optional: true,
    number: 'count',
    aliases: ['units', 'num_rooms', 'number_of_rooms', 'room_count', 'rental_units', 'num_units', 'number_of_units'],
  },
} satisfies Record<string, Column>;

const WITH_PLACE = { ...COLUMNS, ...GEOMETRY_COLUMNS };

const PARTY_SIZE = 2;
/** The largest hotels in the world have about this many. */
const MOST_ROOMS = 7500;

type Stay = { rooms: number; zone: Outlined };

export interface VisitorInputs {
  visitors?: Input;
  occupancy?: number;
  /** In low season and in high. */
  seasons?: [number, number];
  partySize?: number;
}

/** The rows that repeat a lodging: by its licence, or without one by its name and place. That with the most rooms stands. */
function repeatedRows(fields: Fields<keyof typeof WITH_PLACE>, rooms: ReadonlyMap<number, number>): number[] {
  const { table } = fields;
  const [licence] = fields.take(({ key }) => /^(?:licen[cs]e|permit)(?:id|no|num(?:ber)?)?$/.test(key));
  const addresses = fields.take(({ key }) => /addr|^(?:unit|suite|building)$/.test(key));
  const keyOf = (row: number): string | number => {
    const place = (['zone_id', 'lon', 'lat', 'geometry'] as const).map((name) => table.text(row, name));
    const name = table.text(row, 'name').toLowerCase();
    const where = [place, table.sheet.geometries?.[row], addresses.map(({ text }) => text(row))];
    // One licence may cover rentals in several places.
    return licence?.text(row) || name ? JSON.stringify([licence?.text(row) || name, where]) : row;
  };
  return [...groupBy(rooms.keys(), keyOf).values()].flatMap((rows) =>
    rows.sort((a, b) => (rooms.get(b) as number) - (rooms.get(a) as number)).slice(1),
  );
}

export async function readRooms(input: Input, log: ImportLog) {
  const raw = await readRawLayer(input, namesOf(WITH_PLACE), log);
  const plain = await tableOf(raw, input, WITH_PLACE, log, { placed: false });
  if (!plain.has('rooms')) throw missingColumn(plain, 'rooms', input.flag);
  return { raw, plain };
}

/** Each row's zones: the one that it stands in, or the pieces of the one whose id it has. */
async function lodgings(input: Input, county: County, log: ImportLog): Promise<{ file: string; stays: Stay[] }> {
  const { raw, plain } = await readRooms(input, log);
  const { file } = plain.sheet;
  const labelOf = (row: number): string => plain.text(row, 'name') || plain.sheet.placeOf(row);
  for (const row of plain.rows.filter((own) => isTotal(labelOf(own)) || isTotal(plain.text(own, 'zone_id'))))
    plain.problem(row, 'This looks like a row of totals, which would count every room twice. Delete it.');
  const unknown = plain.rows.filter((row) => !(plain.looseNumber(row, 'rooms') >= 0));
  if (unknown.length > 0) {
    const sentence = `${file} gives no number of rooms for ${listed(unknown.map(labelOf))}, so visitors there are NOT counted.`;
    log.doubt('rooms-unknown', sentence, 'Fill them in.');
  }
  const rooms = new Map(
    plain.rows.filter((row) => !unknown.includes(row)).map((row) => [row, plain.number(row, 'rooms')]),
  );
  const fields = new Fields(plain, WITH_PLACE, input);
  const repeated = repeatedRows(fields, rooms);
  for (const row of repeated) rooms.delete(row);
  const huge = [...rooms].flatMap(([row, count]) =>
    count > MOST_ROOMS && plain.text(row, 'name') && !plain.has('zone_id') ? row : [],
  );
  if (repeated.length > 0) {
    const message = `It lists ${listed(repeated.map(labelOf))} more than once. Each counts once, with its most rooms. Give separate lodgings names of their own.`;
    plain.warn('rooms-doubtful', message);
  }
  if (huge.length > 0) {
    const message = `It gives ${listed(huge.map(labelOf))} more rooms than any hotel has. They are counted, so check them.`;
    plain.warn('rooms-doubtful', message);
  }
  fields.tell(
    fields.unread('status'),
    `Every lodging is counted. Leave out those that are closed with --${input.flag}-where.`,
  );
  const rows = [...rooms].flatMap(([row, count]) => (count > 0 ? row : []));
  log.refuseIfAny();

  const pieces = groupBy(county.zones.keys(), (zone) => plainId(county.sourceIds[zone]));
  const piecesOf = (row: number): Outlined[] =>
    (pieces.get(plainId(plain.text(row, 'zone_id'))) ?? []).map((zone) => county.zones[zone]);
  const hasPlaces = plain.sheet.geometries || plain.has('lon') || plain.has('geometry');
  const isOutlines = plain.sheet.geometries?.some((own) => own?.type.endsWith('Polygon'));
  if (hasPlaces && !(isOutlines && rows.some((row) => piecesOf(row).length > 0))) {
    const hosted = hostedRows(await tableOf(raw, input, COLUMNS, log), rows, labelOf, county, log);
    const stays = hosted.map(({ row, point, host, area }) => ({
      rooms: rooms.get(row) as number,
      zone: { ...host, point, area, starts: undefined, geometry: { type: 'Point', coordinates: point } as const },
    }));
    return { file, stays };
  }
  if (!plain.has('zone_id')) throw missingColumn(plain, 'zone_id', input.flag, ', or name lon and lat');
  const outside = rows.filter((row) => piecesOf(row).length === 0).map((row) => plain.text(row, 'zone_id'));
  if (outside.length > 0) log.notice('places-outside', `${file}: left out for being no zone's id: ${listed(outside)}.`);
  const stays = rows.flatMap((row) => {
    const all = sumOf(piecesOf(row), ({ population }) => population);
    return piecesOf(row).map((zone) => ({ rooms: ((rooms.get(row) as number) * zone.population) / all, zone }));
  });
  return { file, stays };
}

/** The visitors of each lodging, as a zone that is otherwise like the one that it stands in. */
export async function visitorsIn(
  { visitors, occupancy, partySize = PARTY_SIZE }: VisitorInputs & { visitors: Input },
  county: County,
  log: ImportLog,
): Promise<Outlined[]> {
  if (!occupancy) {
    const message =
      'Rooms are not people. Give the share of them that is taken in hurricane season, as in --occupancy 0.7.';
    refuse('--visitors', message);
  }
  const { file, stays } = await lodgings(visitors, county, log);
  if (stays.length === 0) refuse(file, 'It has no rooms in any zone. Check its ids or places, and its rooms.');
  const rooms = sumOf(stays, (stay) => stay.rooms);
  log.assume(
    `Visitors take ${percent(occupancy, 0)} of the ${counted(rooms, 'room')} in ${file}, ${partySize} to a room (--party-size). They lack a car as often as the residents around them. Day visitors are not counted.`,
  );
  return stays.map(({ rooms, zone }) => ({ ...zone, population: rooms * occupancy * partySize }));
}
