// Balanced routing. In rounds, each zone in turn takes the route that loses the fewest people, given all the others.
// After each round the whole-horizon linear program judges the routes, and its prices sharpen the next round's tolls.

import { filled, maxBy, sumOf } from '../../base/arrays.js';
import { Random } from '../../base/random.js';
import { type Network, nodesOf } from '../../model/network/network.js';
import { PLACE_TOLERANCE } from '../shelters/assignment.js';
import type { Solver } from '../solver/solver.js';
import { Congestion, type Demand } from './congestion.js';
import { type PricedRoute, RouteFinder } from './route-finder.js';
import type { Route, Routes } from './routes.js';

export interface SpreadProblem extends Demand {
  network: Network;
  closedArcs: ReadonlySet<number>;
  /** A closed shelter's node is -1. */
  shelters: readonly { node: number; places: number }[];
  /** `longest` is the detour limit in minutes. */
  zones: readonly { node: number; people: number; places: number; longest: number; movable: boolean }[];
  /** The most that can get out on some routes, and what room for one more person a period is worth on each arc. */
  judge(routes: Routes): { people: number; prices: Map<number, number> };
}

/** A minute more for one person, in people lost: enough to stop a detour that gains next to nothing. */
const MINUTE_COST = 0.001;
const ROUNDS = 25;
const ROUNDS_WITHOUT_GAIN = 8;
/** Nodes settled by all the searches together. */
const MOST_WORK = 100_000_000;

class Spreader {
  readonly routes: (Route | null)[];
  readonly congestion: Congestion;
  readonly finder: RouteFinder;
  private readonly spare: number[];
  private readonly guests: Set<number>[];
  /** What each zone's last search found: the extra cost of each other shelter. */
  private readonly regrets: Map<number, number>[];

  constructor(
    private readonly problem: SpreadProblem,
    start: Routes,
  ) {
    const { network, closedArcs, shelters, zones } = problem;
    this.congestion = new Congestion(2 * network.links.id.length, problem);
    this.finder = new RouteFinder(network, closedArcs, nodesOf(shelters));
    this.spare = shelters.map(({ places }) => places);
    this.guests = shelters.map(() => new Set());
    this.routes = filled(zones.length, null);
    this.regrets = zones.map(() => new Map());
    for (const [zone, route] of start.entries()) if (route) this.send(zone, route);
  }

  reroute(zone: number): void {
    const { route: former, cost, options } = this.survey(zone);
    const open = options.find(({ route }) => route.shelter === former.shelter || this.hasRoom(route.shelter, zone));
    const fallback = open && open.cost < cost - 1e-6 ? open : { route: former, cost };
    const wanted = options[0];
    const isBetter = wanted && wanted.cost < fallback.cost - 1e-6;
    if (!isBetter || !this.displace(zone, wanted.route, fallback.cost - wanted.cost)) this.send(zone, fallback.route);
  }

  /** Takes a zone off the roads, and prices its former route and the others. */
  private survey(zone: number, allowance?: number): PricedRoute & { options: PricedRoute[] } {
    const { node, people, longest } = this.problem.zones[zone];
    const route = this.recall(zone);
    const cost = MINUTE_COST * people * route.minutes + sumOf(route.arcs, (arc) => this.congestion.toll(arc, people));
    const costOf = (arc: number, minutes: number): number =>
      MINUTE_COST * people * minutes + this.congestion.toll(arc, people);
    const options = this.finder.find(node, longest, cost + (allowance ?? cost), costOf);
    if (allowance === undefined)
      this.regrets[zone] = new Map(options.map((option) => [option.route.shelter, option.cost - options[0].cost]));
    return { route, cost, options };
  }

  /** Puts a zone in a full shelter, if some zone there can go elsewhere for less than `gain`. */
  private displace(zone: number, wanted: Route, gain: number): boolean {
    const { zones } = this.problem;
    const isElsewhere = (shelter: number, guest: number): boolean =>
      shelter !== wanted.shelter && this.hasRoom(shelter, guest);
    const regretOf = (guest: number): number =>
      Math.min(
        ...[...this.regrets[guest]].map(([shelter, regret]) => (isElsewhere(shelter, guest) ? regret : Infinity)),
      );
    const guests = [...this.guests[wanted.shelter]]
      .filter((guest) => zones[guest].movable && zones[guest].places + this.spare[wanted.shelter] >= zones[zone].places)
      .sort((a, b) => a - b);
    const guest = maxBy(guests, (candidate) => -regretOf(candidate));
    if (guests.length === 0 || regretOf(guest) >= gain) return false;

    this.send(zone, wanted);
    const { route: former, options } = this.survey(guest, gain);
    const moved = options.find(({ route }) => isElsewhere(route.shelter, guest));
    if (!moved) this.recall(zone);
    this.send(guest, moved?.route ?? former);
    return moved !== undefined;
  }

  private hasRoom(shelter: number, zone: number): boolean {
    return this.problem.zones[zone].places <= this.spare[shelter] + PLACE_TOLERANCE;
  }

  private send(zone: number, route: Route): void {
    this.routes[zone] = route;
    this.guests[route.shelter].add(zone);
    this.congestion.add(route, this.problem.zones[zone].people);
    this.spare[route.shelter] -= this.problem.zones[zone].places;
  }

  private recall(zone: number): Route {
    const route = this.routes[zone] as Route;
    this.routes[zone] = null;
    this.guests[route.shelter].delete(zone);
    this.congestion.add(route, -this.problem.zones[zone].people);
    this.spare[route.shelter] += this.problem.zones[zone].places;
    return route;
  }
}

/** The best routes found by the linear program's measure; `start` itself if none is better by a whole person. */
export function spreadRoutes(problem: SpreadProblem, start: Routes, solver: Solver): Routes {
  let verdict = problem.judge(start);
  if (verdict.prices.size === 0) return start;
  let best = { routes: start, people: verdict.people, round: 0 };
  const spreader = new Spreader(problem, start);
  const random = new Random(solver.seed);
  const movable = [...start.keys()].filter(
    (zone) => start[zone] && problem.zones[zone].movable && problem.zones[zone].people > 0,
  );

  for (let round = 1; round <= Math.min(ROUNDS, best.round + ROUNDS_WITHOUT_GAIN); round++) {
    if (spreader.finder.work >= MOST_WORK || verdict.prices.size === 0 || solver.outOfTime()) break;
    spreader.congestion.learn(verdict.prices);
    for (const zone of random.shuffle(movable)) spreader.reroute(zone);
    const routes = [...spreader.routes];
    verdict = problem.judge(routes);
    if (verdict.people > best.people + Math.min(1, 1e-4 * best.people))
      best = { routes, people: verdict.people, round };
  }
  return best.routes;
}
