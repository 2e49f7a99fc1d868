// Those whom orders name apart from residents: who must move sooner, and whom the scenario does not know.

import { sumOf } from '../../base/arrays.js';
import { HOUR_MS, localIso, localLabel } from '../../base/clock.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { counted, listed } from '../../base/wording.js';
import type { FacilityRow } from '../../model/plan/orders.js';
import type { Facility } from '../../model/scenario/facilities.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { FACILITY_HOURS_EARLIER } from '../../model/settings/people.js';

type Places = Pick<Scenario, 'settings' | 'zones'> & { facilities?: readonly Facility[] };

/** Those in the ordered areas, the earliest deadline first and then the most beds. */
export function facilitiesToMove(
  { settings, facilities = [] }: Places,
  ordered: readonly { area: string; deadline: string }[],
): FacilityRow[] {
  const earlier = (settings.people?.facilityHoursEarlier ?? FACILITY_HOURS_EARLIER) * HOUR_MS;
  const emptyBy = (deadline: string): string => localIso(Date.parse(deadline) - earlier, settings.timeZone);
  return ordered
    .flatMap(({ area, deadline }) =>
      facilities
        .filter((facility) => facility.area === area)
        .map(({ name, kind, beds }) => ({ name, kind, area, beds, deadline: emptyBy(deadline) })),
    )
    .sort((a, b) => Date.parse(a.deadline) - Date.parse(b.deadline) || (b.beds ?? 0) - (a.beds ?? 0));
}

/** Critical once the first of their deadlines has passed. */
export function facilityNotice(rows: readonly FacilityRow[], timeZone: string, now = -Infinity): Notice | undefined {
  if (rows.length === 0) return undefined;
  const isLate = Date.parse(rows[0].deadline) < now;
  const known = sumOf(rows, (row) => row.beds ?? 0);
  const beds = `${rows.some((row) => row.beds === null) ? 'at least ' : ''}${counted(known, 'bed')}`;
  const names = listed(rows.map(({ name }) => name));
  const message = `Hospitals or nursing homes with ${beds} lie in the ordered areas: ${names}. This plan does not move their patients. The first ${isLate ? 'should have been' : 'should be'} empty by ${localLabel(rows[0].deadline, timeZone)}.`;
  return noticeOf('facilities-to-move', message, { severity: isLate ? 'critical' : 'warning' });
}

/** For a plan of orders. */
export function groupAssumptions({ settings, zones, facilities }: Places): string[] {
  const has = (cohort: string): boolean => zones.some((zone) => zone.cohort === cohort);
  const kinds = new Set(facilities?.map(({ kind }) => kind));
  const lacking =
    kinds.size === 1 && (kinds.has('hospital') ? 'nursing home' : kinds.has('nursing home') && 'hospital');
  const hours = settings.people?.facilityHoursEarlier ?? FACILITY_HOURS_EARLIER;
  return [
    !has('mobile-homes') &&
      'The scenario does not say who lives in mobile homes, so those outside the ordered areas get no order.',
    !has('visitors') && 'Visitors are not counted, so hotels and rentals add nobody to the roads.',
    facilities
      ? `Hospitals and nursing homes must be empty ${counted(hours, 'hour')} before their area's deadline. Their patients are listed, and not driven.`
      : 'The scenario lists no hospitals or nursing homes. Any in an ordered area needs an earlier start and its own transport.',
    lacking && `The scenario lists no ${lacking}. Any in an ordered area needs an earlier start and its own transport.`,
  ].filter((sentence) => sentence !== false);
}
