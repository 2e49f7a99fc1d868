import { counted, listed } from '../../base/wording.js';
import { linkOf, roadName } from '../../model/network/network.js';
import type { Fix } from '../../model/plan/plan.js';
import { type Conditions, conditionsIn } from '../../model/updates/conditions.js';
import type { LinkChange, Update } from '../../model/updates/update.js';
import { linkChangesOf } from '../clearance/contraflow.js';
import type { FinishedRun } from '../periods/finished-run.js';
import { buildStage } from '../progress/stages.js';
import { upperBound } from '../schedule/bound.js';
import { BUSES } from '../schedule/problem.js';
import type { Solver } from '../solver/solver.js';
import type { Blame } from './blame.js';
import type { WhatIfs } from './what-ifs.js';

const RANKED = 8;
const CONFIRMED = 3;
const MORE_BUSES_SHARE = 0.1;

interface Candidate {
  action: string;
  arcs: number[];
  patches: Update[];
}

function moreBuses({ situation, open }: FinishedRun): Candidate {
  const fleet = situation.scenario.settings.transit?.stops ? situation.scenario.settings.transit.buses : 0;
  const extra = Math.ceil(MORE_BUSES_SHARE * fleet);
  const factor = 1 + (fleet > 0 ? extra / fleet : MORE_BUSES_SHARE);
  return {
    action: fleet > 0 ? `Add ${counted(extra, 'bus', 'buses')}` : 'Add a tenth to the bus capacity',
    arcs: [],
    patches: open.flatMap(({ period, conditions: { transitCapacity } }) =>
      transitCapacity === null ? [] : [{ file: '', fromPeriod: period, transitCapacity: factor * transitCapacity }],
    ),
  };
}

/** A lane on one block would only move the queue, so it runs along every strained block that serves the same need. */
function moreLanes(
  { situation: { network }, open }: FinishedRun,
  { arc, periods }: Blame,
  strained: ReadonlySet<number>,
): Candidate {
  const { routes } = open.find(({ period }) => period === periods[0]) as FinishedRun['open'][number];
  const through = routes.flatMap((route) => (route?.arcs.includes(arc) ? [route.arcs] : []));
  const street = network.links.name[linkOf(arc)];
  const serves = (other: number): boolean =>
    (street !== '' && network.links.name[linkOf(other)] === street) || through.every((arcs) => arcs.includes(other));
  const arcs = [...new Set(through.flat())].filter((other) => other === arc || (strained.has(other) && serves(other)));
  const widened = ({ closedArcs, lanes }: Conditions): LinkChange[] =>
    linkChangesOf(network, new Map(arcs.map((own) => [own, closedArcs.has(own) ? 0 : lanes(own) + 1])));
  return {
    action: `Add a lane on ${listed([...new Set(arcs.map((own) => roadName(network, linkOf(own))))], 3)} (${counted(arcs.length, 'link')})`,
    arcs,
    patches: open.map(({ period, conditions }) => ({ file: '', fromPeriod: period, links: widened(conditions) })),
  };
}

/** What one more lane, or more buses, would gain at each bottleneck, on the same routes. The best come first. */
export function rankFixes(
  review: FinishedRun,
  blames: readonly Blame[],
  strained: ReadonlySet<number>,
  whatIfs: WhatIfs,
  solver: Solver,
): Fix[] {
  const { situation, open, problem, recounts } = review;
  const { scenario, network } = situation;
  const boundWith = (patches: readonly Update[]): number => {
    const stages = open.map(({ period, after, routes }) =>
      buildStage(situation, conditionsIn(scenario, network, [...after.updates, ...patches], period), routes, period),
    );
    return upperBound({ ...problem, stages }, solver, recounts).people;
  };

  const candidates: Candidate[] = [];
  for (const blame of blames) {
    if (candidates.length === RANKED) break;
    if (blame.arc === BUSES) candidates.push(moreBuses(review));
    else if (!candidates.some(({ arcs }) => arcs.includes(blame.arc)))
      candidates.push(moreLanes(review, blame, strained));
  }

  const bound = candidates.length > 0 ? boundWith([]) : 0;
  return candidates
    .map((candidate) => ({ ...candidate, estimatedGain: Math.max(0, boundWith(candidate.patches) - bound) }))
    .sort((a, b) => b.estimatedGain - a.estimatedGain)
    .map(({ action, arcs, patches, estimatedGain }, rank) => ({
      action,
      links: arcs.map((arc) => network.links.id[linkOf(arc)]),
      estimatedGain,
      confirmedGain: rank < CONFIRMED ? whatIfs.gainFrom(patches) : null,
    }))
    .filter(({ estimatedGain, confirmedGain }) => (confirmedGain ?? estimatedGain) >= 0.5)
    .sort((a, b) => (b.confirmedGain ?? b.estimatedGain) - (a.confirmedGain ?? a.estimatedGain));
}
