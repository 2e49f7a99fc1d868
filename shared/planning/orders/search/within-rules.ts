// The search under the rules that put lives first. They leave few choices, so it starts from the best single order
// that keeps them, and phases the areas only while that gains. All of this is on the coarse road test. The full one
// then confirms the result, or one of the steps that led to it. A small case is finished by trying everything.

import { sumOf } from '../../../base/arrays.js';
import { addsSources } from '../../../model/scenario/warnings.js';
import { type Orders, warningsFor } from '../areas.js';
import { movedTo } from '../latest.js';
import type { OpenArea } from '../problem.js';
import { bothCases, isFree, LivesFirst } from '../rules.js';
import { COARSE, type Found, LEAST_GAIN, MOST_MOVES, type Trials } from '../trials.js';
import { AreaOptions, tryAll } from './options.js';

/** A county announces one order sooner than several, so phasing must save this share of the cost. */
const WORTH_PHASING = 0.01;
const MOST_ROUNDS = 6;
/** The rest of the work is kept for confirming the result. */
const SEARCH_MOVES = MOST_MOVES / 4;

const textOf = (orders: Orders): string => JSON.stringify(orders);

/** What orders cost before any car is driven. */
function floorOf({ problem }: Trials, orders: Orders): number {
  return (
    problem.settings.orders.leftHours * problem.staying(orders) +
    sumOf(problem.areas, (area, at) => problem.earlyCost(area, orders[at]))
  );
}

/** Whether a test could find `other` cheaper than `orders`: at best it would have no congestion at all. */
function mayGain(trials: Trials, orders: Orders, other: Orders): boolean {
  return floorOf(trials, other) - floorOf(trials, orders) < trials.coarse(orders).congestion;
}

/** The single orders that may keep the rules, the earliest first. */
function plainOrders(rules: LivesFirst): { period: number; orders: Orders }[] {
  const periods = [...new Set(rules.trials.problem.areas.flatMap((area) => (isFree(area) ? area.periods : [])))];
  return periods
    .sort((a, b) => a - b)
    .map((period) => ({ period, orders: rules.allAt(period) }))
    .filter(
      ({ orders }, at, all) =>
        at === 0 || (textOf(orders) !== textOf(all[at - 1].orders) && rules.mayKeepLives(orders)),
    );
}

/** Single orders that keep the rules in the coarse test. The list starts with the earliest, and each is cheaper than the one before. */
function plainChain(rules: LivesFirst, isSpent: () => boolean): Orders[] {
  const { trials } = rules;
  const [first = rules.promptly, ...later] = plainOrders(rules).map(({ orders }) => orders);
  const chain = [first];
  later.sort((a, b) => floorOf(trials, a) - floorOf(trials, b));
  for (const [at, orders] of later.entries()) {
    const best = chain[chain.length - 1];
    if (isSpent() || !mayGain(trials, best, orders)) continue;
    trials.guess(later.slice(at).flatMap((next) => bothCases(next).reverse()));
    if (trials.coarse(orders).cost < trials.coarse(best).cost && rules.admits(orders, true)) chain.push(orders);
  }
  return chain;
}

/**
 * The orders that differ by one change: an area is ordered one period later or earlier, with those that rule 3 then drags
 * along, or a voluntary evacuation comes before the orders.
 */
function neighbours(rules: LivesFirst, orders: Orders): Orders[] {
  const { problem } = rules.trials;
  const free = rules.sequence.filter((at) => isFree(problem.areas[at]));
  const moving = (areas: number[], period: number, isDragged: (ordered: number) => boolean): Orders =>
    areas.reduce(
      (moved, at) => (isDragged(rules.periodOf(moved, at)) ? movedTo(problem, moved, at, period) : moved),
      orders,
    );
  const moved = free.flatMap((at, place) => {
    const [periods, now] = [rules.periodsFor(at), rules.periodOf(orders, at)];
    const [later, earlier] = [periods.find((period) => period > now), periods.findLast((period) => period < now)];
    return [
      ...(later ? [moving(free.slice(place), later, (ordered) => ordered < later)] : []),
      ...(earlier ? [moving(free.slice(0, place + 1), earlier, (ordered) => ordered > earlier)] : []),
    ];
  });
  const advised = orders.map((steps, at) => {
    const { periods, warnings, zones } = problem.areas[at];
    const { advice = 0 } = warningsFor(problem.scenario, zones);
    const hasRoom =
      free.includes(at) && steps.length === 1 && problem.settings.orders.steps > 1 && periods[0] < steps[0].period;
    return hasRoom && warnings.includes(advice) && addsSources(advice, steps[0].warning)
      ? [{ period: periods[0], warning: advice }, ...steps]
      : steps;
  });
  return [...moved, advised].filter((other) => textOf(other) !== textOf(orders) && rules.keepsSequence(other));
}

