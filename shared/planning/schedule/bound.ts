// The whole horizon as one linear program: in each period any part of a group may get its strongest warning.
// A solver only supplies prices for the limits. The bound itself is Lagrange's, worked out here from them, so it
// is valid whatever the solver's tolerances, and even if the solver was stopped.

import { filled, groupBy, range, sumOf } from '../../base/arrays.js';
import type { Rates } from '../../model/scenario/scenario.js';
import { independentSets } from '../solver/components.js';
import { Program } from '../solver/program.js';
import type { Solver } from '../solver/solver.js';
import { highestRate, type Limit, loadOn, type WarningProblem } from './problem.js';
import { type Crowd, findTolls } from './tolls.js';

/** Balanced routes tie a large region into one program, on which the interior point method is the quicker. */
const MOST_SIMPLEX_COLUMNS = 20_000;
/** In a region of more cohorts than this, HiGHS is not given a program with more families than this. */
const MOST_EXACT = { cohorts: 3000, families: 100 };

/** A count replaced a group's modelled people as a stage began. */
export interface Recount {
  stage: number;
  group: number;
  people: number;
}

export interface Bound {
  /** No schedule within the limits evacuates more. */
  people: number;
  /** The people gained by room for one more, by stage and limit. */
  prices: number[][];
  /** By group: what a person who stays through the first stage still adds to the total, from 0 to 1. */
  prospects: Float64Array;
  /** By group: the share that the linear optimum warns in the first stage. */
  warnedFirst: Float64Array;
}

/** A group from the start, or from a recount, up to its next recount. Outside that time its rates are 0. */
interface Cohort extends Crowd {
  group: number;
}

/** The limits of all stages that bind one set of groups. */
interface Family {
  groups: readonly number[];
  rows: { stage: number; at: number; limit: Limit }[];
}

/** The cohorts by group, and the solution so far: the limits' prices, and the share of each cohort that leaves in each stage. */
interface Workings {
  cohortsOf: Map<number, Cohort[]>;
  prices: number[][];
  shares: Map<Cohort, number[]>;
}

function findCohorts({ stages, start, rules }: WarningProblem, recounts: readonly Recount[]): Cohort[] {
  const highest = new Map<Rates, number>();
  const recountsOf = groupBy(recounts, ({ group }) => group);
  return start.remaining.flatMap((people, group) => {
    // Fatigue only lowers rates. Mobilization is taken at its most.
    const top = stages.map(({ rates }, stage) => {
      if (!highest.has(rates[group])) highest.set(rates[group], highestRate(rates[group]));
      const mobilized = stage > 0 || start.lastWarning[group] > 0 ? 1 + rules.mobilization : 1;
      return Math.min(1, (highest.get(rates[group]) as number) * mobilized);
    });
    const spans = [{ stage: 0, people }, ...(recountsOf.get(group) ?? [])];
    return spans
      .map((span, at) => ({
        group,
        people: span.people,
        top: top.map((rate, stage) => (stage >= span.stage && stage < (spans[at + 1]?.stage ?? Infinity) ? rate : 0)),
      }))
      .filter((cohort) => cohort.people > 0);
  });
}

/** Solves for families that share groups. Writes their prices, and their cohorts' shares. */
function solveFamilies(families: readonly Family[], { cohortsOf, prices, shares }: Workings, solver: Solver): boolean {
  const familiesOf = new Map<number, number[]>();
  for (const [at, { groups }] of families.entries()) {
    for (const group of groups) familiesOf.set(group, [...(familiesOf.get(group) ?? []), at]);
  }
  // Cohorts with the same rates behind the same limits act as one.
  const cohorts = [...familiesOf.keys()].flatMap((group) => cohortsOf.get(group) ?? []);
  const pools = [...groupBy(cohorts, ({ group, top }) => `${familiesOf.get(group)} ${top}`).values()];

  const program = new Program('maximize');
  const poolsOf: number[][] = families.map(() => []);
  const warned = pools.map((pool, index) => {
    for (const family of familiesOf.get(pool[0].group) ?? []) poolsOf[family].push(index);
    let before: { columns: number[]; rate: number } | undefined;
    return pool[0].top.map((rate) => {
      if (rate === 0) return -1;
      // Those who are warned now and those who are not make up all who stayed before.
      const columns = [program.addColumn(rate), program.addColumn(0)];
      const people = before ? 0 : sumOf(pool, (cohort) => cohort.people);
      program.addRow(people, people, [...columns, ...(before?.columns ?? [])], [1, 1, (before?.rate ?? 0) - 1, -1]);
      before = { columns, rate };
      return columns[0];
    });
  });
  const rows = families.flatMap((family, index) =>
    family.rows.map(({ stage, at, limit }) => {
      const moving = poolsOf[index].filter((pool) => warned[pool][stage] >= 0);
      const columns = moving.map((pool) => warned[pool][stage]);
      const rates = moving.map((pool) => pools[pool][0].top[stage]);
      return { stage, at, row: program.addRow(-Infinity, limit.room, columns, rates) };
    }),
  );

  const isLarge = program.cost.length > MOST_SIMPLEX_COLUMNS;
  const solution = solver.solve(program, isLarge ? { options: { solver: 'ipm' } } : {});
  if (!solution) return false;
  for (const { stage, at, row } of rows) prices[stage][at] = Math.max(0, solution.duals[row]);
  for (const [index, pool] of pools.entries()) {
    const people = sumOf(pool, (cohort) => cohort.people);
    const leave = warned[index].map((column, stage) =>
      column < 0 ? 0 : (solution.values[column] * pool[0].top[stage]) / people,
    );
    for (const cohort of pool) shares.set(cohort, leave);
  }
  return true;
}

