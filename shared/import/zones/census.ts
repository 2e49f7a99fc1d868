// The census's and the SVI's columns, and the join of their tables to zones.

import { groupBy, sumOf } from '../../base/arrays.js';
import { InputError, refuse } from '../../base/errors.js';
import { quoted } from '../../formats/findings.js';
import type { Sheet } from '../../formats/sheet.js';
import { type Column, namesOf, optional, optionalCount, Table } from '../../formats/table.js';
import type { Input } from '../input.js';
import { readRawLayer, tableOf } from '../layers/read-layer.js';
import { sourceOf, withColumns } from '../layers/select.js';
import { GEOMETRY_COLUMNS } from '../layers/table-geometry.js';
import type { ImportLog } from '../log.js';
import { idsFromParts, ownersOf, plainId } from './census-ids.js';

const vintages = (name: string): string[] => [name, `${name}20`, `${name}10`];

export const CENSUS_COLUMNS = {
  zone_id: optional(...vintages('geoid'), 'geoidfq', 'fips', 'geocode', 'blkid', 'blockid10', 'taz', 'id'),
  population: optionalCount(
    'e_totpop',
    'popn_total',
    'total_population',
    'totpop',
    ...vintages('pop'),
    'pop100',
    'p1_001n',
    'p0010001',
    'p001001',
    'b01003_001e',
    'b01001_001e',
    'dp05_0001e',
  ),
  name: optional(...vintages('namelsad'), 'location', 'ntaname'),
  carless_share: { optional: true, number: 'share', aliases: ['carless_sh'] },
  households: optionalCount('e_hh', 'b08201_001e'),
  carless_households: optionalCount('e_noveh', 'b08201_002e'),
  land_area: { optional: true, number: 'measure', aliases: [...vintages('aland'), 'arealand'] },
  water_area: { optional: true, number: 'measure', aliases: [...vintages('awater'), 'areawater', 'areawatr'] },
  area: optional(),
} satisfies Record<string, Column>;

export type CensusTable = Table<keyof typeof CENSUS_COLUMNS>;

/** data.census.gov puts a row of labels under its header. */
const LABEL_ROW = /^(?:geography|id)$/i;

/** The SVI's EP_ columns and the census's PE columns are percentages, however small their values. */
const PUBLISHED_PERCENT = /^ep_|^dp\d+_\d+pe$/i;
const CALLED_PERCENT = /%|pct|per_?\s?cent|perc(?![a-z])/i;

/** Whether the carless column holds percentages without their sign. Every row of the file is evidence, chosen or not. */
function isInPercent(table: CensusTable, input: Input, log: ImportLog): boolean {
  const heading = sourceOf(input, 'carless_share') ?? table.heading('carless_share');
  const values = table.rows
    .filter((row) => !table.text(row, 'carless_share').endsWith('%'))
    .map((row) => table.looseNumber(row, 'carless_share'))
    .filter((value) => value > 0);
  if (values.length === 0 || values.some((value) => value > 100)) return false;
  const [above, column] = [values.filter((value) => value > 1).length, `${table.sheet.file}: ${quoted(heading)}`];
  const cure = `If that is wrong, map another column with --${input.flag}-column, or write each value with its % sign.`;
  if (PUBLISHED_PERCENT.test(heading) || (CALLED_PERCENT.test(heading) && above > 0)) {
    log.assume(`${column} is in percent.`);
    return true;
  }
  const isMostlyAbove = above > 1 && above >= values.length / 2;
  if (isMostlyAbove || CALLED_PERCENT.test(heading)) {
    const reading = isMostlyAbove
      ? 'mostly above 1, so it was read as percent'
      : 'never above 1, so it was read as shares and not as percent';
    log.notice('carless-unit', `${column} is ${reading}. ${cure}`);
  }
  return isMostlyAbove;
}

