import { range } from '../../base/arrays.js';
import { isLonLat, Plane, type Point } from '../../base/geometry/plane.js';
import type { Network } from './network.js';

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
