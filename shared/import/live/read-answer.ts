// A live layer, as a file or as a server's answer. One that is empty, cut short or an error is refused, so it changes nothing.

import type { Geometry, Position } from 'geojson';
import { refuse } from '../../base/errors.js';
import { isLonLat } from '../../base/geometry/plane.js';
import { linesOf } from '../../base/geometry/polygons.js';
import { Findings, orUnreadable, quoted } from '../../formats/findings.js';
import { isRecord, parseJson } from '../../formats/json.js';
import { isGeometry } from '../../formats/read-geojson.js';
import { looksLikeJson } from '../../formats/read-sheet.js';
import { type Cell, columnKey, type Sheet, toCell } from '../../formats/sheet.js';
import { type Column, namesOf, Table } from '../../formats/table.js';
import { openingOf, readText } from '../../formats/text.js';
import type { Input } from '../input.js';
import { readJsonLayer } from '../layers/json-layer.js';
import { inLonLat, type RawLayer } from '../layers/projection.js';
import { readRawLayer, tableOf, unzipped } from '../layers/read-layer.js';
import { namedColumns } from '../layers/select.js';
import { GEOMETRY_COLUMNS, withGeometries } from '../layers/table-geometry.js';
import type { ImportLog } from '../log.js';
import { Fields } from './fields.js';

/** Servers send these with the status 200. */
function refuseError(file: string, json: unknown): void {
  if (!isRecord(json) || Object.values(json).some((value) => Array.isArray(value) && value.some(isRecord))) return;
  const said = Object.entries(json).find(([key]) => /^(?:error|message|fault|detail)/i.test(key))?.[1];
  if (!said) return;
  const message = `This is a server's error (${quoted(isRecord(said) ? (said.message ?? said) : said)}), not a layer. Download it again.`;
  refuse(file, message);
}

/** Esri's JSON may store a value as a code, and list each code's name among its fields. */
function withCodesNamed(sheet: Sheet, json: unknown): Sheet {
  const fields = isRecord(json) && Array.isArray(json.fields) ? json.fields : [];
  const codes = sheet.columns.map((column) => fields.find((field) => field?.name === column)?.domain?.codedValues);
  const named = (cell: Cell, at: number): Cell =>
    Array.isArray(codes[at]) ? toCell(codes[at].find((entry) => entry?.code === cell)?.name ?? cell) : cell;
  return { ...sheet, rows: sheet.rows.map((row) => row.map(named)) };
}

/** Mends a heading that a shapefile has cut to ten letters, or that a source spells in its own way. */
function mended(heading: string, all: readonly string[], names: readonly string[]): string {
  const key = columnKey(heading);
  const whole = heading.length === 10 ? names.filter((name) => columnKey(name).startsWith(key)) : [];
  if (whole.some((name) => all.some((other) => columnKey(other) === columnKey(name)))) return heading;
  return (
    whole[0] ??
    heading
      .replace(/^lngitude$/i, 'longitude')
      .replace(/^(?:start|begin|from)[ _]?(lat|lon)(?:itude|g|gitude)?$/i, '$1')
  );
}

export function pointsOf(geometry: Geometry | null): Position[] {
  if (geometry?.type === 'Point') return [geometry.coordinates];
  if (geometry?.type === 'MultiPoint') return geometry.coordinates;
  if (geometry?.type === 'Polygon') return geometry.coordinates.flat();
  return geometry?.type === 'MultiPolygon' ? geometry.coordinates.flat(2) : linesOf(geometry).flat();
}

/** In longitude and latitude. Where most rows have a place, one whose place is mistyped has none, and refuses nothing. */
function placed(raw: RawLayer, input: Input, log: ImportLog): Sheet {
  const faults = new Findings();
  const sheet = withGeometries(raw.sheet, faults);
  const points = (sheet.geometries ?? []).map(pointsOf);
  const located = [...points.keys()].filter((row) => points[row].length > 0);
  if (located.length === 0) faults.refuseIfAny();
  const strayIn = (row: number): Position | undefined => points[row].find(([x, y]) => !isLonLat([x, y]));
  const odd = located.filter(strayIn);
  const strays = new Set(odd.length <= located.length / 2 ? odd : []);
  for (const row of strays)
    faults.problem(sheet.file, `(${strayIn(row)?.join(', ')}) is not a longitude and latitude.`, sheet.placeOf(row));
  log.notices.push(...faults.notices);
  log.passOver(faults.problems);
  const geometries = sheet.geometries?.map((geometry, row) => (strays.has(row) ? null : geometry));
  return inLonLat({ ...raw, sheet: { ...sheet, geometries } }, input.crs, log);
}

/** `unwrap` makes a plain layer of a feed's own JSON. */
export async function readAnswer<Name extends string>(
  given: Input,
  columns: Record<Name, Column>,
  log: ImportLog,
  unwrap: (json: unknown, input: Input) => unknown = (json) => json,
): Promise<Fields<Name>> {
  const input = { ...unzipped(given), skipMisfits: true };
  const { name: file, bytes } = input.file;
  const empty = 'It is empty. Servers answer so when they fail, so it is not taken to mean that there is nothing.';
  const opening = openingOf(bytes, 256).replace(/[\0\xef\xbb\xbf\xfe\xff]/g, '');
  if (bytes.length < 256 && opening.trim() === '') refuse(file, empty);

  const readJson = async (): Promise<RawLayer> => {
    const json = parseJson(file, await readText(input.file, log));
    refuseError(file, json);
    const plain = unwrap(json, input);
    // A feature whose geometry is damaged has no place, which its reader tells.
    if (isRecord(plain) && plain.type === 'FeatureCollection' && Array.isArray(plain.features))
      for (const feature of plain.features.filter(isRecord)) if (!isGeometry(feature.geometry)) feature.geometry = null;
    const layer = readJsonLayer(input, plain, log);
    return { ...layer, sheet: withCodesNamed(layer.sheet, json) };
  };
  const withPlace = { ...columns, ...GEOMETRY_COLUMNS };
  const raw = looksLikeJson(opening) ? await readJson() : await readRawLayer(input, namesOf(withPlace), log);
  if (raw.sheet.rows.length === 0) refuse(file, empty);
  const kept = namedColumns(input).map(columnKey);
  const spelt = raw.sheet.columns.map((name, _, all) =>
    kept.includes(columnKey(name)) ? name : mended(name, all, namesOf(withPlace)),
  );
  const respelt = { sheet: { ...raw.sheet, columns: spelt } };
  const { sheet } = await tableOf(respelt, input, withPlace, log, { placed: false });
  const moved = await orUnreadable(file, 'coordinates', () => placed({ ...raw, sheet }, input, log));
  return new Fields(new Table(moved, columns, log), columns, input);
}
