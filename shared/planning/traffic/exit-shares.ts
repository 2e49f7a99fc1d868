import { sumOf } from '../../base/arrays.js';
import type { Shelter } from '../../model/scenario/scenario.js';
import { ANY_EXIT } from './drive.js';

/**
 * The goals of those who leave the county, with shares that add up to 1. What the exits' own shares leave over goes to
 * the quickest of the others. With no other, or with more than the whole given out, the shares are scaled.
 */
export function exitShares(shelters: readonly Shelter[]): { goal: number; share: number }[] {
  const fixed = shelters.flatMap(({ exitShare }, goal) => (exitShare ? [{ goal, share: exitShare }] : []));
  const given = sumOf(fixed, ({ share }) => share);
  const hasOthers = shelters.some(({ carCapacity, exitShare }) => carCapacity === null && exitShare === undefined);
  return given === 0 || (hasOthers && given < 1 - 1e-9)
    ? [...fixed, { goal: ANY_EXIT, share: 1 - given }]
    : fixed.map(({ goal, share }) => ({ goal, share: share / given }));
}
