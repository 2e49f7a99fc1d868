import { refuse } from '../base/errors.js';
import { listed } from '../base/wording.js';
import { quoted } from '../formats/findings.js';
import type { NamedFile } from '../formats/named-file.js';

/** A planner's raw file, with what its flags say about it. */
export interface Input {
  /** The flag that named it, without its dashes. Its other flags begin the same. */
  flag: string;
  file: NamedFile;
  /** A file in the same folder, whatever the case of its name. */
  beside(name: string): Promise<NamedFile | undefined>;
  /** One of several layers in a zip, a GeoPackage, a workbook or a TopoJSON file. */
  layer?: string;
  /** Leave out the rows that a workbook hides. */
  skipHidden?: boolean;
  /** Leave out, with a warning, a row of a CSV that has too many values. */
  skipMisfits?: boolean;
  /** For coordinates that are projected and do not say how. */
  crs?: string;
  /** Conditions that a row must all meet. */
  where?: readonly string[];
  /** "ours=theirs", or "ours=text{theirs}". */
  columns?: readonly string[];
}

export const baseName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

/** One of a zip's files, with the others beside it. */
export function entryOf(input: Input, entries: ReadonlyMap<string, Uint8Array>, path: string): Input {
  const folder = path.slice(0, path.length - baseName(path).length);
  const fileAt = (own: string): NamedFile => ({
    name: `${input.file.name}/${own}`,
    bytes: entries.get(own) as Uint8Array,
  });
  const beside = async (name: string): Promise<NamedFile | undefined> => {
    const found = [...entries.keys()].find((own) => own.toLowerCase() === (folder + name).toLowerCase());
    return found === undefined ? undefined : fileAt(found);
  };
  return { ...input, file: fileAt(path), beside };
}

const bare = (name: string): string =>
  baseName(name)
    .replace(/\.\w+$/, '')
    .toLowerCase();

/** The only layer, or the one that the user named. */
export function chooseLayer({ file, layer }: Input, names: readonly string[]): string {
  const exact = names.filter((name) => layer === undefined || name === layer);
  const meant = exact.length > 0 ? exact : names.filter((name) => bare(name) === bare(layer ?? ''));
  if (meant.length === 1) return meant[0];
  const message =
    names.length === 0
      ? 'It holds no layer that can be read. Export the layer as GeoJSON, a shapefile or a GeoPackage.'
      : `Its layers are ${listed(names.map(quoted), 20)}. Name one after the path, as in ${baseName(file.name)}#${names[0]}.`;
  refuse(file.name, message);
}
