import { refuse } from '../base/errors.js';
import { Plane, type Point } from '../base/geometry/plane.js';
import { pointOf } from '../base/geometry/polygons.js';
import { checkCount } from '../base/limits.js';
import { counted, listed, percent, whole } from '../base/wording.js';
import { quoted } from '../formats/findings.js';
import { columnKey, selectRows } from '../formats/sheet.js';
import { type Column, isTotal, optional, optionalCount, Table } from '../formats/table.js';
import { isUnlimited, type Unplaced } from '../model/scenario/read-places.js';
import type { Shelter } from '../model/scenario/scenario.js';
import type { Input } from './input.js';
import { readLayer } from './layers/read-layer.js';
import { sourceOf } from './layers/select.js';
import type { ImportLog } from './log.js';
import { areaAt, type HazardInputs, hazardOf, mappedArea } from './zones/hazard.js';

/** FEMA's names. Its file has 0 or a negative code where a capacity is not known. */
const FEMA_CAPACITY = ['evacuation_capacity', 'evacuation', 'evac_cap', 'evac_capacity'];

const COLUMNS = {
  shelter_id: optional('bldg_id', 'facility_id', 'id', 'objectid'),
  name: optional('shelter_name', 'shelter_na', 'bldg_name', 'oem_label', 'facility_name', 'ec_name'),
  capacity: optionalCount(
    ...FEMA_CAPACITY,
    'shelter_capacity',
    'total_capacity',
    'max_capacity',
    'maximum_capacity',
    'max_occupancy',
    'maximum_occupancy',
  ),
  car_capacity: optionalCount('car_capaci'),
  transit_capacity: optionalCount('transit_ca'),
  area: optional(),
  status: optional(
    'shelter_status',
    'shelter_status_code',
    'shelter_st',
    'facility_status',
    'open_status',
    'operational_status',
  ),
  open: optional('is_open', 'active', 'is_active', 'available'),
  closed: optional('is_closed'),
} satisfies Record<string, Column>;

const CAPACITIES = ['capacity', 'car_capacity', 'transit_capacity'] as const;
const LIKE_CAPACITY = /cap|occup|spaces|places|beds|cots|persons|people/i;

type ShelterList = Table<keyof typeof COLUMNS>;
type Room = Pick<Shelter, 'carCapacity' | 'transitCapacity'>;

export interface ShelterInputs extends HazardInputs {
  shelters: Input;
  /** Places at a shelter whose file gives none. */
  shelterCapacity?: number;
  /** Of all who need a place, the share who come by car. */
  carShare: number;
}

const CLOSED =
  /\bclosed\b|^(?:full|inactive|unavailable|decommissioned|demolished|retired|do not use|out of service|not (?:open|active|available|in use))\b/i;
/** Two geocoders put one building about this far apart. */
const SAME_SITE_METERS = 100;

interface Listed {
  row: number;
  /** Empty where the file gives none. */
  name: string;
  label: string;
  point: Point;
  /** Its capacities as the file has them, to compare. */
  room: string;
}

