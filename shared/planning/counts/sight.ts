// What each counter should see of an evacuation, by the road test.

import { filled, groupBy, range, sum, sumOf } from '../../base/arrays.js';
import { groupOf } from '../../model/scenario/groups.js';
import { peopleOf } from '../../model/scenario/scenario.js';
import type { Outcome, RoadTest } from '../traffic/road-test.js';
import type { Assumed } from './response.js';
import type { Screened } from './screen.js';

export interface Sight {
  /** By area: the cars that pass it for each person who sets out, by period; and the slots that they take to reach it. */
  areas: { cars: number[]; lag: number }[];
  /** Of all who set out. */
  share: number;
  /** By slot: the vehicles of through traffic. */
  through: number[];
}

interface Passing {
  platoon: number;
  /** In free flow: from its start to the counter, and from there to its end. */
  before: number;
  after: number;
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

/** By counter. */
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
        for (const platoon of platoons) passings[counter].push({ platoon, before, after: total - before });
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
  const people = leaving.map((own) => periods.map((at) => sum(own.slice(at * slotsAPeriod, (at + 1) * slotsAPeriod))));
  const outcome = drive(test, assumed, people);
  const {
    driven,
    drive: { flows, through = [] },
  } = outcome;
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
    const carsOf = (some: readonly Passing[]): number => sumOf(some, ({ platoon }) => driven.cars[platoon]);
    const byArea = groupBy(passings, ({ platoon }) => areaOf.get(flows[driven.flow[platoon]].zone));
    const others = Math.max(0, sumOf(counters[counter].arcs, (arc) => driven.passed[arc]) - carsOf(passings));
    return {
      areas: areas.map((_, at) => {
        const own = byArea.get(at) ?? [];
        const byPeriod = groupBy(own, ({ platoon }) => flows[driven.flow[platoon]].period);
        return {
          cars: periods.map((period) => carsOf(byPeriod.get(period) ?? []) / (people[at][period] || 1)),
          lag: sumOf(own, ({ platoon, before }) => driven.cars[platoon] * before) / (carsOf(own) || 1) / slotSeconds,
        };
      }),
      share: Math.min(1, carsOf(passings) / (sum(driven.cars) || 1)),
      through: entering.map((cars) => (cars * others) / (sumOf(through, (own) => own.cars) || 1)),
    };
  });
}

/** By counter: the evacuees' cars an hour that it keeps up when everybody leaves at once. A bottleneck upstream sets that too. */
export function ceilingsOf(test: RoadTest, assumed: Assumed, counters: readonly Screened[]): number[] {
  const period = Math.ceil(counters[0].readings.length / assumed.slotsAPeriod) - 1;
  const outcome = drive(
    test,
    assumed,
    assumed.areas.map(({ drivers }) => [...filled(period, 0), drivers]),
  );
  const { arrived, cars } = outcome.driven;
  return passingsOf(outcome, counters).map((passings) => {
    const byHour = groupBy(passings, ({ platoon, after }) => Math.floor((arrived[platoon] - after) / 3600));
    byHour.delete(Infinity);
    const hourly = [...byHour.values()].map((own) => sumOf(own, ({ platoon }) => cars[platoon]));
    // As the average car finds it, so that the last stragglers' hours do not count.
    return sumOf(hourly, (own) => own ** 2) / sum(hourly) || Infinity;
  });
}
