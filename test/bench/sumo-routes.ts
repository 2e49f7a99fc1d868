// SUMO's mesoscopic model drives the same cars over the whole network, and chooses their routes and exits by itself.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy, range, sumOf } from '../../shared/base/arrays.js';
import { arcsOf, headOf, type Network, tailOf } from '../../shared/model/network/network.js';
import { ANY_EXIT, type Drive } from '../../shared/planning/traffic/drive.js';
import { formPlatoons } from '../../shared/planning/traffic/platoons.js';
import { CAR_METERS } from '../../shared/planning/traffic/road-map.js';
import { execute, succeeded } from '../support/command.js';

/** Every car looks for a quicker way this often, by the speeds of the last ten minutes. SUMO's authors use the same. */
const REROUTE_SECONDS = 300;
/** SUMO cannot break a gridlock otherwise than by lifting a car out of it. */
const TELEPORT_SECONDS = 900;
const QUIET = ['--xml-validation', 'never', '--no-warnings'];

interface Edge {
  id: string;
  from: string;
  to: string;
  meters: number;
  speed: number;
  lanes: number;
  hourly: number;
}

const tag = (name: string, fields: object, inner = '') =>
  `<${name} ${Object.entries(fields)
    .map(([key, value]) => `${key}="${value}"`)
    .join(' ')}>${inner}</${name}>`;

/** The roads, a driveway of one lane at each origin, and a wide way out to each goal. The exits share one. */
function edgesOf(network: Network, shelters: readonly { node: number }[], { map, flows }: Drive): Edge[] {
  const metersOf = (arc: number) => Math.max(2 * CAR_METERS, map.meters[arc]);
  const roads = range(network.links.id.length)
    .flatMap((link) => arcsOf(network, link))
    .map((arc) => ({
      id: `a${arc}`,
      from: `n${tailOf(network, arc)}`,
      to: `n${headOf(network, arc)}`,
      meters: metersOf(arc),
      speed: metersOf(arc) / map.seconds[arc],
      lanes: Math.max(1, Math.round(map.lanes[arc])),
      hourly: map.lanes[arc] * map.capacity[arc],
    }));
  const stub = (id: string, from: string, to: string, lanes = 10) =>
    ({ id, from, to, meters: 50, speed: 30, lanes, hourly: 3600 * lanes }) satisfies Edge;
  return [
    ...roads,
    ...[...new Set(flows.map(({ origin }) => origin))].map((node) => stub(`from${node}`, `home${node}`, `n${node}`, 1)),
    ...shelters.map(({ node }, at) => stub(`to${at}`, `n${node}`, map.exits.includes(at) ? 'away' : `shelter${at}`)),
    stub(`to${ANY_EXIT}`, 'away', 'gone', 30),
  ];
}

function writeInputs(folder: string, edges: readonly Edge[], drive: Drive) {
  const write = (name: string, rows: string[]) =>
    writeFileSync(join(folder, `${name}.xml`), `<${name}>\n${rows.join('\n')}\n</${name}>\n`);
  const leaving = groupBy(edges, ({ from }) => from);
  // Lengths and turns are all given, so the drawing does not matter.
  const nodes = [...new Set(edges.flatMap(({ from, to }) => [from, to]))];
  write(
    'nodes',
    nodes.map((id, at) => tag('node', { id, x: 500 * (at % 60), y: 500 * Math.floor(at / 60), type: 'unregulated' })),
  );
  write(
    'types',
    edges.map(({ id, lanes, speed }) => tag('type', { id, numLanes: lanes, speed })),
  );
  write(
    'edges',
    edges.map(({ id, from, to, meters }) => tag('edge', { id, from, to, type: id, length: meters })),
  );
  write(
    'connections',
    edges.flatMap(({ id, to }) =>
      (leaving.get(to) ?? []).map((next) => tag('connection', { from: id, to: next.id, fromLane: 0, toLane: 0 })),
    ),
  );
  write(
    'additional',
    edges.map(({ id, lanes, hourly, speed }) => {
      const gap = (share: number) => Math.max(0.01, (3600 * lanes) / (share * hourly) - CAR_METERS / speed).toFixed(3);
      return tag('type', { id }, tag('meso', { tauff: gap(1), taufj: gap(1), taujf: gap(1 - drive.jamDrop) }));
    }),
  );
  const { flow, cars, setOut } = formPlatoons(drive, 1);
  const trips = [tag('vType', { id: 'car', length: CAR_METERS - 2.5, minGap: 2.5, speedDev: 0 })];
  let owed = 0.5;
  for (const [at, depart] of setOut.entries()) {
    const { origin, goal } = drive.flows[flow[at]];
    for (owed += cars[at]; owed >= 1; owed--)
      trips.push(tag('trip', { id: trips.length, type: 'car', depart, from: `from${origin}`, to: `to${goal}` }));
  }
  write('routes', trips);
}

/** The hours until each share of the cars has arrived. */
export async function routedBySumo(
  folder: string,
  network: Network,
  shelters: readonly { node: number }[],
  drive: Drive,
  shares: readonly number[],
) {
  writeInputs(folder, edgesOf(network, shelters, drive), drive);
  const run = (program: string, line: string) =>
    succeeded(execute(program, [...line.split(/\s+/), ...QUIET], { cwd: folder }));
  await run(
    'netconvert',
    '-n nodes.xml -e edges.xml -t types.xml -x connections.xml -o net.xml --no-internal-links --precision 3',
  );
  await run(
    'sumo',
    `--mesosim -n net.xml -a additional.xml -r routes.xml --end 259200 --no-step-log --meso-lane-queue false
    --meso-multi-queue false --time-to-teleport ${TELEPORT_SECONDS} --device.rerouting.probability 1
    --device.rerouting.period ${REROUTE_SECONDS} --device.rerouting.pre-period ${REROUTE_SECONDS}
    --device.rerouting.adaptation-interval ${REROUTE_SECONDS} --device.rerouting.adaptation-steps 2 --routing-algorithm CH
    --summary-output summary.xml --summary-output.period 60`,
  );
  const steps = [...readFileSync(join(folder, 'summary.xml'), 'utf8').matchAll(/<step .*/g)].map(([line]) =>
    Object.fromEntries([...line.matchAll(/(\w+)="([^"]*)"/g)].map(([, key, value]) => [key, Number(value)])),
  );
  const cars = Math.round(sumOf(drive.flows, (own) => own.cars));
  return {
    cars,
    hours: shares.map((share) =>
      Number((steps.find(({ arrived }) => arrived >= share * cars)?.time / 3600).toFixed(2)),
    ),
    vehicleHours: Math.round(sumOf(steps, ({ running, waiting }) => running + waiting) / 60),
    teleports: steps.at(-1).teleports,
  };
}
