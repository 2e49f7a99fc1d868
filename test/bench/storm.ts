import { build } from 'esbuild';
import { COMMAND, execute, succeeded } from '../support/command.js';
import { brooklyn, sharedPath } from '../support/optional.js';
import { check, product } from './measure.js';

// Each advisory is asked once, and summed up three times. In order of year and number, every other storm was used to
// choose the settings.
const SCORE = `
import json, sys
sys.path.insert(0, sys.argv[1])
import score_onset
summarise = score_onset.summarise
def by_halves(cases, answers):
    storm = lambda name: name[4:8] + name[:4]
    storms = sorted(set(map(storm, answers)))
    return {title: summarise([case for case in cases if storm(case['advisory']) in own],
                             {name: answer for name, answer in answers.items() if storm(name) in own})
            for title, own in dict(chosenOn=storms[::2], heldOut=storms[1::2], all=storms).items()}
score_onset.summarise = by_halves
print(json.dumps(score_onset.score(sys.argv[2:])))`;

async function scores() {
  const args = ['-B', '-c', SCORE, sharedPath('tools'), process.execPath, COMMAND];
  const figures = JSON.parse((await succeeded(execute('python3', args))).stdout);
  console.table(figures);
  check('refusals', figures.all.refusals, '<=', 0);
  check('late or missing', figures.all.late_or_missing, '<=', 0.15);
  check('median hours early', figures.all.median_hours_early, '<=', 10);
  check('false alarms', figures.all.false_alarms, '<=', 0.15);
  check('Brier score', figures.all.brier, '<=', 0.055);
}

// Two plans with different deadlines differ in more than the ensemble, so it is timed alone: once, in a new process.
const ENSEMBLE = `
import { readScenario } from './shared/model/scenario/read-scenario.js';
import { folderSource, readNamedFile } from './shared/pipeline/store/folder-source.js';
import { readAdvisory } from './shared/planning/storm/advisories.js';
import { riskOf } from './shared/planning/storm/risk.js';
const { scenario } = await readScenario(folderSource(process.argv[2]));
const advisory = await readAdvisory(await readNamedFile(process.argv[3]));
const began = performance.now();
riskOf(advisory, scenario.settings.storm.errors, scenario.zones, scenario.zones.map(() => null));
console.log((performance.now() - began) / 1000);`;

async function cost() {
  const outfile = 'node_modules/.cache/stormcall-ensemble.mjs';
  const stdin = { contents: ENSEMBLE, resolveDir: '.' };
  await build({ stdin, outfile, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
  const [scenario, advisory] = [brooklyn('borough'), sharedPath('raw/nhc/sandy/al182012.fstadv.024.txt')];
  const alone = Number((await succeeded(execute(process.execPath, [outfile, scenario, advisory]))).stdout);
  const { seconds } = await product(scenario, ['--schedule-only', '--advisory', advisory]);
  console.log(`borough with an advisory: ${seconds.toFixed(2)} s, of which the ensemble takes ${alone.toFixed(2)} s`);
  check('share that the ensemble adds', alone / (seconds - alone), '<=', 0.25);
}

export async function storm() {
  await cost();
  await scores();
}
