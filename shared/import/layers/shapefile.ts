import { refuse } from '../../base/errors.js';
import type { Findings } from '../../formats/findings.js';
import { readDbf } from '../../formats/gis/dbf.js';
import { readShp } from '../../formats/gis/shp.js';
import { sheetFromFeatures } from '../../formats/read-geojson.js';
import { readText } from '../../formats/text.js';
import { baseName, type Input } from '../input.js';
import type { RawLayer } from './projection.js';

export async function readShapefile({ file, beside }: Input, findings: Findings): Promise<RawLayer> {
  const stem = baseName(file.name).replace(/\.\w+$/, '');
  const [dbf, prj, cpg] = await Promise.all(['dbf', 'prj', 'cpg'].map((ending) => beside(`${stem}.${ending}`)));
  if (!dbf) refuse(file.name, `Its attributes are missing. Put ${stem}.dbf beside it.`);

  const geometries = readShp(file, findings);
  const records = readDbf(dbf.bytes, cpg && (await readText(cpg)));
  if (records.length !== geometries.length)
    throw new Error(`it has ${geometries.length} shapes for ${records.length} rows`);
  const features = records.flatMap((properties, row) =>
    properties ? [{ properties, geometry: geometries[row] }] : [],
  );
  return { sheet: sheetFromFeatures(file.name, features), crs: prj && ((await readText(prj)).trim() || undefined) };
}
