import { range } from '../../base/arrays.js';
import { refuse } from '../../base/errors.js';
import { periodRanges } from '../../base/wording.js';
import { type Findings, quoted } from '../../formats/findings.js';
import type { NamedFile } from '../../formats/named-file.js';
import { readSheet } from '../../formats/read-sheet.js';
import { columnKey, type Sheet } from '../../formats/sheet.js';
import { type Column, Table } from '../../formats/table.js';
import { type ByType, byType, type EvacueeType, type Rates } from './scenario.js';
import { WARNING_COUNT } from './warnings.js';

export interface RateRow {
  type: EvacueeType;
  warning: number;
  period: number;
  rate: number;
  /** Only an update may give rates for one zone. */
  zone?: string;
  place: string;
}

const LONG_COLUMNS = {
  type: {},
  warning: { aliases: ['j'] },
  period: { aliases: ['t'] },
  rate: { number: 'share' },
  zone_id: { optional: true },
} satisfies Record<string, Column>;

// The paper numbers its types: 1 drives, 2 rides.
const TYPE_NAMED = new Map<string, EvacueeType>([
  ['car', 'car'],
  ['1', 'car'],
  ['i1', 'car'],
  ['transit', 'transit'],
  ['bus', 'transit'],
  ['2', 'transit'],
  ['i2', 'transit'],
]);

function readLabels(
  table: Pick<Table<never>, 'problem'>,
  row: number,
  typeText: string,
  warningText: string,
): Pick<RateRow, 'type' | 'warning'> | undefined {
  const type = TYPE_NAMED.get(columnKey(typeText));
  const warning = Number(/^(?:j\s*=?\s*)?(\d+)(?:[.,]0+)?$/i.exec(warningText)?.[1]);
  if (!type) table.problem(row, `type is ${quoted(typeText)}. Write car or transit.`);
  if (!(warning < WARNING_COUNT))
    table.problem(row, `warning is ${quoted(warningText)}. Write a whole number from 0 to 15.`);
  return type && warning < WARNING_COUNT ? { type, warning } : undefined;
}

function readLong(sheet: Sheet, findings: Findings): RateRow[] {
  const table = new Table(sheet, LONG_COLUMNS, findings);
  return table.rows.flatMap((row) => {
    const labels = readLabels(table, row, table.text(row, 'type'), table.text(row, 'warning'));
    const [period, rate] = [table.looseNumber(row, 'period'), table.number(row, 'rate')];
    if (!Number.isInteger(period) || period < 1) {
      table.problem(row, `period is ${quoted(table.text(row, 'period'))}. Write a whole number from 1.`);
      return [];
    }
    return labels
      ? [{ ...labels, period, rate, zone: table.text(row, 'zone_id') || undefined, place: sheet.placeOf(row) }]
      : [];
  });
}

function periodOfHeading(heading: string): number {
  return Number(/^(?:t|p|period|rate)?(\d+)$/.exec(columnKey(heading))?.[1]);
}

/** One column a period, like the paper's Table A1, where a type stands only on the first of its rows. */
function readWide(sheet: Sheet, findings: Findings): RateRow[] {
  const headings = sheet.columns.filter((heading) => periodOfHeading(heading) >= 1);
  const columns: Record<string, Column> = Object.fromEntries(headings.map((heading) => [heading, { number: 'share' }]));
  columns.type = { optional: true, aliases: ['i'] };
  columns.warning = { optional: true, aliases: ['j'] };
  columns.zone_id = { optional: true };
  const table = new Table(sheet, columns, findings);
  const firstRate = sheet.columns.indexOf(headings[0]);

  let lastType = '';
  return table.rows.flatMap((row) => {
    let [type, warning] = [table.text(row, 'type'), table.text(row, 'warning')];
    if (!table.has('type') || !table.has('warning')) {
      // The paper's own form: "i 1, j = 1", then "j = 2".
      const label = sheet.rows[row].slice(0, firstRate).join(',').trim();
      const split = /(?:j\s*=?\s*)?\d+$/i.exec(label.slice(-40))?.[0] ?? label;
      [type, warning] = [columnKey(label.slice(0, label.length - split.length)), split];
    }
    lastType = type || lastType;
    const labels = readLabels(table, row, lastType, warning);
    const rest = { zone: table.text(row, 'zone_id') || undefined, place: sheet.placeOf(row) };
    return headings.flatMap((heading) => {
      const rate = table.optionalNumber(row, heading);
      return labels && rate !== undefined ? [{ ...labels, ...rest, period: periodOfHeading(heading), rate }] : [];
    });
  });
}

export async function readRateRows(file: NamedFile, findings: Findings): Promise<RateRow[]> {
  const sheet = await readSheet(file, ['type', 'warning', 'period', 'rate', 't1', 't2', 'period1'], findings);
  const isWide =
    !sheet.columns.map(columnKey).includes('rate') && sheet.columns.some((heading) => periodOfHeading(heading) >= 1);
  const rows = isWide ? readWide(sheet, findings) : readLong(sheet, findings);

  const firstPlace = new Map<string, string>();
  for (const { type, warning, period, zone = '', place } of rows) {
    const what = `${type}, warning ${warning}, period ${period}`;
    const earlier = firstPlace.get(`${what} ${zone}`);
    if (earlier)
      findings.problems.push({ file: file.name, place, message: `${what} is a duplicate of ${earlier}. Keep one.` });
    else firstPlace.set(`${what} ${zone}`, place);
  }
  return rows;
}

export function tabulateRates(
  file: string,
  rows: readonly RateRow[],
  periods: number,
  findings: Findings,
): ByType<Rates[]> {
  const zoned = rows.find(({ zone }) => zone);
  if (zoned) refuse(file, 'These rates hold for every zone. Put rates for one zone in an update file.', zoned.place);
  if (rows.some(({ period }) => period > periods)) {
    const message = `${file} has rates after period ${periods}, the scenario's last. They were not used.`;
    findings.notice('rates-unused', message);
  }

  return byType((type) => {
    const table = range(periods).map(() =>
      range(WARNING_COUNT).map((warning): number | null => (warning === 0 ? 0 : null)),
    );
    for (let warning = 0; warning < WARNING_COUNT; warning++) {
      const own = rows.filter((row) => row.type === type && row.warning === warning);
      const missing = new Set(range(periods).map((at) => at + 1));
      for (const { period, rate } of own) {
        if (missing.delete(period)) table[period - 1][warning] = rate;
      }
      if (own.length > 0 && missing.size > 0) {
        const message = `${type}, warning ${warning} is missing its rate for ${periodRanges([...missing])}. Add a row for every period, with 0 where nobody would leave.`;
        findings.problems.push({ file, place: own[0].place, message });
      }
    }
    return table;
  });
}
