// One period's MIP (equations 11-15) is a subset-sum with many rows, on which plain branch and bound stalls. So it is
// cut into independent knapsacks. Each gets its bound from the linear relaxation and its solution from a local search;
// tiny ones are enumerated, and HiGHS's MIP takes those whose gap is still open. All work is limited by counts.

import { sumOf } from '../../../base/arrays.js';
import { Random } from '../../../base/random.js';
import { independentSets } from '../../solver/components.js';
import type { Solver } from '../../solver/solver.js';
import { type Audience, byGroup, findAudiences, isolate, type Row, rowsOver } from '../audience.js';
import { upperBound } from '../bound.js';
import { FIT_TOLERANCE, type WarningProblem } from '../problem.js';
import { type Choice, fallbackLoad, listChoices, type Menu } from './choices.js';
import { boundAt, type Knapsack, valueOfPicks } from './knapsack.js';
import { branchAndBound, relaxKnapsack } from './knapsack-program.js';
import { exhaust, improve, roundDown } from './knapsack-search.js';

const MOVES_AN_ITEM = 400;
/** How much less a person who can wait counts while the search is leaning. */
const LEAN = 0.02;
/** How many periods ahead the prospects are judged on. */
export const PERIODS_IN_VIEW = 12;
/** HiGHS is called for a knapsack that leaves this share of the whole period open. */
const MIP_GAP = 1e-3;
const MIP_NODES = 100;
const MOST_MIP_CHOICES = 1500;
/** A period with this few contested audiences gets the steps to be solved exactly. */
const SMALL_PERIOD = 16;
const STEPS = { small: 1_000_000, large: 20_000 };

export interface PeriodSolution {
  /** By group. */
  warnings: number[];
  /** The proven distance from the optimum, as a share of it. */
  gap: number;
}

/** Sets aside the load that an audience brings whatever is chosen, and drops the choices and rows that cannot matter. */
function reduce(menus: readonly Menu[], allRows: readonly Row[]): Row[] {
  // Where shadow traffic alone overloads a road, the least bad plan adds nothing to it.
  const spare = allRows.map((row) => Math.max(0, row.room - fallbackLoad(row, menus)));
  for (const { choices } of menus) {
    choices.sort((a, b) => b.value - a.value);
    for (let slot = 0; slot < choices[0].load.length; slot++) {
      let least = Infinity;
      for (const { load } of choices) least = Math.min(least, load[slot]);
      if (least > 0) for (const { load } of choices) load[slot] -= least;
    }
  }

  const heaviest = ({ choices }: Menu): number[] =>
    choices[0].load.map((_, slot) => choices.reduce((most, { load }) => Math.max(most, load[slot]), 0));
  const fillable = (rows: readonly Row[]): Row[] => {
    const most = menus.map(heaviest);
    return rows.filter(
      ({ slot, room, members }) => sumOf(members, (member) => most[member][slot]) > room + FIT_TOLERANCE,
    );
  };
  const rows = fillable(allRows.map((row, at) => ({ ...row, room: spare[at] + fallbackLoad(row, menus) })));
  for (const { slot, room, members } of rows) {
    const fits = ({ load }: Choice): boolean => load[slot] <= room + FIT_TOLERANCE;
    for (const member of members)
      if (!menus[member].choices.every(fits)) menus[member].choices = menus[member].choices.filter(fits);
  }
  return fillable(rows);
}

interface Packed {
  knapsack: Knapsack;
  members: number[];
  picks: number[];
  bound: number;
}

/** By audience, from 0 to 1: how well it can wait, going by the linear optimum of the periods in view. */
function judgePatience(problem: WarningProblem, audiences: readonly Audience[], solver: Solver): number[] {
  const stages = problem.stages.slice(0, PERIODS_IN_VIEW);
  const { prospects, warnedFirst } = upperBound({ ...problem, stages }, solver);
  return audiences.map(
    (audience) => sumOf(audience, (group) => (3 * prospects[group] + 1 - warnedFirst[group]) / 4) / audience.length,
  );
}

