// Least squares by the method of Levenberg and Marquardt. The unknowns, called draws, each have a standard normal prior.
// Their uncertainty after the fit is taken to be normal about the best values.

import { range, sumOf } from '../../base/arrays.js';

type Figures = (draws: readonly number[]) => number[];

/** The step by which slopes are measured. It is wide enough to reach across the kink where a road fills. */
const STEP = 0.05;
const MOST_ROUNDS = 40;

const dot = (a: readonly number[], b: readonly number[]): number => sumOf(a, (value, at) => value * b[at]);

/** How much each figure changes with each draw: by draw, and then by figure. */
function slopesOf(figures: Figures, draws: readonly number[]): number[][] {
  return draws.map((draw, at) => {
    const [up, down] = [STEP, -STEP].map((step) => figures(draws.with(at, draw + step)));
    return up.map((value, figure) => (value - down[figure]) / (2 * STEP));
  });
}

/** The lower Cholesky factor of the slopes' products, with `diagonal` added. */
function choleskyOf(slopes: readonly number[][], diagonal: number): number[][] {
  const lower: number[][] = [];
  for (const [row, rowSlopes] of slopes.entries()) {
    const cells: number[] = [];
    for (const column of range(row))
      cells.push((dot(rowSlopes, slopes[column]) - dot(cells, lower[column])) / lower[column][column]);
    lower.push([...cells, Math.sqrt(dot(rowSlopes, rowSlopes) + diagonal - dot(cells, cells))]);
  }
  return lower;
}

function substituteForward(lower: readonly number[][], values: readonly number[]): number[] {
  const solved: number[] = [];
  for (const [row, cells] of lower.entries()) solved.push((values[row] - dot(solved, cells)) / cells[row]);
  return solved;
}

function solve(lower: readonly number[][], values: readonly number[]): number[] {
  const solved = substituteForward(lower, values);
  for (const row of range(lower.length).reverse()) {
    solved[row] /= lower[row][row];
    for (const column of range(row)) solved[column] -= lower[row][column] * solved[row];
  }
  return solved;
}

/** The draws that best fit both their prior and the data. `errors` gives the misfits, in standard deviations. */
export function likeliest(errors: Figures, start: readonly number[]): readonly number[] {
  const costOf = (draws: readonly number[]): number => sumOf([...draws, ...errors(draws)], (value) => value ** 2);
  let [best, cost, damping] = [start, costOf(start), 1];
  for (let round = 0, gain = 1; round < MOST_ROUNDS && gain > 1e-3; round++) {
    const [slopes, misfits] = [slopesOf(errors, best), errors(best)];
    const gradient = slopes.map((ofDraw, at) => dot(ofDraw, misfits) + best[at]);
    for (gain = 0; gain === 0 && damping < 1e6; damping *= gain > 0 ? 0.2 : 5) {
      const step = solve(choleskyOf(slopes, 1 + damping), gradient);
      const tried = best.map((draw, at) => draw - step[at]);
      const triedCost = costOf(tried);
      if (triedCost < cost) [best, cost, gain] = [tried, triedCost, cost - triedCost];
    }
  }
  return best;
}

/** The standard deviation of each of some figures, about the likeliest draws. */
export function spreadOf(figures: Figures, errors: Figures, best: readonly number[]): number[] {
  const [lower, slopes] = [choleskyOf(slopesOf(errors, best), 1), slopesOf(figures, best)];
  const byFigure = slopes[0].map((_, figure) => slopes.map((ofDraw) => ofDraw[figure]));
  return byFigure.map((ofFigure) => Math.hypot(...substituteForward(lower, ofFigure)));
}
