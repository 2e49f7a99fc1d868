import { indexById } from '../../base/arrays.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { counted, labelOf, listed, people, percent, whole } from '../../base/wording.js';
import type { BusReport } from '../../model/plan/bus-plan.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { TransitSettings } from '../../model/settings/transit.js';
import { PLACE_TOLERANCE } from '../shelters/assignment.js';

export function busNotices({ settings, zones, shelters }: Scenario, plan: Plan, report: BusReport): Notice[] {
  const { targetShare, noRiders } = settings.transit as TransitSettings;
  const notices: Notice[] = [];
  const missed = report.wanted - report.carried;
  const { waiting = missed, noPlace = 0 } = report.fates ?? {};
  if (missed >= 1) {
    const cure = [
      report.suggestedCapacity !== null &&
        `The bus capacity in the scenario is too hopeful: use capacityPerPeriod ${report.suggestedCapacity}, or "auto".`,
      (report.fewestBuses.buses ?? 0) > report.buses &&
        `Carrying ${percent(targetShare, 0)} of this schedule takes ${counted(report.fewestBuses.buses ?? 0, 'bus', 'buses')}.`,
      report.fewestBuses.buses === null &&
        waiting > (1 - targetShare) * report.wanted &&
        `No fleet that was tried carries ${percent(targetShare, 0)}. A shorter walkMeters gives more pickups and shorter lines.`,
    ];
    const finding = `In simulation, ${counted(report.buses, 'bus carries', 'buses carry')} ${whole(report.carried)} of the ${whole(report.wanted)} who want one. They miss the other ${whole(Math.round(report.wanted) - Math.round(report.carried))}.`;
    const severity = report.carried < targetShare * report.wanted ? 'critical' : 'warning';
    notices.push(noticeOf('buses-fall-short', [finding, ...cure].filter(Boolean).join(' '), { severity }));
  }
  if (noPlace >= 0.5) {
    const message = `The shelters' places for bus riders run out, which leaves ${people(noPlace)} behind. Add room, or open another shelter.`;
    notices.push(noticeOf('bus-shelter-shortage', message));
  }
  if (report.unserved >= 0.5 && report.pickups.length > 0) {
    const zoneAt = indexById(zones);
    const names = listed(noRiders.map((id) => labelOf(zones[zoneAt.get(id) as number])));
    const message = `No bus serves ${names}, yet the schedule sends ${people(report.unserved)} without cars from there. Arrange their transport, or set carless_share to 0 there.`;
    notices.push(noticeOf('no-bus-service', message, { zones: noRiders }));
  }
  // An update may close a shelter, or make it smaller, after riders have come.
  for (const [at, { transitCapacity, mostInAnyReplication }] of report.shelters.entries()) {
    if (transitCapacity === null || mostInAnyReplication <= transitCapacity + PLACE_TOLERANCE) continue;
    const message = `Buses bring up to ${people(mostInAnyReplication)} to shelter ${labelOf(shelters[at])}, which has ${counted(transitCapacity, 'place')} for them. Add room, or open another shelter.`;
    notices.push(noticeOf('bus-shelter-shortage', message));
  }
  if (plan.periods[0].issued) {
    const message =
      'Bus trips were planned afresh for the whole horizon. Hand out the new sheets, and expect buses to be out of place at first.';
    notices.push(noticeOf('buses-replanned', message));
  }
  return notices;
}

export function busAssumptions({ shelters }: Scenario, settings: TransitSettings): string[] {
  const unlimited = shelters.filter(({ transitCapacity }) => transitCapacity === null);
  return [
    `Riders walk up to ${whole(settings.walkMeters)} m in a straight line from their zone's centre, and come in a normal curve within each period. They turn away from a line of ${settings.balkAt}, and give up after ${counted(settings.renegeMinutes, 'minute')}.`,
    `Buses seat ${settings.seats}, run at ${percent(settings.busSpeedShare, 0)} of the free-flow speed, and stand ${counted(settings.stopMinutes, 'minute')} at each stop. They take no room from cars, and need no breaks or fuel.`,
    ...(unlimited.length > 0 ? [`Room for bus riders is unlimited at ${listed(unlimited.map(labelOf))}.`] : []),
  ];
}
