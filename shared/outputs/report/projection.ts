import type { Position } from 'geojson';
import { planeOf } from '../../model/network/network.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import type { PackedLine, XY } from './data.js';

const EARTH_METERS = 6_378_137;
const RADIANS = Math.PI / 180;
const FINEST_METERS = 12;

/** Web Mercator, which base maps use. Other coordinates are laid on its equator, where its meters are true. */
export class Projection {
  readonly origin: XY;
  private readonly project: (point: Position) => number[];
  private readonly zero: number[];

  constructor({ scenario: { geographic, zones }, network }: ScenarioData) {
    const plane = planeOf(network);
    this.project = geographic
      ? ([lon, lat]) => [EARTH_METERS * lon * RADIANS, EARTH_METERS * Math.asinh(Math.tan(lat * RADIANS))]
      : (point) => plane.toMeters(point);
    this.zero = this.project(zones[0].point).map(Math.round);
    this.origin = geographic ? (this.zero as XY) : [0, 0];
  }

  readonly place = (point: Position): XY => {
    const [x, y] = this.project(point);
    return [Math.round(x - this.zero[0]), Math.round(y - this.zero[1])];
  };

  readonly pack = (line: readonly Position[]): PackedLine => {
    const packed: PackedLine = [];
    let last: XY = [0, 0];
    for (const [at, point] of line.map(this.place).entries()) {
      const step = [point[0] - last[0], point[1] - last[1]];
      if (at > 0 && at < line.length - 1 && Math.abs(step[0]) + Math.abs(step[1]) < FINEST_METERS) continue;
      packed.push(...step);
      last = point;
    }
    return packed;
  };
}

/** A distance on the ground, as the map has it at a latitude. */
export function stretched(meters: number, latitude: number): number {
  return Math.round(meters / Math.cos(latitude * RADIANS));
}
