import { isLonLat, type Point } from '../../base/geometry/plane.js';
import { PointIndex } from '../../base/geometry/point-index.js';
import { whole } from '../../base/wording.js';
import { buildGraph, shortestPaths } from './graph.js';
import { isGeographic, type Network, nodePoint, planeOf } from './network.js';
import { connectedPieces, islandsOf } from './pieces.js';

export const FARTHEST_SNAP_METERS = 5000;
/** Past this, a connected road is likelier to lie across water or a fence than around the corner. */
const FARTHEST_DETOUR_METERS = 750;
/** A smaller piece is a car park or a digitizing error, not a town. */
export const SMALLEST_TOWN_NODES = 30;

const FREEWAY = /^(?:freeway|motorway|interstate|expressway)$/i;
const RAMP = /ramp|_link$/i;

export const isStreet = (type: string): boolean => !FREEWAY.test(type) && !RAMP.test(type);

/** By node, 1 where a trip may start or end. `freeways` is for exits, which lie on them. */
export function streetNodes({ nodes, links }: Network, freeways: boolean): Uint8Array {
  const marks = new Uint8Array(nodes.id.length);
  const mark = (applies: (type: string) => boolean, value: number): void => {
    links.facilityType.forEach((type, link) => {
      if (applies(type)) marks[links.from[link]] = marks[links.to[link]] = value;
    });
  };
  mark((type) => freeways || !RAMP.test(type), 1);
  mark((type) => !freeways && FREEWAY.test(type), 0);
  return marks;
}

export interface Snapped {
  node: number;
  meters: number;
  /** A nearer junction, on roads that do not touch this one's. */
  passedOver?: { node: number; meters: number };
}

export type Snap = Snapped | { refusal: string };

/** Finds the junction that stands for a point. */
export class Snapper {
  private readonly index: PointIndex;
  private readonly onStreet: Uint8Array;
  private readonly geographic: boolean;

  private islands?: Int32Array;

  constructor(
    private readonly network: Network,
    { freeways = false } = {},
  ) {
    this.geographic = isGeographic(network);
    const points = network.nodes.id.map((_, node) => nodePoint(network, node));
    this.index = new PointIndex(points, planeOf(network));
    this.onStreet = streetNodes(network, freeways);
  }

  /** Whether roads join the nodes, whichever way they run. */
  touch(a: number, b: number): boolean {
    this.islands ??= islandsOf(this.network);
    return this.islands[a] === this.islands[b];
  }

  /** Snaps to junctions that can be driven to from a sizeable part of the network. */
  forDestinations(): (point: Point) => Snap {
    const pieces = connectedPieces(this.network);
    const sizeable = pieces.filter(({ length }) => length >= Math.min(SMALLEST_TOWN_NODES, pieces[0].length));
    const roots = sizeable.map(([node]) => node);
    const { minutes } = shortestPaths(buildGraph(this.network, 'outward'), roots);
    return (point) => this.snap(point, minutes);
  }

  /** Snaps to junctions from which a car can reach one of the destinations. With `anyDistance`, being far is no fault. */
  forOrigins(destinations: readonly number[], anyDistance = false): (point: Point) => Snap {
    const { minutes } = shortestPaths(buildGraph(this.network, 'inward'), destinations);
    return (point) => this.snap(point, minutes, anyDistance);
  }

  private snap(point: Point, minutes: Float64Array, anyDistance = false): Snap {
    const street = this.index.nearest(point, (node) => this.onStreet[node] === 1);
    if (!street)
      return { refusal: 'The network has only freeways and ramps, and nothing is snapped to those. Give a node_id.' };
    const isFar = street.meters > FARTHEST_SNAP_METERS;
    const slip = isFar ? this.slipIn(point) : undefined;
    if (slip || (isFar && !anyDistance)) {
      const cause =
        slip ??
        `The nearest is ${whole(street.meters / 1000)} km away. Correct the point, extend the roads, or leave it out.`;
      return { refusal: `The point (${point.join(', ')}) is far from any road junction. ${cause}` };
    }
    const nearest = { node: street.index, meters: street.meters };
    const connected = this.index.nearest(point, (node) => this.onStreet[node] === 1 && minutes[node] < Infinity);
    if (!connected || connected.index === street.index) return nearest;
    const isApart = !this.touch(street.index, connected.index);
    // A place that really is cut off stays so, and the plan names it.
    if (connected.meters > street.meters + FARTHEST_DETOUR_METERS && !(anyDistance && !isApart)) return nearest;
    return { node: connected.index, meters: connected.meters, passedOver: isApart ? nearest : undefined };
  }

  /** What went wrong with the coordinates of a far point, if that shows. */
  private slipIn([x, y]: Point): string | undefined {
    const isNear = (point: Point): boolean => this.index.within(point, FARTHEST_SNAP_METERS, 1).length > 0;
    if (isNear([y, x])) return `Its latitude and longitude seem to be swapped: longitude (x) comes first.`;
    if (isNear([-x, y])) return `Its longitude seems to have lost its minus sign.`;
    if (this.geographic && !isLonLat([x, y])) {
      return `It seems to be in projected coordinates. Give longitude and latitude, or import it with stormcall init and its .prj file or --crs.`;
    }
    if (!this.geographic && isLonLat([x, y]))
      return `It is a longitude and latitude, but the nodes are projected. Use one system for both.`;
    return undefined;
  }
}
