// What was entered, when and by whom. It is read back from the news itself, so every desk and the command line show the same.

import { localIso, localLabel } from '../../base/clock.js';
import { type Markup, markup } from '../../base/markup.js';
import type { Entry } from '../../model/scenario/present.js';
import { writtenAt } from '../../model/updates/draft.js';
import { entriesOf } from '../../model/updates/entries.js';
import type { Update } from '../../model/updates/update.js';
import { addedInWords, updateInWords } from '../phrases/entries.js';
import { table } from '../report/blocks.js';
import { asking, recording } from './buttons.js';

const ROWS_SHOWN = 200;

export interface Log {
  /** With those that were taken back. */
  updates: Update[];
  /** The advisories and counts. */
  files: string[];
  withdrawn: ReadonlySet<string>;
}

export const updatesInForce = ({ updates, withdrawn }: Log): Update[] =>
  updates.filter(({ file }) => !withdrawn.has(file));

/** Only an area's last entry can be corrected, as with stormcall record. */
function corrections(entries: readonly Entry[], name: string, timeZone: string): Markup[] {
  const local = (time: number): string => localIso(time, timeZone).slice(0, 16);
  return entries
    .filter((entry) => entry.file === name && entries.findLast(({ area }) => area === entry.area) === entry)
    .map(({ area, kind, at, effective, file }) => {
      const times = { at: local(at), effective: effective > at ? local(effective) : '' };
      const values = { kind, areas: [area], ...times, corrects: JSON.stringify({ area, file }) };
      const question = `Strike the ${kind} entry for ${area}? The plan will take it as never made.`;
      return markup`<span>${recording(`Correct ${area}`, values)} ${asking(`Strike ${area}`, question, { do: 'strike', entry: { area, file } })}</span> `;
    });
}

/** A file that came with no update, such as one copied in by hand, has a row of its own. */
export function logRows({ updates, files }: Log, timeZone: string): { file: string; text: string; update?: Update }[] {
  const accounted = new Set(updates.flatMap(({ added = [] }) => added));
  return [
    ...updates.map((update) => ({ file: update.file, text: updateInWords(update, timeZone).join(' '), update })),
    ...files.flatMap((file) => (accounted.has(file) ? [] : { file, text: addedInWords([file]) })),
  ].sort((a, b) => (writtenAt(b.file) ?? 0) - (writtenAt(a.file) ?? 0));
}

export function logTable(log: Log, timeZone: string): Markup {
  const entries = entriesOf(updatesInForce(log), timeZone);
  const rows = logRows(log, timeZone);
  if (rows.length === 0) return markup`<p>Nothing has been entered yet.</p>`;
  const cells = rows.slice(0, ROWS_SHOWN).map(({ file, text, update }) => {
    const [at, isWithdrawn] = [writtenAt(file), log.withdrawn.has(file)];
    const cures = corrections(entries, file, timeZone);
    const question = `Take this back? The plan will be made as if it had never been entered. "${text}"`;
    const cure = cures.length > 0 ? cures : asking('Take back', question, { do: 'take-back', file });
    const entered = [at ? localLabel(at, timeZone) : `In ${file}`, update?.by];
    return isWithdrawn ? [...entered, markup`<s>${text}</s>`, 'No longer counts'] : [...entered, text, cure];
  });
  const more = rows.length > ROWS_SHOWN && markup`<p>${rows.length - ROWS_SHOWN} older entries are not shown.</p>`;
  return markup`${table('The log', ['Entered', 'By', 'What', 'If it is wrong'], cells)}${more}`;
}
