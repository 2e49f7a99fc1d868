import { range } from '../../shared/base/arrays.js';
import { readScenario } from '../../shared/model/scenario/read-scenario.js';
import { folderSource } from '../../shared/pipeline/store/folder-source.js';
import { studyCases, studyRow } from '../../shared/planning/clearance/study.js';
import { jacksonville } from '../support/optional.js';
import { jefferson } from './against-release.js';
import { check } from './measure.js';

const SEEDS = 10;

/** The study's times for its last level. If all these seeds agree, so do any three of them. */
export async function seeds() {
  for (const [name, path] of Object.entries({ Jefferson: await jefferson(), Jacksonville: jacksonville() })) {
    const county = await readScenario(folderSource(path));
    const rows = range(SEEDS).map((at) => {
      county.scenario.settings.seed = at + 1;
      return studyRow(county, studyCases(county.scenario).at(-1)).responses;
    });
    for (const speed of ['fast', 'medium', 'slow']) {
      const hours = rows.map((responses) => responses[speed].hours);
      console.log(`${name}, ${speed}: ${hours.map((own) => own.toFixed(2)).join(', ')}`);
      check('percent between the extremes', 100 * (Math.max(...hours) / Math.min(...hours) - 1), '<=', 3);
    }
  }
}
