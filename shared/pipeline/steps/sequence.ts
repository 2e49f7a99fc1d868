import type { Plan } from '../../model/plan/plan.js';
import { type AllocateSummary, allocate } from './allocate.js';
import { assess } from './assess.js';
import { type IngestRequest, type IngestSummary, ingest } from './ingest.js';
import { publish } from './publish.js';
import { roadTest } from './road-test.js';
import { route } from './route.js';
import type { Run } from './run.js';
import { type PeriodSummary, solvePeriod } from './solve-period.js';

export interface Listener {
  ingested?(summary: IngestSummary): void;
  allocated?(summary: AllocateSummary): void;
  solved?(summary: PeriodSummary): void | Promise<void>;
  started?(step: 'road-test' | 'buses' | 'publish'): void;
}

export interface StepOptions extends Pick<IngestRequest, 'helperFor'> {
  scheduleOnly: boolean;
  withFixes?: boolean;
  /** Whether the roads and the buses are simulated. */
  simulated?: boolean;
  trips?: boolean;
  /** Runs the buses' step on another core, within so many seconds. */
  busesAside?: (timeLimit: number) => Promise<unknown>;
}

/** The state machine's steps, in one process. */
export async function runSteps(
  run: Run,
  request: IngestRequest,
  { scheduleOnly, withFixes = !scheduleOnly, simulated = !scheduleOnly, trips, helperFor, busesAside }: StepOptions,
  listener: Listener = {},
): Promise<{ plan: Plan; files: string[] }> {
  const live = request.live ?? request.source;
  const ingested = await ingest(run, async () => ({ ...request, helperFor }));
  listener.ingested?.(ingested);
  for (const batch of ingested.batches) await route(run, batch);
  const allocated = await allocate(run, live);
  listener.allocated?.(allocated);
  for (let period = ingested.firstPeriod; period <= ingested.periods; period++) {
    const solved = await solvePeriod(run, period, live);
    await listener.solved?.(solved);
  }
  await assess(run, { withFixes });

  const hasBuses = ingested.hasBuses && simulated;
  const hasRoadTest = simulated || trips || (await run.read('ingest/scenario')).settings.method === 'orders';
  if (hasRoadTest) listener.started?.('road-test');
  if (hasBuses) listener.started?.('buses');
  // Where the other core fails, this one repeats the step, and so gives the error in its own words.
  const aside = hasBuses ? busesAside?.(run.secondsLeft()).catch(() => {}) : undefined;
  try {
    if (hasRoadTest) await roadTest(run, { trips });
  } finally {
    await aside;
  }
  if (hasBuses) await (await import('./plan-buses.js')).planBuses(run);
  listener.started?.('publish');
  return publish(run, { scheduleOnly });
}
