import { join } from 'node:path';
import { sumOf } from '../../shared/base/arrays.js';
import { section } from '../../shared/base/wording.js';
import { rowsJson } from '../../shared/formats/write-json.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { readManifest } from '../../shared/model/scenario/read-manifest.js';
import type { Overrides } from '../../shared/model/settings/overrides.js';
import { scheduleCsv } from '../../shared/outputs/exports/schedule-csv.js';
import * as phrases from '../../shared/outputs/phrases/comparison.js';
import { comparisonHtml } from '../../shared/outputs/report/comparison-page.js';
import { withLocalRun } from '../../shared/pipeline/local/local-run.js';
import { requestOf } from '../../shared/pipeline/local/options.js';
import { checkFolder, replaceResults } from '../../shared/pipeline/local/results-folder.js';
import { review } from '../../shared/pipeline/steps/assess.js';
import { runSteps } from '../../shared/pipeline/steps/sequence.js';
import { folderSource } from '../../shared/pipeline/store/folder-source.js';
import type { ComparedPlan, Comparison } from '../../shared/planning/comparison/comparison.js';
import { type StressSettings, stressPlan } from '../../shared/planning/comparison/stress.js';
import { columns, printResult, tell, tellNotices } from '../terminal.js';

const CONTENDERS = [
  { label: "The paper's", method: 'iterative', routing: 'shortest' },
  { label: 'All warnings', method: 'all-warnings', routing: 'shortest' },
  { label: 'Horizon', method: 'horizon', routing: 'shortest' },
  { label: 'Balanced + horizon', method: 'horizon', routing: 'balanced' },
] as const;
/** For a scenario that names this method. */
const ORDERS = { label: 'Orders', method: 'orders', routing: 'shortest' } as const;
const OVERLOADS_SHOWN = 3;

type CompareFlags = Overrides & StressSettings & { out?: string; advisory?: string; json?: boolean };

/** Weighted by drivers, on the routes of period 1. */
function meanTrip({ assignments, zones }: Plan): number {
  const drivers = new Map(zones.map(({ zone, population }) => [zone, population.car]));
  const total = sumOf(assignments, ({ zone }) => drivers.get(zone) ?? 0);
  return total > 0 ? sumOf(assignments, ({ zone, minutes }) => minutes * (drivers.get(zone) ?? 0)) / total : 0;
}

function figuresOf({ plans, ...rest }: Comparison): object {
  const figures = plans.map(({ plan, label, ...others }) => {
    const { method, routing, safe, safeIfNoneFollows, fates, evacuated, left, upperBound, roadTest } = plan;
    const { personHours, clearance } = roadTest ?? {};
    const people = { safe, safeIfNoneFollows, fates, evacuated, left, upperBound };
    return { label, method, routing, ...people, personHours, clearance, ...others };
  });
  return { version: 1, ...rest, plans: figures };
}

async function save(folder: string, comparison: Comparison): Promise<void> {
  const files = new Map([
    ['compare.html', comparisonHtml(comparison)],
    ['compare.json', rowsJson(figuresOf(comparison))],
  ]);
  for (const { plan } of comparison.plans) {
    files.set(`${plan.method}-${plan.routing}/plan.json`, rowsJson(plan));
    files.set(`${plan.method}-${plan.routing}/schedule.csv`, scheduleCsv(plan));
  }
  await replaceResults(folder, [...files.keys()], async (name) => files.get(name) as string, 'comparison');
}

export async function run(scenario: string, flags: CompareFlags): Promise<void> {
  const { out, trials, rateError } = flags;
  if (out !== undefined) await checkFolder(out);
  const plans: ComparedPlan[] = [];
  const { method } = await readManifest(folderSource(scenario));
  for (const { label, ...choices } of [...CONTENDERS, ...(method === 'orders' ? [ORDERS] : [])]) {
    const request = await requestOf(scenario, { ...flags, ...choices });
    await withLocalRun({}, async (local) => {
      const listener = { ingested: () => tell(`Planning: ${label}.`) };
      const { plan } = await runSteps(local, request, { scheduleOnly: true, simulated: true }, listener);
      plans.push({
        label,
        plan,
        meanTripMinutes: meanTrip(plan),
        stress: stressPlan(await review(local), plan, flags),
      });
    });
  }
  const comparison = { name: plans[0].plan.name, trials, rateError, plans };
  if (out !== undefined) await save(out, comparison);

  printResult(flags, figuresOf(comparison), [
    '',
    comparison.name,
    ...columns(phrases.sideBySide(comparison)),
    ...plans
      .filter(({ stress }) => stress.bottlenecks.length > 0)
      .flatMap((own) =>
        section(`Overloads under stress: ${own.label}`, columns(phrases.overloadRows(own, OVERLOADS_SHOWN), '')),
      ),
    ...section('How to read this', phrases.comparisonNotes(comparison)),
    '',
    out === undefined ? 'Add --out FOLDER to keep the plans and a page.' : `The page is ${join(out, 'compare.html')}.`,
  ]);
  tellNotices(phrases.comparisonNotices(comparison));
}
