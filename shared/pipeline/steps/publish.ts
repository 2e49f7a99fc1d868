import { concurrently } from '../../base/concurrently.js';
import { VerificationError } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import { rowsJson } from '../../formats/write-json.js';
import { alertsKept } from '../../model/plan/alerts-sent.js';
import type { Plan } from '../../model/plan/plan.js';
import { scheduleCsv } from '../../outputs/exports/schedule-csv.js';
import { withChances } from '../../planning/plan/chances.js';
import { listChanges } from '../../planning/plan/changes.js';
import { withOutcome } from '../../planning/plan/outcome.js';
import { findFaults } from '../../planning/verify/verify.js';
import { readRegion } from './reads.js';
import { testAssessed } from './road-test.js';
import type { Run } from './run.js';

export const FILE_LIST = 'files.json';

/** Replays the plan, and writes the results only if it holds. The list of files comes last, and marks them whole. */
export async function publish(
  run: Run,
  { scheduleOnly }: { scheduleOnly: boolean },
): Promise<{ plan: Plan; files: string[] }> {
  const [scenario, network, assessed] = await run.readAll('ingest/scenario', 'ingest/network', 'assess/plan');
  let { plan } = assessed;
  const buses =
    scenario.settings.transit?.stops && !scheduleOnly ? await run.read('buses/plan') : await run.find('buses/plan');
  const { replannedAt, manifest } = await run.read('ingest/start');
  const previous = replannedAt === null ? undefined : await run.read('ingest/previous');
  // An execution that began under release 1's definition has had no road test.
  const tested = (await run.find('road-test/result')) ?? (scheduleOnly ? undefined : await testAssessed(run));
  if (tested) plan = withOutcome(scenario.settings, plan, tested, buses);
  plan = withChances(plan, previous);
  if (previous) plan = { ...plan, changes: listChanges(previous, plan, replannedAt as number) };
  // A re-plan that drafts no alerts must not forget those that have gone out, nor the record of the storm.
  if (previous?.alerts) plan.alerts = alertsKept(plan, previous);
  if (previous?.stormRecord) plan.stormRecord = previous.stormRecord;

  const faults = findFaults(scenario, network, plan);
  if (faults.length > 0) {
    throw new VerificationError(
      `The plan failed its independent replay and was not published: ${listed(faults)}. This is a fault in Stormcall. Report it with the scenario, and try another seed or method meanwhile.`,
    );
  }

  let files = new Map<string, string>();
  if (tested && !scheduleOnly) {
    const { brief } = await import('../../outputs/briefing.js');
    ({ plan, files } = brief(
      { ...(await readRegion(run)), shapes: await run.read('ingest/shapes') },
      { ...assessed, plan, tested, buses, previous, manifest },
    ));
  }
  if (tested?.trips) files.set('trips.json', rowsJson(tested.trips));
  files.set('schedule.csv', scheduleCsv(plan));
  files.set('plan.json', rowsJson(plan));

  const { results } = run.prefixes;
  await concurrently(files, ([name, content]) => run.store.put(`${results}${name}`, content));
  const names = [...files.keys()].sort();
  await run.store.put(`${results}${FILE_LIST}`, JSON.stringify({ version: 1, files: names }));
  return { plan, files: names };
}
