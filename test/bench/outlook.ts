// The chance of surge: its scores through the command, and the fit behind its constants.

import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { groupBy, maxBy, meanOf, sumOf } from '../../shared/base/arrays.js';
import { HOUR_MS } from '../../shared/base/clock.js';
import { FORECAST_ERRORS } from '../../shared/model/settings/forecast-errors.js';
import { parseAdvisory } from '../../shared/model/storm/advisory.js';
import { drawStorms } from '../../shared/planning/storm/ensemble.js';
import { placeExposures } from '../../shared/planning/storm/exposure.js';
import { chanceOfSurge, HEIGHT, PUSH, pushesOf } from '../../shared/planning/storm/surge-chance.js';
import { COMMAND, execute, succeeded } from '../support/command.js';
import { sharedPath } from '../support/optional.js';
import { check } from './measure.js';

const FEET = [4, 6, 9];
const LEAST_SKILL = [0.55, 0.47, 0.33];
const LEAD_HOURS = [72, 60, 48, 36];
/** The fit takes the first of the simulated storms, to save time. */
const STORMS_FITTED = 200;

const table = (name): Record<string, string>[] =>
  parse(readFileSync(sharedPath(`storms/season/${name}.csv`)), { columns: true });

/** As score_outlook.py chooses them: each storm and place, with the newest advisory at each lead. */
function seasonCases() {
  const advisories = Object.entries(unzipSync(readFileSync(sharedPath('storms/season/advisories.zip'))))
    .filter(([name]) => /^forecast.*txt$/.test(name))
    .map(([name, bytes]) => ({ storm: name.split('/')[1], advisory: parseAdvisory(name, strFromU8(bytes)) }));
  const shores = new Map(table('places').map((row) => [row.place_id, placeExposures([+row.lon, +row.lat])]));
  const cases = table('outcomes').flatMap((row) =>
    LEAD_HOURS.flatMap((lead) => {
      const age = ({ advisory }) => (Date.parse(row.winds_at) - advisory.issued) / HOUR_MS - lead;
      const known = advisories.filter((one) => one.storm === row.storm && age(one) >= 0 && age(one) < 12);
      const reached = FEET.map((feet) => Number(row[`first_${feet}`] !== ''));
      return known.length > 0
        ? { ...maxBy(known, (one) => -age(one)), place: row.place_id, shores: shores.get(row.place_id), reached }
        : [];
    }),
  );
  return [...groupBy(cases, ({ advisory }) => advisory)].flatMap(([advisory, same]) => {
    const storms = drawStorms(advisory, FORECAST_ERRORS).slice(0, STORMS_FITTED);
    return same.map((one) => ({ ...one, storms }));
  });
}

const withPushes = (cases, weights) =>
  cases.map((one) => ({ ...one, pushes: pushesOf(one.storms, one.shores, weights).filter((_, at) => at % 5 === 2) }));

const answered = (cases, height) =>
  cases.map((one) => ({ ...one, chances: FEET.map((feet) => chanceOfSurge(one.pushes, feet, height)) }));

function logLoss({ chances, reached }) {
  return -sumOf(chances, (chance: number, at) => Math.log(Math.max(0.0005, reached[at] ? chance : 1 - chance)));
}

function scores(cases) {
  const each = FEET.map((feet, at) => {
    const came = cases.filter(({ reached }) => reached[at]);
    const rate = came.length / cases.length;
    const skill = 1 - meanOf(cases, ({ chances, reached }) => (chances[at] - reached[at]) ** 2) / (rate * (1 - rate));
    const blind = meanOf(came, ({ chances }) => Number(chances[at] < 0.05));
    return `${feet} ft: skill ${skill.toFixed(3)}, ${(100 * blind).toFixed(1)}% given under 5%`;
  });
  return each.join('; ');
}

/** Every height curve on a grid, each with its loss on each storm. The blur is not fitted. */
function candidates(cases, weights) {
  const pushed = withPushes(cases, weights);
  return [9, 9.5, 10, 10.5, 11].flatMap((feetAt100Knots) =>
    [1.2, 1.3, 1.4].map((power) => {
      const height = { ...HEIGHT, feetAt100Knots, power };
      const byStorm = groupBy(answered(pushed, height), ({ storm }) => storm);
      const losses = [...byStorm].map(([storm, same]) => ({ storm, loss: sumOf(same, logLoss) }));
      return { weights, height, byStorm, losses };
    }),
  );
}

/** How far the chance of 4 feet moves in 12 hours, at the places where it or the one before is at least 10%. */
function steadiness(cases) {
  const moves = [...groupBy(cases, ({ storm, place }) => `${storm} ${place}`).values()].flatMap(
    (same: typeof cases) => {
      const chances = same.toSorted((a, b) => a.advisory.issued - b.advisory.issued).map((one) => one.chances[0]);
      return chances
        .slice(1)
        .flatMap((chance, at) => (Math.max(chance, chances[at]) >= 0.1 ? chance - chances[at] : []));
    },
  );
  const fell = meanOf(moves, (move: number) => Number(move < -0.2));
  return `In 12 hours the chance of 4 ft moves by ${meanOf(moves, Math.abs).toFixed(2)}, and falls by over 0.2 in ${(100 * fell).toFixed(0)}% of the cases`;
}

/** Tries each weight of the push a third lower and higher, and chooses among all without each storm in turn. */
export async function outlookFit() {
  const cases = seasonCases();
  const varied = Object.entries(PUSH).flatMap(([name, value]) =>
    [2 / 3, 4 / 3].map((factor) => ({ ...PUSH, [name]: value * factor })),
  );
  const all = [PUSH, ...varied].flatMap((weights) => candidates(cases, weights));
  const bestWithout = (among, left?) =>
    maxBy<(typeof all)[number]>(
      among,
      ({ losses }) => -sumOf(losses, ({ storm, loss }) => (storm === left ? 0 : loss)),
    );
  const storms = [...all[0].byStorm.keys()];
  console.log(`${cases.length} cases of ${storms.length} storms`);
  const shipped = answered(withPushes(cases, PUSH), HEIGHT);
  console.log(`As shipped. ${scores(shipped)}\n${steadiness(shipped)}`);
  console.log(
    'The best curve for the shipped weights:',
    bestWithout(all.filter(({ weights }) => weights === PUSH)).height,
  );
  console.log('The best weights:', bestWithout(all).weights);
  console.log(`Each storm left out. ${scores(storms.flatMap((storm) => bestWithout(all, storm).byStorm.get(storm)))}`);
}

export async function outlook() {
  const args = ['-B', sharedPath('tools/score_outlook.py'), `"${process.execPath}" "${COMMAND}"`];
  const figures = JSON.parse((await succeeded(execute('python3', args))).stdout);
  console.dir(figures, { depth: 3 });
  check('refusals', figures.refusals, '<=', 0);
  for (const [at, feet] of FEET.entries())
    check(`skill at ${feet} ft`, figures.feet[feet].all.skill, '>=', LEAST_SKILL[at]);
}
