import { filled, range, sumOf } from '../../base/arrays.js';
import { instantOf } from '../../base/clock.js';
import { concurrently } from '../../base/concurrently.js';
import { validate } from '../../formats/json.js';
import type { NamedFile } from '../../formats/named-file.js';
import type { Counts } from '../../import/live/counts.js';
import type { Network } from '../../model/network/network.js';
import type { Plan } from '../../model/plan/plan.js';
import { readScenario } from '../../model/scenario/read-scenario.js';
import type { Scenario, ScenarioData } from '../../model/scenario/scenario.js';
import { isCountsFile, type ScenarioSource } from '../../model/scenario/source.js';
import { time } from '../../model/settings/fields.js';
import type { Settings } from '../../model/settings/manifest.js';
import type { Overrides } from '../../model/settings/overrides.js';
import { lessWithdrawn } from '../../model/updates/withdrawn.js';
import { closureNotices } from '../../planning/plan/closures.js';
import { issuedRecords } from '../../planning/progress/issued.js';
import { type Circumstances, situate } from '../../planning/situation/situate.js';
import { timeLimitNotices } from '../../planning/solver/solver.js';
import type { AdvisoryRequest } from '../../planning/storm/advisories.js';
import type { Helper } from '../../planning/traffic/drive.js';
import { SHELTERS_A_BATCH } from './route.js';
import type { Run, Start } from './run.js';

export interface IngestRequest {
  source: ScenarioSource;
  /** `source` as it was read before. The run then keeps no snapshot of its files. */
  county?: ScenarioData;
  /** Where advisories are looked for, if not in `source`. */
  live?: ScenarioSource;
  overrides: Overrides;
  /** The advisories that the user named. */
  advisory?: NamedFile | NamedFile[];
  feed?: AdvisoryRequest['feed'];
  /** The moment to plan for, where the user gave one. A time without an offset is in the scenario's zone. */
  now?: number | string;
  /** What the clock on the wall says, if the run acts on the day itself. */
  wall?: number;
  replan?: { previous: Plan; now?: number };
  exercise?: boolean;
  helperFor?: (network: Network) => Helper | undefined;
}

export interface IngestSummary {
  name: string;
  zones: number;
  people: number;
  periods: number;
  firstPeriod: number;
  hasBuses: boolean;
  /** The batches of shelters to route. */
  batches: number[];
}

/** "./a\\b.csv" is "a/b.csv". A way out of the folder, which only a laptop allows, is kept inside the snapshot. */
export function snapshotName(path: string): string {
  return path
    .split(/[/\\]/)
    .filter((part) => part !== '' && part !== '.')
    .map((part) => (part === '..' ? '__' : part.replace(/:$/, '')))
    .join('/');
}

export function circumstancesOf(request: IngestRequest, { timeZone, standing }: Settings): Circumstances {
  const { overrides, advisory = [], feed, replan, now = replan?.now, wall, exercise } = request;
  return {
    overrides,
    chosen: [advisory].flat(),
    feed,
    // A scenario with a clock cannot go on from a plan whose periods a storm set.
    previous: replan?.previous.basis.standing && !standing ? undefined : replan?.previous,
    given: typeof now === 'string' ? instantOf(validate('--now', time, now), timeZone) : now,
    wall: wall ?? Date.now(),
    isLive: wall !== undefined,
    exercise,
  };
}

/** A plan that goes by the record owes nothing to the last one, which may be of other zones. */
function isComparable({ zones }: Scenario, previous: Plan): boolean {
  return previous.zones.length === zones.length && previous.zones.every(({ zone }, at) => zone === zones[at].id);
}

/** Their reader loads only when there are some. */
export async function countsBeside(source: ScenarioSource, data: ScenarioData, now?: number): Promise<Counts> {
  if (!(await source.list()).some(isCountsFile)) return { counters: [], notices: [] };
  return (await import('../../import/live/gather-counts.js')).gatherCounts(await lessWithdrawn(source), data, now);
}

async function prepare(run: Run, request: IngestRequest): Promise<Start> {
  const { source, live = source } = request;
  const snapshot = new Map<string, Uint8Array>();
  const county =
    request.county ??
    (await readScenario({
      manifest: source.manifest,
      list: () => source.list(),
      read: async (path) => {
        const bytes = await source.read(path);
        if (bytes) snapshot.set(snapshotName(path), bytes);
        return bytes;
      },
    }));
  const { network, shapes } = county;
  run.helper ??= request.helperFor?.(network);
  const circumstances = { ...circumstancesOf(request, county.scenario.settings), helper: run.helper };
  const { scenario, forecast, now, issued, basis, news, notices } = await situate(county, live, circumstances);
  const previous =
    circumstances.previous && isComparable(scenario, circumstances.previous) ? circumstances.previous : undefined;
  // Read here, because once the last period has begun no later step reads the updates.
  if (previous && issued > 0) notices.push(...closureNotices(scenario, network, previous, issued, news.updates));
  if (scenario.settings.transit?.capacityPerPeriod === 'auto') {
    const { deriveCapacity } = await import('../../planning/buses/capacity.js');
    const solver = await run.solver(scenario);
    scenario.transitCapacity = filled(scenario.settings.periods, deriveCapacity({ scenario, network, shapes }, solver));
    notices.push(...timeLimitNotices(solver, 'deriving the bus capacity'));
  }

  const counts = await countsBeside(live, { ...county, scenario }, now);
  notices.push(...counts.notices);

  await concurrently(snapshot, ([name, bytes]) => run.store.put(`${run.prefixes.inputs}${name}`, bytes));
  await run.draft('ingest/scenario', scenario);
  await run.draft('ingest/network', network);
  await run.draft('ingest/shapes', shapes);
  if (previous) {
    await run.draft('ingest/previous', previous);
    await run.draft('ingest/issued', issued > 0 ? issuedRecords(scenario, network, previous, issued) : []);
  }
  return {
    manifest: source.manifest,
    forecast,
    basis,
    firstPeriod: issued + 1,
    replannedAt: previous ? (now as number) : null,
    notices,
    ...(counts.counters.length > 0 && { counted: { counters: counts.counters, now: now as number } }),
  };
}

/** Checks the scenario and fixes it for the run. `request` is asked for only if that has not been done yet. */
export async function ingest(run: Run, request: () => Promise<IngestRequest>): Promise<IngestSummary> {
  const { firstPeriod } = await run.once('ingest/start', async () => prepare(run, await request()));
  const { settings, zones, shelters } = await run.read('ingest/scenario');
  return {
    name: settings.name.slice(0, 200),
    zones: zones.length,
    people: Math.round(sumOf(zones, ({ population }) => population)),
    periods: settings.periods,
    firstPeriod,
    hasBuses: settings.transit?.stops !== undefined,
    batches: firstPeriod > 1 ? [] : range(Math.ceil(shelters.length / SHELTERS_A_BATCH)),
  };
}
