// Builds a timetable against the expected arrivals. Whenever a bus comes free it takes the trip that carries the most
// riders for each minute of its time, so service follows demand from pickup to pickup and from hour to hour.

import { range } from '../../base/arrays.js';
import type { TransitSettings } from '../../model/settings/transit.js';
import { Bookings } from './bookings.js';
import { FEWEST_RIDERS } from './line.js';
import type { Operation, Trip } from './operation.js';
import type { Service } from './service.js';
import { firstTactics, type Tactics } from './tactics.js';

/** In place of a shelter: where a bus stands until its first trip, which may start anywhere. */
const DEPOT = -1;

/** A free bus looks at the near pickups, with those that feed its shelter, and if none needs it, at the far ones. */
const PICKUPS_IN_VIEW = { near: 48, far: 250 };

/** Pickups as a free bus sees them, the most promising first, so that it can stop looking early. */
export interface View {
  pickups: Int32Array;
  drives: Int32Array;
  /** The minutes on to the nearest shelter. */
  rides: Float64Array;
  /** The most that a rider counts for. */
  worth: Float64Array;
  /** The rate of a full bus that need not wait. */
  ceilings: Float64Array;
}

/** The views from each shelter and the depot, each built when it is first wanted. */
function viewsOf(
  { fromShelter, toShelter, nearest, allotments }: Service,
  { seats, stopMinutes }: TransitSettings,
  { loyalty, favour }: Tactics,
): (at: number) => View[] {
  const build = (at: number): View[] => {
    const seen = range(nearest.length)
      .map((pickup) => {
        const drive = at === DEPOT ? 0 : fromShelter[at][pickup];
        // A pickup that is cut off now may not be so when the bus gets there.
        const ride = toShelter[nearest[pickup][0]]?.[pickup] ?? 0;
        const feeds = nearest[pickup][0] === at || allotments[pickup].some(({ shelter }) => shelter === at);
        const worth = favour[pickup] * (feeds ? Math.max(1, loyalty) : 1);
        return { pickup, drive, ride, feeds, worth, ceiling: (worth * seats) / (1 + drive + 2 * stopMinutes + ride) };
      })
      .filter(({ drive }) => drive < Infinity)
      .sort((a, b) => a.drive - b.drive);
    const near = seen.filter(({ feeds }, rank) => at === DEPOT || feeds || rank < PICKUPS_IN_VIEW.near);
    const far = seen.slice(PICKUPS_IN_VIEW.near, PICKUPS_IN_VIEW.far).filter(({ feeds }) => at !== DEPOT && !feeds);
    return [near, far].map((own) => {
      own.sort((a, b) => b.ceiling - a.ceiling);
      return {
        pickups: new Int32Array(own.map(({ pickup }) => pickup)),
        drives: new Int32Array(own.map(({ drive }) => drive)),
        rides: new Float64Array(own.map(({ ride }) => ride)),
        worth: new Float64Array(own.map(({ worth }) => worth)),
        ceilings: new Float64Array(own.map(({ ceiling }) => ceiling)),
      };
    });
  };
  const built: View[][] = [];
  return (at) => (built[at - DEPOT] ??= build(at));
}

const MOST_CALLS = 3;
/** What riders count for when no place is expected to be left for them. */
const STANDBY_WORTH = 0.01;

class Dispatcher {
  private readonly bookings: Bookings;
  private readonly views = new Map<Service, (at: number) => View[]>();
  /** After a bus found no trip: the minute until which none that stands with it will. */
  lookAgain = 0;

  constructor(
    private readonly operation: Operation,
    private readonly tactics: Tactics,
  ) {
    this.bookings = new Bookings(operation, tactics);
    for (const service of new Set(operation.services))
      this.views.set(service, viewsOf(service, operation.settings, tactics));
  }

  /** For a bus that is free from a minute, at a shelter or in the depot. */
  nextTrip(bus: number, free: number, at: number): Trip | undefined {
    const { operation } = this;
    // Closures change only as a period begins, so there is always reason to look again then.
    this.lookAgain = operation.nextPeriodAfter(free);
    for (const view of this.views.get(operation.services[operation.periodAt(free)])?.(at) ?? []) {
      const trip = this.bookBest(bus, free, at, view);
      if (!trip) continue;
      while (trip.calls.length < MOST_CALLS && this.extend(trip, free));
      return trip;
    }
    return undefined;
  }