/** As `solveFamilies`, but only near the optimum. */
function approachFamilies(families: readonly Family[], { cohortsOf, prices, shares }: Workings): void {
  const cohorts: Cohort[] = [];
  const placesOf: number[][] = [];
  const rows = families.flatMap(({ groups, rows }) => {
    const members: number[] = [];
    for (const group of groups) {
      placesOf[group] ??= (cohortsOf.get(group) ?? []).map((cohort) => cohorts.push(cohort) - 1);
      for (const place of placesOf[group]) members.push(place);
    }
    const shared = Int32Array.from(members);
    return rows.map(({ stage, at, limit }) => ({ stage, at, room: limit.room, members: shared }));
  });
  const found = findTolls(cohorts, rows);
  for (const [row, { stage, at }] of rows.entries()) prices[stage][at] = found.prices[row];
  for (const [place, cohort] of cohorts.entries()) shares.set(cohort, found.shares[place]);
}

function unhinderedShares({ top }: Cohort): number[] {
  let stayed = 1;
  return top.map((rate) => {
    const share = stayed * rate;
    stayed -= share;
    return share;
  });
}

function lagrangeBound(
  { stages, start }: WarningProblem,
  cohorts: readonly Cohort[],
  prices: number[][],
): Omit<Bound, 'warnedFirst'> {
  const prospects = new Float64Array(start.remaining.length);
  let bound = 0;
  const toll = stages.map(({ limits }, stage) => {
    const own = new Float64Array(start.remaining.length);
    limits.forEach(({ groups, room }, at) => {
      const price = prices[stage][at];
      if (price === 0) return;
      bound += price * room;
      for (const group of groups) own[group] += price;
    });
    return own;
  });
  for (const { group, people, top } of cohorts) {
    // Backwards: what one person who is still there is worth, if warned only when that pays.
    let worth = 0;
    for (let stage = stages.length - 1; stage >= 0; stage--) {
      prospects[group] = worth;
      worth += top[stage] * Math.max(0, 1 - toll[stage][group] - worth);
    }
    bound += people * worth;
  }
  return { people: bound, prices, prospects };
}

export function upperBound(problem: WarningProblem, solver: Solver, recounts: readonly Recount[] = []): Bound {
  const { stages, start } = problem;
  const cohorts = findCohorts(problem, recounts);
  const shares = new Map(cohorts.map((cohort) => [cohort, unhinderedShares(cohort)]));
  const prices = stages.map(({ limits }) => filled(limits.length, 0));
  const workings = { cohortsOf: groupBy(cohorts, ({ group }) => group), prices, shares };
  const allRows = stages.flatMap(({ limits }, stage) => limits.map((limit, at) => ({ stage, at, limit })));
  let waiting = [...groupBy(allRows, ({ limit }) => limit.groups)].map(([groups, rows]): Family => ({ groups, rows }));

  // Most limits never bind, so a family joins the program only once the solution so far overloads it.
  let active: Family[] = [];
  const setsOf = (families: Family[]): Family[][] =>
    independentSets(families, ({ groups }) => groups, start.remaining.length);
  for (let solved = true; solved; ) {
    const evacuees = range(stages.length).map(() => new Float64Array(start.remaining.length));
    for (const [{ group, people }, leave] of shares)
      for (const stage of leave.keys()) evacuees[stage][group] += people * leave[stage];
    const added = new Set(
      waiting.filter(({ rows }) => rows.some(({ stage, limit }) => loadOn(limit, evacuees[stage]) > limit.room + 1e-6)),
    );
    if (added.size === 0) break;
    waiting = waiting.filter((family) => !added.has(family));
    for (const family of added) active.push(family);
    const isTooLarge = ({ length }: Family[]): boolean =>
      cohorts.length > MOST_EXACT.cohorts && length > MOST_EXACT.families;
    const tooLarge = new Set(setsOf(active).filter(isTooLarge).flat());
    if (tooLarge.size > 0) {
      // All the families that could ever join them are settled at once.
      const tied = new Set(
        setsOf([...active, ...waiting])
          .filter((families) => families.some((family) => tooLarge.has(family)))
          .flat(),
      );
      approachFamilies([...tied], workings);
      [active, waiting] = [active, waiting].map((families) => families.filter((family) => !tied.has(family)));
    }
    for (const families of setsOf(active)) {
      if (families.some((family) => added.has(family))) solved &&= solveFamilies(families, workings, solver);
    }
  }
  const warnedFirst = new Float64Array(start.remaining.length);
  for (const [{ group, top }, leave] of shares) if (top[0] > 0) warnedFirst[group] = leave[0] / top[0];
  return { ...lagrangeBound(problem, cohorts, prices), warnedFirst };
}
