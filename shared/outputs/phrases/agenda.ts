// The storm's timetable: what was and is to be announced, the decisions still open, and when people must be out.

import { groupBy } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { areasInWords } from '../../base/wording.js';
import { actionsOf } from '../../model/plan/actions.js';
import type { Plan } from '../../model/plan/plan.js';
import { firstDeadline } from './actions.js';
import { STATE_IN_WORDS, type Told, toldInWords, whatIsTold } from './orders.js';

export interface AgendaItem {
  at: string;
  kind: Told['kind'] | 'decide' | 'deadline';
  areas: string[];
  text: string;
  state: Told['state'];
}

/** Where people who should have left can no longer do so. */
export function areasToShelter(plan: Plan): string[] {
  return actionsOf(plan).flatMap(({ kind, areas }) => (kind === 'shelter' ? areas : []));
}

/** In order of time. */
export function agendaOf(plan: Plan): AgendaItem[] {
  const sheltering = areasToShelter(plan);
  const items: AgendaItem[] = whatIsTold(plan).flatMap((told) => {
    const areas = told.areas.filter((area) => told.state !== 'planned' || !sheltering.includes(area));
    return areas.length > 0 ? { ...told, areas, text: toldInWords({ ...told, areas }, plan.timeZone) } : [];
  });
  const decisions = actionsOf(plan).filter(({ kind }) => kind === 'decide');
  for (const [at, alike] of groupBy(decisions, ({ by }) => by)) {
    const rows = plan.decision?.filter(({ area }) => alike.some(({ areas }) => areas.includes(area))) ?? [];
    const areas = rows.map(({ area }) => area);
    const where = areasInWords(areas);
    const text = rows.some(({ decideBy }) => decideBy)
      ? `Last time to decide on ${where}`
      : `Decide on ${where}, whose last time has passed`;
    items.push({ at, kind: 'decide', areas, text, state: 'planned' });
  }
  const deadline = firstDeadline(plan);
  if (deadline && plan.phase !== 'after') {
    const areas = plan.answers?.areas.map(({ area }) => area) ?? [];
    const text = `Deadline: be out of ${areasInWords(areas)}`;
    items.push({ at: deadline, kind: 'deadline', areas, text, state: 'planned' });
  }
  return items.sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
}

export function itemInWords({ at, text, state }: AgendaItem, timeZone: string): string {
  return `${localLabel(at, timeZone)}: ${text}. ${STATE_IN_WORDS[state]}`.trim();
}
