import { groupBy } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { areasInWords, linesOf } from '../../base/wording.js';
import { toldInWords } from '../../outputs/phrases/orders.js';
import { type Agenda, isAnnouncement, type Reminder } from './agenda.js';
import type { Latest } from './latest.js';
import { type Mail, reportLines, type Site } from './mail.js';
import { recordCommand, type Whereabouts } from './messages.js';

const TOLD_AS = { order: 'order', advise: 'advice', advice: 'advice', repeat: 'more', more: 'more' } as const;
const SUBJECTS: Partial<Record<Reminder['kind'], string>> = {
  decide: 'Decision',
  advance: 'Earlier order',
  shelter: '"Shelter now"',
  alert: 'Alert draft',
};

function reminderInWords(alike: readonly Reminder[], timeZone: string): string {
  const [{ kind, at, since = at, isDue, text = '' }] = alike;
  const areas = [...new Set(alike.map(({ area }) => area))];
  const [where, when] = [areasInWords(areas), localLabel(isDue ? since : at, timeZone)];
  if (kind === 'advance' || kind === 'lift') return text;
  if (kind === 'decide')
    return `Decide on ${where} ${isDue ? 'NOW: the last time for an order that gets 99% to safety has come' : `by ${when}: a later order would not get 99% to safety`}.`;
  const timing = (verb: string): string => (isDue ? `DUE since ${when}` : `${verb} it ${when}`);
  if (kind === 'shelter') return `"Shelter now" for ${where}: ${timing('send')}.`;
  if (kind === 'alert') return `The alert draft for ${where}: ${timing('send')}.`;
  return `${toldInWords({ kind: TOLD_AS[kind], areas }, timeZone)}: ${timing('announce')}.`;
}

/** It names only what comes first, so that pasting it records no order that is still to come or is undecided. */
function commandLines(where: Whereabouts, inTurn: readonly Reminder[]): string[] {
  const announcements = inTurn.filter(({ kind }) => ['order', 'advise', 'advice', 'lift'].includes(kind));
  const open = announcements.length > 0 ? announcements : inTurn.filter(({ kind }) => kind === 'decide');
  const first = open.filter(({ at, isDue }) => isDue || open.every((other) => at <= other.at));
  if (first.length === 0) return [];
  const record = `record that, with --at if it was earlier: ${recordCommand(where, first)}`;
  if (announcements.length > 0) return [`Once it is announced, ${record}`];
  return [`If you order it, ${record}`, 'If you decide not to for now, write --declined in place of --mandatory.'];
}

export function reminderMail(
  site: Site,
  latest: Latest,
  { timeZone, byRecord }: Agenda,
  all: readonly Reminder[],
): Mail {
  const urgency = ({ isDue, kind }: Reminder): number => 2 * Number(isDue) + Number(kind === 'shelter');
  const inTurn = all.toSorted((a, b) => urgency(b) - urgency(a));
  const [{ kind, isDue, at }] = inTurn;
  const due = [...groupBy(inTurn, (own) => `${own.kind} ${own.at} ${own.since} ${own.text}`).values()].map((own) =>
    reminderInWords(own, timeZone),
  );
  const record = byRecord
    ? 'Only what is recorded counts as given. If you have just recorded it, a new plan is on its way.'
    : 'No record is kept, so the plan takes each announcement as made on time.';
  const hasDraft = inTurn.some((own) => own.kind === 'shelter' || own.kind === 'alert');
  const heading = `${SUBJECTS[kind] ?? 'Announcement'} ${isDue ? 'DUE NOW' : `due ${localLabel(at, timeZone)}`}`;
  return {
    status: 'DUE',
    subject: `${kind === 'lift' ? 'The storm has passed' : heading}: ${latest.name}`,
    // Nobody need be woken to lift an order.
    short: inTurn.every((own) => own.kind === 'lift') ? undefined : `${due.join(' ')} ${latest.name}`,
    briefing: latest.origin.key,
    lines: linesOf(
      due,
      inTurn.some(isAnnouncement) && record,
      hasDraft &&
        'Stormcall sends nothing to the public. The drafts are at the desk, and in the results under alerts/.',
      commandLines({ ...site, scenario: latest.scenario }, inTurn),
      '',
      reportLines(site, latest.results),
    ),
  };
}
