import { sumOf } from '../../base/arrays.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { people, percent } from '../../base/wording.js';
import { RESPONSES } from '../../model/plan/clearance.js';
import type { OfficialCase } from '../../model/plan/orders.js';
import type { Plan } from '../../model/plan/plan.js';

/** A loss of less than this share of the ordered people is in the figures, but needs no notice. */
const NOTABLE_SHARE = 0.01;
/** Official times have been two to four times ours. */
const USUAL_GAP = 3;

function officialNotices({ hours, safe, onTheRoad }: OfficialCase, hoursLeft: number, ordered: number): Notice[] {
  const late = onTheRoad >= 0.5 && `${people(onTheRoad)} are still in their cars at the deadline`;
  const fate = `On roads that slow, ${percent(safe / ordered, 0)} are safe${late ? `, and ${late}` : ''}.`;
  if (hours > hoursLeft) {
    const message = `By the county's official times the roads need ${hours.toFixed(1)} h, and ${hoursLeft.toFixed(1)} h are left. ${fate}`;
    return [noticeOf('cannot-clear', message)];
  }
  const message = `The roads may be as slow as the county's official times say. ${fate}`;
  return onTheRoad >= Math.max(1, NOTABLE_SHARE * ordered) ? [noticeOf('slow-official-roads', message)] : [];
}

function withoutOfficialTime(hours: number, hoursLeft: number): Notice[] {
  const message = `${hoursLeft.toFixed(1)} h are left, and the simulated clearance time is ${hours.toFixed(1)} h. The county has entered no official time, and those can be ${USUAL_GAP} times as long, so time may be short.`;
  return hoursLeft < USUAL_GAP * hours ? [noticeOf('little-margin', message)] : [];
}

export function clearanceNotices({ answers, periods }: Plan): Notice[] {
  if (!answers || periods.every(({ issued }) => issued)) return [];
  const { everybody, official, areas } = answers;
  const { bottleneck, clearance, floorHours, hoursLeft } = everybody;
  const hours = everybody.hours ?? clearance.at(-1)?.hours ?? 0;
  // Once the deadline has passed, another notice says who is left.
  if (everybody.people < 0.5 || hoursLeft === 0) return [];
  const ordered = sumOf(areas, (area) => area.people);
  if (official && official.hours > hours) return officialNotices(official, hoursLeft, ordered);
  if (hours <= hoursLeft) return official ? [] : withoutOfficialTime(hours, hoursLeft);
  const isProven = (floorHours ?? 0) > hoursLeft;
  // The plan's own rates say who is late in setting out. Where no road is ever full, this only doubts them.
  const isResponse = bottleneck === null && !isProven;
  const cause = isProven
    ? `No timing can do it, since the roads take at least ${floorHours?.toFixed(1)} h. `
    : isResponse
      ? `The roads have room, but people must set out faster than over the ${RESPONSES.medium} h that it assumes. `
      : '';
  const message = `If everybody leaves, the clearance time is ${hours.toFixed(1)} h, and ${hoursLeft.toFixed(1)} h are left: ${(hours - hoursLeft).toFixed(1)} h too few. ${cause}The orders are the best that were found all the same.`;
  return [noticeOf('cannot-clear', message, { severity: isResponse ? 'warning' : 'critical' })];
}
