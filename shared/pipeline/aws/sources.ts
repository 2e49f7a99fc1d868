// Scenarios in a bucket and in a zip. Neither may name anything outside its own folder.

import { refuse } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { listed } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import type { NamedFile } from '../../formats/named-file.js';
import { isManifestFile, type ScenarioSource, scenarioStem } from '../../model/scenario/source.js';
import type { Origin } from '../steps/origin.js';
import type { S3Store } from '../store/s3-store.js';
import { folderOf, nameOf, polledFolderOf } from './keys.js';

export const isZipKey = (key: string): boolean => /\.zip$/i.test(key);

/** A path as a key below the folder. */
export function pathWithin(file: string, path: string): string {
  const parts = path.split(/[/\\]/);
  if (parts[0] === '' || /^[a-z][a-z0-9+.-]*:/i.test(parts[0]) || parts.includes('..')) {
    const message = `The path ${quoted(path)} leads outside the scenario's folder. Move the file into the folder, and name it from there.`;
    refuse(file, message);
  }
  return parts.filter((part) => part !== '' && part !== '.').join('/');
}

export function bucketSource(store: S3Store, folder: string, manifest: string): ScenarioSource {
  return {
    manifest,
    read: async (path) => {
      const name = pathWithin(manifest, path);
      // macOS uploads a name with its accents apart from their letters.
      for (const spelling of new Set([name, name.normalize('NFD')])) {
        const stored = await store.get(folder + spelling, LIMITS.fileBytes);
        if (stored) return stored.bytes;
      }
      return undefined;
    },
    list: async () => (await store.list(folder)).map(nameOf),
  };
}

/** The files in the folder of a zip's scenario. Of several scenarios, it is the one that the zip is named after. */
export async function openZip(zip: NamedFile): Promise<{ source: ScenarioSource; files: Map<string, Uint8Array> }> {
  const { unzip } = await import('../../formats/unzip.js');
  const entries = [...unzip(zip)].map(([path, bytes]) => [pathWithin(zip.name, path), bytes] as const);
  const manifests = entries.map(([path]) => path).filter(isManifestFile);
  const stem = scenarioStem(zip.name).normalize('NFC');
  const chosen = manifests.length === 1 ? manifests : manifests.filter((path) => scenarioStem(path) === stem);
  if (chosen.length !== 1) {
    const message =
      manifests.length === 0
        ? "It holds no .scenario.json file. Zip the scenario's whole folder."
        : `It holds several scenarios: ${listed(manifests)}. Keep one, or name the zip after the one to plan.`;
    refuse(zip.name, message);
  }
  const [folder, manifest] = [folderOf(chosen[0]), nameOf(chosen[0])];
  const files = new Map(
    entries.filter(([path]) => path.startsWith(folder)).map(([path, bytes]) => [path.slice(folder.length), bytes]),
  );
  const source: ScenarioSource = {
    manifest,
    read: async (path) => files.get(pathWithin(manifest, path)),
    list: async () => [...files.keys()].filter((path) => !path.includes('/')).sort(),
  };
  return { source, files };
}

/** Where news is looked for: among the polled layers' files, beside the drop, and then among those that a zip brought. */
export function liveSource(
  store: S3Store,
  { key, manifest, inputs, polled = [] }: Pick<Origin, 'key' | 'manifest' | 'inputs' | 'polled'>,
  unpacked = bucketSource(store, inputs, manifest),
): ScenarioSource {
  const [inbox, layers] = [folderOf(key), polledFolderOf(key)].map((folder) => bucketSource(store, folder, manifest));
  const zip = isZipKey(key) ? unpacked : undefined;
  return {
    manifest,
    read: async (path) =>
      (polled.includes(path) ? await layers.read(path) : undefined) ?? (await inbox.read(path)) ?? zip?.read(path),
    list: async () => {
      const own = polled.length > 0 ? (await layers.list()).filter((name) => polled.includes(name)) : [];
      return [...new Set([...own, ...(await inbox.list()), ...((await zip?.list()) ?? [])])].sort();
    },
  };
}
