import { meanOf, range, sum, sumOf } from '../../base/arrays.js';
import { Random } from '../../base/random.js';
import type { Plan } from '../../model/plan/plan.js';
import { zoneOf } from '../../model/scenario/scenario.js';
import { afterRecounts, type FinishedRun } from '../periods/finished-run.js';
import { limitName } from '../periods/held-back.js';
import { advance, loadOn } from '../schedule/problem.js';
import { roadTestOf } from '../traffic/of-plan.js';
import type { Departures } from '../traffic/road-test.js';
import type { Stress } from './comparison.js';

/** The shares of an error's variance that the whole storm, a zone and a period each have in common. */
const VARIANCE_SHARES = { storm: 0.5, zone: 0.25, period: 0.25 };
/** The correlation between one period's error and the next one's. */
const PERSISTENCE = 0.7;
/** The trials that get a road test, spread evenly from the slowest response to the fastest. */
const MOST_DRIVEN = 30;
const SMALLEST_EXCESS = 0.5;
const BOTTLENECKS_KEPT = 10;

export interface StressSettings {
  trials: number;
  rateError: number;
}

type RateFactor = (zone: number, stage: number) => number;

function drawErrors(random: Random, zones: number, stages: number, rateError: number): RateFactor {
  const storm = Math.sqrt(VARIANCE_SHARES.storm) * random.normal();
  const byZone = range(zones).map(() => Math.sqrt(VARIANCE_SHARES.zone) * random.normal());
  let drift = random.normal();
  const byStage = range(stages).map(() => {
    drift = PERSISTENCE * drift + Math.sqrt(1 - PERSISTENCE * PERSISTENCE) * random.normal();
    return Math.sqrt(VARIANCE_SHARES.period) * drift;
  });
  return (zone, stage) => Math.max(0, 1 + rateError * (storm + byZone[zone] + byStage[stage]));
}

/** Sends the plan's warnings unchanged. Gives who sets out, and the most by which that exceeds each road's room. */
function respond(
  { situation, open, problem, recounts }: FinishedRun,
  factor: RateFactor,
): { departures: Departures; excess: Map<number, number> } {
  const { capacityShare } = situation.scenario.settings.policies;
  const excess = new Map<number, number>();
  let state = problem.start;
  const departures = open.map(({ stage, warnings }, at) => {
    const errorOf = (group: number): number => factor(zoneOf(group), at);
    const { evacuees, next } = advance(afterRecounts(state, recounts, at), stage, problem.rules, warnings, errorOf);
    for (const limit of stage.limits) {
      // Headroom is there to be used when the rates are wrong.
      const over = loadOn(limit, evacuees) - limit.room / capacityShare;
      if (over > SMALLEST_EXCESS) excess.set(limit.arc, Math.max(excess.get(limit.arc) ?? 0, over));
    }
    state = next;
    return evacuees;
  });
  return { departures, excess };
}

/** Every plan of one scenario meets the same errors, so that the differences between plans are not luck. */
export function stressPlan(review: FinishedRun, plan: Plan, { trials, rateError }: StressSettings): Stress {
  const { scenario, network } = review.situation;
  const test = roadTestOf(review.situation, plan);
  // The buses are not simulated again. They are taken to save no more than they did for the plan.
  const mostByBus = plan.buses ? (plan.safe ?? 0) - (plan.roadTest?.safe ?? 0) : Infinity;
  const errorsIn = (trial: number): RateFactor =>
    drawErrors(new Random(scenario.settings.seed, trial), scenario.zones.length, review.open.length, rateError);
  const outcomes = range(trials)
    .map((trial) => {
      const { departures, excess } = respond(review, errorsIn(trial));
      return { trial, excess, earliness: sumOf(departures, (people, at) => sum(people) * (departures.length - at)) };
    })
    .sort((a, b) => a.earliness - b.earliness);
  const driven = Math.min(trials, MOST_DRIVEN);
  const sorted = range(driven)
    .map((rank) => {
      const { trial } = outcomes[Math.floor(((rank + 0.5) * trials) / driven)];
      const { drivers, riders } = test.run(respond(review, errorsIn(trial)).departures, { coarse: true });
      return sum(drivers.safe) + Math.min(mostByBus, sum(riders.safe));
    })
    .sort((a, b) => a - b);
  const percentile = (share: number): number => sorted[Math.floor(share * driven)];
  const arcs = new Set(outcomes.flatMap(({ excess }) => [...excess.keys()]));
  const bottlenecks = [...arcs].map((arc) => {
    const excesses = outcomes.flatMap(({ excess }) => excess.get(arc) ?? []);
    return { name: limitName(network, arc), chance: excesses.length / trials, meanExcess: meanOf(excesses, Number) };
  });
  const planned = new Set(
    review.open.flatMap(({ holds }) => holds.flatMap(({ arc }) => (arc === undefined ? [] : limitName(network, arc)))),
  );
  return {
    evacuated: { low: percentile(0.05), median: percentile(0.5), high: percentile(0.95) },
    anyOverload: outcomes.filter(({ excess }) => excess.size > 0).length / trials,
    bottlenecks: bottlenecks
      .sort((a, b) => b.chance * b.meanExcess - a.chance * a.meanExcess)
      .filter(({ name }, rank) => rank < BOTTLENECKS_KEPT || planned.has(name)),
  };
}
