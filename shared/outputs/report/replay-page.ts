import { groupBy } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { type Content, type Markup, markup } from '../../base/markup.js';
import { type Notice, noticeOf, orderNotices } from '../../base/notice.js';
import { counted, listed, percent } from '../../base/wording.js';
import type { AreaDecision } from '../../model/plan/orders.js';
import type { RealOrder, ReplayStep, StormReplay } from '../../model/plan/storm-replay.js';
import type { Status } from '../../model/scenario/present.js';
import { chanceRow } from '../../planning/plan/chances.js';
import { EXERCISE_IN_WORDS, outcomesInWords, shortfallInWords, stormsInWords, surgeOfStep } from '../phrases/replay.js';
import { bullets, section, shortLabel, table } from './blocks.js';
import { chanceChart } from './chart.js';
import { page } from './page.js';
import { laterNotices, noticeList } from './sections/notices.js';

const LOOKS: Record<Status, { label: string; style: string }> = {
  clear: { label: 'clear', style: 'color:#52606d' },
  watch: { label: 'possible', style: 'background:#fff0c2' },
  indicated: { label: 'must go', style: 'background:#f7a76c' },
  ordered: { label: 'ordered', style: 'background:#253f94;color:#fff' },
  'too-late': { label: 'too late', style: 'background:#d9dee4' },
};

function statusCell(call: AreaDecision, timeZone: string): Markup {
  const { status, decideBy, quiet, surgeChance = null } = call;
  const shortfall = shortfallInWords(call);
  const { label, style } = LOOKS[status];
  const isOpen = (status === 'watch' && !quiet) || status === 'indicated';
  const chance = (isOpen || quiet) && surgeChance !== null && surgeChance < 1 && ` ${percent(surgeChance, 0)}`;
  const time = decideBy && !shortfall ? `by ${shortLabel(decideBy, timeZone)}` : markup`<b>${shortfall ?? 'now'}</b>`;
  return markup`<div style="padding:1px 6px;white-space:nowrap;${quiet ? LOOKS.clear.style : style}">${quiet ?? label}${chance}${isOpen && markup`<br><small>${time}</small>`}</div>`;
}

function areasOf(rows: readonly { area?: string }[]): string {
  const names = rows.map(({ area = '' }) => area);
  return listed(names, 12);
}

function announced(rows: readonly Partial<RealOrder>[], timeZone: string): Markup[] {
  const words = { mandatory: 'Order', voluntary: 'Advice', lifted: 'Lifted', declined: 'Decided against' };
  return [...groupBy(rows, ({ kind, at }) => `${kind} ${at}`).values()].map((own) => {
    const [{ kind = 'mandatory', at = '' }] = own;

    return markup`<div><b>${words[kind]}: ${areasOf(own)}</b>, ${shortLabel(at, timeZone)}</div>`;
  });
}

function rowOf({ steps, timeZone, realOrders }: StormReplay, at: number): Content[] {
  const { now, storm, publicAdvisory, decision, orders } = steps[at];
  const from = at > 0 ? Date.parse(now) : -Infinity;
  const until = steps[at + 1] ? Date.parse(steps[at + 1].now) : Infinity;
  const isWithin = (own: { at: string }): boolean => Date.parse(own.at) >= from && Date.parse(own.at) < until;
  const made = (steps[at + 1]?.orders ?? orders).filter(isWithin);
  const planned = orders.filter((own) => Date.parse(own.at) >= until);
  const isOfSeveral = steps.some((own) => own.storm && storm && own.storm.id !== storm.id);
  const number = [storm?.advisory ?? '', publicAdvisory ?? ''].sort((a, b) =>
    a.localeCompare(b, 'en', { numeric: true }),
  )[1];
  return [
    markup`<span style="white-space:nowrap">${localLabel(now, timeZone)}</span>`,
    `${isOfSeveral ? `${storm?.name} ` : ''}${number}`,
    storm ? percent(storm.chance, 0) : 'unknown',
    storm?.deadline ? shortLabel(storm.deadline, timeZone) : '',
    markup`<span title="${steps[at].surge?.sentence}" class="${!steps[at].surge && 'quiet'}">${surgeOfStep(steps[at])}</span>`,
    ...decision.map((own) => statusCell(own, timeZone)),
    [
      announced(made, timeZone),
      [...groupBy(planned, (own) => own.at)].map(
        ([time, own]) => markup`<div class="quiet">${areasOf(own)} planned for ${shortLabel(time, timeZone)}</div>`,
      ),
    ],
    ...(realOrders ? [announced(realOrders.filter(isWithin), timeZone)] : []),
  ];
}

/** Each kind once for as long as it lasts, at the step that first had it. */
function firstSaid(steps: readonly ReplayStep[], timeZone: string): Notice[] {
  return steps.flatMap(({ now, notices }, at) =>
    notices
      .filter(({ severity, code }) => severity !== 'info' && !steps[at - 1]?.notices.some((own) => own.code === code))
      .map((notice) => ({ ...notice, message: `${localLabel(now, timeZone)}. ${notice.message}` })),
  );
}

/** With the times to decide as they stood while the last of them was still ahead. */
function chartOf({ steps, timeZone }: StormReplay): Markup | undefined {
  const rows = steps.map(({ now, decision }) => chanceRow(now, decision)).filter(({ areas }) => areas.length > 0);
  const then = steps.findLast(({ decision }) => decision.some(({ decideBy }) => decideBy));
  return chanceChart(rows, then?.decision ?? [], timeZone);
}

export function replayHtml(replay: StormReplay): string {
  const { name, steps, timeZone, realOrders, assumptions } = replay;
  const notices = orderNotices([noticeOf('exercise', EXERCISE_IN_WORDS), ...replay.notices]);
  const areas = steps[0].decision.map(
    ({ area, triggerFeet }) =>
      markup`${area}<br><span class="quiet">${triggerFeet === null ? 'no trigger' : `at ${triggerFeet} ft`}</span>`,
  );
  const facts = ['Time', 'Advisory', 'Chance of winds', 'Deadline', 'Surge'];
  const header = [...facts, ...areas, 'The replay', ...(realOrders ? ['The county'] : [])];
  const rows = steps.map((_, at) => rowOf(replay, at));
  const said = firstSaid(steps, timeZone).map(
    ({ severity, message }) => markup`<span class="${severity === 'critical' && 'over'}">${message}</span>`,
  );
  const body = markup`<header><div><h1>EXERCISE: ${name}</h1><p>A replay of ${stormsInWords(replay)}, in ${counted(steps.length, 'step')}. Times are in ${timeZone}.</p></div></header>
<main>${[
    noticeList(notices),
    section(
      'outcome',
      realOrders ? "The replay beside the county's orders" : 'What the replay ordered',
      bullets(outcomesInWords(replay)),
      markup`<div class="pair">${chartOf(replay)}</div>`,
    ),
    section(
      'steps',
      'Advisory by advisory',
      markup`<p class="quiet">Beside a status is Stormcall's estimate of the chance that the surge reaches the area's trigger. Under it is the time to decide, or once that has passed, the share who would be safe if ordered at once. The chance of winds is of 34 knots anywhere in the county.</p>`,
      table('The steps of the replay', header, rows),
    ),
    said.length > 0 && section('said', 'What the steps warned of', bullets(said)),
    laterNotices(notices),
    section('assumptions', 'What the replay assumes', bullets(assumptions)),
  ]}</main>`;
  return page(`EXERCISE: ${name}, a replay`, body);
}
