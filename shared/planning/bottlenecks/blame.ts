import { groupBy, sumOf } from '../../base/arrays.js';
import type { Bottleneck } from '../../model/plan/plan.js';
import { zoneOf } from '../../model/scenario/scenario.js';
import type { FinishedRun } from '../periods/finished-run.js';
import { constraintAt } from './traffic.js';

export interface Blame {
  arc: number;
  periods: number[];
  zones: number[];
  peopleHeld: number;
}

/** Shares out the people whom the strongest warnings would have got out among the limits that stood in their way. */
export function blameLimits({ open, left }: FinishedRun): Blame[] {
  const holds = open.flatMap(({ period, holds: own, after }) =>
    own.map((hold) => ({ ...hold, period, share: Math.min(1, hold.people / after.remaining[hold.group]) })),
  );
  const blamed = [...groupBy(holds, ({ group }) => group)].flatMap(([group, own]) => {
    const avoidable = left[group] * (1 - own.reduce((stay, { share }) => stay * (1 - share), 1));
    const shares = sumOf(own, ({ share }) => share);
    return own.flatMap(({ arc, period, share }) =>
      arc === undefined ? [] : [{ arc, period, zone: zoneOf(group), people: (avoidable * share) / shares }],
    );
  });
  const distinct = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
  return [...groupBy(blamed, ({ arc }) => arc)]
    .map(([arc, own]) => ({
      arc,
      periods: distinct(own.map(({ period }) => period)),
      zones: distinct(own.map(({ zone }) => zone)),
      peopleHeld: sumOf(own, ({ people }) => people),
    }))
    .filter(({ peopleHeld }) => peopleHeld >= 0.5)
    .sort((a, b) => b.peopleHeld - a.peopleHeld);
}

export function describeBottlenecks(
  { situation: { scenario, network } }: FinishedRun,
  blames: readonly Blame[],
): Bottleneck[] {
  return blames.map(({ arc, zones, ...rest }) => ({
    ...constraintAt(network, arc),
    ...rest,
    zones: zones.map((zone) => scenario.zones[zone].id),
  }));
}
