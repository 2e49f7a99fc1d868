import { filled, maxBy, range, sum, sumOf } from '../../base/arrays.js';
import { Memory } from '../../base/memory.js';
import { Random } from '../../base/random.js';
import type { Solver } from '../solver/solver.js';
import { anneal } from './anneal.js';
import { type AssignmentProblem, isBetter, loadsOf, outcomeOf, PLACE_TOLERANCE, rankShelters } from './assignment.js';
import { OVERFLOW_MINUTES, relaxAssignment, solveAssignment } from './assignment-program.js';
import { relieve } from './relieve.js';

export interface Allocation {
  /** -1 for a zone that reaches no shelter. */
  shelterOf: number[];
  minutes: number;
  /** No assignment with as little overflow takes fewer minutes. */
  lowerBound: number;
  overflow: number;
}

const MOVES_A_ZONE = 2000;
const SEARCHES = 4;
const GOOD_GAP = 0.004;
/** Up to this many pairs of a zone and a shelter, the result is exact. */
const EXACT_PAIRS = 200;
const MOST_PAIRS = 1500;
const MOST_PAIRS_KEPT = 100_000;

/** A replay meets the same problem step after step. An answer that a time limit may have cut short is not kept. */
const allocations = new Memory<Allocation>(8);

/** By zone: where it is, and the nearest shelter that has room for it as things stand. */
function refugesOf(problem: AssignmentProblem, shelterOf: readonly number[]): number[][] {
  const loads = loadsOf(problem, shelterOf);
  return problem.demand.map((people, zone) => [
    shelterOf[zone],
    rankShelters(problem, zone).find(({ shelter }) => loads[shelter] + people <= problem.capacity[shelter])?.shelter ??
      -1,
  ]);
}

/** Searches near the linear optimum, or from `start`. */
function search(problem: AssignmentProblem, solver: Solver, start?: number[]): Allocation {
  const nearest = problem.minutes.map((row) => maxBy([...row.keys()], (shelter) => -row[shelter]));
  const unhindered = outcomeOf(problem, nearest);
  if (unhindered.overflow <= PLACE_TOLERANCE)
    return { shelterOf: nearest, ...unhindered, lowerBound: unhindered.minutes };

  const relaxation = relaxAssignment(problem, solver);
  const refuges = start ? refugesOf(problem, start) : [];
  let shelterOf = start ?? relaxation.shelterOf;
  let outcome = outcomeOf(problem, shelterOf);
  const consider = (other: number[]): void => {
    const found = outcomeOf(problem, other);
    if (isBetter(found, outcome)) [shelterOf, outcome] = [other, found];
  };
  const linearBound = (): number =>
    Math.max(unhindered.minutes, relaxation.bound - OVERFLOW_MINUTES * outcome.overflow);
  const overflowIsLeast = (): boolean => outcome.overflow <= relaxation.overflow + 10 * PLACE_TOLERANCE;
  const isGood = (): boolean => overflowIsLeast() && outcome.minutes - linearBound() <= GOOD_GAP * outcome.minutes;

  const zones = problem.demand.length;
  const moves = MOVES_A_ZONE * Math.max(zones, Math.min(400, (zones * zones) / 20));
  for (let round = 0; round < SEARCHES && (round === 0 || !isGood()); round++) {
    consider(anneal(problem, relaxation, shelterOf, refuges, moves, new Random(solver.seed, round), solver));
  }

  // A pair whose priced cost exceeds its zone's best by more than the whole gap is in no better assignment.
  const slack = overflowIsLeast()
    ? outcome.minutes + OVERFLOW_MINUTES * outcome.overflow - relaxation.bound + 1e-4
    : Infinity;
  const candidates = range(zones).map((zone) =>
    rankShelters(problem, zone, relaxation.prices)
      .filter(({ shelter, cost }, _, [best]) => cost - best.cost <= slack || shelter === shelterOf[zone])
      .map(({ shelter }) => shelter),
  );
  const pairs = sumOf(candidates, ({ length }) => length);
  let proven = 0;
  if (
    pairs <= EXACT_PAIRS ||
    (pairs <= MOST_PAIRS && !(overflowIsLeast() && outcome.minutes - linearBound() <= 3 * GOOD_GAP * outcome.minutes))
  ) {
    const limits = pairs <= EXACT_PAIRS ? { nodes: 5000, relativeGap: 0 } : { nodes: 100, relativeGap: GOOD_GAP };
    const solved = solveAssignment(problem, candidates, shelterOf, solver, limits);
    if (solved) consider(solved.shelterOf);
    proven = solved?.bound ?? 0;
  }
  const lowerBound = Math.min(outcome.minutes, Math.max(linearBound(), proven));
  return { shelterOf, ...outcome, lowerBound };
}

/** Without the pairs of a zone and a shelter that is too small for it. */
function onlyFitting(problem: AssignmentProblem): AssignmentProblem {
  const { minutes, demand, capacity } = problem;
  const fits = (zone: number, shelter: number): boolean => demand[zone] <= capacity[shelter] + PLACE_TOLERANCE;
  return {
    ...problem,
    minutes: minutes.map((row, zone) => row.map((trip, shelter) => (fits(zone, shelter) ? trip : Infinity))),
  };
}

function allocateReachable(problem: AssignmentProblem, solver: Solver): Allocation {
  const near = search(problem, solver);
  if (near.overflow <= PLACE_TOLERANCE) return near;

  // The linear optimum splits zones among small shelters nearby, so the search around it misses far ones with room.
  const relieved = relieve(problem, near.shelterOf);
  const { overflow } = outcomeOf(problem, relieved);
  if (overflow >= near.overflow && sum(problem.capacity) < sum(problem.demand)) return near;
  const far = search(overflow <= PLACE_TOLERANCE ? onlyFitting(problem) : problem, solver, relieved);
  const shelterOf = relieve(problem, far.shelterOf);
  const outcome = outcomeOf(problem, shelterOf);
  return { shelterOf, ...outcome, lowerBound: Math.min(outcome.minutes, Math.max(near.lowerBound, far.lowerBound)) };
}

/** The least overflow, and then the fewest minutes. */
export function allocateShelters({ minutes, demand, capacity }: AssignmentProblem, solver: Solver): Allocation {
  const reachable = range(demand.length).filter((zone) => minutes[zone].some((trip) => trip < Infinity));
  const problem = {
    minutes: reachable.map((zone) => minutes[zone]),
    demand: reachable.map((zone) => demand[zone]),
    capacity,
  };
  const solve = (): Allocation => allocateReachable(problem, solver);
  const isKept = solver.secondsLeft() === Infinity && demand.length * capacity.length <= MOST_PAIRS_KEPT;
  const allocation = isKept ? allocations.of(JSON.stringify([problem, solver.seed]), solve) : solve();
  const shelterOf = filled(demand.length, -1);
  for (const [at, zone] of reachable.entries()) shelterOf[zone] = allocation.shelterOf[at];
  return { ...allocation, shelterOf };
}
