// The chance that the top of the Hurricane Center's surge range will reach a height, estimated before there is a range.
//
// Each simulated storm has a "push" on a shore: its strongest wind there, weighted toward wind and travel that are
// onshore. A push gives a height, and the chance is the share of the storms that reach the height asked about.
// `npm run bench -- outlook-fit` repeats the fit, and docs/surge.md says where the estimate fails.

import { meanOf, range } from '../../base/arrays.js';
import { HOUR_MS } from '../../base/clock.js';
import type { StormField } from './ensemble.js';
import type { Exposure } from './exposure.js';
import { cosineOf, eastward, MILES_PER_DEGREE } from './sweep.js';

export const PUSH = {
  /** Beyond a core the wind falls with distance. The core is this many nautical miles, */
  coreMiles: 50,
  /** and this share of the mean reach of 34-knot winds. */
  coreShare: 0.2,
  /** The push gains this share when the wind blows straight onshore, and loses it when it blows straight offshore. */
  onshoreWind: 0.4,
  /** The same for the storm's own travel. A storm that comes from the land has raised little sea. */
  onshoreTravel: 0.3,
  /** The push gains this share for each unit of the shore's `bight`. */
  bight: 0.7,
};

export const HEIGHT = {
  feetAt100Knots: 10,
  power: 1.3,
  /** The scale of a logistic error in the logarithm of the height. It is wider than the best fit, since few storms were fitted. */
  blur: 0.14,
};

/** How squarely the wind is taken to blow onshore where the sea is all around. */
const ANY_SIDE = 0.5;
const STEP_HOURS = 2;
/** So many evenly spaced ranks stand for all the storms. */
const RANKS = 100;
/** Only the Center's own figure makes a height certain. */
const MOST_CHANCE = 0.99;

function pushOf(storm: readonly StormField[], { point, seaward, bight }: Exposure, weights: typeof PUSH): number {
  const milesEast = MILES_PER_DEGREE * cosineOf(point[1]);
  const coreOf = ({ radii }: StormField): number =>
    weights.coreMiles + (weights.coreShare * (radii[0] + radii[1] + radii[2] + radii[3])) / 4;
  let most = 0;
  for (let leg = 0; leg < storm.length; leg++) {
    const from = storm[Math.max(0, leg - 1)];
    const to = storm[leg];
    const fromEast = eastward(point[0], from.lon) * milesEast;
    const fromNorth = (from.lat - point[1]) * MILES_PER_DEGREE;
    const legEast = eastward(from.lon, to.lon) * milesEast;
    const legNorth = (to.lat - from.lat) * MILES_PER_DEGREE;
    const legMiles = Math.sqrt(legEast * legEast + legNorth * legNorth);
    const travel = seaward && legMiles > 0 ? -(legEast * seaward[0] + legNorth * seaward[1]) / legMiles : 0;
    const steps = Math.ceil((to.time - from.time) / (STEP_HOURS * HOUR_MS)) || 1;
    const fromCore = coreOf(from);
    const toCore = coreOf(to);
    for (let step = 1; step <= steps; step++) {
      const part = step / steps;
      const east = fromEast + part * legEast;
      const north = fromNorth + part * legNorth;
      const miles = Math.sqrt(east * east + north * north) || 1;
      const cores = miles / (fromCore + part * (toCore - fromCore));
      const knots = (from.knots + part * (to.knots - from.knots)) / Math.sqrt(1 + cores * cores);
      // The wind circles the centre anticlockwise.
      const onshore = seaward ? (east * seaward[1] - north * seaward[0]) / miles : ANY_SIDE;
      most = Math.max(most, knots * (1 + weights.onshoreWind * onshore) * (1 + weights.onshoreTravel * travel));
    }
  }
  return most * (1 + weights.bight * bight);
}

/** The storms' greatest pushes on any of some shores, in knots, at rising ranks. */
export function pushesOf(
  storms: readonly (readonly StormField[])[],
  shores: readonly Exposure[],
  weights = PUSH,
): number[] {
  const pushes = Float64Array.from(storms, (storm) =>
    shores.reduce((most, shore) => Math.max(most, pushOf(storm, shore, weights)), 0),
  ).sort();
  return range(RANKS).map((rank) => pushes[Math.floor(((rank + 0.5) * pushes.length) / RANKS)]);
}

/** It is rounded, so that the last bit of a power, which differs between machines, cannot change a plan. */
export function chanceOfSurge(
  pushes: readonly number[],
  feet: number,
  { feetAt100Knots, power, blur } = HEIGHT,
): number {
  const chance = meanOf(pushes, (push) => {
    const height = feetAt100Knots * (push / 100) ** power;
    return height > 0 ? 1 / (1 + (feet / height) ** (1 / blur)) : 0;
  });
  return Math.min(MOST_CHANCE, Math.round(1000 * chance) / 1000);
}
