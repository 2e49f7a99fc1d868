import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { COMMAND, execute, succeeded } from '../support/command.js';
import { folderWith } from '../support/folders.js';
import { jacksonville, sharedPath } from '../support/optional.js';
import { standing } from '../support/standing.js';
import { TOWN } from '../support/town.js';
import { buildRelease } from './against-release.js';
import { check } from './measure.js';

const MILTON = 'al142024';

/** The tests' town, moved to the coast at Sarasota, with 800 people. */
function smallTown() {
  const files = standing(
    {},
    { 'zones.csv': 'zone_id,population,carless_share,node_id,area\nW,400,0,a,A\nE,400,0,b,B\n' },
  );
  const nodes = String(files['nodes.csv']).replaceAll('-77.', '-82.').replaceAll('33.2', '27.3');
  return join(folderWith({ ...files, 'nodes.csv': nodes }), TOWN);
}

/** Milton's advisories, by turns with release 3. */
export async function replay() {
  const advisories = ['advisories', 'public-advisories'].flatMap((kind) =>
    Object.entries(unzipSync(readFileSync(sharedPath(`storms/${kind}.zip`))))
      .filter(([name]) => name.startsWith(MILTON) && name.endsWith('.txt'))
      .map(([name, bytes]) => [`${kind}/${name}`, bytes]),
  );
  const [storm, release] = [folderWith(Object.fromEntries(advisories)), await buildRelease()];
  for (const [name, scenario] of Object.entries({
    'A town of 800': smallTown(),
    Jacksonville: jacksonville('standing'),
  })) {
    const seconds = [];
    for (const command of [release, COMMAND]) {
      const began = performance.now();
      await succeeded(execute(process.execPath, [command, 'replay', scenario, storm, '--out', folderWith()]));
      seconds.push((performance.now() - began) / 1000);
    }
    console.log(`${name}, Milton: ${seconds[1].toFixed(1)} s, against release 3's ${seconds[0].toFixed(1)} s`);
    check("times release 3's time", seconds[1] / seconds[0], '<=', 0.5);
  }
}

/** What each setting of `orders.actAtChance` would have meant, over whole replays of past storms. 0 is no setting. */
export async function season() {
  for (const chance of [0.5, 0, 0.3, 0.7]) {
    const args = [sharedPath('tools/score_season.py'), `${process.execPath} ${COMMAND}`, '--act-at', String(chance)];
    const { stdout } = await succeeded(execute('python3', args, { env: { PYTHONDONTWRITEBYTECODE: '1' } }));
    console.log(`Acting at ${chance}: ${stdout.trim()}`);
    if (chance !== 0.5) continue;
    const { A, B } = JSON.parse(stdout);
    check('area A ordered in time', A.in_time, '>=', 0.76);
    check('its needless orders', A.needless, '<=', 0.25);
    check('area B pressed for nothing', B.pressed, '<=', 0.5);
    check('told in time, the lower of the two', Math.min(A.told_in_time, B.told_in_time), '>=', 0.85);
  }
}
