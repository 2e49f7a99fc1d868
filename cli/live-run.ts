import { dirname, resolve } from 'node:path';
import { instantOf } from '../shared/base/clock.js';
import { InputError, refuse } from '../shared/base/errors.js';
import type { Notice } from '../shared/base/notice.js';
import { validate } from '../shared/formats/json.js';
import type { Input } from '../shared/import/input.js';
import { readScenario } from '../shared/model/scenario/read-scenario.js';
import type { ScenarioData } from '../shared/model/scenario/scenario.js';
import { time } from '../shared/model/settings/fields.js';
import { writeLiveFile } from '../shared/pipeline/local/home.js';
import { folderSource } from '../shared/pipeline/store/folder-source.js';
import { openInput } from './import-request.js';
import { printResult, tellNotices } from './terminal.js';

export interface LiveFlags {
  out: string;
  now?: string;
  crs?: string;
  layerWhere?: string[];
  layerColumn?: string[];
  same?: [string, string][];
  json?: boolean;
}

interface LiveCommand<Result> {
  read(input: Input, data: ScenarioData, now: number): Promise<Result>;
  /** How the name of its file must end, and the file. */
  ending: string;
  textOf(result: Result, data: ScenarioData): string;
  linesOf(result: Result, data: ScenarioData): string[];
}

export const AS_UPDATE = {
  ending: '.update.json',
  textOf: ({ update }: { update: object }): string => `${JSON.stringify(update, null, 2)}\n`,
};

/** Reads a live layer, writes its file and tells what it holds. */
export async function runLive<Result extends { notices: Notice[] }>(
  scenario: string,
  layer: string,
  flags: LiveFlags,
  { read, ending, textOf, linesOf }: LiveCommand<Result>,
): Promise<void> {
  const { out } = flags;
  if ([scenario, layer].some((path) => resolve(path) === resolve(out)))
    refuse('--out', 'It names a file that is being read. Give another name.');
  const data = await readScenario(folderSource(scenario));
  const now = flags.now ? instantOf(validate('--now', time, flags.now), data.scenario.settings.timeZone) : Date.now();
  const { crs, layerWhere: where, layerColumn: columns } = flags;
  const input = await openInput('layer', layer, { crs, where, columns });
  const result = await read(input, data, now).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError([...error.problems, { file: out, message: 'It was not written, so nothing has changed.' }]);
  });
  await writeLiveFile(out, textOf(result, data));
  const isBeside = out.toLowerCase().endsWith(ending) && resolve(dirname(out)) === resolve(dirname(scenario));
  const next = isBeside
    ? 'Plan again to use it.'
    : `To use it, put it beside the scenario under a name that ends in ${ending}.`;
  printResult(flags, result, [...linesOf(result, data), '', `Wrote ${out}. ${next}`]);
  tellNotices(result.notices);
}
