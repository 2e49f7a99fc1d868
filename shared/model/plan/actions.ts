// The one definition of what is due. The first screen, the terminal, the desk and mail all take it from this list.

import { groupBy, sumOf } from '../../base/arrays.js';
import { HOUR_MS } from '../../base/clock.js';
import { isOfficial } from '../scenario/warnings.js';
import type { Action, AreaDecision } from './orders.js';
import { announcementsOf, type Plan } from './plan.js';

/** Where no advisory is due, a wait is taken to last as long as from one to the next. */
export const ADVISORY_CYCLE_MS = 6 * HOUR_MS;

/** The plan's own time, which is never the reader's. */
export function madeAt({ now, changes, periods }: Plan): string {
  return now ?? changes?.replannedAt ?? periods[0].start;
}

/** What falls due before this instant cannot wait for news. */
export function nextNewsAt(plan: Plan): number {
  const next = plan.storm?.nextAdvisory;
  return next ? Date.parse(next) : Date.parse(madeAt(plan)) + ADVISORY_CYCLE_MS;
}

export function isDue({ by }: Action, plan: Plan): boolean {
  return Date.parse(by) < nextNewsAt(plan);
}

/** When an area's people must be out, if anything says so. */
export function deadlineOfArea({ answers, storm, decision }: Plan, name: string): string | undefined {
  const isNamed = ({ area }: { area: string }): boolean => area === name;
  const found = answers?.areas.find(isNamed) ?? decision?.find(isNamed)?.latest ?? storm?.areas?.find(isNamed);
  return found?.deadline ?? undefined;
}

function isPastDeadline(plan: Plan, area: string): boolean {
  return Date.parse(deadlineOfArea(plan, area) ?? '') <= Date.parse(madeAt(plan));
}

/** The areas whose people should have left, and can no longer do so. */
function areasToShelter(plan: Plan): string[] {
  const going = new Set(announcementsOf(plan).map(({ area }) => area));
  const rows = plan.decision ?? [...going].map((area) => ({ area, status: 'indicated', reason: undefined }));
  return rows.flatMap(({ area, status, reason }) => {
    const mustGo = status === 'ordered' || status === 'indicated';
    return (mustGo && isPastDeadline(plan, area)) || (status === 'too-late' && reason) ? area : [];
  });
}

function announcing(plan: Plan, sheltering: readonly string[]): Action[] {
  const all = announcementsOf(plan);
  const open = all.flatMap(({ area, at, period, warning, issued }, place) => {
    if (issued || plan.periods[period - 1].issued || sheltering.includes(area)) return [];
    const last = all
      .slice(0, place)
      .findLast((earlier) => earlier.area === area && (isOfficial(earlier.warning) || earlier.kind === 'lifted'));
    const isRepeated = last !== undefined && isOfficial(last.warning);
    const kind: Action['kind'] = !isOfficial(warning) ? 'advise' : isRepeated ? 'repeat' : 'order';
    const lost = kind === 'order' ? plan.decision?.find((row) => row.area === area)?.lostByWaiting : 0;
    return { kind, area, by: at, lost: lost ?? 0 };
  });
  return [...groupBy(open, ({ kind, by }) => `${kind} ${by}`).values()].map((alike) => ({
    kind: alike[0].kind,
    areas: alike.map(({ area }) => area),
    by: alike[0].by,
    people: sumOf(alike, ({ lost }) => lost),
  }));
}

function deciding(plan: Plan, row: AreaDecision): Action[] {
  const { area, status, quiet, decideBy, surgeChance, lostByWaiting = 0, gainedBySooner } = row;
  if (isPastDeadline(plan, area)) return [];
  const about = { areas: [area], by: decideBy ?? madeAt(plan) };
  if (gainedBySooner) return [{ kind: 'advance', ...about, people: lostByWaiting }];
  // With no deadline there is no time to decide, and so none that has passed.
  const isTimed = decideBy !== null || deadlineOfArea(plan, area) !== undefined;
  return status === 'watch' && !quiet && isTimed
    ? [{ kind: 'decide', ...about, people: lostByWaiting * (surgeChance ?? 1) }]
    : [];
}

/** Those due before the next advisory come first, the most people first. The rest follow by time. */
export function listActions(plan: Plan): Action[] {
  const { decision = [], zones, phase } = plan;
  const atOnce = (kind: Action['kind'], areas: string[], people: number): Action[] =>
    areas.length > 0 ? [{ kind, areas, by: madeAt(plan), people }] : [];
  if (phase === 'after') {
    const ordered = decision.flatMap(({ area, status }) => (status === 'ordered' ? area : []));
    return atOnce('lift', ordered, 0);
  }
  const sheltering = areasToShelter(plan);
  const remaining = sumOf(zones, ({ area = '', left }) => (sheltering.includes(area) ? left.car + left.transit : 0));
  const all = [
    ...atOnce('shelter', sheltering, remaining),
    ...announcing(plan, sheltering),
    ...decision.flatMap((row) => deciding(plan, row)),
  ].sort((a, b) => Date.parse(a.by) - Date.parse(b.by));
  const due = all.filter((action) => isDue(action, plan)).sort((a, b) => b.people - a.people);
  return [...due, ...all.slice(due.length)];
}

/** A plan that an earlier release stored has no list, and gets one that is ranked by time alone. */
export function actionsOf(plan: Plan): Action[] {
  return plan.actions ?? (plan.method === 'orders' ? listActions(plan) : []);
}
