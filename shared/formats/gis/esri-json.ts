// What an ArcGIS service answers to f=json, and what "Features To JSON" writes.

import { refuse } from '../../base/errors.js';
import { linesOf } from '../../base/geometry/polygons.js';
import type { Findings } from '../findings.js';
import { isRecord } from '../json.js';
import { isGeometry, sheetFromFeatures } from '../read-geojson.js';
import type { Sheet } from '../sheet.js';
import { polygonsFromRings } from './rings.js';

type FeatureSet = Record<string, unknown> & { features: unknown[] };

/** Esri's older numbers for Web Mercator. */
const WEB_MERCATOR = [102100, 102113, 900913];

export function isEsriJson(json: unknown): json is FeatureSet {
  if (!isRecord(json) || !Array.isArray(json.features) || json.type === 'FeatureCollection') return false;
  return 'geometryType' in json || json.features.some((feature) => isRecord(feature) && 'attributes' in feature);
}

function crsOf(reference: unknown): string | undefined {
  if (!isRecord(reference)) return undefined;
  const code = Number(reference.latestWkid ?? reference.wkid);
  if (code) return `EPSG:${WEB_MERCATOR.includes(code) ? 3857 : code}`;
  return typeof reference.wkt === 'string' ? reference.wkt : undefined;
}

export function readEsriJson(file: string, json: FeatureSet, findings: Findings): { sheet: Sheet; crs?: string } {
  const features = json.features.map((feature) => (isRecord(feature) ? feature : {}));
  const shapes = features.map(({ geometry }) => (isRecord(geometry) ? geometry : {}));
  if (json.transform || shapes.some((shape) => shape.curveRings || shape.curvePaths)) {
    const unread = json.transform ? 'quantized coordinates' : 'curves';
    refuse(file, `This Esri JSON holds ${unread}. Ask the service again with f=geojson.`);
  }
  const ringsOf = ({ rings = [] }: Record<string, unknown>, row: number) => {
    const lines = { type: 'MultiLineString', coordinates: rings };
    if (isGeometry(lines)) return linesOf(lines);
    refuse(file, 'Its rings are damaged. Download it again.', `feature ${row + 1}`);
  };
  const polygons = polygonsFromRings(file, shapes.map(ringsOf), findings);
  const geometryOf = (row: number): unknown => {
    const { x, y, points, paths } = shapes[row];
    // An empty point has null or "NaN" for x.
    const point = [x, y].map((value) => Number.parseFloat(String(value)));
    if (point.every(Number.isFinite)) return { type: 'Point', coordinates: point };
    if (points) return { type: 'MultiPoint', coordinates: points };
    return paths ? { type: 'MultiLineString', coordinates: paths } : polygons[row];
  };
  const rows = features.map(({ attributes }, row) => ({ properties: attributes, geometry: geometryOf(row) }));
  const reference = json.spatialReference ?? shapes.find((shape) => shape.spatialReference)?.spatialReference;
  return { sheet: sheetFromFeatures(file, rows), crs: crsOf(reference) };
}
