import loadSqlite from 'sql.js';
import { readWkb } from '../../formats/gis/well-known.js';
import { sheetFromFeatures } from '../../formats/read-geojson.js';
import { chooseLayer, type Input } from '../input.js';
import type { RawLayer } from './projection.js';

/** By the kind of envelope that a geometry's flags name. */
const HEADER_BYTES = [8, 40, 56, 56, 72];
const IS_EMPTY = 0x10;

function geometryOf(blob: unknown): unknown {
  if (!(blob instanceof Uint8Array) || blob[3] & IS_EMPTY) return null;
  return readWkb(blob.subarray(HEADER_BYTES[(blob[3] >> 1) & 7]));
}

export async function readGeoPackage(input: Input): Promise<RawLayer> {
  const database = new (await loadSqlite()).Database(input.file.bytes);
  try {
    const query = (sql: string, ...values: string[]): Record<string, unknown>[] =>
      database
        .exec(sql, values)
        .flatMap(({ columns, values: rows }) =>
          rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]]))),
        );
    // Tables only: a view is a program, and need not end.
    const layers = query(
      "SELECT table_name FROM gpkg_contents JOIN sqlite_master ON name = table_name AND type = 'table' WHERE data_type IN ('features', 'attributes') AND table_name != 'layer_styles'",
    );
    const names = layers.map(({ table_name }) => String(table_name));
    const table = chooseLayer(input, names);
    const [shape] = query(
      'SELECT * FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ?',
      table,
    );
    const features = query(`SELECT * FROM "${table.replaceAll('"', '""')}"`).map(
      ({ [String(shape?.column_name)]: blob, ...properties }) => ({ properties, geometry: geometryOf(blob) }),
    );
    const isEpsg = String(shape?.organization).toUpperCase() === 'EPSG';
    const definition = Number(shape?.srs_id) > 0 ? String(shape.definition) : undefined;
    const crs = isEpsg ? `EPSG:${shape.organization_coordsys_id}` : definition;
    return { sheet: sheetFromFeatures(input.file.name, features), crs };
  } finally {
    database.close();
  }
}
