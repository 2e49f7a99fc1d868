// The bucket's layout and the names of runs. Programs rely on both.

import { createHash } from 'node:crypto';

export const INBOX = 'inbox/';
export const RUNS = 'runs/';
export const WORK = 'work/';
export const LATEST = 'latest/';
export const FEEDS = 'feeds/';
export const HEARTBEAT = `${WORK}tick/heartbeat.json`;
/** What has been told once, and need not be repeated. */
export const TOLD = `${WORK}tick/told/`;
/** The links to the briefing that were mailed. */
export const LINKS = `${WORK}tick/links/`;
/** Its space lets a drill test that an event's key is read rightly. */
export const DRILL = `${INBOX}stormcall drill/drill.scenario.json`;
/** A drop's S3 metadata: `nothing` starts afresh, and `previous` goes on from the plan at `previousKeyOf`. */
export const START_FROM = 'start-from';
/** A drop's S3 metadata: the moment that its first plan is for, in place of the present. */
export const NOW = 'now';
/** A drop's S3 metadata: the flags in force, as JSON in base64. */
export const FLAGS = 'flags';
/** The drill's S3 metadata: a feed that the stack is to poll once. */
export const TRY_FEED = 'try-feed';

const SLUG_CHARACTERS = 40;
const DROP_SUFFIX = /\.(?:scenario\.json|zip)$/i;

export function digest(parts: readonly unknown[], characters: number): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, characters);
}

/** "inbox/coast/a.zip" is "inbox/coast/". */
export function folderOf(key: string): string {
  return key.slice(0, key.lastIndexOf('/') + 1);
}

export function nameOf(key: string): string {
  return key.slice(folderOf(key).length);
}

export function isDrop(key: string): boolean {
  return key.startsWith(INBOX) && DROP_SUFFIX.test(key) && !nameOf(key).startsWith('.');
}

/** A scenario is known by the key that it is dropped at. The digest keeps apart keys that read alike. */
export function scenarioIdOf(key: string): string {
  const words = nameOf(key)
    .replace(DROP_SUFFIX, '')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return `${(words ?? ['scenario']).join('-').slice(0, SLUG_CHARACTERS)}-${digest([key], 10)}`;
}

/** One cause gives one name, and Step Functions starts a name only once. It fits that service's 80 characters. */
export function runNameOf(key: string, kind: 'plan' | 'replan', cause: readonly unknown[]): string {
  return `${scenarioIdOf(key)}-${kind}-${digest([key, ...cause], 16)}`;
}

export function prefixesOf(key: string, run: string): { work: string; inputs: string; results: string } {
  const path = `${scenarioIdOf(key)}/${run}/`;
  return { work: WORK + path, inputs: `${RUNS}${path}inputs/`, results: `${RUNS}${path}results/` };
}

export function latestKeyOf(key: string): string {
  return `${LATEST}${scenarioIdOf(key)}.json`;
}

export function isLatestKey(key: string): boolean {
  return /^[a-z0-9-]+-[0-9a-f]{10}\.json$/.test(key.slice(LATEST.length));
}

export function previousKeyOf(key: string): string {
  return `${key.replace(DROP_SUFFIX, '')}.previous.json`;
}

export function stopKeyOf(key: string): string {
  return `${key.replace(DROP_SUFFIX, '')}.stop.json`;
}

export function feedKeyOf(key: string): string {
  return `${FEEDS}${scenarioIdOf(key)}.json`;
}

export function layerKeyOf(key: string, source: string): string {
  return `${FEEDS}${scenarioIdOf(key)}/layers/${source}.json`;
}

/** What polled layers add to a scenario's news. No function may write to the inbox. */
export function polledFolderOf(key: string): string {
  return `${FEEDS}${scenarioIdOf(key)}/polled/`;
}
