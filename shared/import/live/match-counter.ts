// Where a traffic counter stands: by its link, by its point, or by its street and the two that cross it.

import { groupBy, maxBy } from '../../base/arrays.js';
import type { Plane, Point } from '../../base/geometry/plane.js';
import { quoted } from '../../formats/findings.js';
import { arcsOf, headOf, linkOf, type Network, nodePoint, planeOf, tailOf } from '../../model/network/network.js';
import { findArcs } from '../../model/updates/find-arcs.js';
import { LEAST_BEARING, type Match, matchPoint, missed } from './match-road.js';
import { dot, RoadIndex, unit } from './road-index.js';
import { headingOf, streetKeyOf } from './road-names.js';

export interface Counter {
  link: string;
  fromNode: string;
  toNode: string;
  point?: Point;
  road: string;
  between: [string, string];
  direction: string;
}

const LONGEST_BLOCK_METERS = 3000;

export class CounterMatcher {
  private streets?: Map<string, number[]>;
  private index?: RoadIndex;
  private readonly plane: Plane;

  constructor(
    private readonly network: Network,
    private readonly wkts: readonly string[],
  ) {
    this.plane = planeOf(network);
  }

  match(counter: Counter): Match {
    const { link, fromNode, toNode, point, direction } = counter;
    const isBoth = /^(?:both|two.?way|all|total|combined)/i.test(direction);
    if (link) {
      const arcs = findArcs(this.network, { id: link, fromNode: fromNode || undefined }).filter(
        (arc) => !toNode || this.network.nodes.id[headOf(this.network, arc)] === toNode,
      );
      const which = `${quoted(link)}${fromNode && ` that leaves node ${quoted(fromNode)}`}${toNode && ` to node ${quoted(toNode)}`}`;
      if (arcs.length === 0) return missed(`The network has no link ${which}.`);
      return fromNode || toNode || isBoth || !direction ? { arcs, doubts: [] } : this.oneWay(arcs, direction);
    }
    // One direction's count on both, or the reverse, would be out by half.
    if (!isBoth && !headingOf(direction))
      return missed(`Its direction, ${quoted(direction)}, is not N, S, E, W or both.`);
    this.index ??= new RoadIndex(this.network, this.wkts);
    const found = point ? matchPoint(this.index, point, counter) : this.betweenStreets(counter);
    if (new Set(found.arcs.map(linkOf)).size > 1 && isBoth)
      return missed('It counts both halves of a divided road as one.');
    if (found.arcs.length > 1 && !isBoth) return missed(`Which way ${quoted(direction)} runs there is not clear.`);
    return found.arcs.length + found.doubts.length > 0 ? found : missed('It is on no road of the network.');
  }

  /** From one node to another, as a vector of length 1. */
  private wayBetween(from: number, to: number): Point {
    const place = (node: number): Point => this.plane.toMeters(nodePoint(this.network, node));
    return unit(place(from), place(to));
  }

  private wayOf(arc: number): Point {
    return this.wayBetween(tailOf(this.network, arc), headOf(this.network, arc));
  }

  /** The one of a link's arcs that runs in a direction. */
  private oneWay(arcs: readonly number[], direction: string): Match {
    const heading = headingOf(direction) ?? [0, 0];
    // A one-way link needs no direction, so it is only refused one that it runs against.
    const least = arcs.length > 1 ? LEAST_BEARING : -LEAST_BEARING;
    const found = arcs.filter((arc) => dot(heading, this.wayOf(arc)) >= least);
    return found.length > 0
      ? { arcs: found, doubts: [] }
      : missed(`Which way the direction ${quoted(direction)} runs on its link is not clear. Give from_node_id.`);
  }

  /** The arc that leaves one cross street for the other. */
  private betweenStreets({ road, between, direction }: Counter): Match {
    const { network, plane } = this;
    const { name, from, to } = network.links;
    this.streets ??= groupBy(name.keys(), (link) => streetKeyOf(name[link]));
    const linksOf = (street: string): number[] => (street && this.streets?.get(streetKeyOf(street))) || [];
    const arcs = linksOf(road).flatMap((link) => arcsOf(network, link));
    if (arcs.length === 0) return missed(`The network has no street ${quoted(road)}.`);

    const onRoad = new Set(linksOf(road).flatMap((link) => [from[link], to[link]]));
    const [first, second] = between.map((street) =>
      [...new Set(linksOf(street).flatMap((link) => [from[link], to[link]]))].filter((node) => onRoad.has(node)),
    );
    const apart = ([a, b]: number[]): number => plane.distance(nodePoint(network, a), nodePoint(network, b));
    const blocks = first
      .flatMap((a) => second.map((b) => [a, b]))
      .filter((ends) => apart(ends) > 0 && apart(ends) < LONGEST_BLOCK_METERS);
    if (blocks.length === 0)
      return missed(`It does not meet both ${between.map(quoted).join(' and ')} in the network.`);

    const block = maxBy(blocks, (ends) => -apart(ends));
    const heading = headingOf(direction);
    const ways = [block, block.toReversed()].flatMap(([a, b]) => {
      const way = this.wayBetween(a, b);
      if (heading && dot(heading, way) < -LEAST_BEARING) return [];
      const starts = first.includes(a) ? first : second;
      const leaving = arcs.filter((arc) => starts.includes(tailOf(network, arc)) && dot(way, this.wayOf(arc)) > 0.7);
      return leaving.length > 0 ? [maxBy(leaving, (arc) => -apart([a, tailOf(network, arc)]))] : [];
    });
    return { arcs: ways, doubts: [] };
  }
}
