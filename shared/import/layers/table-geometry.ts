import type { Geometry } from 'geojson';
import type { Findings } from '../../formats/findings.js';
import { readWkb, readWkt } from '../../formats/gis/well-known.js';
import { isGeometry } from '../../formats/read-geojson.js';
import type { Sheet } from '../../formats/sheet.js';
import { type Column, optional, optionalCoordinate, Table } from '../../formats/table.js';

export const GEOMETRY_COLUMNS = {
  geometry: optional('wkt', 'the_geom', 'geom'),
  lon: {
    optional: true,
    number: 'coordinate',
    aliases: ['longitude', 'long', 'lng', 'x_coord', 'x', 'point_x', 'intptlon', 'intptlong', 'easting', 'stop_lon'],
  },
  lat: optionalCoordinate('latitude', 'y_coord', 'y', 'point_y', 'intptlat', 'northing', 'stop_lat'),
} satisfies Record<string, Column>;

/** PostGIS writes the binary form, in hexadecimal, where others write text. */
function geometryOfWkt(text: string): Geometry | undefined {
  try {
    const geometry = /^0[01][\da-f]+$/i.test(text) ? readWkb(Buffer.from(text, 'hex')) : readWkt(text);
    return isGeometry(geometry) ? geometry : undefined;
  } catch {
    return undefined;
  }
}

/** A row without a geometry of its own gets one from its WKT or its coordinates, if it has either. */
export function withGeometries(sheet: Sheet, findings: Findings): Sheet {
  if (sheet.geometries?.every(Boolean)) return sheet;
  const table = new Table(sheet, GEOMETRY_COLUMNS, findings);
  const geometries = table.rows.map((row): Geometry | null => {
    if (sheet.geometries?.[row]) return sheet.geometries[row];
    if (!table.isBlank(row, 'geometry')) {
      const geometry = geometryOfWkt(table.text(row, 'geometry'));
      const cure = 'A spreadsheet may have cut it short: export the layer as GeoJSON.';
      if (!geometry) table.problem(row, `${table.heading('geometry')} is not WKT. ${cure}`);
      return geometry ?? null;
    }
    if (table.isBlank(row, 'lon') || table.isBlank(row, 'lat')) return null;
    const coordinates = [table.number(row, 'lon'), table.number(row, 'lat')];
    return coordinates.every(Number.isFinite) ? { type: 'Point', coordinates } : null;
  });
  return { ...sheet, geometries };
}
