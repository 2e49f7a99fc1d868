// Where contraflow would shorten the clearance time, and whom it would shut in.

import { maxBy, range, sumOf } from '../../base/arrays.js';
import { buildGraph, shortestPaths } from '../../model/network/graph.js';
import { nodesOf } from '../../model/network/network.js';
import { type Contraflow, RESPONSES } from '../../model/plan/clearance.js';
import { peopleOf, type Zone } from '../../model/scenario/scenario.js';
import { roadNamer } from '../traffic/road-names.js';
import { linkChangesOf, reversedLanes, strainedStretches } from './contraflow.js';
import type { Exodus, ExodusRun } from './exodus.js';

const STRETCHES_TRIED = 2;
/** A reversal must save this share of the clearance time, and half as much of the time for 90%, which is less a matter of chance. */
const LEAST_SAVING = 0.05;

/** By zone: whether buses can come to it from an open shelter, and whether responders can from an exit. */
function waysIn({ region: { scenario, network }, drive, lanesOf }: Exodus): boolean[][] {
  const { map, states } = drive;
  const graph = buildGraph(network, 'outward', new Set([...states[0].lanes.keys()].filter((arc) => !lanesOf(arc))));
  const open = range(scenario.shelters.length).filter((shelter) => !states[0].closedShelters.has(shelter));
  const trees = [false, true].map((isExit) => {
    const roots = open.filter((shelter) => map.exits.includes(shelter) === isExit);
    return shortestPaths(graph, nodesOf(roots.map((shelter) => scenario.shelters[shelter])));
  });
  return scenario.zones.map(({ node }) => trees.map(({ minutes }) => minutes[node] < Infinity));
}

/** Reverses all of a stretch's inward lanes, or all but one if a zone would lose its way in. Its worst arc comes first. */
function reversalOf(exodus: Exodus, stretch: readonly number[], before: readonly boolean[][]) {
  const { scenario, network } = exodus.region;
  const shutIn = (lanes: ReadonlyMap<number, number>): Zone[] => {
    const after = waysIn(exodus.withLanes(lanes));
    return scenario.zones.filter((_, zone) => before[zone].some((had, way) => had && !after[zone][way]));
  };
  const all = reversedLanes(network, exodus.lanesOf, stretch);
  const zones = shutIn(all);
  if (zones.length === 0) return { lanes: all };
  const allButOne = reversedLanes(network, exodus.lanesOf, stretch, 1);
  if (allButOne.has(stretch[0])) return { lanes: allButOne, keepsLaneIn: true as const };
  const people = sumOf(zones, ({ population }) => population);
  const withoutCar = sumOf(zones, (zone) => peopleOf(zone, 'transit'));
  return { lanes: all, cutsOff: { zones: zones.map(({ id }) => id), people, withoutCar } };
}

/** The one reversal that helps most, if any does. `base` is the medium response on the roads as they are. */
export function adviseContraflow(exodus: Exodus, base: ExodusRun): Contraflow[] {
  const leastSaving = LEAST_SAVING * base.hours;
  if (!base.bottleneck || base.hours - leastSaving < RESPONSES.medium) return [];
  const { region, drive, lanesOf } = exodus;
  const stretches = strainedStretches(region.network, drive.map, lanesOf, base.driven.passed, STRETCHES_TRIED);
  if (stretches.length === 0) return [];

  const hoursForMost = ({ shares, hours, cutOff }: ExodusRun): number =>
    cutOff > base.cutOff + 0.01 ? Infinity : (shares[0] ?? hours);
  const ways = waysIn(exodus);
  const reversals = stretches.map((stretch) => reversalOf(exodus, stretch, ways));
  const rough = reversals.length > 1 ? reversals.map(({ lanes }) => exodus.withLanes(lanes).begin('medium', true)) : [];
  const hours = rough.map((finish) => hoursForMost(finish()));
  const { lanes, ...wayIn } = reversals[maxBy(range(reversals.length), (at) => -(hours[at] ?? 0))];
  const after = exodus.withLanes(lanes).begin('medium', false, base.hours - leastSaving)();
  const hoursSaved = base.hours - after.hours;
  if (hoursSaved < leastSaving || hoursForMost(base) - hoursForMost(after) < leastSaving / 2) return [];

  const { meters } = drive.map;
  const widened = [...lanes]
    .flatMap(([arc, count]) => (count > lanesOf(arc) ? arc : []))
    .sort((a, b) => meters[b] - meters[a]);
  const streets = [...new Set(widened.map(roadNamer(region)))];
  const links = linkChangesOf(region.network, lanes);
  return [{ streets, meters: sumOf(widened, (arc) => meters[arc]), hoursSaved, links, ...wayIn }];
}
