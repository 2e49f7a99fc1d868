import { sum } from '../../base/arrays.js';
import { localLabel, periodStart } from '../../base/clock.js';
import type { ScenarioSource } from '../../model/scenario/source.js';
import { type Gathered, gatherUpdates } from '../../model/updates/gather.js';
import { planNoLater } from '../../planning/counts/replan.js';
import { needsHistory } from '../../planning/periods/plan-period.js';
import { countZonesWarned } from '../../planning/plan/rows.js';
import { updatesKnownIn } from '../../planning/progress/issued.js';
import { firstProgress, type Moment, type PeriodRecord } from '../../planning/progress/progress.js';
import type { Region } from '../../planning/progress/region.js';
import { timeLimitNotices } from '../../planning/solver/solver.js';
import { readPeriod, readPeriods, readSituation } from './reads.js';
import type { Run } from './run.js';

export interface PeriodSummary {
  period: number;
  localTime: string;
  zonesWarned: number;
  peopleOut: number;
  peopleLeft: number;
  bottleneck: string | null;
  gap: number | null;
}

/** The people remaining and the updates present now. The updates are fixed first, so that a retry plans with the same. */
async function readMoment(
  run: Run,
  { scenario, network }: Region,
  period: number,
  live: ScenarioSource,
): Promise<Moment & Gathered> {
  const { firstPeriod, replannedAt } = await run.read('ingest/start');
  const progress = period > 1 ? (await readPeriod(run, period - 1)).after : firstProgress(scenario);
  const gathered = await run.once(`periods/updates-${period}`, async () => {
    const isResumed = period === firstPeriod && replannedAt !== null;
    const known = isResumed ? updatesKnownIn(await run.read('ingest/previous')) : progress.updates;
    return gatherUpdates(live, scenario, network, known);
  });
  return { period, progress, ...gathered };
}

async function solve(run: Run, period: number, live: ScenarioSource): Promise<PeriodRecord> {
  const situation = await readSituation(run);
  const { notices, ...moment } = await readMoment(run, situation, period, live);
  const history = needsHistory(situation, moment) ? await readPeriods(run, period - 1) : [];
  const solver = await run.solver(situation.scenario);

  const record = planNoLater(situation, moment, history, solver, (await run.read('allocate/routes')).observed);
  return {
    ...record,
    notices: [...notices, ...record.notices, ...timeLimitNotices(solver, `solving period ${period}`)],
  };
}

/** Reads the people remaining and the updates present now, solves one period, and writes the next state. */
export async function solvePeriod(run: Run, period: number, live: ScenarioSource): Promise<PeriodSummary> {
  const record = await run.once(`periods/${period}`, () => solve(run, period, live));
  const { settings } = await run.read('ingest/scenario');
  return {
    period,
    localTime: localLabel(periodStart(settings, period), settings.timeZone),
    zonesWarned: countZonesWarned(record),
    peopleOut: Math.round(sum(record.evacuees)),
    peopleLeft: Math.round(sum(record.after.remaining)),
    bottleneck: record.bottleneck?.slice(0, 200) ?? null,
    gap: record.gap,
  };
}
