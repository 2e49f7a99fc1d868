import { type Conditions, conditionsIn } from '../../model/updates/conditions.js';
import { firstProgress, type Moment, type PeriodRecord, routesWith } from '../progress/progress.js';
import { type RoutedRegion, rulesOf } from '../progress/region.js';
import { buildStage } from '../progress/stages.js';
import type { Routes } from '../routes/routes.js';
import type { Recount } from '../schedule/bound.js';
import type { Stage, State, WarningProblem } from '../schedule/problem.js';
import { findHolds, type Hold } from './held-back.js';

/** A period's record, with all that it was planned on. */
export interface FinishedPeriod extends PeriodRecord {
  conditions: Conditions;
  routes: Routes;
  stage: Stage;
  holds: Hold[];
}

/** A finished run, laid out for questions about it. */
export interface FinishedRun {
  situation: RoutedRegion;
  periods: FinishedPeriod[];
  /** The periods that this run planned, as against those already issued. */
  open: FinishedPeriod[];
  /** Those periods as one problem. */
  problem: WarningProblem;
  recounts: Recount[];
  /** Where what-ifs start: the first open period, with every update known by the end. */
  moment: Moment;
  /** By group, at the end. */
  left: number[];
}

/** The state as a stage begins, with the people who were found at home then in place of the modelled ones. */
export function afterRecounts(state: State, recounts: readonly Recount[], stage: number): State {
  const remaining = [...state.remaining];
  for (const recount of recounts) if (recount.stage === stage) remaining[recount.group] = recount.people;
  return { ...state, remaining };
}

export function finishedRun(situation: RoutedRegion, records: readonly PeriodRecord[]): FinishedRun {
  const { scenario, network } = situation;
  const rules = rulesOf(scenario);
  const progressBefore = (period: number): Moment['progress'] => records[period - 2]?.after ?? firstProgress(scenario);
  const periods = records.map((record): FinishedPeriod => {
    const conditions = conditionsIn(scenario, network, record.after.updates, record.period);
    const routes = routesWith(situation, record.after.rerouted);
    const stage = buildStage(situation, conditions, routes, record.period);
    const state = { ...progressBefore(record.period), remaining: record.before };
    const holds = record.issued ? [] : findHolds(state, stage, rules, record.evacuees);
    return { ...record, conditions, routes, stage, holds };
  });

  const open = periods.filter(({ issued }) => !issued);
  const period = periods.length - open.length + 1;
  const progress = progressBefore(period);
  const last = records[records.length - 1].after;
  return {
    situation,
    periods,
    open,
    problem: {
      stages: open.map(({ stage }) => stage),
      start: { ...progress, remaining: open[0]?.before ?? progress.remaining },
      rules,
    },
    recounts: open.flatMap(({ adjustments, before }, stage) =>
      stage === 0 ? [] : adjustments.map(({ group }) => ({ stage, group, people: before[group] })),
    ),
    moment: { period, progress, updates: last.updates },
    left: last.remaining,
  };
}
