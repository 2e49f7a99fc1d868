// The coast as spots about a kilometre apart, so that any part of it, however it was described, is a list of spots.

import { Plane, type Point } from '../../base/geometry/plane.js';
import { ISLANDS, LANDMARKS, OPEN_COAST, WATERS } from './breakpoints.js';

export interface Landmark {
  /** Empty where the line only bends. */
  name: string;
  /** Such as FL. */
  state: string;
  point: Point;
}

export interface Spot extends Landmark {
  shore: Shore;
  /** Its place in `shore.spots`. */
  index: number;
}

/** The open coast, an island, or a bay, sound, lake or river. */
export interface Shore {
  name: string;
  kind: 'open' | 'island' | 'water';
  spots: Spot[];
}

interface Coast {
  open: Shore;
  shores: Shore[];
  spots: Spot[];
  landmarks: Landmark[];
}

const SPACING_METERS = 1000;
const ENTRY = /(?:([A-Z]{2}): )?([^,:]*?)\*? ?(\d+\.\d\d) (\d+\.\d\d)/;

export const metersBetween = (a: Point, b: Point): number => Plane.at(a[1]).distance(a, b);

export function nearestSpot(point: Point, spots: readonly Spot[]): Spot {
  const plane = Plane.at(point[1]);
  let [nearest, least] = [spots[0], Infinity];
  for (const spot of spots) {
    const meters = plane.distance(point, spot.point);
    if (meters < least) [nearest, least] = [spot, meters];
  }
  return nearest;
}

function readLandmarks(text: string): Landmark[] {
  let state = '';
  return text.split(',').map((entry) => {
    const [, starts, name, north, west] = ENTRY.exec(entry.trim().replace(/\s+/g, ' ')) as RegExpExecArray;
    state = starts ?? state;
    return { name, state, point: [-Number(west), Number(north)] };
  });
}

function readShore(name: string, kind: Shore['kind'], text: string): Shore {
  const shore: Shore = { name, kind, spots: [] };
  readLandmarks(text).forEach(({ name, state, point }, at, all) => {
    const next = all[at + 1]?.point ?? point;
    const steps = Math.ceil(metersBetween(point, next) / SPACING_METERS) || 1;
    for (let step = 0; step < steps; step++) {
      const along = (axis: number): number => point[axis] + ((next[axis] - point[axis]) * step) / steps;
      const index = shore.spots.length;
      shore.spots.push({ name: step ? '' : name, state, point: [along(0), along(1)], shore, index });
    }
  });
  return shore;
}

function readShores(kind: Shore['kind'], text: string): Shore[] {
  const rows = text.trim().split(/\n(?! )/);
  return rows.map((row) => row.split(' =')).map(([name, line]) => readShore(name, kind, line));
}

let built: Coast | undefined;

export function coast(): Coast {
  if (built) return built;
  const open = readShore('the open coast', 'open', OPEN_COAST);
  const shores = [open, ...readShores('water', WATERS), ...readShores('island', ISLANDS)];
  built = { open, shores, spots: shores.flatMap(({ spots }) => spots), landmarks: readLandmarks(LANDMARKS) };
  return built;
}

/** Where a water opens on to the coast, or on to a larger water. */
export function mouthOf({ spots: [first] }: Shore): Spot {
  const { spots } = coast();
  return nearestSpot(first.point, spots.slice(0, spots.indexOf(first)));
}

/**
 * To the Gulf or Atlantic coast of the United States, Puerto Rico or the Virgin Islands, on either side of it. The line is
 * coarse: good to a few kilometres on beaches, and to 10 or 20 in marshes. `waters` counts bays and tidal rivers too.
 */
export function metersToCoast(point: Point, { waters = false } = {}): number {
  const spots = coast().spots.filter(({ shore }) => waters || shore.kind !== 'water');
  return metersBetween(point, nearestSpot(point, spots).point);
}
