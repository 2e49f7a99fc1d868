import type { Network } from '../../../shared/model/network/network.js';
import type { Drive, Driven, Flow } from '../../../shared/planning/traffic/drive.js';
import { roadMapOf } from '../../../shared/planning/traffic/road-map.js';
import { beginDrive } from '../../../shared/planning/traffic/simulate.js';

export const simulate = (...drive: Parameters<typeof beginDrive>) => beginDrive(...drive)();

export const SINGLE_CARS = { platoonCars: 1, refreshSeconds: 60 };

/** From, to, meters, cars an hour a lane, and lanes. All are one-way at 60 km/h, so a kilometer takes a minute. */
export type Road = [number, number, number, number, number?];

export function networkOf(roads: Road[], more = {}): Network {
  const nodes = Array.from({ length: 1 + Math.max(...roads.flatMap((road) => road.slice(0, 2))) }, (_, node) => node);
  const each = (make) => roads.map(make);
  return {
    nodes: { id: nodes.map(String), x: nodes, y: nodes },
    links: {
      id: each((_, link) => String(link)),
      name: each(() => ''),
      facilityType: each(() => ''),
      from: each(([from]) => from),
      to: each(([, to]) => to),
      directed: each(() => true),
      meters: each(([, , meters]) => meters),
      minutes: each(([, , meters]) => meters / 1000),
      capacity: each(([, , , capacity]) => capacity),
      lanes: each(([, , , , lanes = 1]) => lanes),
      aadt: each(() => 2400),
    },
    ...more,
  };
}

export const state = (lanes: Record<number, number> = {}, background = 0) => ({
  background,
  lanes: new Map(Object.entries(lanes).map(([link, count]) => [2 * Number(link), count])),
  closedShelters: new Set<number>(),
});

/** Cars that leave a node in an hour, by the links given or else by the quickest way. */
export const flow = (origin: number, cars: number, links?: number[], goal = 0, period = 0): Flow => ({
  zone: origin,
  origin,
  period,
  cars,
  goal,
  needsPlace: 0,
  route: links ? { shelter: goal, arcs: links.map((link) => 2 * link) } : 'quickest',
});

/** Periods last an hour, and every shelter is an exit. */
export function driveOf(network: Network, shelters: number[], flows: Flow[], more: Partial<Drive> = {}): Drive {
  const map = roadMapOf(
    network,
    shelters.map((node) => ({ node, carCapacity: null })),
  );
  return { map, periodSeconds: 3600, states: [state()], flows, jamDrop: 0, seed: 1, traced: true, ...more };
}

/** The cars of one flow, or of all, that arrive between two hours. */
export const arrivals = ({ cars, arrived, flow: of }: Driven, from: number, to: number, only?: number) =>
  cars.reduce(
    (total, count, at) =>
      total + (arrived[at] > from * 3600 && arrived[at] <= to * 3600 && (only ?? of[at]) === of[at] ? count : 0),
    0,
  );

export const lastHour = ({ arrived }: Driven) => Math.max(...arrived) / 3600;

export const carHours = ({ cars, arrived, setOut }: Driven) =>
  cars.reduce((total, count, at) => total + (count * (arrived[at] - setOut[at])) / 3600, 0);
