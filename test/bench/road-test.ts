import { join } from 'node:path';
import { range } from '../../shared/base/arrays.js';
import { readScenario } from '../../shared/model/scenario/read-scenario.js';
import { folderSource } from '../../shared/pipeline/store/folder-source.js';
import { departuresOf, roadTestOf } from '../../shared/planning/traffic/of-plan.js';
import { execute, succeeded } from '../support/command.js';
import { exampleFiles, folderWith } from '../support/folders.js';
import { jacksonville, sharedPath } from '../support/optional.js';
import { rateTable, TOWN, town } from '../support/town.js';
import { check, product } from './measure.js';

const TRIPS = ['--schedule-only', '--trips'];
const ALL_WARNINGS = ['--method', 'all-warnings'];

async function replayed(scenario: string, out: string) {
  const args = ['-B', sharedPath('tools/sumo_replay.py'), scenario, join(out, 'trips.json')];
  return JSON.parse((await succeeded(execute('python3', args))).stdout);
}

/** Replays a result's trips in SUMO, and checks the road test's figures against it. Gives SUMO's seconds. */
async function againstSumo(title: string, scenario: string, out: string) {
  const { cars, sumo, roadTest, sumoSeconds, neverArrive } = await replayed(scenario, out);
  console.log(`${title}: ${cars} cars. SUMO takes ${sumoSeconds} s, and ${neverArrive} never arrive in it.`);
  for (const [figure, most] of Object.entries({ hoursTo50: 10, hoursTo90: 10, hoursTo99: 10, vehicleHours: 25 })) {
    const off = 100 * Math.abs(roadTest[figure] / sumo[figure] - 1);
    check(`${figure}, ${roadTest[figure]} against ${sumo[figure]}, percent off`, off, '<=', most);
  }
  return sumoSeconds;
}

/** The simulation alone, from a plan's departures, as SUMO's time is. The first run, so none is warmed up. */
async function secondsToDrive(path: string, plan) {
  const { scenario, network } = await readScenario(folderSource(path));
  const began = performance.now();
  roadTestOf({ scenario, network, stormDeadlines: [] }, plan).run(departuresOf(scenario, plan));
  return (performance.now() - began) / 1000;
}

async function underAllWarnings(name: string) {
  const { out, plan } = await product(jacksonville(name), [...TRIPS, ...ALL_WARNINGS], 1);
  const seconds = await secondsToDrive(jacksonville(name), plan);
  const peer = await againstSumo(`${name}, all warnings`, jacksonville(name), out);
  check(`times faster than SUMO, at ${seconds.toFixed(2)} s`, peer / seconds, '>=', 20);
}

/** Apart, because SUMO needs about ten minutes for this jam. */
export const sumoLate = () => underAllWarnings('jacksonville-late');

/** As in the example, twenty zones on two narrower streets fill a bridge to a share of its capacity. None should jam. */
export async function corridor() {
  const [capacity, hours, minutes] = [800, 9, 5];
  for (const share of [0.95, 0.98, 0.99, 1]) {
    const cars = share * capacity * hours;
    const zones = range(20).map((zone) => `Z${zone},${(cars * (zone + 1)) / 210},0,${'ab'[zone % 2]}\n`);
    const files = town(
      { periods: 1, periodHours: hours, shelterShare: 0 },
      {
        'links.csv': `link_id,from_node_id,to_node_id,directed,length,free_speed,lanes,capacity
1,a,fork,true,2000,60,1,600\n2,b,fork,true,2000,60,1,600\n3,fork,school,true,3000,60,1,${capacity}\n`,
        'zones.csv': `zone_id,population,carless_share,node_id\n${zones.join('')}`,
        'shelters.csv': 'shelter_id,car_capacity,node_id\nS1,unlimited,school\n',
        'rates.csv': rateTable({ car: { 15: [1] } }),
      },
    );
    const scenario = join(folderWith(files), TOWN);
    const { sumo, roadTest } = await replayed(scenario, (await product(scenario, [...TRIPS, ...ALL_WARNINGS], 1)).out);
    const known = (cars * minutes) / 60;
    console.log(
      `A corridor at ${share} of capacity: ${Math.round(known)} vehicle-hours in theory, and ${sumo.vehicleHours} in SUMO.`,
    );
    check('the road test, percent off', 100 * Math.abs(roadTest.vehicleHours / known - 1), '<=', 10);
  }
}

export async function sumo() {
  await underAllWarnings('jacksonville');
  const files = exampleFiles();
  const { backgroundTraffic, ...settings } = JSON.parse(String(files['harbor.scenario.json']));
  const example = join(
    folderWith({ ...files, 'harbor.scenario.json': JSON.stringify(settings) }),
    'harbor.scenario.json',
  );
  await againstSumo('The example, planned', example, (await product(example, TRIPS, 1)).out);
  await againstSumo('The example, all warnings', example, (await product(example, [...TRIPS, ...ALL_WARNINGS], 1)).out);
}

const ORDERS = [...TRIPS, '--method', 'orders'];

/** Here the routes are those that the road test's drivers chose on the way. */
export async function sumoOrders() {
  for (const name of ['jacksonville', 'jacksonville-late']) {
    const { out } = await product(jacksonville(name), ORDERS, 1);
    await againstSumo(`${name}, orders`, jacksonville(name), out);
  }
}
