import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { StormcallPipelineProps } from './index.js';

const LISTS = ['emails', 'phones', 'hooks', 'feedOrigins'];
const AMOUNTS = ['memoryMb', 'everyHours', 'nearEveryHours', 'nearWithinHours', 'workRetentionDays', 'linkHours'];
const KEYS = [...LISTS, ...AMOUNTS];

function checked(key: string, value: unknown, where: string): string[] | number | undefined {
  if (LISTS.includes(key))
    return String(value)
      .split(/[\s,]+/)
      .filter(Boolean);
  if (!AMOUNTS.includes(key)) throw new Error(`${where} ${key} is unknown. The settings are ${KEYS.join(', ')}.`);
  if (value === '') return undefined;
  if (!(Number(value) > 0)) throw new Error(`${where} ${key} must be a number above 0.`);
  return Number(value);
}

function readStacks(path: string): Record<string, Record<string, unknown> | undefined> {
  if (!existsSync(path)) return {};
  try {
    return JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw new Error(`${path} cannot be read (${(cause as Error).message}). Mend it, and deploy again.`, { cause });
  }
}

/** A stack's settings: those in the file, under those given now. The file keeps both for the next deploy. */
export function keptSettings(path: string, stack: string, context: (key: string) => unknown): StormcallPipelineProps {
  const stacks = readStacks(path);
  const kept = stacks[stack] ?? {};
  const given = KEYS.filter((key) => context(key) !== undefined);
  const settings = Object.fromEntries([
    ...Object.entries(kept).map(([key, value]) => [key, checked(key, value, `${path}: ${stack}'s`)]),
    ...given.map((key) => [key, checked(key, context(key), 'The context value')]),
  ]);
  if (given.length > 0 && !isDeepStrictEqual(settings, kept))
    writeFileSync(path, `${JSON.stringify({ ...stacks, [stack]: settings }, null, 2)}\n`);
  return settings;
}
