// An exodus is the traffic of a clearance study: all who are to leave by car set out along one S-curve. It depends on no
// clock and no plan, so that a plan and the study give the same time for the same areas.

import { filled, maxBy, range, sum, sumOf } from '../../base/arrays.js';
import { buildGraph } from '../../model/network/graph.js';
import { headOf, nodesOf, tailOf } from '../../model/network/network.js';
import { type Clearance, type FullClearance, RESPONSES, type ResponseSpeed } from '../../model/plan/clearance.js';
import { unwarnedShare, zonesNamed } from '../../model/scenario/areas.js';
import { SHADOW_SHARE } from '../../model/scenario/daylight.js';
import { peopleOf, type Scenario, typeOf, zoneOf } from '../../model/scenario/scenario.js';
import type { Conditions } from '../../model/updates/conditions.js';
import type { Region } from '../progress/region.js';
import { minutesTo, type Routes, traceRoutes } from '../routes/routes.js';
import { rankShelters } from '../shelters/assignment.js';
import { closuresOf, type Drive, type Driven, type RoadState } from '../traffic/drive.js';
import { slowed } from '../traffic/road-map.js';
import { roadNamer } from '../traffic/road-names.js';
import { type RoadRegion, RoadTest } from '../traffic/road-test.js';
import { clearanceFloor } from './cut.js';
import { beginDraws, type Drawn } from './draws.js';

/** The S-curve is cut into this many equal steps, within each of which people set out evenly. */
const STEPS = 6;
/** Where the S-curve is steepest, people set out at this multiple of their mean rate. */
const PEAK_RATE = 1.5;

/** The S-curve: the share who have set out once a part of the response's hours has passed. `partWhen` is its inverse. */
const goneAt = (part: number): number => (part >= 1 ? 1 : part * part * (3 - 2 * part));
const partWhen = (gone: number): number => 0.5 - Math.sin(Math.asin(1 - 2 * gone) / 3);

/** Each zone's nearest shelter that still has room, or nearest exit. Those who live nearest choose first. */
export function nearestRefuges(
  { scenario, network }: Region,
  conditions: Conditions,
  drivers: readonly number[],
): Routes {
  const inward = buildGraph(network, 'inward', conditions.closedArcs);
  const [origins, nodes] = [scenario.zones, scenario.shelters].map(nodesOf);
  const byShelter = nodes.map((node, at) => (conditions.shelters[at].closed ? [] : minutesTo(inward, node, origins)));
  const demand = drivers.map((people) => people * scenario.settings.shelterShare);
  const capacity = conditions.shelters.map(({ carCapacity }) => carCapacity ?? Infinity);
  const minutes = drivers.map((_, zone) => byShelter.map((fromZones) => fromZones[zone] ?? Infinity));
  const ranked = drivers.map((people, zone) => (people > 0 ? rankShelters({ minutes, demand, capacity }, zone) : []));
  const shelterOf = filled(drivers.length, -1);
  const choosers = range(drivers.length).filter((zone) => ranked[zone].length > 0);
  for (const zone of choosers.sort((a, b) => ranked[a][0].cost - ranked[b][0].cost)) {
    const nearest = ranked[zone].find(({ shelter }) => capacity[shelter] >= demand[zone]) ?? ranked[zone][0];
    shelterOf[zone] = nearest.shelter;
    capacity[nearest.shelter] -= demand[zone];
  }
  return traceRoutes(network, inward, origins, nodes, shelterOf);
}

export type ExodusRun = Clearance & Drawn;

export class Exodus {
  private constructor(
    readonly region: RoadRegion,
    /** The periods of these flows are the steps of the S-curve. Each speed of response gives them another length. */
    readonly drive: Drive,
    /** The people who would leave by car, but whose zone has no route to any shelter or exit. */
    private readonly routeless: number,
  ) {}

  /**
   * `drivers` are the people who are yet to leave by car, by zone. `leavers` also counts those who have gone already,
   * in which case the rest set out along the end of the S-curve.
   */
  static of(region: RoadRegion, conditions: Conditions, drivers: readonly number[], leavers = drivers): Exodus {
    const { zones } = region.scenario;
    const routes = nearestRefuges(region, conditions, drivers);
    // The hour of an order must not shift the curve.
    const scenario = { ...region.scenario, present: undefined };
    const test = new RoadTest({ ...region, scenario }, [{ routes, conditions }]);
    const whole = leavers.map((people, zone) => Math.max(drivers[zone], people));
    const begun = whole.map((people, zone) => (drivers[zone] < people ? partWhen(1 - drivers[zone] / people) : 0));
    const leavingIn = (step: number, zone: number): number =>
      drivers[zone] > 0
        ? whole[zone] * (goneAt(begun[zone] + (step + 1) / STEPS) - goneAt(begun[zone] + step / STEPS))
        : 0;
    const departuresIn = (step: number): number[] =>
      range(2 * zones.length).map((group) => (typeOf(group) === 'car' ? leavingIn(step, zoneOf(group)) : 0));
    const flows = range(STEPS).flatMap((step) => test.flowsOf(departuresIn(step), step));
    const drive = { ...test.roads, states: [{ ...test.roads.states[0], background: 0 }], flows };
    const routeless = sumOf(drivers, (people, zone) => (routes[zone] ? 0 : people));
    return new Exodus(region, drive, routeless);
  }

  /** The most that an arc has at any time. */
  readonly lanesOf = (arc: number): number =>
    this.drive.states.reduce((most, { lanes }) => Math.max(most, lanes.get(arc) ?? this.drive.map.lanes[arc]), 0);

  readonly carsAnHour = (arc: number): number => this.lanesOf(arc) * this.drive.map.capacity[arc];

