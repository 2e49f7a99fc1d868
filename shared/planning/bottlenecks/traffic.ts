import { filled, sumOf } from '../../base/arrays.js';
import { linkOf, type Network, tailOf } from '../../model/network/network.js';
import type { Constraint, Overload, Traffic } from '../../model/plan/plan.js';
import { type ByType, byType, groupOf, typeOf } from '../../model/scenario/scenario.js';
import { afterRecounts, type FinishedRun } from '../periods/finished-run.js';
import { limitName } from '../periods/held-back.js';
import { BUSES, fullestWarnings, playOut } from '../schedule/problem.js';

const OVERLOAD_TOLERANCE = 1e-4;

export function totalsByType(byGroup: readonly number[]): ByType<number> {
  return byType((type) => sumOf(byGroup, (people, group) => (typeOf(group) === type ? people : 0)));
}

export function constraintAt(network: Network, arc: number): Constraint {
  const name = limitName(network, arc);
  return arc === BUSES
    ? { name, link: null, fromNode: null }
    : { name, link: network.links.id[linkOf(arc)], fromNode: network.nodes.id[tailOf(network, arc)] };
}

/** Who would leave, by period and group, if every open period had the fullest warning. */
export function underAllWarnings({ periods, problem, recounts }: FinishedRun): number[][] {
  const later = playOut(problem, fullestWarnings, (state, at) => afterRecounts(state, recounts, at)).evacuees;
  return [...periods.filter(({ issued }) => issued).map(({ evacuees }) => evacuees), ...later];
}

export function measureTraffic({ situation, periods }: FinishedRun, allWarnings: readonly number[][]): Traffic {
  const position = new Int32Array(2 * situation.network.links.id.length).fill(-1);
  const arcs: number[] = [];
  for (const routes of new Set(periods.map((period) => period.routes))) {
    for (const route of routes)
      for (const arc of route?.arcs ?? []) if (position[arc] < 0) position[arc] = arcs.push(arc) - 1;
  }
  const loadsOf = (evacuees: readonly number[][]): number[][] =>
    periods.map(({ routes }, at) => {
      const loads = filled(arcs.length, 0);
      for (const [zone, route] of routes.entries())
        for (const arc of route?.arcs ?? []) loads[position[arc]] += evacuees[at][groupOf(zone, 'car')];
      return loads;
    });
  const { capacityShare } = situation.scenario.settings.policies;
  return {
    arcs,
    room: periods.map(({ conditions }) => arcs.map((arc) => capacityShare * conditions.linkRoom(arc))),
    load: loadsOf(periods.map(({ evacuees }) => evacuees)),
    allWarningsLoad: loadsOf(allWarnings),
  };
}

export function findOverloads({ situation, open }: FinishedRun, { arcs, room, load }: Traffic): Overload[] {
  return open.flatMap(({ period, stage, evacuees }) => {
    const used = arcs.map((arc, at) => ({ arc, load: load[period - 1][at], room: room[period - 1][at] }));
    const seats = stage.limits.find(({ arc }) => arc === BUSES)?.room ?? Infinity;
    used.push({ arc: BUSES, load: totalsByType(evacuees).transit, room: seats });
    return used
      .filter((use) => use.load > use.room + OVERLOAD_TOLERANCE)
      .map(({ arc, ...use }) => ({ ...constraintAt(situation.network, arc), period, ...use }));
  });
}

/** The arcs that all warnings would overload. */
export function strainedArcs({ arcs, room, allWarningsLoad }: Traffic): number[] {
  return arcs.filter((_, at) =>
    allWarningsLoad.some((loads, period) => loads[at] > room[period][at] + OVERLOAD_TOLERANCE),
  );
}
