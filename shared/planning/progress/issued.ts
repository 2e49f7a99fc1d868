import { filled, groupBy, indexById } from '../../base/arrays.js';
import { periodStart } from '../../base/clock.js';
import { headOf, type Network } from '../../model/network/network.js';
import { announcementsOf, type Plan, type RouteChange } from '../../model/plan/plan.js';
import { routesIn } from '../../model/plan/routes-in.js';
import { areasToEvacuate } from '../../model/scenario/areas.js';
import { groupOf, type Scenario } from '../../model/scenario/scenario.js';
import { conditionsIn } from '../../model/updates/conditions.js';
import type { Update } from '../../model/updates/update.js';
import { type Routes, routeAlong } from '../routes/routes.js';
import { afterLeaving } from '../schedule/problem.js';
import { afterAdjustments, afterArrivals, firstProgress, type PeriodRecord, reroutedFrom } from './progress.js';
import { routingKey } from './reroute.js';

/** A period that has begun, or was once treated so, is never planned again. */
export function countIssued({ settings }: Scenario, previous: Plan, now: number): number {
  return previous.periods.filter(({ period, issued }) => issued || periodStart(settings, period) <= now).length;
}

/** The updates that a plan knew in a period, or else by its end. */
export function updatesKnownIn({ periods, updates }: Plan, period = periods.length): Update[] {
  return periods[period - 1].updates.map((at) => updates[at]);
}

/** A plan's routes in a period, as arcs of the network that it was made on. */
export function routesOfPlan({ zones, shelters }: Scenario, network: Network, plan: Plan): (period: number) => Routes {
  const linkAt = new Map(network.links.id.map((id, link) => [id, link]));
  const shelterAt = indexById(shelters);
  return (period) => {
    const byZone = routesIn(plan, period);
    return zones.map(({ id, node: origin }) => {
      const route = byZone.get(id);
      if (!route) return null;
      let node = origin;
      const arcs = route.links.map((linkId) => {
        const link = linkAt.get(linkId) as number;
        const arc = 2 * link + Number(network.links.from[link] !== node);
        node = headOf(network, arc);
        return arc;
      });
      return routeAlong(network, shelterAt.get(route.shelter) as number, arcs);
    });
  };
}

/** Every route that a plan gives, from the period in which it first holds. `arcs` is empty for a zone that is cut off. */
export function routeHistory(
  scenario: Scenario,
  network: Network,
  plan: Plan,
): (RouteChange & { arcs: readonly number[] })[] {
  const rows = [...plan.assignments.map((row) => ({ ...row, period: 1 })), ...plan.routeChanges];
  const routesAt = routesOfPlan(scenario, network, plan);
  const byPeriod = new Map([...new Set(rows.map(({ period }) => period))].map((period) => [period, routesAt(period)]));
  const zoneAt = indexById(scenario.zones);
  return rows.map((row) => ({ ...row, arcs: byPeriod.get(row.period)?.[zoneAt.get(row.zone) as number]?.arcs ?? [] }));
}

/** Matches no routing key, so that routes are looked at again once the shelters have changed in size, or more areas must go. */
const OUTDATED = 'resized';

/** The first periods of an earlier plan, as the records that a run would have made of them. */
export function issuedRecords(scenario: Scenario, network: Network, previous: Plan, count: number): PeriodRecord[] {
  const zoneAt = indexById(scenario.zones);
  const rowsIn = groupBy(previous.warnings, ({ period }) => period);
  const routesAt = routesOfPlan(scenario, network, previous);
  const firstRoutes = routesAt(1);
  const { shelters } = conditionsIn(scenario, network, updatesKnownIn(previous), previous.periods.length);
  const ordered = new Set(announcementsOf(previous).map(({ area }) => area));
  const isOutdated =
    shelters.some(({ closed, carCapacity }, at) => !closed && carCapacity !== previous.shelters[at].carCapacity) ||
    areasToEvacuate(scenario).some((area) => !ordered.has(area));
  let progress = firstProgress(scenario);

  return previous.periods.slice(0, count).map(({ period, quiet, gap, bottleneck }) => {
    const adjustments = previous.zones.flatMap((zone, at) =>
      zone.adjustments
        .filter((own) => own.period === period)
        .map(({ type, people }) => ({ group: groupOf(at, type), people })),
    );
    const before = afterAdjustments(progress.remaining, adjustments);

    const [warnings, evacuees] = [filled(before.length, 0), filled(before.length, 0)];
    for (const row of rowsIn.get(period) ?? []) {
      const group = groupOf(zoneAt.get(row.zone) as number, row.type);
      [warnings[group], evacuees[group]] = [row.warning, row.evacuees];
    }

    const routes = routesAt(period);
    const updates = updatesKnownIn(previous, period);
    progress = {
      ...afterLeaving({ ...progress, remaining: before }, warnings, evacuees),
      sheltered: afterArrivals(scenario, progress.sheltered, routes, evacuees),
      rerouted: reroutedFrom(firstRoutes, routes),
      routedFor: isOutdated ? OUTDATED : routingKey(scenario, conditionsIn(scenario, network, updates, period)),
      updates,
      planned: [],
      ...(previous.method === 'orders' && { announcements: announcementsOf(previous).filter(({ issued }) => !issued) }),
    };
    return {
      period,
      issued: true,
      quiet,
      before,
      adjustments,
      warnings,
      evacuees,
      gap,
      bottleneck,
      notices: [],
      after: progress,
    };
  });
}
