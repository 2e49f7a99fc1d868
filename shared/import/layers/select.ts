// The --X-where and --X-column flags.

import { range } from '../../base/arrays.js';
import { refuse } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import { Findings, quoted } from '../../formats/findings.js';
import { isLike } from '../../formats/likeness.js';
import { type Cell, columnKey, type Sheet, selectRows } from '../../formats/sheet.js';
import type { Input } from '../input.js';
import type { ImportLog } from '../log.js';

/** Rows differ in these, so what is mapped to one is never a bare constant. */
const OWN_TO_A_ROW = /_id$|^(?:name|lon|lat|geometry|population|households|carless_households)$/;
const PLAIN_VALUE = /^(?:-?[\d.]+ ?(?:%|mph|kph|km\/h)?|yes|no|true|false|both|reverse|unlimited)$/i;
/** These hold words, so a word that is no column may be meant as one. */
const WORDY = /^(?:class|access|junction|area|status)$/;

const textOf = (cell: Cell | undefined): string => String(cell ?? '').trim();

function positionOf({ file, columns }: Sheet, name: string, flag: string): number {
  const position = columns.findIndex((own) => columnKey(own) === columnKey(name));
  if (position >= 0) return position;
  const message = `It has no column ${quoted(name)}, which ${flag} names. Its columns are ${listed(columns.map(quoted), 40)}.`;
  refuse(file, message);
}

function isMatch(cell: string, wanted: string): boolean {
  const [have, want] = [cell.toLowerCase(), wanted.trim().toLowerCase()];
  if (want.endsWith('*')) return have.startsWith(want.slice(0, -1));
  return have === want || (have !== '' && want !== '' && Number(have) === Number(want));
}

/** The rows that meet every condition: "zone=1,2", "status!=closed" or "GEOID=36047*". */
export function filtered(all: Sheet, { flag, where = [] }: Input, log: ImportLog): Sheet {
  return where.reduce((sheet, condition) => {
    const [, column, not, values] = /^(.+?)(!?)=(.*)$/s.exec(condition) ?? [];
    if (!column) refuse(`--${flag}-where`, `${quoted(condition)} is no condition. Write COLUMN=VALUE,VALUE.`);
    const position = positionOf(sheet, column, `--${flag}-where`);
    const cells = sheet.rows.map((row) => textOf(row[position]));
    const wanted = values.split(',');
    // One misspelt value among several would leave people out in silence. After != it may only be a precaution.
    const held = not ? all.rows.map((row) => textOf(row[position])) : cells;
    const unmet = wanted.filter((value) => !held.some((cell) => isMatch(cell, value)));
    if (unmet.length > 0) {
      const found = `No row has ${column} ${listed(unmet.map(quoted))}`;
      const cure = `Correct --${flag}-where. The column holds ${listed([...new Set(held)].map(quoted), 12)}.`;
      if (!not) refuse(sheet.file, `${found}. ${cure}`);
      log.notice('filter-idle', `${sheet.file}: ${found}, so nothing was left out for that. ${cure}`);
    }
    // A table that was saved from merged cells names a group only on its first row.
    const blank = range(cells.length).filter((row) => cells[row] === '');
    if (!not && !sheet.geometries && blank.length > 0 && !wanted.some((value) => isMatch('', value))) {
      const message = `${sheet.file}: ${column} is empty in ${listed(blank.map(sheet.placeOf))}, which --${flag}-where left out. Fill it in where the row should count.`;
      log.notice('filter-blank', message);
    }
    const isKept = (row: number): boolean => wanted.some((value) => isMatch(cells[row], value)) !== Boolean(not);
    return selectRows(sheet, range(cells.length).filter(isKept));
  }, all);
}

/** The columns that the flags name, which help to find a table's header. */
export function namedColumns({ where = [], columns = [] }: Input): string[] {
  const theirs = columns.flatMap((mapping) => mapping.split(/[={}]/).slice(1));
  return [...where.map((condition) => condition.split('=')[0]), ...theirs].filter(
    (name) => columnKey(name) !== '' && !PLAIN_VALUE.test(name),
  );
}

/** What a flag maps to one of our names. */
export function sourceOf({ columns = [] }: Input, name: string): string | undefined {
  return columns.find((mapping) => mapping.startsWith(`${name}=`))?.slice(name.length + 1);
}

/** The one value that a mapping gives every row. A column of that name comes first, and one like it means a slip. */
function constantOf({ columns }: Sheet, name: string, theirs: string): string | undefined {
  const inQuotes = /^(["'])(.*)\1$/s.exec(theirs)?.[2];
  const key = columnKey(theirs);
  if (theirs.includes('{') || columns.some((own) => columnKey(own) === key)) return undefined;
  if (OWN_TO_A_ROW.test(name)) return undefined;
  if (inQuotes !== undefined || PLAIN_VALUE.test(theirs)) return inQuotes ?? theirs;
  return WORDY.test(name) && !columns.some((own) => isLike(key, columnKey(own))) ? theirs : undefined;
}

/** A column that is made from a sheet's others. */
type AddedColumn = { name: string; cellOf(cells: Cell[], row: number): Cell };

/** Puts columns first, each in place of any that had its name. */
export function withColumns(sheet: Sheet, added: readonly AddedColumn[]): Sheet {
  const isReplaced = (heading: string): boolean => added.some(({ name }) => columnKey(name) === columnKey(heading));
  const others = sheet.columns.map((heading) => (isReplaced(heading) ? `${heading} (replaced)` : heading));
  const rows = sheet.rows.map((cells, row) => [...added.map(({ cellOf }) => cellOf(cells, row)), ...cells]);
  return { ...sheet, columns: [...added.map(({ name }) => name), ...others], rows };
}

/** Adds each mapped column under our name for it. The faults of all mappings are told together. */
export async function mapped(sheet: Sheet, input: Input, known: readonly string[], log: ImportLog): Promise<Sheet> {
  const { flag, columns = [] } = input;
  if (columns.length === 0) return sheet;
  const columnOf = (mapping: string): AddedColumn => {
    const [, name, theirs] = /^(.+?)=(.+)$/s.exec(mapping) ?? [];
    if (!known.includes(name)) {
      const message = `${quoted(mapping)} is no mapping. Write NAME=COLUMN, where NAME is one of ${known.join(', ')}.`;
      refuse(`--${flag}-column`, message);
    }
    const constant = constantOf(sheet, name, theirs);
    if (constant !== undefined) {
      log.assume(
        `${sheet.file} has no column ${quoted(constant)}, so that is the ${name} of every row, as --${flag}-column says.`,
      );
      return { name, cellOf: () => constant };
    }
    const parts = (theirs.includes('{') ? theirs : `{${theirs}}`)
      .split(/\{([^{}]*)\}/)
      .map((part, at) => (at % 2 ? positionOf(sheet, part, `--${flag}-column`) : part))
      .filter((part) => part !== '');
    const cellOf = (row: Cell[]): Cell =>
      parts.length === 1 && typeof parts[0] === 'number'
        ? (row[parts[0]] ?? '')
        : parts.map((part) => (typeof part === 'number' ? textOf(row[part]) : part)).join('');
    return { name, cellOf };
  };
  const [faults, added] = [new Findings(), [] as AddedColumn[]];
  for (const mapping of columns) await faults.attempt(() => added.push(columnOf(mapping)));
  faults.refuseIfAny();
  return withColumns(sheet, added);
}
