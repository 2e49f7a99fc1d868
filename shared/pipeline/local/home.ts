// How news is written into a scenario's folder.

import { basename, dirname, join } from 'node:path';
import { refuse, unlessRefused } from '../../base/errors.js';
import { parseJson, validate } from '../../formats/json.js';
import { readText } from '../../formats/text.js';
import { updateSchema } from '../../model/updates/update.js';
import { folderSource, readOptionalFile } from '../store/folder-source.js';
import { FolderStore } from '../store/folder-store.js';
import type { Home } from '../store/home.js';

export function homeInFolder(path: string): Home {
  const [source, folder] = [folderSource(path), dirname(path)];
  const add: Home['add'] = async ({ name, text }) => {
    await new FolderStore(folder).put(name, text, { ifAbsent: true }).catch((error: NodeJS.ErrnoException) => {
      refuse(folder, `Nothing could be written here (${error.code}). Check the folder's permissions.`);
    });
    return join(folder, name);
  };
  return { source, live: source, known: {}, add };
}

/** The update that a command is about to replace. It replaces none that says anything else, such as the record of orders. */
export async function earlierUpdate(path: string, part: 'links' | 'shelters') {
  const file = await readOptionalFile(path);
  if (!file || file.bytes.length === 0) return undefined;
  const update = await unlessRefused(
    readText(file).then((text) => validate(path, updateSchema, parseJson(path, text))),
  );
  if (update && Object.keys(update).every((key) => ['version', 'note', 'from', part].includes(key))) return update;
  refuse(path, `This file exists, and is no update of ${part} alone, so it is not replaced. Give --out another name.`);
}

/** Whole or not at all, since a plan may be reading the folder. */
export async function writeLiveFile(path: string, text: string): Promise<void> {
  await new FolderStore(dirname(path)).put(basename(path), text);
}
