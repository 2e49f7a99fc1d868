import { MetricUnit } from '@aws-lambda-powertools/metrics';
import { rankOf } from '../shared/model/storm/bulletin.js';
import { peopleAtRisk } from '../shared/outputs/phrases/plan.js';
import { describeRun } from '../shared/pipeline/aws/describe-run.js';
import type { ExecutionOutput, RunState } from '../shared/pipeline/aws/execution.js';
import { type Latest, moveLatest, type Owed } from '../shared/pipeline/aws/latest.js';
import { hasMark } from '../shared/pipeline/aws/marks.js';
import { needsNoMail, summaryOf } from '../shared/pipeline/aws/messages.js';
import { publish } from '../shared/pipeline/steps/publish.js';
import { store } from './runtime/environment.js';
import { metrics, openRun, step } from './runtime/step.js';

/** The pointer keeps a day of them. */
const LONGEST_CHANGE = 600;

export const handler = step('Publish', async (state: RunState, context): Promise<ExecutionOutput> => {
  const run = openRun(state, context);
  const { plan } = await publish(run, { scheduleOnly: false });

  const [origin, { forecast }, scenario] = await run.readAll('ingest/origin', 'ingest/start', 'ingest/scenario');
  // A feed that repeats the advisory in use brings no news.
  const seen = { ...origin.seen, advisory: Math.max(origin.seen.advisory, forecast ? rankOf(forecast.advisory) : 0) };
  const latest = describeRun(state.run, { ...origin, seen }, plan, scenario, Date.now());

  // Whoever drops a scenario waits to hear of it. And changes are judged against the base, which may have been replaced.
  const isReplan = origin.inputs !== run.prefixes.inputs;
  const likeBase = [origin.base];
  const isMinor = (replaced?: string): boolean =>
    isReplan && replaced !== undefined && likeBase.includes(replaced) && needsNoMail(plan);
  const owing = async (inForce?: Latest): Promise<Owed[]> => {
    const replaced = inForce?.run;
    // Two layers that change at one tick start two re-plans. If the first needed no mail, operators still know the base.
    if (inForce?.origin.base === origin.base && !inForce?.owed?.some(({ run }) => run === replaced))
      likeBase.push(replaced);
    const recovers = replaced !== undefined && (await hasMark(store, { ...state, run: replaced }, 'failed', 'stale'));
    const own = { run: state.run, at: Date.now(), change: plan.changes?.summary.slice(0, LONGEST_CHANGE), recovers };
    return isMinor(replaced) && !recovers ? [] : [own];
  };
  const { outcome, replaced } = await moveLatest(store, latest, plan, Date.now, owing);

  const [evacuated, left] = [Math.round(plan.evacuated), Math.round(plan.left)];
  const safe = Math.round(plan.safe ?? 0);
  const count = (name: string, value: number): unknown => metrics.addMetric(name, MetricUnit.Count, value);
  count('PeopleSafe', safe);
  count('PeopleNotSafe', Math.round(peopleAtRisk(plan)) - safe);
  count('PeopleOut', evacuated);
  count('PeopleLeft', left);
  count('CriticalNotices', plan.notices.filter(({ severity }) => severity === 'critical').length);
  return {
    summary: summaryOf(plan, outcome, { scenario: latest.scenario, bucket: store.bucket }),
    outcome,
    name: state.scenario.name,
    safe,
    evacuated,
    left,
    results: latest.results,
    key: state.key,
    run: state.run,
    replaced,
    minor: isMinor(replaced),
  };
});
