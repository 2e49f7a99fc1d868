// An entry is taken back by a later update that names its file. Nothing is deleted, so the history stays whole.

import { createHash } from 'node:crypto';
import { inNumberOrder } from '../../base/arrays.js';
import { unlessRefused } from '../../base/errors.js';
import { isRecord, parseJson } from '../../formats/json.js';
import { readText } from '../../formats/text.js';
import { isUpdateFile, type ScenarioSource, scenarioStem } from '../scenario/source.js';
import { updateSchema } from './update.js';

export interface CountingSource extends ScenarioSource {
  withdrawn: Set<string>;
}

export const digestOf = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

/** The folder without the files that were taken back. One whose withdrawal was itself taken back is there again. */
export async function lessWithdrawn(source: ScenarioSource): Promise<CountingSource> {
  const names = await source.list();
  const reads = new Map<string, Promise<Uint8Array | undefined>>();
  const read = (name: string): Promise<Uint8Array | undefined> =>
    reads.get(name) ?? (reads.set(name, source.read(name)).get(name) as Promise<Uint8Array | undefined>);
  const withdrawn = new Set<string>();
  for (const name of names.filter(isUpdateFile).sort(inNumberOrder).reverse()) {
    // A broken update withdraws nothing, and gatherUpdates reports it.
    const bytes = withdrawn.has(name) ? undefined : await unlessRefused(read(name));
    const json = bytes && (await unlessRefused(readText({ name, bytes }).then((text) => parseJson(name, text))));
    if (!isRecord(json) || !json.withdrawn) continue;
    const { scenario = source.manifest, withdrawn: named = [] } = updateSchema.safeParse(json).data ?? {};
    for (const { file, digest } of scenarioStem(scenario) === scenarioStem(source.manifest) ? named : []) {
      const found = digest && names.includes(file) ? await unlessRefused(read(file)) : undefined;
      if (!found || digestOf(found) === digest) withdrawn.add(file);
    }
  }
  return { manifest: source.manifest, read, list: async () => names.filter((name) => !withdrawn.has(name)), withdrawn };
}
