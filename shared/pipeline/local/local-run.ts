import { once } from 'node:events';
import { mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError } from '../../base/errors.js';
import type { Plan } from '../../model/plan/plan.js';
import type { IngestRequest } from '../steps/ingest.js';
import type { Run } from '../steps/run.js';
import { type Listener, runSteps, type StepOptions } from '../steps/sequence.js';
import type { StoredObject } from '../store/store.js';
import { runInFolder } from './folder-run.js';
import type { PlanOptions } from './options.js';
import { checkFolder, replaceResults } from './results-folder.js';
import { secondCoreFor } from './second-core.js';
import { canUseWorker, startWorker } from './workers.js';

/** Two runs in one folder would take each other's steps for their own. Only one of them can make `work`. */
async function claimed(state: string): Promise<string> {
  await checkFolder(state);
  await mkdir(state, { recursive: true });
  const isEmpty = (await readdir(state)).length === 0;
  if (isEmpty && (await mkdir(join(state, 'work'), { recursive: true })) !== undefined) return state;
  throw new InputError({ file: state, message: 'This folder is not empty. Name a new one for --state.' });
}

/** A run over a folder, which is a temporary one unless the user wants to keep the state. */
export async function withLocalRun<Result>(
  { state, timeLimit }: Pick<PlanOptions, 'state' | 'timeLimit'>,
  work: (run: Run, folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = state === undefined ? await mkdtemp(join(tmpdir(), 'stormcall-')) : await claimed(state);
  try {
    return await work(runInFolder(folder, timeLimit), folder);
  } finally {
    if (!state) await rm(folder, { recursive: true, force: true });
  }
}

/** What other cores can do for a run in a folder. */
function otherCores(folder: string): Pick<StepOptions, 'helperFor' | 'busesAside'> {
  const busesAside = (timeLimit: number): Promise<unknown> =>
    once(startWorker('buses-worker', { folder, timeLimit }), 'exit');
  return { helperFor: secondCoreFor, ...(canUseWorker('buses-worker') && { busesAside }) };
}

const lastWrites = new Map<string, Promise<void>>();

/** Calls that write to one folder take turns, so that it never mixes two plans. */
function inTurn(folder: string, write: () => Promise<void>): Promise<void> {
  const written = (lastWrites.get(folder) ?? Promise.resolve()).then(write, write).finally(() => {
    if (lastWrites.get(folder) === written) lastWrites.delete(folder);
  });
  lastWrites.set(folder, written);
  return written;
}

/** Resolves to plan.json as it was written, so that a caller gets just what a reader of the file does. */
export async function planLocally(request: IngestRequest, options: PlanOptions, listener?: Listener): Promise<Plan> {
  const { out, scheduleOnly = false, trips } = options;
  if (out !== undefined) await checkFolder(out);
  return withLocalRun(options, async (run, folder) => {
    const { files } = await runSteps(run, request, { scheduleOnly, trips, ...otherCores(folder) }, listener);
    const contentOf = async (name: string): Promise<Uint8Array> =>
      ((await run.store.get(`${run.prefixes.results}${name}`)) as StoredObject).bytes;
    if (out !== undefined) await inTurn(resolve(out), () => replaceResults(out, files, contentOf));
    return JSON.parse(new TextDecoder().decode(await contentOf('plan.json'))) as Plan;
  });
}
