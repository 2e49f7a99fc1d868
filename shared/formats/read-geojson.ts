import type { Geometry } from 'geojson';
import { refuse } from '../base/errors.js';
import { isRecord } from './json.js';
import { type Cell, type Sheet, toCell } from './sheet.js';

const DEPTH_OF = new Map([
  ['Point', 0],
  ['MultiPoint', 1],
  ['LineString', 1],
  ['MultiLineString', 2],
  ['Polygon', 2],
  ['MultiPolygon', 3],
]);

function holdsPositions(value: unknown, depth: number): boolean {
  if (!Array.isArray(value)) return false;
  if (depth === 0) return Number.isFinite(value[0]) && Number.isFinite(value[1]);
  return value.every((inner) => holdsPositions(inner, depth - 1));
}

export function isGeometry(value: unknown): value is Geometry {
  if (!isRecord(value)) return false;
  if (value.type === 'GeometryCollection') return Array.isArray(value.geometries) && value.geometries.every(isGeometry);
  const depth = DEPTH_OF.get(String(value.type));
  return depth !== undefined && holdsPositions(value.coordinates, depth);
}

export function sheetFromFeatures(file: string, features: readonly unknown[]): Sheet {
  const placeOf = (row: number): string => `feature ${row + 1}`;
  const columns = new Map<string, number>();
  const geometries: (Geometry | null)[] = [];
  const rows = features.map((feature, row) => {
    const geometry = isRecord(feature) ? (feature.geometry ?? null) : undefined;
    if (!isRecord(feature) || (geometry !== null && !isGeometry(geometry))) {
      refuse(file, 'Its geometry is not valid GeoJSON. Export the layer again.', placeOf(row));
    }
    geometries.push(geometry);
    const cells: Cell[] = [];
    for (const [name, value] of Object.entries(isRecord(feature.properties) ? feature.properties : {})) {
      const column = columns.get(name) ?? columns.size;
      columns.set(name, column);
      cells[column] = toCell(value);
    }
    return cells;
  });
  return { file, columns: [...columns.keys()], rows, geometries, placeOf };
}

export function sheetFromGeoJson(file: string, json: unknown): Sheet {
  if (isRecord(json) && json.type === 'Feature') return sheetFromFeatures(file, [json]);
  if (isRecord(json) && Array.isArray(json.features)) return sheetFromFeatures(file, json.features);
  const message =
    'This is JSON, but not a GeoJSON FeatureCollection. Export it as GeoJSON, or import it with stormcall init.';
  refuse(file, message);
}

/** A list of lists with the header first, as from the Census API, or a list of records, as from Socrata. */
export function sheetFromRows(file: string, list: readonly unknown[]): Sheet {
  if (list.length > 0 && list.every(Array.isArray)) {
    const [header, ...rows] = list.map((row) => row.map(toCell));
    // The Census API repeats a column that was both asked for and used to choose the rows.
    const columns = header.map((name, at) => (header.indexOf(name) < at ? '' : String(name)));
    return { file, columns, rows, placeOf: (row) => `row ${row + 2}` };
  }
  if (!list.every(isRecord)) refuse(file, 'This JSON list is no table. Export it as CSV or GeoJSON.');
  const features = list.map((record) => {
    if (record.type === 'Feature') return record;
    const entries = Object.entries(record);
    const properties = Object.fromEntries(entries.filter(([, value]) => !isGeometry(value)));
    return { properties, geometry: Object.values(record).find(isGeometry) };
  });
  return sheetFromFeatures(file, features);
}
