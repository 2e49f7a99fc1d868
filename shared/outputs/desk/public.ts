// What the public is told: the drafts that wait for review, and the words of each order with those of its alert.

import { groupBy } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { type Content, type Markup, markup } from '../../base/markup.js';
import { areasInWords, capitalized, counted } from '../../base/wording.js';
import { type AlertMessage, purposeOf } from '../../model/plan/alert-order.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import type { AlertSettings } from '../../model/settings/alerts.js';
import type { DraftMark } from '../../model/updates/update.js';
import { draftFileNames } from '../alerts/drafts.js';
import { laterOffers } from '../alerts/notices.js';
import { clausesOf, liftingsOf } from '../alerts/order-words.js';
import { type Texts, textsOf } from '../alerts/texts.js';
import { card } from '../report/blocks.js';
import { asking } from './buttons.js';

const PURPOSES = { leave: 'Evacuate', shelter: 'Shelter now', lifted: 'Order lifted' };

const quote = (label: string, language: string, text?: string): Markup =>
  markup`<p class="words"><small>${label}</small> <span lang="${language}">${text}</span></p>`;

function alertWords(texts: readonly Texts[]): Markup {
  const long = texts.map(({ language, long: text, full }) => quote('Long alert', language, text ?? full));
  return markup`${texts.map(({ language, short }) => quote('Alert', language, short))}<details><summary>The long text</summary>${long}</details>`;
}

/** `isOver`: it has expired, or a later draft has taken its place. */
type Waiting = AlertMessage & { isOver: boolean };

/** An order's alert waits only once the order is in the record. Until then it is shown with the order. */
export function waitingDrafts(plan: Plan, marks: ReadonlyMap<string, DraftMark>, now: number): Waiting[] {
  const recorded = announcementsOf(plan).flatMap(({ area, kind }) => (kind === 'mandatory' ? area : []));
  const isCalledFor = ({ area, says, change, type }: AlertMessage): boolean =>
    area === undefined ? type !== 'Alert' : Boolean(says ?? change) || recorded.includes(area);
  const due = (plan.alerts ?? []).filter(({ sent }) => Date.parse(sent) <= now);
  const replaced = new Set(due.flatMap(({ references }) => references));
  return due
    .filter((message) => !marks.has(message.identifier) && isCalledFor(message))
    .map((message) => {
      const hasExpired = message.says !== 'lifted' && Date.parse(message.expires) <= now;
      return { ...message, isOver: hasExpired || replaced.has(message.identifier) };
    });
}

function reviewParts(plan: Plan, settings: AlertSettings, waiting: readonly Waiting[]): Content {
  const { alerts = [], timeZone } = plan;
  const files = draftFileNames(alerts);
  const groups = groupBy(waiting, (message) => (message.isOver ? 'over' : `${purposeOf(message)} ${message.sent}`));
  return [...groups].reverse().map(([key, own]) => {
    const identifiers = own.map(({ identifier }) => identifier);
    const mark = (label: string, as: DraftMark): Markup =>
      asking(label, `Mark ${counted(own.length, 'alert draft')} as ${as}?`, { do: 'mark', identifiers, mark: as });
    const words = own.map(
      (message) =>
        markup`${alertWords(textsOf(message, plan, settings))}<a href="results/${files.get(message.identifier)}" download>The CAP file</a>`,
    );
    const buttons = markup`<p>${mark('Mark as sent', 'sent')} ${mark('Drop', 'dropped')}</p>`;
    return key === 'over'
      ? markup`<details class="draft"><summary>${counted(own.length, 'earlier draft')} expired or replaced, and never marked. Do not send now.</summary>${words}${buttons}</details>`
      : markup`<div class="draft"><h3>To review and send: "${PURPOSES[purposeOf(own[0])]}", due ${localLabel(own[0].sent, timeZone)}</h3>${words}${buttons}</div>`;
  });
}

function offerParts(plan: Plan): Content {
  return laterOffers(plan.publicTimes ?? [], plan.timeZone).map(
    ({ text, times }) =>
      markup`<div class="draft"><p>${text} ${asking('Accept the later time', `${text} Draft an alert with that time?`, { do: 'later', times })}</p></div>`,
  );
}

function orderParts(plan: Plan, settings: AlertSettings, waiting: readonly Waiting[], now: number): Content {
  const liftings = liftingsOf(plan, settings);
  if (liftings.length > 0)
    return markup`<h3>The lifting, not yet announced</h3>${liftings.map(({ texts }) => alertWords(texts))}`;
  return clausesOf(plan, settings).map(({ kind, areas, at, state, words }) => {
    const alerts = (kind === 'mandatory' ? areas : []).flatMap((area) => {
      const own = plan.alerts?.filter((message) => message.area === area && purposeOf(message) === 'leave') ?? [];
      const shown = own.findLast(({ sent }) => Date.parse(sent) <= now) ?? own[0];
      return shown && waiting.every(({ identifier }) => identifier !== shown.identifier)
        ? alertWords(textsOf(shown, plan, settings))
        : [];
    });
    const progress = state === 'planned' ? 'not yet announced, planned for' : 'announced';
    return markup`<h3>${capitalized(kind)} evacuation of ${areasInWords(areas)}: ${progress} ${localLabel(at, plan.timeZone)}</h3>${words.map(({ language, text }) => quote('Order', language, text))}${alerts}`;
  });
}

export function publicCard(plan: Plan, settings: AlertSettings, waiting: readonly Waiting[], now: number): Content {
  const parts = markup`${offerParts(plan)}${reviewParts(plan, settings, waiting)}${orderParts(plan, settings, waiting, now)}`;
  return (
    parts.text !== '' &&
    card(
      'told',
      'What the public is told',
      parts,
      markup`<p class="quiet">Stormcall sends nothing. Send each alert from your own alerting software.</p>`,
    )
  );
}

/** For the top of the page, since the card lies below the first screen. */
export function waitingLine(waiting: readonly Waiting[]): Content {
  const { length } = waiting.filter(({ isOver }) => !isOver);
  return (
    length > 0 &&
    markup`<p class="draft"><a href="#told">${counted(length, 'alert draft waits', 'alert drafts wait')} for your review.</a></p>`
  );
}
