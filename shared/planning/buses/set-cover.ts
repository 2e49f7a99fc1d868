import { groupBy, maxBy, range } from '../../base/arrays.js';
import { independentSets } from '../solver/components.js';
import { columnsOf, Program } from '../solver/program.js';
import { QUICK_MIP, type Solver } from '../solver/solver.js';

/** Larger covers keep their first solution: a few pickups too many cost nobody a seat. */
const MOST_MIP_SETS = 600;
const EXACT_SETS = 60;

/** Of equal sets the first, and none that another contains. */
function undominated(sets: readonly (readonly number[])[], holders: readonly number[][]): number[] {
  return range(sets.length).filter((set) => {
    const own = sets[set];
    const beats = (other: number): boolean =>
      (sets[other].length > own.length || (sets[other].length === own.length && other < set)) &&
      own.every((item) => sets[other].includes(item));
    return own.length > 0 && !holders[own[0]].some(beats);
  });
}

/** Takes the set with the most uncovered items again and again, then drops those that became needless. */
function coverGreedily(
  sets: readonly (readonly number[])[],
  candidates: readonly number[],
  itemCount: number,
): number[] {
  const times = new Int32Array(itemCount);
  const fresh = (set: number): number => sets[set].reduce((count, item) => count + Number(times[item] === 0), 0);
  const chosen: number[] = [];
  for (let best = maxBy(candidates, fresh); fresh(best) > 0; best = maxBy(candidates, fresh)) {
    chosen.push(best);
    for (const item of sets[best]) times[item]++;
  }
  return chosen.reverse().filter((set) => {
    if (sets[set].some((item) => times[item] === 1)) return true;
    for (const item of sets[set]) times[item]--;
    return false;
  });
}

/** The fewest sets that hold every item that any set holds. Among equal sets, the earlier one is taken. */
export function coverWithFewest(sets: readonly (readonly number[])[], itemCount: number, solver: Solver): number[] {
  const holders: number[][] = range(itemCount).map(() => []);
  for (const [set, items] of sets.entries()) for (const item of items) holders[item].push(set);

  const chosen = independentSets(undominated(sets, holders), (set) => sets[set], itemCount).flatMap((candidates) => {
    const greedy = coverGreedily(sets, candidates, itemCount);
    if (greedy.length === 1 || candidates.length > MOST_MIP_SETS) return greedy;
    const program = new Program('minimize');
    const entries = candidates.flatMap((set) => {
      const column = program.addBinary(1);
      return sets[set].map((item) => ({ item, column }));
    });
    for (const row of groupBy(entries, ({ item }) => item).values()) program.addRow(1, Infinity, columnsOf(row));
    const start = candidates.map((set) => Number(greedy.includes(set)));
    const nodes = candidates.length <= EXACT_SETS ? 5000 : 20;
    const solution = solver.solve(program, { start, nodes, options: QUICK_MIP });
    return solution ? candidates.filter((_, column) => solution.values[column] > 0.5) : greedy;
  });
  return chosen.sort((a, b) => a - b);
}
