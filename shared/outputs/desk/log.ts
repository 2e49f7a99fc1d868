// What was changed and when. It is read back from the news itself, so every desk and the command line show the same.

import { groupBy } from '../../base/arrays.js';
import { localIso, localLabel } from '../../base/clock.js';
import { type Markup, markup } from '../../base/markup.js';
import { areasInWords, counted } from '../../base/wording.js';
import type { Entry } from '../../model/scenario/present.js';
import { writtenAt } from '../../model/updates/draft.js';
import { entriesOf } from '../../model/updates/entries.js';
import type { Update } from '../../model/updates/update.js';
import { table } from '../report/blocks.js';

const ROWS_SHOWN = 200;
const KINDS = { mandatory: 'mandatory evacuation', voluntary: 'voluntary evacuation', lifted: 'lifting of the order' };

export function updateInWords(update: Omit<Update, 'file' | 'fromPeriod'>, timeZone: string): string[] {
  const { note, issued = [], retracted = [], evacuate, surgeFeet, links, shelters, responseRates, remaining } = update;
  const names = (rows: readonly { area: string }[]): string => areasInWords([...new Set(rows.map(({ area }) => area))]);
  const lines = [
    retracted.length > 0 && `Struck from the record: an entry for ${names(retracted)}.`,
    ...[...groupBy(issued, ({ kind, at, effective }) => [kind, at, effective].join()).values()].map((own) => {
      const [{ kind, at, effective }] = own;
      if (kind === 'declined')
        return `Recorded: not to order ${names(own)} for now, decided ${localLabel(at, timeZone)}.`;
      const later = effective ? `, in effect from ${localLabel(effective, timeZone)}` : '';
      return `Recorded: the ${KINDS[kind]} of ${names(own)}, announced ${localLabel(at, timeZone)}${later}.`;
    }),
    evacuate && `Named to go, whatever the surge: ${areasInWords(evacuate)}.`,
    surgeFeet === null && 'The typed surge is taken back, so the advisories give it again.',
    typeof surgeFeet === 'number' && `The surge is set at ${surgeFeet} ft.`,
    note?.replace(/\.?$/, '.'),
    links && !note && `${counted(links.length, 'change')} to the roads.`,
    shelters && `News of ${counted(shelters.length, 'shelter')}.`,
    responseRates && 'The response rates change.',
    remaining && 'A count of the people still at home.',
    update.transitCapacity !== undefined && 'The bus capacity changes.',
  ];
  return lines.filter((line) => typeof line === 'string');
}

function advisoryInWords(name: string): string {
  const [, storm, number, kind] = /-([A-Z]{2}\d{6})-(\w+)-(forecast|public)-\w+\.advisory/.exec(name) ?? [];
  const what = `${kind === 'public' ? 'Public Advisory' : 'Forecast/advisory'} ${number} for ${storm}`;
  return `${storm ? what : 'An advisory'} was added.`;
}

/** Only an area's last entry can be corrected, as with stormcall record. */
function corrections(entries: readonly Entry[], name: string, timeZone: string): Markup[] {
  const local = (time: number): string => localIso(time, timeZone).slice(0, 16);
  return entries
    .filter((entry) => entry.file === name && entries.findLast(({ area }) => area === entry.area) === entry)
    .map(({ area, kind, at, effective, file }) => {
      const entry = JSON.stringify({
        area,
        kind,
        file,
        at: local(at),
        effective: effective > at ? local(effective) : '',
      });
      return markup`<span><button type="button" data-correct="${entry}">Correct ${area}</button> <button type="button" data-strike="${entry}">Strike ${area}</button></span> `;
    });
}

export function logTable(updates: readonly Update[], advisories: readonly string[], timeZone: string): Markup {
  const entries = entriesOf(updates, timeZone);
  const rows = [
    ...updates.map((update) => ({ name: update.file, text: updateInWords(update, timeZone).join(' ') })),
    ...advisories.map((name) => ({ name, text: advisoryInWords(name) })),
  ]
    .map((row) => ({ ...row, at: writtenAt(row.name) }))
    .sort((a, b) => (b.at ?? 0) - (a.at ?? 0));
  if (rows.length === 0) return markup`<p>Nothing has been entered yet.</p>`;
  const cells = rows
    .slice(0, ROWS_SHOWN)
    .map(({ name, text, at }) => [
      at ? localLabel(at, timeZone) : `In ${name}`,
      text,
      corrections(entries, name, timeZone),
    ]);
  const more = rows.length > ROWS_SHOWN && markup`<p>${rows.length - ROWS_SHOWN} older entries are not shown.</p>`;
  return markup`${table('The log', ['Entered', 'What', 'If it is wrong'], cells)}${more}`;
}
