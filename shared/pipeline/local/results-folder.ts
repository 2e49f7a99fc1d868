import { lstat, mkdir, mkdtemp, readFile, rename, rm, rmdir, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { concurrently } from '../../base/concurrently.js';
import { refuse } from '../../base/errors.js';
import { unlessAbsent } from '../store/folder-store.js';

const isInside = (name: string): boolean => name !== '' && !/^[/\\]|:|(^|[/\\])\.\.([/\\]|$)/.test(name);

/** Refuses early what would fail only after the planning. */
export async function checkFolder(folder: string): Promise<void> {
  let path = folder;
  while (!(await unlessAbsent(stat(path))) && dirname(path) !== path) path = dirname(path);
  if (folder === '' || !(await stat(path)).isDirectory())
    refuse(path, 'This is not a folder. Name a folder to write to.');
}

const UNFINISHED =
  'The results in this folder are incomplete: Stormcall was interrupted while it replaced them. Run the command again.\n';

/** Moves files out of a folder, all or none. One that is open in Excel cannot be moved. */
async function setAside(folder: string, names: readonly string[], aside: string): Promise<void> {
  const moved: [from: string, to: string][] = [];
  for (const [at, name] of names.entries()) {
    const [from, to] = [join(folder, name), join(aside, `earlier-${at}-${basename(name)}`)];
    try {
      const found = await unlessAbsent(lstat(from));
      if (!found) continue;
      if (found.isDirectory()) throw Object.assign(new Error('It is a folder.'), { code: 'EISDIR' });
      await rename(from, to);
      moved.push([from, to]);
    } catch (cause) {
      for (const [original, kept] of moved.reverse()) await rename(kept, original);
      const { code } = cause as NodeJS.ErrnoException;
      throw new Error(
        `${from} cannot be replaced (${code}), so the earlier results stand. Close the file, and run this again.`,
        { cause },
      );
    }
  }
}

/**
 * Replaces a folder's results. All are written aside first, so a failure to get one leaves the earlier set alone.
 * Then every earlier result goes before any new one comes, so that a run that is killed cannot leave two plans mixed.
 * Meanwhile a file in plain sight says that the folder is incomplete.
 */
export async function replaceResults(
  folder: string,
  names: readonly string[],
  contentOf: (name: string) => Promise<Uint8Array | string>,
  kind: 'plan' | 'comparison' | 'study' | 'replay' = 'plan',
): Promise<void> {
  // Names the files that Stormcall put here, so that it never removes any other.
  const ownFiles = join(folder, `.stormcall-${kind}-files`);
  const outside = names.find((name) => !isInside(name));
  if (outside !== undefined) refuse(outside, 'This result would land outside the folder, so nothing was written.');
  await mkdir(folder, { recursive: true });
  const staging = await mkdtemp(join(folder, '.stormcall-new-'));
  try {
    await concurrently(names.entries(), async ([at, name]) =>
      writeFile(join(staging, String(at)), await contentOf(name)),
    );
    const earlier = ((await unlessAbsent(readFile(ownFiles, 'utf8'))) ?? '').split('\n').filter(isInside);
    const all = [...new Set([...earlier, ...names])];
    await writeFile(ownFiles, all.join('\n'));
    for (const own of new Set(names.map(dirname))) await mkdir(join(folder, own), { recursive: true });

    const marker = join(folder, `INCOMPLETE-${kind}.txt`);
    const wasMarked = await unlessAbsent(stat(marker));
    await writeFile(marker, UNFINISHED);
    // plan.json goes first and comes last, so a program that finds it finds the rest.
    const planLast = (a: string, b: string): number => Number(a === 'plan.json') - Number(b === 'plan.json');
    await setAside(folder, all.sort(planLast).reverse(), staging).catch(async (error) => {
      if (!wasMarked) await rm(marker);
      throw error;
    });
    for (const [at, name] of [...names.entries()].sort(([, a], [, b]) => planLast(a, b)))
      await rename(join(staging, String(at)), join(folder, name));
    await rm(marker, { force: true });
    for (const own of new Set(earlier.map(dirname))) if (own !== '.') await rmdir(join(folder, own)).catch(() => {});
    await writeFile(ownFiles, names.join('\n'));
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}
