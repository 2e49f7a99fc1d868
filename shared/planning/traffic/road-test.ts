import { filled, range, sum } from '../../base/arrays.js';
import { HOUR_MS, periodStart } from '../../base/clock.js';
import { endsOf } from '../../model/network/through-traffic.js';
import { backgroundShare } from '../../model/scenario/background.js';
import type { Slowing } from '../../model/scenario/official.js';
import { shareBeforeDeadline, shareBeforeOrder } from '../../model/scenario/record.js';
import { groupOf, peopleOf } from '../../model/scenario/scenario.js';
import type { Settings } from '../../model/settings/manifest.js';
import { type Conditions, conditionsIn } from '../../model/updates/conditions.js';
import type { Update } from '../../model/updates/update.js';
import type { Region } from '../progress/region.js';
import type { Routes } from '../routes/routes.js';
import type { Drive, Driven, Flow, Grain, Helper, RoadState, ThroughFlow } from './drive.js';
import { exitShares, grainOf } from './drive.js';
import { type Arrivals, countDrivers, countRiders, type DriverArrivals } from './fates.js';
import { roadMapOf, slowed } from './road-map.js';
import { beginDrive, type Watcher } from './simulate.js';
import { Skeletons } from './skeleton.js';

/** A smaller network is simulated whole. */
export const LARGE_LINKS = 500;

/** What a step adds to a region holds for every road test of it, and of the regions that are made from it. */
export interface RoadRegion extends Region {
  helper?: Helper;
  /** Where the step's time is limited: a hurried road test is coarse, and `check` may throw to end one. */
  clock?: { isHurried(): boolean; check(): void };
}

/** A period as the road test meets it. */
export interface RoadPeriod {
  routes: Routes;
  conditions: Conditions;
}

/** The people who set out, by period from 0 and by group. */
export type Departures = readonly (readonly number[])[];

export interface Outcome {
  drive: Drive;
  grain: Grain;
  driven: Driven;
  drivers: DriverArrivals;
  riders: Arrivals;
}

export interface TestOptions {
  routeCompliance?: number;
  coarse?: boolean;
  slowing?: Slowing;
  /** People go on setting out after their deadline, as in the expected case. */
  outlasts?: boolean;
  /** Added to the scenario's seed, for another draw of the same traffic. */
  draw?: number;
  watch?: Watcher;
  /** Keeps the way that each platoon took. */
  traced?: boolean;
}

export function complianceOf({ traffic, method }: Settings): number {
  return traffic.routeCompliance ?? (method === 'orders' ? 0 : 1);
}

/**
 * The periods as they really are. An update that came late still held from its own first period, and one that has been
 * withdrawn or changed since held in the periods that knew it.
 */
export function roadPeriods(
  { scenario, network }: Region,
  planned: readonly { routes: Routes; updates: readonly Update[] }[],
): RoadPeriod[] {
  const last = planned[planned.length - 1].updates;
  return planned.map(({ routes, updates }, at) => {
    const gone = updates.filter(({ file }) => last.every((own) => own.file !== file));
    const late = last.filter(({ file }) => updates.every((own) => own.file !== file));
    const known =
      late.length === 0
        ? updates
        : [...gone, ...last.map((own) => updates.find(({ file }) => file === own.file) ?? own)];
    return { routes, conditions: conditionsIn(scenario, network, known, at + 1) };
  });
}

export function roadStateOf(
  settings: Settings,
  { changedLanes, closedArcs, shelters }: Conditions,
  period: number,
): RoadState {
  return {
    background: backgroundShare(settings, period) / settings.periodHours,
    lanes: new Map([...changedLanes, ...[...closedArcs].map((arc) => [arc, 0] as const)]),
    closedShelters: new Set(range(shelters.length).filter((shelter) => shelters[shelter].closed)),
  };
}

