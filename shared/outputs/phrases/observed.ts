import { localLabel } from '../../base/clock.js';
import { areasInWords, whole } from '../../base/wording.js';
import type { Observed } from '../../model/plan/observed.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import { isOfficial } from '../../model/scenario/warnings.js';

/** No estimate is good to more than three figures. */
const about = (value: number): string => whole(Number(value.toPrecision(3)));

function changeInWords(plan: Plan, { standing, pacing, uncounted = [] }: Observed): string {
  if (standing === 'ahead')
    return pacing ? 'the plan counts them as gone' : 'nothing changes: no order should wait on an estimate';
  const open = announcementsOf(plan).filter(
    ({ issued, period, warning }) => !issued && !plan.periods[period - 1].issued && isOfficial(warning),
  );
  const sooner = open.filter(({ area, period }) =>
    uncounted.every((own) => own.area !== area || !isOfficial(own.warning) || own.period > period),
  );
  const areas = [...new Set(sooner.map(({ area }) => area))];
  const order = areas.length > 0 ? `, and orders ${areasInWords(areas)} sooner` : ': repeat the warning';
  return `the plan now has more at home, leaving more slowly${order}`;
}

/** Whether people are behind or ahead of the plan, and what that changes. */
export function observedInWords(plan: Plan): string[] {
  const { observed, timeZone } = plan;
  if (!observed) return [];
  const { standing, doubt, gone, low, high, planned, at } = observed;
  if (standing === 'unknown')
    return [
      `The traffic counts cannot tell how many have left, because ${doubt}, so the plan keeps its assumed rates.`,
    ];
  const figures = `by the traffic counts about ${about(gone)} (${about(low)} to ${about(high)}) had left by car by ${localLabel(at, timeZone)}, against ${about(planned)} assumed`;
  return [
    standing === 'as-planned'
      ? `People are leaving about as planned: ${figures}, so nothing changes.`
      : `People are ${standing === 'ahead' ? 'AHEAD of' : 'BEHIND'} the plan: ${figures}, so ${changeInWords(plan, observed)}.`,
  ];
}
