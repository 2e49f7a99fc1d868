import { join } from 'node:path';
import { unlessRefused } from '../shared/base/errors.js';
import { counted, people, percent, section } from '../shared/base/wording.js';
import { readManifest } from '../shared/model/scenario/read-manifest.js';
import { byPlaceNames } from '../shared/outputs/phrases/banners.js';
import { planLocally } from '../shared/pipeline/local/local-run.js';
import type { IngestRequest } from '../shared/pipeline/steps/ingest.js';
import type { Listener } from '../shared/pipeline/steps/sequence.js';
import type { PlanFlags } from './options.js';
import { detailLines, periodLine, summaryLines } from './summary.js';
import { print, tell, tellNotices } from './terminal.js';

const STEP_LINES = {
  'road-test': 'Driving the cars through the road test.',
  buses: 'Planning and simulating the buses.',
  publish: 'Checking the plan and writing the results.',
};

/** Under orders the periods are only the simulator's clock, so they are told only when asked for. */
function progress(isByPeriod: boolean): Listener {
  return {
    ingested: ({ name, zones, people: count, periods }) =>
      tell(`Read ${name}: ${counted(zones, 'zone')}, ${people(count)}, ${counted(periods, 'period')}.`),
    ...(isByPeriod && {
      allocated: ({ minutes, gap }) =>
        tell(`Shelters allocated: ${minutes.toFixed(1)} minutes in all, gap ${percent(gap, 2)}.`),
      solved: (summary) => tell(periodLine(summary)),
    }),
    started: (step) => tell(STEP_LINES[step]),
  };
}

export async function planInto(request: IngestRequest, flags: PlanFlags): Promise<void> {
  const { verbose = false, out, scheduleOnly } = flags;
  const settings = await unlessRefused(readManifest(request.source));
  const method = flags.method ?? settings?.method;
  const plan = await planLocally(request, flags, progress(verbose || method !== 'orders'));
  const more = verbose ? '' : ' --verbose prints the details and what was assumed.';
  print([
    ...summaryLines(plan),
    // The paper's methods close no shelter and check no area, so what the import doubted must stay in sight.
    ...(verbose ? detailLines(plan) : section('The scenario assumes', (!plan.answers && settings?.assumptions) || [])),
    '',
    `Start with ${join(out, scheduleOnly ? 'schedule.csv' : 'report.html')}.${more}`,
  ]);
  tellNotices(verbose ? plan.notices : plan.notices.map((notice) => byPlaceNames(notice, plan)));
}
