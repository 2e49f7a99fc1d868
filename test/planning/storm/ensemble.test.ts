import { expect, test } from 'vitest';
import { range, sumOf } from '../../../shared/base/arrays.js';
import { Random } from '../../../shared/base/random.js';
import { FORECAST_ERRORS } from '../../../shared/model/settings/forecast-errors.js';
import { parseAdvisory } from '../../../shared/model/storm/advisory.js';
import { arrivalsOf, certainAt, chanceBy, timeAt } from '../../../shared/planning/storm/arrival.js';
import { drawStorms } from '../../../shared/planning/storm/ensemble.js';
import { windOnsets } from '../../../shared/planning/storm/sweep.js';
import { advisory } from '../../support/advisories.js';
import { HOUR, START } from '../../support/town.js';

const TOWN = [-77.6, 33.2];
const NO_ERRORS = [{ hours: 120, track: 0, intensity: 0, radius: 0 }];
const storm = (shape = {}) => parseAdvisory('a', advisory({ issued: START, hoursToOnset: 30, ...shape }));
const atTown = (shape = {}, errors = FORECAST_ERRORS) => arrivalsOf(drawStorms(storm(shape), errors), [TOWN]).points[0];

/** Every five minutes, with no skipping and the library's own sines. */
function plainOnset(track, [lon, lat]) {
  const radians = Math.PI / 180;
  for (let time = track[0].time; time <= track.at(-1).time; time += 300_000) {
    const leg = Math.max(
      1,
      track.findIndex((field) => field.time >= time),
    );
    const [from, to] = [track[leg - 1], track[leg]];
    const between = (a, b) => a + ((time - from.time) / (to.time - from.time)) * (b - a);
    const y = between(from.lat, to.lat);
    const x = between(from.lon, to.lon + 360 * Math.round((from.lon - to.lon) / 360));
    const quadrant = Math.floor(((Math.atan2(Math.sin((lon - x) * radians), lat - y) / Math.PI + 2) % 2) * 2);
    const cosine =
      Math.sin(y * radians) * Math.sin(lat * radians) +
      Math.cos(y * radians) * Math.cos(lat * radians) * Math.cos((lon - x) * radians);
    if (3440.065 * Math.acos(cosine) <= between(from.radii[quadrant], to.radii[quadrant]))
      return Math.max(track[0].time, time - 300_000);
  }
  return null;
}

test('skipping steps changes no onset, for wandering and lopsided storms and across the date line', () => {
  const random = new Random(1);
  const onsets = range(30).flatMap((trial) => {
    const near = () => [(((trial % 2 ? 357 : 100) + 6 * random.next()) % 360) - 180, 10 + trial + 6 * random.next()];
    const track = [0, 9, 21, 45].map((hours) => {
      const [lon, lat] = near();
      return { time: START + hours * HOUR, lon, lat, radii: range(4).map(() => random.pick([0, 20, 60, 150])) };
    });
    const points = range(10)
      .map(near)
      .flatMap(([lon, lat]) => range(3).map((at) => [lon, lat + at / 50]));
    const expected = points.map((point) => plainOnset(track, point));
    expect(windOnsets({ track }, points)).toEqual(expected);
    return expected;
  });
  expect(onsets.filter((onset) => onset > START).length).toBeGreaterThan(200);
});

test('with no errors every storm is the forecast, and the arrival is its onset', () => {
  const points = range(40).map((at) => [-79 + at / 14, 28 + at / 5]);
  const onsets = windOnsets(storm(), points);
  expect(onsets).toContain(null);
  expect(new Set(onsets).size).toBeGreaterThan(20);
  expect(arrivalsOf(drawStorms(storm(), NO_ERRORS), points).points).toEqual(onsets.map(certainAt));
});

test('radii that end early are carried forward', () => {
  expect(atTown({ hoursToOnset: 60, radiiUntil: 48 }, NO_ERRORS)).toEqual(atTown({ hoursToOnset: 60 }, NO_ERRORS));
});

test("the storms err by the table's distance, widened along the track, and keep their errors from day to day", () => {
  const forecast = storm();
  const storms = drawStorms(forecast, [{ hours: 1, track: 100, intensity: 0, radius: 0 }]);
  const north = (own, at) => (own[at].lat - forecast.track[at].lat) * 60;
  const east = (own) => (own[2].lon + 77.6) * 60 * Math.cos((own[2].lat * Math.PI) / 180);
  const mean = (of) => sumOf(storms, of) / storms.length;
  expect(mean((own) => Math.hypot(north(own, 2), east(own))) / 100).toBeCloseTo(1.11, 1);
  expect(mean((own) => north(own, 2))).toBeCloseTo(15, 0);
  expect(mean((own) => north(own, 2) * north(own, 3)) / mean((own) => north(own, 2) ** 2)).toBeCloseTo(0.72, 1);
});

test('an answer is the same every time, whatever other places are asked about', () => {
  const others = [[-77.62, 33.21], TOWN, [-78, 35]];
  expect(arrivalsOf(drawStorms(storm(), FORECAST_ERRORS), others).points[1]).toEqual(atTown());
});

test('the chance falls away from the track, and adds up over time', () => {
  const [hit, near, far] = [77.6, 76, 70].map((west) => atTown({ west }));
  expect([hit.chance > 0.85, near.chance > 0.2 && near.chance < 0.7, far.chance]).toEqual([true, true, 0]);
  const shareBy = (instant) => chanceBy(near, instant) / near.chance;
  expect([START, timeAt(near, 0.1), timeAt(near, 0.5), Infinity].map(shareBy)).toEqual(
    [0, 0.1, 0.5, 1].map((share) => expect.closeTo(share)),
  );
});

test('winds somewhere in a group are likelier than at any one of its places', () => {
  const sides = [-79, -76.2].map((lon) => [lon, 33.2]);
  const { points, groups } = arrivalsOf(drawStorms(storm(), FORECAST_ERRORS), sides, () => [0]);
  expect(groups[0].chance).toBeGreaterThan(Math.max(points[0].chance, points[1].chance) + 0.1);
  expect(groups[0].times[0]).toBe(Math.min(points[0].times[0], points[1].times[0]));
});
