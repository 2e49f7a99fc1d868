import { groupBy, sumOf } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { areasInWords, counted, percent, whole } from '../../base/wording.js';
import { actionsOf } from '../../model/plan/actions.js';
import type { OrderAnswers } from '../../model/plan/orders.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import { isOfficial } from '../../model/scenario/warnings.js';

/** A difference of less than these shares of the cost and of the hours on the road may be the simulation's own scatter. */
const SCATTER = { cost: 0.01, underWay: 0.1 };

export interface Told {
  period: number;
  at: string;
  areas: string[];
  /** `advice` has no official source, and `more` adds sources to an order that stands. */
  kind: 'advice' | 'order' | 'more' | 'lifted';
  warning: number;
  effective?: string;
  /** `issued`: it is in the record. `assumed`: its time has passed, and no record is kept. */
  state: 'planned' | 'issued' | 'assumed';
}

export const STATE_IN_WORDS: Record<Told['state'], string> = {
  planned: '',
  issued: 'Issued.',
  assumed: 'Taken as given.',
};

/** The announcements, with the areas that hear the same thing at the same time together. */
export function whatIsTold(plan: Plan): Told[] {
  const all = announcementsOf(plan);
  const told = all.map(({ area, period, at, warning, effective, issued, kind: given }, index) => {
    const last = all
      .slice(0, index)
      .findLast((own) => own.area === area && (isOfficial(own.warning) || own.kind === 'lifted'));
    const order = last && isOfficial(last.warning) ? 'more' : 'order';
    const kind: Told['kind'] = given === 'lifted' ? given : isOfficial(warning) ? order : 'advice';
    const state: Told['state'] = issued ? 'issued' : plan.periods[period - 1].issued ? 'assumed' : 'planned';
    return { area, period, at, warning, effective, kind, state };
  });
  return [...groupBy(told, ({ area, ...rest }) => JSON.stringify(rest)).values()].map((own) => {
    const [{ area, ...first }] = own;
    return { ...first, areas: own.map((row) => row.area) };
  });
}

export function toldInWords(
  { kind, areas, effective }: Pick<Told, 'kind' | 'areas' | 'effective'>,
  timeZone: string,
): string {
  const where = areasInWords(areas);
  const what = {
    advice: `Voluntary evacuation of ${where}`,
    order: `Mandatory evacuation of ${where}`,
    more: `Repeat the mandatory evacuation of ${where}, through more channels`,
    lifted: `Evacuation of ${where} lifted`,
  }[kind];
  return effective ? `${what}, in effect from ${localLabel(effective, timeZone)}` : what;
}

/** An area's warning as a county says it. The paper's sources stay in plan.json. */
export function evacuationInWords(warning: number): string {
  return warning === 0 ? 'no order' : `${isOfficial(warning) ? 'mandatory' : 'voluntary'} evacuation`;
}

export function oneOrderInWords(plan: Plan): string[] {
  const open = whatIsTold(plan).filter(({ kind, state }) => kind === 'order' && state === 'planned');
  const isOne = open.length === 1 && open[0].areas.length > 1 && plan.answers?.bestAllAtOnce?.at === open[0].at;
  return isOne ? ['Phasing gains nothing here, so this is one order.'] : [];
}

export function phasingInWords({ bestAllAtOnce: best, areas, costs, otherSeeds }: OrderAnswers, plan: Plan): string[] {
  if (!best || areas.length < 2 || oneOrderInWords(plan).length > 0) return [];
  const { cost = 0, timeZone } = plan;
  const notable = SCATTER.cost + (SCATTER.underWay * costs.underWay) / (best.cost || 1);
  const verdict =
    best.saved >= notable
      ? `This plan saves ${percent(best.saved)} of that.`
      : best.saved > -notable
        ? 'Phasing gains next to nothing here: that order would do as well.'
        : `This plan costs ${percent(-best.saved)} more.`;
  return [
    `The cost is ${whole(cost)} person-hours, and up to ${whole(Math.max(cost, otherSeeds.cost))} with other seeds. The best order to all areas at once, at ${localLabel(best.at, timeZone)}, costs ${whole(best.cost)}. ${verdict}`,
  ];
}

/** What a wait would cost is the actions' figure, and is said with them. */
export function waitInWords(plan: Plan): string[] {
  const next = plan.storm?.nextAdvisory;
  if (!next) return [];
  const open = actionsOf(plan).filter(({ kind }) => kind === 'order');
  if (open.length === 0 || !plan.answers?.wait) return [`The next advisory is due ${localLabel(next, plan.timeZone)}.`];
  const { canWait, resumeAt } = plan.answers.wait;
  const lost = sumOf(open, ({ people }) => people);
  const ifFree = canWait ? 'nobody is lost by it' : 'that leaves no margin if the roads are slower than planned';
  const cost = lost < 0.5 ? ifFree : `that leaves ${counted(lost, 'more person', 'more people')} not safe`;
  const why = resumeAt ? cost : 'no time to announce is left after it';
  return [
    `The order ${canWait ? 'can' : 'cannot'} wait for the advisory of ${localLabel(next, plan.timeZone)}: ${why}.`,
  ];
}
