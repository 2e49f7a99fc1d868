import { indexById } from '../../base/arrays.js';
import { EVACUEE_TYPES, groupOf, peopleOf, type Scenario } from '../../model/scenario/scenario.js';
import { inForce } from '../../model/updates/conditions.js';
import type { Moment, PeriodRecord } from '../progress/progress.js';

/** Whether `adjustForCounts` needs the earlier periods' records. */
export function hasEarlierCounts({ period, updates }: Moment): boolean {
  return updates.some(({ fromPeriod, remaining }) => fromPeriod < period && remaining?.length);
}

/**
 * What the counts of people still in a zone add to the modelled people. A count from an earlier period is carried
 * forward by the share that has left since, so applying it again changes nothing.
 */
export function adjustForCounts(
  scenario: Scenario,
  { period, progress, updates }: Moment,
  history: readonly PeriodRecord[],
): PeriodRecord['adjustments'] {
  const zoneAt = indexById(scenario.zones);
  const counted = new Map<number, number>();
  for (const { fromPeriod, remaining: counts = [] } of inForce(updates, period)) {
    const since = counts.length > 0 ? history.filter((record) => record.period >= fromPeriod) : [];
    for (const { zone: id, type, people } of counts) {
      const zone = zoneAt.get(id) as number;
      // A count of both types is split as the model had them then.
      const modelled = EVACUEE_TYPES.map((own) => (since[0]?.before ?? progress.remaining)[groupOf(zone, own)]);
      const mix =
        modelled[0] + modelled[1] > 0
          ? modelled
          : EVACUEE_TYPES.map((own) => peopleOf({ ...scenario.zones[zone], population: 1 }, own));
      for (const [at, own] of EVACUEE_TYPES.entries()) {
        if (type && type !== own) continue;
        const group = groupOf(zone, own);
        const stayed = since.reduce(
          (share, { before, evacuees }) => (before[group] > 0 ? share * (1 - evacuees[group] / before[group]) : share),
          1,
        );
        counted.set(group, people * (type ? 1 : mix[at] / (mix[0] + mix[1])) * stayed);
      }
    }
  }
  return [...counted]
    .map(([group, people]) => ({ group, people: people - progress.remaining[group] }))
    .filter(({ people }) => Math.abs(people) > 1e-6);
}
