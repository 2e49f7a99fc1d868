// What the record says of one area through time.

import { MINUTE_MS, periodAt, periodStart } from '../../base/clock.js';
import type { Entry, Recorded } from './present.js';
import type { Rates, Scenario } from './scenario.js';

type Known = Pick<Scenario, 'settings' | 'present'>;

/** The entries that move an area's people. */
export function recordOf({ present }: Pick<Scenario, 'present'>, area: string | undefined): Recorded[] {
  return present?.record?.filter((entry) => entry.area === area && !entry.lapsed) ?? [];
}

/** The entry that stands after these. An order stands until it is lifted, whatever else is said. */
export function inForceAfter<Own extends Entry>(entries: readonly Own[]): Own | undefined {
  return entries.reduce<Own | undefined>((last, entry) => {
    if (entry.kind === 'lifted') return undefined;
    if (entry.kind === 'declined') return last;
    return !last || (last.kind === 'voluntary' && entry.kind === 'mandatory') ? entry : last;
  }, undefined);
}

export function orderIn<Own extends Entry>(entries: readonly Own[]): Own | undefined {
  const inForce = inForceAfter(entries);
  return inForce?.kind === 'mandatory' ? inForce : undefined;
}

/** `areas` must go. What was said to one of them up to its last lifting no longer moves anybody. */
export function withLapsed(record: readonly Recorded[], areas: readonly string[]): Recorded[] {
  return record.map((entry, at) => {
    const isLifted = record.slice(at).some(({ area, kind }) => area === entry.area && kind === 'lifted');
    return isLifted && areas.includes(entry.area) ? { ...entry, lapsed: true } : entry;
  });
}

export function periodOf({ settings }: Known, { at }: Entry): number {
  return Math.max(1, periodAt(settings, at));
}

/** What an area has been told by the end of a period. */
export function recordedWarning(scenario: Known, area: string | undefined, period: number): number {
  return inForceAfter(recordOf(scenario, area).filter((entry) => periodOf(scenario, entry) <= period))?.warning ?? 0;
}

/** The share of a period that has passed when an area's order can first take effect in it. Its people set out in the rest. */
export function shareBeforeOrder(scenario: Known, area: string | undefined, period: number): number {
  const { settings, present } = scenario;
  if (!present || !settings.orders.areas?.includes(area as string)) return 0;
  const [from, to] = [periodStart(settings, period), periodStart(settings, period + 1)];
  const first = orderIn(recordOf(scenario, area))?.effective ?? present.opensAt;
  return first > from && first < to ? (first - from) / (to - from) : 0;
}

/**
 * The share of a period in which people may set out, given their deadline. A scenario with a clock uses whole periods, as
 * the paper does. A standing one uses the period that holds the deadline too, up to that minute.
 */
export function shareBeforeDeadline({ settings, present }: Known, deadline: number, period: number): number {
  const [from, to] = [periodStart(settings, period), periodStart(settings, period + 1)];
  if (deadline >= to) return 1;
  return present?.usesLastPeriod ? Math.max(0, (Math.floor(deadline / MINUTE_MS) * MINUTE_MS - from) / (to - from)) : 0;
}

/**
 * A period's rates, given that each minute of it before `opensAt` has only the warning that the record had in effect.
 * So a warning that is not in the record moves people for just the part of the period that is left. Nobody
 * moves once the share `usable` of it has passed.
 */
export function ratesByRecord(
  scenario: Known,
  area: string | undefined,
  period: number,
  rates: Rates,
  usable = 1,
): Rates {
  const { settings, present } = scenario;
  if (!present) return rates;
  const [from, to] = [periodStart(settings, period), periodStart(settings, period + 1)];
  const entries = recordOf(scenario, area);
  if (entries.length === 0 && present.opensAt <= from && usable === 1) return rates;
  const end = from + usable * (to - from);

  const turns = [present.opensAt, ...entries.map(({ effective }) => effective)].filter((at) => at > from && at < end);
  const parts = [...new Set([from, ...turns])]
    .sort((a, b) => a - b)
    .map((start, at, all) => ({
      share: ((all[at + 1] ?? end) - start) / (to - from),
      isOpen: start >= present.opensAt,
      recorded: inForceAfter(entries.filter(({ effective }) => effective <= start))?.warning ?? 0,
    }));
  const isOrdered = orderIn(entries) !== undefined;
  return rates.map((rate, warning) => {
    if (rate === null) return null;
    const isNew = !isOrdered && entries.every((entry) => entry.warning !== warning);
    const rateIn = ({ isOpen, recorded }: (typeof parts)[number]): number =>
      isOpen && isNew ? rate : (rates[recorded] ?? rates[0] ?? 0);
    if (parts.length === 1 && usable === 1) return rateIn(parts[0]);
    return 1 - parts.reduce((staying, part) => staying * (1 - rateIn(part)) ** part.share, 1);
  });
}
