import { writeFileSync } from 'node:fs';
import { range, sum, sumOf } from '../../shared/base/arrays.js';
import { readScenario } from '../../shared/model/scenario/read-scenario.js';
import { folderSource } from '../../shared/pipeline/store/folder-source.js';
import { ANY_EXIT, type Driven, grainOf } from '../../shared/planning/traffic/drive.js';
import { departuresOf, roadTestOf } from '../../shared/planning/traffic/of-plan.js';
import { driveOf, flow, networkOf, type Road, simulate } from '../planning/traffic/corridors.js';
import { folderWith, readJson } from '../support/folders.js';
import { jacksonville } from '../support/optional.js';
import { check, product } from './measure.js';
import { routedBySumo } from './sumo-routes.js';

const SHARES = [0.5, 0.9, 0.99];
const MOST_PERCENT_OFF = 15;
const KEPT_RESULT = 'test/bench/sumo-routes.json';

const written = (hours: number[]) => hours.map((own) => own.toFixed(2)).join(', ');
const percentOff = (hours: number[], truth: number[]) =>
  100 * Math.max(...hours.map((own, at) => Math.abs(own / truth[at] - 1)));

function hoursOf({ cars, arrived }: Driven) {
  const inOrder = range(cars.length).sort((a, b) => arrived[a] - arrived[b]);
  return SHARES.map((share) => {
    let left = share * sum(cars);
    const last = inOrder.find((platoon) => {
      left -= cars[platoon];
      return left <= 0;
    });
    return arrived[last] / 3600;
  });
}

/**
 * All warnings with a day's notice, and drivers who choose as they do under orders. SUMO's result is kept, because it
 * takes half an hour: STORMCALL_SUMO=1 makes it again. Where the two disagree, the corridors must say which is wrong.
 */
export async function sumoRoutes() {
  const path = jacksonville('jacksonville-late');
  const { plan } = await product(path, ['--schedule-only', '--method', 'all-warnings'], 1);
  const { scenario, network } = await readScenario(folderSource(path));
  scenario.settings.method = 'orders';
  const test = roadTestOf({ scenario, network, stormDeadlines: [] }, plan);
  const { drive, driven } = test.run(departuresOf(scenario, plan));
  if (process.env.STORMCALL_SUMO) {
    const result = await routedBySumo(folderWith(), network, scenario.shelters, drive, SHARES);
    writeFileSync(KEPT_RESULT, `${JSON.stringify(result, null, 2)}\n`);
  }
  const [own, peer] = [hoursOf(driven), readJson(KEPT_RESULT)];
  const off = percentOff(own, peer.hours);
  console.log(
    `Jacksonville: ${written(own)} hours, and ${written(peer.hours)} in SUMO, up to ${off.toFixed(1)}% apart.`,
  );
  check("cars more or fewer than in SUMO's run", Math.abs(sumOf(drive.flows, ({ cars }) => cars) - peer.cars), '<=', 1);
  if (off > MOST_PERCENT_OFF) await waysOut();
}

/** Ways to an exit from one fork, each as its minutes and the cars an hour of the narrows at its end. */
const CORRIDORS = [
  { ways: [[10, 1000]], carsAnHour: 3000, hours: 3 },
  {
    ways: [
      [8, 600],
      [10, 600],
    ],
    carsAnHour: 2000,
    hours: 3,
  },
  {
    ways: [
      [10, 1000],
      [25, 3600],
    ],
    carsAnHour: 3000,
    hours: 3,
  },
  {
    ways: [
      [10, 1000],
      [40, 3600],
    ],
    carsAnHour: 3000,
    hours: 3,
  },
  {
    ways: [
      [10, 1000],
      [70, 3600],
    ],
    carsAnHour: 3000,
    hours: 3,
  },
  {
    ways: [
      [20, 1000],
      [50, 1000],
    ],
    carsAnHour: 3000,
    hours: 3,
  },
  {
    ways: [
      [20, 1800],
      [50, 3600],
    ],
    carsAnHour: 5000,
    hours: 2,
  },
];

/** Wardrop's equilibrium. Nobody overtakes in a queue, so each car in turn takes the way that gets it out first. */
function hoursInTheory({ ways, carsAnHour, hours }: (typeof CORRIDORS)[number]) {
  const freeAt = ways.map(() => 0);
  const arrivals = range(carsAnHour * hours).map((car) => {
    const ends = ways.map(([minutes], way) => Math.max(freeAt[way], car / carsAnHour + minutes / 60));
    const way = ends.indexOf(Math.min(...ends));
    freeAt[way] = ends[way] + 1 / ways[way][1];
    return ends[way];
  });
  return SHARES.map((share) => arrivals[Math.floor(share * arrivals.length)]);
}

/** The first corridor leaves no choice, and so tests the queues alone. */
export async function waysOut() {
  const offs = { own: [], peer: [] };
  for (const corridor of CORRIDORS) {
    const { ways, carsAnHour, hours } = corridor;
    const exits = ways.map((_, way) => 4 + 2 * way);
    const network = networkOf([
      ...[0, 1].map((zone): Road => [zone, 2, 1000, 1800, 2]),
      ...ways.flatMap(([minutes, hourly], way): Road[] => {
        const lanes = Math.ceil(hourly / 1800);
        return [
          [2, exits[way] - 1, 1000 * minutes - 1500, 1800, 3],
          [exits[way] - 1, exits[way], 500, hourly / lanes, lanes],
        ];
      }),
    ]);
    const flows = range(2 * hours).map((at) => flow(at % 2, carsAnHour / 2, undefined, ANY_EXIT, at >> 1));
    const drive = driveOf(network, exits, flows);
    const [known, own] = [hoursInTheory(corridor), hoursOf(simulate(drive, grainOf(flows, 'full')))];
    const shelters = exits.map((node) => ({ node }));
    const { hours: peer } = await routedBySumo(folderWith(), network, shelters, drive, SHARES);
    console.log(
      `${JSON.stringify(corridor)}: ${written(known)} in theory, ${written(own)} here, ${written(peer)} in SUMO.`,
    );
    offs.own.push(percentOff(own, known));
    offs.peer.push(percentOff(peer, known));
  }
  console.log(`Percent off: ${written(offs.own)} here, and ${written(offs.peer)} in SUMO.`);
  check('with no choice, percent that either is off', Math.max(offs.own[0], offs.peer[0]), '<=', 5);
  check("the road test's worst percent off, against SUMO's", Math.max(...offs.own), '<=', Math.max(...offs.peer));
  check("the road test's worst percent off", Math.max(...offs.own), '<=', MOST_PERCENT_OFF);
}
