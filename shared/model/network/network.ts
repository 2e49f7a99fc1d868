import { range } from '../../base/arrays.js';
import { isLonLat, Plane, type Point } from '../../base/geometry/plane.js';
/** The road network, one array a column. Nodes and links are known by their index. */
export interface Network {
  nodes: { id: string[]; x: number[]; y: number[] };
  links: {
    id: string[];
    /** '' where the file gives none. */
    name: string[];
    facilityType: string[];
    from: number[];
    to: number[];
    directed: boolean[];
    meters: number[];
    /** Free-flow travel time. */
    minutes: number[];
    /** Lanes, capacity (vehicles an hour a lane) and aadt hold for each direction. */
    lanes: number[];
    capacity: number[];
    aadt: number[];
  };
  /** Pairs of arcs: no car may go from the first straight on to the second. */
  bannedTurns?: [number, number][];
}

// An arc is one direction of a link: 2 × link as the file gives it, and 2 × link + 1 for the way back.

export function linkOf(arc: number): number {
  return arc >> 1;
}

export function tailOf({ links }: Network, arc: number): number {
  return arc & 1 ? links.to[arc >> 1] : links.from[arc >> 1];
}

export function headOf(network: Network, arc: number): number {
  return tailOf(network, arc ^ 1);
}

export function arcsOf({ links }: Network, link: number): number[] {
  return links.directed[link] ? [2 * link] : [2 * link, 2 * link + 1];
}

export const nodesOf = (places: readonly { node: number }[]): number[] => places.map(({ node }) => node);

const streetsAtNodes = new WeakMap<Network['links'], string[]>();

/** A link's name. One without, such as a ramp, is known by a street that it meets. */
export function roadName({ links }: Network, link: number): string {
  if (links.name[link]) return links.name[link];
  let streetAt = streetsAtNodes.get(links);
  if (!streetAt) {
    streetAt = [];
    for (const [other, name] of links.name.entries())
      if (name) streetAt[links.from[other]] = streetAt[links.to[other]] = name;
    streetsAtNodes.set(links, streetAt);
  }
  const street = streetAt[links.from[link]] ?? streetAt[links.to[link]];
  return street ? `unnamed road at ${street}` : 'unnamed road';
}

/** "Shore Rd (link 3)". */
export function roadLabel(network: Network, arc: number): string {
  return `${roadName(network, linkOf(arc))} (link ${network.links.id[linkOf(arc)]})`;
}

/** A route as a driver would be told it: each street once, in order. */
export function streetsOf({ links }: Network, arcs: readonly number[]): string[] {
  const names = arcs.map((arc) => links.name[linkOf(arc)] || 'unnamed road');
  return names.filter((name, at) => name !== names[at - 1]);
}

const SAMPLE = 2000;

export function nodePoint({ nodes }: Network, node: number): Point {
  return [nodes.x[node], nodes.y[node]];
}

export function isGeographic(network: Network): boolean {
  return network.nodes.id.every((_, node) => isLonLat(nodePoint(network, node)));
}

function sampledMedian(count: number, valueAt: (index: number) => number): number | undefined {
  const step = Math.ceil(count / SAMPLE) || 1;
  const values = range(Math.floor(count / step)).map((at) => valueAt(at * step));
  const usable = values.filter(Number.isFinite).sort((a, b) => a - b);
  return usable[usable.length >> 1];
}

/** The typical ratio of a link's stated length to the straight line between its ends. */
export function lengthRatio(network: Network, plane: Plane): number | undefined {
  const { from, to, meters } = network.links;
  const straight = (link: number): number =>
    plane.distance(nodePoint(network, from[link]), nodePoint(network, to[link]));
  return sampledMedian(from.length, (link) => meters[link] / straight(link));
}

/** Projected coordinates come in unknown units, so their scale is taken from the links' lengths. */
export function planeOf(network: Network): Plane {
  const { y } = network.nodes;
  if (isGeographic(network)) return Plane.at(sampledMedian(y.length, (node) => y[node]) ?? 0);
  const scale = lengthRatio(network, new Plane(1, 1)) || 1;
  return new Plane(scale, scale);
}
