import { sum, sumOf } from '../../base/arrays.js';
import { localIso } from '../../base/clock.js';
import { orderNotices } from '../../base/notice.js';
import { linkOf } from '../../model/network/network.js';
import type { Plan, Traffic } from '../../model/plan/plan.js';
import { byType } from '../../model/scenario/scenario.js';
import { blameLimits, describeBottlenecks } from '../bottlenecks/blame.js';
import { rankFixes } from '../bottlenecks/fixes.js';
import { findOverloads, measureTraffic, strainedArcs, totalsByType, underAllWarnings } from '../bottlenecks/traffic.js';
import { WhatIfs } from '../bottlenecks/what-ifs.js';
import type { FinishedRun } from '../periods/finished-run.js';
import { upperBound } from '../schedule/bound.js';
import { loadOn } from '../schedule/problem.js';
import { type Solver, timeLimitNotices } from '../solver/solver.js';
import type { Forecast } from '../storm/forecast.js';
import { lessPastNotices } from './after-storm.js';
import { listAssumptions } from './assumptions.js';
import { findNotices } from './notices.js';
import * as rows from './rows.js';
import { stormOf } from './storm.js';

export interface PlanInputs extends Pick<Plan, 'shelterAllocation' | 'basis' | 'notices' | 'observed'> {
  forecast: Forecast | null;
  withFixes: boolean;
}

/** Issued periods count as they were. A road that shadow traffic overloads is given the room that it took. */
function boundOf({ situation, periods, open, problem, recounts }: FinishedRun, solver: Solver): number {
  const respectsCapacity = situation.scenario.settings.method !== 'all-warnings';
  const stages = open.map(({ stage, evacuees }) => ({
    ...stage,
    limits: stage.limits.map((limit) =>
      respectsCapacity ? { ...limit, room: Math.max(limit.room, loadOn(limit, evacuees)) } : limit,
    ),
  }));
  const issued = sumOf(periods, (period) => (period.issued ? sum(period.evacuees) : 0));
  return issued + (open.length > 0 ? upperBound({ ...problem, stages }, solver, recounts).people : 0);
}

/** What was planned, before any judgment of it: its bound is everybody, and it names no bottleneck. A re-plan can go on from it. */
export function outlinePlan(
  review: FinishedRun,
  { forecast, shelterAllocation, basis, notices, observed }: Omit<PlanInputs, 'withFixes'>,
  whatIfs?: WhatIfs,
): Plan {
  const { scenario } = review.situation;
  const { name, method, routing, timeZone } = scenario.settings;
  const zones = rows.zoneRows(review, forecast);
  const { periods, updates } = rows.periodRows(review);
  const totals = byType((type) => ({
    population: sumOf(zones, (zone) => zone.population[type]),
    evacuated: sumOf(zones, (zone) => zone.evacuated[type]),
    left: sumOf(zones, (zone) => zone.left[type]),
  }));
  const [evacuated, left] = [totals.car.evacuated + totals.transit.evacuated, totals.car.left + totals.transit.left];
  return {
    version: 1,
    name,
    method,
    routing,
    population: sumOf(scenario.zones, ({ population }) => population),
    evacuated,
    left,
    adjustment: sumOf(zones, ({ adjustments }) => sumOf(adjustments, ({ people }) => people)),
    upperBound: evacuated + left,
    totals,
    ...(forecast && stormOf(review, forecast, whatIfs)),
    timeZone,
    ...(scenario.present && { now: localIso(scenario.present.now, timeZone) }),
    ...(scenario.phase && { phase: scenario.phase }),
    ...(scenario.present?.exercise && { exercise: true }),
    ...(observed && { observed }),
    ...(scenario.surge && { surge: scenario.surge }),
    notices: [...review.periods.flatMap((period) => period.notices), ...notices],
    assumptions: listAssumptions(scenario, forecast, observed),
    clearance: rows.clearanceRows(review),
    bottlenecks: [],
    policyCosts: [],
    fixes: [],
    overloads: [],
    allWarnings: { evacuated: [], overloadedLinks: 0 },
    shelterAllocation,
    shelters: rows.shelterRows(review),
    periods,
    zones,
    assignments: rows.assignmentRows(review),
    routeChanges: rows.routeChangeRows(review),
    warnings: rows.warningRows(review),
    ...(method === 'orders' && { orders: rows.announcementRows(review) }),
    updates,
    basis,
  };
}

export function buildPlan(review: FinishedRun, inputs: PlanInputs, solver: Solver): { plan: Plan; traffic: Traffic } {
  const { method } = review.situation.scenario.settings;
  const allWarnings = underAllWarnings(review);
  const traffic = measureTraffic(review, allWarnings);
  const strained = strainedArcs(traffic);
  const blames = blameLimits(review);
  const bound = boundOf(review, solver);
  const whatIfs =
    method !== 'all-warnings' && method !== 'orders' && review.open.length > 0
      ? new WhatIfs(review, solver)
      : undefined;

  const outline = outlinePlan(review, inputs, whatIfs);
  const plan: Plan = {
    ...outline,
    // Where the plan reaches the bound, rounding must not put the bound below it.
    upperBound: Math.abs(bound - outline.evacuated) < 1e-5 ? Math.max(bound, outline.evacuated) : bound,
    bottlenecks: describeBottlenecks(review, blames),
    policyCosts: whatIfs?.policyCosts() ?? [],
    fixes: whatIfs && inputs.withFixes ? rankFixes(review, blames, new Set(strained), whatIfs, solver) : [],
    overloads: method === 'orders' ? [] : findOverloads(review, traffic),
    allWarnings: { evacuated: allWarnings.map(totalsByType), overloadedLinks: new Set(strained.map(linkOf)).size },
  };
  plan.notices = orderNotices([
    ...review.periods.flatMap((period) => period.notices),
    ...findNotices(review, plan, traffic),
    ...inputs.notices,
    ...timeLimitNotices(solver, 'working out the bound and the what-ifs'),
  ]);
  return { plan: lessPastNotices(plan), traffic };
}
