import { refuse } from '../../base/errors.js';
import { checkCount } from '../../base/limits.js';
import { orUnreadable } from '../../formats/findings.js';
import { parseJson } from '../../formats/json.js';
import { namesOf } from '../../formats/table.js';
import { openingOf, readText } from '../../formats/text.js';
import type { Input } from '../input.js';
import { readRawLayer, tableOf, unzipped } from '../layers/read-layer.js';
import type { ImportLog } from '../log.js';
import { GMNS_COLUMNS, isGmns, readGmns } from './gmns.js';
import { LINE_COLUMNS } from './line-tags.js';
import { roadsOfLines } from './lines.js';
import { roadsOfOsm } from './osm.js';
import { type OsmData, readOsmPbf, readOsmXml, readOverpassJson } from './osm-files.js';
import type { RoadSettings } from './road-classes.js';
import type { Roads } from './roads.js';
import { LEFT_OUT } from './tags.js';

async function readOsm({ file }: Input, log: ImportLog): Promise<OsmData | undefined> {
  const opening = openingOf(file.bytes, 4096).replaceAll('\0', '');
  if (opening.slice(0, 32).includes('OSMHeader'))
    return orUnreadable(file.name, 'OpenStreetMap PBF', () => readOsmPbf(file.name, file.bytes));
  if (/^[^[]{0,2000}"elements"\s*:\s*\[/.test(opening) && /^\W*\{/.test(opening))
    return orUnreadable(file.name, "Overpass's JSON", async () =>
      readOverpassJson(parseJson(file.name, await readText(file, log))),
    );
  if (!/<osm[\s>]/.test(opening)) return undefined;
  return orUnreadable(file.name, 'OpenStreetMap XML', async () => readOsmXml(await readText(file, log)));
}

async function readRoads(input: Input, settings: RoadSettings, log: ImportLog): Promise<Roads> {
  const osm = await readOsm(input, log);
  if (osm && (input.where?.length || input.columns?.length)) {
    const message =
      'OpenStreetMap has no columns to filter or map. To leave a class out, give it 0 lanes with --road-classes.';
    refuse(input.file.name, message);
  }
  if (osm) return roadsOfOsm(input.file.name, osm, settings, log);
  const raw = await readRawLayer(input, [...namesOf(GMNS_COLUMNS), ...namesOf(LINE_COLUMNS)], log);
  if (!raw.sheet.geometries && isGmns(raw.sheet)) return readGmns(input, raw.sheet, settings, log);
  return roadsOfLines(await tableOf(raw, input, LINE_COLUMNS, log), settings, log);
}

export async function importRoads(given: Input, settings: RoadSettings, log: ImportLog): Promise<Roads> {
  const input = unzipped(given, /(?:^|\/)links?\.csv$/i, /\.(?:osm|pbf)$/i);
  const { name } = input.file;
  const roads = await readRoads(input, settings, log);
  log.refuseIfAny();
  if (roads.links.length === 0) {
    const leftOut = log.assumptions.filter((sentence) => sentence.startsWith(LEFT_OUT));
    const cure = 'Give OpenStreetMap, GMNS or a layer of lines that has some.';
    refuse(name, ['It holds no road that a car can use.', ...leftOut, cure].join(' '));
  }
  checkCount(name, roads.links.length, 'links');
  checkCount(name, roads.nodes.length, 'nodes');
  return roads;
}
