// A tight generalized assignment is hard for branch and bound, but easy to search near the linear optimum. The search
// may pass through overfull shelters: each shelter's penalty rises while it is overfull, and sinks while it is not.

import { range, sumOf } from '../../base/arrays.js';
import type { Random } from '../../base/random.js';
import type { Solver } from '../solver/solver.js';
import { type AssignmentProblem, isBetter, loadsOf, outcomeOf, PLACE_TOLERANCE, rankShelters } from './assignment.js';
import { OVERFLOW_MINUTES, type Relaxation } from './assignment-program.js';

const CANDIDATES = 6;
const MOVES_A_ROUND = 500;
const [RISE, SINK] = [1.04, 0.99];

export function anneal(
  problem: AssignmentProblem,
  relaxation: Relaxation,
  start: readonly number[],
  /** By zone: shelters to try besides its cheapest few. */
  refuges: readonly number[][],
  moves: number,
  random: Random,
  solver: Solver,
): number[] {
  const { minutes, demand, capacity } = problem;
  const shelterOf = Int32Array.from(start);
  const load = loadsOf(problem, shelterOf);
  const guests: number[][] = capacity.map(() => []);
  const seat = demand.map((_, zone) => guests[shelterOf[zone]].push(zone) - 1);
  const candidates = demand.map((_, zone) =>
    rankShelters(problem, zone, relaxation.prices)
      .map(({ shelter }) => shelter)
      .filter((shelter, rank) => rank < CANDIDATES || refuges[zone]?.includes(shelter)),
  );

  // Where places are short whatever is done, the least overflow means no place left empty.
  const side = relaxation.prices.map((price) => (price > OVERFLOW_MINUTES / 2 ? -1 : 1));
  const fault = (shelter: number, people: number): number => Math.max(0, side[shelter] * (people - capacity[shelter]));
  const meanTrip = sumOf(minutes, (row, zone) => row[shelterOf[zone]]) / demand.length || 1;
  const leastPenalty = (0.02 * meanTrip * demand.length) / sumOf(demand, (people) => people);
  const penalty = relaxation.prices.map((price, shelter) =>
    Math.max(5 * leastPenalty, side[shelter] > 0 ? 1.5 * price : 0),
  );

  const now = outcomeOf(problem, shelterOf);
  const best = { ...now };
  const bestShelterOf = shelterOf.slice();

  const shift = (shelter: number, people: number): number => {
    const before = load[shelter];
    load[shelter] += people;
    return penalty[shelter] * (fault(shelter, load[shelter]) - fault(shelter, before));
  };
  /** Moves a zone's people alone, and returns the change in the penalized cost. */
  const carry = (zone: number, from: number, to: number): number =>
    minutes[zone][to] - minutes[zone][from] + shift(from, -demand[zone]) + shift(to, demand[zone]);
  const settle = (zone: number, to: number): void => {
    const from = shelterOf[zone];
    const last = guests[from].pop() as number;
    if (last !== zone) [guests[from][seat[zone]], seat[last]] = [last, seat[zone]];
    seat[zone] = guests[to].push(zone) - 1;
    shelterOf[zone] = to;
    now.minutes += minutes[zone][to] - minutes[zone][from];
  };
  const candidateFor = (zone: number): number =>
    candidates[zone][Math.floor(random.next() * random.next() * candidates[zone].length)];

  const tryMove = (temperature: number): void => {
    const zone = random.below(demand.length);
    const from = shelterOf[zone];
    const to = candidateFor(zone);
    if (to === from) return;

    // Mostly push another zone out: back in exchange, or on to a third shelter.
    const other = guests[to].length > 0 && random.next() < 0.8 ? random.pick(guests[to]) : -1;
    const onward = other < 0 || random.next() < 0.5 ? from : candidateFor(other);
    if (other >= 0 && (onward === to || minutes[other][onward] === Infinity)) return;
    const change = carry(zone, from, to) + (other < 0 ? 0 : carry(other, to, onward));
    if (change > 4 * temperature * random.next() * random.next()) {
      if (other >= 0) carry(other, onward, to);
      carry(zone, to, from);
      return;
    }

    settle(zone, to);
    if (other >= 0) settle(other, onward);
    if (now.minutes >= best.minutes && best.overflow <= relaxation.overflow + PLACE_TOLERANCE) return;
    now.overflow = sumOf(load, (people, shelter) => Math.max(0, people - capacity[shelter]));
    if (isBetter(now, best)) {
      Object.assign(best, now);
      bestShelterOf.set(shelterOf);
    }
  };

  const shelters = range(capacity.length);
  const rounds = Math.ceil(moves / MOVES_A_ROUND);
  for (let round = 0; round < rounds && !solver.outOfTime(); round++) {
    const cooled = 1 - round / rounds;
    const temperature = meanTrip * (0.002 + 0.06 * cooled * cooled);
    for (let move = 0; move < MOVES_A_ROUND; move++) tryMove(temperature);
    // With more shelters, each must be in order more of the time for all to be so at once.
    const sink = 1 - (1 - SINK) * Math.min(1, 10 / shelters.length);
    for (const shelter of shelters) {
      const factor = fault(shelter, load[shelter]) > PLACE_TOLERANCE ? RISE : sink;
      penalty[shelter] = Math.min(OVERFLOW_MINUTES, Math.max(leastPenalty, penalty[shelter] * factor));
    }
  }
  return [...bestShelterOf];
}
