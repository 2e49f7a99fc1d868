import type { RunAddress } from '../shared/pipeline/aws/execution.js';
import { doDrive } from '../shared/pipeline/aws/fan-out.js';
import { ClockGuard } from '../shared/planning/traffic/clock-guard.js';
import { openRun, step } from './runtime/step.js';

export const handler = step('Drive', (event: RunAddress & { drive: string }, context) => {
  const run = openRun(event, context);
  return doDrive(run, event.drive, new ClockGuard(run.secondsLeft, event.key).check);
});
