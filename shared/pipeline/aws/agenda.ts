// What the clock alone makes of a plan: when its actions and alert drafts fall due, and when it no longer holds.

import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../base/clock.js';
import { actionsOf, nextNewsAt } from '../../model/plan/actions.js';
import { purposeOf } from '../../model/plan/alert-order.js';
import { marksOf } from '../../model/plan/alerts-sent.js';
import type { Action } from '../../model/plan/orders.js';
import { isQuietPlan, type Plan } from '../../model/plan/plan.js';
import { actionText } from '../../outputs/phrases/actions.js';
import { FORECAST_HOURS } from '../../planning/storm/arrival.js';

/** Time to call the people who decide. */
const AHEAD_MS = 2 * HOUR_MS;
/** Time to make an announcement and record it, before the plan is made again without it. */
const GRACE_MS = 15 * MINUTE_MS;
/** A due order is told of hourly for so many hours, and from then on once in so many. */
const INSIST_HOURS = 3;
/** While the winds blow, their end is looked for this often, since the advisories may have stopped. */
const DURING_MS = 6 * HOUR_MS;

export interface Duty {
  /** An action's kind, or `alert` for a draft that is no call to shelter. Release 3 stored `advice` and `more` for `advise` and `repeat`. */
  kind: Action['kind'] | 'alert' | 'advice' | 'more';
  area: string;
  at: number;
  /** When it first fell due, if earlier plans had it too. */
  since?: number;
  /** Of a duty that each new plan puts at its own moment: what it is told of once for, which is a storm or an advisory. */
  atOnce?: string;
  /** The action in the plan's own words, where those do not go out of date. */
  text?: string;
}

export interface Agenda {
  timeZone: string;
  byRecord?: true;
  /** In the order of the plan's actions. */
  duties: Duty[];
  /** The plan is made again then, though no file has changed. */
  replanAt?: number;
}

export interface Reminder extends Duty {
  isDue: boolean;
  /** One mail is sent for each. */
  occasion: unknown[];
}

export const isAnnouncement = ({ kind }: Duty): boolean =>
  ['order', 'advise', 'repeat', 'advice', 'more'].includes(kind);

function dutiesOfAction(action: Action, plan: Plan): Duty[] {
  const { kind, areas, by } = action;
  const { id = '', issued } = plan.storm ?? {};
  return areas.map((area) => {
    const duty = { kind, area, at: Date.parse(by) };
    const since = plan.decision?.find((row) => row.area === area)?.dueSince;
    if (isAnnouncement(duty)) return { ...duty, since: since ? Date.parse(since) : undefined };
    const atOnce = kind === 'decide' || kind === 'advance' ? `${id} ${issued}` : id;
    return { ...duty, atOnce, text: kind === 'advance' || kind === 'lift' ? actionText(action, plan) : undefined };
  });
}

function dutiesOf(plan: Plan, now: number): Duty[] {
  const marks = marksOf(plan.updates);
  const drafts = (plan.alerts ?? []).flatMap((draft) => {
    const { area, sent, identifier } = draft;
    const kind: Duty['kind'] = purposeOf(draft) === 'shelter' ? 'shelter' : 'alert';
    return area ? { duty: { kind, area, at: Date.parse(sent) }, isOpen: !marks.has(identifier) } : [];
  });
  // A call to shelter that has its draft is due by that, and an order that is still to be announced brings its own alert.
  const actions = actionsOf(plan)
    .flatMap((action) => dutiesOfAction(action, plan))
    .filter(
      ({ kind, area, at }) => !drafts.some(({ duty }) => duty.kind === kind && duty.area === area && duty.at <= at),
    );
  const isCovered = ({ kind, area, at }: Duty): boolean =>
    kind === 'alert' &&
    actions.some((own) => own.kind === 'order' && own.area === area && (own.at >= at || plan.basis.byRecord));
  // A re-plan in the minutes after a draft's time must not cost it its mail.
  const isLive = ({ kind, at }: Duty): boolean =>
    now - at < HOUR_MS && (kind === 'alert' || !['after', 'quiet'].includes(plan.phase ?? ''));
  return [
    ...actions,
    ...drafts.flatMap(({ duty, isOpen }) => (isOpen && isLive(duty) && !isCovered(duty) ? duty : [])),
  ];
}

/** When the clock alone changes the advice, or the storm is over. */
function replanAt(plan: Plan, duties: readonly Duty[], now: number): number | undefined {
  const { basis, storm, decision = [], zones, phase } = plan;
  if (!basis.byRecord || isQuietPlan(plan)) return undefined;
  const from = plan.now ? Date.parse(plan.now) : now;
  const passed = duties.flatMap((duty) => {
    const { kind, at, since } = duty;
    if (isAnnouncement(duty)) return at + (since === undefined ? GRACE_MS : HOUR_MS);
    // A call to shelter then gets its renewal. A time to decide that no advisory came before may indicate its area by chance.
    return kind === 'shelter' || (kind === 'decide' && at > from + MINUTE_MS && at >= nextNewsAt(plan)) ? at : [];
  });
  const open = decision.flatMap(({ area, status }) => (status === 'watch' || status === 'indicated' ? area : []));
  const onsets = zones.flatMap(({ area = '', windOnset }) => (open.includes(area) ? Date.parse(windOnset ?? '') : []));
  const winds = phase === 'during' ? from + DURING_MS : Date.parse(plan.windOnset ?? '');
  const lasts = storm?.nextAdvisory === null ? DAY_MS : FORECAST_HOURS * HOUR_MS;
  const end = storm?.id ? Date.parse(storm.issued) + lasts + MINUTE_MS : from + DAY_MS;
  const times = [...passed, ...onsets, winds, ...(basis.standing ? [end] : [])].filter((time) => time > from);
  return times.length > 0 ? times.reduce((first, time) => Math.min(first, time)) : undefined;
}

/** Only the method orders has one. That of a plan for some other day is empty. */
export function agendaAt(plan: Plan, now: number): Agenda | undefined {
  const { method, timeZone, basis, exercise } = plan;
  if (method !== 'orders') return undefined;
  if (exercise || (basis.clock === 'given' && Math.abs(Date.parse(plan.now ?? '') - now) > DAY_MS))
    return { timeZone, duties: [] };
  const duties = dutiesOf(plan, now);
  return { timeZone, byRecord: basis.byRecord, duties, replanAt: replanAt(plan, duties, now) };
}

export function remindersAt({ duties, byRecord }: Agenda, now: number): Reminder[] {
  return duties.flatMap((duty): Reminder[] => {
    const { kind, area, at, since = at, atOnce } = duty;
    if (now < at) return at - now <= AHEAD_MS ? [{ ...duty, isDue: false, occasion: [kind, area, at] }] : [];
    const isInsistent = byRecord && kind === 'order';
    if (!isInsistent && now - at > DAY_MS / 2) return [];
    const hours = Math.floor((now - since) / HOUR_MS);
    const round = hours < INSIST_HOURS ? hours : hours - (hours % INSIST_HOURS);
    return [{ ...duty, isDue: true, occasion: [kind, area, atOnce ?? since, isInsistent ? round : 0] }];
  });
}
