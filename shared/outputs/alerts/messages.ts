// Which messages a plan calls for, given those that have gone out.

import { type AlertMessage, type Order, purposeOf } from '../../model/plan/alert-order.js';
import { alertsKept, momentOf } from '../../model/plan/alerts-sent.js';
import { announcementsOf } from '../../model/plan/announcements.js';
import type { Plan } from '../../model/plan/plan.js';
import { zonesNamed } from '../../model/scenario/cohorts.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { isOfficial, listOrders, zonesUnderStaleOrders } from './orders.js';
import { type Drafting, Timeline } from './timeline.js';

export interface Messages {
  /** Those that have gone out come first, as they were. */
  messages: AlertMessage[];
  /** Updates and Cancels of what has gone out, which the last plan did not have. */
  amendments: AlertMessage[];
  /** None under the method `orders`, whose plan lists its announcements. */
  orders?: Order[];
  /** Zones under an order that the plan no longer wants. */
  stale: string[];
  /** Zones whose area's order comes after its deadline. */
  tooLate: string[];
}

/** A message as far as it still orders people out. */
function asOrder(message: AlertMessage): Order {
  const { period, audience, zones, expires, sent } = message;
  return { period, audience, zones, expires: purposeOf(message) === 'leave' ? expires : sent };
}

/** Release 1 recorded only its orders. Their messages are drafted again as it drafted them. */
function redrafted(drafting: Drafting, { name }: Plan, orders: readonly Order[]): AlertMessage[] {
  const timeline = new Timeline({ ...drafting, plan: { ...drafting.plan, name }, directions: drafting.asPlanned }, []);
  for (const order of orders) timeline.order(order);
  return timeline.messages;
}

function orderAreas(timeline: Timeline, { zones }: Scenario, plan: Plan, now: number): string[] {
  const official = announcementsOf(plan).filter(
    ({ area, warning }, index, all) =>
      isOfficial(warning) && !all.slice(index).some((own) => own.area === area && own.kind === 'lifted'),
  );
  const known = Math.max(now, Date.parse(plan.now ?? '') || -Infinity);
  for (const { area, status, reason } of plan.decision ?? []) {
    const ids = zonesNamed(zones, area).map((zone) => zones[zone].id);
    if (status === 'too-late' && reason && known > -Infinity) timeline.shelter(area, ids, known, true);
  }
  return [...new Set(official.map(({ area }) => area))].flatMap((area) => {
    const announced = Math.min(...official.filter((own) => own.area === area).map(({ at }) => Date.parse(at)));
    const ids = zones.filter((zone) => (zone.area ?? zone.id) === area).map(({ id }) => id);
    const isInTime = timeline.orderArea(area, ids, announced, now);
    timeline.shelter(area, ids, Math.max(known, announced), false);
    return isInTime ? [] : ids;
  });
}

export function listMessages(drafting: Drafting, scenario: Scenario, previous?: Plan): Messages {
  const { plan } = drafting;
  const now = previous ? momentOf(plan, previous) : -Infinity;
  const earlier = previous?.method === 'orders' ? undefined : (previous?.orders as Order[] | undefined);
  const issued = earlier?.filter(({ period }) => plan.periods[period - 1]?.issued);
  const sent = previous ? (alertsKept(plan, previous) ?? redrafted(drafting, previous, issued ?? [])) : [];
  const timeline = new Timeline(drafting, [...sent]);
  const told = announcementsOf(plan);
  for (const { area, at } of told.filter(({ kind }) => kind === 'lifted')) {
    const again = told.find(
      (own) => own.area === area && own.kind === 'mandatory' && Date.parse(own.at) > Date.parse(at),
    );
    timeline.lift(area, Math.max(now, Date.parse(at)), again ? Date.parse(at) : Infinity);
  }
  timeline.amend(now);

  const byArea = plan.method === 'orders';
  const inForce = byArea ? [] : timeline.latest().map(asOrder);
  const fresh = byArea ? [] : listOrders(plan, inForce);
  for (const order of fresh) timeline.order(order);
  const tooLate = byArea ? orderAreas(timeline, scenario, plan, now) : [];
  for (const { issued: isIssued, start } of plan.periods) if (!isIssued) timeline.amend(Date.parse(start));

  const drafted = timeline.messages.slice(sent.length).sort((a, b) => Date.parse(a.sent) - Date.parse(b.sent));
  const [gone, known] = [sent, previous?.alerts ?? []].map((own) => new Set(own.map(({ identifier }) => identifier)));
  return {
    messages: [...sent, ...drafted],
    amendments: drafted.filter(
      ({ identifier, references }) => !known.has(identifier) && references.some((id) => gone.has(id)),
    ),
    orders: byArea ? undefined : [...(issued ?? sent.filter(({ type }) => type === 'Alert').map(asOrder)), ...fresh],
    stale: zonesUnderStaleOrders(plan, inForce),
    tooLate,
  };
}
