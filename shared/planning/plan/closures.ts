import { sumOf } from '../../base/arrays.js';
import { type Notice, type NoticeCode, noticeOf } from '../../base/notice.js';
import { labelOf, listed, people, periodRanges } from '../../base/wording.js';
import { linkOf, type Network, roadName } from '../../model/network/network.js';
import type { Plan } from '../../model/plan/plan.js';
import { warningLookup } from '../../model/plan/warning-lookup.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { conditionsIn } from '../../model/updates/conditions.js';
import type { Update } from '../../model/updates/update.js';
import { routesOfPlan, updatesKnownIn } from '../progress/issued.js';

interface Caught {
  period: number;
  zone: Scenario['zones'][number];
  roads: string[];
  sent: number;
}

/** Drivers whom the first `issued` periods of a plan send down roads that are now known to have closed by then. */
export function closureNotices(
  scenario: Scenario,
  network: Network,
  plan: Plan,
  issued: number,
  updates: readonly Update[],
): Notice[] {
  const [routesAt, warningOf] = [routesOfPlan(scenario, network, plan), warningLookup(plan)];
  const caught = plan.periods.slice(0, issued).flatMap(({ period }) => {
    const { closedArcs } = conditionsIn(scenario, network, updates, period);
    if (closedArcs.size === 0) return [];
    // Under the method orders drivers find their own way, so any of them may meet a closure that the period did not know.
    const knew = conditionsIn(scenario, network, updatesKnownIn(plan, period), period).closedArcs;
    const anywhere = plan.method === 'orders' ? [...closedArcs].filter((arc) => !knew.has(arc)) : undefined;
    return routesAt(period).flatMap((route, at): Caught[] => {
      const zone = scenario.zones[at];
      const closed = anywhere ?? route?.arcs.filter((arc) => closedArcs.has(arc)) ?? [];
      const sent = warningOf(zone.id, 'car', period)?.evacuees ?? 0;
      const roads = closed.map((arc) => roadName(network, linkOf(arc)));
      return roads.length > 0 && sent > 0 ? [{ period, zone, roads, sent }] : [];
    });
  });

  const notice = (code: NoticeCode, own: Caught[], advice: string): Notice[] => {
    if (own.length === 0) return [];
    const zones = [...new Set(own.map(({ zone }) => zone))];
    const roads = listed([...new Set(own.flatMap((one) => one.roads))], 3);
    const periods = periodRanges([...new Set(own.map(({ period }) => period))]);
    const message = `${roads} closed in ${periods}, which had already been issued. Up to ${people(sumOf(own, ({ sent }) => sent))} from ${listed(zones.map(labelOf), 3)} ${plan.method === 'orders' ? 'set out then and may meet it' : 'were sent that way'}. The road test takes them to find another way where there is one. ${advice}`;
    return [noticeOf(code, message, { zones: zones.map(({ id }) => id) })];
  };
  const recount = 'give those who did not get through as "remaining" in an update.';
  const latest = caught.filter(({ period }) => period === issued);
  const earlier = caught.filter(({ period }) => period < issued);
  return [
    ...notice('closure-now', latest, `Turn them back now, and ${recount}`),
    ...notice('closure-earlier', earlier, `Look for them, and ${recount}`),
  ];
}
