import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError, refuse } from '../shared/base/errors.js';
import { flagName } from '../shared/base/wording.js';
import type { NamedFile } from '../shared/formats/named-file.js';
import type { ImportRequest } from '../shared/import/import-scenario.js';
import type { Input } from '../shared/import/input.js';
import { readNamedFile, readOptionalFile } from '../shared/pipeline/store/folder-source.js';
import { unlessAbsent } from '../shared/pipeline/store/folder-store.js';
import { type InitFlags, LAYERS, type Layer } from './init-options.js';

/** The file that a folder stands for. */
const MAIN_FILES = [/^links?\.csv$/i, /^stops\.txt$/i, /\.shp$/i];

/** Flags that do nothing without another. */
const NEEDS: Partial<Record<keyof InitFlags, keyof InitFlags>> = {
  ...Object.fromEntries(
    Object.keys(LAYERS).flatMap((layer) => ['Where', 'Column'].map((kind) => [layer + kind, layer])),
  ),
  population: 'zones',
  vehicles: 'zones',
  hazard: 'zones',
  mobileHomes: 'zones',
  visitors: 'zones',
  hospitals: 'zones',
  nursingHomes: 'zones',
  occupancy: 'visitors',
  seasons: 'visitors',
  partySize: 'visitors',
  carlessShare: 'zones',
  overlap: 'hazard',
  water: 'hazard',
  skipUnmatched: 'population',
  shelterCapacity: 'shelters',
  buses: 'stops',
  actAtChance: 'trigger',
  clearanceSource: 'clearanceHours',
};

const flagOf = (name: string): string => `--${flagName(name)}`;

export function checkFlags(flags: InitFlags): void {
  const problems = (Object.keys(flags) as (keyof InitFlags)[]).flatMap((name) => {
    const needed = name === 'force' ? undefined : [NEEDS[name], 'roads' as const].find((own) => own && !flags[own]);
    return needed
      ? [{ file: flagOf(name), message: `It has no effect without ${flagOf(needed)}. Give that too.` }]
      : [];
  });
  if (flags.seasons && flags.seasons[0] > flags.seasons[1])
    problems.push({ file: '--seasons', message: 'Give the low season first, as in 0.5,0.9.' });
  if (problems.length > 0) throw new InputError(problems);
}

async function fileIn(folder: string, name: string): Promise<NamedFile | undefined> {
  const found = (await readdir(folder)).find((own) => own.toLowerCase() === name.toLowerCase());
  return found === undefined ? undefined : readOptionalFile(join(folder, found));
}

async function mainFileOf(path: string): Promise<string> {
  const names = await unlessAbsent(readdir(path));
  if (!names) return path;
  const found = MAIN_FILES.map((kind) => names.filter((name) => kind.test(name))).find(({ length }) => length === 1);
  if (!found) refuse(path, 'This is a folder. Name the file in it to read.');
  return join(path, found[0]);
}

export async function openInput(
  flag: string,
  given: string,
  settings: Pick<Input, 'crs' | 'where' | 'columns'> = {},
): Promise<Input> {
  const whole = await readOptionalFile(given);
  const [, path = given, layer] = (!whole && /^(.+)#([^#]+)$/.exec(given)) || [];
  const main = await mainFileOf(path);
  const file = whole ?? (await readNamedFile(main));
  return { flag, ...settings, layer, file, beside: (name) => fileIn(dirname(main), name) };
}

async function presetOrFile<Preset extends string>(given: string, ...presets: Preset[]): Promise<Preset | NamedFile> {
  const found = presets.find((preset) => preset === given) ?? (await readOptionalFile(given));
  if (found) return found;
  refuse(given, `There is no such file. Give ${presets.join(', ')} or the path of a table.`);
}

export async function importRequestOf(folder: string, flags: InitFlags): Promise<ImportRequest> {
  const inputs = {} as Record<Layer, Input | undefined>;
  for (const layer of Object.keys(LAYERS) as Layer[]) {
    const [path, where, columns] = [flags[layer], flags[`${layer}Where`], flags[`${layer}Column`]];
    inputs[layer] = path ? await openInput(flagName(layer), path, { crs: flags.crs, where, columns }) : undefined;
  }
  const { halfHours, spreadHours, night, nightShare, strengths } = flags;
  return {
    ...flags,
    name: flags.name ?? basename(folder),
    manifest: `${basename(folder)}.scenario.json`,
    ...inputs,
    roads: inputs.roads as Input,
    triggers: flags.trigger,
    stops: flags.stops ? await openInput('stops', flags.stops) : undefined,
    roadClasses: await presetOrFile(flags.roadClasses ?? 'realistic', 'realistic', 'paper'),
    rates: flags.rates ? await presetOrFile(flags.rates, 'daylight', 'paper', 'curve') : undefined,
    curve: { halfHours, spreadHours, night, nightShare, strengths },
    exits: flags.exit ?? [],
    periods: flags.periods ?? 12,
    periodHours: flags.periodHours ?? 3,
    computer: { now: Date.now(), timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone },
  };
}
