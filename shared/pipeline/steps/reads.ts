// What several steps read from a run.

import type { Observed } from '../../model/plan/observed.js';
import { atPacing } from '../../planning/counts/response.js';
import type { PeriodRecord } from '../../planning/progress/progress.js';
import type { RoutedRegion } from '../../planning/progress/region.js';
import { stormDeadlines } from '../../planning/storm/forecast.js';
import type { RoadRegion } from '../../planning/traffic/road-test.js';
import type { Run } from './run.js';

/** At the assumed rates, whatever traffic counts show. */
export async function readAssumed(run: Run): Promise<RoadRegion> {
  const [scenario, network, { forecast }] = await run.readAll('ingest/scenario', 'ingest/network', 'ingest/start');
  return { scenario, network, stormDeadlines: stormDeadlines(scenario, forecast), helper: run.helper };
}

function paced(region: RoadRegion, observed?: Observed): RoadRegion {
  return observed?.pacing ? { ...region, scenario: atPacing(region.scenario, observed.pacing) } : region;
}

/** For the steps after `assess`, which may not read the allocation. */
export async function readRegion(run: Run): Promise<RoadRegion> {
  return paced(await readAssumed(run), (await run.read('assess/plan')).plan.observed);
}

export async function readSituation(run: Run): Promise<RoutedRegion & RoadRegion> {
  const { routes, observed } = await run.read('allocate/routes');
  return { ...paced(await readAssumed(run), observed), routes };
}

export async function readPeriod(run: Run, period: number): Promise<PeriodRecord> {
  const { firstPeriod } = await run.read('ingest/start');
  if (period >= firstPeriod) return run.read(`periods/${period}`);
  return ((await run.read('allocate/routes')).kept ?? (await run.read('ingest/issued')))[period - 1];
}

/** The records of periods 1 to `last`. */
export async function readPeriods(run: Run, last: number): Promise<PeriodRecord[]> {
  const records: PeriodRecord[] = [];
  for (let period = 1; period <= last; period++) records.push(await readPeriod(run, period));
  return records;
}
