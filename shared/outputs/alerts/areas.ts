import { sumOf } from '../../base/arrays.js';
import type { Ring, Rings } from '../../base/geometry/polygons.js';
import { areaOf, boundsOf, contains, polygonsOf, signedArea } from '../../base/geometry/polygons.js';
import type { Shapes, Zone } from '../../model/scenario/scenario.js';
import { traceAround } from './raster.js';
import { simplifyOutward } from './simplify.js';

export const MOST_SHAPES = 10;
/** A closing vertex counts. */
export const MOST_VERTICES = 100;
/** An area may be this many times the size of its zones before it is split. */
export const MOST_GROWTH = 1.5;
/** Coordinates have four decimals. */
export const UNITS_A_DEGREE = 1e4;
const GRID_CELLS = 128;

export interface Area {
  zones: number[];
  /** Open rings of longitude and latitude. */
  rings: Ring[];
  /** Those of its zones that have no outline. */
  bare: number[];
  /** Other zones whose centres it takes in. */
  overreach: number[];
  growth: number;
  isCountyWide?: true;
}

/** Draws the areas of alerts. Where one message would reach too far, it makes several. */
export class AreaDrafter {
  private readonly polygons: Rings[][];
  private readonly centres: number[][];
  /** By the list of zones, since orders repeat and drawing is slow. */
  private readonly drawn = new Map<string, Area>();

  constructor(
    private readonly zones: readonly Zone[],
    outlines: Shapes['zones'],
  ) {
    const scaled = ([x, y]: readonly number[]): number[] => [x * UNITS_A_DEGREE, y * UNITS_A_DEGREE];
    this.polygons = zones.map((_, zone) =>
      polygonsOf(outlines[zone]).map((rings) => rings.map((ring) => ring.map(scaled))),
    );
    this.centres = zones.map(({ point }) => scaled(point));
  }

  /** As many areas as it takes to cover the zones closely. */
  areasOf(zones: readonly number[]): Area[] {
    const outlined = zones.filter((zone) => this.polygons[zone].length > 0);
    const bare = zones.filter((zone) => this.polygons[zone].length === 0);
    return [...(outlined.length > 0 ? this.divide(outlined) : []), ...(bare.length > 0 ? [this.areaOf(bare)] : [])];
  }

  /** One area for all the zones, however loosely the limits let it fit. */
  areaOf(given: readonly number[]): Area {
    const zones = given.toSorted((a, b) => a - b);
    if (zones.every((zone) => this.polygons[zone].length === 0))
      return { zones, rings: [], bare: zones, overreach: [], growth: 1 };
    // A coarser grid joins islands.
    for (let cells = GRID_CELLS; ; cells /= 2) {
      const area = this.draw(zones, cells, () => true);
      if (area) return area;
    }
  }

  /** For a cohort, which is everywhere. The county's code reaches all of it, and else the outline of every zone must do. */
  countyWide(zones: number[], hasCode: boolean): Area {
    const { rings } = hasCode ? { rings: [] } : this.areaOf([...this.zones.keys()]);
    const bare = hasCode || rings.length > 0 ? [] : zones;
    return { zones, rings, bare, overreach: [], growth: 1, isCountyWide: true };
  }

  private divide(given: readonly number[]): Area[] {
    const zones = given.toSorted((a, b) => a - b);
    if (zones.length === 1) return [this.areaOf(zones)];
    const isTight = ({ overreach, growth }: Area): boolean => overreach.length === 0 && growth <= MOST_GROWTH;
    const area = this.draw(zones, GRID_CELLS, isTight);
    return area ? [area] : this.halves(zones).flatMap((half) => this.divide(half));
  }

  private draw(zones: number[], cells: number, willDo: (area: Area) => boolean): Area | undefined {
    const known = this.drawn.get(zones.join());
    if (known) return willDo(known) ? known : undefined;
    const polygons = zones.flatMap((zone) => this.polygons[zone]);
    const traced = traceAround(polygons, cells);
    if (traced.length > MOST_SHAPES || !willDo(this.measure(zones, polygons, traced))) return undefined;
    const rings = simplifyOutward(traced, MOST_VERTICES - traced.length);
    const area = this.measure(zones, polygons, rings);
    if (sumOf(rings, ({ length }) => length + 1) > MOST_VERTICES || !willDo(area)) return undefined;
    this.drawn.set(zones.join(), area);
    return area;
  }

  private measure(zones: number[], polygons: readonly Rings[], rings: readonly Ring[]): Area {
    const own = new Set(zones);
    const [west, south, east, north] = boundsOf(rings.flat());
    const overreach: number[] = [];
    this.centres.forEach((centre, zone) => {
      if (centre[0] < west || centre[0] > east || centre[1] < south || centre[1] > north) return;
      const { population, cohort } = this.zones[zone];
      if (!own.has(zone) && population > 0 && !cohort && rings.some((ring) => contains([ring], centre)))
        overreach.push(zone);
    });
    return {
      zones,
      rings: rings.map((ring) => ring.map(([x, y]) => [x / UNITS_A_DEGREE, y / UNITS_A_DEGREE])),
      // A cohort's zone is a point within its neighbours' outlines.
      bare: zones.filter((zone) => this.polygons[zone].length === 0 && !this.zones[zone].cohort),
      overreach,
      growth: sumOf(rings, signedArea) / areaOf(polygons),
    };
  }

  private halves(zones: readonly number[]): number[][] {
    const [west, south, east, north] = boundsOf(zones.map((zone) => this.centres[zone]));
    const axis = east - west >= north - south ? 0 : 1;
    const along = zones.toSorted((a, b) => this.centres[a][axis] - this.centres[b][axis]);
    return [along.slice(0, along.length >> 1), along.slice(along.length >> 1)];
  }
}
