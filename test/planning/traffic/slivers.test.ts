import { expect, test } from 'vitest';
import { sum } from '../../../shared/base/arrays.js';
import { grainOf } from '../../../shared/planning/traffic/drive.js';
import { driveOf, flow, networkOf, simulate, state } from './corridors.js';

const network = networkOf([
  [0, 1, 10_000, 2000],
  [1, 2, 20_000, 600],
]);
const grain = (isRough: boolean) => ({ platoonCars: 20, refreshSeconds: 60, isRough });
/** Two cars that set out within a minute of so many minutes into the first hour. */
const sliverAt = (minute: number) => ({ ...flow(0, 2), zone: 9, after: minute / 60, before: (minute + 1) / 60 });

/** The minutes that the first flow takes, and whether it was driven link by link. */
function tripOf(flows, more, isRough: boolean) {
  const driven = simulate(driveOf(network, [2], flows, { traced: false, ...more }), grain(isRough));
  const platoon = driven.flow.indexOf(0);
  const minutes = (driven.arrived[platoon] - driven.setOut[platoon]) / 60;
  return { minutes, isDriven: driven.passed[0] > sum(driven.cars) - 1 };
}

test('on clear roads a sliver is not driven, and arrives when it would have', () => {
  expect(tripOf([sliverAt(5)], {}, true)).toEqual({ minutes: 30, isDriven: false });
  expect(tripOf([sliverAt(5)], {}, false)).toEqual({ minutes: 30, isDriven: true });
});

test.each([
  ['a queue is on its way', [sliverAt(28), flow(0, 2000)], {}],
  ['a road closes before it gets there', [sliverAt(55)], { states: [state(), state({ 1: 0 }), state()] }],
  ['ordinary traffic fills a road', [sliverAt(0)], { states: [state({}, 0.25), state()] }],
])('a sliver is held up like any other where %s', (_, flows, more) => {
  const trip = tripOf(flows, more, true);
  expect(trip).toEqual(tripOf(flows, more, false));
  expect(trip.minutes).toBeGreaterThan(45);
});

test('only the coarse test of a large evacuation is rough', () => {
  const isRough = (cars: number, fineness) => grainOf([flow(0, cars)], fineness).isRough;
  expect([isRough(6000, 'coarse'), isRough(200_000, 'coarse')]).toEqual([false, true]);
  expect([isRough(200_000, 'full'), isRough(200_000, 'repeated')]).toEqual([false, false]);
});
