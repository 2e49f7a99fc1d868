// The desk's plans on a laptop. Each goes into a new folder, and a receipt that is written last says which files it was
// made from. So a desk that is killed leaves no half of a plan in force, and two desks never write to one place.

import { once } from 'node:events';
import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { MINUTE_MS } from '../../base/clock.js';
import { unlessRefused } from '../../base/errors.js';
import type { Plan } from '../../model/plan/plan.js';
import { readPlan } from '../../model/plan/read-plan.js';
import { dataFilesOf, readManifest } from '../../model/scenario/read-manifest.js';
import { digestOf } from '../../model/updates/withdrawn.js';
import type { InForce, Look, Station } from '../desk/station.js';
import { readOptionalFile } from '../store/folder-source.js';
import { FolderStore, unlessAbsent } from '../store/folder-store.js';
import { homeInFolder } from './home.js';
import { startWorker } from './workers.js';

const RECEIPT = 'desk.json';
const RUN_NAME = /^plan-\d{13}-\d+$/;
const PLANS_KEPT = 5;
/** A plan for the present goes out of date by itself, as its orders fall due. */
const LASTS_MS = 15 * MINUTE_MS;
const RETRY_MS = MINUTE_MS;

interface Receipt {
  inputs: string;
  madeAt: number;
}

/** A scenario whose clock has run out is planned from its start, as stormcall plan would. */
const goesOn = ({ basis, periods }: Plan): boolean =>
  basis.standing ?? Date.now() < Date.parse(periods[periods.length - 1].start);

const isLive = (plan: Plan): boolean =>
  !plan.exercise && goesOn(plan) && Date.parse(plan.periods[0].start) <= Date.now();

export class FolderStation implements Station {
  readonly restMs = 0;
  private inForce?: InForce & Receipt;
  private running?: { inputs: string; since: number; worker: Worker };
  private failed?: { inputs: string; at: number; message: string };

  constructor(
    readonly place: string,
    private readonly out: string,
  ) {}

  /** It also starts the run that is needed. */
  async look(): Promise<Look> {
    const home = homeInFolder(this.place);
    const settings = await unlessRefused(readManifest(home.source));
    const countyTag = await this.tagOf([home.source.manifest, ...(settings ? dataFilesOf(settings).values() : [])]);
    const news = (await home.source.list()).filter((name) => /^[^.].*\.(json|csv|txt|xml|s?html?)$/i.test(name));
    const inputs = countyTag + (await this.tagOf(news));
    const inForce = await this.newestPlan();
    const previous = inForce && goesOn(inForce.plan) ? inForce.plan : undefined;
    const age = inForce && isLive(inForce.plan) ? Date.now() - inForce.madeAt : 0;
    const isNeeded = inForce?.inputs !== inputs || age > LASTS_MS;
    const isResting = this.failed?.inputs === inputs && Date.now() - this.failed.at < RETRY_MS;
    if (isNeeded && !isResting && this.running?.inputs !== inputs) void this.plan(inputs, previous);
    return {
      home: { ...home, known: { previous } },
      countyTag,
      inForce,
      isBehind: inForce?.inputs !== inputs || age > 2 * LASTS_MS,
      runningSince: this.running?.since,
      failure: isNeeded && this.failed?.inputs === inputs ? this.failed.message : undefined,
    };
  }

  async stop(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    await running?.worker.terminate();
  }

  private async tagOf(names: readonly string[]): Promise<string> {
    const facts = names.map(async (name) => {
      const found = await unlessAbsent(stat(resolve(dirname(this.place), name.replaceAll('\\', '/'))));
      return [name, found?.size, found?.mtimeMs];
    });
    return digestOf(JSON.stringify(await Promise.all(facts)));
  }

  /** The newest first. */
  private async runs(): Promise<string[]> {
    return ((await unlessAbsent(readdir(this.out))) ?? [])
      .filter((name) => RUN_NAME.test(name))
      .sort()
      .reverse();
  }

  private async newestPlan(): Promise<(InForce & Receipt) | undefined> {
    for (const run of await this.runs()) {
      if (run === this.inForce?.run) return this.inForce;
      const folder = join(this.out, run);
      const receipt = await unlessAbsent(readFile(join(folder, RECEIPT), 'utf8'));
      const file = receipt && (await readOptionalFile(join(folder, 'plan.json')));
      const plan = file && (await unlessRefused(readPlan(file)));
      if (!plan) continue;
      const files = (await readdir(folder, { recursive: true })).map((name) => name.replaceAll('\\', '/'));
      const read: InForce['read'] = (name) => unlessAbsent(readFile(join(folder, name)));
      this.inForce = { ...(JSON.parse(receipt) as Receipt), run, plan, files: files.sort(), read };
      return this.inForce;
    }
    return undefined;
  }

  /** Newer news stops the run that lacks it. */
  private async plan(inputs: string, previous?: Plan): Promise<void> {
    void this.stop();
    const since = Date.now();
    // The newest must sort last, even if the clock was put back.
    const turn = Math.max(since, Number(this.inForce?.run.split('-')[1] ?? 0) + 1);
    const out = join(this.out, `plan-${turn}-${process.pid}`);
    const worker = startWorker('desk-worker', { scenario: this.place, out, previous });
    const running = { inputs, since, worker };
    this.running = running;
    try {
      const [status] = await once(worker, 'exit');
      if (status !== 0) throw new Error(`It stopped with status ${status}.`);
      await rm(join(out, '.state'), { recursive: true, force: true });
      await new FolderStore(out).put(RECEIPT, JSON.stringify({ inputs, madeAt: since } satisfies Receipt));
      this.failed = undefined;
      for (const run of (await this.runs()).slice(PLANS_KEPT))
        if (join(this.out, run) !== out)
          await rm(join(this.out, run), { recursive: true, force: true }).catch(() => {});
    } catch (error) {
      if (this.running === running) this.failed = { inputs, at: Date.now(), message: (error as Error).message };
      await rm(out, { recursive: true, force: true }).catch(() => {});
    } finally {
      if (this.running === running) this.running = undefined;
    }
  }
}
