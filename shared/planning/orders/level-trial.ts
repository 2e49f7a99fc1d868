// What comes of ordering an area and all more exposed ones at one moment, on the hard case's roads, when nobody has
// left before it. A trial knows nothing of the present or of the deadline, only of the hour of the day and the roads. So
// the same one serves every advisory, and what rests on it stands still.

import { range, sum, sumOf } from '../../base/arrays.js';
import { HOUR_MS, localIso } from '../../base/clock.js';
import { Memory } from '../../base/memory.js';
import type { Network } from '../../model/network/network.js';
import { byExposure, orderableAreas, zonesNamed } from '../../model/scenario/areas.js';
import { hardRoadsFor } from '../../model/scenario/official.js';
import { type EvacueeType, groupOf, peopleOf, type Scenario, typeOf, zoneOf } from '../../model/scenario/scenario.js';
import { startingAt } from '../../model/scenario/standing.js';
import { WARNING_COUNT } from '../../model/scenario/warnings.js';
import { type Conditions, conditionsIn } from '../../model/updates/conditions.js';
import { firstPeriodOf } from '../../model/updates/read-update.js';
import type { Update } from '../../model/updates/update.js';
import { nearestRefuges, shadowShareOf } from '../clearance/exodus.js';
import type { Region } from '../progress/region.js';
import { type Driven, type Flow, grainOf, type Helper } from '../traffic/drive.js';
import { slowed } from '../traffic/road-map.js';
import { type RoadRegion, RoadTest, roadStateOf } from '../traffic/road-test.js';
import { beginDrive } from '../traffic/simulate.js';

/** No forecast reaches farther, so no order comes earlier than this before its deadline. */
export const LONGEST_NOTICE_MS = 120 * HOUR_MS;
/** The periods after all but this share have set out are not driven. */
const STRAGGLERS = 0.0005;
const FULLEST = WARNING_COUNT - 1;
const MOST_REMEMBERED = 400;

/** A total that grows evenly within each period, at a time in periods. */
function totalBy(byPeriod: readonly number[], periods: number): number {
  return sumOf(byPeriod, (people, at) => people * Math.min(1, Math.max(0, periods - at)));
}

/** When each of the area's platoons arrives, and how many people have arrived by then. */
type Arrivals = { seconds: number[]; people: number[]; stranded: number };

/** The area's own people, by the time since the order. The cars are driven only when they are first asked about. */
export class LevelTrial {
  private readonly departures: number[][];
  private readonly leaving: Record<EvacueeType, number[]>;
  private readonly carried: number[];
  private begun?: () => Arrivals;
  private driven?: Arrivals;

  constructor(
    private readonly scenario: Scenario,
    private readonly test: RoadTest,
    private readonly conditions: readonly Conditions[],
    private readonly zones: readonly number[],
  ) {
    const { settings } = scenario;
    const { routes } = test.periods[0];
    const going = new Set(settings.orders.areas?.flatMap((area) => zonesNamed(scenario.zones, area)));
    const hasBuses = conditions.some(({ transitCapacity }) => transitCapacity !== 0);
    // Those who leave with no order keep the others' pace, which puts them on the roads at the worst time.
    const unordered = { car: shadowShareOf(scenario), transit: 0 };
    const remaining = range(2 * scenario.zones.length).map((group) => {
      const [zone, type] = [zoneOf(group), typeOf(group)];
      if (!routes[zone] || (type === 'transit' && !hasBuses)) return 0;
      return peopleOf(scenario.zones[zone], type) * (going.has(zone) ? 1 : unordered[type]);
    });
    const ofType = (people: readonly number[], type: EvacueeType, some = zones): number =>
      sumOf(some, (zone) => people[groupOf(zone, type)]);
    this.departures = conditions.map(({ rates }) =>
      remaining.map((people, group) => {
        const gone = people * (rates[group][FULLEST] ?? 0);
        remaining[group] -= gone;
        return gone;
      }),
    );
    const byPeriod = (type: EvacueeType): number[] => this.departures.map((people) => ofType(people, type));
    this.leaving = { car: byPeriod('car'), transit: byPeriod('transit') };

    const waiting = { inLevel: 0, inArea: 0 };
    this.carried = this.departures.map((people, at) => {
      waiting.inLevel += ofType(people, 'transit', [...going]);
      waiting.inArea += this.leaving.transit[at];
      const seated = Math.min(1, (conditions[at].transitCapacity ?? Infinity) / waiting.inLevel) || 0;
      const carried = seated * waiting.inArea;
      waiting.inLevel *= 1 - seated;
      waiting.inArea -= carried;
      return carried;
    });
  }

