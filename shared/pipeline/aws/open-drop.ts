import { concurrently } from '../../base/concurrently.js';
import { MissingFileError, refuse } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import type { Plan } from '../../model/plan/plan.js';
import { readPlan } from '../../model/plan/read-plan.js';
import { readManifest } from '../../model/scenario/read-manifest.js';
import { isAdvisoryFile, type ScenarioSource } from '../../model/scenario/source.js';
import type { Settings } from '../../model/settings/manifest.js';
import { mergeOverrides, type Overrides, withOverrides } from '../../model/settings/overrides.js';
import { polledFileOf } from '../../model/settings/sources.js';
import { parseAdvisory } from '../../model/storm/advisory.js';
import { isSpent } from '../../planning/storm/storms.js';
import type { IngestRequest } from '../steps/ingest.js';
import type { Run } from '../steps/run.js';
import type { S3Store } from '../store/s3-store.js';
import type { ExecutionInput } from './execution.js';
import { type FeedState, feedRequest, readFeed } from './feed.js';
import { flagsIn } from './flags.js';
import { DRILL, folderOf, NOW, nameOf, previousKeyOf, START_FROM, TRY_FEED } from './keys.js';
import { isUnderWay, type Latest, planOf, readLatest } from './latest.js';
import { lookAt } from './news.js';
import { pollFeed } from './poll-feed.js';
import { bucketSource, isZipKey, liveSource, openZip } from './sources.js';

interface Opening {
  store: S3Store;
  run: Run;
  key: string;
  overrides: Overrides;
  feedOrigins: string[];
  now: number;
  latest?: Latest;
}

async function readDropped(store: S3Store, key: string): Promise<Uint8Array> {
  const stored = await store.get(key, LIMITS.fileBytes);
  if (!stored) throw new MissingFileError({ file: key, message: 'There is no such file. Drop it again.' });
  return stored.bytes;
}

/** A zip is unpacked whole into the snapshot, where later periods find the updates that it brought. */
async function unpack(store: S3Store, key: string, inputs: string): Promise<ScenarioSource> {
  const { source, files } = await openZip({ name: nameOf(key), bytes: await readDropped(store, key) });
  await concurrently(files, ([name, bytes]) => store.put(inputs + name, bytes));
  return source;
}

/** The plan whose issued periods a drop keeps: the one in force, unless its operator said otherwise. */
async function planBefore({ store, key, now, latest }: Opening, startFrom?: string): Promise<Plan | undefined> {
  if (startFrom === undefined)
    return latest && (latest.standing || isUnderWay(latest, now)) ? planOf(store, latest) : undefined;
  if (startFrom === 'nothing') return undefined;
  if (startFrom !== 'previous') refuse(key, 'Give this metadata as nothing or previous.', START_FROM);
  const name = previousKeyOf(key);
  return readPlan({ name, bytes: await readDropped(store, name) });
}

/** On a laptop, --storm is given with each plan of a standing scenario. Here it holds until that storm is over. */
function withChosenStorm(overrides: Overrides, previous: Plan | undefined, now: number): Overrides {
  const { standing, advisory, overrides: last } = previous?.basis ?? {};
  const holds = standing && last?.storm && advisory && !isSpent(parseAdvisory('the last plan', advisory), now);
  return holds ? { storm: last.storm, ...overrides } : overrides;
}

/** A scenario's first plan must have its deadline, so its feed is not left to the next tick. */
async function firstPoll(
  { store, key, feedOrigins, now, latest }: Opening,
  { source, live = source, replan, overrides }: IngestRequest,
  settings: Settings,
): Promise<FeedState | undefined> {
  const { standing } = settings;
  const { storm } = withOverrides(settings, { ...replan?.previous.basis.overrides, ...overrides });
  const own = overrides.storm ? undefined : settings.storm.id;
  const stormId = (standing ? own : (storm.id ?? replan?.previous.storm?.id)) || null;
  // An advisory beside the scenario will name the storm.
  if (!storm.feedUrl || (!standing && !stormId && (await live.list()).some(isAdvisoryFile))) return undefined;
  const feed = { url: storm.feedUrl, stormId };
  return pollFeed(store, key, { feed, origins: feedOrigins, watcher: { ...latest, standing } }, now);
}

/** The drop is read as it is now, not as its event found it. So a late event cannot bring an old version back. */
async function openNew(opening: Opening): Promise<IngestRequest> {
  const { store, run, key, now, latest } = opening;
  const { inputs } = run.prefixes;
  const { version, metadata } = (await store.head(key)) ?? {};
  // It holds for one publication, so that a repeated or redriven run cannot start afresh a second time.
  const isFirst = !latest || latest.origin.version !== version;
  const startFrom = isFirst ? metadata?.[START_FROM] : undefined;

  const source = isZipKey(key) ? await unpack(store, key, inputs) : bucketSource(store, folderOf(key), nameOf(key));
  const settings = await readManifest(source);
  const polled = settings.sources?.flatMap((own) => polledFileOf(own) ?? []);
  const place = { key, manifest: source.manifest, inputs, polled };
  const previous = await planBefore(opening, startFrom);
  const overrides = mergeOverrides(isFirst ? flagsIn(key, metadata) : {}, opening.overrides);
  const request = {
    overrides: withChosenStorm(overrides, previous, now),
    source,
    live: liveSource(store, place, source),
    replan: previous && { previous },
    now: isFirst ? metadata?.[NOW] : undefined,
  };
  const feed = await firstPoll(opening, request, settings);
  const tried = key === DRILL && metadata?.[TRY_FEED];
  const trial = { origins: opening.feedOrigins, watcher: { standing: true } as const };
  if (tried) await pollFeed(store, key, { feed: { url: tried, stormId: null }, ...trial }, now);
  const readAt = timeAfter(latest, now);
  await run.draft('ingest/origin', {
    ...place,
    version,
    droppedAt: readAt,
    readAt,
    seen: await lookAt(request.live, feed),
    base: latest?.run,
    overrules: startFrom !== undefined,
  });
  return { ...request, feed: feedRequest(feed) };
}

/** A run is newer than the plan that it found in force, whatever this machine's clock says. */
const timeAfter = (latest: Latest | undefined, now: number): number => Math.max(now, (latest?.origin.readAt ?? 0) + 1);

async function openAgain({ store, run, key, overrides, now, latest }: Opening): Promise<IngestRequest> {
  if (!latest) refuse(key, 'It has no plan to go on from. Drop the scenario first.');
  const { origin } = latest;
  const [live, feed] = [liveSource(store, origin), await readFeed(store, key, latest.feed)];
  await run.draft('ingest/origin', {
    ...origin,
    readAt: timeAfter(latest, now),
    seen: await lookAt(live, feed),
    base: latest.run,
    overrules: false,
  });
  const previous = await planOf(store, latest);
  return {
    overrides: withChosenStorm(overrides, previous, now),
    source: bucketSource(store, origin.inputs, origin.manifest),
    live,
    replan: { previous },
    feed: feedRequest(feed),
  };
}

/** What ingest needs for an execution's input. It also records the run's origin. */
export async function openDrop(
  store: S3Store,
  run: Run,
  { key, replan, overrides = {}, now: given }: ExecutionInput,
  feedOrigins: string[],
  now: number,
): Promise<IngestRequest> {
  const opening = { store, run, key, overrides, feedOrigins, now, latest: await readLatest(store, key) };
  const request = await (replan ? openAgain : openNew)(opening);
  return { ...request, now: given ?? request.now, wall: now };
}
