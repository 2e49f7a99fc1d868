import type { Solver } from '../solver/solver.js';
import { solvePeriod } from './period/solve-period.js';
import { playOut, type Schedule, type WarningProblem } from './problem.js';

/** The paper's method on a problem whose stages are all known. */
export function solveIteratively(problem: WarningProblem, solver: Solver): Schedule {
  const { stages, rules } = problem;
  return playOut(problem, (start, _, at) => solvePeriod({ stages: stages.slice(at), start, rules }, solver).warnings)
    .schedule;
}

/** The people who leave under a schedule, by stage and group. */
export function evacueesUnder(problem: WarningProblem, schedule: Schedule): number[][] {
  return playOut(problem, (_state, _stage, at) => schedule[at]).evacuees;
}