  private bookBest(bus: number, free: number, at: number, view: View): Trip | undefined {
    const { operation, bookings } = this;
    const { seats, stopMinutes } = operation.settings;
    const { longestIdle, idleCost, loyalty, favour } = this.tactics;
    const { pickups, drives, worth, ceilings } = view;
    let bestRate = 0;
    let bestPickup = -1;
    let bestMinute = 0;
    let bestShelter = 0;
    for (let seen = 0; seen < pickups.length && ceilings[seen] > bestRate; seen++) {
      const pickup = pickups[seen];
      const drive = drives[seen];
      const line = bookings.lines[pickup];
      line.skipTo(free);
      const minute = line.callFrom(free + drive);
      if (minute >= operation.minutes) continue;
      const idle = minute - free - drive;
      if (idle > longestIdle) {
        this.lookAgain = Math.min(this.lookAgain, minute - drive - (longestIdle | 0));
        continue;
      }
      this.lookAgain = free + 1;
      const waiting = Math.min(seats, line.waitingAt(minute));
      const timeBefore = 1 + drive + idleCost * idle + 2 * stopMinutes;
      if (waiting < FEWEST_RIDERS / 2 || worth[seen] * waiting <= bestRate * (timeBefore + view.rides[seen])) continue;

      const period = operation.periodAt(minute);
      const shelter = bookings.shelterFor(period, pickup, waiting);
      if (shelter < 0) continue;
      const riders = Math.max(STANDBY_WORTH * waiting, Math.min(waiting, bookings.placesLeft(period, shelter)));
      const ride = operation.services[period].toShelter[shelter][pickup];
      const rate =
        (Math.min(worth[seen], (shelter === at ? loyalty : 1) * favour[pickup]) * riders) / (timeBefore + ride);
      if (rate <= bestRate) continue;
      bestRate = rate;
      bestPickup = pickup;
      bestMinute = minute;
      bestShelter = shelter;
    }
    if (bestPickup < 0) return undefined;
    const riders = Math.min(seats, bookings.lines[bestPickup].waitingAt(bestMinute));
    return {
      bus,
      calls: [bookings.book(bestPickup, bestMinute, riders, bestShelter)],
      shelter: bestShelter,
      arrives: operation.arrivalFrom(bestPickup, bestMinute, bestShelter),
    };
  }

  /** Adds the best further pickup that shares the trip's shelter, if one is worth its detour. */
  private extend(trip: Trip, free: number): boolean {
    const { operation, bookings } = this;
    const { seats, stopMinutes } = operation.settings;
    const { calls, shelter } = trip;
    let aboard = 0;
    for (const { riders } of calls) aboard += riders;
    const period = operation.periodAt(calls[0].minute);
    const room = Math.min(seats - aboard, bookings.placesLeft(period, shelter));
    if (room < 1) return false;

    const last = calls[calls.length - 1];
    const service = operation.services[period];
    let bestRate = (this.tactics.chaining * aboard) / (1 + trip.arrives - free);
    let best: Trip['calls'][number] | undefined;
    for (const { pickup, minutes } of service.onward[last.pickup]) {
      const minute = (last.minute + stopMinutes + minutes) | 0;
      const riders = Math.min(room, bookings.lines[pickup].waitingAt(minute));
      if (riders < 1 || operation.services[operation.periodAt(minute)] !== service) continue;
      const rate = riders / Math.max(1, minute + stopMinutes + service.toShelter[shelter][pickup] - trip.arrives);
      if (rate <= bestRate || calls.some((call) => call.pickup === pickup)) continue;
      if (bookings.shelterFor(period, pickup, riders) !== shelter) continue;
      bestRate = rate;
      best = { pickup, minute, riders };
    }
    if (!best) return false;
    calls.push(bookings.book(best.pickup, best.minute, best.riders, shelter));
    trip.arrives = operation.arrivalFrom(best.pickup, best.minute, shelter);
    return true;
  }
}

/** These begin as whole numbers, which V8 would take for yet another shape. */
const FRACTIONS = { idleCost: 0.5, longestIdle: 0.5, chaining: 0.5, loyalty: 0.5 };

export function dispatch(operation: Operation, buses: number, tactics: Tactics): Trip[] {
  const { minutes, settings, services } = operation;
  // Tactics made by spreading each have a shape of their own, for which V8 would compile all of this again.
  const dispatcher = new Dispatcher(operation, Object.assign(firstTactics(0), FRACTIONS, tactics));
  const trips: Trip[] = [];
  const endingAt: Trip[][] = range(minutes).map(() => []);
  const stands = [...services[0].places.keys(), DEPOT].map((at) => ({
    at,
    buses: at === DEPOT ? range(buses) : [],
    idleUntil: 0,
  }));

  for (let minute = 0; minute < minutes; minute++) {
    for (const { shelter, bus } of endingAt[minute]) stands[shelter].buses.push(bus);
    // The stands take turns, so that none takes the trips that another's buses are nearer to.
    for (let turn = stands; turn.length > 0; ) {
      turn = turn.filter((stand) => {
        if (stand.buses.length === 0 || minute < stand.idleUntil) return false;
        const trip = dispatcher.nextTrip(stand.buses[0], minute, stand.at);
        if (!trip) {
          stand.idleUntil = dispatcher.lookAgain;
          return false;
        }
        stand.buses.shift();
        trips.push(trip);
        endingAt[Math.max(minute + 1, trip.arrives + settings.stopMinutes)]?.push(trip);
        return true;
      });
    }
  }
  return trips;
}
