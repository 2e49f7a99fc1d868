// Which messages a plan calls for, given those that have gone out.

import { groupBy } from '../../base/arrays.js';
import { type AlertMessage, type Order, type PublicTime, purposeOf } from '../../model/plan/alert-order.js';
import { alertsKept, momentOf } from '../../model/plan/alerts-sent.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import { zonesNamed } from '../../model/scenario/areas.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { isOfficial } from '../../model/scenario/warnings.js';
import { AreaStory } from './area-story.js';
import { listOrders, zonesUnderStaleOrders } from './orders.js';
import { type Drafting, Timeline } from './timeline.js';

export interface Messages {
  /** Those that have gone out come first, as they were. */
  messages: AlertMessage[];
  /** Updates and Cancels of what has gone out, which the last plan did not have. */
  amendments: AlertMessage[];
  /** None under the method `orders`, whose plan lists its announcements. */
  orders?: Order[];
  publicTimes: PublicTime[];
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

/** Under the method `orders`: each area's lifting, its order, and the call to shelter that follows. */
function tellAreas(
  timeline: Timeline,
  { zones }: Scenario,
  plan: Plan,
  now: number,
  previous?: Plan,
): Pick<Messages, 'publicTimes' | 'tooLate'> {
  const known = Math.max(now, Date.parse(plan.now ?? '') || -Infinity);
  const late = (plan.decision ?? []).flatMap(({ area, status, reason }) =>
    status === 'too-late' && reason ? area : [],
  );
  const byArea = groupBy(announcementsOf(plan), ({ area }) => area);
  const [publicTimes, tooLate]: [PublicTime[], string[]] = [[], []];
  for (const area of new Set([...late, ...byArea.keys()])) {
    const told = byArea.get(area) ?? [];
    const everybody = zonesNamed(zones, area).map((zone) => zones[zone].id);
    const lifting = told.findLastIndex(({ kind }) => kind === 'lifted');
    const order = told.slice(lifting + 1).find(({ warning }) => isOfficial(warning));
    if (told.slice(0, Math.max(0, lifting)).some(({ kind }) => kind === 'mandatory')) {
      const at = Date.parse(told[lifting].at);
      timeline.lift(area, everybody, Math.max(now, at), order?.issued ? at : Infinity);
    }
    if (plan.phase === 'after') continue;
    const ids = order ? zones.filter((zone) => (zone.area ?? zone.id) === area).map(({ id }) => id) : everybody;
    const story = new AreaStory(timeline, plan, { zones: ids, area }, now);
    const announced = order ? Date.parse(order.at) : -Infinity;
    if (order) {
      const shown = order.issued && previous?.publicTimes?.find((time) => time.area === area)?.leaveBy;
      const isUntold = timeline.sinceLifting(area).length === 0;
      const time = story.order(announced, order.issued === true, shown ? Date.parse(shown) : undefined);
      publicTimes.push(time);
      if (isUntold && !time.leaveBy) tooLate.push(...ids);
    }
    if (order || (late.includes(area) && known > -Infinity)) story.shelter(Math.max(known, announced), !order);
  }
  return { publicTimes, tooLate };
}

export function listMessages(drafting: Drafting, scenario: Scenario, previous?: Plan): Messages {
  const { plan } = drafting;
  const now = previous ? momentOf(plan, previous) : -Infinity;
  const earlier = previous?.method === 'orders' ? undefined : (previous?.orders as Order[] | undefined);
  const issued = earlier?.filter(({ period }) => plan.periods[period - 1]?.issued);
  const sent = previous ? (alertsKept(plan, previous) ?? redrafted(drafting, previous, issued ?? [])) : [];
  const timeline = new Timeline(drafting, [...sent]);
  timeline.amend(now);

  const byArea = plan.method === 'orders';
  const inForce = byArea ? [] : timeline.latest().map(asOrder);
  const fresh = byArea ? [] : listOrders(plan, inForce);
  for (const order of fresh) timeline.order(order);
  const areas = tellAreas(timeline, scenario, plan, now, previous);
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
    ...areas,
  };
}
