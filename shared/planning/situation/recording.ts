// The update that enters announcements in the record, or strikes wrong ones from it.

import { DAY_MS, instantOf, localIso, localLabel, MINUTE_MS } from '../../base/clock.js';
import { refuse } from '../../base/errors.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { areasInWords, listed } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { validate } from '../../formats/json.js';
import { findArea, orderableAreas } from '../../model/scenario/areas.js';
import { ENTRY_KINDS, type Entry, type EntryKind, type Scope } from '../../model/scenario/present.js';
import { orderIn } from '../../model/scenario/record.js';
import type { Scenario, ScenarioData } from '../../model/scenario/scenario.js';
import type { ScenarioSource } from '../../model/scenario/source.js';
import { time } from '../../model/settings/fields.js';
import { type DraftUpdate, draftUpdate } from '../../model/updates/draft.js';
import { entriesOf, isSameEntry } from '../../model/updates/entries.js';
import { gatherUpdates } from '../../model/updates/gather.js';
import type { AdvisoryRequest } from '../storm/advisories.js';
import { threatens } from '../storm/forecast.js';
import { situate } from './situate.js';

/** Clocks differ by some minutes. A time further ahead than this is a slip, unless it is so far that it is an exercise. */
const AHEAD_MS = { least: 15 * MINUTE_MS, most: 7 * DAY_MS };

export interface Recording extends Partial<Record<EntryKind | 'undo', readonly string[]>> {
  at?: string;
  effective?: string;
  /** The new entries take the place of those areas' last ones of the same kind. */
  correct?: boolean;
  storm?: string;
  by?: string;
  note?: string;
}

export interface RecordDraft extends DraftUpdate {
  /** What it does, in sentences. */
  lines: string[];
  notices: Notice[];
}

const KIND_IN_WORDS: Record<EntryKind, string> = {
  mandatory: 'the mandatory evacuation of',
  voluntary: 'the voluntary evacuation of',
  lifted: 'the lifting of the order to',
  declined: 'the decision, for now, not to order out',
};

function areasIn({ zones }: Scenario, flag: string, names: readonly string[] = []): string[] {
  const known = orderableAreas(zones);
  const found = names.map(
    (name) =>
      findArea(known, name) ?? refuse(`--${flag}`, `${quoted(name)} is not an area. Choose from ${listed(known, 12)}.`),
  );
  return [...new Set(found)];
}

/** An area's last entry, in every file that holds it. */
function lastOf(entries: readonly Entry[], area: string, kind?: EntryKind): Entry[] {
  const last = entries.findLast((entry) => entry.area === area && entry.kind === (kind ?? entry.kind));
  if (!last)
    refuse(kind ? '--correct' : '--undo', `The record has no ${kind ? `${kind} ` : ''}entry for area ${quoted(area)}.`);
  return entries.filter((entry) => isSameEntry(entry, last));
}

