import { sumOf } from '../../../base/arrays.js';
import type { Orders } from '../areas.js';
import type { Trials } from '../trials.js';
import type { AreaOptions } from './options.js';

const MOST = { moves: 1e7, trials: 3000 };

interface Limits {
  outOfTime: () => boolean;
  /** Needs no simulation. */
  isPossible?: (orders: Orders) => boolean;
  admits?: (orders: Orders) => boolean;
}

/** Tries every choice whose floor is below the best cost, and so finds the best there is. Undefined if they are too many. */
export function tryAll(
  trials: Trials,
  options: readonly AreaOptions[],
  start: Orders,
  { outOfTime, isPossible = () => true, admits = () => true }: Limits,
): Orders | undefined {
  let [best, least] = [start, trials.full(start).cost];
  const most = Math.min(MOST.trials, MOST.moves / trials.full(start).moves);
  const open: { orders: Orders; floor: number }[] = [];
  let seen = 0;
  const list = (orders: Orders, floor: number): boolean => {
    if (orders.length === options.length)
      return ++seen <= 10 * most && (!isPossible(orders) || open.push({ orders, floor }) <= most);
    const { listed } = options[orders.length];
    for (const option of listed) {
      const withOption = floor + option.floor - listed[0].floor;
      if (withOption >= least) break;
      if (!list([...orders, option.steps], withOption)) return false;
    }
    return true;
  };
  const lowest = sumOf(options, ({ listed }) => listed[0].floor);
  if (!options.every(({ isWhole }) => isWhole) || !list([], lowest)) return undefined;

  for (const { orders, floor } of open.sort((a, b) => a.floor - b.floor)) {
    if (floor >= least || outOfTime()) break;
    const { cost } = trials.full(orders);
    if (cost < least * (1 - 1e-9) && admits(orders)) [best, least] = [orders, cost];
  }
  return best;
}
