import { isDeepStrictEqual } from 'node:util';
import { DAY_MS, HOUR_MS } from '../../base/clock.js';
import { despiteFailures } from '../../base/concurrently.js';
import { InputError, refuse } from '../../base/errors.js';
import { alertsSent } from '../../model/plan/alerts-sent.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Source } from '../../model/settings/sources.js';
import { isOlder, type Origin } from '../steps/origin.js';
import type { Store } from '../store/store.js';
import type { Agenda } from './agenda.js';
import type { Lookout } from './basin.js';
import type { Publication, RunAddress } from './execution.js';
import type { Feed } from './feed.js';
import { isLatestKey, LATEST, latestKeyOf, stopKeyOf } from './keys.js';
import { readRecord } from './records.js';

const MOST_ATTEMPTS = 50;

/** A plan that operators must hear of. */
export interface Owed {
  run: string;
  at: number;
  change?: string;
  recovers?: boolean;
}

/** `latest/SCENARIO.json`: the scenario's plan in force. */
export interface Latest {
  version: 1;
  scenario: string;
  name: string;
  run: string;
  /** The prefix of plan.json, report.html and the rest. */
  results: string;
  /** Absent from release 1's. */
  safe?: number;
  evacuated: number;
  left: number;
  windOnset: string | null;
  /** The first wind deadline, which a near miss has without any onset. Absent from release 1's. */
  deadline?: string | null;
  periodStarts: string[];
  standing?: true;
  /** The schedule leaves the scenario alone from then on. */
  activeUntil: string;
  feed: Feed | null;
  lookout?: Lookout;
  /** The storm that threatens a standing scenario, or that its record is about. */
  following?: string;
  agenda?: Agenda;
  /** The layers to poll. None on a quiet day. */
  sources?: Source[];
  /** Of the last day. They are written with the pointer, so that no plan can come into force and be forgotten. */
  owed?: Owed[];
  origin: Origin;
  /** The run that this one took the place of. */
  replaced?: string;
}

export function periodsBegun({ periodStarts }: Latest, now: number): number {
  return periodStarts.filter((start) => Date.parse(start) <= now).length;
}

/** From the start of the first period to the end of the last. A lone period is taken to last a day. */
export function isUnderWay({ periodStarts }: Latest, now: number): boolean {
  const starts = periodStarts.map(Date.parse);
  const length = starts.length > 1 ? starts[1] - starts[0] : 24 * HOUR_MS;
  return starts[0] <= now && now < starts[0] + starts.length * length;
}

export function addressOf({ origin, run }: Latest): RunAddress {
  return { key: origin.key, run };
}

function readPointer(store: Store, key: string): Promise<{ value: Latest; tag: string } | undefined> {
  const isWhole = ({ origin, periodStarts }: Partial<Latest>): boolean =>
    typeof origin?.key === 'string' && latestKeyOf(origin.key) === key && Array.isArray(periodStarts);
  return readRecord<Latest>(store, key, isWhole);
}

export async function readLatest(store: Store, key: string): Promise<Latest | undefined> {
  return (await readPointer(store, latestKeyOf(key)))?.value;
}

/** Visits every scenario's pointer, and passes over stray files. None can keep the others from their turn. */
export async function forEachLatest(
  store: Store,
  visit: (latest: Latest) => Promise<void>,
  unreadable?: (key: string, problem: string) => unknown,
): Promise<void> {
  await despiteFailures((await store.list(LATEST)).filter(isLatestKey), async (key) => {
    const record = await readPointer(store, key).catch(async (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      await unreadable?.(key, error.message);
    });
    if (record) await visit(record.value);
  });
}

export async function planOf(store: Store, { results }: Latest): Promise<Plan> {
  const file = `${results}plan.json`;
  const record = await readRecord<Plan>(store, file);
  const message = "The plan in force was deleted. Restore it from the bucket's versions, or submit with --afresh.";
  return record?.value ?? refuse(file, message);
}

/** Whether a plan has all that the one in force has told the public: warnings, routes and alerts. */
function keepsIssued(plan: Plan, inForce: Plan, now: number): boolean {
  const begun = inForce.periods.filter(({ start }) => Date.parse(start) <= now).length;
  const issued = ({ warnings, assignments, routeChanges }: Plan): unknown[] => [
    warnings
      .filter(({ period, warning }) => period <= begun && warning > 0)
      .map(({ period, zone, type, warning }) => [period, zone, type, warning]),
    [...assignments, ...routeChanges.filter(({ period }) => period <= begun)].map(({ zone, links }) => [zone, links]),
  ];
  const drafted = new Set(plan.alerts?.map((message) => JSON.stringify(message)));
  const keepsAlerts = (alertsSent(inForce, now) ?? []).every((message) => drafted.has(JSON.stringify(message)));
  return keepsAlerts && isDeepStrictEqual(issued(plan), issued(inForce));
}

/** Points `latest` at a complete run, unless that would lose news or an issued order. `owing` is asked with the pointer that it would replace. */
export async function moveLatest(
  store: Store,
  next: Latest,
  plan: Plan,
  now: () => number,
  owing: (inForce?: Latest) => Promise<Owed[]>,
): Promise<{ outcome: Publication; replaced?: string }> {
  const key = latestKeyOf(next.origin.key);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const current = await readPointer(store, key);
    if (current?.value.run === next.run) return { outcome: 'published', replaced: current.value.replaced };
    if (current && isOlder(next.origin, current.value.origin)) return { outcome: 'superseded' };
    // A plan that goes by the record takes nothing as told but that, which is news like any other.
    if (current && !next.origin.overrules && !plan.basis.byRecord && isUnderWay(current.value, now())) {
      if (!keepsIssued(plan, await planOf(store, current.value), now())) return { outcome: 'overtaken' };
    }
    const condition = current ? { ifTag: current.tag } : { ifAbsent: true as const };
    const replaced = current?.value.run;
    const kept = (current?.value.owed ?? []).filter(({ at }) => now() - at < DAY_MS);
    const owed = [...kept, ...(await owing(current?.value))];
    if (await store.put(key, JSON.stringify({ ...next, replaced, owed }, null, 2), condition))
      return { outcome: 'published', replaced };
  }
  throw new Error(`${key} kept changing under this run`);
}

/** Operators may write only to the inbox, so a stop is kept there. It names its drop, so the next is followed again. */
const wordFor = ({ origin }: Latest): string => JSON.stringify({ version: 1, stops: origin.inputs });

export async function stopFollowing(store: Store, latest: Latest): Promise<void> {
  await store.put(stopKeyOf(latest.origin.key), wordFor(latest));
}

export async function isStopped(store: Store, latest: Latest): Promise<boolean> {
  const word = await store.get(stopKeyOf(latest.origin.key));
  return word !== undefined && new TextDecoder().decode(word.bytes) === wordFor(latest);
}

export async function isFollowed(store: Store, latest: Latest, now: number): Promise<boolean> {
  return now < Date.parse(latest.activeUntil) && !(await isStopped(store, latest));
}
