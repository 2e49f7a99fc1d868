import { sumOf } from '../../base/arrays.js';
import type { Notice } from '../../base/notice.js';
import { buildGraph } from '../../model/network/graph.js';
import { nodesOf } from '../../model/network/network.js';
import type { Plan } from '../../model/plan/plan.js';
import { areasLikelyNext, mayYetLeave } from '../../model/scenario/areas.js';
import { recordOf } from '../../model/scenario/record.js';
import { groupOf } from '../../model/scenario/scenario.js';
import { conditionsIn } from '../../model/updates/conditions.js';
import type { Update } from '../../model/updates/update.js';
import { routesOfPlan } from '../progress/issued.js';
import { firstProgress, type Moment } from '../progress/progress.js';
import { type Region, rulesOf, withSettings } from '../progress/region.js';
import { buildStage } from '../progress/stages.js';
import { type Routes, traceRoutes } from '../routes/routes.js';
import { upperBound } from '../schedule/bound.js';
import { allocateShelters } from '../shelters/allocate.js';
import { type Solver, timeLimitNotices } from '../solver/solver.js';
import { conditionsAhead } from './ahead.js';
import { balanceRoutes } from './balance.js';
import { planToEnd } from './plan-period.js';

/** Balanced routes if the run's own method gets more people out on them, and otherwise the shortest ones. */
function chooseRoutes(region: Region, moment: Moment, shortest: Routes, solver: Solver): Routes {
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

export interface Allocated {
  routes: Routes;
  shelterAllocation: Plan['shelterAllocation'];
  notices: Notice[];
}

/** A shelter and a route for each zone. `byShelter` has each shelter's minutes by zone, or null where there is no way. */
export function firstRoutes(
  region: Region,
  byShelter: readonly (number | null)[][],
  updates: readonly Update[],
  solver: Solver,
): Allocated {
  const { scenario, network } = region;
  const { zones, shelters, settings } = scenario;
  const moment = { period: 1, progress: firstProgress(scenario), updates };
  const { remaining } = moment.progress;
  const leaving = mayYetLeave(scenario, remaining);
  // People left under an order that has since been lifted, and they needed places too.
  const wasOrdered = zones.map(({ area }) => recordOf(scenario, area).some(({ kind }) => kind === 'mandatory'));
  const states = conditionsIn(scenario, network, [], 1).shelters;
  // Such a shelter counts as farther than any other, so it is the last to be filled.
  const doubtful = areasLikelyNext(scenario);
  const longest =
    doubtful.length > 0
      ? Math.max(...byShelter.map((own) => own.reduce<number>((most, trip) => Math.max(most, trip ?? 0), 0)))
      : 0;
  const added = shelters.map(({ area, carCapacity }) =>
    carCapacity !== null && doubtful.includes(area as string) ? longest : 0,
  );
  const allocation = allocateShelters(
    {
      minutes: zones.map((_, zone) =>
        byShelter.map((own, shelter) => ((states[shelter].closed ? null : own[zone]) ?? Infinity) + added[shelter]),
      ),
      demand: zones.map(
        (_, zone) => settings.shelterShare * (wasOrdered[zone] ? remaining : leaving)[groupOf(zone, 'car')],
      ),
      capacity: shelters.map(({ carCapacity }) => carCapacity ?? Infinity),
    },
    solver,
  );
  const { shelterOf } = allocation;
  const unreal = sumOf([...shelterOf], (shelter) => added[shelter] ?? 0);
  const [minutes, lowerBound] = [allocation.minutes - unreal, Math.max(0, allocation.lowerBound - unreal)];
  const shortest = traceRoutes(network, buildGraph(network, 'inward'), nodesOf(zones), nodesOf(shelters), shelterOf);
  return {
    routes: settings.routing === 'balanced' ? chooseRoutes(region, moment, shortest, solver) : shortest,
    shelterAllocation: { minutes, lowerBound, gap: minutes > 0 ? (minutes - lowerBound) / minutes : 0 },
    notices: timeLimitNotices(solver, 'choosing shelters and routes'),
  };
}

/** Once a period has been issued, the routes are those that drivers were told. */
export function keptRoutes({ scenario, network }: Region, previous: Plan): Allocated {
  return {
    routes: routesOfPlan(scenario, network, previous)(1),
    shelterAllocation: previous.shelterAllocation,
    notices: [],
  };
}
