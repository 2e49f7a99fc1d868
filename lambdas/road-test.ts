import type { RunState } from '../shared/pipeline/aws/execution.js';
import { fannedOut } from '../shared/pipeline/aws/fan-out.js';
import { roadTest } from '../shared/pipeline/steps/road-test.js';
import { openRun, step } from './runtime/step.js';

/** Kept back for storing the result. */
const RESERVE_SECONDS = 20;

export const handler = step('Road test', (state: RunState, context) => {
  const run = openRun(state, context);
  const secondsLeft = (): number => context.getRemainingTimeInMillis() / 1000 - RESERVE_SECONDS;
  return fannedOut(run, state, () => roadTest(run, { secondsLeft }));
});
