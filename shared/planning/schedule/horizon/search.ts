// Large horizons are searched by taking a few audiences that share a road out of the schedule, and giving each in turn
// the strongest warnings that then fit. The first ones hold back in a period or two, which is what makes it a new try.

import { range, sumOf } from '../../../base/arrays.js';
import { Random } from '../../../base/random.js';
import { WARNING_COUNT } from '../../../model/scenario/warnings.js';
import { independentSets } from '../../solver/components.js';
import type { Solver } from '../../solver/solver.js';
import { type Audience, byGroup, isolate, type Row, rowsOver } from '../audience.js';
import { FIT_TOLERANCE, highestRate, type Schedule, type WarningProblem } from '../problem.js';
import { Course } from './course.js';

const MOST_REPLANNED = 4;
const MOVES_AN_AUDIENCE = 600;
/** The largest loss that is let through at first, as a share of an audience's people. */
const HEAT = 0.04;
/** Moves × stages for a whole search, however large the region. */
const MOST_WORK = 12_000_000;
const MOVES_BETWEEN_CHECKS = 256;

/** Courses that share rows, with the room that they leave. */
class Board {
  private readonly slack: Float64Array;
  private readonly slot: Int32Array;
  private readonly free: Float64Array;
  readonly skipped: Uint8Array;

  constructor(
    readonly courses: readonly Course[],
    readonly rows: readonly Row[],
    readonly rowsOf: readonly number[][],
  ) {
    this.slack = Float64Array.from(rows, ({ room }) => room + FIT_TOLERANCE);
    this.slot = Int32Array.from(rows, ({ slot }) => slot);
    this.free = new Float64Array(courses[0].load.length);
    this.skipped = new Uint8Array(courses[0].warnings.length);
    for (const member of courses.keys()) this.apply(member, 1);
  }

  set(member: number, warnings?: ArrayLike<number>): void {
    this.apply(member, -1);
    if (warnings) this.courses[member].follow(warnings);
    else this.courses[member].doLeast();
    this.apply(member, 1);
  }

  /** Gives a member the most that fits, holding back as `skipped` says. If nothing fits, it must be set again. */
  fill(member: number): boolean {
    const { free, slack, slot } = this;
    this.apply(member, -1);
    free.fill(Infinity);
    for (const row of this.rowsOf[member]) if (slack[row] < free[slot[row]]) free[slot[row]] = slack[row];
    const fits = this.courses[member].doMost(free, this.skipped);
    this.apply(member, 1);
    this.skipped.fill(0);
    return fits;
  }

  /** Of two of a member's rows, the tighter. */
  tightRow(member: number, random: Random): Row {
    const [a, b] = [random.pick(this.rowsOf[member]), random.pick(this.rowsOf[member])];
    return this.rows[this.slack[a] < this.slack[b] ? a : b];
  }

  private apply(member: number, sign: number): void {
    const { load } = this.courses[member];
    for (const row of this.rowsOf[member]) this.slack[row] -= sign * load[this.slot[row]];
  }
}

function anneal(board: Board, moves: number, heat: number, random: Random, solver: Solver): void {
  const { courses, skipped } = board;
  const former = range(MOST_REPLANNED).map(() => new Uint8Array(skipped.length));
  const best = courses.map(({ warnings }) => warnings.slice());
  const changed = new Set<number>();
  const typical = sumOf(courses, ({ load }) => load.reduce((total, people) => total + people)) / courses.length;
  let aboveBest = 0;

  for (let move = 0; move < moves; move++) {
    if (move % MOVES_BETWEEN_CHECKS === 0 && solver.outOfTime()) break;
    const taken = [random.below(courses.length)];
    for (let tries = 1 + random.below(MOST_REPLANNED - 1); tries > 0; tries--) {
      const member = random.pick(board.tightRow(random.pick(taken), random).members);
      if (!taken.includes(member)) taken.push(member);
    }

    let gain = 0;
    for (let at = 0; at < taken.length; at++) {
      gain -= courses[taken[at]].value;
      former[at].set(courses[taken[at]].warnings);
      board.set(taken[at]);
    }
    let fits = true;
    for (let at = 0; at < taken.length && fits; at++) {
      const { offered } = courses[taken[at]];
      if (at < taken.length - 1 || at === 0) {
        // Mostly near its former course, since a good schedule is seldom bettered by one that is wholly new.
        if (random.next() < 0.7)
          for (const stage of skipped.keys()) skipped[stage] = Math.max(0, offered[stage].indexOf(former[at][stage]));
        do {
          const draw = random.next();
          skipped[random.below(skipped.length)] =
            draw < 0.35 ? 0 : draw < 0.6 ? WARNING_COUNT : random.below(WARNING_COUNT);
        } while (random.next() < 0.5);
      }
      fits = board.fill(taken[at]);
    }
    for (let at = 0; at < taken.length - 1 && fits; at++) fits = board.fill(taken[at]);
    for (const member of taken) gain += courses[member].value;

    const cooled = 1 - move / moves;
    if (!fits || gain < -heat * typical * cooled * cooled * random.next() * random.next()) {
      for (let at = 0; at < taken.length; at++) board.set(taken[at], former[at]);
      continue;
    }
    for (const member of taken) changed.add(member);
    aboveBest += gain;
    if (aboveBest > 1e-9) {
      for (const member of changed) best[member].set(courses[member].warnings);
      changed.clear();
      aboveBest = 0;
    }
  }
  for (const member of changed) board.set(member, best[member]);
}

/** Rows that could be overfilled by any schedule. */
function contestedRows(problem: WarningProblem, audiences: readonly Audience[]): Row[] {
  const { stages, start, rules } = problem;
  const most = stages.map(({ rates }) =>
    rates.map((own, group) => start.remaining[group] * highestRate(own) * (1 + rules.mobilization)),
  );
  const limited = stages.map((stage, at) => ({
    ...stage,
    limits: stage.limits.filter(({ groups, room }) => sumOf(groups, (group) => most[at][group]) > room),
  }));
  return rowsOver(audiences, limited);
}

export function searchHorizon(
  problem: WarningProblem,
  audiences: readonly Audience[],
  start: Schedule,
  solver: Solver,
): Schedule {
  const courses = audiences.map((audience) => new Course(problem, audience));
  for (const [member, [group]] of audiences.entries()) courses[member].follow(start.map((warnings) => warnings[group]));

  const sets = independentSets(contestedRows(problem, audiences), ({ members }) => members, audiences.length);
  const boards = sets.map(isolate).map(({ members, rows, rowsOf }) => {
    const sharing = members.map((member) => courses[member]);
    return new Board(sharing, rows, rowsOf);
  });
  const held = boards.filter((board) =>
    board.courses.some(({ warnings, offered }) => offered.some(([strongest], stage) => warnings[stage] !== strongest)),
  );
  const movesEach = Math.min(
    MOVES_AN_AUDIENCE,
    MOST_WORK / start.length / sumOf(held, (board) => board.courses.length),
  );
  for (const [index, board] of held.entries()) {
    const [moves, random] = [movesEach * board.courses.length, new Random(solver.seed, index)];
    anneal(board, 0.8 * moves, HEAT, random, solver);
    anneal(board, 0.2 * moves, 0, random, solver);
  }
  return start.map(({ length }, stage) => byGroup(audiences, length, (at) => courses[at].warnings[stage]));
}
