// The first screen of a plan of orders: what to do and by when, why, who is safe, and how sure that is.

import { localLabel } from '../../../base/clock.js';
import { type Markup, markup } from '../../../base/markup.js';
import { whole } from '../../../base/wording.js';
import { madeAt } from '../../../model/plan/actions.js';
import type { OrderAnswers } from '../../../model/plan/orders.js';
import type { Plan } from '../../../model/plan/plan.js';
import { topLine, turnsOnInWords } from '../../phrases/actions.js';
import { type AgendaItem, agendaOf } from '../../phrases/agenda.js';
import { facilitiesInWords } from '../../phrases/area-table.js';
import { groundsInWords, statusInWords } from '../../phrases/grounds.js';
import { observedInWords } from '../../phrases/observed.js';
import { oneOrderInWords, STATE_IN_WORDS, waitInWords } from '../../phrases/orders.js';
import type { Outlook } from '../../phrases/outlook.js';
import { atHomeInWords, clearanceOf, orderedInWords, outlookOf, shareSafe } from '../../phrases/outlook.js';
import { firstAdvice, matters } from '../advice.js';
import { card, fact } from '../blocks.js';
import { chanceChart } from '../chart.js';
import { FATE_STYLES, STATUS_SWATCHES } from '../colours.js';

const paragraphs = (lines: readonly string[]): Markup[] => lines.map((line) => markup`<p>${line}</p>`);

function agendaCard(plan: Plan): Markup {
  const { answers, exercise, timeZone } = plan;
  const row = ({ kind, at, text, state }: AgendaItem): Markup => {
    const follows = state === 'planned' && kind !== 'deadline' && !exercise;
    return markup`<li class="is-${kind}"><time datetime="${at}">${localLabel(at, timeZone)}</time><span>${text}. <em${follows && markup` data-due="${at}"`}>${STATE_IN_WORDS[state]}</em></span></li>`;
  };
  const [agenda, [wait]] = [agendaOf(plan), waitInWords(plan)];
  return card(
    'orders',
    'What to do, and when',
    agenda.length > 0
      ? markup`<ol class="told">${agenda.map(row)}</ol>`
      : markup`<p>Nothing is to be announced or decided.</p>`,
    paragraphs([...oneOrderInWords(plan), ...facilitiesInWords(plan)]),
    wait && markup`<p class="wait${answers?.wait?.canWait === false && ' cannot'}">${wait}</p>`,
  );
}

function whyCard(plan: Plan): Markup {
  const grounds = [...turnsOnInWords(plan), ...groundsInWords(plan)];
  const statuses = (plan.decision ?? []).map(
    (row) =>
      markup`<li><i class="area" style="background:${STATUS_SWATCHES[row.status].colour}"></i><b>${row.area}</b> ${statusInWords(row)}</li>`,
  );
  return card(
    'why',
    'Why',
    paragraphs(grounds.length > 0 ? grounds : ['No storm is being followed.']),
    statuses.length > 0 && markup`<ul class="legend statuses">${statuses}</ul>`,
    plan.decision?.some(({ status, surgeChance }) => status === 'watch' && typeof surgeChance === 'number') &&
      markup`<p class="quiet">In brackets is Stormcall's estimate that the area's trigger will be reached.</p>`,
  );
}

function outlookCard(plan: Plan, outlook: Outlook): Markup {
  const cases = outlook.cases.map(
    (own, at) => markup`<div><h3>${own.name}: <span>${own.premise}</span></h3>
<p class="headline"><strong id="${at === 0 ? 'safe' : 'expected'}">${whole(own.safe)}</strong> safe by the deadline (${shareSafe(own, outlook)})</p>
<div class="shares" aria-hidden="true"><i style="${FATE_STYLES.safe};flex-grow:${own.safe}"></i><i style="${FATE_STYLES.neverSetOut};flex-grow:${outlook.ordered - own.safe}"></i></div>
<p>${own.rest.join(' ')}</p></div>`,
  );
  return card(
    'outcome',
    'Who is safe',
    markup`<p id="ordered">${orderedInWords(outlook)} <b>${atHomeInWords(plan)}</b></p><div class="pair">${cases}</div>`,
  );
}

function sureCard(plan: Plan, { otherSeeds }: OrderAnswers): Markup {
  const [clearance, advice] = [clearanceOf(plan), firstAdvice(plan)];
  const facts = [
    clearance && fact(`${clearance.hours.toFixed(1)}\u00a0h`, clearance.text),
    matters(plan, otherSeeds.fewerSafe) &&
      fact(whole(otherSeeds.fewerSafe), 'fewer may be safe if the jams fall otherwise.'),
  ].filter(Boolean);
  return card(
    'sure',
    'How sure that is',
    facts.length > 0 && markup`<dl class="facts">${facts}</dl>`,
    paragraphs(observedInWords(plan)),
    advice && markup`<p id="advice">${advice}</p>`,
    markup`<p class="quiet">${!plan.storm && 'No advisory was given, so the winds are not allowed for. '}These are simulated figures, with no signals or crashes, and rest on the <a href="#assumptions">assumptions</a>.</p>`,
  );
}

export function actionLine(plan: Plan): Markup {
  const { urgency, text } = topLine(plan);
  return markup`<p id="action" class="is-${urgency}"><small>As of ${localLabel(madeAt(plan), plan.timeZone)}</small> ${text}</p>`;
}

export function decisionCards(plan: Plan, answers: OrderAnswers): Markup {
  const outlook = outlookOf(plan);
  const isOpen = plan.decision?.some(({ status, reason }) => status === 'watch' || reason === 'chance');
  const chart = isOpen && chanceChart(plan.chances ?? [], plan.decision ?? [], plan.timeZone);
  return markup`<div class="decision">${agendaCard(plan)}${whyCard(plan)}${outlook && [outlookCard(plan, outlook), sureCard(plan, answers)]}${chart && card('odds', 'How the odds have moved', chart)}</div>`;
}
