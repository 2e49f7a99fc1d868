import { filled, sum, sumOf } from '../../base/arrays.js';
import { periodStart } from '../../base/clock.js';
import type { OrderFields } from '../../model/plan/orders.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Fates, RoadTestFigures, Trips } from '../../model/plan/road-test.js';
import type { Tried } from '../../model/plan/verdict.js';
import { zonesToEvacuate } from '../../model/scenario/areas.js';
import { askOrders } from '../orders/answers.js';
import type { Region } from '../progress/region.js';
import { chanceOfWindsBy, type Forecast } from '../storm/forecast.js';
import { ClockGuard } from '../traffic/clock-guard.js';
import type { Drive, Driven } from '../traffic/drive.js';
import type { Arrivals } from '../traffic/fates.js';
import { departuresOf, roadTestOf } from '../traffic/of-plan.js';
import { filmed, type Playback } from '../traffic/playback.js';
import { gridlockRows, QueueLog } from '../traffic/queue-log.js';
import { complianceOf, type Outcome, type RoadRegion, type RoadTest } from '../traffic/road-test.js';
import { clearanceHours, clearanceOf, platoonsByZone, tripMinutesOf } from '../traffic/times.js';
import { tripsOf } from '../traffic/trips.js';

export type Totals = Record<keyof Arrivals, number>;

/** What the road test found, before the buses have had their say. */
export interface Tested {
  figures: RoadTestFigures;
  stayed: Pick<Fates, 'neverSetOut' | 'cutOff' | 'notOrdered'>;
  drivers: Totals;
  /** By the scenario's seats for each period. */
  riders: Totals;
  /** The same, of those who are safe. Absent in a run that an earlier release began, as is `foundAtHome`. */
  ridersByZone?: number[];
  foundAtHome?: number;
  /** Drivers who are safe if none follows the plan's routes, where some are taken to. */
  unguided: number | null;
  playback: Playback;
  answered?: OrderFields;
  trips?: Trips;
  /** Time ran short, and tests that should have been in full were coarse. */
  hurried?: true;
}

export interface PlanTestOptions {
  trips?: boolean;
  /** From the search for the plan's orders. */
  tried?: Tried;
  /** Where the step has a limit. */
  clock?: { secondsLeft: () => number; manifest: string };
}

function totalsOf({ safe, late, noPlace, cutOff }: Arrivals): Totals {
  return { safe: sum(safe), late: sum(late), noPlace: sum(noPlace), cutOff: sum(cutOff) };
}

function stayedOf({ region, periods }: RoadTest, plan: Plan): Tested['stayed'] {
  const { routes } = periods[periods.length - 1];
  const isToLeave = zonesToEvacuate(region.scenario);
  const stayed = { neverSetOut: 0, cutOff: 0, notOrdered: 0 };
  for (const [zone, { left }] of plan.zones.entries())
    stayed[!isToLeave[zone] ? 'notOrdered' : routes[zone] ? 'neverSetOut' : 'cutOff'] += left.car + left.transit;
  return stayed;
}

function destinationsOf(
  { scenario: { settings, shelters } }: Region,
  drive: Drive,
  driven: Driven,
): RoadTestFigures['destinations'] {
  const rows = shelters.map(({ id }) => ({ shelter: id, people: 0, needPlace: filled(settings.periods, 0) }));
  for (const [platoon, shelter] of driven.shelter.entries()) {
    if (shelter < 0) continue;
    const people = driven.cars[platoon] * settings.personsPerVehicle;
    const period = Math.min(settings.periods - 1, Math.floor(driven.arrived[platoon] / drive.periodSeconds));
    rows[shelter].people += people;
    rows[shelter].needPlace[period] += people * drive.flows[driven.flow[platoon]].needsPlace;
  }
  return rows;
}

function figuresOf(region: Region, { drive, driven, grain, drivers }: Outcome, log: QueueLog): RoadTestFigures {
  const { settings, zones } = region.scenario;
  const byZone = platoonsByZone(drive, driven);
  return {
    routeCompliance: complianceOf(settings),
    platoonCars: grain.platoonCars,
    setOut: sumOf(drive.flows, ({ cars }) => cars) * settings.personsPerVehicle,
    safe: sum(drivers.safe),
    personHours: drivers.personHours,
    clearance: clearanceOf(settings, driven),
    tripMinutes: tripMinutesOf(driven),
    queues: log.worst(),
    gridlocks: gridlockRows(region, driven),
    destinations: destinationsOf(region, drive, driven),
    zones: zones.map(({ id }, at) => ({
      zone: id,
      setOut: drivers.safe[at] + drivers.late[at] + drivers.noPlace[at] + drivers.cutOff[at],
      safe: drivers.safe[at],
      clearanceHours: clearanceHours(driven, byZone.get(at) ?? []),
    })),
  };
}

function expectedInWinds({ scenario: { settings } }: Region, { drive, driven }: Outcome, forecast: Forecast): number {
  const start = periodStart(settings, 1);
  let cars = 0;
  for (const [platoon, seconds] of driven.arrived.entries()) {
    const { zone } = drive.flows[driven.flow[platoon]];
    cars += driven.cars[platoon] * chanceOfWindsBy(forecast, zone, start + 1000 * Math.min(seconds, 1e9));
  }
  return cars * settings.personsPerVehicle;
}

type Beside = (outcome: Outcome) => Pick<Tested, 'unguided' | 'answered'>;

/** A filmed drive cannot be handed over, so a step that may have to begin again finishes all other tests first. */
function besideOwnDrive(...[test, plan, departures, ...rest]: Parameters<typeof askOrders>): Beside {
  const isGuided = complianceOf(test.region.scenario.settings) > 0;
  const unguided = isGuided ? test.ahead(() => test.begin(departures, { routeCompliance: 0 })) : undefined;
  const answer = plan.method === 'orders' ? askOrders(test, plan, departures, ...rest) : undefined;
  const finish: Beside = (outcome) => ({
    unguided: unguided ? sum(unguided().drivers.safe) : null,
    ...(answer && { answered: answer(outcome) }),
  });
  const { helper } = test.roads;
  if (!helper?.interrupts) return finish;
  const found = finish(test.run(departures));
  helper.release?.();
  return () => found;
}

/** Drives a finished plan's cars through the network. */
export function testPlan(
  region: RoadRegion,
  plan: Plan,
  forecast: Forecast | null,
  { trips, tried, clock }: PlanTestOptions = {},
): Tested {
  const guard = clock && new ClockGuard(clock.secondsLeft, clock.manifest);
  const test = roadTestOf({ ...region, clock: guard }, plan);
  const departures = departuresOf(region.scenario, plan);
  const beside = besideOwnDrive(test, plan, departures, forecast, tried);
  const log = new QueueLog(region);
  const { outcome, playback } = filmed(test, departures, { watch: log.watch, traced: trips });
  return {
    figures: {
      ...figuresOf(region, outcome, log),
      ...(forecast && { expectedInWinds: expectedInWinds(region, outcome, forecast) }),
    },
    stayed: stayedOf(test, plan),
    drivers: totalsOf(outcome.drivers),
    riders: totalsOf(outcome.riders),
    ridersByZone: outcome.riders.safe,
    foundAtHome: plan.evacuated - sumOf(departures, sum),
    playback,
    ...beside(outcome),
    ...(trips && { trips: tripsOf(region, outcome) }),
    ...(guard?.hasHurried && { hurried: true }),
  };
}
