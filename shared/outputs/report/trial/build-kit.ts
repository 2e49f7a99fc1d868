import { groupBy, sumOf } from '../../../base/arrays.js';
import { listed } from '../../../base/wording.js';
import type { Plan } from '../../../model/plan/plan.js';
import type { Settings } from '../../../model/settings/manifest.js';
import { outsetOf } from '../../../planning/orders/answers.js';
import { areasToOrder, ordersIn } from '../../../planning/orders/areas.js';
import { routesOfPlan } from '../../../planning/progress/issued.js';
import type { Region } from '../../../planning/progress/region.js';
import { departuresOf } from '../../../planning/traffic/of-plan.js';
import type { Playback } from '../../../planning/traffic/playback.js';
import { roadNamer } from '../../../planning/traffic/road-names.js';
import type { Kit, Road } from './kit.js';

/** The roads that the plan's cars took, those with the most traffic first. */
function roadsTaken(region: Region, { roads }: Playback): Road[] {
  const nameOf = roadNamer(region);
  const { meters } = region.network.links;
  return [...groupBy(roads, ({ arc }) => nameOf(arc))]
    .map(([name, own]) => ({ name, own, traffic: sumOf(own, ({ arc, cars }) => cars * meters[arc >> 1]) }))
    .sort((a, b) => b.traffic - a.traffic)
    .map(({ name, own }) => ({
      name,
      arcs: own.toSorted((a, b) => b.cars - a.cars).map(({ arc, cars }) => [arc, cars]),
    }));
}

export function buildKit(
  { scenario, network, stormDeadlines }: Region,
  plan: Plan,
  playback: Playback,
  manifest: string,
): Kit {
  // Settings that were read back from a store come in another order, and the page must be the same wherever it is made.
  const inOrder = Object.entries(scenario.settings).sort(([a], [b]) => (a < b ? -1 : 1));
  const region = {
    scenario: { ...scenario, settings: Object.fromEntries(inOrder) as Settings },
    network,
    stormDeadlines,
  };
  const { basis, storm, routeChanges, answers } = plan;
  const routesIn = routesOfPlan(scenario, network, plan);
  const firstOpen = plan.periods.filter(({ issued }) => issued).length + 1;
  const shelterOf = new Map(plan.assignments.map(({ zone, shelter }) => [zone, shelter]));
  const advisories = Object.entries({ '': basis.advisory, '-public': basis.publicAdvisory }).flatMap(([kind, text]) =>
    text ? { name: `${storm?.id || 'storm'}-${storm?.advisory || 0}${kind}.txt`.replace(/[^\w.-]/g, '_'), text } : [],
  );
  return {
    region,
    periods: plan.periods.map(({ period, updates }) => ({
      routes: period === 1 || routeChanges.some((own) => own.period === period) ? routesIn(period) : undefined,
      updates: updates.map((at) => plan.updates[at]),
    })),
    departures: departuresOf(scenario, plan),
    busShifts: plan.buses && plan.roadTest?.zones.map(({ busShift = 0 }) => busShift),
    ordered: answers && {
      outset: outsetOf({ region }, plan),
      orders: ordersIn(scenario, plan),
      recorded: areasToOrder(scenario).map(({ recorded }) => recorded),
      winds: answers.expected.winds?.areas.map(({ at }) => Date.parse(at)) ?? [],
    },
    roads: roadsTaken(region, playback),
    contraflow: answers?.everybody.contraflow.map(({ streets, links }) => ({ name: listed(streets, 3), links })) ?? [],
    unsettled: {
      counts: plan.zones.some(({ adjustments }) => adjustments.some(({ period }) => period > firstOpen)),
      shelters: routeChanges.some(
        ({ zone, period, shelter }) => period >= firstOpen && shelter !== shelterOf.get(zone),
      ),
      shortage: plan.shelters.some(({ shortage }) => shortage > 0),
      timeLimit: plan.notices.some(({ code }) => code === 'time-limit'),
    },
    made: {
      manifest,
      overrides: basis.overrides,
      advisories,
      now: plan.now ?? plan.changes?.replannedAt ?? null,
      isReplan: plan.changes !== undefined,
    },
  };
}