export async function draftRecord(
  county: Pick<ScenarioData, 'scenario' | 'network'>,
  source: ScenarioSource,
  request: Recording,
  { wall, ...known }: AdvisoryRequest & { wall: number },
): Promise<RecordDraft> {
  const { timeZone, standing } = county.scenario.settings;
  const fresh = ENTRY_KINDS.flatMap((kind) =>
    areasIn(county.scenario, kind, request[kind]).map((area) => ({ area, kind })),
  );
  const undone = areasIn(county.scenario, 'undo', request.undo);
  if (fresh.length + undone.length === 0)
    refuse('stormcall record', 'Name the areas with --mandatory, --voluntary, --declined, --lifted or --undo.');
  const twice = fresh.find(({ area }, at) => fresh.findIndex((other) => other.area === area) < at);
  if (twice) refuse(`--${twice.kind}`, `Area ${quoted(twice.area)} is named under two kinds. Keep one.`);

  const overrides = { method: 'orders' as const, ...(request.storm && { storm: request.storm }) };
  const glance = await situate(county, source, { ...known, overrides, wall, isGlance: true });
  const { scenario, forecast, now = wall } = glance;
  const timeOf = (flag: string, text: string): number => instantOf(validate(flag, time, text), timeZone);
  const at =
    request.at === undefined ? Math.floor((standing ? now : wall) / MINUTE_MS) * MINUTE_MS : timeOf('--at', request.at);
  const effective = request.effective === undefined ? at : timeOf('--effective', request.effective);
  const when = (instant: number): string =>
    `${localLabel(instant, timeZone)} (${localIso(instant, timeZone).slice(0, 4)})`;
  const { since, until, storm: followed } = scenario.scope as Scope;
  const isInScope = at >= since && at < until;
  if (request.effective && (request.lifted ?? request.declined))
    refuse('--effective', 'A lifting, or a decision not to order, counts from its own time. Give that as --at.');
  if (effective < at) refuse('--effective', `It is before the announcement, at ${when(at)}. Correct one of the times.`);
  if (at - wall > AHEAD_MS.least && at - wall < AHEAD_MS.most)
    refuse(
      '--at',
      `${when(at)} is still to come, and the record is of what was done. For an order that takes effect later, give --effective.`,
    );
  if (!standing && !isInScope && fresh.length > 0)
    refuse(
      '--at',
      `${when(at)} is outside the scenario, which ends ${when(until)}. Give the time of the announcement.`,
    );

  const all = entriesOf((await gatherUpdates(source, county.scenario, county.network, [])).updates, timeZone);
  const struck = [
    ...undone.flatMap((area) => lastOf(all, area)),
    ...(request.correct ? fresh.flatMap(({ area, kind }) => lastOf(all, area, kind)) : []),
  ];
  const keptEntries = (scenario.present?.record ?? []).filter(
    (entry) => !struck.some((other) => isSameEntry(other, entry)),
  );
  const repeated = fresh.filter(
    ({ area, kind }) =>
      kind !== 'lifted' && (orderIn(keptEntries.filter((other) => other.area === area))?.at ?? Infinity) <= at,
  );
  const notices: Notice[] = [];
  if (repeated.length > 0) {
    const message = `The record already has an order to ${areasInWords(repeated.map(({ area }) => area))}, and that stands. To change its time, add --correct. To end it, use --lifted.`;
    notices.push(noticeOf('already-ordered', message));
  }
  if (!isInScope && fresh.length > 0) {
    const message = `${when(at)} is far from ${forecast ? 'the storm that this scenario follows' : 'today'}, so it counts only in a plan for that time. If that is a slip, record it again with --correct.`;
    notices.push(noticeOf('record-elsewhen', message));
  }

  const storm = request.storm ?? (isInScope && forecast && threatens(forecast, scenario) ? followed : undefined);
  const timing = { at: localIso(at, timeZone), ...(effective > at && { effective: localIso(effective, timeZone) }) };
  const draft = draftUpdate('record', source.manifest, wall, {
    storm,
    by: request.by,
    note: request.note,
    issued: fresh.map((entry) => ({ ...entry, ...timing })),
    retracted: struck.length > 0 ? struck.map(({ file, area, kind }) => ({ file, area, kind })) : undefined,
  });
  const strikes = struck.map(
    (entry) => `Struck from the record: ${KIND_IN_WORDS[entry.kind]} area ${entry.area} at ${when(entry.at)}.`,
  );
  const lines = [
    ...new Set(strikes),
    ...ENTRY_KINDS.flatMap((kind) => {
      const areas = fresh.flatMap((entry) => (entry.kind === kind ? entry.area : []));
      const later = effective > at ? `, in effect from ${when(effective)}` : '';
      return areas.length > 0
        ? `Recorded: ${KIND_IN_WORDS[kind]} ${areasInWords(areas)}, ${kind === 'declined' ? 'made' : 'announced'} ${when(at)}${later}.`
        : [];
    }),
  ];
  return { ...draft, lines, notices };
}