function throughFlows({ scenario: { settings, shelters }, network }: Region): ThroughFlow[] {
  return (settings.traffic.through ?? []).map((stream, at) => {
    const { node, shelter } = endsOf(stream, network, shelters);
    return {
      zone: -1 - at,
      origin: node,
      period: 0,
      cars: stream.vehiclesPerHour * stream.hours,
      goal: shelter,
      route: 'quickest',
      needsPlace: 0,
      fromSeconds: 3600 * stream.afterHours,
      seconds: 3600 * stream.hours,
    };
  });
}

/** One region's roads through time, on which any number of schedules can be tried. */
export class RoadTest {
  /** By zone, in seconds: the end of the last period, or the storm's deadline if that is earlier. */
  readonly deadlines: number[];
  /** All of a drive but its cars. */
  readonly roads: Omit<Drive, 'flows'>;
  private readonly usable: number[][] = [];
  private readonly waits: Map<string | undefined, number>[] = [];

  constructor(
    readonly region: RoadRegion,
    readonly periods: readonly RoadPeriod[],
  ) {
    const { settings, zones } = region.scenario;
    const periodSeconds = (settings.periodHours * HOUR_MS) / 1000;
    const start = periodStart(settings, 1);
    this.deadlines = zones.map((_, zone) =>
      Math.min(settings.periods * periodSeconds, ((region.stormDeadlines[zone] ?? Infinity) - start) / 1000),
    );
    const states = periods.map(({ conditions }, at) => roadStateOf(settings, conditions, at + 1));
    const map = roadMapOf(region.network, region.scenario.shelters);
    const through = throughFlows(region);
    const skeletons = new Skeletons(map, () => [...this.everybody(), ...through]);
    this.roads = {
      map,
      periodSeconds,
      states,
      through,
      skeletonOf: (own) => (region.network.links.id.length < LARGE_LINKS ? undefined : skeletons.of(own)),
      jamDrop: settings.traffic.jamDrop,
      seed: settings.seed,
      checkClock: region.clock?.check,
      helper: region.helper,
    };
  }

  /** Departures may outlast the periods. Those after the last take its routes, and are late. */
  run(departures: Departures, options: TestOptions = {}): Outcome {
    return this.begin(departures, options)();
  }

  /** Gives the function that finishes the run. */
  begin(departures: Departures, options: TestOptions = {}): () => Outcome {
    const { routeCompliance, coarse, slowing, draw = 0, watch, traced, outlasts = false } = options;
    const flows = departures.flatMap((people, period) => this.flowsOf(people, period, routeCompliance));
    for (const flow of this.region.scenario.present ? flows : []) {
      flow.before = (outlasts ? 1 : this.usableIn(flow.period)[flow.zone]) || 1;
      const wait = this.waitOf(flow.zone, flow.period);
      flow.after = wait < flow.before ? wait : 0;
    }
    const { map, seed } = this.roads;
    const drive = { ...this.roads, map: slowing ? slowed(map, slowing) : map, seed: seed + draw, flows, traced };
    const grain = grainOf(flows, coarse || this.region.clock?.isHurried() ? 'coarse' : 'full');
    const finish = beginDrive(drive, grain, watch);
    return () => this.outcomeOf(this.riders(departures, outlasts), drive, grain, finish());
  }

  /** Begins work now if there is a helper for it, and otherwise when it is needed, by when the clock may call for haste. */
  ahead<Given extends unknown[], Result>(begin: () => (...given: Given) => Result): (...given: Given) => Result {
    return this.roads.helper ? begin() : (...given) => begin()(...given);
  }

  private outcomeOf(riders: Arrivals, drive: Drive, grain: Grain, driven: Driven): Outcome {
    const { personsPerVehicle } = this.region.scenario.settings;
    // Those in a shelter that closes later have no place either.
    const { shelters } = this.periods[this.periods.length - 1].conditions;
    const places = shelters.map(({ closed, carCapacity }, shelter) =>
      closed && !drive.map.exits.includes(shelter) ? 0 : (carCapacity ?? Infinity),
    );
    const drivers = countDrivers(drive, driven, this.deadlines, places, personsPerVehicle);
    return { drive, grain, driven, drivers, riders };
  }

