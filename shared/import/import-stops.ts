import { refuse } from '../base/errors.js';
import { listed } from '../base/wording.js';
import { quoted } from '../formats/findings.js';
import { readTable } from '../formats/read-sheet.js';
import { isZip } from '../formats/text.js';
import { unzip } from '../formats/unzip.js';
import { scenarioCsv } from '../formats/write-csv.js';
import { readStops, STOP_COLUMNS } from '../model/scenario/read-places.js';
import { baseName, entryOf, type Input } from './input.js';
import { unzipped } from './layers/read-layer.js';
import type { ImportLog } from './log.js';

const STOPS = /(?:^|\/)stops\.txt$/i;

/** An agency may pack a feed for each kind of service, in folders or in zips. `#bus` names one, as does its whole path. */
function chosenFeed(input: Input): Input {
  const { file, layer } = input;
  const entries = isZip(file.bytes) ? unzip(file) : new Map<string, Uint8Array>();
  const feeds = [STOPS, /\.zip$/i].map((kind) => [...entries.keys()].filter((name) => kind.test(name)));
  const all = feeds.find(({ length }) => length > 0) ?? [];
  const stem = (path: string): string => path.replace(/\/?(?:stops\.txt|\.zip)?$/i, '').toLowerCase();
  const meant = all.filter((path) => layer === undefined || [stem(path), baseName(stem(path))].includes(stem(layer)));
  if (meant.length === 1) return { ...entryOf(input, entries, meant[0]), layer: undefined };
  if (all.length < 2) return input;
  const likely = all.find((path) => /bus/i.test(path)) ?? all[0];
  const message = `It holds several feeds: ${listed(all.map(quoted), 10)}. Name that of the buses, as in ${baseName(file.name)}#${likely}.`;
  refuse(file.name, message);
}

export async function stopsCsv(input: Input, log: ImportLog): Promise<string> {
  const stops = readStops(await readTable(unzipped(chosenFeed(input), STOPS).file, STOP_COLUMNS, 'stops', log));
  const rows = stops.map(({ id, name, point }) => [id, name, ...point]);
  return scenarioCsv(['stop_id', 'stop_name', 'stop_lon', 'stop_lat'], rows);
}
