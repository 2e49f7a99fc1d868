import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { launchBrowser, openPage, readTrial, runPrinted, seriousFaults } from '../support/browser.js';
import { execute, succeeded } from '../support/command.js';
import { folderWith, readJson } from '../support/folders.js';
import { brooklyn, sharedPath } from '../support/optional.js';
import { check, product } from './measure.js';

const FRAMES_PLAYED = 80;
const PATIENCE_MS = 300_000;

// The command's road-test step also answers a manager's questions with many more drives. So its one drive of the plan
// is timed alone: once, in a new process, from the state that the command kept.
const ROAD_TEST = `
import { runInFolder } from './shared/pipeline/local/folder-run.js';
import { readRegion } from './shared/pipeline/steps/reads.js';
import { departuresOf, roadTestOf } from './shared/planning/traffic/of-plan.js';
import { QueueLog } from './shared/planning/traffic/queue-log.js';
const run = runInFolder(process.argv[2]);
const [region, { plan }] = [await readRegion(run), await run.read('assess/plan')];
const began = performance.now();
roadTestOf(region, plan).run(departuresOf(region.scenario, plan), { watch: new QueueLog(region).watch });
console.log((performance.now() - began) / 1000);`;

async function roadTestSeconds(state: string) {
  const outfile = 'node_modules/.cache/stormcall-road-test.mjs';
  const stdin = { contents: ROAD_TEST, resolveDir: '.' };
  await build({ stdin, outfile, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
  return Number((await succeeded(execute(process.execPath, [outfile, state]))).stdout);
}

async function opened(browser: Browser, scenario: string, flags: string[]) {
  const html = readFileSync(join((await product(scenario, flags, 1)).out, 'report.html'), 'utf8');
  const { page, troubles } = await openPage(browser, html, { now: null });
  page.setDefaultTimeout(PATIENCE_MS);
  return { page, troubles, megabytes: Buffer.byteLength(html) / 1e6 };
}

/** Area A's order comes two periods sooner, and the busiest road is blocked. */
async function whatIf(browser: Browser) {
  const cwd = folderWith();
  cpSync(sharedPath('scenarios/jacksonville'), cwd, { recursive: true });
  const { page, troubles } = await opened(browser, join(cwd, 'jacksonville.scenario.json'), ['--method', 'orders']);
  for (let step = 0; step < 2; step++) await page.getByLabel('A: mandatory').press('ArrowUp');
  await page.locator('[name=road]').selectOption('0');
  const seconds = await page.evaluate(
    () =>
      new Promise<number>((done) => {
        const began = performance.now();
        new MutationObserver(() => done((performance.now() - began) / 1000)).observe(document.getElementById('trial'), {
          childList: true,
        });
        document.getElementById('try').click();
      }),
  );
  const { command, files, safe } = await readTrial(page);
  const faults = await seriousFaults(page);
  await page.close();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  await runPrinted(`${command} --state state`, cwd);
  const [real, alone] = [readJson(cwd, 'trial/plan.json').safe, await roadTestSeconds(join(cwd, 'state'))];
  console.log(
    `Jacksonville: a trial takes ${seconds.toFixed(2)} s and has ${safe} safe. Its command's road test takes ${alone.toFixed(2)} s and has ${real.toFixed(1)}.`,
  );
  check('people between the two', Math.abs(Number(safe.replaceAll(',', '')) - Math.round(real)), '<=', 0);
  check("times the command's road test", seconds / alone, '<=', 2);
  check('serious faults, errors and requests', faults.length + troubles.length, '<=', 0);
}

async function playback(browser: Browser) {
  const { page, troubles, megabytes } = await opened(browser, brooklyn('borough'), []);
  // As fast as they can be drawn. The player shows one every 100 ms.
  const times = await page.evaluate(async (frames) => {
    const slider = document.querySelector<HTMLInputElement>('#frame');
    const took: number[] = [];
    slider.scrollIntoView();
    for (let frame = 0; frame < frames; frame++) {
      const began = performance.now();
      slider.valueAsNumber = frame;
      slider.dispatchEvent(new Event('input'));
      await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
      took.push(performance.now() - began);
    }
    return took.sort((a, b) => a - b);
  }, FRAMES_PLAYED);
  const [median, p95] = [0.5, 0.95].map((share) => times[Math.floor(share * times.length)]);
  console.log(`borough: ${megabytes.toFixed(2)} MB. A frame takes ${median.toFixed(0)} ms at the median, with no GPU.`);
  check('ms for 19 frames in 20', p95, '<=', 100);
  check('MB of report.html', megabytes, '<=', 6);
  check('serious faults, errors and requests', (await seriousFaults(page)).length + troubles.length, '<=', 0);
}

export async function briefing() {
  const browser = await launchBrowser();
  try {
    await whatIf(browser);
    await playback(browser);
  } finally {
    await browser.close();
  }
}