function phased(rules: LivesFirst, start: Orders, isSpent: () => boolean): Orders[] {
  const { trials } = rules;
  const chain = [start];
  for (let round = 0; round < MOST_ROUNDS * trials.problem.areas.length && !isSpent(); round++) {
    const orders = chain[chain.length - 1];
    const better = neighbours(rules, orders)
      .filter((other) => rules.mayKeepLives(other) && mayGain(trials, orders, other))
      .sort((a, b) => floorOf(trials, a) - floorOf(trials, b))
      .find((other, at, all) => {
        if (isSpent()) return false;
        trials.guess(all.slice(at + 1).map((next) => [next, COARSE]));
        return (
          trials.coarse(other).cost < (1 - WORTH_PHASING / 2) * trials.coarse(orders).cost && rules.admits(other, true)
        );
      });
    if (!better) break;
    chain.push(better);
  }
  return chain.slice(1);
}

export function searchWithinRules(trials: Trials, outOfTime: () => boolean): Found {
  const { problem } = trials;
  const rules = new LivesFirst(trials);
  const { areas, outset } = problem;
  const hasOneChoice = (area: OpenArea, at: number): boolean =>
    isFree(area) && area.warnings.length === 1 && rules.periodsFor(at).length === 1;
  if (areas.every((area, at) => area.settled || hasOneChoice(area, at)))
    return { orders: rules.allAt(0), isCutShort: false };
  const isSpent = (): boolean => trials.moves > SEARCH_MOVES || outOfTime();
  trials.expect(bothCases(rules.promptly));
  const isSmall = trials.isExact(rules.promptly);
  const holds = (orders: Orders): boolean =>
    isSmall
      ? rules.admits(orders, false)
      : rules.keepsSequence(orders) && rules.keepsLivesUnderAnySeed(orders) && rules.keepsLatest(orders, false);

  const plains = plainChain(rules, isSpent);
  const plain = plains[plains.length - 1];
  const saving = (orders: Orders, coarse: boolean): number =>
    1 - trials.verdict(orders, { coarse }).cost / trials.verdict(plain, { coarse }).cost;
  const gains = (orders: Orders): boolean =>
    saving(orders, true) > 3 * WORTH_PHASING || Math.min(saving(orders, true), saving(orders, false)) > WORTH_PHASING;
  const phases = phased(rules, plain, isSpent);
  const isCutShort = trials.moves > SEARCH_MOVES;
  const mayConfirm = (): boolean => trials.moves < MOST_MOVES && !outOfTime();
  let best =
    phases.findLast((orders) => mayConfirm() && gains(orders) && holds(orders)) ??
    (plains.findLast((orders, at) => at === 0 || (mayConfirm() && holds(orders))) as Orders);

  // A re-plan keeps the last plan's times unless it can do clearly better.
  const last = areas.map((area) => [
    ...area.recorded,
    ...outset.announcements
      .filter((planned) => planned.area === area.name && planned.warning > 0)
      .map(({ period, warning }) => ({ period, warning })),
  ]);
  const hasLast = outset.announcements.some(({ period, warning }) => period >= problem.firstPeriod && warning > 0);
  if (!isSmall && !hasLast) return { orders: best, isCutShort };
  const options = areas.map((area) => new AreaOptions(problem, area));
  const kept = last.map((steps, at) => (options[at].allows(steps) ? steps : best[at]));
  if (hasLast && trials.full(best).cost >= (1 - LEAST_GAIN) * trials.full(kept).cost && holds(kept)) best = kept;

  const isPossible = (orders: Orders): boolean => rules.keepsSequence(orders) && rules.mayKeepLives(orders);
  const exact = isSmall ? tryAll(trials, options, best, { outOfTime, isPossible, admits: holds }) : undefined;
  return { orders: exact ?? best, isCutShort: !exact && isCutShort };
}
