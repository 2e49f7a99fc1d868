import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { maxBy } from '../base/arrays.js';
import { refuse } from '../base/errors.js';
import { counted, listed } from '../base/wording.js';
import { type Findings, orUnreadable, quoted } from './findings.js';
import { HEADER_WITHIN_ROWS, headerScore, KNOWN_NAME_SCORE, sheetFromGrid } from './grid.js';
import type { NamedFile } from './named-file.js';
import { type Cell, type Sheet, toCell } from './sheet.js';
import { unzip } from './unzip.js';
import { type Layout, readLayouts } from './workbook-layout.js';

export interface WorkbookOptions {
  /** A worksheet's name. */
  layer?: string;
  /** Leave out the rows that it hides. */
  skipHidden?: boolean;
}

interface Worksheet extends Partial<Layout> {
  name: string;
  isHidden?: boolean;
  grid: Cell[][];
}

const isFilled = (row: Cell[] | undefined): boolean => Boolean(row?.some((cell) => cell !== ''));

/** The one that is named, or else the visible one whose header is most like the expected one. */
function chosen(
  file: string,
  all: Worksheet[],
  expected: readonly string[],
  layer: string | undefined,
  findings: Findings,
): Worksheet {
  if (layer !== undefined) {
    const named = all.find(({ name }) => name.trim().toLowerCase() === layer.trim().toLowerCase());
    if (named) return named;
    const names = all.map(({ name }) => quoted(name));
    refuse(file, `It has no worksheet ${quoted(layer)}. Name one of ${listed(names, 20)}.`);
  }
  const scoreOf = ({ grid }: Worksheet): number =>
    Math.max(0, ...grid.slice(0, HEADER_WITHIN_ROWS).map((row) => headerScore(row, expected)));
  const knownIn = (sheet: Worksheet): number => Math.floor(scoreOf(sheet) / KNOWN_NAME_SCORE);
  const filled = all.filter(({ grid }) => grid.some(isFilled));
  const visible = filled.filter(({ isHidden }) => !isHidden);
  const candidates = visible.some(knownIn) || (visible.length > 0 && !filled.some(knownIn)) ? visible : filled;
  const best = maxBy(candidates, scoreOf) ?? { name: '', grid: [] };
  const rivals = candidates.filter((sheet) => sheet !== best && knownIn(sheet) === knownIn(best));
  const read = `${file} has several worksheets. Only "${best.name}"${best.isHidden ? ', which is hidden,' : ''} was read`;
  if (rivals.length > 0) {
    const others = listed(rivals.map(({ name }) => quoted(name)));
    const message = `${read}, though ${others} would fit too. For init, name one as in FILE#${best.name}.`;
    findings.notice('worksheet-chosen', message);
  } else if (filled.length > 1) findings.notice('worksheet-chosen', `${read}.`, best.isHidden ? 'warning' : 'info');
  return best;
}

/** Changes the grid to what its user sees. */
function applyLayout(file: string, sheet: Worksheet, skipHidden: boolean, findings: Findings): void {
  const { grid, faults = [], merges = [], hiddenRows = [] } = sheet;
  const put = (row: number, column: number, value: Cell): void => {
    while (grid.length <= row) grid.push([]);
    while (grid[row].length <= column) grid[row].push('');
    grid[row][column] = value;
  };
  for (const { row, column, text } of faults) if (row >= 0) put(row, column, text);
  const formulas = faults.filter(({ text }) => text.startsWith('=')).map(({ reference }) => reference);
  if (formulas.length > 0) {
    const message = `${file}: no result is stored for the formula in ${listed(formulas)}. If it matters, open the file in a spreadsheet and save it.`;
    findings.notice('formula-without-value', message);
  }

  const counts: string[] = [];
  for (const { first, last } of merges) {
    const value = grid[first.row]?.[first.column] ?? '';
    for (let row = first.row + 1; row <= Math.min(last.row, grid.length); row++) {
      if (!isFilled(grid[row])) continue;
      // A whole number may be the rows' total, which must not count once for each.
      if (/^\d[\d,]*$/.test(String(value))) counts.push(`row ${row + 1}`);
      else put(row, first.column, value);
    }
  }
  if (counts.length > 0) {
    const message = `${file}: a number in merged cells counts for their first row only, and is blank in ${listed([...new Set(counts)])}. Unmerge them, and fill in each row.`;
    findings.notice('merged-numbers', message);
  }

  const hidden = [...hiddenRows].filter((row) => isFilled(grid[row]));
  if (hidden.length === 0) return;
  const rows = `${file} has ${counted(hidden.length, 'hidden row')} (${listed(hidden.map((row) => String(row + 1)))})`;
  const reading = skipHidden
    ? 'left out here. Unhide any that should count'
    : 'read like the rest. Delete any that should not count';
  findings.notice('hidden-rows', `${rows}, ${reading}.`);
  if (skipHidden) for (const row of hidden) grid[row] = [];
}

export async function readXlsx(
  file: NamedFile,
  expected: readonly string[],
  findings: Findings,
  { layer, skipHidden = false }: WorkbookOptions,
): Promise<Sheet> {
  // The workbook's reader knows no size limits, and can hang on a damaged zip. So it gets a zip that was checked and rebuilt.
  const entries = unzip(file);
  if (!entries.has('xl/workbook.xml'))
    refuse(file.name, 'This zip is not an .xlsx workbook. Name the table inside it.');
  const worksheets = await orUnreadable(file.name, 'a workbook', async () => {
    const layouts = await readLayouts(file.name, entries);
    const read = await readWorkbook(Buffer.from(zipSync(Object.fromEntries(entries), { level: 0 })));
    return read.map(({ sheet: name, data }) => ({
      ...layouts.get(name),
      name,
      grid: data.map((row) => row.map(toCell)),
    }));
  });
  const sheet = chosen(file.name, worksheets, expected, layer, findings);
  applyLayout(file.name, sheet, skipHidden, findings);
  return sheetFromGrid(file.name, sheet.grid, expected);
}
