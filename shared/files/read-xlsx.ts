import readWorkbook from 'read-excel-file/node';
import { maxBy } from '../arrays.js';
import { InputError } from '../errors.js';
import type { NamedFile } from '../scenario/source.js';
import type { Findings } from './findings.js';
import { HEADER_WITHIN_ROWS, headerScore, sheetFromGrid } from './grid.js';
import { type Sheet, toCell } from './sheet.js';
import { unzip } from './unzip.js';

/** The worksheet whose header is most like the expected one. */
export async function readXlsx(file: NamedFile, expected: readonly string[], findings: Findings): Promise<Sheet> {
  // Unzipping here holds the workbook to the size limits, which its reader does not know.
  if (!unzip(file).has('xl/workbook.xml')) {
    throw new InputError({ file: file.name, message: 'This zip is not an .xlsx workbook. Name the table inside it.' });
  }
  const worksheets = await readWorkbook(Buffer.from(file.bytes)).catch((error: Error) => {
    throw new InputError({
      file: file.name,
      message: `The workbook cannot be read (${error.message}). Save it again as .xlsx or CSV.`,
    });
  });
  const grids = worksheets.map(({ sheet, data }) => ({ name: sheet, grid: data.map((row) => row.map(toCell)) }));
  const best = maxBy(grids, ({ grid }) =>
    Math.max(0, ...grid.slice(0, HEADER_WITHIN_ROWS).map((row) => headerScore(row, expected))),
  );
  if (grids.filter(({ grid }) => grid.length > 0).length > 1) {
    findings.notice('info', 'worksheet-chosen', `${file.name} has several worksheets. Only "${best.name}" was read.`);
  }
  return sheetFromGrid(file.name, best?.grid ?? [], expected);
}
