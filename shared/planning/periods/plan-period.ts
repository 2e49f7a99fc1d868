import { isDeepStrictEqual } from 'node:util';
import { sum, sumOf } from '../../base/arrays.js';
import { isPast } from '../../model/scenario/present.js';
import { conditionsIn } from '../../model/updates/conditions.js';
import type { Moment, PeriodRecord, Progress } from '../progress/progress.js';
import { afterAdjustments, afterArrivals, reroutedFrom, routesWith } from '../progress/progress.js';
import { type RoutedRegion, rulesOf } from '../progress/region.js';
import { reroute, routingKey } from '../progress/reroute.js';
import { buildStage, recordedWarnings } from '../progress/stages.js';
import type { Routes } from '../routes/routes.js';
import { solveHorizon } from '../schedule/horizon/solve-horizon.js';
import { PERIODS_IN_VIEW, solvePeriod } from '../schedule/period/solve-period.js';
import { advance, fullestWarnings, isQuiet, type Stage } from '../schedule/problem.js';
import type { Solver } from '../solver/solver.js';
import type { RoadPeriod } from '../traffic/road-test.js';
import { conditionsAhead } from './ahead.js';
import { balanceRoutes } from './balance.js';
import { adjustForCounts, hasEarlierCounts } from './counts.js';
import { findHolds, worstLimit } from './held-back.js';
import { planOrders } from './plan-orders.js';

/** The warnings from a period on, and what else its method has to tell. */
type Decided = Pick<Progress, 'planned' | 'announcements'> & Partial<Pick<PeriodRecord, 'gap' | 'notices' | 'tried'>>;

/** The progress once this period's counts and closures are allowed for. */
function refresh(
  situation: RoutedRegion,
  moment: Moment,
  adjustments: PeriodRecord['adjustments'],
  solver: Solver,
): Progress {
  const { scenario, network } = situation;
  const remaining = afterAdjustments(moment.progress.remaining, adjustments);
  const progress = { ...moment.progress, remaining, updates: [...moment.updates] };
  if (adjustments.length > 0 || !isDeepStrictEqual(moment.progress.updates, moment.updates)) progress.planned = [];

  const conditions = conditionsIn(scenario, network, moment.updates, moment.period);
  const routedFor = routingKey(scenario, conditions);
  if (routedFor === progress.routedFor && !adjustments.some(({ people }) => people > 0)) return progress;

  const before = routesWith(situation, progress.rerouted);
  const shortest = reroute(situation, conditions, progress, before, solver);
  const isNew = (zone: number): boolean => shortest[zone] !== before[zone];
  const routes =
    scenario.settings.routing === 'balanced' && shortest !== before
      ? balanceRoutes(situation, { ...moment, progress }, shortest, isNew, solver)
      : shortest;
  return { ...progress, rerouted: reroutedFrom(situation.routes, routes), routedFor, planned: [] };
}

/** The periods from this one on. Routes after a closure that is still to come are a forecast. */
function periodsAhead(
  situation: RoutedRegion,
  { period, progress, updates }: Moment,
  most: number,
  solver: Solver,
): RoadPeriod[] {
  let routes: Routes = routesWith(situation, progress.rerouted);
  let { routedFor } = progress;
  return conditionsAhead(situation, updates, period, most).map((conditions) => {
    const key = routingKey(situation.scenario, conditions);
    if (key !== routedFor) [routes, routedFor] = [reroute(situation, conditions, progress, routes, solver), key];
    return { conditions, routes };
  });
}

/** Whether `planPeriod` may need the earlier periods' records. */
export function needsHistory({ scenario }: RoutedRegion, moment: Moment): boolean {
  const isSettled = moment.progress.planned.length > 0 && moment.updates.length + moment.progress.updates.length === 0;
  return (
    hasEarlierCounts(moment) ||
    (scenario.settings.method === 'orders' && !isSettled && !isPast(scenario, moment.period))
  );
}

/** One turn of the paper's loop: refresh, solve, and subtract those who left. */
export function planPeriod(
  situation: RoutedRegion,
  moment: Moment,
  history: readonly PeriodRecord[],
  solver: Solver,
): PeriodRecord {
  const { scenario, network } = situation;
  const { method } = scenario.settings;
  const rules = rulesOf(scenario);
  const adjustments = adjustForCounts(scenario, moment, history);
  const progress = refresh(situation, moment, adjustments, solver);
  const refreshed = { ...moment, progress };
  const ahead = (most: number): RoadPeriod[] => periodsAhead(situation, refreshed, most, solver);
  const look = (most: number): Stage[] =>
    ahead(most).map(({ conditions, routes }, at) => buildStage(situation, conditions, routes, moment.period + at));
  const [stage] = look(1);
  const quiet = stage.rates.every((rates, group) => progress.remaining[group] === 0 || isQuiet(rates));

  const issued = isPast(scenario, moment.period);
  const decide = (): Decided => {
    if (issued) return { planned: [recordedWarnings(scenario, stage, progress.remaining, moment.period)] };
    if (progress.planned.length > 0) return { planned: progress.planned };
    if (method === 'orders') return planOrders(situation, refreshed, history, adjustments, ahead(Infinity), solver);
    if (method === 'horizon')
      return { planned: solveHorizon({ stages: look(Infinity), start: progress, rules }, solver) };
    if (method === 'all-warnings') return { planned: [fullestWarnings(progress, stage)] };
    const stages = quiet ? [stage] : look(rules.neverStepDown ? Infinity : PERIODS_IN_VIEW);
    const { warnings, gap } = solvePeriod({ stages, start: progress, rules }, solver);
    return { planned: [warnings], gap };
  };

  const { planned, gap = null, announcements = progress.announcements, notices = [], tried } = decide();
  const [warnings, ...later] = planned;
  const { evacuees, next } = advance(progress, stage, rules, warnings);
  const sheltered = afterArrivals(scenario, progress.sheltered, routesWith(situation, progress.rerouted), evacuees);
  return {
    period: moment.period,
    issued,
    quiet,
    before: progress.remaining,
    adjustments,
    warnings,
    evacuees,
    gap,
    bottleneck: issued ? null : worstLimit(network, findHolds(progress, stage, rules, evacuees)),
    notices,
    ...(tried && { tried }),
    after: { ...progress, ...next, sheltered, planned: later, announcements },
  };
}

/** The records of `history`, and then those of all periods from this moment on, if no further update came. */
export function recordsToEnd(
  situation: RoutedRegion,
  from: Moment,
  history: readonly PeriodRecord[],
  solver: Solver,
): PeriodRecord[] {
  const records = [...history];
  for (let { period, progress } = from; period <= situation.scenario.settings.periods; period++) {
    records.push(planPeriod(situation, { period, progress, updates: from.updates }, records, solver));
    progress = records[records.length - 1].after;
  }
  return records;
}

/** A what-if: the people who would get out from this moment on. */
export function planToEnd(situation: RoutedRegion, from: Moment, history: PeriodRecord[], solver: Solver): number {
  return sumOf(recordsToEnd(situation, from, history, solver).slice(history.length), ({ evacuees }) => sum(evacuees));
}
