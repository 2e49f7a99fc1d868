// What `submit` uploads for a file, in order. Whatever starts a run comes last.

import { refuse } from '../../shared/base/errors.js';
import { parseJson, validate } from '../../shared/formats/json.js';
import type { NamedFile } from '../../shared/formats/named-file.js';
import { readText } from '../../shared/formats/text.js';
import { dataFilesOf } from '../../shared/model/scenario/read-manifest.js';
import { readScenario } from '../../shared/model/scenario/read-scenario.js';
import { isManifestFile, isUpdateFile, type ScenarioSource } from '../../shared/model/scenario/source.js';
import type { Overrides } from '../../shared/model/settings/overrides.js';
import { updateSchema } from '../../shared/model/updates/update.js';
import { isNewsFile } from '../../shared/pipeline/aws/news.js';
import { isZipKey, openZip, pathWithin } from '../../shared/pipeline/aws/sources.js';
import { folderSource, readNamedFile } from '../../shared/pipeline/store/folder-source.js';

export interface Parcel {
  /** The files that the scenario names. */
  county: NamedFile[];
  /** Updates with their tables, advisories and counts. */
  news: NamedFile[];
  last: NamedFile;
}

export async function fileOf(source: ScenarioSource, namedBy: string, path: string): Promise<NamedFile> {
  const name = pathWithin(namedBy, path);
  const bytes = await source.read(name);
  if (!bytes) refuse(namedBy, `The file ${name} is missing. Put it beside this one.`);
  return { name, bytes };
}

/** The table of rates that an update may name. */
async function tablesOf(source: ScenarioSource, file: NamedFile): Promise<NamedFile[]> {
  if (!isUpdateFile(file.name)) return [];
  const update = parseJson(file.name, await readText(file), { uniqueKeys: true });
  const rates = validate(file.name, updateSchema, update).responseRates;
  return typeof rates === 'string' ? [await fileOf(source, file.name, rates)] : [];
}

async function scenarioParcel(source: ScenarioSource, last: NamedFile): Promise<Parcel> {
  const { settings } = (await readScenario(source)).scenario;
  const parcel: Parcel = { county: [], news: [], last };
  for (const path of new Set(dataFilesOf(settings).values())) parcel.county.push(await fileOf(source, last.name, path));
  for (const name of (await source.list()).filter(isNewsFile)) {
    const file = await fileOf(source, last.name, name);
    parcel.news.push(...(await tablesOf(source, file)), file);
  }
  return parcel;
}

/** A scenario is checked here first, so that a broken one is refused before anything is uploaded. */
export async function parcelOf(path: string, overrides: Overrides): Promise<Parcel> {
  const [file, source] = [await readNamedFile(path), folderSource(path)];
  if (isManifestFile(file.name)) return scenarioParcel(source, file);
  if (Object.keys(overrides).length > 0)
    refuse(path, 'Flags can change only a .scenario.json file. Put the settings in the scenario.');
  if (isNewsFile(file.name)) return { county: [], news: await tablesOf(source, file), last: file };
  if (!isZipKey(file.name))
    refuse(path, 'Give a .scenario.json, .zip, .update.json, .counts.csv or .advisory.txt (or .html, .xml) file.');
  await readScenario((await openZip(file)).source);
  return { county: [], news: [], last: file };
}
