import { expect, test } from 'vitest';
import { readRegion } from '../../../shared/pipeline/steps/reads.js';
import { testPlan } from '../../../shared/planning/plan/test-plan.js';
import { exampleFiles } from '../../support/folders.js';
import { runOn } from '../../support/planning.js';
import { TOWN, update } from '../../support/town.js';

const closure = update({ fromPeriod: 4, links: [{ street: 'Old Inlet Drawbridge', closed: true }] });

test.each([
  ['are kept', undefined, true],
  ['are dropped once a road closes while the periods are solved', 2, false],
])("the search's verdicts %s, and the answers are those of fresh tests", async (_, closesAfter, areKept) => {
  const { 'orders.scenario.json': manifest, ...data } = exampleFiles('orders');
  const files = { ...data, [TOWN]: manifest };
  const solved = ({ period }) => {
    if (period === closesAfter) files['bridge.update.json'] = closure;
  };
  const { run } = await runOn(files, { listener: { solved } });
  const { plan, tried = {} } = await run.read('assess/plan');
  expect(Object.keys(tried).length > 3).toBe(areKept);
  const fresh = testPlan(await readRegion(run), plan, (await run.read('ingest/start')).forecast);
  expect((await run.read('road-test/result')).answered).toEqual(fresh.answered);
});
