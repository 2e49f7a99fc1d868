import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { range } from '../../base/arrays.js';
import { orderNotices } from '../../base/notice.js';
import { RESPONSES } from '../../model/plan/clearance.js';
import { readScenario } from '../../model/scenario/read-scenario.js';
import type { ScenarioSource } from '../../model/scenario/source.js';
import { type Overrides, withOverrides } from '../../model/settings/overrides.js';
import { studyAssumptions, studyNotices } from '../../outputs/phrases/study.js';
import { type County, type Study, type StudyRow, studyCases, studyRow } from '../../planning/clearance/study.js';
import { checkAreaNames } from '../../planning/orders/check.js';
import { forewarnings } from '../../planning/plan/forewarnings.js';
import { canUseWorker, startWorker } from './workers.js';

/** Each holds the whole network. */
const MOST_WORKERS = 4;

type Listener = (row: StudyRow, done: number, of: number) => void;

async function studyRows(county: County, listener?: Listener): Promise<StudyRow[]> {
  const cases = studyCases(county.scenario);
  const rows: StudyRow[] = [];
  // The largest come first, so that no core is left with one of them at the end.
  const waiting = range(cases.length).sort((a, b) => cases[a].areas.length - cases[b].areas.length);
  let done = 0;
  const work = async (worker?: Worker): Promise<void> => {
    for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
      worker?.postMessage(cases[at]);
      rows[at] = worker ? (await once(worker, 'message'))[0] : studyRow(county, cases[at]);
      listener?.(rows[at], ++done, cases.length);
    }
  };
  const threads = canUseWorker('study-worker') ? Math.min(availableParallelism(), MOST_WORKERS, cases.length) : 1;
  const workers = range(threads > 1 ? threads : 0).map(() => startWorker('study-worker', county));
  try {
    await (workers.length > 0 ? Promise.all(workers.map(work)) : work());
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return rows;
}

export async function studyLocally(source: ScenarioSource, overrides: Overrides, listener?: Listener): Promise<Study> {
  const data = await readScenario(source);
  const scenario = { ...data.scenario, settings: withOverrides(data.scenario.settings, overrides) };
  checkAreaNames(source.manifest, scenario);
  const rows = await studyRows({ scenario, network: data.network }, listener);
  return {
    version: 1,
    name: scenario.settings.name,
    responseHours: RESPONSES,
    rows,
    officialSource: scenario.settings.orders.clearanceSource ?? null,
    assumptions: studyAssumptions(scenario, rows),
    notices: orderNotices([...scenario.notices, ...forewarnings(data), ...studyNotices(rows)]),
  };
}
