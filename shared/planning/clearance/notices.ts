import type { Notice } from '../../base/notice.js';
import { RESPONSES } from '../../model/plan/clearance.js';
import type { Plan } from '../../model/plan/plan.js';

export function clearanceNotices({ answers, periods }: Plan): Notice[] {
  if (!answers || periods.every(({ issued }) => issued)) return [];
  const { people, bottleneck, clearance, floorHours, hoursLeft } = answers.everybody;
  const hours = answers.everybody.hours ?? clearance.at(-1)?.hours ?? 0;
  // Once the deadline has passed, another notice says who is left.
  if (people < 0.5 || hours <= hoursLeft || hoursLeft === 0) return [];
  const isProven = (floorHours ?? 0) > hoursLeft;
  // The plan's own rates say who is late in setting out. Where no road is ever full, this only doubts them.
  const isResponse = bottleneck === null && !isProven;
  const cause = isProven
    ? `No timing can do it, since the roads take at least ${floorHours?.toFixed(1)} h. `
    : isResponse
      ? `The roads have room, but people must set out faster than over the ${RESPONSES.medium} h that it assumes. `
      : '';
  const message = `If everybody leaves, the clearance time is ${hours.toFixed(1)} h, and ${hoursLeft.toFixed(1)} h are left: ${(hours - hoursLeft).toFixed(1)} h too few. ${cause}The orders are the best that were found all the same.`;
  return [{ severity: isResponse ? 'warning' : 'critical', code: 'cannot-clear', message }];
}
