// What the columns of a row say is closed. Only coded values count: prose is shown, and never acted on.

import { cellsLabel, type Field } from './fields.js';

export type Impact =
  | { kind: 'closed'; closed?: number }
  /** In each direction. */
  | { kind: 'narrowed'; open?: number; closed?: number }
  | { kind: 'none' | 'unknown'; why: string };

/** What one cell says. `live`, `planned`, `inactive` and `over` say whether an event holds, and not what it closes. */
export type Meaning = keyof typeof MEANINGS | 'notFull' | 'unknown';

const MEANINGS = {
  closed:
    /^(?:(?:all lanes|road(?:way)?|street|bridge|full(?:y| road)?|total) )?(?:closed|closure|blocked)$|^(?:all lanes|full|impassable)$/,
  narrowed:
    /^(?:(some|one|single|1|two|2|three|3|left|right|center|partial) )?(?:lanes? (?:closed|closure|blocked)|(?<=partial )closure)(?: merge \w+)?$/,
  inTurns: /^(?:alternating one way|flagging|temporary traffic signal)$/,
  open: /^(?:(?:all lanes |road )?open(?: shift \w+)?|passable|no lanes? (?:closed|blocked)|no impact|none|detour|(?:\w+ )?(?:shoulder|sidewalk)(?: closed| blocked| closure)?|lane shift)$/,
  live: /^(?:active|current|in progress|in effect|ongoing|confirmed)$/,
  planned: /^(?:planned|pending|scheduled|upcoming|future)$/,
  inactive: /^(?:inactive|not active)$/,
  over: /^(?:(?:road )?re ?opened|opened|cleared|cancell?ed|completed?|finished|ended|expired|resolved|lifted|archived)$/,
};

/** What yes and no mean, by the column's heading. Under "status", 1 may mean anything. */
const YES_AND_NO: [heading: RegExp, yes: Meaning, no: Meaning][] = [
  [/^impact$|^(?:is)?(?:road|full)?clos(?:ed|ure)$/, 'closed', 'notFull'],
  [/^(?:is)?active/, 'live', 'inactive'],
  [/^(?:is)?(?:open|passable)$/, 'open', 'closed'],
  [/^(?:is)?(?:reopened|cleared|cancell?ed|completed?)$/, 'over', 'live'],
];
const COUNTS: Record<string, number> = { one: 1, single: 1, left: 1, right: 1, center: 1, two: 2, three: 3 };

const codeOf = (field: Field, row: number): string =>
  field
    .cell(row)
    .toLowerCase()
    .replace(/\.$/, '')
    .replace(/[\s_-]+/g, ' ');

export const isYesOrNo = ({ key }: Field): boolean => key !== 'closure' && YES_AND_NO.some(([name]) => name.test(key));

export function meaningOf(field: Field, row: number): Meaning {
  const code = codeOf(field, row);
  const [, yes = 'unknown', no = 'unknown'] = YES_AND_NO.find(([heading]) => heading.test(field.key)) ?? [];
  if (/^(?:true|t|yes|y|1)$/.test(code)) return yes;
  if (/^(?:false|f|no|n|0)$/.test(code)) return no;
  return (Object.keys(MEANINGS) as (keyof typeof MEANINGS)[]).find((name) => MEANINGS[name].test(code)) ?? 'unknown';
}

export interface ImpactFields {
  /** Those that code what is closed, or whether the event holds. */
  coded: Field[];
  open?: Field;
  closed?: Field;
  total?: Field;
}

/** Weighs every column. Undefined if none says what is closed. What had to be assumed is added to `doubts`. */
export function impactOf({ coded, ...lanes }: ImpactFields, row: number, doubts: string[]): Impact | undefined {
  const said = coded.filter((field) => field.text(row) || meaningOf(field, row) === 'open');
  const saying = (...meanings: Meaning[]): Field[] => said.filter((field) => meanings.includes(meaningOf(field, row)));
  const atOdds = (fields: Field[]): Impact => ({ kind: 'unknown', why: `Its ${cellsLabel(fields, row)} disagree.` });
  if (saying('over', 'inactive').length > 0) {
    const isActiveToo = saying('live').some(({ key }) => key.includes('active'));
    return isActiveToo ? atOdds(saying('over', 'inactive', 'live')) : { kind: 'none', why: 'is not active' };
  }

  const counted = [lanes.open, lanes.closed].filter((field): field is Field => Boolean(field?.text(row)));
  const countIn = (field?: Field): number | undefined =>
    field && field.number(row) >= 0 ? field.number(row) : undefined;
  const [closed, total] = [countIn(lanes.closed), countIn(lanes.total)];
  const isEveryLane = /^all\b/i.test(lanes.closed?.text(row) ?? '') || (total && (closed ?? 0) >= total);
  const open = countIn(lanes.open) ?? (isEveryLane ? 0 : undefined);
  const strange = [...saying('unknown'), ...counted.filter((field) => !isEveryLane && countIn(field) === undefined)];
  const [full, partial] = [saying('closed'), saying('narrowed', 'inTurns')];
  const closing = [...full, ...partial, ...(closed || open === 0 ? counted : [])];

  if (closing.length > 0 && saying('open').length > 0) return atOdds([...closing, ...saying('open')]);
  if (full.length > 0 && (open || partial.length + saying('notFull').length > 0))
    return atOdds([...saying('closed', 'narrowed', 'inTurns', 'notFull'), ...counted]);
  if (open === 0 && saying('narrowed').length > 0) return atOdds([...partial, ...counted]);
  if (strange.length > 0 && closing.length === 0)
    return { kind: 'unknown', why: `Its ${cellsLabel(strange, row)} says of no lane that it is closed.` };
  if (strange.length > 0) doubts.push(`Its ${cellsLabel(strange, row)} was not understood.`);

  if (saying('inTurns').length > 0) return { kind: 'narrowed', open: 0.5 };
  if (full.length > 0 || open === 0) return { kind: 'closed', closed: open === 0 ? undefined : closed };
  if (closed === 0 || saying('open').length > 0)
    return { kind: 'none', why: said.some((field) => codeOf(field, row) === 'detour') ? 'a detour' : 'closes no lane' };
  if (partial.length === 0 && (open ?? closed) === undefined)
    return saying('notFull').length > 0 ? { kind: 'none', why: 'is no full closure' } : undefined;
  const word = partial[0] && (MEANINGS.narrowed.exec(codeOf(partial[0], row))?.[1] ?? 'one');
  const inWords = Number(word) || COUNTS[word];
  if ((open ?? closed ?? inWords) === undefined) doubts.push('It does not say how many lanes are closed, so one is.');
  return { kind: 'narrowed', open, closed: closed ?? inWords };
}
