import { sum, sumOf } from '../../../base/arrays.js';
import { SOURCE_COUNT_OF } from '../../../model/scenario/warnings.js';
import type { Solver } from '../../solver/solver.js';
import { findAudiences } from '../audience.js';
import { upperBound } from '../bound.js';
import { evacueesUnder, solveIteratively } from '../iterative.js';
import type { Schedule, Stage, WarningProblem } from '../problem.js';
import { FIT_TOLERANCE, loadOn, playOut, shortfall } from '../problem.js';
import { countChoices, solveExactly } from './exact.js';
import { searchHorizon } from './search.js';

/** In order of importance, and higher is better: minimum shares met, weighted people out, earliness, few sources. */
type Score = readonly [number, number, number, number];

const TIE = 1e-6;

export function scoreOf({ start, rules }: WarningProblem, schedule: Schedule, evacuees: readonly number[][]): Score {
  const out = start.remaining.map((_, group) => sumOf(evacuees, (own) => own[group]));
  return [
    -sumOf(out, (people, group) => shortfall(rules, group, start.remaining[group] - people)),
    sumOf(out, (people, group) => rules.weight[group] * people),
    -sumOf(evacuees, (own, stage) => stage * sumOf(own, (people) => people)),
    -sumOf(schedule, (warnings) => sumOf(warnings, (warning) => SOURCE_COUNT_OF[warning])),
  ];
}

function isHigher(a: Score, b: Score): boolean {
  const first = a.findIndex((value, at) => Math.abs(value - b[at]) > TIE);
  return first >= 0 && a[first] > b[first];
}

/** The challenger, if it fits every limit and scores higher. */
function betterOf(problem: WarningProblem, holder: Schedule, challenger: Schedule): Schedule {
  const evacuees = evacueesUnder(problem, challenger);
  const fits = problem.stages.every(({ limits }, stage) =>
    limits.every((limit) => loadOn(limit, evacuees[stage]) <= limit.room + 10 * FIT_TOLERANCE),
  );
  return fits &&
    isHigher(scoreOf(problem, challenger, evacuees), scoreOf(problem, holder, evacueesUnder(problem, holder)))
    ? challenger
    : holder;
}

/** Up to this many choices of a warning, the linear form is solved. */
const MOST_EXACT_CHOICES = 200;

/** Where shadow traffic overloads a road in the first schedule, no other may overload it more or warn anybody onto it. */
function acceptOverloads(stage: Stage, evacuees: readonly number[]): Stage {
  const rates = [...stage.rates];
  const limits = stage.limits.map((limit) => {
    const load = loadOn(limit, evacuees);
    if (load <= limit.room + 10 * FIT_TOLERANCE) return limit;
    for (const group of limit.groups)
      rates[group] = rates[group].map((rate, _, [silent]) => (rate !== null && rate <= (silent ?? 0) ? rate : null));
    return { ...limit, room: load };
  });
  return { rates, limits };
}

/** A group that has emptied needs no warning. */
function withoutIdleWarnings(problem: WarningProblem, schedule: Schedule): Schedule {
  return playOut(problem, ({ remaining }, _, at) =>
    schedule[at].map((warning, group) => (remaining[group] > 0 ? warning : 0)),
  ).schedule;
}

/** All stages together. It starts from the paper's schedule, and so never does worse. */
export function solveHorizon(given: WarningProblem, solver: Solver): Schedule {
  let schedule = solveIteratively(given, solver);
  const evacuees = evacueesUnder(given, schedule);
  const problem = { ...given, stages: given.stages.map((stage, at) => acceptOverloads(stage, evacuees[at])) };
  const audiences = findAudiences(problem);
  const consider = (other: Schedule | undefined): void => {
    if (other) schedule = betterOf(problem, schedule, withoutIdleWarnings(problem, other));
  };

  // With a person at most to gain, a search cannot pay. Weights and shares are not what the bound measures.
  const { weight, minimumShare } = problem.rules;
  const isPlain = minimumShare === 0 && weight.every((value) => value === weight[0]);
  const out = sumOf(evacuees, sum);
  const settled = isPlain && upperBound(problem, solver).people - out < Math.min(1, 1e-5 * out);
  if (!settled) consider(searchHorizon(problem, audiences, schedule, solver));
  const isLinear = problem.rules.mobilization === 0 && problem.rules.fatigue === 0;
  if (isLinear && countChoices(problem, audiences) <= MOST_EXACT_CHOICES)
    consider(solveExactly(problem, audiences, solver));
  return schedule;
}
