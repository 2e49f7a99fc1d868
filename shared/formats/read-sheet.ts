import { refuse } from '../base/errors.js';
import { checkCount } from '../base/limits.js';
import type { Findings } from './findings.js';
import { whyPartial } from './gis/partial-answer.js';
import { parseJson } from './json.js';
import type { NamedFile } from './named-file.js';
import { readCsv } from './read-csv.js';
import { sheetFromGeoJson } from './read-geojson.js';
import type { WorkbookOptions } from './read-xlsx.js';
import type { Sheet } from './sheet.js';
import { type Column, namesOf, Table } from './table.js';
import { isZip, readText, startsWith } from './text.js';

export const looksLikeJson = (text: string): boolean => /^\s*(?:\{|\[\s*[[{\]])/.test(text);

/** CSV, xlsx or GeoJSON, told apart by content. `expected` column names help to find the header. */
export async function readSheet(
  file: NamedFile,
  expected: readonly string[],
  findings: Findings,
  options: WorkbookOptions = {},
): Promise<Sheet> {
  if (isZip(file.bytes)) return (await import('./read-xlsx.js')).readXlsx(file, expected, findings, options);
  if (startsWith(file.bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    refuse(file.name, 'This is an old or a locked Excel workbook. Save it as .xlsx or CSV.');
  }
  const text = await readText(file, findings);
  if (!looksLikeJson(text)) return readCsv(file.name, text, expected);
  const json = parseJson(file.name, text);
  const partial = whyPartial(json);
  if (partial) findings.notice('layer-cut-short', `${file.name}: ${partial}`);
  return sheetFromGeoJson(file.name, json);
}

/** Reads a table whose columns are fixed. */
export async function openTable<Name extends string>(
  file: NamedFile,
  columns: Record<Name, Column>,
  findings: Findings,
) {
  return new Table(await readSheet(file, namesOf(columns), findings), columns, findings);
}

/** Like `openTable`, but refuses a table with no rows, or too many. */
export async function readTable<Name extends string>(
  file: NamedFile,
  columns: Record<Name, Column>,
  what: Parameters<typeof checkCount>[2],
  findings: Findings,
): Promise<Table<Name>> {
  const sheet = await readSheet(file, namesOf(columns), findings);
  if (sheet.rows.length === 0) refuse(file.name, `It has no ${what}. Add at least one.`);
  checkCount(file.name, sheet.rows.length, what);
  return new Table(sheet, columns, findings);
}
