import { expect, test } from 'vitest';
import { range, sum, sumOf } from '../../../shared/base/arrays.js';
import type { Random } from '../../../shared/base/random.js';
import { headOf, tailOf } from '../../../shared/model/network/network.js';
import { ANY_EXIT } from '../../../shared/planning/traffic/drive.js';
import { jamsOf } from '../../../shared/planning/traffic/jams.js';
import { Skeletons } from '../../../shared/planning/traffic/skeleton.js';
import { forSeeds } from '../../support/seeded.js';
import { carHours, driveOf, flow, lastHour, networkOf, type Road, simulate, state } from './corridors.js';

const GRAIN = { platoonCars: 2, refreshSeconds: 300 };
const SIDE = 14;

/** A grid of local streets, with a main road along every sixth row and column. */
function town(random: Random, more = {}) {
  const roads = range(SIDE * SIDE).flatMap((node) => {
    const [row, column] = [Math.floor(node / SIDE), node % SIDE];
    const to = (other: number, line: number): Road => [node, other, 150 + random.below(300), line % 6 ? 550 : 1800];
    return [...(column < SIDE - 1 ? [to(node + 1, row)] : []), ...(row < SIDE - 1 ? [to(node + SIDE, column)] : [])];
  });
  const network = networkOf(roads, more);
  network.links.directed = roads.map(() => random.below(12) === 0);
  return network;
}

function onSkeleton(drive, watch?) {
  const skeletons = new Skeletons(drive.map, () => drive.flows);
  return simulate({ ...drive, skeletonOf: (own) => skeletons.of(own) }, GRAIN, watch);
}

test('on a skeleton every way can be driven, with no banned turn, and closures strand nobody who has a way on', () =>
  forSeeds(12, (random) => {
    const network = town(random);
    const arcs = range(2 * network.links.id.length);
    network.bannedTurns = range(40).map(() => {
      const from = random.pick(arcs);
      return [from, random.pick(arcs.filter((arc) => tailOf(network, arc) === headOf(network, from)))];
    });
    const shelters = [SIDE * SIDE - 1, random.below(SIDE * SIDE)];
    const flows = range(6).map(() => flow(random.below(SIDE * SIDE), 200, undefined, random.below(2) - 1));
    const closed = Object.fromEntries(range(40).map(() => [random.below(arcs.length / 2), 0]));
    const later = flows.map((own) => ({ ...own, period: 1 }));
    const drive = driveOf(network, shelters, [...flows, ...later], { states: [state(), state(closed)] });
    const driven = onSkeleton(drive);

    const passed = arcs.map(() => 0);
    const faulty = range(driven.cars.length).filter((at) => {
      const way = driven.arcsOf(driven.path[at]);
      for (const arc of way) passed[arc] += driven.cars[at];
      const stops = [driven.origin[at], ...way.map((arc) => headOf(network, arc))];
      return (
        way.some((arc, step) => tailOf(network, arc) !== stops[step] || drive.map.lanes[arc] === 0) ||
        way.some((arc, step) => network.bannedTurns.some(([from, to]) => from === arc && to === way[step + 1])) ||
        (driven.setOut[at] >= 3600 && way.some((arc) => arc % 2 === 0 && arc / 2 in closed)) ||
        (!driven.stranded[at] && stops.at(-1) !== shelters[driven.shelter[at]]) ||
        driven.arrived[at] - driven.setOut[at] < sumOf(way, (arc) => drive.map.seconds[arc]) - 1e-6
      );
    });
    expect(faulty).toEqual([]);
    expect([...driven.passed]).toEqual(passed);
    // A few may be caught in a pocket by their own choice of way.
    expect(sum(driven.stranded)).toBeLessThanOrEqual(sum(simulate(drive, GRAIN).stranded) + 3);
  }));

test('a jam of some hours takes about as long on the skeleton as on the whole network, for less work', () =>
  forSeeds(3, (random) => {
    const network = town(random);
    network.links.directed.fill(false);
    const homes = range(8).map(() => random.below(SIDE * 8));
    const flows = range(4).flatMap((period) => homes.map((node) => flow(node, 500, undefined, ANY_EXIT, period)));
    const drive = driveOf(network, [SIDE * SIDE - 2], flows, { jamDrop: 0.1 });
    const [whole, cut] = [simulate(drive, GRAIN), onSkeleton(drive)];
    expect(Math.abs(lastHour(cut) / lastHour(whole) - 1)).toBeLessThan(0.1);
    expect(Math.abs(carHours(cut) / carHours(whole) - 1)).toBeLessThan(0.1);
    expect(cut.moves).toBeLessThan(whole.moves);
  }));

test('a slow street of one lane is left out unless it is needed, whatever capacity it is given', () => {
  // Node 2 is a dead end beside the way from 0 to 1.
  const arcsWith = (kph: number, lanes: number) => {
    const network = networkOf([
      [0, 1, 1000, 1800],
      [0, 2, 1000, 1800, lanes],
    ]);
    network.links.minutes = [60 / 25, 60 / kph];
    let arcs = 0;
    onSkeleton(driveOf(network, [1], [flow(0, 10)]), (queues) => {
      arcs = queues.arcs;
    });
    return arcs;
  };
  expect([arcsWith(35, 1), arcsWith(35, 2), arcsWith(40, 1)]).toEqual([1, 2, 2]);
});

test('a queue on a run of links is shown on those that it stands on', () => {
  // Four links of 100 cars each, and then a narrow one that keeps 300 an hour waiting: 285 of those who come in 57 minutes.
  const network = networkOf([...range(4).map((node): Road => [node, node + 1, 750, 2000]), [4, 5, 15, 700]]);
  let longest = [];
  onSkeleton(driveOf(network, [5], [flow(0, 1000)]), (queues, now) => {
    if (now === 3600) longest = jamsOf(queues, now, (arc) => network.links.meters[arc / 2]);
    expect(queues.arcs).toBe(2);
  });
  const cars = Object.fromEntries(longest.map(({ arc, cars: own }) => [arc / 2, own]));
  expect(cars).toMatchObject({ 3: 100, 2: 100, 1: expect.closeTo(85, -1.4) });
  expect(cars[0]).toBeUndefined();
});
