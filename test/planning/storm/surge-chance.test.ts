import { describe, expect, test } from 'vitest';
import { range } from '../../../shared/base/arrays.js';
import { coast } from '../../../shared/model/coast/coast.js';
import { FORECAST_ERRORS } from '../../../shared/model/settings/forecast-errors.js';
import { surgeSettings } from '../../../shared/model/settings/storm.js';
import { parseAdvisory } from '../../../shared/model/storm/advisory.js';
import { drawStorms } from '../../../shared/planning/storm/ensemble.js';
import { countyExposures, placeExposures } from '../../../shared/planning/storm/exposure.js';
import { chanceOfSurge, pushesOf } from '../../../shared/planning/storm/surge-chance.js';
import { advisory } from '../../support/advisories.js';
import { HOUR, START } from '../../support/town.js';

const FACING_SOUTH = { point: [-77.6, 33.2], seaward: [0, -1], bight: 0 };
const pushes = (shape = {}, shore = {}) =>
  pushesOf(drawStorms(parseAdvisory('a', advisory({ issued: START, hoursToOnset: 44, ...shape })), FORECAST_ERRORS), [
    { ...FACING_SOUTH, ...shore },
  ]);

describe('the lie of the coast', () => {
  test.each([
    ['Galveston', [-94.8, 29.3], 145],
    ['Pensacola Beach', [-87.14, 30.33], 175],
    ['Tampa, on its bay,', [-82.46, 27.95], 265],
    ['Jacksonville Beach', [-81.39, 30.29], 80],
    ['Long Island', [-73, 40.7], 160],
  ])('%s faces the sea', (_, point, degrees) => {
    const [east, north] = placeExposures(point)[0].seaward;
    expect(Math.abs((((Math.atan2(east, north) * 180) / Math.PI + 360) % 360) - degrees)).toBeLessThan(20);
  });

  test("Florida's Big Bend is a bight, and Hatteras and Key West are not", () => {
    const [bend, cape, island] = [
      [-83.6, 29.82],
      [-75.53, 35.25],
      [-81.78, 24.55],
    ].map((point) => placeExposures(point)[0]);
    expect([bend.bight > 0.1, cape.bight < -0.1, island.bight < -0.1, island.seaward]).toEqual([
      true,
      true,
      true,
      null,
    ]);
  });

  test('every shore has one, to its very ends', () => {
    for (const { name, spots } of coast().shores)
      for (const { point } of [spots[0], spots.at(-1)]) {
        const [{ seaward, bight }] = placeExposures(point);
        expect([Math.hypot(...(seaward ?? [1, 0])), Math.abs(bight) <= 0.2], name).toEqual([expect.closeTo(1), true]);
      }
  });

  test("a county's named waters count, and one that is not on the map leaves it its nearest shore, or else open sea", () => {
    const only = (water: string) => surgeSettings.parse({ waters: [water], only: true });
    const [beach, atSea] = [[[-81.39, 30.29]], [[-70, 30]]];
    expect(countyExposures(beach, only('Tampa Bay')).map(({ point }) => point[0] < -82)).not.toContain(false);
    expect(countyExposures(beach, only('Town Sound'))).toEqual(placeExposures(beach[0]));
    expect(countyExposures(atSea, only('Town Sound'))).toEqual([{ point: atSea[0], seaward: null, bight: 0 }]);
  });
});

describe('the chance of surge', () => {
  test('is high for a major hurricane, and low for high ground in a weak storm, but never certain', () => {
    const [major, weak] = [pushes({ knots: 115 }), pushes({ knots: 40 })];
    expect(chanceOfSurge(major, 6)).toBeGreaterThan(0.7);
    expect(chanceOfSurge(major, 0.5)).toBe(0.99);
    expect(chanceOfSurge(weak, 4)).toSatisfy((chance: number) => chance > 0.05 && chance < 0.5);
    expect(chanceOfSurge(weak, 12)).toBeLessThan(0.02);
    expect(chanceOfSurge(pushes({ west: 55 }), 4)).toBe(0);
  });

  test('is higher to the right of the track, in a bight, and where the storm comes from the sea', () => {
    const at = (shape, shore) => chanceOfSurge(pushes(shape, shore), 6);
    expect(at({ west: 78.6 }, {})).toBeGreaterThan(at({ west: 76.6 }, {}) + 0.2);
    expect(at({}, { bight: 0.2 })).toBeGreaterThan(at({}, { bight: -0.2 }) + 0.1);
    expect(at({}, {})).toBeGreaterThan(at({}, { seaward: [0, 1] }) + 0.3);
  });

  test('is steady over advisories that keep to one forecast', () => {
    const chances = range(10).map((at) =>
      chanceOfSurge(pushes({ issued: START + 6 * at * HOUR, hoursToOnset: 90 - 6 * at }), 6),
    );
    for (const [at, chance] of chances.slice(1).entries())
      expect(chance - chances[at]).toSatisfy((rise: number) => rise > -0.01 && rise < 0.06);
  });
});
