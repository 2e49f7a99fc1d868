import { sum } from '../../base/arrays.js';
import type { Plan } from '../../model/plan/plan.js';

const TOLERANCE = 0.1;

/** Nobody may be lost or counted twice between the schedule, the roads and the buses. */
export function outcomeFaults({ fates, roadTest, population, adjustment, totals }: Plan): string[] {
  if (!fates || !roadTest) return [];
  const parts = Object.values(fates);
  const faults = [
    !(Math.abs(sum(parts) - population - adjustment) < TOLERANCE && parts.every((part) => part > -TOLERANCE)) &&
      "the people's fates do not add up to the population",
    !(Math.abs(roadTest.setOut - totals.car.evacuated) < TOLERANCE) &&
      "the road test did not drive the schedule's cars",
  ];
  return faults.filter((fault) => fault !== false);
}
