import { filled, range, sum, sumOf } from '../../base/arrays.js';
import { periodAt, periodStart } from '../../base/clock.js';
import { Memory } from '../../base/memory.js';
import type { Verdict } from '../../model/plan/verdict.js';
import { areasToEvacuate } from '../../model/scenario/areas.js';
import { hardRoadsFor, officialHoursOf } from '../../model/scenario/official.js';
import { orderIn, recordOf } from '../../model/scenario/record.js';
import { groupOf, type Rates, type Scenario, zoneOf } from '../../model/scenario/scenario.js';
import { addsSources } from '../../model/scenario/warnings.js';
import type { Settings } from '../../model/settings/manifest.js';
import { rulesOf } from '../progress/region.js';
import { buildStage, heard, recordedWarnings } from '../progress/stages.js';
import { advance, type Rules, type Schedule, type State } from '../schedule/problem.js';
import type { Departures, Outcome, RoadTest } from '../traffic/road-test.js';
import type { Area, Orders, Step, Steps } from './areas.js';
import { announcedAt, areasToOrder, mayAnnounce, orderOf, warningIn, withoutAdvice } from './areas.js';

/** How things are as the first open period begins. A period is open while something can still be announced in it. */
export interface Outset {
  /** The departures of the periods that have been issued. */
  past: Departures;
  start: State;
  /** The planned announcements. Those in the record are kept apart. One in an open period is a guess to start from. */
  announcements: readonly (Step & { area: string })[];
}

export interface OpenArea extends Area {
  /** In seconds from the start: the earliest of its zones' deadlines. */
  deadline: number;
  /** The announcements that were made, or are taken as made. */
  issued: Steps;
  /** The open periods in which it may be told something. */
  periods: number[];
  /** The last period that begins by its time to decide, where that is known before the search. It may have passed. */
  lastPeriod: number;
  /** Its announcements, where nothing is left to choose. */
  settled?: Steps;
}

/** How orders are put to the test. `draw` picks another seed. */
export interface Case {
  coarse?: boolean;
  hard?: boolean;
  draw?: number;
}

type Unfolded = Readonly<{ schedule: Schedule; departures: Departures; left: number[] }>;

/** The choice of announcements, and what each choice costs. */
export class OrderProblem {
  readonly scenario: Scenario;
  readonly settings: Settings;
  readonly areas: OpenArea[];
  readonly firstPeriod: number;
  /** By open period from 0, then by group. */
  readonly rates: (readonly Rates[])[];
  readonly rules: Rules;
  /** By zone; -1 outside the areas to evacuate. */
  readonly areaOf: number[];
  /** By open period from 0, then by group: what the record has told those outside the areas to evacuate. */
  private readonly outside: number[][];
  private readonly unfolded = new Memory<Unfolded>(32);

  constructor(
    readonly test: RoadTest,
    readonly outset: Outset,
  ) {
    const { region } = test;
    const { scenario } = region;
    this.scenario = scenario;
    this.settings = scenario.settings;
    this.firstPeriod = outset.past.length + 1;
    this.rules = rulesOf(scenario);
    this.rates = test.periods
      .slice(outset.past.length)
      .map(({ conditions, routes }, at) => buildStage(region, conditions, routes, this.firstPeriod + at).rates);
    this.outside = this.rates.map((rates, at) =>
      recordedWarnings(scenario, { rates, limits: [] }, outset.start.remaining, this.firstPeriod + at),
    );
    this.areas = areasToOrder(scenario).map((area) => this.opened(area));
    this.areaOf = filled(scenario.zones.length, -1);
    for (const [at, { zones }] of this.areas.entries()) for (const zone of zones) this.areaOf[zone] = at;
  }

  /** An area's announcements so far, followed by its fullest warning in `period` if the rules leave room for one more. */
  fullestIn({ issued, fullest }: OpenArea, period: number): Steps {
    const warning = fullest as number;
    const isPossible = issued.length < this.settings.orders.steps && addsSources(warningIn(issued, period), warning);
    return isPossible || !orderOf(issued) ? [...issued, { period, warning }] : issued;
  }

  earlyCost({ name, people, deadline }: OpenArea, steps: Steps): number {
    const { scenario, settings, firstPeriod } = this;
    const period = orderOf(steps)?.period ?? Infinity;
    const planned = period < firstPeriod ? periodStart(settings, period) : announcedAt(scenario, period);
    const at = orderIn(recordOf(scenario, name))?.at ?? planned;
    const ordered = (at - periodStart(this.settings, 1)) / 1000;
    return (this.settings.orders.earlyShare * people * Math.max(0, deadline - ordered)) / 3600;
  }

  /** The warnings of the open periods, the departures of all periods, and the people left, by group. */
  unfold(orders: Orders): Unfolded {
    return this.unfolded.of(JSON.stringify(orders), () => this.playOut(orders));
  }

  private playOut(orders: Orders): Unfolded {
    let state = this.outset.start;
    const departures = [...this.outset.past];
    const schedule = this.rates.map((rates, at) => {
      const byArea = orders.map((steps) => warningIn(steps, this.firstPeriod + at));
      const warnings = rates.map((ofGroup, group) =>
        heard(ofGroup, byArea[this.areaOf[zoneOf(group)]] ?? this.outside[at][group], state.remaining[group]),
      );
      const { evacuees, next } = advance(state, { rates, limits: [] }, this.rules, warnings);
      departures.push(evacuees);
      state = next;
      return warnings;
    });
    return { schedule, departures, left: state.remaining };
  }

