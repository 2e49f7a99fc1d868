import { range } from '../../base/arrays.js';
import { ANY_EXIT } from './drive.js';
import type { RoadMap } from './road-map.js';
import type { Root } from './signposts.js';

/** In place of a shelter, for those who can no longer reach their own goal. */
export const [EVERY_EXIT, ANY_SHELTER] = [-2, -3];

/** Where the search for the ways to a goal begins. */
export function rootsOf(map: RoadMap, goal: number, closedShelters: ReadonlySet<number>): Root[] {
  const { exits, unsharedExits, shelters } = map;
  const ends =
    goal >= 0 ? [goal] : goal === ANY_EXIT ? unsharedExits : goal === EVERY_EXIT ? exits : range(shelters.length);
  return ends
    .filter((shelter) => !closedShelters.has(shelter))
    .flatMap((shelter) => shelters[shelter].map((junction): Root => [junction, -1 - shelter, 0]));
}
