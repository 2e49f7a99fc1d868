import { setFlagsFromString } from 'node:v8';
import { Metrics, MetricUnit } from '@aws-lambda-powertools/metrics';
import type { Context } from 'aws-lambda';
import { InputError, VerificationError } from '../../shared/base/errors.js';
import type { ScenarioSource } from '../../shared/model/scenario/source.js';
import type { RunAddress } from '../../shared/pipeline/aws/execution.js';
import { prefixesOf } from '../../shared/pipeline/aws/keys.js';
import { setMark } from '../../shared/pipeline/aws/marks.js';
import { lookAt } from '../../shared/pipeline/aws/news.js';
import { liveSource } from '../../shared/pipeline/aws/sources.js';
import { hasSeenFiles } from '../../shared/pipeline/steps/origin.js';
import { Run } from '../../shared/pipeline/steps/run.js';
import { logger, store } from './environment.js';

/** Kept back from the solver, for writing its best result so far. */
const RESERVE_SECONDS = 60;
/** Step Functions cuts a cause at 32,768 characters. */
const LONGEST_MESSAGE = 8000;

// Left alone, V8 lets garbage grow to three times what is in use.
setFlagsFromString('--heap-growing-percent=50');

export const metrics = new Metrics();

export function openRun({ key, run }: RunAddress, context: Context): Run {
  logger.appendKeys({ key, run });
  return new Run(store, prefixesOf(key, run), () => context.getRemainingTimeInMillis() / 1000 - RESERVE_SECONDS);
}

/** Where a step finds the updates. If they are no longer those that the run began with, it is marked for a re-plan. */
export async function liveSourceOf(run: Run, address: RunAddress): Promise<ScenarioSource> {
  const origin = await run.read('ingest/origin');
  const live = liveSource(store, origin);
  if (!hasSeenFiles(origin.seen, await lookAt(live))) await setMark(store, address, 'mixed');
  return live;
}

/** The state machine retries by the error's name, and operators read its message as the execution's cause. */
function forOperators(name: string, error: Error): Error {
  const isOurs = error instanceof InputError || error instanceof VerificationError;
  const cure = /AccessDenied|Forbidden/.test(error.name)
    ? "Check that no bucket, key or organization policy denies the function's role, then redrive the run."
    : "If the retries fail too, read the function's log, then redrive the run.";
  const message = isOurs ? error.message : `${name} could not finish (${error.name}: ${error.message}). ${cure}`;
  const failure = new Error(message.slice(0, LONGEST_MESSAGE));
  return Object.assign(failure, { name: isOurs ? error.name : 'StepError', stack: '' });
}

/** A state's handler, with its log line, its metrics and its errors in plain words. */
export function step<Event, Result>(
  name: string,
  work: (event: Event, context: Context) => Promise<Result>,
): (event: Event, context: Context) => Promise<Result> {
  return async (event, context) => {
    const began = performance.now();
    try {
      const result = await work(event, context);
      logger.info(`${name} finished`, { result });
      return result;
    } catch (error) {
      logger.error(`${name} failed`, error as Error);
      metrics.addMetric(error instanceof InputError ? 'InputErrors' : 'StepErrors', MetricUnit.Count, 1);
      throw forOperators(name, error as Error);
    } finally {
      metrics.addMetric('StepSeconds', MetricUnit.Seconds, (performance.now() - began) / 1000);
      metrics.publishStoredMetrics();
      logger.resetKeys();
    }
  };
}
