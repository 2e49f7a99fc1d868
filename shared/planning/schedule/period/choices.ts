import { maxBy, sumOf } from '../../../base/arrays.js';
import { SOURCE_COUNT_OF } from '../../../model/scenario/warnings.js';
import { type Audience, departures, keepsSources, type Row, slotOf, sourcesHadBy, warningsFor } from '../audience.js';
import { FIT_TOLERANCE, SHORTFALL_WEIGHT, shortfall, type WarningProblem } from '../problem.js';

/** A warning that an audience could get in this period. */
export interface Choice {
  warning: number;
  value: number;
  /** By slot. Under never-step-down this runs on through the later periods, in which the warning must stand. */
  load: number[];
}

/** An audience's choices, and the one that it can always fall back on. */
export interface Menu {
  choices: Choice[];
  fallback: Choice;
}

/** Settles ties, and nothing else, in favour of fewer sources. */
const SOURCE_COST = 1e-7;
/** For withdrawing an order: more than any number of people is worth. */
const STEP_DOWN_COST = 1e8;

function choose(problem: WarningProblem, audience: Audience, warnings: readonly number[], cost = 0): Choice {
  const { rules, start } = problem;
  const load = departures(problem, audience, warnings);
  const worth = sumOf(audience, (group) => {
    const people = load[slotOf(0, group)];
    return (
      rules.weight[group] * people +
      SHORTFALL_WEIGHT * Math.min(people, shortfall(rules, group, start.remaining[group]))
    );
  });
  return { warning: warnings[0], value: worth - cost - SOURCE_COST * SOURCE_COUNT_OF[warnings[0]], load };
}

function lightest(choices: readonly Choice[]): Choice {
  const [silent] = choices;
  return maxBy(choices, ({ load }) =>
    load[0] <= silent.load[0] && load[1] <= silent.load[1] ? -load[0] - load[1] : -Infinity,
  );
}

function freeMenu(problem: WarningProblem, audience: Audience): Menu {
  const choices: Choice[] = [];
  for (const warning of warningsFor(audience, problem.stages[0])) {
    const choice = choose(problem, audience, [warning]);
    if (!choices.some(({ load }) => load[0] === choice.load[0] && load[1] === choice.load[1])) choices.push(choice);
  }
  return { choices, fallback: lightest(choices) };
}

/** An order is given only if it can stand to the end. With `mayYield`, it can be withdrawn at a price. */
function heldMenu(problem: WarningProblem, audience: Audience, mayYield: boolean): Menu {
  const offered = problem.stages.map((stage) => warningsFor(audience, stage));
  const had = sourcesHadBy(audience, problem);
  const forAll = (warning: number): number[] => offered.map((own) => (own.includes(warning) ? warning : 0));
  if (offered[0].length === 1) {
    const held = offered.flat().find((warning) => keepsSources(warning, had)) ?? 0;
    const choices = [choose(problem, audience, forAll(held))];
    if (mayYield) choices.unshift(choose(problem, audience, forAll(0), STEP_DOWN_COST));
    return { choices, fallback: choices[0] };
  }

  const kept = offered[0].filter((warning) => keepsSources(warning, had));
  const choices = kept.map((warning) => choose(problem, audience, forAll(warning)));
  if (had > 0 && (mayYield || kept.length === 0)) {
    const now = offered[0].filter((warning) => !kept.includes(warning));
    choices.unshift(...now.map((warning) => choose(problem, audience, forAll(warning), 2 * STEP_DOWN_COST)));
    choices.push(...kept.map((warning) => choose(problem, audience, [warning, ...forAll(0).slice(1)], STEP_DOWN_COST)));
  }
  return { choices, fallback: choices[0] };
}

export function fallbackLoad({ slot, members }: Row, menus: readonly Menu[]): number {
  return sumOf(members, (member) => menus[member].fallback.load[slot]);
}

export function listChoices(problem: WarningProblem, audiences: readonly Audience[], rows: readonly Row[]): Menu[] {
  if (!problem.rules.neverStepDown) return audiences.map((audience) => freeMenu(problem, audience));

  // When the orders that stand no longer fit, as after a closure, the policy gives way and the road does not.
  const menus = audiences.map((audience) => heldMenu(problem, audience, false));
  const yielding = new Set<number>();
  for (let count = -1; count < yielding.size; ) {
    count = yielding.size;
    for (const member of rows
      .filter((row) => fallbackLoad(row, menus) > row.room + FIT_TOLERANCE)
      .flatMap((row) => row.members)) {
      if (!yielding.has(member)) menus[member] = heldMenu(problem, audiences[member], true);
      yielding.add(member);
    }
  }
  return menus;
}
