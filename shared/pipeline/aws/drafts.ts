// What is known of each polled layer, and the closures that wait for an operator.

import { refuse, unlessRefused } from '../../base/errors.js';
import type { Source } from '../../model/settings/sources.js';
import type { Store } from '../store/store.js';
import { digest, folderOf, layerKeyOf } from './keys.js';
import type { Latest } from './latest.js';
import { readRecord } from './records.js';

/** What the last good answer came to. */
export interface Reading {
  at: string;
  /** An update, or a table of counts. */
  text: string;
  /** What it says, without its own time. */
  gist: unknown;
  /** Of closures, a sentence each: those in the update, and those that may close a road and are not. */
  lines: string[];
  unsure: string[];
  /** The same without their times and rows, which move from poll to poll. */
  events?: string[];
  /** What was used, though it may have been misread: a sentence each, and the same without what moves. */
  doubts?: { lines: string[]; gist: string[] };
}

/** `feeds/SCENARIO/layers/NAME.json`. */
export interface LayerState {
  version: 1;
  url: string;
  kind: Source['kind'];
  checkedAt: number;
  /** A digest of the answer and of what it was matched to. */
  answer?: string;
  reading?: Reading;
}

export interface Draft extends Pick<Reading, 'at' | 'text' | 'lines' | 'unsure'> {
  id: string;
  source: string;
}

export async function readLayerState(
  store: Store,
  { origin }: Latest,
  source: Source,
): Promise<LayerState | undefined> {
  const state = (await unlessRefused(readRecord<LayerState>(store, layerKeyOf(origin.key, source.name))))?.value;
  return state?.url === source.url && state.kind === source.kind ? state : undefined;
}

/** Each accepted draft takes the place of that source's last, so a road that has left the layer opens again. */
const acceptedKeyOf = ({ origin, scenario }: Latest, source: string): string =>
  `${folderOf(origin.key)}accepted-${source}-${scenario.slice(-6)}.update.json`;

export async function draftOf(
  store: Store,
  latest: Latest,
  source: Source,
  reading?: Reading,
): Promise<Draft | undefined> {
  if (source.kind !== 'closures' || source.trusted || !reading) return undefined;
  const { at, lines, unsure } = reading;
  const text = `${JSON.stringify({ ...JSON.parse(reading.text), scenario: latest.origin.manifest }, null, 2)}\n`;
  const accepted = await store.get(acceptedKeyOf(latest, source.name));
  const isNew = accepted ? new TextDecoder().decode(accepted.bytes) !== text : lines.length > 0;
  return isNew ? { id: digest([source.name, text], 8), source: source.name, at, text, lines, unsure } : undefined;
}

export async function listDrafts(store: Store, latest: Latest): Promise<Draft[]> {
  const drafts = await Promise.all(
    (latest.sources ?? []).map(async (source) =>
      draftOf(store, latest, source, (await readLayerState(store, latest, source))?.reading),
    ),
  );
  return drafts.filter((draft) => draft !== undefined);
}

/** By its id, so that nobody accepts a closure that they have not seen. Gives the key of the update. */
export async function acceptDraft(store: Store, latest: Latest, id: string): Promise<string> {
  const draft = (await listDrafts(store, latest)).find((own) => own.id === id);
  const message = 'No such draft is waiting. It was accepted, or a newer one has replaced it: see stormcall drafts.';
  if (!draft) refuse(id, message);
  const key = acceptedKeyOf(latest, draft.source);
  await store.put(key, draft.text);
  return key;
}
