import { filled, range, sum } from '../../base/arrays.js';
import type { Drive, Driven } from './drive.js';

/** What became of those who set out, by zone. Each person is in exactly one. */
export interface Arrivals {
  safe: number[];
  /** Still on the road, or still waiting for a bus, at the zone's deadline. */
  late: number[];
  noPlace: number[];
  cutOff: number[];
}

/** The one definition of who is safe: those who reach an exit, or a shelter with a place for them, by their deadline. */
export function safeByZone({ drivers, riders }: Record<'drivers' | 'riders', Pick<Arrivals, 'safe'>>): number[] {
  return drivers.safe.map((people, zone) => people + riders.safe[zone]);
}

function noArrivals(zones: number): Arrivals {
  return { safe: filled(zones, 0), late: filled(zones, 0), noPlace: filled(zones, 0), cutOff: filled(zones, 0) };
}

/** By platoon: the cars' worth of people who find no place. Places go to those who come first. */
function turnedAway({ flows }: Drive, { flow, cars, shelter, arrived }: Driven, room: readonly number[]): Float64Array {
  const away = new Float64Array(cars.length);
  const needOf = (platoon: number): number => cars[platoon] * flows[flow[platoon]].needsPlace;
  const free = [...room];
  for (let platoon = 0; platoon < cars.length; platoon++)
    if (shelter[platoon] >= 0) free[shelter[platoon]] -= needOf(platoon);
  if (free.every((places) => places > -1e-6)) return away;

  const lastFirst = range(cars.length)
    .filter((platoon) => free[shelter[platoon]] <= -1e-6)
    .sort((a, b) => arrived[b] - arrived[a]);
  for (const platoon of lastFirst) {
    away[platoon] = Math.min(needOf(platoon), Math.max(0, -free[shelter[platoon]]));
    free[shelter[platoon]] += away[platoon];
  }
  return away;
}

export interface DriverArrivals extends Arrivals {
  personHours: number;
  /** By flow: the hours of its people, and those of them who are not safe. */
  hoursOf: Float64Array;
  unsafeOf: Float64Array;
}

/** `deadlines` are by zone, in seconds, and `places` by shelter. Those with no way on count their hours to the last period's end. */
export function countDrivers(
  drive: Drive,
  driven: Driven,
  deadlines: readonly number[],
  places: readonly number[],
  personsPerVehicle: number,
): DriverArrivals {
  const { flow, cars, setOut, arrived, stranded } = driven;
  const end = drive.states.length * drive.periodSeconds;
  const room = places.map((people) => people / personsPerVehicle);
  const away = turnedAway(drive, driven, room);
  const fates = noArrivals(deadlines.length);
  const [hoursOf, unsafeOf] = [new Float64Array(drive.flows.length), new Float64Array(drive.flows.length)];
  let personHours = 0;
  for (let platoon = 0; platoon < cars.length; platoon++) {
    const { zone } = drive.flows[flow[platoon]];
    const people = cars[platoon] * personsPerVehicle;
    const until = stranded[platoon] ? Math.max(end, setOut[platoon]) : Math.min(arrived[platoon], driven.endSeconds);
    const hours = (people * (until - setOut[platoon])) / 3600;
    personHours += hours;
    hoursOf[flow[platoon]] += hours;
    const isInTime = arrived[platoon] <= deadlines[zone];
    const unsafe = isInTime ? away[platoon] * personsPerVehicle : people;
    unsafeOf[flow[platoon]] += unsafe;
    fates.safe[zone] += people - unsafe;
    (isInTime ? fates.noPlace : stranded[platoon] ? fates.cutOff : fates.late)[zone] += unsafe;
  }
  return { ...fates, personHours, hoursOf, unsafeOf };
}

export interface RiderPeriod {
  /** By zone: those who come for a bus. */
  riders: readonly number[];
  seats: number;
  /** By zone: the share of the period's riders who come before the deadline. With 0, those who waited get no bus either. */
  served: readonly number[];
}

/** Without a bus simulation: a period's seats are shared among all who wait, and the rest wait for the next. */
export function countRiders(periods: readonly RiderPeriod[], zones: number, places: number): Arrivals {
  const fates = noArrivals(zones);
  let free = places;
  for (const { riders, seats, served } of periods) {
    const inLine = served.map((share, zone) => (share > 0 ? fates.late[zone] + share * riders[zone] : 0));
    const waiting = sum(inLine);
    const carried = Math.min(seats, waiting);
    const placed = Math.min(carried, free);
    free -= placed;
    for (const [zone, people] of inLine.entries()) {
      const part = people > 0 ? people / waiting : 0;
      fates.safe[zone] += part * placed;
      fates.noPlace[zone] += part * (carried - placed);
      fates.late[zone] = Math.max(0, fates.late[zone] + riders[zone] - part * carried);
    }
  }
  return fates;
}