/** A layer or table of census areas, with ids put together and percentages marked. */
export async function readCensus(
  input: Input,
  log: ImportLog,
  options: { placed?: boolean } = {},
): Promise<CensusTable> {
  const raw = await readRawLayer(input, namesOf({ ...CENSUS_COLUMNS, ...GEOMETRY_COLUMNS }), log);
  const table = await tableOf(raw, input, CENSUS_COLUMNS, log, options);
  let { sheet } = table;
  const ids = table.has('zone_id') ? undefined : idsFromParts(sheet);
  if (ids) sheet = withColumns(sheet, [{ name: 'zone_id', cellOf: (_, row) => ids[row] }]);
  const unfiltered = () => tableOf(raw, { ...input, where: [] }, CENSUS_COLUMNS, log, { placed: false });
  if (table.has('carless_share') && isInPercent(await unfiltered(), input, log)) {
    const signed = (row: number): string => table.text(row, 'carless_share').replace(/^[\d.,]+$/, '$&%');
    sheet = withColumns(sheet, [{ name: 'carless_share', cellOf: (_, row) => signed(row) }]);
  }
  return new Table(sheet, CENSUS_COLUMNS, log);
}

/** For each zone, the table's rows for it: its own, or those of the smaller census areas within it. */
export function joinRows(zoneIds: readonly string[], table: CensusTable, flag: string, log: ImportLog): number[][] {
  const { file } = table.sheet;
  const zoneAt = new Map(zoneIds.map((id, zone) => [plainId(id), zone]));
  const zoneOf = (id: string): number | undefined =>
    [id, ...ownersOf(id)].map((own) => zoneAt.get(own)).find((own) => own !== undefined);
  // An id that is no zone's may have lost leading zeros, or the zone's may have.
  const bare = (id: string): string => id.replace(/^0+(?=\d+$)/, '');
  const alike = groupBy(zoneAt.keys(), bare);
  const given = table.ids('zone_id').map(plainId);
  log.refuseIfAny();
  const present = new Set(given);
  const ids = given.map((id) => {
    const [twin, another] = alike.get(bare(id)) ?? [];
    if (zoneOf(id) !== undefined) return id;
    if (twin && !another && !present.has(twin)) return twin;
    return /^\d{11}$/.test(id) && zoneOf(`0${id}`) !== undefined ? `0${id}` : id;
  });
  const rows = zoneIds.map((): number[] => []);
  for (const [row, id] of ids.entries()) {
    const zone = LABEL_ROW.test(id) ? undefined : zoneOf(id);
    if (zone !== undefined) rows[zone].push(row);
  }
  const mixed = rows.find((own) => own.some((row) => ids[row].length !== ids[own[0]].length));
  if (mixed) {
    const message = `It mixes areas of different sizes, which would count people twice. Keep one kind with --${flag}-where.`;
    refuse(file, message, table.sheet.placeOf(mixed[0]));
  }
  if (rows.every(({ length }) => length === 0)) {
    const message = `None of its ids, such as ${quoted(ids.at(-1))}, belongs to a zone, such as ${quoted(zoneIds[0])}. Make them alike with --zones-column or --${flag}-column, as in "zone_id=36047{TRACT}".`;
    refuse(file, message);
  }
  return rows;
}

export function missingColumn({ sheet }: { sheet: Sheet }, name: string, flag: string, other = ''): InputError {
  const message = `No column was recognised as ${name}. Name it with --${flag}-column ${name}=COLUMN${other}. Its columns are ${sheet.columns.slice(0, 40).join(', ')}.`;
  return new InputError({ file: sheet.file, place: 'header', message });
}

export function hasCarless(table: CensusTable): boolean {
  return table.has('carless_share') || (table.has('households') && table.has('carless_households'));
}

/** Undefined where the rows do not say. The SVI writes -999 for that, and the census other negative codes. */
export function carlessShareOf(table: CensusTable, rows: readonly number[]): number | undefined {
  const isGiven = (row: number, name: keyof typeof CENSUS_COLUMNS): boolean =>
    !table.isBlank(row, name) && !(table.looseNumber(row, name) < 0);
  const parts = rows.flatMap((row) => {
    if (isGiven(row, 'carless_share')) {
      const weight = isGiven(row, 'population') ? table.number(row, 'population') : 1;
      return [{ carless: table.number(row, 'carless_share'), weight }];
    }
    if (!isGiven(row, 'households') || !isGiven(row, 'carless_households')) return [];
    const [weight, without] = [table.number(row, 'households'), table.number(row, 'carless_households')];
    if (without > weight)
      table.problem(row, 'It has more households without a vehicle than households. Check the columns.');
    return weight > 0 ? [{ carless: without / weight, weight }] : [];
  });
  if (parts.length === 1) return parts[0].carless;
  const total = sumOf(parts, ({ weight }) => weight);
  return total > 0 ? sumOf(parts, ({ carless, weight }) => carless * weight) / total : undefined;
}
