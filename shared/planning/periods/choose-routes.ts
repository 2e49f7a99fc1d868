import type { Moment } from '../progress/progress.js';
import { type Region, rulesOf, withSettings } from '../progress/region.js';
import { buildStage } from '../progress/stages.js';
import type { Routes } from '../routes/routes.js';
import { upperBound } from '../schedule/bound.js';
import type { Solver } from '../solver/solver.js';
import { conditionsAhead } from './ahead.js';
import { balanceRoutes } from './balance.js';
import { planToEnd } from './plan-period.js';

/** Balanced routes if the run's own method gets more people out on them, and otherwise the shortest ones. */
export function chooseRoutes(region: Region, moment: Moment, shortest: Routes, solver: Solver): Routes {
  const { method, policies } = region.scenario.settings;
  const balanced = balanceRoutes(region, moment, shortest, () => true, solver);
  if (balanced === shortest || method === 'all-warnings') return balanced;

  // The quick proof: the paper's method on the new routes beats anything possible on the old ones.
  if (moment.updates.length === 0 && policies.minimumShare === 0 && policies.priorities.length === 0) {
    const stages = conditionsAhead(region, [], 1).map((conditions, at) =>
      buildStage(region, conditions, shortest, at + 1),
    );
    const possible = upperBound({ stages, start: moment.progress, rules: rulesOf(region.scenario) }, solver).people;
    const quick = { ...withSettings(region, { method: 'iterative' }), routes: balanced };
    if (planToEnd(quick, moment, [], solver) > possible) return balanced;
  }
  const outOn = (routes: Routes): number => planToEnd({ ...region, routes }, moment, [], solver);
  return outOn(balanced) > outOn(shortest) ? balanced : shortest;
}