/** The same knapsack, leaning toward the people who are least likely to get out later. The order of choices holds. */
function lean(knapsack: Knapsack, patienceOf: (item: number) => number): Knapsack {
  const choices = knapsack.choices.map((own, item) =>
    own.map(({ warning, value, load }) => ({ warning, value: value * (1 - LEAN * patienceOf(item)), load })),
  );
  return { ...knapsack, choices };
}

function pack(
  menus: readonly Menu[],
  shared: readonly Row[],
  patience: readonly number[],
  steps: number,
  solver: Solver,
): Packed {
  const { members, rows, rowsOf } = isolate(shared);
  const choices = members.map((member) => menus[member].choices);
  const fallback = members.map((member, item) => choices[item].indexOf(menus[member].fallback));
  const knapsack = { choices, fallback, rows, rowsOf };

  // Many packings are as good for this period, and they differ in what they leave to the next. So the search first
  // runs on a knapsack that leans toward a good future, and then takes whatever the true one can still gain.
  const random = new Random(solver.seed, members[0]);
  const leaning = lean(knapsack, (item) => patience[members[item]]);
  const guide = relaxKnapsack(leaning, solver);
  const hot = { bound: boundAt(leaning, guide.prices), moves: MOVES_AN_ITEM * members.length, heat: 1 };
  const guided = improve(leaning, roundDown(leaning, guide.values), hot, random, solver);
  const { prices } = relaxKnapsack(knapsack, solver);
  const bound = boundAt(knapsack, prices);
  const found = improve(knapsack, guided, { bound, moves: hot.moves / 10, heat: 0 }, random, solver);
  if (members.length > SMALL_PERIOD) return { knapsack, members, picks: found, bound };

  const { picks, complete } = exhaust(knapsack, found, prices, steps);
  return { knapsack, members, picks, bound: complete ? valueOfPicks(knapsack, picks) : bound };
}

function closeGap(packed: Packed, tolerance: number, solver: Solver): void {
  const { knapsack } = packed;
  const value = valueOfPicks(knapsack, packed.picks);
  if (packed.bound - value <= tolerance || sumOf(knapsack.choices, ({ length }) => length) > MOST_MIP_CHOICES) return;
  const solved = branchAndBound(knapsack, packed.picks, MIP_NODES, tolerance, solver);
  if (!solved) return;
  if (valueOfPicks(knapsack, solved.picks) > value) packed.picks = solved.picks;
  packed.bound = Math.min(packed.bound, solved.bound);
}

/** The best warnings for the problem's first stage. Later stages only settle ties, except under never-step-down. */
export function solvePeriod(whole: WarningProblem, solver: Solver): PeriodSolution {
  const problem = whole.rules.neverStepDown ? whole : { ...whole, stages: whole.stages.slice(0, 1) };
  const audiences = findAudiences(problem);
  const allRows = rowsOver(audiences, problem.stages);
  const menus = listChoices(problem, audiences, allRows);
  const rows = reduce(menus, allRows);

  const contested = new Set(rows.flatMap(({ members }) => members));
  const steps = contested.size <= SMALL_PERIOD ? STEPS.small : STEPS.large;
  const patience = rows.length > 0 ? judgePatience(whole, audiences, solver) : [];
  const parts = independentSets(rows, ({ members }) => members, audiences.length).map((shared) =>
    pack(menus, shared, patience, steps, solver),
  );

  const chosen = menus.map(({ choices }) => choices[0]);
  const adopt = ({ knapsack, members, picks }: Packed): void => {
    for (const [item, member] of members.entries()) chosen[member] = knapsack.choices[item][picks[item]];
  };
  const worth = (): number => sumOf(chosen, ({ value }) => Math.max(0, value));
  parts.forEach(adopt);
  const tolerance = MIP_GAP * worth();
  for (const part of parts) closeGap(part, tolerance, solver);
  parts.forEach(adopt);

  const warnings = byGroup(audiences, problem.start.remaining.length, (at) => chosen[at].warning);
  const open = sumOf(parts, ({ knapsack, picks, bound }) => Math.max(0, bound - valueOfPicks(knapsack, picks)));
  return { warnings, gap: open > 1e-5 ? open / (worth() + open) : 0 };
}
