import { filled, maxBy, sumOf } from '../../base/arrays.js';
import { Program } from '../solver/program.js';
import { type Solver, solveInOrder } from '../solver/solver.js';
import { type AssignmentProblem, loadsOf, rankShelters } from './assignment.js';

/** Minutes charged for each person without a place: far above any real trade, and still kind to the simplex method. */
export const OVERFLOW_MINUTES = 1e4;

const FIRST_CANDIDATES = 8;
const PRICING_ROUNDS = 30;

/** The program over each zone's candidate shelters. Its first columns are the overflows, and its first rows the shelters. */
function formulate(
  problem: AssignmentProblem,
  candidates: readonly number[][],
  whole: boolean,
): { program: Program; columns: number[][] } {
  const program = new Program('minimize');
  const rows = problem.capacity.map(() => ({ columns: [program.addColumn(OVERFLOW_MINUTES)], people: [-1] }));
  const columns = candidates.map((shelters, zone) =>
    shelters.map((shelter) => {
      const trip = problem.minutes[zone][shelter];
      const column = whole ? program.addBinary(trip) : program.addColumn(trip);
      rows[shelter].columns.push(column);
      rows[shelter].people.push(problem.demand[zone]);
      return column;
    }),
  );
  for (const [shelter, row] of rows.entries())
    program.addRow(-Infinity, problem.capacity[shelter], row.columns, row.people);
  for (const own of columns) program.addRow(1, 1, own);
  return { program, columns };
}

function decode(candidates: readonly number[][], columns: readonly number[][], values: Float64Array): number[] {
  return candidates.map((shelters, zone) => shelters[maxBy([...shelters.keys()], (at) => values[columns[zone][at]])]);
}

export interface Relaxation {
  /** Minutes for each place in each shelter. */
  prices: number[];
  /** No assignment has less than this of minutes + OVERFLOW_MINUTES × overflow. */
  bound: number;
  /** The overflow that remains even if zones may be split. */
  overflow: number;
  /** Where most of each zone went. */
  shelterOf: number[];
}

/** The linear relaxation. It starts from each zone's nearest shelters, and adds those that the prices call for. */
export function relaxAssignment(problem: AssignmentProblem, solver: Solver): Relaxation {
  const candidates = problem.demand.map((_, zone) =>
    rankShelters(problem, zone)
      .slice(0, FIRST_CANDIDATES)
      .map(({ shelter }) => shelter),
  );
  let prices = filled(problem.capacity.length, 0);
  let shelterOf = candidates.map(([nearest]) => nearest);
  let overflow = 0;

  for (let round = 0, grown = true; grown && round < PRICING_ROUNDS; round++) {
    const { program, columns } = formulate(problem, candidates, false);
    const solution = solver.solve(program, { options: { presolve: 'off' } });
    if (!solution) break;
    prices = problem.capacity.map((room, shelter) =>
      room < Infinity ? Math.min(OVERFLOW_MINUTES, Math.max(0, -solution.duals[shelter])) : 0,
    );
    shelterOf = decode(candidates, columns, solution.values);
    overflow = sumOf(prices, (_, shelter) => solution.values[shelter]);
    grown = false;
    for (const [zone, shelters] of candidates.entries()) {
      const costAt = (shelter: number): number =>
        problem.minutes[zone][shelter] + problem.demand[zone] * prices[shelter];
      const cheapest = maxBy([...prices.keys()], (shelter) => -costAt(shelter));
      if (shelters.every((shelter) => costAt(shelter) > costAt(cheapest) + 1e-6)) {
        shelters.push(cheapest);
        grown = true;
      }
    }
  }

  // Lagrange's bound holds for any prices, so it does not rest on the solver's tolerances or on the candidates.
  const bound =
    sumOf(problem.demand, (_, zone) => rankShelters(problem, zone, prices)[0].cost) -
    sumOf(prices, (price, shelter) => (price > 0 ? price * problem.capacity[shelter] : 0));
  return { prices, bound, overflow, shelterOf };
}

/** Branch and bound from a known assignment, over candidates that include it. The bound holds for those candidates. */
export function solveAssignment(
  problem: AssignmentProblem,
  candidates: readonly number[][],
  known: readonly number[],
  solver: Solver,
  limits: { nodes: number; relativeGap: number },
): { shelterOf: number[]; bound: number } | undefined {
  const { program, columns } = formulate(problem, candidates, true);
  const overflows = loadsOf(problem, known).map((load, shelter) => Math.max(0, load - problem.capacity[shelter]));
  const start = [
    ...overflows,
    ...candidates.flatMap((shelters, zone) => shelters.map((shelter) => Number(shelter === known[zone]))),
  ];
  const minutes = program.cost.map((cost, column) => (column < overflows.length ? 0 : cost));
  const [, shortest] = solveInOrder(solver, program, [overflows.map(() => 1), minutes], { ...limits, start });
  return shortest && { shelterOf: decode(candidates, columns, shortest.values), bound: shortest.bound };
}
