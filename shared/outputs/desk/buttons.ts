// Buttons that carry what they do, so that the page's script needs to know nothing of the plan.

import { type Markup, markup } from '../../base/markup.js';
import { areasInWords } from '../../base/wording.js';
import { actionsOf } from '../../model/plan/actions.js';
import type { Action } from '../../model/plan/orders.js';
import type { Plan } from '../../model/plan/plan.js';
import type { DeskAction } from './action.js';

const MOST_STEPS = 3;

export function asking(label: string, question: string, action: DeskAction): Markup {
  return markup`<button type="button" data-ask="${question}" data-action="${JSON.stringify(action)}">${label}</button>`;
}

/** Opens the record's form with these values in its fields. */
export function recording(label: string, values: Record<string, string | string[]>): Markup {
  return markup`<button type="button" data-open="record" data-values="${JSON.stringify(values)}">${label}</button>`;
}

function buttonsFor({ kind, areas }: Action): Markup[] {
  const where = areasInWords(areas);
  if (kind === 'order') return [recording(`Record the order to ${where}`, { kind: 'mandatory', areas })];
  const drafting = `Plan an order to ${where}, whatever the surge? You get its time and its words, and record it once it is announced.`;
  if (kind === 'advise')
    return [recording(`Record the voluntary evacuation of ${where}`, { kind: 'voluntary', areas })];
  if (kind === 'decide')
    return [
      asking(`Draft an order to ${where}`, drafting, { do: 'name', areas }),
      recording(`Not ${where}, for now`, { kind: 'declined', areas }),
    ];
  if (kind === 'lift') return [recording(`Record the lifting for ${where}`, { kind: 'lifted', areas })];
  if (kind !== 'advance') return [];
  const question = `Has the public been told that the order to ${where} takes effect now?`;
  return [asking(`Bring the order to ${where} forward`, question, { do: 'advance', area: areas[0] })];
}

/** A way to enter each of the first things that the plan calls for. */
export function nextSteps(plan: Plan): Markup[] {
  return actionsOf(plan)
    .map(buttonsFor)
    .filter(({ length }) => length > 0)
    .slice(0, MOST_STEPS)
    .flat();
}