  /** The cars of one period's departures, by where they go and how they find the way. */
  flowsOf(people: readonly number[], period: number, routeCompliance?: number): Flow[] {
    const { settings, zones, shelters } = this.region.scenario;
    const { exits } = this.roads.map;
    const { shelterShare, personsPerVehicle } = settings;
    const obeying = routeCompliance ?? complianceOf(settings);
    const leavesRegion = settings.method === 'orders' && exits.length > 0;
    const waysOut = exitShares(shelters);
    const flows: Flow[] = [];
    for (const [zone, route] of this.periods[Math.min(period, this.periods.length - 1)].routes.entries()) {
      const cars = people[groupOf(zone, 'car')] / personsPerVehicle;
      if (!route || cars === 0) continue;
      const { node: origin, starts } = zones[zone];
      const push = (own: number, goal: number, way: Flow['route'], needsPlace: number): void => {
        if (own > 0) flows.push({ zone, origin, starts, period, cars: own, goal, route: way, needsPlace });
      };
      const add = (share: number, goal: number, told: Flow['route'], needsPlace: number): void => {
        push(cars * share * obeying, goal, told, needsPlace);
        push(cars * share * (1 - obeying), goal, 'quickest', needsPlace);
      };
      if (leavesRegion) {
        const sheltering = exits.includes(route.shelter) ? 0 : shelterShare;
        add(sheltering, route.shelter, route, 1);
        for (const { goal, share } of waysOut) add((1 - sheltering) * share, goal, 'usual', 1);
      } else add(1, route.shelter, route, shelterShare);
    }
    return flows;
  }

  /** A flow from every zone to every goal that it has in any period, as if all its people left. */
  private everybody(): Flow[] {
    const { zones } = this.region.scenario;
    const people = filled(2 * zones.length, 0);
    for (const [zone, own] of zones.entries()) people[groupOf(zone, 'car')] = Math.max(1, peopleOf(own, 'car'));
    const flows = this.periods.flatMap((_, period) => this.flowsOf(people, period, 0));
    return [...new Map(flows.map((flow) => [`${flow.zone} ${flow.goal}`, flow])).values()];
  }

  /** The share of a period that passes before a zone's order takes effect. */
  private waitOf(zone: number, period: number): number {
    const { scenario } = this.region;
    const { area } = scenario.zones[zone];
    this.waits[period] ??= new Map();
    const known = this.waits[period];
    if (!known.has(area)) known.set(area, shareBeforeOrder(scenario, area, period + 1));
    return known.get(area) as number;
  }

  /** By zone: the share of a period that lies before its deadline. */
  private usableIn(period: number): number[] {
    const { scenario } = this.region;
    const start = periodStart(scenario.settings, 1);
    this.usable[period] ??= this.deadlines.map((seconds) =>
      shareBeforeDeadline(scenario, start + Math.round(1000 * seconds), period + 1),
    );
    return this.usable[period];
  }

  private riders(departures: Departures, outlasts: boolean): Arrivals {
    const hasRiders = new Set<number>();
    const periods = departures.map((people, at) => {
      const riders = this.deadlines.map((_, zone) => people[groupOf(zone, 'transit')]);
      for (const [zone, own] of riders.entries()) if (own > 0) hasRiders.add(zone);
      // The buses carry nobody until the first order that brings riders takes effect.
      const idle = hasRiders.size > 0 ? Math.min(...[...hasRiders].map((zone) => this.waitOf(zone, at))) : 0;
      const usable = this.usableIn(at);
      const running = Math.max(0, Math.max(...[...hasRiders].map((zone) => usable[zone])) - idle);
      const seats = running && (this.periods[at]?.conditions.transitCapacity ?? Infinity) * running;
      return { riders, seats, served: usable.map((share) => (outlasts ? share : Math.ceil(share))) };
    });
    const { shelters } = this.periods[this.periods.length - 1].conditions;
    const places = sum(shelters.map(({ closed, transitCapacity }) => (closed ? 0 : (transitCapacity ?? Infinity))));
    return countRiders(periods, this.deadlines.length, places);
  }
}
