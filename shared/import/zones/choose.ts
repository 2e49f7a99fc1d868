// Chooses whole zones by how much of each lies in the hazard area.

import type { Geometry } from 'geojson';
import { sumOf } from '../../base/arrays.js';
import type { Point } from '../../base/geometry/plane.js';
import { pointOf, polygonsOf } from '../../base/geometry/polygons.js';
import { counted, listed, people, percent } from '../../base/wording.js';
import type { ImportLog } from '../log.js';
import type { CensusTable } from './census.js';
import { Ground } from './ground.js';
import type { Hazard } from './hazard.js';
import { landShareOf } from './water.js';

export interface Choice {
  table: CensusTable;
  ids: readonly string[];
  hazard: Hazard;
  water?: Ground;
  overlap?: number;
  /** As far as it can be read: a fault in a zone that is not chosen is no reason to refuse. */
  peopleIn(row: number): number;
}

/** The chosen rows. Undefined if no zone even touches the hazard area. */
export function chooseZones(
  { table, ids, hazard, water, overlap = 0.5, peopleIn }: Choice,
  log: ImportLog,
): number[] | undefined {
  const { cover, file } = hazard;
  const measured = (table.sheet.geometries as Geometry[]).map((geometry) => {
    const own = polygonsOf(geometry);
    if (own.length === 0) return Number(cover.contains(pointOf(geometry) as Point));
    if (!cover.isNear(own)) return 0;
    const land = water ? Ground.of(own).without(water).polygons : [];
    return cover.shareOf(land.length > 0 ? land : own);
  });
  if (!measured.some((share) => share > 0)) return undefined;
  const shares = measured.map((share, row) => (water ? share : share / (landShareOf(table, row) ?? 1)));

  // Where the share must be all of a zone, rounding must not refuse one that is.
  const least = Math.min(overlap, 1 - 1e-6);
  const edge = table.rows.filter((row) => shares[row] > 0.01 && shares[row] <= least);
  log.assume(
    `A zone is evacuated whole if more than ${percent(overlap, 0)} of it lies in ${file}. Partly inside, and NOT in the scenario: ${counted(edge.length, 'zone')} with ${people(sumOf(edge, peopleIn))}.`,
  );
  const chosen = table.rows.filter((row) => shares[row] > least);
  const watery = chosen.filter((row) => measured[row] <= least).map((row) => ids[row]);
  if (watery.length > 0)
    log.assume(
      `A zone's water is taken to lie outside the hazard area, which decided for ${listed(watery)}. --water gives the real shores.`,
    );
  return chosen;
}
