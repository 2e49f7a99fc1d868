// A scenario has no layer of water, but its areas rise from the shore. So a blank on the map is taken for water where the
// most exposed area is near it, and nearer than any other zone or junction.

import { boundsOf } from '../../../base/geometry/polygons.js';
import { WATER } from '../colours.js';
import type { XY } from '../data.js';
import { pathOf } from './atlas.js';
import { Sketch } from './sketch.js';

const PIXELS = 800;
/** How far from the shore the water is drawn, in the map's meters, and in how many bands. */
const [REACH, BANDS] = [4000, 10];

export interface Water {
  canvas: HTMLCanvasElement;
  /** West, south, east and north. */
  bounds: number[];
}

/** `ringsOf` gives the rings of the most exposed area, or else of the other zones. */
export function estimateWater(ringsOf: (isShore: boolean) => XY[][], streets: readonly XY[][]): Water | undefined {
  const [shore, inland] = [ringsOf(true), ringsOf(false)];
  if (shore.length === 0 || inland.length === 0) return undefined;
  const [west, south, east, north] = boundsOf(shore.flat());
  const half = Math.max(east - west, north - south) / 2 + REACH;
  const [x, y] = [(west + east) / 2, (south + north) / 2];
  const [canvas, pixel] = [document.createElement('canvas'), (2 * half) / PIXELS];
  const sketch = new Sketch(canvas, { centre: [x, y], pixel, width: PIXELS, height: PIXELS, sharpness: 1 });
  const junctions = streets.map(([start]) => start);
  // Narrower bands are painted over wider ones, so each spot keeps the mark of what is nearest to it.
  for (let band = BANDS; band > 0; band--) {
    const radius = (REACH * (band / BANDS) ** 2) / pixel;
    sketch.context.globalCompositeOperation = 'destination-out';
    sketch.lines(inland, WATER.colour, 2 * radius);
    sketch.dots(junctions, WATER.colour, radius);
    sketch.context.globalCompositeOperation = 'source-over';
    sketch.lines(shore, WATER.colour, 2 * radius);
  }
  sketch.context.globalCompositeOperation = 'destination-out';
  for (const ring of [...shore, ...inland]) sketch.fill(pathOf([ring]), WATER.colour);
  return { canvas, bounds: [x - half, y - half, x + half, y + half] };
}
