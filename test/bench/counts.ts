// Invented evacuations of the example's county, whose truth is known, against what their traffic counts are taken to show.
// The truths owe nothing to the fit: they have their own curves, exits, cars and roads, and are driven hour by hour.

import { range, sum, sumOf } from '../../shared/base/arrays.js';
import { Random } from '../../shared/base/random.js';
import { peopleOf } from '../../shared/model/scenario/scenario.js';
import { findArcs } from '../../shared/model/updates/find-arcs.js';
import { gatherUpdates } from '../../shared/model/updates/gather.js';
import { allocate } from '../../shared/pipeline/steps/allocate.js';
import { ingest } from '../../shared/pipeline/steps/ingest.js';
import { readSituation } from '../../shared/pipeline/steps/reads.js';
import { route } from '../../shared/pipeline/steps/route.js';
import { UnstoredRun } from '../../shared/pipeline/steps/run.js';
import { RoadTest, roadPeriods } from '../../shared/planning/traffic/road-test.js';
import { exampleFiles, type Files } from '../support/folders.js';
import { sourceOf } from '../support/planning.js';
import { HOUR, update } from '../support/town.js';
import { check } from './measure.js';

const TRUTHS = 60;
/** The fit's priors were set on the truths from seed 0, so these are others. */
const FIRST_SEED = 1000;
const MANIFEST = 'county.scenario.json';
/** The two ways out of the county, and the causeway: a link, the node that it leaves, and its usual traffic by day. */
const COUNTERS = [
  ['94', '66', 300],
  ['100', '71', 300],
  ['78', '37', 200],
] as const;
const MISHAPS = ['none', 'dead', 'stuck', 'closure', 'no usual'];

const between = (random: Random, low: number, high: number) => low + (high - low) * random.next();
const waking = (clock: number) => 0.15 + 0.85 * Math.min(1, Math.max(0, 8.5 - Math.abs((clock % 24) - 13)) / 2);

/** Each gives the share of the leavers who set out in every hour from the order, which comes at the hour `clock`. */
const SHAPES: Record<string, (random: Random, clock: number, winds: number) => number[]> = {
  prompt(random, clock, winds) {
    const pace = Math.exp(between(random, -1.2, 0.6));
    return byHazard(range(winds).map((hour) => 0.19 * pace * waking(clock + hour)));
  },
  late(random, clock, winds) {
    const growth = between(random, 18, 45);
    const urge = range(winds + 6).map((hour) => Math.exp(Math.min(hour, winds) / growth) * waking(clock + hour));
    return urge.map((own) => own / sum(urge));
  },
  'S-curve'(random, _, winds) {
    const [half, width] = [between(random, 8, 26), between(random, 3, 7)];
    const gone = (hour: number) => 1 / (1 + Math.exp((half - hour) / width));
    return range(winds).map((hour) => (gone(hour + 1) - gone(hour)) / (1 - gone(0)));
  },
  'late surge'(random, clock, winds) {
    const [slow, from, times] = [between(random, 0.01, 0.04), between(random, 6, 34), between(random, 3, 6)];
    return byHazard(range(winds).map((hour) => slow * (hour < from ? 1 : times) * waking(clock + hour)));
  },
};

function byHazard(hazards: number[]) {
  return hazards.map((own, hour) => Math.exp(-sum(hazards.slice(0, hour))) * -Math.expm1(-own));
}

function countyWith(settings: object, westShare: number, lanes: number, files: Files): Files {
  const county = exampleFiles('county');
  const links = String(county['link.csv']).replace(/^((?:[^,]*,){7})(\d+)/gm, (_, before, own) => before + lanes * own);
  const shares = { X1: westShare, X2: 1 - westShare, sh: 'exit_share' };
  const shelters = String(county['shelters-and-exits.csv']).replace(
    /^(..).*/gm,
    (row, id) => `${row},${shares[id] ?? ''}`,
  );
  const manifest = JSON.stringify({ ...JSON.parse(String(county[MANIFEST])), ...settings });
  return { ...county, 'link.csv': links, 'shelters-and-exits.csv': shelters, [MANIFEST]: manifest, ...files };
}

async function allocated(files: Files, now: number) {
  const [run, source] = [new UnstoredRun(), sourceOf(files)];
  for (const batch of (await ingest(run, async () => ({ source, overrides: {}, now }))).batches)
    await route(run, batch);
  await allocate(run, source);
  return run;
}