  setOutWithin(ms: number, type: EvacueeType): number {
    return totalBy(this.leaving[type], this.inPeriods(ms));
  }

  ridersSafeWithin(ms: number): number {
    return totalBy(this.carried, this.inPeriods(ms));
  }

  driversSafeWithin(ms: number): number {
    const { seconds, people } = this.drive();
    return people[seconds.findLastIndex((arrived) => 1000 * arrived <= ms)] ?? 0;
  }

  safeWithin(ms: number): number {
    return ms > 0 ? this.driversSafeWithin(ms) + this.ridersSafeWithin(ms) : 0;
  }

  /** The drivers whom closures leave with no way on. */
  stranded(): number {
    return this.drive().stranded;
  }

  private inPeriods(ms: number): number {
    return ms / (this.scenario.settings.periodHours * HOUR_MS);
  }

  /** Lets a helper drive the cars before they are asked about. */
  expect(helper: Helper): void {
    if (!this.driven) this.begun ??= this.begin(helper);
  }

  private drive(): Arrivals {
    this.driven ??= (this.begun ?? this.begin())();
    this.begun = undefined;
    return this.driven;
  }

  private begin(helper?: Helper): () => Arrivals {
    const { scenario, test, departures } = this;
    const { settings } = scenario;
    const totals = departures.map(sum);
    const flows = departures
      .filter((_, at) => sum(totals.slice(at)) > STRAGGLERS * sum(totals))
      .flatMap((people, period) => test.flowsOf(people, period));
    const map = slowed(test.roads.map, hardRoadsFor(scenario, settings.orders.areas ?? []));
    const states = this.conditions.map((conditions, at) => roadStateOf(settings, conditions, at + 1));
    const finish = beginDrive({ ...test.roads, map, states, flows, helper }, grainOf(flows, 'coarse'));
    return () => this.arrivalsOf(flows, finish());
  }

  private arrivalsOf(flows: readonly Flow[], { flow, cars, arrived, stranded }: Driven): Arrivals {
    const inArea = new Set(this.zones);
    const platoons = range(cars.length)
      .filter((platoon) => inArea.has(flows[flow[platoon]].zone))
      .sort((a, b) => Math.sign(arrived[a] - arrived[b]) || 0);
    const peopleIn = (platoon: number): number => cars[platoon] * this.scenario.settings.personsPerVehicle;
    let total = 0;
    return {
      seconds: platoons.map((platoon) => arrived[platoon]),
      people: platoons.map((platoon) => (total += peopleIn(platoon))),
      stranded: sumOf(platoons, (platoon) => stranded[platoon] * peopleIn(platoon)),
    };
  }
}

interface Remembered {
  /** All that the trials depend on, but for their level and their clock. */
  county: string;
  tests: Memory<RoadTest>;
  trials: Memory<LevelTrial>;
}

const memories = new WeakMap<Network, Remembered>();

/** A standing scenario's trials. They are remembered for as long as its network is, as through a whole replay. */
export class LevelTrials {
  private readonly updates: Update[];
  private readonly memory: Remembered;
  private readonly inTurn: string[];
  private readonly conditions = new Memory<Conditions[]>(MOST_REMEMBERED);

