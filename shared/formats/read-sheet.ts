import { refuse } from '../base/errors.js';
import type { Findings } from './findings.js';
import { whyPartial } from './gis/partial-answer.js';
import { parseJson } from './json.js';
import type { NamedFile } from './named-file.js';
import { readCsv } from './read-csv.js';
import { sheetFromGeoJson } from './read-geojson.js';
import type { WorkbookOptions } from './read-xlsx.js';
import type { Sheet } from './sheet.js';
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
