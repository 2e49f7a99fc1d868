import { expect, test } from 'vitest';
import { range } from '../../../shared/base/arrays.js';
import { beginDraws } from '../../../shared/planning/clearance/draws.js';
import type { Job } from '../../../shared/planning/traffic/drive.js';
import { runJob } from '../../../shared/planning/traffic/simulate.js';
import { driveOf, flow, networkOf } from '../traffic/corridors.js';

/** Cars that all arrive after the hours given for each draw in turn. */
function drawn(hours: number[], { seed = 1, cars = 1, usefulHours = Infinity } = {}) {
  const seeds: number[] = [];
  const begin = (job: Job) => {
    const done = runJob(job);
    done.arrived.fill(done.setOut[0] + 3600 * hours[seeds.push(job.drive.seed) - 1]);
    return () => done;
  };
  const helper = { guesses: 0, interrupts: false, begin };
  const drive = driveOf(networkOf([[0, 1, 1e6, 600]]), [1], [flow(0, cars)], { traced: false, helper, seed });
  return { ...beginDraws(drive, false, usefulHours)(), seeds };
}

const scattered = range(20).map((draw) => 9 + (draw % 3));

test.each([
  ['six that agree', [10, 10.06, 10, 10.06, 10, 10], 1, 6, 10.02],
  ['twelve that scatter', scattered, 1, 12, 10],
  ['as many more as their scatter calls for', [10, 10.33, 10, 10.33, 10, 10.33, 10, 10.33], 1, 8, 10.165],
  ['at most eight of a large county', scattered, 150_000, 8, 9.875],
])('a clearance time is the mean of draws: %s', (_, hours, cars, count, mean) => {
  const own = drawn(hours, { cars });
  expect([own.seeds.length, own.hours, own.shares[2]]).toEqual([count, expect.closeTo(mean), expect.closeTo(mean)]);
});

test('no more draws go to a time that is too long to be of use', () => {
  expect([9.9, 10.1].map((usefulHours) => drawn(scattered, { usefulHours }).seeds.length)).toEqual([6, 12]);
  const cars = 150_000;
  expect([9.7, 9.8].map((usefulHours) => drawn(scattered, { usefulHours, cars }).seeds.length)).toEqual([4, 8]);
});

test('seeds share no draw, so their agreement is earned', () => {
  const seeds = range(5).flatMap((seed) => drawn(scattered, { seed }).seeds);
  expect(new Set(seeds.map((seed) => seed | 0)).size).toBe(60);
});
