import { range } from '../base/arrays.js';
import { refuse } from '../base/errors.js';
import type { NoticeCode } from '../base/notice.js';
import { listed } from '../base/wording.js';
import { type Findings, quoted } from './findings.js';
import { type DecimalMark, provenMark, readNumber } from './numbers.js';
import { type Cell, columnKey, type Sheet } from './sheet.js';

/** `count` is for people and places, which are seldom written with decimals. `share` runs from 0 to 1. */
export type NumberKind = 'count' | 'measure' | 'coordinate' | 'share';

export interface Column {
  /** Other names that it goes by, the likeliest first. */
  aliases?: readonly string[];
  optional?: boolean;
  number?: NumberKind;
}

/** A column that a file may lack, with the other names that it goes by. */
export const optional = (...aliases: string[]): Column => ({ optional: true, aliases });
export const optionalCount = (...aliases: string[]): Column => ({ ...optional(...aliases), number: 'count' });
export const optionalCoordinate = (...aliases: string[]): Column => ({ ...optional(...aliases), number: 'coordinate' });

/** Most cells: no thousands separator, and not three decimals after a few digits, which could be one. */
const UNMISTAKABLE = /^-?(?:\d+|(?:0|\d{4,})\.\d+|\d+\.(?:\d{1,2}|\d{4,}))$/;
const NO_VALUE = /^(?:|n\/?a|#n\/a|null|none|nan|-)$/i;
const LARGEST_NUMBER = 1e12;

export const isTotal = (label: string): boolean => /^(?:grand |sub)?totals?:?$/i.test(label);

export function namesOf(columns: Record<string, Column>): string[] {
  return Object.entries(columns).flatMap(([name, { aliases = [] }]) => [name, ...aliases]);
}

/** What follows "the cell is X" in a message: why that is no number of its kind, and the cure. */
function numberFault(text: string, value: number, kind: NumberKind | undefined): string {
  const [low, high] = [readNumber(text, '.'), readNumber(text, ',')].sort((a, b) => a - b);
  if (Number.isNaN(value) && !Number.isNaN(low + high))
    return `, which could be ${low} or ${high}. Save the file without thousands separators, or write ${low}0.`;
  if (text.startsWith('='))
    return ', a formula with no stored result. Open the file in a spreadsheet and save it, or write the number.';
  if (kind === 'share') return '. Write a share from 0 to 1, such as 0.56, or a percentage with its sign, such as 56%.';
  return `. Write a plain number${kind === 'coordinate' ? '' : ', 0 or more'}.`;
}

/** Typed access to a sheet's cells. A bad cell is noted with its place and cure, and reading goes on. */
export class Table<Name extends string> {
  readonly rows: number[];
  private readonly positions = new Map<Name, number>();
  private readonly marks = new Map<Name, DecimalMark | undefined>();

  constructor(
    readonly sheet: Sheet,
    private readonly columns: Record<Name, Column>,
    private readonly findings: Findings,
  ) {
    this.rows = range(sheet.rows.length);
    const keys = sheet.columns.map(columnKey);
    const missing: string[] = [];
    for (const [name, column] of Object.entries(columns) as [Name, Column][]) {
      const key = namesOf({ [name]: column })
        .map(columnKey)
        .find((candidate) => keys.includes(candidate));
      if (key === undefined) {
        if (!column.optional) missing.push(name);
      } else if (keys.indexOf(key) === keys.lastIndexOf(key)) {
        this.positions.set(name, keys.indexOf(key));
      } else {
        const message = `Two columns are called ${quoted(sheet.columns[keys.indexOf(key)])}. Remove or rename one.`;
        refuse(sheet.file, message, 'header');
      }
    }
    if (missing.length > 0) {
      const message = `It has no column ${listed(missing, 10)}. Add or rename one. Its columns are ${listed(sheet.columns.map(quoted), 25) || 'none'}.`;
      refuse(sheet.file, message, 'header');
    }
  }

  has(name: Name): boolean {
    return this.positions.has(name);
  }

  /** The column's name as the file spells it. */
  heading(name: Name): string {
    return this.sheet.columns[this.positions.get(name) ?? -1] ?? name;
  }

  problem(row: number, message: string): void {
    this.findings.problem(this.sheet.file, message, this.sheet.placeOf(row));
  }

  /** For cells that could not be read, where that is no reason to refuse the file. */
  passOver(rows: readonly number[], name: Name, cure: string): void {
    const where = listed(rows.map(this.sheet.placeOf), 3);
    const example = quoted(this.text(rows[0], name));
    const message = `${this.heading(name)} was not used in ${where}, where it reads like ${example}. ${cure}`;
    this.warn('cells-unused', message);
  }

  warn(code: NoticeCode, message: string): void {
    this.findings.notice(code, `${this.sheet.file}: ${message}`);
  }

  /** '' where the cell or the column is absent. */
  text(row: number, name: Name): string {
    const text = String(this.cell(row, name)).trim();
    // Excel keeps leading zeros in a CSV only in this form.
    if (text[0] === '=') return text.replace(/^="(.*)"$/, '$1');
    // The apostrophe that keeps a spreadsheet from running a formula is no part of the text.
    return text[0] === "'" ? text.replace(/^'(?=[=+\-@])/, '') : text;
  }

  isBlank(row: number, name: Name): boolean {
    return NO_VALUE.test(this.text(row, name));
  }

  /** The column's values, which must all be present and differ. */
  ids(name: Name): string[] {
    const firstRow = new Map<string, number>();
    return this.rows.map((row) => {
      const id = this.text(row, name);
      const earlier = firstRow.get(id);
      const found = (): string => `${this.heading(name)} ${quoted(id)}`;
      if (id === '') this.problem(row, `${this.heading(name)} is empty. Give the row an id, or delete it.`);
      else if (/^\d(?:[.,]\d+)?E\+\d+$/i.test(id))
        this.problem(row, `${found()} was rounded by a spreadsheet. Export the ids again as text.`);
      else if (earlier === undefined) firstRow.set(id, row);
      else {
        const cure = /^\d{3,}0{5}$/.test(id)
          ? 'If a spreadsheet rounded the ids, export them again as text.'
          : 'Give each row its own id.';
        this.problem(row, `${found()} is a duplicate of ${this.sheet.placeOf(earlier)}. ${cure}`);
      }
      return id;
    });
  }

  /** NaN, with a problem noted, where the cell does not hold a number of its column's kind. */
  number(row: number, name: Name): number {
    const kind = this.columns[name].number;
    const value = this.looseNumber(row, name);
    const fits =
      Math.abs(value) <= LARGEST_NUMBER && (kind === 'coordinate' || value >= 0) && (kind !== 'share' || value <= 1);
    if (fits) return value;

    const text = this.text(row, name);
    const found = `${this.heading(name)} is ${text === '' ? 'empty' : quoted(text)}`;
    this.problem(row, found + numberFault(text, value, kind));
    return Number.NaN;
  }

  optionalNumber(row: number, name: Name): number | undefined {
    return this.isBlank(row, name) ? undefined : this.number(row, name);
  }

  /** Undefined also where the cell is negative, as the SVI, the census and HIFLD mark a figure that they lack. */
  reportedNumber(row: number, name: Name): number | undefined {
    return this.looseNumber(row, name) < 0 ? undefined : this.optionalNumber(row, name);
  }

  /** NaN, with nothing noted, where the cell does not clearly hold a number. */
  looseNumber(row: number, name: Name): number {
    const cell = this.cell(row, name);
    if (typeof cell === 'number') return cell;
    if (UNMISTAKABLE.test(cell)) return Number(cell);

    const text = this.text(row, name);
    const kind = this.columns[name].number;
    if (kind !== 'share' && text.endsWith('%')) return Number.NaN;
    const [asPoint, asComma] = [readNumber(text, '.'), readNumber(text, ',')];
    if (Number.isNaN(asComma) || asPoint === asComma) return asPoint;
    if (Number.isNaN(asPoint)) return asComma;
    if (kind === 'share') return Math.min(asPoint, asComma);
    const mark = this.markOf(name, text);
    if (mark) return readNumber(text, mark);
    // 33.001 is a latitude, not thousands of meters.
    return kind === 'coordinate' ? (Math.abs(asPoint) < Math.abs(asComma) ? asPoint : asComma) : Number.NaN;
  }

  boolean(row: number, name: Name): boolean {
    const text = this.text(row, name);
    if (/^(?:true|t|yes|y|1|1\.0)$/i.test(text)) return true;
    if (!/^(?:false|f|no|n|0|0\.0)$/i.test(text))
      this.problem(row, `${this.heading(name)} is ${quoted(text)}. Write true or false.`);
    return false;
  }

  private cell(row: number, name: Name): Cell {
    const position = this.positions.get(name);
    return position === undefined ? '' : (this.sheet.rows[row][position] ?? '');
  }

  /** Settles a spelling like 1,234 by the rest of its column, then by the file's other numbers, then by its delimiter. */
  private markOf(name: Name, example: string): DecimalMark | undefined {
    if (this.marks.has(name)) return this.marks.get(name);
    const cellsOf = (column: Name): Cell[] => this.rows.map((row) => this.cell(row, column));
    let mark = provenMark(cellsOf(name));
    if (!mark) {
      const numeric = [...this.positions.keys()].filter((column) => this.columns[column].number);
      const [commaSeparated, isCount] = [this.sheet.delimiter === ',', this.columns[name].number === 'count'];
      // Where no delimiter hints at a locale, as in a workbook, a count of "1,204" is whole people.
      const isThousands = isCount && !this.sheet.delimiter && example.includes(',');
      mark = provenMark(numeric.flatMap(cellsOf)) ?? (commaSeparated || isThousands ? '.' : undefined);
      if (mark && isCount && example.includes(mark)) {
        // Thousandths of a person are likelier to be a column pasted in from another locale.
        const message = `${this.heading(name)} ${quoted(example)} was read with a decimal point, not as thousands.`;
        if (commaSeparated && mark === '.') this.warn('decimals-assumed', message);
        else mark = undefined;
      }
    }
    this.marks.set(name, mark);
    return mark;
  }
}