function withoutClosed(all: Listed[], table: ShelterList, log: ImportLog): Listed[] {
  const isClosed = ({ row, name }: Listed): boolean =>
    CLOSED.test(table.text(row, 'status')) ||
    /[(-]\s*closed\b/i.test(name) ||
    /^(?:no?|f(?:alse)?|0|closed)$/i.test(table.text(row, 'open')) ||
    /^(?:y(?:es)?|t(?:rue)?|1|x|closed)$/i.test(table.text(row, 'closed'));
  const closed = all.filter(isClosed);
  if (closed.length === 0) return all;
  const { file } = table.sheet;
  if (closed.length === all.length) {
    // Between storms, FEMA's list calls every shelter closed.
    const message = `${file} marks every shelter as closed. Keep those that will open with --shelters-where.`;
    log.notice('shelters-closed', message);
    log.assume(`Every shelter in ${file} opens, although it marks them all as closed.`);
    return all;
  }
  const names = listed(closed.map(({ label }) => label));
  const message = `${file}: left out as closed or full: ${names}. To use them, correct the file or add --shelters-column status=open.`;
  log.notice('shelters-closed', message);
  return all.filter((own) => !isClosed(own));
}

function withoutRepeats(all: Listed[], file: string, log: ImportLog): Listed[] {
  const [kept, repeated, doubtful]: Listed[][] = [[], [], []];
  for (const own of all) {
    const plane = Plane.at(own.point[1]);
    const onSite = kept.filter(({ point }) => plane.distance(point, own.point) <= SAME_SITE_METERS);
    const hasName = ({ name }: Listed): boolean => columnKey(name) === columnKey(own.name);
    if (onSite.some((other) => hasName(other) && other.room === own.room)) {
      repeated.push(own);
      continue;
    }
    if (onSite.some((other) => hasName(other) || (own.room !== '' && other.room === own.room))) doubtful.push(own);
    kept.push(own);
  }
  const names = (some: Listed[]): string => listed([...new Set(some.map(({ label }) => label))]);
  if (repeated.length > 0) {
    const message = `${file}: listed twice with the same name, place and capacity, and counted once: ${names(repeated)}. If they are separate buildings, name them apart.`;
    log.notice('shelters-repeated', message);
  }
  if (doubtful.length > 0) {
    const message = `${file}: counted as further buildings at the same place as another row: ${names(doubtful)}. If one is a duplicate, delete it.`;
    log.notice('shelters-on-one-site', message);
  }
  return kept;
}

/** Each row's places for drivers and for bus riders. */
function roomsOf(
  table: ShelterList,
  usable: readonly Listed[],
  { shelters: input, shelterCapacity, carShare }: ShelterInputs,
  log: ImportLog,
): Room[] {
  const { file, columns } = table.sheet;
  const heading = columnKey(sourceOf(input, 'capacity') ?? table.heading('capacity'));
  const zeroIsUnknown =
    FEMA_CAPACITY.map(columnKey).includes(heading) || !table.rows.some((row) => table.looseNumber(row, 'capacity') > 0);
  const [lacking, empty]: string[][] = [[], []];
  let [isSplit, hasZeros] = [false, false];

  const rooms = table.rows.map((row): Room => {
    const [total, car, transit] = CAPACITIES.map((name) => {
      if (isUnlimited(table.text(row, name))) return Infinity;
      const value = name === 'capacity' ? table.looseNumber(row, name) : Number.NaN;
      hasZeros ||= value === 0;
      return value < 0 || (value === 0 && zeroIsUnknown) ? undefined : table.optionalNumber(row, name);
    });
    if (total === undefined && car === undefined) lacking.push(usable[row].label);
    const places = total ?? (car === undefined ? (shelterCapacity ?? 0) : Infinity);
    const part = car ?? transit;
    const given = car === undefined ? 'transit_capacity' : 'car_capacity';
    if (total !== undefined && (car === undefined || transit === undefined) && (part ?? 0) > total)
      table.problem(row, `Its ${given} is more than its whole capacity. Correct one.`);
    if (total === 0 && part === undefined) empty.push(usable[row].label);
    isSplit ||= part === undefined && places < Infinity;
    const rest = (taken: number): number => (places === Infinity ? places : Math.max(0, places - taken));
    const drivers = car ?? rest(transit ?? places - Math.round(places * carShare));
    const [carCapacity, transitCapacity] = [drivers, transit ?? rest(drivers)].map((own) =>
      own === Infinity ? null : own,
    );
    return { carCapacity, transitCapacity };
  });
  log.refuseIfAny();

  if (lacking.length > 0) {
    const found = `no capacity for ${counted(lacking.length, 'shelter')}: ${listed(lacking)}.${hasZeros && zeroIsUnknown ? ' A capacity of 0 was taken as unknown.' : ''}`;
    const likely = table.has('capacity')
      ? []
      : columns.filter((own) => LIKE_CAPACITY.test(own) && !/^(?:car|transit)/i.test(own));
    const cure = `name the column with --shelters-column capacity=COLUMN${likely.length > 0 ? ` (perhaps ${listed(likely.map(quoted))})` : ''}`;
    if (shelterCapacity === undefined)
      refuse(file, `It gives ${found} Either ${cure}, or assume one with --shelter-capacity.`);
    log.assume(
      `${file} gives ${found} Each holds ${whole(shelterCapacity)} people, as --shelter-capacity says.${table.has('capacity') ? '' : ' --shelters-column can name a column of capacities.'}`,
    );
    if (likely.length > 0)
      log.notice('capacity-unread', `${file} may give capacities that were not read. If so, ${cure}.`);
  }
  if (empty.length > 0) {
    const message = `${file}: a capacity of 0 leaves no places at ${listed(empty)}. If it means unknown, empty the cell and give --shelter-capacity.`;
    log.notice('capacity-zero', message);
  }
  if (isSplit)
    log.assume(
      `${percent(carShare)} of a shelter's places are for those who drive, and the rest for bus riders, in proportion to their need.`,
    );
  return rooms;
}

/** The shelters that can be used, and a table with a row for each. */
export async function importShelters(inputs: ShelterInputs, log: ImportLog) {
  // A hidden row of people still counts, but a hidden shelter is likelier to be one that is gone.
  const all = await readLayer({ ...inputs.shelters, skipHidden: true }, COLUMNS, log);
  checkCount(all.sheet.file, all.rows.length, 'shelters');
  const ids = all.has('shelter_id') ? all.ids('shelter_id') : all.rows.map((row) => `S${row + 1}`);
  const rows = all.rows.map((row) => {
    const [name, point] = [all.text(row, 'name'), pointOf(all.sheet.geometries?.[row])];
    if (isTotal(name) || isTotal(ids[row]))
      all.problem(row, 'This looks like a row of totals, which would count every place twice. Delete it.');
    else if (!point)
      all.problem(
        row,
        'It has no place on the map. Give it lon and lat, or name their columns with --shelters-column.',
      );
    const room = CAPACITIES.flatMap((own) => all.text(row, own) || []).join();
    return { row, name, label: name || ids[row], point: point as Point, room };
  });
  log.refuseIfAny();

  const usable = withoutRepeats(withoutClosed(rows, all, log), all.sheet.file, log);
  const usableRows = usable.map(({ row }) => row);
  const table = new Table(selectRows(all.sheet, usableRows), COLUMNS, log);
  const rooms = roomsOf(table, usable, inputs, log);
  const hazard = await hazardOf(inputs, log);
  const shelters = usable.map(({ row, label, point }, at): Unplaced<Shelter> & { point: Point } => {
    const area = mappedArea(inputs.shelters, all.text(row, 'area')) ?? (hazard && areaAt(hazard, point));
    return { id: ids[row], name: label, ...(area && { area }), point, ...rooms[at] };
  });
  const exposed = shelters.filter(({ point }) => hazard?.cover.contains(point)).map(({ name }) => name);
  if (exposed.length > 0)
    log.assume(
      `These shelters lie in the hazard area, and are taken to be safe and open${hazard?.areas.length ? ' unless --method orders evacuates their area' : ''}: ${listed(exposed)}.`,
    );
  return { table, shelters, exposed };
}
