import { groupBy } from '../../base/arrays.js';
import { linkOf, streetsOf } from '../../model/network/network.js';
import type { BusRoute, SheetTrip } from '../../model/plan/bus-plan.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import { traceRoutes } from '../routes/routes.js';
import type { Operation, Trip } from './operation.js';
import type { Pickup } from './pickups.js';

/** Numbers the distinct routes that the trips follow, and traces each along the roads. */
export function nameRoutes(
  { scenario, network }: ScenarioData,
  pickups: readonly Pickup[],
  operation: Operation,
  trips: readonly Trip[],
): { routes: BusRoute[]; trips: SheetTrip[] } {
  const routes: BusRoute[] = [];
  const sheets: SheetTrip[] = [];
  const destinations = [...pickups, ...scenario.shelters].map(({ node }) => node);

  for (const [service, own] of groupBy(trips, ({ calls }) => operation.services[operation.periodAt(calls[0].minute)])) {
    const stopsOf = ({ calls, shelter }: Trip): number[] => [
      ...calls.map(({ pickup }) => pickup),
      pickups.length + shelter,
    ];
    const alike = [...groupBy(own, (trip) => stopsOf(trip).join()).values()];
    const starts = alike.flatMap(([{ calls }]) => calls.map(({ pickup }) => pickups[pickup].node));
    const ends = alike.flatMap(([trip]) => stopsOf(trip).slice(1));
    const traced = traceRoutes(network, service.inward, starts, destinations, ends).reverse();

    for (const same of alike) {
      const [{ calls, shelter }] = same;
      const arcs = calls.flatMap(() => traced.pop()?.arcs ?? []);
      const route = routes.length + 1;
      routes.push({
        route,
        pickups: calls.map(({ pickup }) => pickups[pickup].id),
        shelter: scenario.shelters[shelter].id,
        links: arcs.map((arc) => network.links.id[linkOf(arc)]),
        streets: streetsOf(network, arcs),
        trips: same.length,
      });
      for (const trip of same) {
        sheets.push({
          bus: trip.bus + 1,
          route,
          calls: trip.calls.map(({ minute, riders }) => ({ minute, riders: Math.round(riders) })),
          arrives: trip.arrives,
        });
      }
    }
  }
  return { routes, trips: sheets.sort((a, b) => a.bus - b.bus || a.calls[0].minute - b.calls[0].minute) };
}
