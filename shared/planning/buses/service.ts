import { filled, range, sum, sumOf } from '../../base/arrays.js';
import { PointIndex } from '../../base/geometry/point-index.js';
import { buildGraph, type Graph } from '../../model/network/graph.js';
import { nodesOf, planeOf } from '../../model/network/network.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import type { TransitSettings } from '../../model/settings/transit.js';
import type { Conditions } from '../../model/updates/conditions.js';
import { minutesTo } from '../routes/routes.js';
import { columnsOf, Program } from '../solver/program.js';
import type { Solver } from '../solver/solver.js';
import type { Pickup } from './pickups.js';

const NEIGHBOURS = 4;
const NEIGHBOUR_METERS = 3000;
const SHELTERS_A_PICKUP = 30;
const OVERFLOW_MINUTES = 1e4;
/** Buses come whole and riders at random, so a shelter's last places are used only where others are this much farther. */
const RESERVE_MINUTES = 120;
const RESERVE_BUSLOADS = 2;

/** Places at a shelter kept for a pickup's riders. */
export interface Allotment {
  shelter: number;
  riders: number;
}

/** The roads and shelters as buses find them while no closure changes. Times are whole bus minutes, or Infinity. */
export interface Service {
  inward: Graph;
  /** By shelter, then by pickup. */
  toShelter: number[][];
  fromShelter: number[][];
  /** By pickup: nearby ones that a bus may go on to. */
  onward: { pickup: number; minutes: number }[][];
  /** By shelter: all of its places for riders, taken or not. */
  places: number[];
  /** By pickup: the open shelters that it reaches, the nearest first. */
  nearest: number[][];
  /** By pickup, the nearest first; none if it reaches no open shelter. */
  allotments: Allotment[][];
}

/** The capacitated assignment. A busy pickup may have more riders than any shelter holds, so it may be split. */
function allot(
  { toShelter, nearest }: Pick<Service, 'toShelter' | 'nearest'>,
  riders: readonly number[],
  places: readonly number[],
  reserve: number,
  solver: Solver,
  inView = SHELTERS_A_PICKUP,
): Allotment[][] {
  const program = new Program('minimize');
  const columnsAt = places.map(() => [
    program.addColumn(OVERFLOW_MINUTES),
    program.addColumn(RESERVE_MINUTES, 0, reserve),
  ]);
  const options = riders.map((people, pickup) => {
    const own = nearest[pickup]
      .slice(0, inView)
      .map((shelter) => ({ shelter, column: program.addColumn(toShelter[shelter][pickup]) }));
    for (const { shelter, column } of own) columnsAt[shelter].push(column);
    if (own.length > 0) program.addRow(people, people, columnsOf(own));
    return own;
  });
  for (const [shelter, columns] of columnsAt.entries())
    program.addRow(-Infinity, places[shelter] - reserve, columns, [-1, -1]);

  const solution = solver.solve(program);
  const overflows = columnsAt.some(([overflow]) => (solution?.values[overflow] ?? 0) >= 1);
  if (overflows && inView < places.length && sum(places) > sum(riders))
    return allot({ toShelter, nearest }, riders, places, reserve, solver, 2 * inView);
  return options.map((own, pickup) => {
    const used = own
      .map(({ shelter, column }) => ({ shelter, riders: solution?.values[column] ?? 0 }))
      .filter((allotment) => allotment.riders > 1e-6);
    return used.length > 0 ? used : own.slice(0, 1).map(({ shelter }) => ({ shelter, riders: riders[pickup] }));
  });
}

function measure(
  { scenario, network }: ScenarioData,
  pickups: readonly Pickup[],
  { closedArcs, shelters }: Conditions,
  speedShare: number,
): Omit<Service, 'allotments'> {
  const [inward, outward] = [buildGraph(network, 'inward', closedArcs), buildGraph(network, 'outward', closedArcs)];
  const busMinutes = (graph: Graph, root: number, ends: readonly number[]): number[] =>
    minutesTo(graph, root, ends).map((minutes) => Math.ceil(minutes / speedShare - 1e-9));
  const nodes = nodesOf(pickups);
  const index = PointIndex.of(pickups, planeOf(network));
  const toShelter = scenario.shelters.map(({ node }, shelter) =>
    shelters[shelter].closed ? filled(nodes.length, Infinity) : busMinutes(inward, node, nodes),
  );
  return {
    inward,
    toShelter,
    places: shelters.map(({ closed, transitCapacity }) => (closed ? 0 : (transitCapacity ?? Infinity))),
    nearest: nodes.map((_, pickup) =>
      range(shelters.length)
        .filter((shelter) => toShelter[shelter][pickup] < Infinity)
        .sort((a, b) => toShelter[a][pickup] - toShelter[b][pickup]),
    ),
    fromShelter: scenario.shelters.map(({ node }) => busMinutes(outward, node, nodes)),
    onward: pickups.map(({ node, point }, from) => {
      const near = index.within(point, NEIGHBOUR_METERS, NEIGHBOURS + 1).filter((other) => other !== from);
      return busMinutes(outward, node, nodesOf(near.map((other) => pickups[other])))
        .map((minutes, at) => ({ pickup: near[at], minutes }))
        .filter(({ minutes }) => minutes < Infinity);
    }),
  };
}

/** The service in each period. `riders` is by pickup, then by period. */
export function planServices(
  data: ScenarioData,
  pickups: readonly Pickup[],
  riders: readonly number[][],
  conditions: readonly Conditions[],
  settings: TransitSettings,
  solver: Solver,
): Service[] {
  const keys = conditions.map(({ closedArcs, shelters }) =>
    JSON.stringify([[...closedArcs], shelters.map(({ closed, transitCapacity }) => [closed, transitCapacity])]),
  );
  const taken = filled(data.scenario.shelters.length, 0);
  const services: Service[] = [];
  while (services.length < conditions.length) {
    const first = services.length;
    let end = first + 1;
    while (keys[end] === keys[first]) end++;

    const measured = measure(data, pickups, conditions[first], settings.busSpeedShare);
    const places = measured.places.map((own, shelter) => Math.max(0, own - taken[shelter]));
    const coming = riders.map((own) => sum(own.slice(first, end)));
    const allotments = allot(measured, coming, places, RESERVE_BUSLOADS * settings.seats, solver);
    for (const allotment of allotments.flat()) taken[allotment.shelter] += allotment.riders;
    services.push(...filled(end - first, { ...measured, allotments }));
  }
  return services;
}

/** Loading, the drive, unloading and the way back. Where there is no way back, the way there stands in for it. */
export function roundTrip(
  { toShelter, fromShelter }: Service,
  pickup: number,
  shelter: number,
  stopMinutes: number,
): number {
  const [there, back] = [toShelter[shelter][pickup], fromShelter[shelter][pickup]];
  return Math.max(1, there + (back < Infinity ? back : there) + 2 * stopMinutes);
}

/** The mean round trip of a rider's bus. */
export function meanRoundTrip(service: Service, stopMinutes: number): number {
  const lines = service.allotments.flatMap((own, pickup) =>
    own.map(({ shelter, riders }) => ({ riders, minutes: roundTrip(service, pickup, shelter, stopMinutes) })),
  );
  return sumOf(lines, ({ riders, minutes }) => riders * minutes) / sumOf(lines, ({ riders }) => riders);
}
