// Cuts zones along evacuation areas, and shares out their people.

import type { Geometry } from 'geojson';
import { groupBy, maxBy, sumOf } from '../../base/arrays.js';
import { Plane, type Point } from '../../base/geometry/plane.js';
import { PointIndex } from '../../base/geometry/point-index.js';
import { pointOf, polygonsOf } from '../../base/geometry/polygons.js';
import { counted, listed, people, whole } from '../../base/wording.js';
import type { ImportLog } from '../log.js';
import { countyOf } from './census-ids.js';
import type { Choice } from './choose.js';
import { Ground } from './ground.js';
import { areaAt, type Hazard } from './hazard.js';
import { blankWater, landShareOf } from './water.js';

/** A piece with fewer people is a sliver, where two maps draw one border differently. */
const FEWEST_PEOPLE = 5;
/** Five miles. Beyond the areas' own counties, zones this near are kept for their traffic. */
const NEIGHBOUR_METERS = 8000;
/** Where the zones' ids name no county, all within this distance of an area are taken for the county's. */
const COUNTY_METERS = 50_000;

/** All or part of a row of the zones' file. */
export interface Piece {
  row: number;
  area?: string;
  geometry: Geometry;
  /** Of the row's people. */
  share: number;
}

/** The pieces of every zone that touches an area or is a neighbour of one. Undefined if none touches. */
export function cutZones({ table, ids, hazard, water: drawn }: Choice, log: ImportLog): Piece[] | undefined {
  const geometries = table.sheet.geometries as Geometry[];
  const areas = hazard.areas.map(({ name, polygons }) => ({ name, ground: Ground.of(polygons) }));
  const touching = geometries.map((own) => polygonsOf(own).length > 0 && hazard.cover.isNear(polygonsOf(own)));
  const touched = geometries.filter((_, row) => touching[row]).flatMap(polygonsOf);
  const water = drawn ?? blankWater(touched, hazard, log);

  const pieces = geometries.flatMap((geometry, row): Piece[] => {
    const uncut = (): Piece[] => [{ row, geometry, share: 1, area: areaAt(hazard, pointOf(geometry) as Point) }];
    if (!touching[row]) return uncut();
    const all = Ground.of(polygonsOf(geometry));
    const land = water ? all.without(water) : all;
    // A zone that is all water, and yet has people, has them somewhere.
    let rest = land.size > 0.01 * all.size ? land : all;
    const parts: { area?: string; ground: Ground; size: number }[] = [];
    for (const { name, ground: area } of areas) {
      const ground = rest.within(area);
      if (ground.size <= 0) continue;
      parts.push({ area: name, ground, size: ground.size });
      rest = rest.without(area);
    }
    if (parts.length === 0) return [{ row, geometry, share: 1 }];
    // Water that is measured but not drawn is taken to lie outside the areas, which errs toward ordering people out.
    const dry = drawn ? Infinity : (landShareOf(table, row) ?? 1) * all.size - sumOf(parts, ({ size }) => size);
    parts.push({ ground: rest, size: Math.min(rest.size, dry) });
    const kept = parts.filter(({ size }) => size > 0);
    const total = sumOf(kept, ({ size }) => size);
    return kept.map(({ area, ground, size }) => ({
      row,
      area,
      geometry: { type: 'MultiPolygon', coordinates: ground.polygons },
      share: size / total,
    }));
  });

  const inAreas = new Set(pieces.flatMap(({ row, area }) => (area ? [row] : [])));
  if (inAreas.size === 0) return undefined;
  const counties = new Set([...inAreas].flatMap((row) => countyOf(ids[row]) ?? []));
  const corners = hazard.areas.flatMap(({ polygons }) => polygons.flat(2)) as Point[];
  const index = new PointIndex(corners, Plane.at(corners[0][1]));
  const reach = counties.size > 0 ? NEIGHBOUR_METERS : COUNTY_METERS;
  return pieces.filter(
    ({ row, geometry }) =>
      inAreas.has(row) ||
      counties.has(countyOf(ids[row]) ?? '') ||
      index.within(pointOf(geometry) as Point, reach, 1).length > 0,
  );
}

/** Each piece with its people. They are whole where their zone's were, and add up to them exactly. */
export function shareOut(
  pieces: readonly Piece[],
  populationOf: (row: number) => number,
): (Piece & { population: number })[] {
  return [...groupBy(pieces, ({ row }) => row)].flatMap(([row, own]) => {
    const all = populationOf(row);
    const largest = maxBy(own, ({ share }) => share);
    // In a block of a dozen people, even a few are no sliver.
    const kept = own.filter((piece) => piece === largest || piece.share * all >= Math.min(FEWEST_PEOPLE, 0.05 * all));
    const total = sumOf(kept, ({ share }) => share);
    let [shared, given] = [0, 0];
    return kept
      .map((piece, at) => {
        shared += piece.share / total;
        const population = (at === kept.length - 1 ? all : Math.min(all, Math.round(shared * all))) - given;
        given += population;
        return { ...piece, population };
      })
      .filter(({ population }) => population > 0);
  });
}

export function tellCut(
  zones: readonly { area?: string; population: number }[],
  hazard: Hazard,
  farRows: number,
  log: ImportLog,
): void {
  const peopleIn = (name?: string): number => sumOf(zones, ({ area, population }) => (area === name ? population : 0));
  const figures = hazard.areas.map(({ name }) => `${name} ${whole(peopleIn(name))}`);
  log.assume(
    `Zones were cut along the areas in ${hazard.file}, with people spread evenly over a zone's land: ${listed(figures, 12)}. Slivers of under ${FEWEST_PEOPLE} people went to the zone's other pieces. --overlap chooses whole zones instead.`,
  );
  const far = farRows > 0 ? ` NOT in the scenario: ${counted(farRows, 'zone')} farther away.` : '';
  if (peopleIn() > 0 || far)
    log.assume(
      `Outside every area, ${people(peopleIn())} are kept for their traffic. --method orders does not order them out, unless as a group of their own; the other methods warn them too.${far}`,
    );
}
