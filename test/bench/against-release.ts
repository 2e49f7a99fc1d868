import { join } from 'node:path';
import { execute, stormcall, succeeded } from '../support/command.js';
import { folderWith } from '../support/folders.js';
import { jacksonville, sharedPath } from '../support/optional.js';
import { check, product } from './measure.js';

const RELEASE_3 = 'e7c005c';

/** Names the command of a release 3 that is built already. */
let built = process.env.STORMCALL_RELEASE;

/** Builds the last release from its commit, with the packages of its own lock file, and gives its command. */
export async function buildRelease() {
  if (built) return built;
  const cwd = folderWith();
  await succeeded(execute('git', ['archive', '--output', join(cwd, 'release.tar'), RELEASE_3]));
  await succeeded(execute('tar', ['-xf', 'release.tar'], { cwd }));
  await succeeded(execute('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd }));
  await succeeded(execute('npm', ['run', 'build'], { cwd }));
  built = join(cwd, 'dist/cli/main.js');
  return built;
}

/** From its raw files, with 54 hours on the clock. */
export async function jefferson() {
  const [folder, raw] = [join(folderWith(), 'jefferson'), (path: string) => sharedPath(`raw/jefferson/${path}`)];
  const flags = {
    roads: raw('roads/tl_2025_48245_roads.shp'),
    zones: raw('tracts/48245.topo.json'),
    population: raw('tracts/BE03_T_48245.csv'),
    'population-column': 'population=totPopE',
    'carless-share': '0.08',
    hazard: raw('zones/jefferson-county-2025-wgs84.geojson'),
    'hazard-column': 'area=NAMELSAD',
    'time-zone': 'America/Chicago',
    start: '2020-08-24T18:00',
    periods: '18',
  };
  await succeeded(
    stormcall(['init', folder, ...Object.entries(flags).flatMap(([flag, value]) => [`--${flag}`, value])]),
  );
  return join(folder, 'jefferson.scenario.json');
}

export async function againstRelease() {
  const release = await buildRelease();
  const scenarios = {
    jacksonville: jacksonville(),
    'jacksonville-late': jacksonville('jacksonville-late'),
    jefferson: await jefferson(),
  };
  for (const [name, scenario] of Object.entries(scenarios)) {
    const flags = ['--method', 'orders'];
    const shareOf = ({ before, now }) => now.seconds / before.seconds;
    // The machine's speed drifts, so a share near the target is measured five times, by turns.
    const pairs = [];
    while (pairs.length < (pairs.length > 0 && shareOf(pairs[0]) > 0.6 ? 5 : 1))
      pairs.push({ before: await product(scenario, flags, 1, release), now: await product(scenario, flags, 1) });
    const { before, now } = pairs.sort((a, b) => shareOf(a) - shareOf(b))[pairs.length >> 1];
    console.log(
      `${name}, whole: ${now.seconds.toFixed(1)} s and ${Math.round(now.plan.safe)} safe, against release 3's ${before.seconds.toFixed(1)} s`,
    );
    check(
      `times release 3's time, the median of ${pairs.map((pair) => shareOf(pair).toFixed(2))}`,
      now.seconds / before.seconds,
      '<=',
      0.8,
    );
  }
}
