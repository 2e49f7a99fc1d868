import loadHighs, { type Highs } from 'highs';
import { range } from '../../base/arrays.js';
import { SolverError } from '../../base/errors.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import type { Program } from './program.js';

export interface SolveLimits {
  /** Branch-and-bound nodes. Work is limited by counts, so that results repeat. */
  nodes?: number;
  relativeGap?: number;
  /** A feasible value for every column. */
  start?: readonly number[];
  /** Further HiGHS options. */
  options?: Record<string, string | number | boolean>;
}

export interface Solution {
  values: Float64Array;
  /** The rate at which the objective changes with each row's limit. Linear programs only. */
  duals: Float64Array;
  objective: number;
  /** No solution is better than this. */
  bound: number;
  optimal: boolean;
}

/** For a MIP with a good start: HiGHS's own heuristics solve further MIPs, whose work the node limit does not count. */
export const QUICK_MIP = {
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_allow_restart: false,
  mip_pscost_minreliable: 0,
};

const FEASIBLE = 2;
const LONGEST_SOLVE_SECONDS = 1e6;

let loaded: Promise<Highs> | undefined;

/** HiGHS, with the run's seed and the clock that is the last guard on every search. */
export class Solver {
  /** Whether the clock cut some search short. Such a result may not repeat, and the plan says so. */
  cutShort = false;

  private constructor(
    private readonly highs: Highs,
    readonly seed: number,
    readonly secondsLeft: () => number,
  ) {}

  static async load(seed: number, secondsLeft: () => number = () => Infinity): Promise<Solver> {
    loaded ??= loadHighs({ print: () => {}, printErr: () => {} }).catch((cause: unknown) => {
      throw crashed(cause);
    });
    return new Solver(await loaded, seed, secondsLeft);
  }

  outOfTime(): boolean {
    const out = this.secondsLeft() <= 0;
    this.cutShort ||= out;
    return out;
  }

  /** Undefined when there is no solution, or none was found within the limits. */
  solve(program: Program, limits: SolveLimits = {}): Solution | undefined {
    if (this.outOfTime()) return undefined;
    if (program.cost.length === 0) {
      return { values: new Float64Array(), duals: new Float64Array(), objective: 0, bound: 0, optimal: true };
    }
    const data = { ...program.toModelData(), sense: this.highs.constants.objectiveSense[program.goal] };
    const status = this.highs.constants.modelStatus;
    try {
      return this.highs.withModel(data, (model): Solution | undefined => {
        model.options.set({
          output_flag: false,
          time_limit: Math.min(Math.max(this.secondsLeft(), 0.001), LONGEST_SOLVE_SECONDS),
          mip_rel_gap: limits.relativeGap ?? 0,
          ...(limits.nodes !== undefined && { mip_max_nodes: limits.nodes }),
          ...limits.options,
        });
        if (limits.start) model.setSolution({ colValue: limits.start });
        const { modelStatus } = model.run();
        this.cutShort ||= modelStatus === status.timeLimit;
        // At a limit with no solution HiGHS returns zeros, which would read as "warn nobody".
        if (Number(model.info.get('primal_solution_status')) !== FEASIBLE) return undefined;

        const optimal = modelStatus === status.optimal;
        if (!optimal && !data.integrality) return undefined;
        const { colValue, rowDual } = model.getSolution();
        const objective = model.getObjectiveValue();
        const bound = data.integrality ? Number(model.info.get('mip_dual_bound')) : objective;
        return { values: colValue, duals: rowDual, objective, bound, optimal };
      });
    } catch (cause) {
      throw crashed(cause);
    }
  }
}

/** An aborted WebAssembly instance stays broken, so the next load starts a new one. */
function crashed(cause: unknown): SolverError {
  loaded = undefined;
  return new SolverError(`HiGHS failed: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
}

export function timeLimitNotices({ cutShort }: Solver, task: string): Notice[] {
  if (!cutShort) return [];
  const message = `The time limit was reached while ${task}. The best result so far was kept, and its gap still holds, but another run may differ.`;
  return [noticeOf('time-limit', message)];
}

const TIE = 1e-6;

/**
 * Optimizes each objective among the optima of those before it. An objective gives a coefficient for each column.
 * Returns a solution for each objective that it reached. `ties` are worth settling only among proven optima.
 */
export function solveInOrder(
  solver: Solver,
  program: Program,
  objectives: readonly number[][],
  limits: SolveLimits,
  ties: { objectives: readonly number[][]; nodes: number } = { objectives: [], nodes: 0 },
): Solution[] {
  const solutions: Solution[] = [];
  let { start } = limits;
  for (const [at, objective] of [...objectives, ...ties.objectives].entries()) {
    const isTie = at >= objectives.length;
    if (isTie && solutions.some(({ optimal }) => !optimal)) break;
    for (const column of program.cost.keys()) program.cost[column] = objective[column] ?? 0;
    const solution = solver.solve(program, { ...limits, start, ...(isTie && { nodes: ties.nodes }) });
    if (!solution) break;
    solutions.push(solution);
    start = [...solution.values];
    const [lower, upper] =
      program.goal === 'maximize' ? [solution.objective - TIE, Infinity] : [-Infinity, solution.objective + TIE];
    program.addRow(lower, upper, range(program.cost.length), [...program.cost]);
  }
  return solutions;
}
