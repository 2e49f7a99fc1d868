import { describe, expect, test } from 'vitest';
import { range, sum } from '../../../shared/base/arrays.js';
import { ANY_EXIT } from '../../../shared/planning/traffic/drive.js';
import { forSeeds } from '../../support/seeded.js';
import { arrivals, driveOf, flow, lastHour, networkOf, type Road, simulate, state } from './corridors.js';

const GRAIN = { platoonCars: 2, refreshSeconds: 300 };
const near = (value: number, share: number) =>
  expect.toSatisfy((own) => Math.abs(own - value) <= share * value, `within ${share} of ${value}`);

/** A few two-way roads with far more cars than they can pass. */
function randomTown(random) {
  const nodes = 7 + random.below(9);
  const road = (from: number, to = (from + 1 + random.below(nodes - 1)) % nodes): Road => [
    from,
    to,
    200 + random.below(5000),
    400 + random.below(1400),
    1 + random.below(2),
  ];
  const roads = [
    ...range(nodes - 1).map((node) => road(node + 1, random.below(node + 1))),
    ...range(random.below(nodes)).map(() => road(random.below(nodes))),
  ];
  const places = random.shuffle(range(nodes));
  const exits = places.slice(0, 1 + random.below(2));
  const cars = places.slice(3, 7).map((node): [number, number] => [node, 300 + random.below(1500)]);
  return { roads, exits, cars, road, places };
}

function driveTown(roads: Road[], exits: number[], cars: [number, number][], jamDrop = 0.1) {
  const network = networkOf(roads);
  network.links.directed.fill(false);
  const flows = cars.flatMap(([node, count]) =>
    range(6).map((period) => flow(node, count, undefined, ANY_EXIT, period)),
  );
  return simulate(driveOf(network, exits, flows, { jamDrop }), { ...GRAIN, platoonCars: 4 });
}

describe('parallel roads', () => {
  const twoBridges = (meters: number): Road[] => [
    [0, 1, 3000, 900, 2],
    [1, 2, meters, 600],
    [1, 3, meters, 600],
    [3, 2, 240, 600],
    [2, 4, 3000, 900, 2],
  ];

  test.each([300, 8000])('of %i m both carry all that they can, in every hour of a jam', (meters) => {
    const flows = range(3).map((period) => flow(0, 2000, undefined, 0, period));
    const driven = simulate(driveOf(networkOf(twoBridges(meters)), [4], flows), GRAIN);
    expect(range(4).map((hour) => arrivals(driven, hour + 0.75, hour + 1.75))).toEqual(Array(4).fill(near(1200, 0.02)));
  });

  test('of nearly one length share the cars even in free flow', () => {
    const { passed } = simulate(driveOf(networkOf(twoBridges(20_000)), [4], [flow(0, 300)]), GRAIN);
    expect(Math.min(passed[2], passed[4])).toBeGreaterThan(60);
  });
});

test('drivers who are already on their way turn off for a jam that began after they set out', () => {
  // The fork is 90 minutes away. By then the short road has narrowed to a tenth.
  const network = networkOf([
    [0, 1, 90_000, 2000],
    [1, 2, 2000, 2000],
    [1, 2, 9000, 2000],
  ]);
  const driven = simulate(driveOf(network, [2], [flow(0, 1500)], { states: [state(), state({ 1: 0.1 })] }), GRAIN);
  expect(driven.passed[4]).toBeGreaterThan(1000);
  expect(lastHour(driven)).toBeLessThan(3.2);
});

test('in a long jam nobody goes up a side road and back, or round in a circle', () =>
  forSeeds(25, (random) => {
    const { roads, exits, cars } = randomTown(random);
    const { origin, path, arcsOf } = driveTown(roads, exits, cars);
    const ways = new Map([...path].map((way, platoon) => [way, origin[platoon]]));
    for (const [way, start] of ways) {
      const nodes = [start, ...arcsOf(way).map((arc) => roads[arc >> 1][1 - (arc & 1)])];
      expect(nodes).toEqual([...new Set(nodes)]);
    }
  }));

test('a driver turns back from a road that closes', () => {
  // The short way, by node 1, closes beyond it while all are on its first 90 km.
  const network = networkOf([
    [0, 1, 90_000, 2000],
    [1, 2, 1000, 2000],
    [0, 2, 200_000, 2000],
  ]);
  network.links.directed.fill(false);
  const { passed } = simulate(driveOf(network, [2], [flow(0, 100)], { states: [state(), state({ 1: 0 })] }), GRAIN);
  expect([passed[0], passed[1], passed[4]]).toEqual([100, 100, 100]);
});

