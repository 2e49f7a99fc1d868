import { feature } from 'topojson-client';
import { refuse } from '../../base/errors.js';
import { whole } from '../../base/wording.js';
import type { Findings } from '../../formats/findings.js';
import { isEsriJson, readEsriJson } from '../../formats/gis/esri-json.js';
import { whyPartial } from '../../formats/gis/partial-answer.js';
import { isRecord } from '../../formats/json.js';
import { sheetFromGeoJson, sheetFromRows } from '../../formats/read-geojson.js';
import { chooseLayer, type Input } from '../input.js';
import type { RawLayer } from './projection.js';

/** The rows that Socrata and ArcGIS send at most, unless asked for more. Socrata leaves no mark. */
const USUAL_PAGES = [1000, 2000];

function layerOf(input: Input, json: unknown, findings: Findings): RawLayer {
  const file = input.file.name;
  if (Array.isArray(json)) return { sheet: sheetFromRows(file, json) };
  if (isEsriJson(json)) return readEsriJson(file, json, findings);
  // Older GeoJSON and TopoJSON may name a projection.
  const named = isRecord(json) && isRecord(json.crs) && isRecord(json.crs.properties) && json.crs.properties.name;
  const crs = typeof named === 'string' ? named : undefined;
  if (!isRecord(json) || json.type !== 'Topology') return { sheet: sheetFromGeoJson(file, json), crs };
  const topology = json as unknown as Parameters<typeof feature>[0];
  const layer = topology.objects[chooseLayer(input, Object.keys(topology.objects))];
  return { sheet: sheetFromGeoJson(file, feature(topology, layer)), crs };
}

/** GeoJSON, TopoJSON, Esri's JSON, or a plain list of rows. */
export function readJsonLayer(input: Input, json: unknown, findings: Findings): RawLayer {
  const [file, message] = [input.file.name, whyPartial(json)];
  if (message) refuse(file, message);
  const layer = layerOf(input, json, findings);
  const { length } = layer.sheet.rows;
  if (USUAL_PAGES.includes(length)) {
    const message = `${file} has exactly ${whole(length)} rows, where servers often cut a download short. Check that it is the whole layer.`;
    findings.notice('maybe-one-page', message);
  }
  return layer;
}
