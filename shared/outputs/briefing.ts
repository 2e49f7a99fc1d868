import { noticeOf, orderNotices } from '../base/notice.js';
import type { BusPlan } from '../model/plan/bus-plan.js';
import type { Plan } from '../model/plan/plan.js';
import type { ScenarioData } from '../model/scenario/scenario.js';
import type { Region } from '../planning/progress/region.js';
import { draftAlerts } from './alerts/drafts.js';
import { arrivalsCsv } from './exports/arrivals.js';
import { busFiles } from './exports/bus-files.js';
import { handoutsOf } from './exports/handouts.js';
import { layerFiles } from './exports/layers.js';
import type { Findings } from './report/build-data.js';
import { reportHtml } from './report/report.js';
import { buildKit } from './report/trial/build-kit.js';
import { stormRecordFiles } from './storm-record/files.js';
import { stormRecordOf } from './storm-record/rows.js';

const NO_LAYERS = noticeOf(
  'not-geographic',
  'The coordinates are not longitude and latitude, so no GeoJSON was written. Import the roads with stormcall init to get it.',
);

interface Briefed extends Pick<Findings, 'plan' | 'tested' | 'traffic'> {
  /** The scenario file's name. */
  manifest?: string;
  buses?: BusPlan;
  /** The plan that this one replaces. */
  previous?: Plan;
}

/** Everything that goes beside the schedule, and the plan with what the alerts add to it. */
export function brief(
  data: ScenarioData & Region,
  { plan: scheduled, tested, traffic, buses, previous, manifest = 'YOUR.scenario.json' }: Briefed,
): { plan: Plan; files: Map<string, string> } {
  const { scenario } = data;
  const report = buses?.report;
  const alerts = draftAlerts(data, scheduled, report?.pickups ?? [], previous);
  const plan: Plan = {
    ...scheduled,
    notices: orderNotices([...scheduled.notices, ...alerts.notices, ...(scenario.geographic ? [] : [NO_LAYERS])]),
    ...alerts.fields,
  };
  if (plan.answers) plan.stormRecord = stormRecordOf(plan, previous);
  const kit = buildKit(data, plan, tested.playback, manifest);
  const files = new Map([
    ['report.html', reportHtml(data, { plan, tested, traffic, kit, buses: report, draftCounts: alerts.draftCounts })],
    ['shelter-arrivals.csv', arrivalsCsv(plan, report)],
    ...(scenario.geographic ? layerFiles(data, plan, report) : []),
    ...(buses ? busFiles(scenario, buses) : []),
    ...handoutsOf(plan, scenario.settings.alerts).map(({ file, text }) => [file, text] as const),
    ...stormRecordFiles(plan),
    ...alerts.files,
  ]);
  return { plan, files };
}
