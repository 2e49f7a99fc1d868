// Hospitals and nursing homes, as HIFLD or a county lists them.

import { listed } from '../../base/wording.js';
import { type Column, isTotal, optional } from '../../formats/table.js';
import { scenarioCsv } from '../../formats/write-csv.js';
import { FACILITY_COLUMNS } from '../../model/scenario/facilities.js';
import type { Input } from '../input.js';
import { readLayer } from '../layers/read-layer.js';
import type { ImportLog } from '../log.js';
import { mappedArea } from '../zones/hazard.js';
import { type County, hostedRows } from './hosts.js';

export interface FacilityInputs {
  hospitals?: Input;
  nursingHomes?: Input;
}

const COLUMNS = {
  name: optional('facility_name', 'facility', 'provider_name', 'hospital_name'),
  beds: {
    optional: true,
    number: 'count',
    aliases: ['licensed_beds', 'total_beds', 'num_beds', 'number_of_beds', 'number_of_certified_beds', 'capacity'],
  },
  status: optional(),
  area: optional(),
} satisfies Record<string, Column>;

async function rowsOf(input: Input, kind: string, county: County, log: ImportLog): Promise<(string | number)[][]> {
  const table = await readLayer(input, COLUMNS, log);
  const { file } = table.sheet;
  const nameOf = (row: number): string => table.text(row, 'name') || `Unnamed ${kind} (${table.sheet.placeOf(row)})`;
  const rows = table.rows.filter((row) => !isTotal(nameOf(row)));
  const hosted = hostedRows(table, rows, nameOf, county, log);
  const closed = hosted.filter(({ row }) => /^(?:permanently )?closed$/i.test(table.text(row, 'status')));
  if (closed.length > 0) log.assume(`${file}: left out as closed: ${listed(closed.map(({ row }) => nameOf(row)))}.`);
  const unknown: string[] = [];
  const kept = hosted
    .filter((own) => !closed.includes(own))
    .map(({ row, point, area }) => {
      // HIFLD writes -999 for a number that it lacks, or NOT AVAILABLE.
      const isUnknown = /^(?:not available|unknown)$/i.test(table.text(row, 'beds'));
      const beds = isUnknown ? undefined : table.reportedNumber(row, 'beds');
      if (beds === undefined) unknown.push(nameOf(row));
      return [nameOf(row), kind, beds ?? '', mappedArea(input, table.text(row, 'area')) ?? area ?? '', ...point];
    });
  if (unknown.length > 0) {
    const message = `${file} gives no beds for ${listed(unknown)}. Fill them in in facilities.csv, or name their column with --${input.flag}-column beds=COLUMN.`;
    log.notice('beds-unknown', message);
  }
  return kept;
}

/** Undefined without either file. */
export async function facilitiesCsv({ hospitals, nursingHomes }: FacilityInputs, county: County, log: ImportLog) {
  if (!hospitals && !nursingHomes) return undefined;
  const rows = [
    ...(hospitals ? await rowsOf(hospitals, 'hospital', county, log) : []),
    ...(nursingHomes ? await rowsOf(nursingHomes, 'nursing home', county, log) : []),
  ];
  return scenarioCsv(Object.keys(FACILITY_COLUMNS), rows);
}
