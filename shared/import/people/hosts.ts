// The zone and the area that a building stands in.

import type { Geometry } from 'geojson';
import { Plane, type Point } from '../../base/geometry/plane.js';
import { PointIndex } from '../../base/geometry/point-index.js';
import { boundsOf, contains, pointOf, polygonsOf } from '../../base/geometry/polygons.js';
import { listed } from '../../base/wording.js';
import type { Table } from '../../formats/table.js';
import type { Zone } from '../../model/scenario/scenario.js';
import type { ImportLog } from '../log.js';
import { areaAt, type Hazard } from '../zones/hazard.js';

export type Outlined = Zone & { geometry: Geometry };

export interface County {
  zones: readonly Outlined[];
  /** By zone: its id before it was cut. */
  sourceIds: readonly string[];
  hazard?: Hazard;
}

/** A building on a pier or a beach lies this far outside a simplified outline, and one by a zone's point this far from it. */
const [OUTLINE_METERS, POINT_METERS] = [1000, 5000];

/** The rows that lie in the scenario. The others are told, since a file may cover a state or have a wrong place. */
export function hostedRows(
  table: Pick<Table<never>, 'sheet' | 'problem'>,
  rows: readonly number[],
  labelOf: (row: number) => string,
  { zones, hazard }: County,
  log: ImportLog,
): { row: number; point: Point; host: Outlined; area?: string }[] {
  const polygons = zones.flatMap((zone) =>
    polygonsOf(zone.geometry).map((rings) => ({ zone, rings, bounds: boundsOf(rings[0]) })),
  );
  const corners = zones.flatMap((zone) => {
    const outline = polygonsOf(zone.geometry).flat(2) as Point[];
    return outline.length > 0
      ? outline.map((point) => ({ zone, point, reach: OUTLINE_METERS }))
      : { zone, point: zone.point, reach: POINT_METERS };
  });
  const index = PointIndex.of(corners, Plane.at(zones[0].point[1]));
  const outside: string[] = [];
  const hosted = rows.flatMap((row) => {
    const point = pointOf(table.sheet.geometries?.[row]);
    // A geocoder writes 0, 0 for an address that it did not find.
    if (!point || (point[0] === 0 && point[1] === 0)) {
      table.problem(row, `${labelOf(row)} has no place on the map. Give it lon and lat, or leave it out.`);
      return [];
    }
    const [x, y] = point;
    const around = polygons.find(
      ({ rings, bounds: [west, south, east, north] }) =>
        west <= x && x <= east && south <= y && y <= north && contains(rings, point),
    );
    const near = index.nearest(point) as { index: number; meters: number };
    const { zone, reach } = corners[near.index];
    const host = around?.zone ?? (near.meters <= reach || hazard?.cover.contains(point) ? zone : undefined);
    if (!host) outside.push(labelOf(row));
    return host ? { row, point, host, area: (hazard && areaAt(hazard, point)) ?? host.area } : [];
  });
  const { file } = table.sheet;
  if (outside.length > 0 && hosted.length === 0) {
    const message = 'None of its rows lies in a zone. Check that both cover one place, and that longitude comes first.';
    log.problem(file, message);
  } else if (outside.length > 0) {
    const message = `${file}: left out for lying outside every zone: ${listed(outside)}. If one belongs here, correct its place.`;
    log.notice('places-outside', message);
  }
  log.refuseIfAny();
  return hosted;
}
