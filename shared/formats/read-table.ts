import { refuse } from '../base/errors.js';
import { checkCount } from '../base/limits.js';
import type { Findings } from './findings.js';
import type { NamedFile } from './named-file.js';
import { readSheet } from './read-sheet.js';
import { type Column, namesOf, Table } from './table.js';

/** Reads a table whose columns are fixed, and refuses one without rows. */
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
