// The warning problem as the solvers see it: no roads, clocks or files, only groups of people and limits on them.

import { filled } from '../../base/arrays.js';
import type { Rates } from '../../model/scenario/scenario.js';
import { SOURCE_COUNT_OF, SOURCES_OF, WARNING_COUNT } from '../../model/scenario/warnings.js';

/** In place of an arc. */
export const BUSES = -1;

/** In one period, no more than `room` people of these groups may leave. The groups are all of one type. */
export interface Limit {
  groups: readonly number[];
  room: number;
  /** The tightest arc that these groups share, or BUSES. */
  arc: number;
}

/** One period. */
export interface Stage {
  /** By group. */
  rates: readonly Rates[];
  limits: readonly Limit[];
}

/** Where things stand as a period begins, by group. */
export interface State {
  remaining: number[];
  /** Every source that the group has had, as bits. */
  sourcesHad: number[];
  lastWarning: number[];
}

export interface Rules {
  neverStepDown: boolean;
  sameWarning: boolean;
  minimumShare: number;
  mobilization: number;
  fatigue: number;
  /** By group. */
  population: readonly number[];
  weight: readonly number[];
}

export interface WarningProblem {
  stages: readonly Stage[];
  start: State;
  rules: Rules;
}

/** A warning for each stage and group. */
export type Schedule = number[][];

/** An exact fit is allowed, and this keeps rounding from spoiling one. */
export const FIT_TOLERANCE = 1e-7;
/** How many others a person counts for while their zone is below its minimum share. */
export const SHORTFALL_WEIGHT = 1e4;

/** For a group that must not or cannot leave. */
export const NO_RESPONSE: Rates = filled(WARNING_COUNT, 0);

/** What section 3.4's reactions multiply a group's rates by. */
export function reaction(rules: Rules, group: number, remaining: number, lastWarning: number): number {
  const mobilized = lastWarning > 0 ? 1 + rules.mobilization : 1;
  if (rules.fatigue === 0 || remaining >= rules.population[group]) return mobilized;
  return mobilized * (1 - rules.fatigue * (1 - remaining / rules.population[group]));
}

export function leaving(remaining: number, rate: number | null, factor: number): number {
  return remaining * Math.min(1, (rate ?? 0) * factor);
}

export function highestRate(rates: Rates): number {
  let highest = 0;
  for (const rate of rates) if (rate !== null && rate > highest) highest = rate;
  return highest;
}

/** No warning changes anything. */
export function isQuiet(rates: Rates): boolean {
  return rates.every((rate) => rate === null || rate === rates[0]);
}

/** The people who must still leave for the group to reach its minimum share. */
export function shortfall(rules: Rules, group: number, remaining: number): number {
  return rules.minimumShare > 0 ? Math.max(0, remaining - (1 - rules.minimumShare) * rules.population[group]) : 0;
}

/** One period passes under the given warnings. `errorOf` multiplies a group's rates, where they are taken to be wrong. */
export function advance(
  state: State,
  stage: Stage,
  rules: Rules,
  warnings: readonly number[],
  errorOf?: (group: number) => number,
): { evacuees: number[]; next: State } {
  const evacuees = state.remaining.map((people, group) => {
    const factor = (errorOf?.(group) ?? 1) * reaction(rules, group, people, state.lastWarning[group]);
    return leaving(people, stage.rates[group][warnings[group]], factor);
  });
  return { evacuees, next: afterLeaving(state, warnings, evacuees) };
}

/** Goes through the stages under the warnings that `choose` gives. `amend` may change the state as each begins. */
export function playOut(
  { stages, start, rules }: WarningProblem,
  choose: (state: State, stage: Stage, at: number) => number[],
  amend = (state: State, _at: number) => state,
): { schedule: Schedule; evacuees: number[][] } {
  let state = start;
  const schedule: Schedule = [];
  const evacuees = stages.map((stage, at) => {
    state = amend(state, at);
    schedule.push(choose(state, stage, at));
    const passed = advance(state, stage, rules, schedule[at]);
    state = passed.next;
    return passed.evacuees;
  });
  return { schedule, evacuees };
}

export function afterLeaving(state: State, warnings: readonly number[], evacuees: readonly number[]): State {
  return {
    remaining: state.remaining.map((people, group) => people - evacuees[group]),
    sourcesHad: state.sourcesHad.map((sources, group) => sources | SOURCES_OF[warnings[group]]),
    lastWarning: [...warnings],
  };
}

export function loadOn({ groups }: Limit, evacuees: ArrayLike<number>): number {
  let load = 0;
  for (const group of groups) load += evacuees[group];
  return load;
}

/** The paper's comparison: the warning with the most sources for everybody, whatever the roads can take. */
export function fullestWarnings({ remaining }: State, { rates }: Stage): number[] {
  return rates.map((own, group) => {
    let fullest = 0;
    own.forEach((rate, warning) => {
      const more = SOURCE_COUNT_OF[warning] - SOURCE_COUNT_OF[fullest];
      if (rate !== null && (more > 0 || (more === 0 && rate > (own[fullest] ?? 0)))) fullest = warning;
    });
    return remaining[group] > 0 && own[fullest] !== own[0] ? fullest : 0;
  });
}
