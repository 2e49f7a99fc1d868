// What the clock alone makes of a plan: the decisions that fall due, and the moment at which it no longer holds.

import { groupBy } from '../../base/arrays.js';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../base/clock.js';
import type { Plan } from '../../model/plan/plan.js';
import { isQuietPlan } from '../../model/plan/quiet.js';
import { whatIsTold } from '../../outputs/phrases/orders.js';
import { FORECAST_HOURS } from '../../planning/storm/arrival.js';

/** Time to call the people who decide. */
const AHEAD_MS = 2 * HOUR_MS;
/** Time to make an announcement and record it, before the plan is made again without it. */
const GRACE_MS = 15 * MINUTE_MS;
/** A due order is told of hourly for so many hours, and from then on once in so many. */
const INSIST_HOURS = 3;

export interface Duty {
  /** `decide`: the area's `decideBy`. The others are announcements. */
  kind: 'order' | 'advice' | 'more' | 'decide';
  area: string;
  at: number;
  /** When it first fell due, if earlier plans had it too. */
  since?: number;
  /** Of a decision that each new plan puts at its own moment: the storm. It is told of once, not with each of them. */
  atOnce?: string;
}

export interface Agenda {
  timeZone: string;
  byRecord?: true;
  duties: Duty[];
  /** The plan is made again then, though no file has changed. */
  replanAt?: number;
}

export interface Reminder extends Duty {
  isDue: boolean;
  /** One mail is sent for each. */
  occasion: unknown[];
}

function dutiesOf(plan: Plan, now: number): Duty[] {
  const { decision = [] } = plan;
  const announcements = whatIsTold(plan).flatMap(({ kind, state, areas, at }): Duty[] => {
    // A re-plan in the minutes after an announcement's time must not cost it its mail.
    const isOpen = state === 'planned' || (state === 'assumed' && now - Date.parse(at) < HOUR_MS);
    if (!isOpen || kind === 'lifted') return [];
    return areas.map((area) => {
      const since = decision.find((own) => own.area === area)?.dueSince;
      return { kind, area, at: Date.parse(at), since: since ? Date.parse(since) : undefined };
    });
  });
  const decisions = decision.flatMap(({ area, status, decideBy }): Duty[] => {
    const at = Date.parse(decideBy ?? '');
    const order = announcements.find((own) => own.area === area && own.kind === 'order');
    const atOnce = at <= Date.parse(plan.now ?? '') + MINUTE_MS ? `${plan.storm?.id} ${status}` : undefined;
    // Without a record an order counts as given, and nothing is left to decide after it.
    return !decideBy || (order && (order.at >= at || !plan.basis.byRecord))
      ? []
      : [{ kind: 'decide', area, at, atOnce }];
  });
  return [...announcements, ...decisions];
}

/** When an announcement has gone unrecorded, the winds reach an area with no order, or the storm is over. */
function replanAt(plan: Plan, duties: readonly Duty[], now: number): number | undefined {
  const { basis, storm, decision = [], zones } = plan;
  if (!basis.byRecord || isQuietPlan(plan)) return undefined;
  const from = plan.now ? Date.parse(plan.now) : now;
  const missed = duties.flatMap(({ kind, at, since }) =>
    kind === 'decide' ? [] : at + (since === undefined ? GRACE_MS : HOUR_MS),
  );
  const open = decision.flatMap(({ area, status }) => (status === 'watch' || status === 'indicated' ? area : []));
  const onsets = [...groupBy(zones, ({ area }) => area)].flatMap(([area, own]) =>
    open.includes(area as string) ? own.map(({ windOnset }) => Date.parse(windOnset ?? '')) : [],
  );
  const lasts = storm?.nextAdvisory === null ? DAY_MS : FORECAST_HOURS * HOUR_MS;
  const end = storm?.id ? Date.parse(storm.issued) + lasts + MINUTE_MS : from + DAY_MS;
  const times = [...missed, ...onsets, ...(basis.standing ? [end] : [])].filter((time) => time > from);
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
