import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { refuse } from '../../shared/base/errors.js';
import { orderNotices } from '../../shared/base/notice.js';
import { counted, linesOf, listed, people, section } from '../../shared/base/wording.js';
import { checkFolder } from '../../shared/pipeline/local/results-folder.js';
import { unlessAbsent } from '../../shared/pipeline/store/folder-store.js';
import { checkFlags, importRequestOf } from '../import-request.js';
import type { InitFlags } from '../init-options.js';
import { print, tell, tellNotices } from '../terminal.js';

/** From dist/cli, where this runs. */
const EXAMPLE = fileURLToPath(new URL('../../examples/harbor', import.meta.url));
const FIRST_STORM = fileURLToPath(new URL('../../docs/first-storm.md', import.meta.url));

async function write(folder: string, files: ReadonlyMap<string, Uint8Array | string>, force = false): Promise<void> {
  const taken: string[] = [];
  for (const name of force ? [] : files.keys()) if (await unlessAbsent(stat(join(folder, name)))) taken.push(name);
  if (taken.length > 0)
    refuse(folder, `It already holds ${listed(taken)}, so nothing was written. Name a new folder, or add --force.`);
  for (const [name, content] of files) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), content);
  }
}

async function writeExample(folder: string, force?: boolean): Promise<void> {
  const files = new Map<string, Uint8Array>();
  for (const entry of await readdir(EXAMPLE, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(relative(EXAMPLE, path), await readFile(path));
  }
  await write(folder, files, force);
  print([
    `Wrote Harbor Island, an invented town, to ${folder}.`,
    `Next: stormcall desk ${join(folder, 'county.scenario.json')}`,
    `Then follow ${FIRST_STORM} through its storm, which takes ten minutes.`,
  ]);
}

function questionsFor({ actAtChance, clearanceHours }: InitFlags): string[] {
  return linesOf(
    !actAtChance &&
      "At what chance of reaching its trigger should an area go? The Hurricane Center's surge figure often comes after the time to decide. With --act-at-chance, such as 0.5, a plan advises the order without waiting for it.",
    !clearanceHours &&
      "What are the county's official clearance times? Give them with --clearance-hours and --clearance-source. Decisions then rest on the longer of theirs and Stormcall's.",
  );
}

export async function run(folder: string, flags: InitFlags): Promise<void> {
  checkFlags(flags);
  await checkFolder(folder);
  if (!flags.roads) return writeExample(folder, flags.force);

  const request = await importRequestOf(resolve(folder), flags);
  tell('Importing.');
  const imported = await (await import('../../shared/import/import-scenario.js')).importScenario(request);
  await write(folder, imported.files, flags.force);

  const lacking = linesOf(imported.zones === 0 && 'zones.geojson', imported.shelters === 0 && 'shelters.csv');
  const planFlags = flags.standing ? ' --advisory ADVISORY' : imported.areas.length > 0 ? ' --method orders' : '';
  print([
    `Wrote ${folder}: ${counted(imported.zones, 'zone')}, ${people(imported.people)}, ${counted(imported.shelters, 'shelter')}, ${counted(imported.links, 'link')}.`,
    ...section('Assumed (every plan repeats this list, which is in the scenario file)', imported.assumptions),
    ...section('Exits proposed (to change them, give the right ones to init)', imported.proposedExits),
    ...section('The roads', imported.health),
    ...section('Ask the emergency manager', flags.standing ? questionsFor(flags) : []),
    '',
    lacking.length > 0
      ? `It cannot be planned yet. Fill in ${listed(lacking)}, or run init again with --zones, --shelters and --force.`
      : `Next: stormcall plan ${join(folder, request.manifest)}${planFlags} --out out`,
  ]);
  tellNotices(orderNotices(imported.notices));
}
