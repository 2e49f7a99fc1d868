import type { PublishedNotice } from '../shared/base/notice.js';
import { printable } from '../shared/base/wording.js';

const BAR_WIDTH = 20;

/** Progress and notices. */
export function tell(line = ''): void {
  process.stderr.write(`${printable(line)}\n`);
}

export function tellNotices(notices: readonly PublishedNotice[]): void {
  if (notices.length > 0) tell();
  for (const { severity, message } of notices) tell(`${severity.toUpperCase()}: ${message}`);
}

/** Results. */
export function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

/** The value under --json, and else the lines. */
export function printResult({ json }: { json?: boolean }, value: unknown, lines: readonly string[]): void {
  if (json) printJson(value);
  else print(lines);
}

/** Columns of text. Those that hold figures are set flush right. */
export function columns(rows: readonly (readonly string[])[], indent = '  '): string[] {
  const widths = rows[0].map((_, at) => rows.reduce((widest, row) => Math.max(widest, row[at].length), 0));
  const isFigure = rows[0].map(
    (_, at) => at > 0 && rows.slice(1).every((row) => /^[-+\d,.% ]*(?: to [\d,]+)?$/.test(row[at])),
  );
  return rows.map(
    (row) =>
      indent +
      row
        .map((cell, at) => (isFigure[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at])))
        .join('  ')
        .trimEnd(),
  );
}

/** A terminal has one line that is redrawn. A log gets a line each time. */
export function showProgress(done: number, of: number, label: string): void {
  const { stderr } = process;
  const line = `[${'#'.repeat(Math.round((BAR_WIDTH * done) / of)).padEnd(BAR_WIDTH, '-')}] ${done}/${of} ${label}`;
  if (!stderr.isTTY) tell(line);
  else stderr.write(`\r${printable(line).slice(0, (stderr.columns || 80) - 1)}\x1b[K${done < of ? '' : '\n'}`);
}
