import { describe, expect, test } from 'vitest';
import { range, sum, sumOf } from '../../../shared/base/arrays.js';
import { ANY_EXIT } from '../../../shared/planning/traffic/drive.js';
import { forSeeds } from '../../support/seeded.js';
import {
  arrivals,
  carHours,
  driveOf,
  flow,
  lastHour,
  networkOf,
  type Road,
  SINGLE_CARS,
  simulate,
  state,
} from './corridors.js';

const near = (value: number, share = 0.01) =>
  expect.toSatisfy((own) => Math.abs(own - value) <= share * value, `within ${share} of ${value}`);

describe('a bottleneck', () => {
  // 10 km of a wide road, then 30 m that pass 1,000 an hour.
  const narrows = networkOf([
    [0, 1, 10_000, 2000],
    [1, 2, 30, 1000],
  ]);
  const FREE_HOURS = 10.03 / 60;
  const drive = (cars: number, more = {}) => driveOf(narrows, [2], [flow(0, cars, [0, 1])], more);

  test.each([1, 5])('has the triangle of deterministic queueing, in platoons of %i', (platoonCars) => {
    let longest = 0;
    const driven = simulate(drive(1500), { ...SINGLE_CARS, platoonCars }, (queues, now) => {
      longest = Math.max(longest, queues.jammedCars(0, now) + queues.jammedCars(2, now));
    });
    // The queue grows by 500 in the hour, and is gone half an hour later: 500 × 1.5 / 2 = 375 car-hours.
    expect(longest).toEqual(near(500, 0.02));
    expect(lastHour(driven)).toEqual(near(1.5 + FREE_HOURS));
    expect(carHours(driven) - 1500 * FREE_HOURS).toEqual(near(375));
    expect(sum(driven.lost) / 3600).toEqual(near(375));
  });

  test('passes a tenth less out of a jam, and all of an exact fit', () => {
    expect(arrivals(simulate(drive(1500, { jamDrop: 0.1 }), SINGLE_CARS), 0.5, 1.5)).toEqual(near(900, 0.002));
    expect(carHours(simulate(drive(1000, { jamDrop: 0.1 }), SINGLE_CARS))).toEqual(near(1000 * FREE_HOURS, 0.005));
  });

  test('gives background traffic its share, period by period', () => {
    // A quarter of the day's 2,400 takes 600 an hour, and then all of the room.
    const driven = simulate(drive(1900, { states: [state({}, 0.25), state({}, 0.5), state()] }), SINGLE_CARS);
    expect([arrivals(driven, 0.5, 1), arrivals(driven, 1.001, 1.999), arrivals(driven, 2, 3)]).toEqual([
      near(200),
      0,
      near(1000),
    ]);
  });

  test('widens when an update gives it a lane', () => {
    const driven = simulate(drive(4000, { states: [state({ 0: 3 }), state({ 0: 3, 1: 2 })] }), SINGLE_CARS);
    expect([arrivals(driven, 0.5, 1), arrivals(driven, 1, 2)]).toEqual([near(500), near(2000)]);
  });
});

describe('a merge', () => {
  const merge = networkOf([
    [0, 2, 1000, 1800, 2],
    [1, 2, 1000, 1800],
    [2, 3, 100, 1200],
  ]);
  const shares = (main: number, side: number) => {
    const driven = simulate(driveOf(merge, [3], [flow(0, main, [0, 2]), flow(1, side, [1, 2])]), SINGLE_CARS);
    return [0, 1].map((own) => 2 * arrivals(driven, 0.5, 1, own));
  };

  test('is shared by capacity when both roads queue', () => expect(shares(2000, 2000)).toEqual([near(800), near(400)]));

  test('gives a road all that it wants below its share', () =>
    expect(shares(2000, 200)).toEqual([near(1000), near(200, 0.02)]));
});

test('a full link blocks a side road that is itself empty, and a long one does not', () => {
  const sideCars = (meters: number) => {
    const fork = networkOf([
      [0, 1, 1000, 2000],
      [1, 2, meters, 500],
      [1, 3, 1000, 2000],
    ]);
    const flows = [flow(0, 1000, [0, 1]), flow(0, 500, [0, 2], 1)];
    return 2 * arrivals(simulate(driveOf(fork, [2, 3], flows), SINGLE_CARS), 0.5, 1, 1);
  };
  // First in, first out: one car turns off for each two that the narrow road lets through.
  expect(sideCars(300)).toEqual(near(250, 0.02));
  expect(sideCars(7500)).toEqual(near(500, 0.02));
});

describe('a closure', () => {
  const bridge: Road[] = [
    [0, 1, 30_000, 2000],
    [1, 2, 1000, 2000],
  ];
  const closing = (roads: Road[], ...later: object[]) =>
    simulate(
      driveOf(networkOf(roads), [2], [flow(0, 600, [0, 1])], { states: [state(), state({ 1: 0 }), ...later] }),
      SINGLE_CARS,
    );

  test('sends those who reach it the other way', () => {
    // Those who leave in the second half hour get there after it has closed.
    const { passed, stranded } = closing([...bridge, [1, 2, 9000, 2000]]);
    expect([passed[2], passed[4], sum(stranded)]).toEqual([near(300), near(300), 0]);
  });

  test('with no other way strands them, unless it opens again', () => {
    expect(sum(closing(bridge).stranded)).toEqual(near(300));
    const driven = closing(bridge, state());
    expect([arrivals(driven, 1.02, 2), arrivals(driven, 2, 3), sum(driven.stranded)]).toEqual([0, near(300), 0]);
  });
});

