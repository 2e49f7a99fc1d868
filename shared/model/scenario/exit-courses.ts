// Where an exit leads, judged by how its last two miles run against the coast.

import { maxBy, sumOf } from '../../base/arrays.js';
import type { Point } from '../../base/geometry/plane.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { listed, whole } from '../../base/wording.js';
import { metersToCoast } from '../coast/coast.js';
import { buildGraph, shortestPaths } from '../network/graph.js';
import { isGeographic, type Network, nodePoint, planeOf, tailOf } from '../network/network.js';
import type { Shelter, Zone } from './scenario.js';

const APPROACH_METERS = 3000;
/** Beyond this, a road is inland whichever way it runs. */
const COASTAL_METERS = 50_000;
/** Meters gained on the coast for each meter driven: the sines of 20 degrees inland, and of 40 toward the sea. */
const [INLAND_GAIN, SEAWARD_GAIN] = [0.35, -0.65];

export interface Course {
  leads: 'inland' | 'along' | 'seaward';
  coastMeters: number;
}

/** The course of a drive from the node `origin` to any other. The network must be in longitude and latitude. */
export function coursesFrom(network: Network, origin: number): (node: number) => Course {
  const plane = planeOf(network);
  const { via } = shortestPaths(buildGraph({ nodes: network.nodes, links: network.links }, 'outward'), [origin]);
  return (node) => {
    const end = nodePoint(network, node);
    const coastMeters = metersToCoast(end);
    let back = node;
    const driven = (): number => plane.distance(nodePoint(network, back), end);
    while (via[back] >= 0 && driven() < APPROACH_METERS) back = tailOf(network, via[back]);
    if (coastMeters > COASTAL_METERS) return { leads: 'inland', coastMeters };
    const gain = (coastMeters - metersToCoast(nodePoint(network, back))) / driven();
    return { leads: gain > INLAND_GAIN ? 'inland' : gain < SEAWARD_GAIN ? 'seaward' : 'along', coastMeters };
  };
}

/** The place that lies nearest to the middle of the people. There must be one. */
export function middleOf<Item extends { point: Point; population: number }>(places: readonly Item[]): Item {
  const all = sumOf(places, ({ population }) => population) || 1;
  const [x, y] = [0, 1].map((axis) => sumOf(places, ({ point, population }) => point[axis] * population) / all);
  return maxBy(places, ({ point }) => -((point[0] - x) ** 2) - (point[1] - y) ** 2);
}

export function coastalExitNotice(
  network: Network,
  zones: readonly Zone[],
  shelters: readonly Shelter[],
): Notice | undefined {
  if (zones.length === 0 || !isGeographic(network)) return undefined;
  const near = shelters.filter(
    ({ carCapacity, exitShare, point }) =>
      carCapacity === null && exitShare !== 0 && metersToCoast(point) <= COASTAL_METERS,
  );
  if (near.length === 0) return undefined;
  const courseTo = coursesFrom(network, middleOf(zones).node);
  const coastal = near.flatMap(({ name, node }) => {
    const { leads, coastMeters } = courseTo(node);
    return leads === 'inland' ? [] : `${name} (about ${whole(coastMeters / 1609)} miles from the sea)`;
  });
  if (coastal.length === 0) return undefined;
  const message = `These exits lead along the coast or toward it, not inland: ${listed(coastal, 12)}. Whoever reaches one counts as safe, but the same storm may strike there, and neighbours may fill the road. If so, delete the exit, or give it an exit_share or an exit_capacity.`;
  return noticeOf('exit-along-coast', message);
}
