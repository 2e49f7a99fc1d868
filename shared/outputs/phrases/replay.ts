// A replayed storm in sentences, for the terminal and its page alike.

import { groupBy } from '../../base/arrays.js';
import { HOUR_MS, localLabel } from '../../base/clock.js';
import { areasInWords, capitalized, listed, percent } from '../../base/wording.js';
import type { AreaDecision } from '../../model/plan/orders.js';
import type { AreaComparison, ReplayStep, StormReplay } from '../../model/plan/storm-replay.js';
import { STATUS_IN_WORDS } from '../../model/scenario/present.js';

export const EXERCISE_IN_WORDS = 'EXERCISE. This is a replay, not a plan for today. Act on none of it.';

/** "Hurricane Milton, 2024": each storm that the county followed, as it was called when its winds were likeliest. */
export function stormsInWords({ steps }: StormReplay): string {
  const byId = groupBy(
    steps.flatMap(({ storm }) => storm ?? []),
    ({ id }) => id,
  );
  const names = [...byId].map(([id, own]) => `${own.toSorted((a, b) => b.chance - a.chance)[0].name} (${id})`);
  return listed(names) || 'A storm with no forecast';
}

export function surgeOfStep({ surge }: ReplayStep): string {
  if (!surge) return 'none given';
  return `${surge.lowFeet === null ? '' : `${surge.lowFeet}-`}${surge.highFeet} ft`;
}

/** "A and B under an order; C possible". */
export function statusesInWords({ decision }: ReplayStep): string {
  const parts = [...groupBy(decision, ({ status }) => status)].flatMap(([status, own]) => {
    const areas = own.map(({ area }) => area);
    return status === 'clear' ? [] : `${listed(areas, 8)} ${STATUS_IN_WORDS[status]}`;
  });
  return parts.join('; ') || 'all clear';
}

/** Where an order at the time to decide would already leave many behind. */
export function shortfallInWords({ safeShare = 1 }: AreaDecision): string | undefined {
  return safeShare < 0.95 ? `${percent(safeShare, 0)} safe` : undefined;
}

function thenInWords({ thenSaid }: AreaComparison, when: (time: string) => string): string {
  if (!thenSaid || thenSaid.status === 'ordered') return '';
  const { status, surgeFeet, decideBy } = thenSaid;
  const shortfall = shortfallInWords(thenSaid);
  const surge = surgeFeet === null ? 'no surge figure' : `a surge of up to ${surgeFeet} ft`;
  const time = shortfall
    ? `, and only ${shortfall} if ordered`
    : decideBy
      ? `, and until ${when(decideBy)} to decide`
      : '';
  return ` When the county ordered, the replay said "${STATUS_IN_WORDS[status]}", with ${surge}${time}.`;
}

function outcomeOf(row: AreaComparison, { steps, timeZone, realOrders }: StormReplay): string {
  const when = (time: string): string => localLabel(time, timeZone);
  const { area, watched, indicated, ordered, reallyAdvised, reallyOrdered } = row;
  const calls = steps.flatMap(({ decision }) => decision.filter((own) => own.area === area));
  const isMissed = calls.some(({ status, reason }) => status === 'too-late' && reason);
  const own = ordered
    ? `the replay orders ${when(ordered)}`
    : calls.length === 0
      ? 'not in the scenario'
      : isMissed
        ? 'the replay gives NO order, because the winds came before the call to go'
        : indicated
          ? `the replay gives no order, because the call to go of ${when(indicated)} ended before it was due`
          : `the replay gives no order${watched ? `, though it was possible from ${when(watched)}` : ''}`;
  if (!realOrders) return `${own}.`;

  const hours = Math.round((Date.parse(reallyOrdered ?? '') - Date.parse(ordered ?? '')) / HOUR_MS);
  const gap = !ordered
    ? ''
    : hours === 0
      ? ', at about the same time'
      : `, ${Math.abs(hours)} h ${hours < 0 ? 'earlier' : 'later'}`;
  const advice = reallyAdvised ? `advised leaving ${when(reallyAdvised)}, and ` : '';
  const real = reallyOrdered ? `ordered ${when(reallyOrdered)}${gap}` : 'gave no order';
  return `${own}. The county ${advice}${real}.${thenInWords(row, when)}`;
}

/** What became of each area. Those with the same story share a line. */
export function outcomesInWords(replay: StormReplay): string[] {
  return [...groupBy(replay.areas, (row) => outcomeOf(row, replay))].map(
    ([outcome, rows]) => `${capitalized(areasInWords(rows.map(({ area }) => area)))}: ${outcome}`,
  );
}
