// The form of a trial. The page's script reads it, and shows the answer under it.

import { localLabel } from '../../../base/clock.js';
import { type Markup, markup } from '../../../base/markup.js';
import { percent, whole } from '../../../base/wording.js';
import type { Plan } from '../../../model/plan/plan.js';
import { announcedAt, mayAnnounce, orderOf } from '../../../planning/orders/areas.js';
import { shortTime } from '../blocks.js';
import type { ReportData } from '../data.js';
import type { Kit } from '../trial/kit.js';

/** A larger network would make the page too heavy to mail or to open. */
export const MOST_LINKS_TRIED = 40_000;
/** Before an area's order, the order, and after it. */
const KINDS = ['voluntary', 'mandatory', 'repeated'];
const TENTHS = [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0];

type Choice = readonly [value: string | number, label: string];

const ROAD_ACTIONS: Choice[] = [
  ['block', 'Close its busiest link'],
  ['close', 'Close all of it'],
  ['reverse', 'Reverse it'],
];

function choice(name: string, label: string, choices: readonly Choice[], chosen = choices[0][0]): Markup {
  return markup`<label>${label}<select name="${name}"${choices.length < 2 && markup` disabled`}>${choices.map(([value, text]) => markup`<option value="${value}"${value === chosen && markup` selected`}>${text}</option>`)}</select></label>`;
}

function form(plan: Plan, { areas, orders, roads }: ReportData, kit: Kit): Markup {
  const { settings } = kit.region.scenario;
  const isLong = settings.periods * settings.periodHours > 6 * 24;
  const when = (period: number): string => {
    const label = localLabel(announcedAt(kit.region.scenario, period), plan.timeZone);
    return isLong ? label : shortTime(label);
  };
  const ifAtNight = (period: number): string =>
    mayAnnounce(settings, period, announcedAt(kit.region.scenario, period)) ? '' : ' (night)';
  const open = plan.periods.flatMap(({ period, issued }) => (issued ? [] : period));
  const orderChoices = KINDS.flatMap((name, kind) =>
    (orders ?? []).flatMap((steps, area) =>
      steps.flatMap(({ period: planned }, at) => {
        if (Math.sign(planned - (orderOf(steps)?.period ?? Infinity)) + 1 !== kind) return [];
        const isRecorded = at < (kit.ordered?.recorded[area].length ?? 0);
        const times =
          open.includes(planned) && !isRecorded
            ? open.map(
                (period): Choice => [period, when(period) + (period === planned ? ' (plan)' : ifAtNight(period))],
              )
            : [['', isRecorded ? 'Issued' : 'Taken as given'] as const];
        return choice(`told ${area} ${at}`, `${areas[area].name}: ${name}`, times, planned);
      }),
    ),
  );
  const shares = (all: readonly number[]): Choice[] => all.map((share) => [share, percent(share, 0)]);
  const compliance = plan.roadTest?.routeCompliance ?? 0;
  const turnouts = [...new Set([...TENTHS, settings.response.turnout])]
    .filter((share) => share > 0 && share < 1)
    .sort()
    .reverse();
  const roadChoices: Choice[] = [
    ['', 'No change'],
    ...kit.contraflow.map(({ name }, at): Choice => [`proposed ${at}`, `Proposed contraflow: ${name}`]),
    ...roads.map(({ name }, at): Choice => [at, name]),
  ];
  const starts = open.map((period): Choice => [period, when(period)]);
  return markup`<form id="question" autocomplete="off">
${orders && markup`<div class="fields areas">${orderChoices}</div><p class="shift">All of them: <button type="button" data-shift="-1">${settings.periodHours} h earlier</button> <button type="button" data-shift="1">${settings.periodHours} h later</button></p>`}
<div class="fields">${orders && choice('turnout', 'Turnout', [['', '100% (plan)'], ...shares(turnouts)])}
${choice('compliance', 'Follow the routes', [['', `${percent(compliance, 0)} (plan)`], ...shares(TENTHS.filter((share) => share !== compliance))])}</div>
${
  open.length > 0 &&
  markup`<div class="fields"><div class="across">${choice('road', 'Close or reverse a road', roadChoices)}</div>
${choice('action', 'How', ROAD_ACTIONS)}${choice('from', 'From', starts)}</div>`
}
<p><button class="primary" id="try">Run the trial</button> <button type="reset">Back to the plan</button></p></form>
<p id="trial-status" role="status"></p><div id="trial"></div>
${!orders && markup`<p class="quiet">To move an order or change the turnout, plan with <code>--method orders</code>.</p>`}`;
}

export function whatIfPanel(plan: Plan, data: ReportData, kit?: Kit): Markup {
  return markup`<section class="card screen" id="what-if"><h2>What if</h2>${
    kit
      ? form(plan, data, kit)
      : markup`<p>The network has over ${whole(MOST_LINKS_TRIED)} links, too many for trials in this page. Use <code>stormcall plan</code> with <code>--order</code>, <code>--turnout</code> or an update file.</p>`
  }</section>`;
}
