import { range } from '../../shared/base/arrays.js';
import { stormcall, succeeded } from '../support/command.js';
import { folderWith, readJson } from '../support/folders.js';
import { jacksonville } from '../support/optional.js';
import { jefferson } from './against-release.js';
import { check } from './measure.js';

const SEEDS = 10;

/** The study's times for its last level. If all these seeds agree, so do any three of them. */
export async function seeds() {
  for (const [name, scenario] of Object.entries({ Jefferson: await jefferson(), Jacksonville: jacksonville() })) {
    const rows = [];
    for (const seed of range(SEEDS)) {
      const out = folderWith();
      await succeeded(stormcall(['study', scenario, '--seed', String(seed + 1), '--out', out]));
      rows.push(readJson(out, 'study.json').rows.at(-1).responses);
    }
    for (const speed of ['fast', 'medium', 'slow']) {
      const hours = rows.map((responses) => responses[speed].hours);
      console.log(`${name}, ${speed}: ${hours.map((own) => own.toFixed(2)).join(', ')}`);
      check('percent between the extremes', 100 * (Math.max(...hours) / Math.min(...hours) - 1), '<=', 3);
    }
  }
}
