// Planning on from what the counts show.

import { localIso, periodStart } from '../../base/clock.js';
import type { Observed } from '../../model/plan/observed.js';
import { groupOf } from '../../model/scenario/scenario.js';
import { conditionsIn } from '../../model/updates/conditions.js';
import { orderOf, type Step } from '../orders/areas.js';
import { planPeriod } from '../periods/plan-period.js';
import { afterArrivals, firstProgress, type Moment, type PeriodRecord, routesWith } from '../progress/progress.js';
import { type RoutedRegion, withSettings } from '../progress/region.js';
import { buildStage } from '../progress/stages.js';
import type { Solver } from '../solver/solver.js';

/** Issued periods keep their warnings, but their drivers leave at the situation's rates, which are the observed ones. */
export function asObserved(situation: RoutedRegion, kept: readonly PeriodRecord[]): PeriodRecord[] {
  const { scenario, network } = situation;
  let { remaining, sheltered } = firstProgress(scenario);
  return kept.map((record) => {
    const { period, warnings, after } = record;
    const routes = routesWith(situation, after.rerouted);
    const { rates } = buildStage(situation, conditionsIn(scenario, network, after.updates, period), routes, period);
    // Where people were counted at home, that figure stands.
    const adjustments = record.adjustments.map(({ group }) => ({
      group,
      people: record.before[group] - remaining[group],
    }));
    const before = [...remaining];
    for (const { group, people } of adjustments) before[group] += people;
    const evacuees = [...record.evacuees];
    for (const group of scenario.zones.map((_, zone) => groupOf(zone, 'car')))
      evacuees[group] = before[group] * (rates[group][warnings[group]] ?? 0);
    remaining = before.map((people, group) => people - evacuees[group]);
    sheltered = afterArrivals(scenario, sheltered, routes, evacuees);
    return { ...record, before, adjustments, evacuees, after: { ...after, remaining, sheltered } };
  });
}

/** Plans a period, but never lets counts delay an order: such an area keeps the announcements that it had without them. */
export function planNoLater(
  situation: RoutedRegion,
  moment: Moment,
  history: readonly PeriodRecord[],
  solver: Solver,
  observed?: Observed,
): PeriodRecord {
  const { settings } = situation.scenario;
  const record = planPeriod(situation, moment, history, solver);
  const [withCounts, withoutCounts] = [record.after.announcements, observed?.uncounted].map((all = []) =>
    all.filter(({ period }) => period >= moment.period),
  );
  const orderPeriod = (steps: readonly (Step & { area: string })[], area: string): number =>
    orderOf(steps.filter((step) => step.area === area))?.period ?? Infinity;
  const isLater = ({ area }: { area: string }): boolean =>
    orderPeriod(withCounts, area) < Infinity && orderPeriod(withCounts, area) > orderPeriod(withoutCounts, area);
  if (record.issued || !withCounts.some(isLater)) return record;

  const steps = [...withCounts.filter((step) => !isLater(step)), ...withoutCounts.filter(isLater)];
  const startOf = (period: number): string => localIso(periodStart(settings, period), settings.timeZone);
  const fixed = steps.map(({ area, period, warning }) => ({ area, warning, at: startOf(period) }));
  const held = withSettings(situation, { orders: { ...settings.orders, fixed } });
  return planPeriod(held, { ...moment, progress: { ...moment.progress, planned: [] } }, history, solver);
}
