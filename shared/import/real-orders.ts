// What a county really announced in a past storm: a table, or an update with `issued`.

import { DAY_MS, instantOf, localIso } from '../base/clock.js';
import { type Problem, refuse } from '../base/errors.js';
import type { Notice } from '../base/notice.js';
import { listed } from '../base/wording.js';
import { Findings, quoted } from '../formats/findings.js';
import { parseJson, validate } from '../formats/json.js';
import type { NamedFile } from '../formats/named-file.js';
import { openTable } from '../formats/read-sheet.js';
import { type Column, optional } from '../formats/table.js';
import { readText } from '../formats/text.js';
import type { RealOrder } from '../model/plan/storm-replay.js';
import { findArea, orderableAreas } from '../model/scenario/areas.js';
import { ORDER_KINDS, type OrderKind } from '../model/scenario/present.js';
import type { Scenario } from '../model/scenario/scenario.js';
import type { Bulletin } from '../model/storm/bulletin.js';
import { updateSchema } from '../model/updates/update.js';
import { type Field, Fields, mostOf } from './live/fields.js';
import { timeReaders, timeStem } from './live/times.js';

const COLUMNS = {
  area: { aliases: ['areas', 'zone', 'zones', 'evacuation_zone', 'evac_zone'] },
  at: {
    aliases: [
      'announced',
      'issued',
      'time',
      'date',
      'date_time',
      'issue_date',
      'issued_at',
      'date_issued',
      'announced_at',
    ],
  },
  kind: optional('type', 'order_type'),
  storm: optional('storm_name', 'storm_id', 'hurricane'),
} satisfies Record<string, Column>;

const KINDS: Record<OrderKind, RegExp> = {
  lifted: /\b(?:lifted|rescinded|cancell?ed|re-?entry|all clear)\b/i,
  voluntary: /\b(?:voluntary|recommended|non-?mandatory)\b/i,
  mandatory: /(?<!non-)\bmandatory\b/i,
};
/** An order so long before a storm's first advisory, or after its last, is another storm's. A lifting may come later. */
const NEAR_MS = { before: 7 * DAY_MS, after: 3 * DAY_MS, lifted: 30 * DAY_MS };

type Row = Omit<RealOrder, 'at'> & { at: number; place: string; storm?: string };

/** Undefined unless the words name one kind. "Mandatory order lifted" is a lifting. */
function kindOf(words: string): OrderKind | undefined {
  const found = ORDER_KINDS.filter((kind) => KINDS[kind].test(words));
  return found.includes('lifted') ? 'lifted' : found.length === 1 ? found[0] : undefined;
}

async function rowsOfTable(file: NamedFile, timeZone: string, findings: Findings): Promise<Row[]> {
  const table = await openTable(file, COLUMNS, findings);
  const fields = new Fields(table, COLUMNS);
  const times = fields.takeAll('at', (field) => /^(?:issued?|announced)$/.test(timeStem(field)));
  const [timesIn] = timeReaders(file.name, [times], timeZone, findings);
  const isKind = (text: string): boolean => text.length < 40 && kindOf(text) !== undefined;
  const kinds = fields.takeAll('kind', (field) => /^(?:order|action|level)$/.test(field.key) || mostOf(field, isKind));
  const counties = fields.take(({ key, values }) => /county|parish|jurisdiction/.test(key) && values().length > 1);
  fields.tell([...fields.unread('time', 'status'), ...counties], 'Only the columns area, at, kind and storm are read.');
  const unsaid = table.rows.filter((row) => kinds.every(({ text }) => !text(row))).map(table.sheet.placeOf);
  if (unsaid.length > 0) {
    const message = `${file.name} gives no kind in ${listed(unsaid, 3)}, so the order is taken as mandatory.`;
    findings.notice('layer-assumed', message);
  }

  return table.rows.flatMap((row) => {
    const said = (columns: Field[]): string =>
      columns
        .map(({ text }) => text(row))
        .join(' ')
        .trim();
    // A date alone would read as midnight, and put the county hours ahead.
    const { at } = timesIn(row).find(({ dayEnd }) => !dayEnd) ?? { at: Number.NaN };
    const [area, kind] = [table.text(row, 'area'), kindOf(said(kinds) || 'mandatory')];
    if (area === '') table.problem(row, `${table.heading('area')} is empty. Name the area.`);
    if (!at)
      table.problem(row, `${quoted(said(times))} is not a date with a time of day. Write it as 2030-09-14T13:20.`);
    if (!kind)
      table.problem(row, `${quoted(said(kinds))} is not a kind of order. Write one of ${listed(ORDER_KINDS)}.`);
    return area && at && kind
      ? { area, kind, at, place: table.sheet.placeOf(row), storm: table.text(row, 'storm') }
      : [];
  });
}

