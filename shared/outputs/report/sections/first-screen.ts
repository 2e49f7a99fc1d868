// What to announce, how many are safe, and how sure that is. The cards here are for the paper's methods.

import { localLabel } from '../../../base/clock.js';
import { type Markup, markup } from '../../../base/markup.js';
import { counted, listed, people, percent, whole } from '../../../base/wording.js';
import type { Plan } from '../../../model/plan/plan.js';
import type { Fates } from '../../../model/plan/road-test.js';
import { actionInWords } from '../../phrases/lead.js';
import * as phrases from '../../phrases/plan.js';
import { fateRows } from '../../phrases/road-test.js';
import { chanceInWords } from '../../phrases/storm.js';
import { firstAdvice, matters } from '../advice.js';
import { bullets, card, fact, shortLabel } from '../blocks.js';
import { FATE_STYLES } from '../colours.js';
import type { ReportData } from '../data.js';
import { actionLine, decisionCards } from './decision.js';
import { banners, exerciseMark, foldedNotices } from './notices.js';
import { orderCards } from './orders.js';

function safeCard(plan: Plan): Markup {
  const fates = plan.fates as Fates;
  const atRisk = phrases.peopleAtRisk(plan);
  const rows = fateRows(fates);
  const atStake = rows.filter(({ fate }) => fate !== 'notOrdered');
  const advice = firstAdvice(plan);
  return card(
    'outcome',
    'Safe by the deadline',
    markup`<p class="headline"><strong id="safe">${whole(fates.safe)}</strong> of ${people(atRisk)}${atRisk > 0 && ` (${percent(fates.safe / atRisk)})`}</p>
<div class="shares" aria-hidden="true">${atStake.map(({ fate, people: count }) => markup`<i style="${FATE_STYLES[fate]};flex-grow:${count}"></i>`)}</div>
<dl id="fates">${rows.slice(1).map(({ fate, label, people: count }) => markup`<div><dt><i style="${FATE_STYLES[fate]}"></i>${label}</dt><dd>${whole(count)}</dd></div>`)}</dl>`,
    advice && markup`<p id="advice">${advice}</p>`,
  );
}

function sureCard(plan: Plan): Markup {
  const { storm, roadTest, safe = 0, safeIfNoneFollows, timeZone } = plan;
  const when = (time: string): string => shortLabel(time, timeZone);
  const cleared = roadTest?.clearance[1].time;
  const deadline = plan.deadline ?? plan.periods[plan.periods.length - 1].end;
  const slack = cleared ? (Date.parse(deadline) - Date.parse(cleared)) / 3_600_000 : undefined;
  const arrival = storm?.earliestReasonable &&
    storm.mostLikely && [
      `from ${when(storm.earliestReasonable)} at the earliest reasonable`,
      `most likely ${when(storm.mostLikely)}`,
    ];
  const facts = [
    storm?.chance !== undefined &&
      fact(chanceInWords(storm.chance), `chance of 34-knot winds${arrival ? `, ${listed(arrival)}` : ''}`),
    roadTest?.expectedInWinds !== undefined &&
      fact(whole(roadTest.expectedInWinds), 'expected to be in their cars when the winds come'),
    slack !== undefined &&
      fact(
        `${Math.abs(slack).toFixed(1)} h`,
        `${slack < 0 ? 'late: 99% of cars arrive after' : 'to spare between 99% of cars arriving and'} ${plan.deadline ? 'the first deadline' : "the last period's end"}`,
      ),
    safeIfNoneFollows !== undefined &&
      fact(
        whole(safeIfNoneFollows),
        `safe if no driver follows the plan's routes${matters(plan, safe - safeIfNoneFollows) ? `: ${whole(safe - safeIfNoneFollows)} fewer` : ''}`,
      ),
  ];
  return card(
    'sure',
    'How sure that is',
    markup`<dl class="facts">${facts}</dl><p class="quiet">${!storm && 'No advisory was given, so the winds are not allowed for. '}Every figure rests on the <a href="#assumptions">assumptions</a>.</p>`,
  );
}

function changeCard(plan: Plan): Markup | undefined {
  const { changes, timeZone } = plan;
  if (!changes) return undefined;
  const lines = phrases.zoneChanges(plan).map(([name, change]) => markup`<b>${name}</b>: ${change}`);
  return card(
    'changes',
    `Changed since the last plan, as of ${localLabel(changes.replannedAt, timeZone)}`,
    markup`<p>${changes.summary}</p>${lines.length > 0 && markup`<details><summary>${counted(lines.length, 'zone')}, one by one</summary>${bullets(lines)}</details>`}`,
  );
}

/** Without `data`, a schedule's next warnings are only counted. The desk puts `buttons` under the top line. */
export function firstScreen(plan: Plan, data?: ReportData, buttons: readonly Markup[] = []): Markup {
  const after = [changeCard(plan), foldedNotices(plan)];
  if (plan.answers)
    return markup`${exerciseMark(plan)}${actionLine(plan)}${buttons.length > 0 && markup`<p class="steps">${buttons}</p>`}${banners(plan)}${decisionCards(plan, plan.answers)}${after}`;
  const told = data
    ? markup`<div id="sending">${orderCards(data, data.current, plan.periods[0].issued)}</div><p class="paper quiet">schedule.csv names the zones, for every period.</p>`
    : markup`<p>${actionInWords(plan)}</p>`;
  return markup`${banners(plan)}<div class="answers">${card('orders', 'What to announce', told)}${safeCard(plan)}${sureCard(plan)}</div>${after}`;
}
