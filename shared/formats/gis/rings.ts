import type { Geometry } from 'geojson';
import { nestRings } from '../../base/geometry/nest-rings.js';
import type { Ring } from '../../base/geometry/polygons.js';
import { listed } from '../../base/wording.js';
import type { Findings } from '../findings.js';

/** Each row's polygons from its loose rings, as shapefiles and Esri's JSON give them. */
export function polygonsFromRings(
  file: string,
  rows: readonly (readonly Ring[])[],
  findings: Findings,
): (Geometry | null)[] {
  const nested = rows.map(nestRings);
  const doubtful = nested.flatMap((own, row) => (own.doubtful ? [`feature ${row + 1}`] : []));
  if (doubtful.length > 0) {
    const message = `${file}: in ${listed(doubtful)} a ring is wound like the one around it, and was read as a hole. If it is none, dissolve the shape in a GIS.`;
    findings.notice('ring-winding', message);
  }
  return nested.map(({ polygons }) => {
    if (polygons.length === 0) return null;
    return polygons.length === 1
      ? { type: 'Polygon', coordinates: polygons[0] }
      : { type: 'MultiPolygon', coordinates: polygons };
  });
}
