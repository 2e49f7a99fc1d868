import { HOUR_MS } from '../../base/clock.js';
import { isOfficial } from '../scenario/warnings.js';
import type { DraftMark, Update } from '../updates/update.js';
import type { AlertMessage } from './alert-order.js';
import { announcementsOf, type Plan } from './plan.js';

/** An order that was recorded within this of its draft's time is taken to have gone out as that draft. */
const SAME_MESSAGE_MS = HOUR_MS;

/** When a re-plan was made. Time never runs backwards for alerts, whatever a clock said. */
export function momentOf(plan: Plan, previous: Plan): number {
  if (plan.basis.byRecord) return Date.parse(plan.now as string);
  const begun = plan.periods.findLast(({ issued }) => issued)?.start;
  const times = [plan.changes?.replannedAt, previous.changes?.replannedAt, begun];
  return begun ? Math.max(...times.map((time) => (time ? Date.parse(time) : -Infinity))) : -Infinity;
}

/** The messages whose release time has come, and which are therefore taken to have gone out. */
export function alertsSent({ alerts }: Plan, now: number): AlertMessage[] | undefined {
  return alerts?.filter(({ sent }) => Date.parse(sent) <= now);
}

/** What operators have said of drafts, by identifier. The last word holds. */
export function marksOf(updates: readonly Update[]): Map<string, DraftMark> {
  return new Map(
    updates.flatMap(({ drafts = [] }) => drafts.map(({ identifier, mark }) => [identifier, mark] as const)),
  );
}

/** Whether the record has the order that a message of the last plan was drafted for. */
function isRecorded({ area, sent }: AlertMessage, plan: Plan, previous: Plan): boolean {
  const before = announcementsOf(previous).filter(
    (told) => told.area === area && Date.parse(told.at) <= Date.parse(sent),
  );
  const draftedFor = before
    .slice(before.findLastIndex(({ kind }) => kind === 'lifted') + 1)
    .find(({ warning }) => isOfficial(warning));
  const isClose = (at: string): boolean =>
    Math.abs(Date.parse(at) - Date.parse(draftedFor?.at ?? sent)) <= SAME_MESSAGE_MS;
  return announcementsOf(plan).some(
    (told) => told.area === area && told.kind === 'mandatory' && (draftedFor?.issued || isClose(told.at)),
  );
}

/**
 * The last plan's messages that have gone out, as far as `plan` knows. Where a record is kept, it must bear an order or
 * a lifting out. A call to shelter needs no order, and is remembered for as long as its storm is followed.
 */
export function alertsKept(plan: Plan, previous: Plan): AlertMessage[] | undefined {
  const now = momentOf(plan, previous);
  if (!plan.basis.byRecord) return alertsSent(previous, now);
  const marks = marksOf(plan.updates);
  const isKept = (message: AlertMessage): boolean => {
    const { area, identifier, says, sent, expires } = message;
    if (marks.get(identifier) === 'sent') return true;
    if (Date.parse(sent) > now) return false;
    if (says === 'lifted') return announcementsOf(plan).some((told) => told.area === area && told.kind === 'lifted');
    const isSameStorm = plan.storm !== undefined && plan.storm.id === previous.storm?.id;
    return (says === 'shelter' && (isSameStorm || Date.parse(expires) > now)) || isRecorded(message, plan, previous);
  };
  return (previous.alerts ?? []).filter(isKept).map((message) => ({
    ...message,
    period: Math.max(1, plan.periods.filter(({ start }) => Date.parse(start) <= Date.parse(message.sent)).length),
  }));
}
