import { sum } from '../../base/arrays.js';
import type { Plan } from '../../model/plan/plan.js';

const TOLERANCE = 0.1;

/** Nobody may be lost or counted twice between the schedule, the roads and the buses. */
export function outcomeFaults(plan: Plan): string[] {
  const { fates, roadTest, population, adjustment, totals, zones, foundAtHome = 0 } = plan;
  if (!fates || !roadTest) return [];
  const parts = Object.values(fates);
  const added = sum(zones.flatMap(({ adjustments }) => adjustments.map(({ people }) => Math.max(0, people))));
  const undriven = totals.car.evacuated - roadTest.setOut;
  const unaccounted = sum(parts) - population - adjustment + foundAtHome;
  const addsUp = Math.abs(unaccounted) < TOLERANCE && parts.every((part) => part > -TOLERANCE);
  const faults = [
    !addsUp && "the people's fates do not add up to the population",
    foundAtHome > added + TOLERANCE && 'more are taken off the roads than counts found at home',
    !(undriven > -TOLERANCE && undriven < foundAtHome + TOLERANCE) && "the road test did not drive the schedule's cars",
  ];
  return faults.filter((fault) => fault !== false);
}
