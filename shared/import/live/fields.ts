// Every column of a table, with a record of which were understood, so that a reader can name those that were not.

import { listed } from '../../base/wording.js';
import { Findings, quoted } from '../../formats/findings.js';
import { columnKey } from '../../formats/sheet.js';
import { type Column, namesOf, Table } from '../../formats/table.js';
import type { Input } from '../input.js';
import { namedColumns, sourceOf } from '../layers/select.js';

/** One column. */
export interface Field {
  heading: string;
  key: string;
  /** The cell as it is written. */
  cell(row: number): string;
  /** '' where the cell is empty, or says that it is, as "N/A" does. */
  text(row: number): string;
  /** NaN where the cell does not clearly hold a number. */
  number(row: number): number;
  /** The different texts that the column holds. */
  values(): string[];
}

/** How a column on each subject is headed, and failing that how its values read. */
const SUBJECTS = {
  time: [
    /date|time|^(?:start|begin|end|stop)(?:s|ed|ing|at|on)?$|until|thru|expir|sched|recur|hour|days|night|duration|interval|period|dt$|^tz$|^units$/,
    /^\d{1,4}([/.-])\w{1,3}\1\d\d|\d[:h]\d\d|^\d\d?\/\d\d?$|\d ?[ap]m\b|^(?:\/Date\()?[12]\d{9}(?:\d{3})?\b|^20[2-7]\d[01]\d[0-3]\d|^[45]\d{4}\.\d+$|\w,? 20[2-7]\d$|^(?:(?:mon|tue|wed|thu|fri|sat|sun)\w*(?:\W+|$)){2}/i,
  ],
  status: [
    /stat(?:u|$)|condition|^(?:is)?current|activ|clos[eu]|open|(?<!post)impact|passab|block[ea]|clear|cancel|resolv|complet|archiv|delet|valid|quality|flag|error|accepting|availab|vacan|^(?:is)?(?:full|test)$/,
    /^(?:(?:road )?(?:re-?)?open(?:ed)?|(?:\w+[ _]){0,2}clos(?:ed|ure)|(?:in)?active|cleared|cancell?ed|completed?|expired|ended|resolved|lifted|(?:im)?passable|full|at capacity|(?:in)?valid|offline)$/i,
  ],
  direction: [
    /^dir|dir$|directi|bound$|heading|^[nsew]b$|carriageway|oneway/,
    /^(?:[nsew]b|(?:north|south|east|west) ?bound)$/i,
  ],
  lane: [/lane/, /^(?:all|\d|one|two|left|right) lanes?\b|^lane \d|^(?:trucks?|sidewalk|shoulder|bike)\b[\w ]{0,10}$/i],
  extent: [/^(?:to|end(?:ing)?)(?:$|st|cross|road|mile|m[pm]|loc)|secondary|polyline|limits/, /^from .+ to /i],
} as const;

export type Subject = keyof typeof SUBJECTS;

/** Columns about the record itself, and those that only name or explain something. */
const BOOKKEEPING =
  /creat|edit|updat|modif|report|verif|accura|publish|entered|url|phone|^shape|contact|detour|reason|cause|desc|comment|note|name$|by$|(?<!val)id$|(?:pre|suf|post)dir/;

/** A row's cells for a message, as in `status "Reopened" and active "yes"`. Empty ones are left out. */
export const cellsLabel = (fields: readonly Field[], row: number): string =>
  listed(fields.filter(({ cell }) => cell(row)).map(({ heading, cell }) => `${heading} ${quoted(cell(row))}`));

export const mostOf = (field: Field, test: (text: string) => boolean): boolean =>
  field.values().filter(test).length > field.values().length / 2;

export class Fields<Name extends string> {
  private readonly free = new Set<Field>();

  constructor(
    readonly table: Table<Name>,
    private readonly columns: Record<Name, Column>,
    private readonly input?: Input,
  ) {
    const { sheet } = table;
    const copied = input ? namedColumns({ ...input, where: [] }).map(columnKey) : [];
    for (const [at, heading] of sheet.columns.entries()) {
      const key = columnKey(heading);
      // The columns that flags map come first, and stand for those that they were made from.
      if (at >= (input?.columns?.length ?? 0) && (copied.includes(key) || heading.endsWith(' (replaced)'))) continue;
      const columns = sheet.columns.map((_, other) => (other === at ? 'value' : ''));
      const alone = new Table({ ...sheet, columns }, { value: { number: 'count' } }, new Findings());
      const cell = (row: number): string => alone.text(row, 'value');
      const text = (row: number): string => (alone.isBlank(row, 'value') || cell(row) === '[]' ? '' : cell(row));
      const number = (row: number): number => alone.looseNumber(row, 'value');
      let values: string[];
      const distinct = (): string[] => (values ??= [...new Set(alone.rows.map(text))].filter(Boolean));
      this.free.add({ heading, key, cell, text, number, values: distinct });
    }
  }

  /** The columns that pass a test, which count as understood from then on. */
  take(test: (field: Field) => boolean): Field[] {
    const found = [...this.free].filter(test);
    for (const field of found) this.free.delete(field);
    return found;
  }

  /** Every column that goes by one of a name's aliases, or passes `also`. One that a flag maps to the name stands alone. */
  takeAll(name: Name, also: (field: Field) => boolean = () => false): Field[] {
    const keys = namesOf({ [name]: this.columns[name] }).map(columnKey);
    const found = this.take((field) => keys.includes(field.key) || also(field));
    return this.isMapped(name) ? found.filter(({ heading }) => heading === name) : found;
  }

  isMapped(name: Name): boolean {
    return this.input !== undefined && sourceOf(this.input, name) !== undefined;
  }

  /** The columns that seem to be on one of these subjects, and that neither the table nor the reader has taken. */
  unread(...subjects: Subject[]): Field[] {
    const names = Object.keys(this.columns) as Name[];
    const flagged = this.input ? namedColumns(this.input) : [];
    const known = [...names.map((name) => this.table.heading(name)), ...flagged].map(columnKey);
    const isOn = (field: Field, subject: Subject): boolean => {
      const [heading, value] = SUBJECTS[subject];
      const isLike = (text: string): boolean => value.test(text);
      // Any text may hold a date by chance, but a whole cell seldom says "closed".
      return heading.test(field.key) || (subject === 'time' ? mostOf(field, isLike) : field.values().some(isLike));
    };
    return [...this.free]
      .filter((field) => !known.includes(field.key) && !BOOKKEEPING.test(field.key) && field.values().length > 0)
      .filter((field) => subjects.some((subject) => isOn(field, subject)));
  }

  /** The columns that were not taken, and in which two rows differ. */
  apart(a: number, b: number): Field[] {
    return [...this.free].filter(({ text }) => text(a) !== text(b));
  }

  /** Warns of columns that were not understood. `effect` says what follows, and the cure. */
  tell(unread: readonly Field[], effect: string): void {
    if (unread.length === 0) return;
    const names = unread.map((field) => `${field.heading} (such as ${quoted(field.values()[0])})`);
    const are = unread.length > 1 ? 'columns' : 'column';
    this.table.warn('columns-unread', `Stormcall did not understand the ${are} ${listed(names, 12)}. ${effect}`);
  }
}
