// What an order tells the public, with the names and the times that its alerts give.

import { groupBy } from '../../base/arrays.js';
import type { Plan } from '../../model/plan/plan.js';
import { isCohort } from '../../model/scenario/areas.js';
import type { AlertSettings } from '../../model/settings/alerts.js';
import { type Told, whatIsTold } from '../phrases/orders.js';
import { areaInWords, fill, type Texts, textsOf, untilOf } from './texts.js';
import { wordingsOf } from './wordings.js';

export interface Clause extends Pick<Told, 'areas' | 'at' | 'effective' | 'state'> {
  kind: 'mandatory' | 'voluntary';
  /** One for each language. `until` has the date after the alert's own words for the time. */
  words: { language: string; until: string; text: string }[];
}

/** Null for an area that is told to shelter. */
function leaveByOf({ publicTimes, answers }: Plan, area: string): string | null {
  const told = publicTimes?.find((time) => time.area === area);
  return told ? told.leaveBy : (answers?.areas.find((answer) => answer.area === area)?.deadline ?? null);
}

/** The orders that stand or are planned, in order of time. Areas share a clause where they share its every word. */
export function clausesOf(plan: Plan, settings: AlertSettings): Clause[] {
  const all = whatIsTold(plan);
  const isLifted = (area: string, index: number): boolean =>
    all.slice(index).some(({ kind, areas }) => kind === 'lifted' && areas.includes(area));
  const clauses = all.flatMap(({ kind: toldKind, areas: named, at, effective, state }, index) => {
    if (toldKind !== 'order' && toldKind !== 'advice') return [];
    const kind: Clause['kind'] = toldKind === 'order' ? 'mandatory' : 'voluntary';
    const open = named.filter((area) => leaveByOf(plan, area) && !isLifted(area, index));
    return [...groupBy(open, (area) => `${isCohort(area)} ${leaveByOf(plan, area)}`).values()].map((areas) => {
      const words = wordingsOf(settings, areas[0]).map((wording) => {
        const { language, hazard, timeFormat, order } = wording;
        const time = untilOf(leaveByOf(plan, areas[0]) as string, plan.timeZone, wording);
        const until = `${time.toFormat(timeFormat)} (${time.toFormat('d LLL')})`;
        const place = new Intl.ListFormat(language).format(areas.map((area) => areaInWords(wording, area)));
        return { language, until, text: fill(order[kind], { hazard, place, until }) };
      });
      return { kind, areas, at, effective, state, words };
    });
  });
  return clauses.sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
}

/** Once the storm has passed: what the lifting of each order that still stands would say. It is no alert until it is recorded. */
export function liftingsOf(plan: Plan, settings: AlertSettings): { area: string; texts: Texts[] }[] {
  const { phase, decision = [], now = '' } = plan;
  const lifting = { type: 'Alert', says: 'lifted', audience: 'everyone', sent: now, leaveBy: now } as const;
  return decision
    .filter(({ status }) => phase === 'after' && status === 'ordered')
    .map(({ area }) => ({ area, texts: textsOf({ ...lifting, area, zones: [], directions: [] }, plan, settings) }));
}