/** The rows that belong to the storms of a replay, by their times and, where the table names one of these, by their storm. */
function ofStorms(file: string, rows: Row[], storms: readonly Bulletin[], findings: Findings): Row[] {
  const issued = storms.map((bulletin) => bulletin.issued);
  const [first, last] = [Math.min(...issued), Math.max(...issued)];
  const names = new Set(storms.flatMap(({ id, name }) => [id, name.toUpperCase().split(' ').at(-1)]));
  const wordsOf = ({ storm = '' }: Row): string[] => storm.toUpperCase().split(/\W+/);
  const isNamed = (row: Row): boolean => wordsOf(row).some((word) => names.has(word));
  const goesByName = rows.some(isNamed);
  const belongs = (row: Row): boolean =>
    row.at > first - NEAR_MS.before &&
    row.at < last + NEAR_MS[row.kind === 'lifted' ? 'lifted' : 'after'] &&
    (!goesByName || !row.storm || isNamed(row));
  const asProblem = ({ place, at, storm }: Row): Problem => {
    const message = `Its order of ${new Date(at).getUTCFullYear()}${storm ? `, for ${storm},` : ''} seems to be another storm's.`;
    return { file, place, message };
  };
  findings.passOver(rows.filter((row) => !belongs(row)).map(asProblem));
  return rows.filter(belongs);
}

async function rowsOfUpdate(file: NamedFile, timeZone: string): Promise<Row[]> {
  const { issued } = validate(file.name, updateSchema, parseJson(file.name, await readText(file)));
  if (!issued) refuse(file.name, 'It is missing. List the orders in it.', 'issued');
  return issued.map(({ area, kind, at }, index) => ({
    area,
    kind,
    at: instantOf(at, timeZone),
    place: `issued[${index}]`,
  }));
}

/** In order of time. A file with none says that the county ordered nobody out. */
export async function readRealOrders(
  file: NamedFile,
  { settings: { timeZone }, zones }: Scenario,
  storms: readonly Bulletin[],
): Promise<{ orders: RealOrder[]; notices: Notice[] }> {
  const findings = new Findings();
  const rows = await (/\.json$/i.test(file.name)
    ? rowsOfUpdate(file, timeZone)
    : rowsOfTable(file, timeZone, findings));
  if (rows.length === 0) findings.refuseIfAny();
  findings.passOver(findings.problems);

  const known = orderableAreas(zones);
  const areasIn = (cell: string): string[] =>
    (findArea(known, cell) ? [cell] : cell.split(/\s*(?:[,;&]|\band\b)\s*/).filter(Boolean)).map(
      (name) => findArea(known, name) ?? name,
    );
  const orders = ofStorms(file.name, rows, storms, findings)
    .sort((a, b) => a.at - b.at)
    .flatMap(({ area: cell, kind, at }) => areasIn(cell).map((area) => ({ area, kind, at: localIso(at, timeZone) })));
  const unknown = [...new Set(orders.map(({ area }) => area))].filter((area) => !known.includes(area));
  if (unknown.length > 0) {
    const message = `${file.name} names ${listed(unknown.map(quoted))}, for which the replay has no advice. The scenario's areas are ${listed(known, 12)}.`;
    findings.notice('real-area-unknown', message);
  }
  return { orders, notices: findings.notices };
}
