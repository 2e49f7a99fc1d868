import { validate } from '../shared/formats/json.js';
import { inputSchema, type RunState } from '../shared/pipeline/aws/execution.js';
import { openDrop } from '../shared/pipeline/aws/open-drop.js';
import { ingest } from '../shared/pipeline/steps/ingest.js';
import { setting, store } from './runtime/environment.js';
import { openRun, step } from './runtime/step.js';

export const handler = step('Ingest', async (event: { input: unknown; run: string }, context): Promise<RunState> => {
  const input = validate("The execution's input", inputSchema, event.input);
  const address = { key: input.key, run: event.run };
  const run = openRun(address, context);
  const scenario = await ingest(run, () =>
    openDrop(store, run, input, JSON.parse(setting('FEED_ORIGINS')), Date.now()),
  );
  return { ...address, scenario, nextPeriod: scenario.firstPeriod };
});
