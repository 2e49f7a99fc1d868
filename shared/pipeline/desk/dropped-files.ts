// Files that an operator drops on the desk. Each is stored under a name of Stormcall's own.

import { refuse } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import type { NamedFile } from '../../formats/named-file.js';
import type { Input } from '../../import/input.js';
import { readClosures } from '../../import/live/closures.js';
import { countRows, countsCsv, readCounts } from '../../import/live/counts.js';
import { readOpenShelters } from '../../import/live/open-shelters.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import { parseAdvisories } from '../../model/storm/advisory.js';
import { bulletinText, newest } from '../../model/storm/bulletin.js';
import { advisoryKinds, readPublicAdvisories } from '../../model/storm/public-advisory.js';
import { type DraftUpdate, draftFile, type UpdateContent } from '../../model/updates/draft.js';
import type { ActionOf, Upload } from '../../outputs/desk/action.js';
import { closureLines, countLines, shelterRow } from '../../outputs/phrases/layers.js';

/** What goes with a shapefile. */
const SIDECAR = /\.(dbf|shx|prj|cpg|sbn|sbx|qix|shp\.xml)$/i;

const decoded = ({ name, base64 }: Upload): NamedFile => ({ name, bytes: Buffer.from(base64, 'base64') });

export async function advisoryFile(upload: Upload): Promise<DraftUpdate> {
  const file = decoded(upload);
  const [content, kinds] = [await bulletinText(file), await advisoryKinds(file)];
  const forecasts = kinds.forecast ? parseAdvisories(file.name, content) : [];
  const publics = kinds.public ? await readPublicAdvisories(file) : [];
  const found = newest(forecasts) ?? newest(publics);
  if (!found)
    refuse(
      file.name,
      "This is neither a forecast/advisory nor a Public Advisory. Save the whole of the Hurricane Center's text.",
    );
  const label = `${found.id}-${found.number}-${forecasts.length > 0 ? 'forecast' : 'public'}`.replace(/[^\w-]/g, '');
  return draftFile(label, Date.now(), content, 'advisory.txt');
}

function inputOf(uploads: readonly Upload[]): Input {
  const files = uploads.map(decoded);
  const [file, second] = files.filter(({ name }) => !SIDECAR.test(name));
  if (!file || second) refuse('The files', 'Choose one layer at a time. A shapefile needs its .shp, .dbf and .prj.');
  const beside: Input['beside'] = async (name) =>
    files.find((other) => other.name.toLowerCase() === name.toLowerCase());
  return { flag: 'layer', file, beside };
}

interface Layer {
  /** What the command would print. */
  lines: string[];
  /** For the update's name. */
  label: string;
  content: UpdateContent;
  counts?: DraftUpdate;
}

/** Reads a layer as `stormcall counts`, `closures` or `shelters` does. `stored` are the names beside the scenario. */
export async function readDroppedLayer(
  { kind, files }: ActionOf<'layer'>,
  county: ScenarioData,
  now: number,
  stored: readonly string[],
): Promise<Layer> {
  const input = inputOf(files);
  const told = ({ notices }: { notices: { message: string }[] }): string[] => notices.map(({ message }) => message);
  if (kind === 'counts') {
    const read = await readCounts(input, county);
    const rows = countRows(read, county);
    const lines = [...countLines(read, county), ...told(read)];
    if (rows.length === 0) refuse(input.file.name, `No count could be placed on a road. ${lines.join(' ')}`);
    const counts = draftFile(kind, Date.now(), countsCsv(rows), 'counts.csv');
    return { lines, label: 'added', content: { added: [counts.name] }, counts };
  }
  if (kind === 'shelters') {
    const read = await readOpenShelters(input, county.scenario, now);
    const { note, shelters } = read.update;
    const lines = read.shelters
      .map(shelterRow)
      .map(([name, taken, said]) => `${name}: ${taken === '-' ? '' : `${taken} taken; `}${said}.`);
    return { lines: [...lines, ...told(read)], label: kind, content: { note, shelters } };
  }
  // A road that has left an agency's layer is open again. Downloads of one layer differ only in their numbers.
  const stem = input.file.name.toLowerCase().replace(/\.\w+$|[^a-z]/g, '');
  const label = `closures-${stem.slice(0, 30)}`;
  const earlier = stored.filter((name) => name.includes(`Z-${label}-`)).map((file) => ({ file }));
  const read = await readClosures(input, county, now);
  const { note, links } = read.update;
  const replaces =
    earlier.length > 0 ? [`It takes the place of ${counted(earlier.length, 'earlier file')} of this name.`] : [];
  return {
    lines: [...closureLines(read, county), ...replaces, ...told(read)],
    label,
    content: { note, links, ...(earlier.length > 0 && { withdrawn: earlier }) },
  };
}