async function trial(seed: number) {
  const random = new Random(seed);
  const [shape, mishap] = [Object.keys(SHAPES)[seed % 4], MISHAPS[seed % 5]];
  const [clock, winds, hours] = [6 + 3 * random.below(3), 48 + random.below(13), 6 + 3 * random.below(9)];
  const ordered = Date.parse('2030-09-14T00:00-04:00') + clock * HOUR;
  const time = (hour: number) => new Date(ordered + hour * HOUR).toISOString();
  const fails = 1 + random.below(hours - 1);
  // The island's own bridges jam under any brisk response.
  const lanes = seed % 3 === 0 ? 1 : 4;
  const storm = { windsAt: time(winds) };
  const record = { 'record.update.json': update({ issued: ['A', 'B'].map((area) => ({ area, at: time(0) })) }) };
  const closure = mishap === 'closure' && {
    'bridge.update.json': update({ from: time(fails), links: [{ street: 'Old Inlet Drawbridge', closed: true }] }),
  };

  const personsPerVehicle = 2 * Math.exp(0.08 * random.normal());
  const westShare = 1 / (1 + Math.exp(0.4 * random.normal()));
  const real = countyWith({ storm, periodHours: 1, personsPerVehicle }, westShare, lanes, { ...record, ...closure });
  const situation = await readSituation(await allocated(real, ordered));
  const { scenario, network, routes } = situation;
  const { updates } = await gatherUpdates(sourceOf(real), scenario, network, []);
  const test = new RoadTest(
    situation,
    roadPeriods(
      situation,
      range(hours + 6).map(() => ({ routes, updates })),
    ),
  );
  const [turnout, shadow] = [between(random, 0.45, 1), between(random, 0.1, 0.45)];
  const departures = SHAPES[shape](random, clock, winds)
    .slice(0, hours + 6)
    .map((share) => share * Math.exp(0.1 * random.normal()))
    .map((share) =>
      scenario.zones.flatMap((zone) => [
        share * peopleOf(zone, 'car') * (/[AB]/.test(zone.area ?? '') ? turnout : shadow),
        0,
      ]),
    );
  const { drive, driven } = test.run(departures, {
    traced: true,
    coarse: true,
    slowing: { capacityShare: between(random, 0.85, 1) },
  });

  const ordinary = between(random, 0.4, 1);
  const rows = COUNTERS.slice(0, 2 + random.below(2)).flatMap(([id, fromNode, byDay], counter) => {
    const [arc] = findArcs(network, { id, fromNode });
    const passing = range(hours).map(() => 0);
    for (const [platoon, cars] of driven.cars.entries()) {
      const arcs = driven.arcsOf(driven.path[platoon]);
      const onward = sumOf(arcs.slice(arcs.indexOf(arc) + 1), (own) => drive.map.seconds[own]);
      const hour = Math.floor((driven.arrived[platoon] - onward) / 3600);
      if (arcs.includes(arc) && hour < hours) passing[hour] += cars;
    }
    const usual = (hour: number) => byDay * waking(clock + hour);
    const counts = passing.map(
      (cars, hour) => (cars + usual(hour) * ordinary ** (hour / 18)) * (1 + 0.05 * random.normal()),
    );
    return counts.map((count, hour) => {
      const broken = counter === 0 && hour >= fails ? { dead: 0, stuck: counts[fails] }[mishap] : undefined;
      return [
        id,
        fromNode,
        time(hour),
        60,
        Math.round(broken ?? count),
        mishap === 'no usual' ? '' : Math.round(usual(hour)),
      ];
    });
  });

  const counts = { 'roads.counts.csv': ['link_id,from_node_id,start,minutes,vehicles,usual', ...rows].join('\n') };
  // Half of the closures are not known to the plan.
  const known = countyWith({ storm }, 0.5, lanes, { ...record, ...counts, ...(seed % 2 && closure) });
  const { observed } = await (await allocated(known, ordered + hours * HOUR)).read('allocate/routes');
  const [truth, later] = [hours, hours + 6].map((last) => sumOf(departures.slice(0, last), sum));
  const ahead = observed.periods[hours / 3 + 1];
  return {
    shape,
    mishap,
    hours,
    observed,
    truth,
    holds: observed.low <= truth && truth <= observed.high,
    holdsAhead: ahead.low <= later && later <= ahead.high,
    error: Math.abs(ahead.gone - later),
    errorWithout: Math.abs(ahead.planned - later),
  };
}

export async function counts() {
  const all: Awaited<ReturnType<typeof trial>>[] = [];
  for (const at of range(TRUTHS)) all.push(await trial(FIRST_SEED + at));
  const mean = (rows: typeof all, figure: (row: (typeof all)[number]) => unknown) =>
    sumOf(rows, (row) => Number(figure(row))) / rows.length;
  const ratioOf = (rows: typeof all) =>
    mean(rows, ({ error }) => error) / mean(rows, ({ errorWithout }) => errorWithout);
  const told = all.filter(({ observed }) => !observed.doubt);
  const kinds = [...Object.keys(SHAPES), ...MISHAPS].map(
    (kind) => [kind, all.filter(({ shape, mishap }) => [shape, mishap].includes(kind))] as const,
  );
  for (const [kind, rows] of [...Object.entries({ all, told }), ...kinds]) {
    const percent = (figure: Parameters<typeof mean>[1]) => `${(100 * mean(rows, figure)).toFixed(0)}%`;
    console.log(
      `${kind}: ${rows.length} truths. Off by ${percent(({ observed, truth }) => Math.abs(observed.gone / truth - 1))}. In range ${percent(({ holds }) => holds)}, and six hours on ${percent(({ holdsAhead }) => holdsAhead)}. Cannot tell ${percent(({ observed }) => observed.doubt !== undefined)}. Error against no counts ${ratioOf(rows).toFixed(2)}`,
    );
  }
  for (const [which, rows] of Object.entries({ all, told })) {
    const held = mean(rows, ({ holds }) => holds);
    check(`share in the 80% range, of ${which}`, held, '>=', 0.7);
    check(`share in the 80% range, of ${which}`, held, '<=', 0.9);
  }
  check('error six hours ahead, against no counts', ratioOf(all), '<=', 0.5);
  return all;
}
