import { groupBy } from '../../base/arrays.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import { areasToEvacuate } from '../../model/scenario/areas.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { addsSources, isOfficial } from '../../model/scenario/warnings.js';

/** Where a plan's announcements break the rules, or its zones' warnings are not the announced ones. */
export function orderFaults(scenario: Scenario, plan: Plan): string[] {
  if (plan.method !== 'orders') return [];
  const areas = areasToEvacuate(scenario);
  const planned = announcementsOf(plan).filter(({ issued }) => !issued);
  const byArea = groupBy(planned, ({ area }): string | undefined => area);
  const { record = [], now = -Infinity } = scenario.present ?? {};
  const recordedBy = (name: string | undefined, end: number): number =>
    record
      .filter(({ area, at, lapsed }) => area === name && at < end && !lapsed)
      .reduce((told, { kind, warning }) => (kind === 'voluntary' && told > 0 ? told : warning), 0);
  const faults = [...byArea.keys()].flatMap((area) =>
    areas.includes(area as string) ? [] : `area ${area} is not to be evacuated`,
  );
  for (const area of areas) {
    const own = byArea.get(area) ?? [];
    const isOrdered = own.some(({ warning }) => isOfficial(warning)) || isOfficial(recordedBy(area, Infinity));
    if (!isOrdered && !plan.periods.at(-1)?.issued) faults.push(`area ${area} gets no order`);
    const buildsUp = own.every(
      ({ period, warning }, at) =>
        at === 0 || (period > own[at - 1].period && addsSources(own[at - 1].warning, warning)),
    );
    if (!buildsUp) faults.push(`an announcement to area ${area} adds no source, or drops one`);
  }

  if (planned.some(({ at }) => Date.parse(at) < now)) faults.push('an announcement is planned in the past');

  const areaOf = new Map(scenario.zones.map(({ id, area }) => [id, area]));
  for (const { period, zone, warning } of plan.warnings) {
    const inForce =
      byArea.get(areaOf.get(zone))?.findLast((own) => own.period <= period)?.warning ??
      recordedBy(areaOf.get(zone), Date.parse(plan.periods[period - 1].end));
    if (warning !== inForce && (scenario.present || !plan.periods[period - 1].issued))
      faults.push(`zone ${zone} has warning ${warning} in period ${period}, and its area has ${inForce}`);
  }

  const inAreas = new Set(scenario.shelters.flatMap(({ id, area }) => (areas.includes(area as string) ? id : [])));
  if ((scenario.present || !plan.periods[0].issued) && plan.assignments.some(({ shelter }) => inAreas.has(shelter)))
    faults.push('a shelter in an area to evacuate is given people');
  return faults;
}