  withLanes(lanes: ReadonlyMap<number, number>): Exodus {
    const states = this.drive.states.map((state) => ({ ...state, lanes: new Map([...state.lanes, ...lanes]) }));
    return new Exodus(this.region, { ...this.drive, states }, this.routeless);
  }

  /** At the medium response, on roads that change. `stateAt` gives them by the hours since the start, up to `hours`. */
  through(hours: number, stateAt: (hours: number) => RoadState): Exodus {
    const stepHours = RESPONSES.medium / STEPS;
    const states = range(Math.ceil(hours / stepHours) || 1).map((step) => ({
      ...stateAt(step * stepHours),
      background: 0,
    }));
    const lastTurn = states.findLastIndex((state, at) => at === 0 || closuresOf(state) !== closuresOf(states[at - 1]));
    return new Exodus(this.region, { ...this.drive, states: states.slice(0, lastTurn + 1) }, this.routeless);
  }

  slowedTo(capacityShare: number): Exodus {
    const map = slowed(this.drive.map, { capacityShare, isNet: true });
    return new Exodus(this.region, { ...this.drive, map }, this.routeless);
  }

  floor(): Pick<FullClearance, 'floorHours' | 'cut'> {
    const { network, scenario } = this.region;
    const { map, flows, states } = this.drive;
    const nameOf = roadNamer(this.region);
    const roads = range(map.lanes.length)
      .filter((arc) => this.carsAnHour(arc) > 0)
      .map((arc) => ({
        from: tailOf(network, arc),
        to: headOf(network, arc),
        carsAnHour: this.carsAnHour(arc),
        name: () => nameOf(arc),
      }));
    // One more node stands for all that lies beyond the exits.
    const outside = network.nodes.id.length;
    const [cars, places] = [0, 0].map(() => filled(outside + 1, 0));
    places[outside] = Infinity;
    const isEverOpen = (shelter: number): boolean => states.some(({ closedShelters }) => !closedShelters.has(shelter));
    for (const exit of map.exits.filter(isEverOpen)) {
      const { node, name, exitCapacity } = scenario.shelters[exit];
      if (exitCapacity === undefined) places[node] = Infinity;
      else roads.push({ from: node, to: outside, carsAnHour: exitCapacity, name: () => beyond(name) });
    }
    for (const { zone, goal, cars: flowCars } of flows) {
      const { starts, node } = scenario.zones[zone];
      for (const start of starts ?? [{ node, share: 1 }]) cars[start.node] += flowCars * start.share;
      if (goal >= 0 && !map.exits.includes(goal)) places[scenario.shelters[goal].node] += flowCars;
    }
    const { hours, cut } = clearanceFloor(roads, cars, places);
    const widest = cut.map((at) => roads[at]).sort((a, b) => b.carsAnHour - a.carsAnHour);
    return { floorHours: hours < Infinity ? hours : null, cut: [...new Set(widest.map(({ name }) => name()))] };
  }

  run(speed: ResponseSpeed): ExodusRun {
    return this.begin(speed)();
  }

  /** Starts the simulations, and returns a function that waits for their result. A coarse run is quicker and rougher. */
  begin(speed: ResponseSpeed, coarse = false, usefulHours = Infinity): () => ExodusRun {
    const { region, drive } = this;
    const periodSeconds = (3600 * RESPONSES[speed]) / STEPS;
    const finish = beginDraws({ ...drive, periodSeconds }, coarse || region.clock?.isHurried(), usefulHours);
    return () => {
      const { driven, hours, shares } = finish();
      const stranded = sum(driven.cars.filter((_, platoon) => driven.stranded[platoon]));
      return {
        hours,
        bottleneck: this.bottleneckOf(driven, RESPONSES[speed] / PEAK_RATE),
        cutOff: this.routeless + region.scenario.settings.personsPerVehicle * stranded,
        driven,
        shares,
      };
    };
  }

  /** The road whose cars need the most hours at its capacity. The longest queue would mislead: it stands before its cause. */
  private bottleneckOf({ passed, shelter, cars }: Driven, leastHours: number): Clearance['bottleneck'] {
    const { shelters } = this.region.scenario;
    const hoursOf = (arc: number): number => (passed[arc] > 0 ? passed[arc] / this.carsAnHour(arc) : 0);
    const arc = maxBy(range(passed.length), hoursOf);
    const exits = shelters.flatMap(({ name, exitCapacity }, exit) =>
      exitCapacity
        ? { road: beyond(name), hours: sum(cars.filter((_, at) => shelter[at] === exit)) / exitCapacity }
        : [],
    );
    const worst = maxBy([{ road: roadNamer(this.region)(arc), hours: hoursOf(arc) }, ...exits], ({ hours }) => hours);
    return worst.hours >= leastHours ? worst : null;
  }
}

const beyond = (exit: string): string => `the road beyond ${exit}`;

/** The share of drivers who leave with no order. A scenario with a clock has it in its table of rates. */
export function shadowShareOf(scenario: Scenario): number {
  const { standing, response } = scenario.settings;
  return standing ? (response.shadowShare ?? SHADOW_SHARE) : unwarnedShare(scenario, 'car');
}

/**
 * By zone: the people who leave by car when a level is ordered out, for the study and a plan's clearance time alike. In
 * the areas that is all who have one, and elsewhere the shadow share of them.
 */
export function leaversAt(scenario: Scenario, areas: readonly string[]): number[] {
  const ordered = new Set(areas.flatMap((area) => zonesNamed(scenario.zones, area)));
  const shadowShare = shadowShareOf(scenario);
  return scenario.zones.map((zone, at) => peopleOf(zone, 'car') * (ordered.has(at) ? 1 : shadowShare));
}
