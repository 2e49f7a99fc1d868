import { createHash } from 'node:crypto';
import { unlessRefused } from '../../base/errors.js';
import { isRecord, parseJson } from '../../formats/json.js';
import type { NamedFile } from '../../formats/named-file.js';
import { readText } from '../../formats/text.js';
import { isAdvisoryFile, isCountsFile, isUpdateFile, type ScenarioSource } from '../../model/scenario/source.js';
import { hasSeen, type Origin, type Seen } from '../steps/origin.js';
import type { S3Store } from '../store/s3-store.js';
import { concerning, type FeedState, readFeed } from './feed.js';
import { folderOf } from './keys.js';
import { addressOf, isStopped, type Latest, periodsBegun } from './latest.js';
import { hasMark } from './marks.js';
import { liveSource } from './sources.js';

export const isNewsFile = (name: string): boolean => isUpdateFile(name) || isAdvisoryFile(name) || isCountsFile(name);

async function tableNamedBy(update: NamedFile): Promise<string | undefined> {
  const json = parseJson(update.name, await readText(update));
  return isRecord(json) && typeof json.responseRates === 'string' ? json.responseRates : undefined;
}

/** The updates, advisories and counts, and the tables that updates name. One that is missing or too large has no bytes. */
export async function readNews(live: ScenarioSource): Promise<Map<string, Uint8Array | undefined>> {
  const news = new Map<string, Uint8Array | undefined>();
  for (const name of (await live.list()).filter(isNewsFile)) {
    const bytes = await unlessRefused(live.read(name));
    news.set(name, bytes);
    const table = bytes && isUpdateFile(name) && (await unlessRefused(tableNamedBy({ name, bytes })));
    if (table) news.set(table, await unlessRefused(live.read(table)));
  }
  return news;
}

function digestOf(files: readonly [string, Uint8Array | undefined][]): string {
  const hash = createHash('sha256');
  for (const [name, bytes] of files) hash.update(`${name}\n${bytes?.length}\n`).update(bytes ?? '');
  return hash.digest('hex');
}

export async function lookAt(live: ScenarioSource, feed?: FeedState, held = feed?.held ?? []): Promise<Seen> {
  const news = [...(await readNews(live))];
  const tables = news.filter(([name]) => !isNewsFile(name));
  return {
    files: digestOf(news.filter(([name]) => isNewsFile(name))),
    tables: tables.length > 0 ? digestOf(tables) : undefined,
    advisory: feed?.advisory?.rank ?? 0,
    bulletins: Object.fromEntries(
      held.flatMap(({ id, kind, rank }) => (feed?.stormId && kind === 'forecast' ? [] : [[`${id} ${kind}`, rank]])),
    ),
    feedDown: Boolean(feed?.failure),
  };
}

/** A plan of release 1 has no digest of its tables, so any file that came after it may be a corrected one. */
async function mayLackTable(store: S3Store, { key, seen, readAt }: Origin, present: Seen): Promise<boolean> {
  if (seen.tables || !present.tables) return false;
  return (await store.listBelow(folderOf(key))).some(({ modified }) => modified > readAt);
}

/** The cause of the re-plan that a scenario needs, if its plan does not reflect all the news, or the time. */
export async function causeToReplan(store: S3Store, latest: Latest, now: number): Promise<unknown[] | undefined> {
  const feed = await readFeed(store, latest.origin.key, latest.feed);
  // Only the method orders, which has an agenda, reads more than one storm's forecast.
  const held = feed && latest.agenda ? concerning(feed, latest.following) : [];
  const present = await lookAt(liveSource(store, latest.origin), feed, held);
  const isDue =
    now >= (latest.agenda?.replanAt ?? Infinity) ||
    !hasSeen(latest.origin.seen, present) ||
    // A plan that was called stale is replaced even if the news was withdrawn, so that operators hear of the end.
    (await hasMark(store, addressOf(latest), 'mixed', 'stale')) ||
    (await mayLackTable(store, latest.origin, present));
  if (!isDue || (await isStopped(store, latest))) return undefined;
  // Without a record, a run that began before this period will be overtaken, so it is not waited for.
  return [latest.run, present, latest.agenda?.byRecord ? 0 : periodsBegun(latest, now)];
}
