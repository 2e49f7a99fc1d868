// A scenario has no layer of water, but its areas rise from the shore. So a blank on the map is drawn as water where
// the nearest thing to it is the most exposed area, and as land where that is a later area or a junction.

import type { XY } from '../../report/data.js';

const PIXELS = 500;
const [WATER, LAND] = ['#b9d8ee', '#f6f4ee'];

export interface Ground {
  shore: XY[][];
  inland: XY[][];
  junctions: XY[];
}

/** A picture of the water and the land within some bounds, as a data address. */
export function waterPicture(
  { shore, inland, junctions }: Ground,
  [west, south, east, north]: readonly number[],
): string {
  const canvas = Object.assign(document.createElement('canvas'), { width: PIXELS, height: PIXELS });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const [across, up] = [PIXELS / (east - west), PIXELS / (north - south)];
  const pixelOf = ([x, y]: XY): XY => [(x - west) * across, (north - y) * up];
  const fill = (rings: readonly XY[][], colour: string): void => {
    context.fillStyle = colour;
    for (const ring of rings) context.fill(new Path2D(`M${ring.map(pixelOf).join('L')}z`));
  };
  fill(inland, LAND);
  context.fillStyle = LAND;
  for (const point of junctions) context.fillRect(...pixelOf(point), 2, 2);
  fill(shore, WATER);

  // Each painted pixel spreads its colour to the blank ones beside it, the nearest first.
  const image = context.getImageData(0, 0, PIXELS, PIXELS);
  const colours = new Uint32Array(image.data.buffer);
  const queue = [...colours.keys()].filter((at) => image.data[4 * at + 3] === 255);
  for (const at of queue) {
    const column = at % PIXELS;
    for (const next of [at - PIXELS, at + PIXELS, column > 0 ? at - 1 : -1, column < PIXELS - 1 ? at + 1 : -1]) {
      if (!(image.data[4 * next + 3] < 255)) continue;
      colours[next] = colours[at];
      queue.push(next);
    }
  }
  context.putImageData(image, 0, 0);
  return canvas.toDataURL();
}
