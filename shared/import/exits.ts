// The ways out of the region: those that the user names, or else those that the map suggests.

import { maxBy, range, sumOf } from '../base/arrays.js';
import { refuse } from '../base/errors.js';
import { Plane, type Point } from '../base/geometry/plane.js';
import { contains, polygonsOf } from '../base/geometry/polygons.js';
import { listed } from '../base/wording.js';
import { buildGraph, shortestPaths } from '../model/network/graph.js';
import { type Network, nodePoint, planeOf } from '../model/network/network.js';
import { connectedPieces } from '../model/network/pieces.js';
import { Snapper } from '../model/network/snapper.js';
import { middleOf } from '../model/scenario/exit-courses.js';
import type { ImportLog } from './log.js';
import { type PlacedExit, proposeExits } from './roads/propose-exits.js';
import { FREEWAY_CAPACITY } from './roads/road-classes.js';
import type { Roads } from './roads/roads.js';
import type { ImportedZones } from './zones/import-zones.js';

export type Exit = Omit<PlacedExit, 'node'>;

/** A road that ends this near to a zone's centre has not left it. */
const WITHIN_ZONE_METERS = 1000;

/** The other carriageway has a junction within this. */
const CARRIAGEWAY_METERS = 700;
/** Far more than that stretch takes to drive. */
const DETOUR_MINUTES = 3;

/** Cars an hour a lane on the jammed I-26 in Hurricane Floyd. A jammed freeway of FREEWAY_CAPACITY passes as many. */
export const SUSTAINED_CAPACITY = 1450;

/**
 * The cars an hour that the freeway beyond an exit sustains, where the roads into it could bring more. Elsewhere the
 * freeway is its own limit, which then follows closures and contraflow.
 */
export function exitCapacityAt({ links }: Roads, node: number): number | undefined {
  const entering = links.filter(({ from, to, directed }) => to === node || (from === node && !directed));
  const freeways = entering.filter(({ roadClass }) => roadClass === 'motorway');
  if (freeways.length === 0) return undefined;
  const widest = maxBy(freeways, ({ lanes }) => lanes);
  const roads = [widest, ...entering.filter((link) => !freeways.includes(link))];
  const isWider = sumOf(roads, ({ lanes, capacity }) => lanes * capacity) > widest.lanes * FREEWAY_CAPACITY;
  return isWider ? widest.lanes * SUSTAINED_CAPACITY : undefined;
}

/** A point on a divided road means the side that leads out, and not the one that cars reach by turning round beyond it. */
function outboundSide(network: Network, centre: Point): (node: number) => number {
  const { links, nodes } = network;
  const plane = planeOf(network);
  const apart = (node: number, point: Point): number => plane.distance(nodePoint(network, node), point);
  const origin = maxBy(connectedPieces(network)[0], (node) => -apart(node, centre));
  const { minutes } = shortestPaths(buildGraph({ nodes, links }, 'outward'), [origin]);
  const oneWay = range(links.id.length).filter((link) => links.directed[link] && links.name[link]);
  return (node) => {
    const names = oneWay.flatMap((link) => (links.to[link] === node ? links.name[link] : []));
    const meters = (other: number): number => apart(other, nodePoint(network, node));
    const sooner = oneWay
      .flatMap((link) => (names.includes(links.name[link]) ? links.to[link] : []))
      .filter((other) => meters(other) < CARRIAGEWAY_METERS && minutes[other] < minutes[node] - DETOUR_MINUTES);
    return sooner.length > 0 ? maxBy(sooner, (other) => -meters(other)) : node;
  };
}

/** `centre` is that of the people, where there are any. */
export function placeExits(exits: readonly Exit[], network: Network, centre?: Point): PlacedExit[] {
  if (exits.length === 0) return [];
  const outbound = centre && outboundSide(network, centre);
  const snap = new Snapper(network, { freeways: true }).forDestinations();
  return exits.map((exit) => {
    const found = snap(exit.point);
    if ('refusal' in found) refuse('--exit', found.refusal, exit.name);
    return { ...exit, node: outbound?.(found.node) ?? found.node };
  });
}

/** On the county line, or else outside the hazard area and the zones that are to leave. */
export function exitsFor({ zones, hazard, county }: ImportedZones, roads: Roads, log: ImportLog): PlacedExit[] {
  const leaving = zones.some(({ area }) => area) ? zones.filter(({ area }) => area) : zones;
  const isSafe = (point: Point): boolean =>
    !hazard?.cover.contains(point) &&
    !leaving.some(
      (zone) =>
        polygonsOf(zone.geometry).some((rings) => contains(rings, point)) ||
        (zone.point && Plane.at(point[1]).distance(point, zone.point) < WITHIN_ZONE_METERS),
    );
  const { exits, passedOver } = proposeExits(roads, {
    centre: middleOf(leaving).point,
    inCounty: county && ((point) => county.contains(point)),
    isSafe,
  });
  const beaches = passedOver.length > 0 ? ` Left out as leading along the shore or to it: ${listed(passedOver)}.` : '';
  if (exits.length === 0) {
    const message = `No main road leaves the county, or the map outside the zones, so there is no exit, though most who evacuate leave the region.${beaches} Give --exit.`;
    log.notice('no-exits', message);
    return [];
  }
  const names = exits.map(({ name }) => name);
  const sentence = `No --exit was given, so exits were put where main roads leave the county or the map: ${listed(names, names.length)}.${beaches}`;
  log.assume(`${sentence} Nobody has checked that they lead to safety.`);
  log.notice('exits-proposed', `${sentence} Check that each leads to safety.`);
  return exits;
}
