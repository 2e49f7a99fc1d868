import { dirname, join } from 'node:path';
import { refuse } from '../../base/errors.js';
import { folderSource } from '../store/folder-source.js';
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
