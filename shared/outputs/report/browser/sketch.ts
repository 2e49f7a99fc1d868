import { boundsOf } from '../../../base/geometry/polygons.js';
import type { XY } from '../data.js';

const PADDING = 0.05;
/** Pixels of a still map for each one on screen, so that a print is sharp. */
const SHARPNESS = 2;

export interface View {
  centre: XY;
  /** The map's meters in a pixel. */
  pixel: number;
  width: number;
  height: number;
  sharpness: number;
}

/** The view of a still map that holds all of `extent`. */
export function viewOf(extent: readonly XY[], width: number, tallest = 0.9): View {
  const [west, south, east, north] = boundsOf(extent);
  const [across, up] = [Math.max(100, east - west), Math.max(100, north - south)];
  const height = Math.round(width * Math.min(tallest, Math.max(0.4, up / across)));
  const pixel = Math.max(across / width, up / height) / (1 - 2 * PADDING);
  return { centre: [(west + east) / 2, (south + north) / 2], pixel, width, height, sharpness: SHARPNESS };
}

/** Clears a canvas, and draws on it in the map's coordinates. Widths are in screen pixels. */
export class Sketch {
  readonly context: CanvasRenderingContext2D;

  constructor(
    canvas: HTMLCanvasElement,
    readonly view: View,
  ) {
    const { centre, pixel, sharpness } = view;
    const [width, height] = [Math.round(sharpness * view.width), Math.round(sharpness * view.height)];
    if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
    this.context = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.context.resetTransform();
    this.context.clearRect(0, 0, width, height);
    const scale = sharpness / pixel;
    this.context.setTransform(scale, 0, 0, -scale, width / 2 - scale * centre[0], height / 2 + scale * centre[1]);
    this.context.lineCap = this.context.lineJoin = 'round';
  }

  onScreen([x, y]: XY): XY {
    const { centre, pixel, width, height } = this.view;
    return [width / 2 + (x - centre[0]) / pixel, height / 2 - (y - centre[1]) / pixel];
  }

  stroke(path: Path2D, colour: string, width: number, dashes: number[] = []): void {
    const { context, view } = this;
    [context.strokeStyle, context.lineWidth] = [colour, width * view.pixel];
    context.setLineDash(dashes.map((dash) => dash * view.pixel));
    context.stroke(path);
    context.setLineDash([]);
  }

  /** Each line by itself, which a canvas draws far faster than one path of them all. */
  lines(lines: Iterable<readonly XY[]>, colour: string, width: number): void {
    const { context, view } = this;
    [context.strokeStyle, context.lineWidth] = [colour, width * view.pixel];
    for (const line of lines) {
      context.beginPath();
      for (const [x, y] of line) context.lineTo(x, y);
      context.stroke();
    }
  }

  fill(path: Path2D, colour: string): void {
    this.context.fillStyle = colour;
    this.context.fill(path, 'evenodd');
  }

  dots(points: readonly XY[], colour: string, radius: number): void {
    const { context, view } = this;
    context.fillStyle = colour;
    for (const [x, y] of points) {
      context.beginPath();
      context.arc(x, y, radius * view.pixel, 0, 2 * Math.PI);
      context.fill();
    }
  }
}
