// What each counter should see of an evacuation, by the road test.

import { filled, groupBy, range, sum, sumOf } from '../../base/arrays.js';
import { groupOf, peopleOf } from '../../model/scenario/scenario.js';
import type { Outcome, RoadTest } from '../traffic/road-test.js';
import type { Assumed } from './response.js';
import type { Screened } from './screen.js';

export interface Sight {
  /** By area. `cars` pass the counter for each person who sets out, by period, and take `lag` slots to reach it. */
  areas: { cars: number[]; lag: number }[];
  /** The share of all the evacuees' cars that pass the counter. */
  share: number;
  /** By slot: the vehicles of through traffic. */
  through: number[];
}

interface Passing {
  platoon: number;
  /** The seconds on empty roads from the platoon's start to the counter, and from there to its end. */
  secondsBefore: number;
  secondsAfter: number;
}

/** `leaving` is by area, then by period. */
function drive(test: RoadTest, { areas }: Assumed, leaving: readonly number[][]): Outcome {
  const { zones } = test.region.scenario;
  const departures = leaving[0].map((_, period) => {
    const people = filled(2 * zones.length, 0);
    for (const [at, area] of areas.entries())
      for (const zone of area.zones)
        people[groupOf(zone, 'car')] = (leaving[at][period] * peopleOf(zones[zone], 'car')) / (area.drivers || 1);
    return people;
  });
  return test.run(departures, { coarse: true, traced: true });
}

/** The platoons that pass each counter. */
function passingsOf({ drive: { map }, driven }: Outcome, counters: readonly Screened[]): Passing[][] {
  const counterAt = groupBy(
    counters.flatMap(({ arcs }, counter) => arcs.map((arc) => ({ arc, counter }))),
    ({ arc }) => arc,
  );
  const passings = counters.map((): Passing[] => []);
  for (const [path, platoons] of groupBy(driven.path.keys(), (platoon) => driven.path[platoon])) {
    const arcs = driven.arcsOf(path);
    const total = sumOf(arcs, (arc) => map.seconds[arc]);
    let before = 0;
    for (const arc of arcs) {
      before += map.seconds[arc];
      for (const { counter } of counterAt.get(arc) ?? [])
        for (const platoon of platoons)
          passings[counter].push({ platoon, secondsBefore: before, secondsAfter: total - before });
    }
  }
  return passings;
}

/** `leaving` is by area, then by slot. Only the periods that the counts reach are driven. */
export function sightsOf(
  test: RoadTest,
  assumed: Assumed,
  counters: readonly Screened[],
  leaving: readonly number[][],
): Sight[] {
  const { areas, slotsAPeriod, slotHours } = assumed;
  const slots = range(counters[0].readings.length);
  const periods = range(Math.ceil(slots.length / slotsAPeriod));
  const people = leaving.map((bySlot) =>
    periods.map((at) => sum(bySlot.slice(at * slotsAPeriod, (at + 1) * slotsAPeriod))),
  );
  const outcome = drive(test, assumed, people);
  const { driven } = outcome;
  const { flows, through = [] } = outcome.drive;
  const areaOf = new Map(areas.flatMap(({ zones }, at) => zones.map((zone) => [zone, at] as const)));
  const slotSeconds = 3600 * slotHours;
  const entering = slots.map((slot) =>
    sumOf(through, ({ cars, fromSeconds, seconds }) => {
      const within =
        Math.min(fromSeconds + seconds, (slot + 1) * slotSeconds) - Math.max(fromSeconds, slot * slotSeconds);
      return (cars * Math.max(0, within)) / seconds;
    }),
  );

  return passingsOf(outcome, counters).map((passings, counter) => {
    const carsOf = (platoons: readonly Passing[]): number => sumOf(platoons, ({ platoon }) => driven.cars[platoon]);
    const byArea = groupBy(passings, ({ platoon }) => areaOf.get(flows[driven.flow[platoon]].zone));
    const throughCars = Math.max(0, sumOf(counters[counter].arcs, (arc) => driven.passed[arc]) - carsOf(passings));
    return {
      areas: areas.map((_, at) => {
        const fromArea = byArea.get(at) ?? [];
        const byPeriod = groupBy(fromArea, ({ platoon }) => flows[driven.flow[platoon]].period);
        return {
          cars: periods.map((period) => carsOf(byPeriod.get(period) ?? []) / (people[at][period] || 1)),
          lag:
            sumOf(fromArea, ({ platoon, secondsBefore }) => driven.cars[platoon] * secondsBefore) /
            (carsOf(fromArea) || 1) /
            slotSeconds,
        };
      }),
      share: Math.min(1, carsOf(passings) / (sum(driven.cars) || 1)),
      through: entering.map((cars) => (cars * throughCars) / (sumOf(through, (stream) => stream.cars) || 1)),
    };
  });
}

/** The evacuees' cars an hour that pass each counter when everybody leaves at once. A bottleneck upstream may limit it. */
export function ceilingsOf(test: RoadTest, assumed: Assumed, counters: readonly Screened[]): number[] {
  const period = Math.ceil(counters[0].readings.length / assumed.slotsAPeriod) - 1;
  const allAtOnce = assumed.areas.map(({ drivers }) => [...filled(period, 0), drivers]);
  const outcome = drive(test, assumed, allAtOnce);
  const { arrived, cars } = outcome.driven;
  return passingsOf(outcome, counters).map((passings) => {
    const byHour = groupBy(passings, ({ platoon, secondsAfter }) =>
      Math.floor((arrived[platoon] - secondsAfter) / 3600),
    );
    byHour.delete(Infinity);
    const hourly = [...byHour.values()].map((inHour) => sumOf(inHour, ({ platoon }) => cars[platoon]));
    // Each hour is weighted by its cars, so that the hours of the last stragglers count for little.
    return sumOf(hourly, (inHour) => inHour ** 2) / sum(hourly) || Infinity;
  });
}
