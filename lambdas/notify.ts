import type { EventBridgeEvent } from 'aws-lambda';
import type { ExecutionInput, ExecutionOutput } from '../shared/pipeline/aws/execution.js';
import { DRILL } from '../shared/pipeline/aws/keys.js';
import { addressOf, readLatest } from '../shared/pipeline/aws/latest.js';
import { type EndedRun, failureMail, type Mail, planMail } from '../shared/pipeline/aws/mail.js';
import { hasMark, setMark } from '../shared/pipeline/aws/marks.js';
import { failureOccasion, planOccasion, tellOnce } from '../shared/pipeline/aws/told.js';
import { logger, store } from './runtime/environment.js';
import { send, site } from './runtime/topic.js';

type StatusChange = EndedRun & { input?: string | null; output?: string | null };

const REPLACED = 'A newer plan is in force already. Before you act, get it with stormcall download.';

/** Trouble with the bucket may be the very thing to tell of, so it never holds a mail back. */
function logged(error: Error): undefined {
  logger.warn('The bucket could not be used', error);
}

/** The event may come twice, or after the tick has made up for it. */
async function sendOnce(occasion: unknown[], mail: Mail): Promise<void> {
  let sending: Promise<void> | undefined;
  const tell = (): Promise<void> => (sending ??= send(mail));
  await tellOnce(store, [{ occasion }], Date.now(), tell).catch((error) => logged(error) ?? tell());
}

async function tellFailure(change: StatusChange): Promise<void> {
  const markPlanInForce = async (): Promise<void> => {
    const { key }: ExecutionInput = JSON.parse(change.input ?? '{}');
    const latest = await readLatest(store, key);
    if (latest) await setMark(store, addressOf(latest), 'failed');
  };
  await sendOnce(failureOccasion(change), failureMail(site, change));
  await markPlanInForce().catch(logged);
}

async function tellPlan(change: StatusChange, output: ExecutionOutput): Promise<void> {
  const { key, replaced, minor } = output;
  const recovers = replaced ? await hasMark(store, { key, run: replaced }, 'failed', 'stale').catch(logged) : false;
  if (minor && recovers === false) return logger.info('A minor change is not mailed', { run: change.name });
  const inForce = await readLatest(store, key).catch(logged);
  const isLate = output.outcome === 'published' && inForce !== undefined && inForce.run !== output.run;
  const summary = isLate ? [REPLACED, ...output.summary] : output.summary;
  await sendOnce(planOccasion(output.run), planMail(site, change, { ...output, summary }, recovers === true));
  if (key === DRILL) await setMark(store, output, 'notified');
}

export function handler({ detail }: EventBridgeEvent<string, StatusChange>): Promise<void> {
  return detail.status === 'SUCCEEDED' && detail.output
    ? tellPlan(detail, JSON.parse(detail.output))
    : tellFailure(detail);
}
