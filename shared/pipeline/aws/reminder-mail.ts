import { groupBy } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { areasInWords } from '../../base/wording.js';
import { type Told, toldInWords } from '../../outputs/phrases/orders.js';
import type { Agenda, Reminder } from './agenda.js';
import type { Latest } from './latest.js';
import { type Mail, reportLines, type Site } from './mail.js';
import { recordCommand, type Whereabouts } from './messages.js';

function reminderInWords(alike: readonly Reminder[], timeZone: string): string {
  const [{ kind, at, since = at, isDue }] = alike;
  const areas = alike.map(({ area }) => area);
  const when = localLabel(isDue ? since : at, timeZone);
  if (kind === 'decide')
    return `Decide on ${areasInWords(areas)} ${isDue ? 'NOW' : `by ${when}`}. An order after ${when} would not get 99% to safety.`;
  return `${toldInWords({ kind, areas } as Told, timeZone)}: ${isDue ? `DUE since ${when}` : `announce it ${when}`}.`;
}

/** It names only what comes first, so that pasting it records no order that is still to come or is undecided. */
function commandLines(where: Whereabouts, inTurn: readonly Reminder[]): string[] {
  const announcements = inTurn.filter(({ kind }) => kind === 'order' || kind === 'advice');
  const open = announcements.length > 0 ? announcements : inTurn.filter(({ kind }) => kind === 'decide');
  const first = open.filter(({ at, isDue }) => isDue || at === open[0].at);
  const when = announcements.length > 0 ? 'Once it is announced' : 'If you order it';
  return first.length > 0 ? [`${when}, record that, with --at if it was earlier: ${recordCommand(where, first)}`] : [];
}

export function reminderMail(
  site: Site,
  latest: Latest,
  { timeZone, byRecord }: Agenda,
  all: readonly Reminder[],
): Mail {
  const inTurn = all.toSorted((a, b) => a.at - b.at);
  const [{ kind, isDue, at }] = inTurn;
  const due = [...groupBy(inTurn, (own) => `${own.kind} ${own.at} ${own.since}`).values()].map((own) =>
    reminderInWords(own, timeZone),
  );
  return {
    status: 'DUE',
    short: `${due.join(' ')} ${latest.name}`,
    briefing: latest.origin.key,
    subject: `${kind === 'decide' ? 'Decision' : 'Announcement'} ${isDue ? 'DUE NOW' : `due ${localLabel(at, timeZone)}`}: ${latest.name}`,
    lines: [
      ...due,
      byRecord
        ? 'Only what is recorded counts as given. If you have just recorded it, a new plan is on its way.'
        : 'No record is kept, so the plan takes each announcement as made on time.',
      ...commandLines({ ...site, scenario: latest.scenario }, inTurn),
      '',
      ...reportLines(site, latest.results),
    ],
  };
}
