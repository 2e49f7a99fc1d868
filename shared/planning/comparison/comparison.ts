import type { Plan } from '../../model/plan/plan.js';

/** How a plan holds up when its response rates are wrong. */
export interface Stress {
  /** The 5th, 50th and 95th percentiles of the people who are safe by the coarse road test. */
  evacuated: { low: number; median: number; high: number };
  /** The share of the trials in which some road, or the buses, overloaded. */
  anyOverload: number;
  /** The roads and buses most likely to overload, with the mean of their worst excess, in people. */
  bottlenecks: { name: string; chance: number; meanExcess: number }[];
}

export interface ComparedPlan {
  label: string;
  plan: Plan;
  meanTripMinutes: number;
  stress: Stress;
}

/** What `stormcall compare` finds. */
export interface Comparison {
  name: string;
  trials: number;
  /** The standard deviation of a rate's error, as a share of the rate. */
  rateError: number;
  plans: ComparedPlan[];
}
