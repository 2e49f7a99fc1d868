// The few lines that lead the terminal and every mail, in the order of the briefing's first screen.

import { localLabel } from '../../base/clock.js';
import { counted } from '../../base/wording.js';
import { madeAt } from '../../model/plan/actions.js';
import type { Plan } from '../../model/plan/plan.js';
import { topLine, turnsOnInWords } from './actions.js';
import { agendaOf, itemInWords } from './agenda.js';
import { facilitiesInWords } from './area-table.js';
import { groundsInWords } from './grounds.js';
import { observedInWords } from './observed.js';
import { oneOrderInWords, waitInWords } from './orders.js';
import { atHomeInWords, clearanceOf, outlookInWords, outlookOf } from './outlook.js';
import { headline } from './plan.js';
import { fatesInWords, obedienceInWords, roadTimesInWords } from './road-test.js';
import { stormInWords } from './storm.js';

const ITEMS_SHOWN = 16;

export const EXERCISE = 'EXERCISE. This plan is not for today. Act on none of it.';

/** Under the paper's methods. */
function firstWarnings({ periods, timeZone }: Plan): string {
  const next = periods.find(({ issued, zonesWarned }) => !issued && zonesWarned > 0);
  return next
    ? `Warn ${counted(next.zonesWarned, 'zone')} at ${localLabel(next.start, timeZone)}, as schedule.csv lists them.`
    : 'No warning is left to send.';
}

export function actionInWords(plan: Plan): string {
  return plan.answers ? topLine(plan).text : firstWarnings(plan);
}

function orderLines(plan: Plan): string[] {
  const [agenda, outlook, clearance] = [agendaOf(plan), outlookOf(plan), clearanceOf(plan)];
  return [
    ...turnsOnInWords(plan),
    ...agenda.slice(-ITEMS_SHOWN).map((item) => `  ${itemInWords(item, plan.timeZone)}`),
    ...oneOrderInWords(plan),
    ...waitInWords(plan),
    ...groundsInWords(plan),
    ...observedInWords(plan),
    ...atHomeInWords(plan),
    ...(outlook ? outlookInWords(outlook) : []),
    ...facilitiesInWords(plan),
    ...(clearance ? [`${clearance.hours.toFixed(1)} h ${clearance.text}`] : []),
  ];
}

/** What to do and by when, why, who is safe, and how sure that is. The notices are not among them. */
export function leadLines(plan: Plan): string[] {
  const exercise = plan.exercise ? [EXERCISE] : [];
  if (plan.answers) {
    const asOf = `As of ${localLabel(madeAt(plan), plan.timeZone)}: ${actionInWords(plan)}`;
    return [...exercise, asOf, ...orderLines(plan)];
  }
  return [
    ...exercise,
    actionInWords(plan),
    ...stormInWords(plan).slice(0, 1),
    ...observedInWords(plan),
    headline(plan),
    ...fatesInWords(plan),
    ...obedienceInWords(plan),
    ...roadTimesInWords(plan).slice(0, 1),
  ];
}