test('drivers start all over their zone, and those who follow the plan join its route without going back', () => {
  // The route is 0, 1, 2, 3. Node 4 is beside its middle, and has a long way of its own to the shelter.
  const network = networkOf([
    [0, 1, 2000, 2000],
    [1, 2, 2000, 2000],
    [2, 3, 9000, 2000],
    [4, 0, 900, 2000],
    [4, 2, 1000, 2000],
    [4, 3, 9500, 2000],
  ]);
  const starts = [
    { node: 1, share: 0.25 },
    { node: 4, share: 0.75 },
  ];
  const driven = simulate(driveOf(network, [3], [{ ...flow(0, 400, [0, 1, 2]), starts }]), GRAIN);
  expect([...driven.passed.filter((_, arc) => arc % 2 === 0)]).toEqual([
    0,
    near(100, 0.03),
    400,
    0,
    near(300, 0.01),
    0,
  ]);
});

test('the road beyond an exit holds the cars back, and sends some to the next exit', () => {
  const network = networkOf([
    [0, 1, 5000, 2000],
    [1, 2, 3000, 2000],
    [1, 3, 15_000, 2000],
  ]);
  const narrow = (exits: number[]) => {
    const drive = driveOf(network, exits, [flow(0, 1500, undefined, ANY_EXIT)]);
    drive.map.exitRate[0] = 500 / 3600;
    return simulate(drive, GRAIN);
  };
  expect(arrivals(narrow([2]), 1, 2)).toEqual(near(500, 0.01));
  expect(lastHour(narrow([2, 3]))).toBeLessThan(1.6);
});

test('through traffic takes its share of a road, and is not among those who arrive', () => {
  const network = networkOf([
    [0, 2, 1000, 1000],
    [1, 2, 1000, 1000],
    [2, 3, 100, 1000],
  ]);
  const through = [{ ...flow(1, 4000), fromSeconds: 0, seconds: 4 * 3600 }];
  const driven = simulate(driveOf(network, [3], [flow(0, 1000)], { through }), GRAIN);
  expect([sum(driven.cars), lastHour(driven)]).toEqual([1000, near(2, 0.03)]);
});

describe('one more road or exit', () => {
  const hoursOn = (...town: Parameters<typeof driveTown>) => lastHour(driveTown(...town));

  test('does not slow the clearance by over 5%', () =>
    forSeeds(40, (random) => {
      const { roads, exits, cars, road, places } = randomTown(random);
      const most = 1.05 * hoursOn(roads, exits, cars);
      expect(hoursOn([...roads, road(random.below(places.length))], exits, cars)).toBeLessThan(most);
      expect(hoursOn(roads, [...exits, places[2]], cars)).toBeLessThan(most);
    }));

  test("but for Braess's case: a short cut that draws drivers onto the only road that others have", () => {
    // Zone 0 has a long road of its own. With the short cut, its drivers queue for zone 1's until that takes as long.
    const roads: Road[] = [
      [0, 3, 60_000, 2000],
      [1, 2, 20_000, 2000],
      [2, 3, 1000, 1000],
    ];
    const cars: [number, number][] = [
      [0, 300],
      [1, 1200],
    ];
    const ratio = hoursOn([...roads, [0, 2, 1000, 2000]], [3], cars, 0) / hoursOn(roads, [3], cars, 0);
    expect(ratio).toBeGreaterThan(1.05);
  });

  test('and its kin at a merge: a second road wins one zone the turns that the other needed', () => {
    // The shared road passes 1,260 an hour out of its queue, so 15,000 cars take 11.9 hours. With the second road, zone 1
    // has four turns in five and is out in 7.1. Zone 0 then has 6,000 left for its own road's 900: 6.7 hours more.
    const roads: Road[] = [
      [0, 2, 500, 1000],
      [1, 2, 3000, 1200],
      [2, 3, 2000, 1400],
    ];
    const cars: [number, number][] = [
      [0, 1300],
      [1, 1200],
    ];
    expect(hoursOn(roads, [3], cars)).toEqual(near(15_000 / 1260, 0.03));
    expect(hoursOn([...roads, [1, 2, 800, 1400, 2]], [3], cars)).toEqual(near(13.8, 0.03));
  });
});

test('an order that takes effect late in a period leaves its people only the rest of it', () => {
  const { setOut } = simulate(driveOf(networkOf([[0, 1, 1000, 2000]]), [1], [{ ...flow(0, 100), after: 0.75 }]), GRAIN);
  expect([setOut[0], setOut.at(-1)]).toEqual([near(2709, 0.004), near(3591, 0.004)]);
});
