// Road tests that are too many for one Lambda. A step runs until it needs a drive's result, leaves the drives that it has
// begun to a Map, and is then run again from its start. It asks for the same drives, and so gets further each time.

import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { refuse } from '../../base/errors.js';
import type { Done, Helper, Job } from '../../planning/traffic/drive.js';
import { runJob } from '../../planning/traffic/simulate.js';
import { EXPIRED, type Run } from '../steps/run.js';
import type { RunState } from './execution.js';

/** Zones × periods × √links, with which a drive's work grows. All of Brooklyn has a quarter of this. Tests lower it. */
const LARGE_REGION = Number(process.env.LARGE_REGION ?? 5e6);

class Interruption extends Error {}

const digests = new WeakMap<object, string>();

/** Equal for equal content. Much of a drive is shared, within it and with others, and is read only once. */
function digestOf(whole: object): string {
  const simplified = (key: string, value: unknown): unknown => {
    if (typeof value !== 'object' || value === null || value === whole) return value;
    if (value instanceof Map || value instanceof Set) return [...value];
    return ArrayBuffer.isView(value) || key === 'starts' || key === 'route' ? digestOf(value) : value;
  };
  if (!digests.has(whole)) {
    const content = ArrayBuffer.isView(whole) ? (whole as Uint8Array) : JSON.stringify(whole, simplified);
    digests.set(whole, createHash('sha256').update(content).digest('hex').slice(0, 32));
  }
  return digests.get(whole) as string;
}

class MapHelper implements Helper {
  readonly guesses = 5;
  readonly interrupts = true;
  readonly begun = new Map<string, Job>();

  constructor(private readonly known: Map<string, Done>) {}

  begin(job: Job): () => Done {
    const name = digestOf(job);
    const done = this.known.get(name);
    if (!done) this.begun.set(name, job);
    return () => {
      if (!done) throw new Interruption();
      return done;
    };
  }

  release(): void {
    this.known.clear();
  }
}

const keyOf = ({ prefixes }: Run, folder: 'drives' | 'driven', name: string): string =>
  `${prefixes.work}${folder}/${name}`;

/** Undefined where the step should do its own drives: in a smaller region, or in an execution that has no Map for them. */
async function helperFor(run: Run, asked: readonly string[]): Promise<MapHelper | undefined> {
  const [{ settings, zones }, { links }] = await run.readAll('ingest/scenario', 'ingest/network');
  if (settings.method !== 'orders' || zones.length * settings.periods * Math.sqrt(links.id.length) < LARGE_REGION)
    return undefined;
  const known = new Map<string, Done>();
  for (const name of asked) {
    const stored = await run.store.get(keyOf(run, 'driven', name));
    if (!stored) return undefined;
    known.set(name, deserialize(stored.bytes));
  }
  return new MapHelper(known);
}

/** The step's result, or else its state with the drives that must be done before it is run again. */
export async function fannedOut<Result>(
  run: Run,
  { key, run: name, scenario, nextPeriod, drives: before }: RunState,
  work: () => Promise<Result>,
): Promise<Result | RunState> {
  const done = before ? [...before.done, ...before.waiting] : [];
  const helper = await helperFor(run, done);
  run.helper = helper;
  try {
    return await work();
  } catch (error) {
    if (!helper || !(error instanceof Interruption)) throw error;
    for (const [drive, job] of helper.begun) await run.store.put(keyOf(run, 'drives', drive), serialize(job));
    return { key, run: name, scenario, nextPeriod, drives: { done, waiting: [...helper.begun.keys()] } };
  }
}

/** One item of the Map. */
export async function doDrive(run: Run, name: string, checkClock: () => void): Promise<{ moves: number }> {
  const file = keyOf(run, 'drives', name);
  const stored = (await run.store.get(file)) ?? refuse(file, EXPIRED);
  const done = runJob(deserialize(stored.bytes), checkClock);
  await run.store.put(keyOf(run, 'driven', name), serialize(done));
  return { moves: done.moves };
}
