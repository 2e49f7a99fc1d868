// npm run bench [-- SECTION...]. It needs ../shared, SciPy for the baseline, and Debian's sumo.

import { rmSync, statSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname, join } from 'node:path';
import { EXAMPLE, type Files, filesIn, folderWith, readJson } from '../support/folders.js';
import { brooklyn } from '../support/optional.js';
import { TOWN } from '../support/town.js';
import { againstRelease } from './against-release.js';
import { briefing } from './briefing.js';
import { closures } from './closures.js';
import { congested, congestedEverywhere } from './congested.js';
import { counts } from './counts.js';
import { irma } from './following.js';
import { baseline, check, product } from './measure.js';
import { orders } from './orders.js';
import { outlook, outlookFit } from './outlook.js';
import { region, regionUnderOrders, TENFOLD } from './region.js';
import { replay, season } from './replay.js';
import { corridor, sumo, sumoLate, sumoOrders } from './road-test.js';
import { sumoRoutes, waysOut } from './route-choice.js';
import { seeds } from './seeds.js';
import { storm } from './storm.js';
import { surge } from './surge.js';
import { throughWorkflow } from './through-workflow.js';
import { cost, layers } from './watch.js';

const ONLY_SCHEDULE = ['--schedule-only'];

async function againstBaseline(name: string, flags: string[], times: number) {
  const [ours, peer] = [await product(brooklyn(name), [...ONLY_SCHEDULE, ...flags]), await baseline(name)];
  console.log(
    `${name} ${flags.join(' ')}: ${ours.seconds.toFixed(2)} s, ${Math.round(ours.plan.evacuated)} out, bound ${Math.round(ours.plan.upperBound)}. baseline.py: ${peer.seconds.toFixed(1)} s, of which planning ${peer.planningSeconds} s.`,
  );
  check("times faster than the baseline's planning", peer.planningSeconds / ours.seconds, '>=', times);
  check('MB', ours.peakMb, '<=', 500);
  return ours;
}

async function withinLambdas(title: string, files: Files, manifest: string, share = { time: 1 / 3, memory: 1 }) {
  console.log(`${title} through the state machine`);
  const steps = await throughWorkflow(files, manifest);
  for (const { name, seconds, timeoutSeconds, peakMb, memoryMb } of Object.values(steps)) {
    check(`${name}, seconds`, seconds, '<=', share.time * timeoutSeconds);
    check(`${name}, MB`, peakMb, '<=', share.memory * memoryMb);
  }
  return steps;
}

const dropOf = (manifest: string) =>
  Object.fromEntries(
    Object.entries(filesIn(dirname(manifest))).filter(
      ([name]) => !name.includes('/') && (manifest.endsWith(`/${name}`) || !name.endsWith('.scenario.json')),
    ),
  );

const SECTIONS: Record<string, () => Promise<void>> = {
  async speed() {
    for (const [name, times] of Object.entries({ sandy: 2, major: 10, borough: 15, 'short-notice': 40 }))
      await againstBaseline(name, [], times);
  },

  async balanced() {
    const { plan } = await againstBaseline('short-notice', ['--routing', 'balanced', '--method', 'horizon'], 8);
    check('people left', plan.left, '<=', 20_000);
  },

  async whole() {
    const [sandy, peer] = [await product(brooklyn('sandy'), []), await baseline('sandy')];
    console.log(`sandy with buses and report: ${sandy.seconds.toFixed(2)} s`);
    check("times the baseline's planning", sandy.seconds / peer.planningSeconds, '<=', 2);
    const borough = await product(brooklyn('borough'), [], 1);
    console.log(`borough with buses and report: ${borough.seconds.toFixed(1)} s, ${borough.peakMb.toFixed(0)} MB`);
    check('MB of report.html', statSync(join(borough.out, 'report.html')).size / 1e6, '<=', 6);
    for (const { out } of [sandy, borough]) {
      const { wanted, carried, carriedByShuttles } = readJson(out, 'transit.json');
      console.log(
        `  ${Math.round(wanted)} want a bus, ${Math.round(carried)} are carried, and evenly spaced shuttles would carry ${Math.round(carriedByShuttles)}`,
      );
    }
  },

  async workflow() {
    await withinLambdas('The example', dropOf(EXAMPLE), 'harbor.scenario.json');
    const steps = await withinLambdas('sandy', dropOf(brooklyn('sandy')), 'sandy.scenario.json');
    check(
      "the bus step's seconds against the baseline's planning",
      steps['plan-buses'].seconds,
      '<=',
      (await baseline('sandy')).planningSeconds,
    );
    await withinLambdas('borough', dropOf(brooklyn('borough')), 'borough.scenario.json');
  },

  async scale() {
    const files = region(TENFOLD);
    const [borough, tenfold] = [
      await product(brooklyn('borough'), ONLY_SCHEDULE),
      await product(join(folderWith(files), TOWN), ONLY_SCHEDULE, 1),
    ];
    const { population, evacuated, upperBound, allWarnings } = tenfold.plan;
    console.log(
      `tenfold: ${tenfold.seconds.toFixed(1)} s against borough's ${borough.seconds.toFixed(2)} s. ${Math.round(evacuated)} of ${population} out. All warnings would overload ${allWarnings.overloadedLinks} links.`,
    );
    check("times borough's time", tenfold.seconds / borough.seconds, '<=', 15);
    check('MB', tenfold.peakMb, '<=', 2000);
    check('percent of its bound', (100 * evacuated) / upperBound, '>=', 99.5);
    const { 'road-test': roadTest } = await withinLambdas('tenfold', files, TOWN);
    check("the road test's share of its memory", roadTest.peakMb / roadTest.memoryMb, '<=', 0.5);
  },

  /** STORMCALL_SCALE=0.02 tries it on a small region. */
  async 'scale-orders'() {
    const share = Number(process.env.STORMCALL_SCALE ?? 1);
    const sizes = ['zones', 'links', 'shelters', 'buses'].map((name) => [name, Math.ceil(share * TENFOLD[name])]);
    const size = { ...TENFOLD, ...Object.fromEntries(sizes) };
    await withinLambdas(`The orders of ${size.zones} zones`, regionUnderOrders(size), TOWN, { time: 0.5, memory: 0.5 });
  },

  congested,
  'congested-everywhere': congestedEverywhere,
  release: againstRelease,
  seeds,
  storm,
  sumo,
  corridor,
  'sumo-late': sumoLate,
  'sumo-routes': sumoRoutes,
  'ways-out': waysOut,
  'sumo-orders': sumoOrders,
  orders,
  irma,
  surge,
  outlook,
  'outlook-fit': outlookFit,
  replay,
  season,
  counts,
  closures,
  briefing,
  layers,
  cost,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
if (!chosen.every((name) => name in SECTIONS)) throw new Error(`The sections are ${Object.keys(SECTIONS).join(', ')}.`);
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
process.env.STORMCALL_SCRATCH = folderWith();
try {
  for (const name of chosen) await SECTIONS[name]();
} finally {
  rmSync(process.env.STORMCALL_SCRATCH, { recursive: true });
}
