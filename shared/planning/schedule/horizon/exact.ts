// The paper calls the whole problem nonlinear because it multiplies the people remaining by the choice of a warning.
// That is a bounded number times a binary, so one column for "the people who get this warning" makes it exactly linear.

import { maxBy, sumOf } from '../../../base/arrays.js';
import { SOURCE_COUNT_OF, SOURCE_NAMES, SOURCES_OF } from '../../../model/scenario/warnings.js';
import { columnsOf, Program } from '../../solver/program.js';
import { QUICK_MIP, type Solver, solveInOrder } from '../../solver/solver.js';
import { type Audience, byGroup, sourcesHadBy, warningsFor } from '../audience.js';
import type { Schedule, WarningProblem } from '../problem.js';

/** Up to this many choices, the node limit is high enough for a proof. Above, it keeps the search to seconds. */
const FEW_CHOICES = 80;
const NODES = { few: 3000, many: 100, ties: 100 };

interface Option {
  warning: number;
  column: number;
}

interface Term {
  column: number;
  rate: number;
}

export function countChoices({ stages }: WarningProblem, audiences: readonly Audience[]): number {
  return sumOf(audiences, (audience) => sumOf(stages, (stage) => warningsFor(audience, stage).length - 1));
}

function keepSources(program: Program, options: readonly Option[][], had: number): void {
  for (const source of SOURCE_NAMES.keys()) {
    let before: number[] = [];
    for (const own of options.filter(({ length }) => length > 1)) {
      const now = own.filter(({ warning }) => SOURCES_OF[warning] & (1 << source)).map(({ column }) => column);
      const required = before.length === 0 && had & (1 << source) ? 1 : 0;
      program.addRow(required, Infinity, [...now, ...before], [...now.map(() => 1), ...before.map(() => -1)]);
      before = now;
    }
  }
}

/** The columns of one group's people under each warning, by stage. */
function followGroup(
  program: Program,
  { stages, start }: WarningProblem,
  group: number,
  options: readonly Option[][],
): Term[][] {
  const people = start.remaining[group];
  let before: Term[] = [];
  return options.map((own, stage) => {
    const terms = own.map(({ warning, column: chosen }) => {
      const column = program.addColumn(0, 0, people);
      program.addRow(-Infinity, 0, [column, chosen], [1, -people]);
      return { column, rate: stages[stage].rates[group][warning] ?? 0 };
    });
    const entering = stage === 0 ? people : 0;
    const coefficients = [...terms.map(() => 1), ...before.map(({ rate }) => rate - 1)];
    program.addRow(entering, entering, columnsOf([...terms, ...before]), coefficients);
    before = terms;
    return terms;
  });
}

/** The best schedule within the node limit. Rates must not react. */
export function solveExactly(
  problem: WarningProblem,
  audiences: readonly Audience[],
  solver: Solver,
): Schedule | undefined {
  const { stages, start, rules } = problem;
  const program = new Program('maximize');
  const [met, people, early, plain]: number[][] = [[], [], [], []];
  const termsOf = new Map<number, Term[][]>();
  const addRow = (lower: number, upper: number, terms: readonly Term[]): void => {
    const rates = terms.map(({ rate }) => rate);
    program.addRow(lower, upper, columnsOf(terms), rates);
  };

  const optionsOf = audiences.map((audience) => {
    const options = stages.map((stage) =>
      warningsFor(audience, stage).map((warning) => ({ warning, column: program.addBinary(0) })),
    );
    for (const own of options) program.addRow(1, 1, columnsOf(own));
    for (const { warning, column } of options.flat()) plain[column] = -SOURCE_COUNT_OF[warning];
    if (rules.neverStepDown) keepSources(program, options, sourcesHadBy(audience, problem));

    for (const group of audience) {
      const terms = followGroup(program, problem, group, options);
      termsOf.set(group, terms);
      for (const [stage, own] of terms.entries()) {
        for (const { column, rate } of own)
          [people[column], early[column]] = [rules.weight[group] * rate, -stage * rate];
      }
      if (rules.minimumShare === 0) continue;
      const missing = program.addColumn(0);
      met[missing] = -1;
      const least = start.remaining[group] - (1 - rules.minimumShare) * rules.population[group];
      addRow(least, Infinity, [...terms.flat(), { column: missing, rate: 1 }]);
    }
    return options;
  });
  for (const [stage, { limits }] of stages.entries()) {
    const termsIn = (group: number): Term[] => termsOf.get(group)?.[stage] ?? [];
    for (const { groups, room } of limits) addRow(-Infinity, room, groups.flatMap(termsIn));
  }

  const objectives = [met, people].filter(({ length }) => length > 0);
  const nodes = countChoices(problem, audiences) <= FEW_CHOICES ? NODES.few : NODES.many;
  const limits = { nodes, options: { ...QUICK_MIP, mip_feasibility_tolerance: 1e-9, mip_abs_gap: 1e-7 } };
  const ties = { objectives: [early, plain], nodes: NODES.ties };
  const solution = solveInOrder(solver, program, objectives, limits, ties).at(-1);
  if (!solution) return undefined;
  const chosen = optionsOf.map((options) => options.map((own) => maxBy(own, ({ column }) => solution.values[column])));
  return stages.map((_, stage) => byGroup(audiences, start.remaining.length, (at) => chosen[at][stage].warning));
}
