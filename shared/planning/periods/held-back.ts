import { groupBy, maxBy, sumOf } from '../../base/arrays.js';
import { type Network, roadLabel } from '../../model/network/network.js';
import type { Rules, Stage, State } from '../schedule/problem.js';
import { BUSES, FIT_TOLERANCE, highestRate, leaving, loadOn, reaction } from '../schedule/problem.js';

/** A group that got less than its strongest warning. */
export interface Hold {
  group: number;
  /** How many more would have left. */
  people: number;
  /** The tightest limit that had no room for them; undefined if a policy or the timing held them. */
  arc?: number;
}

export function findHolds(state: State, { rates, limits }: Stage, rules: Rules, evacuees: readonly number[]): Hold[] {
  const tightest: { arc: number; slack: number }[] = [];
  for (const limit of limits) {
    const own = { arc: limit.arc, slack: limit.room - loadOn(limit, evacuees) };
    for (const group of limit.groups) if (!(tightest[group]?.slack <= own.slack)) tightest[group] = own;
  }
  return state.remaining.flatMap((remaining, group) => {
    const people =
      leaving(remaining, highestRate(rates[group]), reaction(rules, group, remaining, state.lastWarning[group])) -
      evacuees[group];
    return people > FIT_TOLERANCE
      ? [{ group, people, arc: tightest[group]?.slack < people ? tightest[group].arc : undefined }]
      : [];
  });
}

export function limitName(network: Network, arc: number): string {
  return arc === BUSES ? 'buses' : roadLabel(network, arc);
}

export function worstLimit(network: Network, holds: readonly Hold[]): string | null {
  const byLimits = holds.filter(({ arc }) => arc !== undefined);
  const byArc = [...groupBy(byLimits, ({ arc }) => arc as number)];
  return byArc.length > 0 ? limitName(network, maxBy(byArc, ([, own]) => sumOf(own, ({ people }) => people))[0]) : null;
}