  /** Those of the areas who never set out, which needs no test. */
  staying(orders: Orders, hard = false): number {
    const { left } = this.unfold(hard ? withoutAdvice(orders) : orders);
    return sum(left.filter((_, group) => this.areaOf[zoneOf(group)] >= 0));
  }

  /** Starts a road test, and returns a function that waits for it. In the hard case a voluntary evacuation moves nobody. */
  beginTest(orders: Orders, { coarse, hard, draw }: Case): () => Verdict & { outcome: Outcome } {
    const { departures, left } = this.unfold(hard ? withoutAdvice(orders) : orders);
    const slowing = hard ? hardRoadsFor(this.scenario, areasToEvacuate(this.scenario)) : undefined;
    const finish = this.test.begin(departures, { coarse, draw, slowing });
    return () => {
      const outcome = finish();
      return { ...this.verdictOn(orders, outcome, left), outcome };
    };
  }

  /** The same problem, in which these areas may be told something at once, whatever the hour. */
  withUrgent(names: readonly string[]): OrderProblem {
    const guesses = names.map((area) => ({ area, period: this.firstPeriod, warning: 0 }));
    const announcements = [...this.outset.announcements, ...guesses];
    return new OrderProblem(this.test, { ...this.outset, announcements });
  }

  verdictOn(orders: Orders, { driven, drivers, riders }: Outcome, left: readonly number[]): Verdict {
    // A rider who had a seat is not lost to the cost, even without a place in a shelter: no timing makes more places.
    const unsafeIn = (zone: number): number =>
      left[groupOf(zone, 'car')] +
      left[groupOf(zone, 'transit')] +
      drivers.late[zone] +
      drivers.noPlace[zone] +
      drivers.cutOff[zone] +
      riders.late[zone];
    const notSafe = sumOf(this.areas, ({ zones }) => sumOf(zones, unsafeIn));
    const costs = {
      underWay: drivers.personHours,
      notSafe: this.settings.orders.leftHours * notSafe,
      early: sumOf(this.areas, (area, at) => this.earlyCost(area, orders[at])),
    };
    const inTime = this.areas.map(({ zones }) =>
      sumOf(zones, (zone) => drivers.safe[zone] + riders.safe[zone] + riders.noPlace[zone]),
    );
    const { personsPerVehicle, orders: prices } = this.settings;
    const congestion = (sum(driven.lost) * personsPerVehicle) / 3600 + prices.leftHours * sum(drivers.unsafeOf);
    const moves = driven.moves + driven.cars.length;
    return { cost: sum(Object.values(costs)), costs, congestion, inTime, notSafe, moves };
  }

  private lastPeriodFor({ name }: Area, deadlineSeconds: number): number {
    const latest = this.scenario.calls?.find(({ area }) => area === name)?.latest;
    if (latest) return periodAt(this.settings, Date.parse(latest.at));
    const official = 3600 * officialHoursOf(this.scenario, name);
    return official > 0 ? Math.floor((deadlineSeconds - official) / this.test.roads.periodSeconds) + 1 : Infinity;
  }

  private opened(area: Area): OpenArea {
    const { settings, firstPeriod, test } = this;
    const deadline = area.zones.reduce((first, zone) => Math.min(first, test.deadlines[zone]), Infinity);
    const announced = this.outset.announcements.filter((step) => step.area === area.name);
    const issued = [
      ...area.recorded,
      ...announced.flatMap(({ period, warning }) => (period < firstPeriod ? { period, warning } : [])),
    ];
    const lastPeriod = this.lastPeriodFor(area, deadline);
    if (orderOf(area.recorded)) return { ...area, deadline, lastPeriod, issued, periods: [], settled: issued };
    const open = range(this.rates.length).map((at) => firstPeriod + at);
    const isUrgent = settings.standing && announced.some(({ period }) => period === firstPeriod);
    const isUsual = (period: number): boolean =>
      mayAnnounce(settings, period) && announcedAt(this.scenario, period) === periodStart(settings, period);
    const inTime = open.filter(
      (period) =>
        (isUsual(period) || (isUrgent && period === firstPeriod)) && (period - 1) * test.roads.periodSeconds < deadline,
    );
    // With no deadline to count back from, there is nothing to wait for.
    if (settings.standing && area.zones.every((zone) => !test.region.stormDeadlines[zone])) inTime.splice(1);
    // An area that still needs its order gets it at once, whatever the hour, if no other time is left.
    const periods = inTime.length > 0 || orderOf(issued) ? inTime : open.slice(0, 1);

    // What was issued comes before what was fixed. A fixed time that has passed unused is now.
    const fixed = [...issued];
    for (const { period, warning } of open.length > 0 ? area.fixed : []) {
      const step = { period: Math.max(period, firstPeriod), warning };
      if (fixed.length > issued.length && fixed.at(-1)?.period === step.period) fixed.pop();
      const hasRoom = fixed.length - area.recorded.length < settings.orders.steps;
      if (hasRoom && addsSources(fixed.at(-1)?.warning ?? 0, warning)) fixed.push(step);
    }
    const isFixed = area.fixed.length > 0;
    const settled = isFixed && orderOf(fixed) ? fixed : !isFixed && periods.length === 0 ? issued : undefined;
    // The rates of a standing scenario give advice no effect, and its county has one kind of order.
    const warnings = settings.standing ? [area.fullest as number] : area.warnings;
    return { ...area, warnings, deadline, lastPeriod, issued, periods, settled };
  }
}