describe('drivers who choose', () => {
  const twoWays: Road[] = [
    [0, 1, 1000, 4000],
    [1, 2, 10_000, 1000],
    [1, 2, 15_000, 1000],
  ];

  test('keep to the short road while it flows, and share out once its queue costs more than the long one', () => {
    const onLongRoad = (cars: number) =>
      simulate(driveOf(networkOf(twoWays), [2], [flow(0, cars)]), SINGLE_CARS).passed[4];
    expect(onLongRoad(900)).toBe(0);
    // In equilibrium the short road takes its 1,000, and the 83 more that make a queue of five minutes.
    expect(onLongRoad(1800)).toEqual(near(717, 0.15));
  });

  test('take the nearest exit, and no banned turn', () => {
    const network = networkOf([
      [0, 1, 1000, 2000],
      [1, 2, 1000, 2000],
      [1, 3, 5000, 2000],
    ]);
    const exitOf = (own) => [
      ...new Set(simulate(driveOf(own, [3, 2], [flow(0, 10, undefined, ANY_EXIT)]), SINGLE_CARS).shelter),
    ];
    expect(exitOf(network)).toEqual([1]);
    expect(exitOf({ ...network, bannedTurns: [[0, 2]] })).toEqual([0]);
  });
});

test('gridlock is found, broken and reported, and loses no car', () => {
  // Each of four streams goes three quarters of the way around a block.
  const block = networkOf(range(4).map((node): Road => [node, (node + 1) % 4, 75, 1800]));
  const flows = range(4).map((node) =>
    flow(
      node,
      1500,
      range(3).map((step) => (node + step) % 4),
      (node + 3) % 4,
    ),
  );
  const driven = simulate(driveOf(block, range(4), flows), SINGLE_CARS);
  expect(driven.gridlocks[0].arcs.toSorted()).toEqual([0, 2, 4, 6]);
  expect(arrivals(driven, 0, 24)).toBeCloseTo(6000);
  // Each link has 4,500 cars to pass.
  expect(lastHour(driven)).toBeGreaterThan(2.49);
});

test('on any network: cars are conserved, none beats free flow, and no link exceeds its capacity or its storage', () =>
  forSeeds(60, (random) => {
    const nodes = 4 + random.below(8);
    const road = (from: number, to: number): Road => [
      from,
      to,
      5 + random.below(1500),
      200 + random.below(1500),
      1 + random.below(3),
    ];
    const roads = [
      ...range(nodes).map((node) => road(node, (node + 1) % nodes)),
      ...range(nodes).map((node) => road(node, (node + 2 + random.below(nodes - 2)) % nodes)),
    ];
    const exits = [random.below(nodes), random.below(nodes)];
    const flows = range(6).map(() => {
      const [origin, goal] = [random.below(nodes), random.below(2)];
      const around = range((exits[goal] - origin + nodes) % nodes).map((step) => (origin + step) % nodes);
      return flow(origin, 900 * random.next(), random.below(2) ? around : undefined, goal, random.below(2));
    });
    const states = [state({}, random.next() / 20), state(random.below(2) ? { [random.below(roads.length)]: 0 } : {})];
    const drive = driveOf(networkOf(roads), exits, flows, { states, jamDrop: 0.1, seed: random.below(99) });
    const grain = { ...SINGLE_CARS, platoonCars: random.pick([1, 1, 4]) };

    const before = roads.map(() => 0);
    let [worstFlow, worstLoad] = [0, 0];
    const driven = simulate(drive, grain, ({ passed, load }) => {
      for (const [link, [, , meters, capacity, lanes]] of roads.entries()) {
        // The platoon that leaves as a minute begins was paid for in the one before.
        worstFlow = Math.max(
          worstFlow,
          (passed[2 * link] - before[link] - grain.platoonCars) / ((lanes * capacity) / 60),
        );
        worstLoad = Math.max(worstLoad, load[2 * link] / Math.max((lanes * meters) / 7.5, 2 * grain.platoonCars));
        before[link] = passed[2 * link];
      }
    });
    expect(Math.max(worstFlow, worstLoad)).toBeLessThanOrEqual(1 + 1e-6);

    const { cars, arrived, setOut, stranded, path, arcsOf, shelter } = driven;
    expect(arrivals(driven, -1, 999) + sumOf([...cars], (count, at) => count * stranded[at])).toBeCloseTo(
      sumOf(flows, (own) => own.cars),
      6,
    );
    const faulty = range(cars.length).filter((at) => {
      if (stranded[at]) return arrived[at] < Infinity;
      const way = arcsOf(path[at]).map((arc) => roads[arc / 2]);
      const stops = [flows[driven.flow[at]].origin, ...way.map(([, to]) => to)];
      const isJoined = way.every(([from], step) => from === stops[step]) && stops.at(-1) === exits[shelter[at]];
      return !isJoined || arrived[at] - setOut[at] < sumOf(way, ([, , meters]) => 0.06 * meters) - 1e-6;
    });
    expect(faulty).toEqual([]);
    expect(simulate(drive, grain).arrived).toEqual(arrived);
  }));
