import { type FinishedRun, finishedRun } from '../../planning/periods/finished-run.js';
import { buildPlan } from '../../planning/plan/build-plan.js';
import { readPeriods, readSituation } from './reads.js';
import type { Run } from './run.js';

export async function review(run: Run): Promise<FinishedRun> {
  const situation = await readSituation(run);
  return finishedRun(situation, await readPeriods(run, situation.scenario.settings.periods));
}

/** Draws the periods together into a plan, with its bound, its bottlenecks and its what-ifs. */
export async function assess(
  run: Run,
  { withFixes }: { withFixes: boolean },
): Promise<{ evacuated: number; upperBound: number }> {
  const { plan } = await run.once('assess/plan', async () => {
    const reviewed = await review(run);
    const [start, allocated] = [await run.read('ingest/start'), await run.read('allocate/routes')];
    const solver = await run.solver(reviewed.situation.scenario);
    const notices = [...start.notices, ...allocated.notices];
    // A second search means that something changed, and the first one's verdicts no longer hold.
    const [first, ...later] = reviewed.open;
    return {
      ...buildPlan(reviewed, { ...start, ...allocated, notices, withFixes }, solver),
      tried: later.some(({ tried }) => tried) ? undefined : first?.tried,
    };
  });
  return { evacuated: Math.round(plan.evacuated), upperBound: Math.round(plan.upperBound) };
}
