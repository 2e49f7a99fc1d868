import { groupBy } from '../../base/arrays.js';
import { HOUR_MS, localIso } from '../../base/clock.js';
import type { Order } from '../../model/plan/alert-order.js';
import type { Plan } from '../../model/plan/plan.js';
import { warningLookup } from '../../model/plan/warning-lookup.js';
import { byType, EVACUEE_TYPES, type EvacueeType } from '../../model/scenario/scenario.js';
import { isOfficial } from '../../model/scenario/warnings.js';

/** A wireless alert lasts a day at most. A longer order is renewed. */
export const LONGEST_ORDER_MS = 24 * HOUR_MS;

const reaches = ({ audience }: Order, type: EvacueeType): boolean => audience === 'everyone' || audience === type;

function officialLookup(plan: Plan): (zone: string, type: EvacueeType, period: number) => boolean {
  const find = warningLookup(plan);
  return (zone, type, period) => isOfficial(find(zone, type, period)?.warning ?? 0);
}

/**
 * The orders that carry out a plan's official warnings. One lasts while its warnings do, and through quiet periods
 * between them. `sent` are those that have gone out, which are not repeated while they stand.
 */
export function listOrders(plan: Plan, sent: readonly Order[]): Order[] {
  const isOrdered = officialLookup(plan);
  const periods = plan.periods.map((row) => ({ ...row, from: Date.parse(row.start), to: Date.parse(row.end) }));
  const sentTo = groupBy(
    sent.flatMap((order) => order.zones.map((zone) => ({ zone, order }))),
    ({ zone }) => zone,
  );

  const single = plan.zones.flatMap(({ zone, population }) => {
    const own = (sentTo.get(zone) ?? []).map(({ order }) => order);
    const standsUntil = byType((type) =>
      Math.max(...own.flatMap((order) => (reaches(order, type) ? Date.parse(order.expires) : []))),
    );
    return periods.flatMap(({ period, from, to }) => {
      const types = EVACUEE_TYPES.filter((type) => isOrdered(zone, type, period) && standsUntil[type] <= from);
      if (types.length === 0) return [];
      let expires = Math.min(to, from + LONGEST_ORDER_MS);
      for (const later of periods.slice(period)) {
        if (later.to > from + LONGEST_ORDER_MS) break;
        if (types.every((type) => isOrdered(zone, type, later.period))) expires = later.to;
        else if (!later.quiet) break;
      }
      for (const type of types) standsUntil[type] = expires;
      const isWholeZone = EVACUEE_TYPES.every((type) => types.includes(type) || population[type] === 0);
      return [{ zone, period, expires, audience: isWholeZone ? ('everyone' as const) : types[0] }];
    });
  });

  return [...groupBy(single, ({ period, audience, expires }) => `${period} ${audience} ${expires}`).values()]
    .sort(([a], [b]) => a.period - b.period || b.expires - a.expires)
    .map((own): Order => {
      const [{ period, audience, expires }] = own;
      return { period, audience, expires: localIso(expires, plan.timeZone), zones: own.map(({ zone }) => zone) };
    });
}

/** Zones under an order that has gone out, in a period for which the plan no longer wants it. */
export function zonesUnderStaleOrders(plan: Plan, sent: readonly Order[]): string[] {
  const isOrdered = officialLookup(plan);
  const populated = new Map(plan.zones.map(({ zone, population }) => [zone, population]));
  const stale = sent.flatMap((order) => {
    const covered = plan.periods.filter(
      ({ issued, quiet, start }) => !issued && !quiet && Date.parse(start) < Date.parse(order.expires),
    );
    return order.zones.filter((zone) =>
      EVACUEE_TYPES.some(
        (type) =>
          reaches(order, type) &&
          populated.get(zone)?.[type] &&
          covered.some(({ period }) => !isOrdered(zone, type, period)),
      ),
    );
  });
  return [...new Set(stale)];
}
