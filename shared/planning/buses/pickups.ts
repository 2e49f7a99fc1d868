import { groupBy, range, sumOf } from '../../base/arrays.js';
import { PointIndex } from '../../base/geometry/point-index.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { labelOf, listed, whole } from '../../base/wording.js';
import { buildGraph, shortestPaths } from '../../model/network/graph.js';
import { planeOf } from '../../model/network/network.js';
import { Snapper } from '../../model/network/snapper.js';
import { peopleOf, type ScenarioData, type Stop } from '../../model/scenario/scenario.js';
import type { TransitSettings } from '../../model/settings/transit.js';
import type { Solver } from '../solver/solver.js';
import { coverWithFewest } from './set-cover.js';

/** A stop farther than this from a usable junction is off the scenario's roads. */
const FARTHEST_STOP_METERS = 1000;

export interface Pickup extends Stop {
  node: number;
  zones: { zone: number; walkMeters: number }[];
}

/** The stops from which a bus can reach a shelter. */
function usableStops({ scenario, network, shapes }: ScenarioData): (Stop & { node: number })[] {
  const shelters = scenario.shelters.map(({ node }) => node);
  const snap = new Snapper(network).forOrigins(shelters);
  const { minutes } = shortestPaths(buildGraph(network, 'inward'), shelters);
  return shapes.stops.flatMap((stop) => {
    const found = snap(stop.point);
    return 'node' in found && found.meters <= FARTHEST_STOP_METERS && minutes[found.node] < Infinity
      ? [{ ...stop, node: found.node }]
      : [];
  });
}

/** The fewest stops within a walk of every zone that has riders. They do not depend on the schedule, so a re-plan keeps them. */
export function choosePickups(
  data: ScenarioData,
  { walkMeters, noRiders, stops: file }: TransitSettings,
  solver: Solver,
): { pickups: Pickup[]; notices: Notice[] } {
  const { zones } = data.scenario;
  const served = range(zones.length).filter(
    (zone) => peopleOf(zones[zone], 'transit') > 0 && !noRiders.includes(zones[zone].id),
  );
  const stops = usableStops(data);
  if (stops.length === 0) {
    const message = `No stop in ${file} lies on a road that reaches a shelter, so no bus can run. Check that the stops are this region's, with latitude and longitude the right way round.`;
    return { pickups: [], notices: [noticeOf('no-stops', message)] };
  }

  const plane = planeOf(data.network);
  const index = PointIndex.of(stops, plane);
  const walk = (zone: number, stop: number): number => plane.distance(zones[zone].point, stops[stop].point);
  const reach: number[][] = stops.map(() => []);
  const remote: number[] = [];
  for (const zone of served) {
    const near = index.within(zones[zone].point, walkMeters);
    if (near.length === 0) remote.push(zone);
    for (const stop of near.length > 0 ? near : index.within(zones[zone].point, Infinity, 1)) reach[stop].push(zone);
  }

  // Of stops that serve the same zones, the one with the shortest walks comes first.
  const walks = reach.map((own, stop) => sumOf(own, (zone) => walk(zone, stop)));
  const order = range(stops.length).sort((a, b) => walks[a] - walks[b]);
  const sets = order.map((stop) => reach[stop]);
  const chosen = coverWithFewest(sets, zones.length, solver)
    .map((at) => order[at])
    .sort((a, b) => a - b);
  const chosenStops = chosen.map((stop) => stops[stop]);
  const chosenIndex = PointIndex.of(chosenStops, plane);
  const stopOf = (zone: number): number => chosen[chosenIndex.nearest(zones[zone].point)?.index ?? 0];
  const pickups = [...groupBy(served, stopOf)].map(([stop, own]) => ({
    ...stops[stop],
    zones: own.map((zone) => ({ zone, walkMeters: Math.round(walk(zone, stop)) })),
  }));

  const walksFrom = remote.map((zone) => `${labelOf(zones[zone])}, ${whole(walk(zone, stopOf(zone)))} m`);
  const message = `No stop is within ${whole(walkMeters)} m of these zones, so each is served at its nearest one: ${listed(walksFrom)}. Not everybody there can walk so far.`;
  const tooFar = noticeOf('stop-too-far', message, { zones: remote.map((zone) => zones[zone].id) });
  return { pickups, notices: remote.length > 0 ? [tooFar] : [] };
}
