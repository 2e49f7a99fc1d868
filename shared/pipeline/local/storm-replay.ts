// A past storm, put through the steps of a re-plan at each time of issue. Nothing is stored, and nothing is published.

import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError, unlessRefused } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { orderNotices } from '../../base/notice.js';
import type { NamedFile } from '../../formats/named-file.js';
import { readRealOrders } from '../../import/real-orders.js';
import type { Plan } from '../../model/plan/plan.js';
import type { ReplayStep, StormReplay } from '../../model/plan/storm-replay.js';
import { readScenario } from '../../model/scenario/read-scenario.js';
import type { Overrides } from '../../model/settings/overrides.js';
import { advisoriesAt, readArchive, timesOfIssue } from '../../model/storm/archive.js';
import { asKnownAt } from '../../model/updates/as-known.js';
import { outlinePlan } from '../../planning/plan/build-plan.js';
import { compareAreas } from '../../planning/replay/compare.js';
import { followedAdvice, replayAssumptions, replayStep, withDecision } from '../../planning/replay/step.js';
import { allocate } from '../steps/allocate.js';
import { review } from '../steps/assess.js';
import { type IngestRequest, ingest } from '../steps/ingest.js';
import { route } from '../steps/route.js';
import { type Run, UnstoredRun } from '../steps/run.js';
import { solvePeriod } from '../steps/solve-period.js';
import { folderSource, readNamedFile, readOptionalFile } from '../store/folder-source.js';
import { unlessAbsent } from '../store/folder-store.js';
import { secondCoreFor } from './second-core.js';

export interface ReplayRequest {
  scenario: string;
  /** Of advisories. */
  folder: string;
  /** The path of the county's real orders. */
  orders?: string;
  overrides: Overrides;
}

/** One that is too large for an advisory, or cannot be opened, is given as empty. */
async function* filesUnder(folder: string, except?: string): AsyncIterable<NamedFile> {
  if (!(await unlessAbsent(stat(folder)))?.isDirectory())
    throw new InputError({ file: folder, message: "This is not a folder. Name the one with the storm's advisories." });
  for (const name of (await readdir(folder, { recursive: true })).sort()) {
    const path = join(folder, name);
    const status = await unlessAbsent(stat(path));
    if (!status?.isFile() || /(^|[/\\])\./.test(name) || (except && resolve(except) === resolve(path))) continue;
    const file = status.size <= LIMITS.advisoryBytes ? await unlessRefused(readOptionalFile(path)) : undefined;
    yield { name, bytes: file?.bytes ?? new Uint8Array() };
  }
}

/** A run as far as its orders and its decision. Travel times owe nothing to the storm, so `last` has them. */
async function decideIn(run: Run, request: IngestRequest, last?: Run): Promise<Plan> {
  const { batches, periods } = await ingest(run, async () => ({ ...request, helperFor: secondCoreFor }));
  for (const batch of batches)
    await (last ? run.draft(`route/${batch}`, await last.read(`route/${batch}`)) : route(run, batch));
  await allocate(run, request.source);
  for (let period = 1; period <= periods; period++) await solvePeriod(run, period, request.source);
  const reviewed = await review(run);
  const [start, allocated] = await run.readAll('ingest/start', 'allocate/routes');
  return withDecision(reviewed.situation, outlinePlan(reviewed, { ...allocated, ...start }));
}

export async function replayLocally(
  { scenario, folder, orders, overrides }: ReplayRequest,
  listener?: (step: ReplayStep, timeZone: string, done: number, of: number) => void,
): Promise<StormReplay> {
  const onDisk = folderSource(scenario);
  const county = await readScenario(onDisk);
  const names = await onDisk.list();
  const source = { ...onDisk, list: async () => names };
  const { name, standing, timeZone, storm } = county.scenario.settings;
  if (!standing) {
    const message =
      'It has a clock of its own, and a replay needs a standing scenario. In a copy, set "method": "orders" and remove start, periods and responseRates.';
    throw new InputError({ file: source.manifest, message });
  }
  const archive = await readArchive(folder, filesUnder(folder, orders), overrides.storm ?? storm.id);
  const real =
    orders === undefined
      ? undefined
      : await readRealOrders(await readNamedFile(orders), county.scenario, archive.bulletins);
  const times = timesOfIssue(archive);

  const steps: ReplayStep[] = [];
  const record = new Map<string, string>();
  let assumptions: string[] = [];
  let last: { run: Run; plan: Plan } | undefined;
  for (const [at, now] of times.entries()) {
    const run = new UnstoredRun();
    const known = asKnownAt(source, now, timeZone, new Map([...advisoriesAt(archive, now), ...record]));
    const replan = last && { previous: last.plan };
    const plan = await decideIn(run, { source: known, county, overrides, now, replan, exercise: true }, last?.run);
    last = { run, plan };

    const made = followedAdvice(plan, times[at + 1]);
    if (made) record.set(`replay-step-${at + 1}.update.json`, made);
    if (plan.storm || at === 0) assumptions = plan.assumptions;
    steps.push(replayStep(plan, county.scenario.notices));
    listener?.(steps[at], timeZone, at + 1, times.length);
  }
  return {
    version: 1,
    exercise: true,
    name,
    timeZone,
    notices: orderNotices([...archive.notices, ...(real?.notices ?? []), ...county.scenario.notices]),
    assumptions: replayAssumptions(county.scenario, assumptions),
    areas: compareAreas(steps, real?.orders ?? []),
    realOrders: real?.orders,
    steps,
  };
}
