// What operators entered, in words, for the desk's log and the record of the storm.

import { groupBy } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { areasInWords, counted, listed } from '../../base/wording.js';
import { isAdvisoryFile, isCountsFile } from '../../model/scenario/source.js';
import type { Update } from '../../model/updates/update.js';

const KINDS = {
  mandatory: 'mandatory evacuation of',
  voluntary: 'voluntary evacuation of',
  lifted: 'lifting of the order to',
};

/** Of advisories, counts and accepted closures. The desk's own names say which advisory a file holds. */
export function addedInWords(files: readonly string[]): string {
  const named = files.map((name) => {
    const [, storm, number, kind] = /-([A-Z]{2}\d{6})-(\w+)-(forecast|public)-\w+\.advisory/.exec(name) ?? [];
    if (storm) return `${kind === 'public' ? 'Public Advisory' : 'forecast/advisory'} ${number} for ${storm}`;
    return isAdvisoryFile(name) ? 'an advisory' : isCountsFile(name) ? 'traffic counts' : 'the drafted closures';
  });
  return `Added ${listed(named)}.`;
}

export function updateInWords(update: Omit<Update, 'file' | 'fromPeriod'>, timeZone: string): string[] {
  const { note, issued = [], retracted = [], withdrawn = [], added, evacuate, surgeFeet, links, shelters } = update;
  const when = (time: string): string => localLabel(time, timeZone);
  const names = (rows: readonly { area: string }[]): string => areasInWords([...new Set(rows.map(({ area }) => area))]);
  const lines = [
    retracted.length > 0 && `Struck from the record: an entry for ${names(retracted)}.`,
    ...withdrawn.flatMap(({ what }) => (what ? `Taken back: "${what}"` : [])),
    withdrawn.length > 0 &&
      withdrawn.every(({ what }) => !what) &&
      `It replaces ${counted(withdrawn.length, 'earlier file')}.`,
    added && addedInWords(added),
    ...[...groupBy(issued, ({ kind, at, effective }) => [kind, at, effective].join()).values()].map((own) => {
      const [{ kind, at, effective }] = own;
      if (kind === 'declined') return `Recorded: not to order ${names(own)} for now, decided ${when(at)}.`;
      return `Recorded: the ${KINDS[kind]} ${names(own)}, announced ${when(at)}${effective ? `, in effect from ${when(effective)}` : ''}.`;
    }),
    evacuate && `Named to go, whatever the surge: ${areasInWords(evacuate)}.`,
    surgeFeet === null && 'The typed surge is taken back, so the advisories give it again.',
    typeof surgeFeet === 'number' && `The surge is set at ${surgeFeet} ft.`,
    update.drafts && `Marked as ${update.drafts[0]?.mark}: ${counted(update.drafts.length, 'alert draft')}.`,
    update.laterTimes?.[0] && `Accepted a later time to leave by: ${when(update.laterTimes[0].leaveBy)}.`,
    links && !note && `${counted(links.length, 'change')} to the roads.`,
    shelters && `News of ${counted(shelters.length, 'shelter')}.`,
    update.responseRates && 'The response rates change.',
    update.remaining && 'A count of the people still at home.',
    update.transitCapacity !== undefined && 'The bus capacity changes.',
    note?.replace(/[.!?]?$/, (stop) => stop || '.'),
  ];
  return lines.filter((line) => typeof line === 'string');
}
