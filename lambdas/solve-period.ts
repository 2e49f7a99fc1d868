import type { RunState } from '../shared/pipeline/aws/execution.js';
import { fannedOut } from '../shared/pipeline/aws/fan-out.js';
import { solvePeriod } from '../shared/pipeline/steps/solve-period.js';
import { liveSourceOf, openRun, step } from './runtime/step.js';

export const handler = step('Solve period', (state: RunState, context): Promise<RunState> => {
  const { key, scenario, nextPeriod } = state;
  const run = openRun(state, context);
  return fannedOut(run, state, async () => {
    const solved = await solvePeriod(run, nextPeriod, await liveSourceOf(run, state));
    return { solved, key, run: state.run, scenario, nextPeriod: nextPeriod + 1 };
  });
});
