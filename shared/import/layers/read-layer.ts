import { refuse } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import { decompress } from '../../formats/decompress.js';
import { orUnreadable, quoted } from '../../formats/findings.js';
import { parseJson } from '../../formats/json.js';
import { readCsv } from '../../formats/read-csv.js';
import { looksLikeJson, readSheet } from '../../formats/read-sheet.js';
import { type Column, namesOf, Table } from '../../formats/table.js';
import { isZip, openingOf, readText, startsWith } from '../../formats/text.js';
import { unzip } from '../../formats/unzip.js';
import { chooseLayer, entryOf, type Input } from '../input.js';
import type { ImportLog } from '../log.js';
import { readJsonLayer } from './json-layer.js';
import { inLonLat, type RawLayer } from './projection.js';
import { filtered, mapped, namedColumns } from './select.js';
import { readShapefile } from './shapefile.js';
import { GEOMETRY_COLUMNS, withGeometries } from './table-geometry.js';

const MAP_ENDINGS = /\.(?:shp|gpkg|geojson|topojson)$/i;
const TABLE_ENDINGS = /\.(?:json|csv|tsv|txt)$/i;
/** The kinds of file in a zip, the likeliest to be its layer first. A KML is often only a copy to look at. */
const ENDINGS = [MAP_ENDINGS, /\.km[lz]$/i, TABLE_ENDINGS, /\.xlsx$/i];

/** Formats that are named in a refusal, by how they begin. */
const UNREAD: [string, RegExp][] = [
  ['a web page', /^\W*<(?:!doctype html|html)/i],
  ['GML or other XML', /^(?:\xef\xbb\xbf)?\s*<[?\w]/],
  ['FlatGeobuf', /^fgb.fgb/s],
  ['Parquet', /^PAR1/],
  ['a PDF', /^%PDF/],
  ['a raster image', /^(?:II\*\0|MM\0\*|\x89PNG)/],
];

function refuseFormat(file: string, format: string): never {
  refuse(file, `This is ${format}, which is not read. Export the layer as GeoJSON, a shapefile or a GeoPackage.`);
}

/** A compressed file gives way to its content, and a zip to the first of the `usual` names in it, or else its only layer. */
export function unzipped(given: Input, ...usual: RegExp[]): Input {
  const input = { ...given, file: decompress(given.file) };
  const entries = isZip(input.file.bytes) ? unzip(input.file) : undefined;
  if (!entries || entries.has('xl/workbook.xml')) return input;
  const kinds = input.layer === undefined ? [...usual, ...ENDINGS] : [/./];
  const layers = [...entries.keys()].filter((name) => [...usual, ...ENDINGS].some((kind) => kind.test(name)));
  const names = kinds.map((kind) => layers.filter((name) => kind.test(name))).find(({ length }) => length > 0);
  if (!names && [...entries.keys()].some((name) => name.endsWith('.gdbtable')))
    refuseFormat(input.file.name, 'a file geodatabase');
  const packed = [...entries.keys()].filter((name) => /\.zip$/i.test(name));
  if (!names && packed.length > 0) {
    const message = `It holds only more zips: ${listed(packed.map(quoted))}. Unpack it, and name one of those.`;
    refuse(input.file.name, message);
  }
  return { ...entryOf(input, entries, chooseLayer(input, names ?? [])), layer: undefined };
}

/** Any format, told by its content. */
export async function readRawLayer(given: Input, expected: readonly string[], log: ImportLog): Promise<RawLayer> {
  // Twice, for a KMZ in a zip.
  const input = unzipped(unzipped(given));
  const { name, bytes } = input.file;
  if (startsWith(bytes, 0, 0, 0x27, 0x0a)) return orUnreadable(name, 'a shapefile', () => readShapefile(input, log));
  if (startsWith(bytes, ...Buffer.from('SQLite format 3')))
    return orUnreadable(name, 'a GeoPackage', async () => (await import('./geopackage.js')).readGeoPackage(input));
  if (/\.(?:dbf|shx|prj)$/i.test(name)) refuse(name, 'This is one part of a shapefile. Name its .shp file.');

  const named = namedColumns(input);
  if (isZip(bytes) || startsWith(bytes, 0xd0, 0xcf))
    return { sheet: await readSheet(input.file, [...expected, ...named], log, input) };
  const opening = openingOf(bytes, 4096);
  if (/<(?:\w+:)?kml[\s>]/.test(opening.replaceAll('\0', ''))) {
    const { readKml } = await import('../../formats/gis/kml.js');
    return { sheet: await orUnreadable(name, 'KML', async () => readKml(name, await readText(input.file, log), log)) };
  }
  const unread = UNREAD.find(([, mark]) => mark.test(opening));
  if (unread) refuseFormat(name, unread[0]);
  const text = await readText(input.file, log);
  if (!looksLikeJson(text))
    return { sheet: readCsv(name, text, [...expected, ...named], input.skipMisfits ? log : undefined) };
  return orUnreadable(name, 'a JSON layer', () => readJsonLayer(input, parseJson(name, text), log));
}

/** The chosen rows of a layer, with its columns mapped and, if `placed`, its geometries in longitude and latitude. */
export async function tableOf<Name extends string>(
  raw: RawLayer,
  input: Input,
  columns: Record<Name, Column>,
  log: ImportLog,
  { placed = true } = {},
): Promise<Table<Name>> {
  const known = Object.keys(placed ? { ...columns, ...GEOMETRY_COLUMNS } : columns);
  const sheet = await mapped(filtered(raw.sheet, input, log), input, known, log);
  if (sheet.rows.length === 0)
    refuse(sheet.file, `It has no rows to import. Check the file, and --${input.flag}-where.`);
  if (!placed) return new Table(sheet, columns, log);
  const moved = await orUnreadable(sheet.file, 'coordinates', () =>
    inLonLat({ ...raw, sheet: withGeometries(sheet, log) }, input.crs, log),
  );
  return new Table(moved, columns, log);
}

export async function readLayer<Name extends string>(
  input: Input,
  columns: Record<Name, Column>,
  log: ImportLog,
  options: { placed?: boolean } = {},
): Promise<Table<Name>> {
  const raw = await readRawLayer(input, namesOf({ ...columns, ...GEOMETRY_COLUMNS }), log);
  return tableOf(raw, input, columns, log, options);
}
