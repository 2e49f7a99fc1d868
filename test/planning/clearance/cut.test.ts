import { expect, test } from 'vitest';
import { range, sumOf } from '../../../shared/base/arrays.js';
import { oppositeArc } from '../../../shared/model/network/opposite.js';
import { clearanceFloor } from '../../../shared/planning/clearance/cut.js';
import { combinations, forSeeds } from '../../support/seeded.js';
import { networkOf } from '../traffic/corridors.js';

test('the floor is that of the worst set of nodes', () =>
  forSeeds(150, (random) => {
    const nodes = 3 + random.below(5);
    const roads = range(3 * nodes).map(() => ({
      from: random.below(nodes),
      to: random.below(nodes),
      carsAnHour: 1 + random.below(9),
    }));
    const cars = range(nodes).map(() => random.below(50));
    const places = range(nodes).map((node) => (node === 0 ? Infinity : random.pick([0, 0, 20])));
    const hoursOf = (inside: boolean[]) => {
      const trapped = sumOf(cars, (count, node) => (inside[node] ? count - places[node] : 0));
      return trapped > 0
        ? trapped / sumOf(roads, ({ from, to, carsAnHour }) => (inside[from] && !inside[to] ? carsAnHour : 0))
        : 0;
    };
    const worst = Math.max(...[...combinations(range(nodes).map(() => [false, true]))].map(hoursOf));
    expect(clearanceFloor(roads, cars, places).hours).toBeCloseTo(worst, 4);
  }));

test("a road's opposite is its twin, or the other half of a divided road, and a one-way street has none", () => {
  // 0 and 1 share their nodes. 2 and 3 run 33 m apart, and 4 runs a kilometer from them.
  const network = networkOf([
    [0, 1, 1, 1],
    [1, 0, 1, 1],
    [2, 3, 1, 1],
    [5, 4, 1, 1],
    [6, 7, 1, 1],
  ]);
  network.nodes.x = [0, 0.01, 0, 0.01, 0.001, 0.012, 0, 0.01].map((x) => x - 80);
  network.nodes.y = [0.05, 0.05, 0, 0, 0.0003, 0.0003, 0.01, 0.01].map((y) => y + 30);
  expect([0, 4, 8].map((arc) => oppositeArc(network, arc))).toEqual([2, 6, undefined]);
});