  constructor(
    readonly region: RoadRegion,
    updates: readonly Update[],
  ) {
    const { scenario, network } = region;
    this.updates = updates.filter(
      ({ links, shelters, responseRates, transitCapacity }) =>
        (links ?? shelters ?? responseRates ?? transitCapacity) !== undefined,
    );
    this.inTurn = byExposure(scenario.settings, orderableAreas(scenario.zones));
    const { start, periods, storm, orders, ...lasting } = scenario.settings;
    const county = JSON.stringify([
      [lasting, orders.clearanceHours, scenario.officialRoads, scenario.transitCapacity[0]],
      scenario.zones.map(({ population, carlessShare }) => [population, carlessShare]),
      this.updates.map(({ fromPeriod, ...update }) => update),
    ]);
    const last = memories.get(network);
    this.memory =
      last?.county === county
        ? last
        : { county, tests: new Memory(MOST_REMEMBERED), trials: new Memory(MOST_REMEMBERED) };
    memories.set(network, this.memory);
  }

  /** Begins the trials of orders at these times on another core. They outlive a step, so no helper that ends one will do. */
  expect(area: string, times: readonly number[], deadline: number): void {
    const { helper } = this.region;
    if (helper && !helper.interrupts)
      for (const at of times) if (at < deadline) this.of(area, at, deadline).expect(helper);
  }

  /** `at` is the time of the order. */
  of(area: string, at: number, deadline: number): LevelTrial {
    const { scenario: county, network } = this.region;
    const { timeZone, periodHours, backgroundTraffic } = county.settings;
    const ordered = county.calls?.flatMap((call) => (call.status === 'ordered' ? call.area : [])) ?? [];
    const areas = [...new Set([...this.inTurn.slice(0, this.inTurn.indexOf(area) + 1), ...ordered])];
    // Ordinary traffic declines towards the deadline, and changes after it do not matter.
    const isToDeadline = this.updates.length > 0 || backgroundTraffic?.decline === 'linear';
    const length = isToDeadline ? deadline - at : LONGEST_NOTICE_MS;
    const periods = Math.max(1, Math.ceil(length / (periodHours * HOUR_MS)));
    const [from, until] = [at, at + LONGEST_NOTICE_MS].map((time) => localIso(time, timeZone));
    const isAnyDay = this.updates.length === 0 && from.slice(11) === until.slice(11);
    const clock = `${isAnyDay ? from.slice(11) : from} ${periods}`;

    const { tests, trials } = this.memory;
    return trials.of(JSON.stringify([area, areas, clock]), () => {
      const settings = { ...county.settings, orders: { ...county.settings.orders, areas } };
      const scenario = startingAt({ ...county, settings, present: undefined }, at, periods);
      const test = tests.of(JSON.stringify(areas), () => openRoadsOf({ scenario, network, stormDeadlines: [] }));
      const conditions = this.conditions.of(clock, () => this.conditionsOn(scenario));
      return new LevelTrial(scenario, test, conditions, zonesNamed(county.zones, area));
    });
  }

  /** The levels share them. Each level's routes already avoid the shelters that lie within it. */
  private conditionsOn(timed: Scenario): Conditions[] {
    const scenario = { ...timed, settings: { ...timed.settings, orders: { ...timed.settings.orders, areas: [] } } };
    const updates = this.updates.map((update) => ({
      ...update,
      fromPeriod: update.from ? firstPeriodOf({ from: update.from }, scenario.settings) : 1,
    }));
    return range(scenario.settings.periods).map((at) => conditionsIn(scenario, this.region.network, updates, at + 1));
  }
}

/** Each zone heads for its nearest refuge on open roads. Its drivers meet the closures on the way. */
function openRoadsOf(region: Region): RoadTest {
  const conditions = conditionsIn(region.scenario, region.network, [], 1);
  const drivers = region.scenario.zones.map(({ population }) => population);
  return new RoadTest(region, [{ conditions, routes: nearestRefuges(region, conditions, drivers) }]);
}
