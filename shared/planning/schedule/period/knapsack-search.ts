import { range, sumOf } from '../../../base/arrays.js';
import type { Random } from '../../../base/random.js';
import type { Solver } from '../../solver/solver.js';
import { boundAt, type Knapsack, Packing, pricedValues, valueOfPicks } from './knapsack.js';

/** The search stops this close to the bound. */
const SEARCH_GAP = 2e-5;
const MOST_REPACKED = 5;
const MOVES_BETWEEN_CHECKS = 256;

/** Rounds the linear solution down to real warnings, and fills what room is left. */
export function roundDown(knapsack: Knapsack, linearValues: readonly number[]): number[] {
  const packing = new Packing(knapsack, knapsack.fallback);
  const items = range(knapsack.choices.length).sort(
    (a, b) => knapsack.choices[b][0].value - knapsack.choices[a][0].value,
  );
  for (const item of items) {
    const first = knapsack.choices[item].findIndex(({ value }) => value <= linearValues[item] + 1e-6);
    if (first >= 0 && first < knapsack.fallback[item]) packing.raise(item, first);
  }
  for (const item of items) packing.raise(item);
  return [...packing.picks];
}

export interface Effort {
  bound: number;
  moves: number;
  /** 0 lets no loss through. */
  heat: number;
}

/** Takes out a few items that share a row and puts them back in another order, again and again. */
export function improve(
  knapsack: Knapsack,
  start: readonly number[],
  { bound, moves, heat }: Effort,
  random: Random,
  solver: Solver,
): number[] {
  const { choices, rows, rowsOf } = knapsack;
  const packing = new Packing(knapsack, start);
  const best = { value: packing.value, picks: packing.picks.slice() };
  const [taken, former] = [new Int32Array(MOST_REPACKED), new Int32Array(MOST_REPACKED)];
  const fullLoad = sumOf(choices, ([{ load }]) => load[0] + load[1]);
  const [typical, enough] = [fullLoad / choices.length, bound - SEARCH_GAP * fullLoad];

  for (let move = 0; move < moves && best.value < enough; move++) {
    if (move % MOVES_BETWEEN_CHECKS === 0 && solver.outOfTime()) break;
    const before = packing.value;

    let count = 0;
    let item = random.below(choices.length);
    for (let tries = 0; tries < 3 && packing.picks[item] === 0; tries++) item = random.below(choices.length);
    for (let tries = 2 + random.below(MOST_REPACKED - 1); tries > 0; tries--) {
      if (packing.picks[item] >= 0) {
        taken[count] = item;
        former[count++] = packing.picks[item];
        packing.takeOut(item);
      }
      item = random.pick(rows[random.pick(rowsOf[taken[random.below(count)]])].members);
    }

    // The first ones may start below their best, which leaves the others an amount of room not tried before.
    let complete = true;
    for (let at = 0; at < count && complete; at++) {
      const first = at < count - 1 && random.next() < 0.5 ? random.below(choices[taken[at]].length) : 0;
      const pick = packing.bestFit(taken[at], first);
      if (pick >= 0) packing.put(taken[at], pick);
      else complete = false;
    }
    for (let at = 0; at < count - 1 && complete; at++) if (packing.picks[taken[at]] > 0) packing.raise(taken[at]);

    // A small loss is let through early on, in step with the gap that remains.
    const allowed =
      heat *
      Math.min(0.05 * typical, (4 * (enough - best.value)) / Math.sqrt(choices.length)) *
      (1 - move / moves) *
      random.next() *
      random.next();
    if (!complete || packing.value < before - allowed) {
      for (let at = 0; at < count; at++) packing.takeOut(taken[at]);
      for (let at = 0; at < count; at++) packing.put(taken[at], former[at]);
    } else if (packing.value > best.value + 1e-9) {
      best.value = packing.value;
      best.picks.set(packing.picks);
    }
  }

  const last = new Packing(knapsack, best.picks);
  for (const item of choices.keys()) last.raise(item);
  return [...last.picks];
}

/** Tries every packing that could beat the known one. `complete` unless it ran out of steps. */
export function exhaust(
  knapsack: Knapsack,
  known: readonly number[],
  prices: readonly number[],
  steps: number,
): { picks: number[]; complete: boolean } {
  const { choices } = knapsack;
  const priced = pricedValues(knapsack, prices);
  const mostPriced = priced.map((values) => Math.max(...values));
  const packing = new Packing(knapsack);
  let best = { value: valueOfPicks(knapsack, known), picks: [...known] };
  let stepsLeft = steps;

  // Two bounds shrink on the way down: every later item at its best, and Lagrange's.
  const visit = (item: number, value: number, plainBound: number, pricedBound: number): void => {
    for (let pick = packing.bestFit(item); pick >= 0 && stepsLeft-- > 0; pick = packing.bestFit(item, pick + 1)) {
      const gain = choices[item][pick].value;
      const plain = plainBound - choices[item][0].value + gain;
      if (plain <= best.value + 1e-8) return;
      const lagrange = pricedBound - mostPriced[item] + priced[item][pick];
      if (lagrange < best.value - 1e-6) continue;
      packing.put(item, pick);
      if (item === choices.length - 1) best = { value: value + gain, picks: [...packing.picks] };
      else visit(item + 1, value + gain, plain, lagrange);
      packing.takeOut(item);
    }
  };
  const allAtBest = sumOf(choices, ([{ value }]) => value);
  visit(0, 0, allAtBest, boundAt(knapsack, prices));
  return { picks: best.picks, complete: stepsLeft > 0 };
}
