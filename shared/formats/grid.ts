import { maxBy, range } from '../base/arrays.js';
import { InputError, refuse } from '../base/errors.js';
import type { Findings } from './findings.js';
import { type Cell, columnKey, type Sheet } from './sheet.js';

export const HEADER_WITHIN_ROWS = 30;
export const KNOWN_NAME_SCORE = 1000;

const isBlank = (cell: Cell): boolean => String(cell).trim() === '';

/** How much a row looks like the header: expected names first, then cells that are words. */
export function headerScore(row: readonly Cell[], expected: readonly string[]): number {
  const keys = new Set(row.map(columnKey));
  const words = row.filter((cell) => /\p{L}/u.test(String(cell))).length;
  return KNOWN_NAME_SCORE * expected.filter((name) => keys.has(columnKey(name))).length + words;
}

/** Finds the header among a grid's first rows, and passes over titles and empty rows. With `skip`, a row that does not fit refuses nothing. */
export function sheetFromGrid(
  file: string,
  grid: Cell[][],
  expected: readonly string[],
  delimiter?: string,
  skip?: Findings,
): Sheet {
  if (grid.every((row) => row.every(isBlank)))
    refuse(file, 'The file is empty. It needs a header row and data below it.');
  const header = maxBy(range(Math.min(grid.length, HEADER_WITHIN_ROWS)), (row) => headerScore(grid[row], expected));
  const columns = grid[header].map((cell) => String(cell).trim());
  const kept = range(grid.length).filter((row) => row > header && !grid[row].every(isBlank));

  // A stray separator moves every later value into the wrong column.
  const named = columns.findLastIndex((name) => name !== '') + 1;
  const misfits = kept.filter((row) => delimiter && !grid[row].slice(named).every(isBlank));
  const problems = misfits.map((row) => ({
    file,
    place: `row ${row + 1}`,
    message: `It has ${grid[row].length} values for ${named} columns. Put quotes around any value that holds a "${delimiter}", or name the extra column.`,
  }));
  if (misfits.length > (skip ? kept.length / 2 : 0)) throw new InputError(problems);
  skip?.passOver(problems);
  const skipped = new Set(misfits);
  const good = kept.filter((row) => !skipped.has(row));
  return { file, columns, delimiter, rows: good.map((row) => grid[row]), placeOf: (row) => `row ${good[row] + 1}` };
}
