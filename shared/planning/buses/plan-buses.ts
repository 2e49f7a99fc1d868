// The bus step, after Swamy, Kang, Batta and Chung (2017) as the paper's section 4.2.4 describes it.

import { maxBy, meanOf, range, sum, sumOf } from '../../base/arrays.js';
import { periodStart } from '../../base/clock.js';
import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { Random } from '../../base/random.js';
import type { BusPlan, BusReport } from '../../model/plan/bus-plan.js';
import type { Plan } from '../../model/plan/plan.js';
import { groupOf, type Scenario, type ScenarioData } from '../../model/scenario/scenario.js';
import type { TransitSettings } from '../../model/settings/transit.js';
import { type Conditions, conditionsIn } from '../../model/updates/conditions.js';
import { updatesKnownIn } from '../progress/issued.js';
import type { Solver } from '../solver/solver.js';
import { departuresOf } from '../traffic/of-plan.js';
import { busAssumptions, busNotices } from './bus-notices.js';
import { nameRoutes } from './bus-routes.js';
import { deriveCapacity } from './capacity.js';
import { FateCount, meanFates, type Party } from './fates.js';
import { fewestBuses } from './fleet.js';
import { fitToFleet, improveTimetable, meanCarried, tryOut } from './improve.js';
import { Operation, type Trip } from './operation.js';
import { choosePickups, type Pickup } from './pickups.js';
import { planServices } from './service.js';
import { evenShuttles } from './shuttles.js';
import { type Carried, carry, type Replication, simulate } from './simulate.js';
import { firstTactics } from './tactics.js';

const TUNING_REPLICATIONS = 2;
/** Where both carry everybody, rounding must not choose the shuttles, which drive far more. */
const SHUTTLES_TIE = 1e-6;
/** A fleet within this share of the scenario's keeps its tactics. */
const SIMILAR_FLEET = 0.15;
const [TUNING, JUDGING, SEARCH] = [1, 2, 3];

/** By pickup: the riders of each of its zones. */
function partiesAt(
  { settings }: Scenario,
  plan: Plan,
  riders: readonly number[][],
  pickups: readonly Pickup[],
): Party[][] {
  const start = periodStart(settings, 1);
  const end = Math.round(settings.periods * settings.periodHours * 60);
  return pickups.map((pickup) =>
    pickup.zones.map(({ zone }) => {
      const { deadline } = plan.zones[zone];
      const minute = deadline ? Math.floor((Date.parse(deadline) - start) / 60_000) : end;
      return { zone, riders: riders[zone], deadline: Math.max(0, Math.min(end, minute)) };
    }),
  );
}

function setUp(
  data: ScenarioData,
  pickups: readonly Pickup[],
  parties: readonly Party[][],
  conditions: readonly Conditions[],
  solver: Solver,
): Operation {
  const { settings } = data.scenario;
  const transit = settings.transit as TransitSettings;
  const minutes = settings.periods * settings.periodHours * 60;
  if (pickups.length * minutes * (transit.replications + TUNING_REPLICATIONS) > LIMITS.simulatedMinutes) {
    const message = `${pickups.length} pickups over this horizon are too many to simulate. Allow a longer walk, or use fewer replications or periods.`;
    throw new InputError({ file: transit.stops as string, message });
  }
  const riders = parties.map((own) => range(settings.periods).map((at) => sumOf(own, (party) => party.riders[at])));
  return new Operation(
    transit,
    settings.periodHours,
    riders,
    planServices(data, pickups, riders, conditions, transit, solver),
    parties.map((own) => maxBy(own, ({ deadline }) => deadline).deadline),
  );
}

/** Without each bus's last trips, if they were to carry nobody and never did, as when the shelters have filled. */
function withoutIdleEnds(trips: readonly Trip[], results: readonly Replication[]): Trip[] {
  const lastUseful = new Map<number, number>();
  trips.forEach(({ bus, calls }, at) => {
    if (calls[0].riders >= 0.5 || results.some(({ carriedByTrip }) => carriedByTrip[at] > 0)) lastUseful.set(bus, at);
  });
  return trips.filter(({ bus }, at) => at <= (lastUseful.get(bus) ?? -1));
}

export function planBusService(data: ScenarioData, plan: Plan, solver: Solver): BusPlan {
  const { scenario, network } = data;
  const settings = scenario.settings.transit as TransitSettings;
  const { buses, targetShare } = settings;
  const { pickups, notices } = choosePickups(data, settings, solver);
  const conditions = plan.periods.map(({ period }) =>
    conditionsIn(scenario, network, updatesKnownIn(plan, period), period),
  );
  const departures = departuresOf(scenario, plan);
  const riders = scenario.zones.map((_, zone) => departures.map((people) => people[groupOf(zone, 'transit')]));
  const parties = partiesAt(scenario, plan, riders, pickups);
  const operation = setUp(data, pickups, parties, conditions, solver);

  const tuning = range(TUNING_REPLICATIONS).map((at) => operation.draw(new Random(solver.seed, TUNING, at)));
  const judging = range(settings.replications).map((at) => operation.draw(new Random(solver.seed, JUDGING, at)));
  const first = tryOut(operation, buses, firstTactics(pickups.length), tuning);
  const improved = improveTimetable(operation, buses, first, tuning, new Random(solver.seed, SEARCH), solver);
  const [dispatched, shuttled] = [improved.trips, evenShuttles(operation, buses)].map((trips) => {
    const counts = judging.map(() => new FateCount(operation, parties));
    const results = simulate(operation, trips, judging, counts);
    return { trips, counts, results, carried: meanOf(results, ({ carried }) => carried) };
  });
  const chosen = shuttled.carried > dispatched.carried + SHUTTLES_TIE ? shuttled : dispatched;
  const { results } = chosen;
  const mean = (figure: (result: Replication) => number): number => meanOf(results, figure);

  const carriedFrom = (pickup: number): number => mean(({ carriedByPickup }) => carriedByPickup[pickup]);

  const wanted = sumOf(riders, sum);
  const served = sumOf(operation.riders, sum);
  const unserved = wanted - served > 1e-6 ? wanted - served : 0;
  // Sums in another order may differ in their last digit, which must not read as more carried than wanted.
  const atMostWanted = (people: number): number => Math.min(wanted, people);

  const dispatchedWith = (size: number): Carried[] => {
    const draws = tuning.slice(0, 1);
    const tuned = tryOut(operation, size, improved.tactics, draws);
    const isSimilar = Math.abs(size - buses) <= SIMILAR_FLEET * buses;
    return carry(operation, (isSimilar ? tuned : fitToFleet(operation, size, tuned, draws, solver)).trips, judging);
  };
  const resultsWith = (size: number): Carried[] => {
    if (size === buses) return results;
    const tried = [dispatchedWith(size)];
    if (chosen === shuttled) tried.push(carry(operation, evenShuttles(operation, size), judging));
    return maxBy(tried, (own) => meanOf(own, ({ carried }) => carried));
  };
  const fleets = new Map<number, BusReport['fleets'][number]>();
  const fleetOf = (size: number): BusReport['fleets'][number] => {
    const known = fleets.get(size);
    if (known) return known;
    const own = resultsWith(size);
    const carriedByPeriod = plan.periods.map((_, at) => meanOf(own, (result) => result.carriedByPeriod[at]));
    fleets.set(size, { buses: size, carried: atMostWanted(meanOf(own, ({ carried }) => carried)), carriedByPeriod });
    return fleetOf(size);
  };

  const { carried, carriedByPeriod } = fleetOf(buses);
  const fates = meanFates(chosen.counts, unserved);
  const busiest = Math.max(
    ...plan.periods.map(({ evacuated }, at) => Math.min(evacuated.transit, conditions[at].transitCapacity ?? Infinity)),
  );
  const honest =
    carried < targetShare * (wanted - fates.noPlace - fates.cutOff) && settings.capacityPerPeriod !== 'auto'
      ? deriveCapacity(data, solver, pickups)
      : Infinity;
  const compared = [...new Set(settings.fleetSizes ?? [Math.ceil(buses / 2), buses, 2 * buses])]
    .sort((a, b) => a - b)
    .flatMap((size) => (fleets.has(size) || !solver.outOfTime() ? fleetOf(size) : []));
  const fewest = fewestBuses(targetShare * served - 1e-6, buses, (size) => fleetOf(size).carried, solver);
  // Last, so that the routes' links and the largest fleet's trips are not in memory together.
  const { routes, trips } = nameRoutes(data, pickups, operation, withoutIdleEnds(chosen.trips, results));
  const report: BusReport = {
    version: 1,
    buses,
    seats: settings.seats,
    replications: settings.replications,
    wanted,
    carried,
    carriedRange: {
      low: atMostWanted(Math.min(...results.map((result) => result.carried))),
      high: atMostWanted(Math.max(...results.map((result) => result.carried))),
    },
    outcome: {
      arrivals: mean(({ arrivals }) => arrivals),
      delivered: mean(({ delivered }) => delivered),
      balked: mean(({ balked }) => balked),
      reneged: mean(({ reneged }) => reneged),
      waiting: mean(({ waiting }) => waiting),
      onBoard: mean(({ onBoard }) => onBoard),
    },
    fates,
    foundOwnWay: settings.ownWayShare * mean(({ balked, reneged }) => balked + reneged),
    unserved,
    carriedByShuttles: Math.abs(shuttled.carried - carried) <= SHUTTLES_TIE ? carried : shuttled.carried,
    carriedBeforeSearch: atMostWanted(meanCarried(operation, first.trips, judging)),
    fleets: compared,
    fewestBuses: { share: targetShare, buses: fewest },
    suggestedCapacity: honest < busiest ? honest : null,
    periods: plan.periods.map(({ period }, at) => ({
      period,
      wanted: sumOf(riders, (byPeriod) => byPeriod[at]),
      carried: carriedByPeriod[at],
    })),
    shelters: scenario.shelters.map(({ id }, shelter) => {
      const { closed, transitCapacity } = conditions[conditions.length - 1].shelters[shelter];
      return {
        shelter: id,
        transitCapacity: closed ? 0 : transitCapacity,
        arrivals: plan.periods.map((_, at) => mean(({ shelterArrivals }) => shelterArrivals[shelter][at])),
        mostInAnyReplication: Math.max(...results.map(({ shelterArrivals }) => sum(shelterArrivals[shelter]))),
      };
    }),
    pickups: pickups.map(({ id, name, point, zones }, pickup) => ({
      stop: id,
      name,
      point,
      zones: zones.map(({ zone, walkMeters }) => ({ zone: scenario.zones[zone].id, walkMeters })),
      wanted: sum(operation.riders[pickup]),
      carried: Math.min(sum(operation.riders[pickup]), carriedFrom(pickup)),
      shelters: [...new Set(routes.filter((route) => route.pickups.includes(id)).map(({ shelter }) => shelter))],
    })),
    routes,
  };
  return {
    report,
    trips,
    safeByZone: riders.map((_, zone) => meanOf(chosen.counts, ({ safeByZone }) => safeByZone.get(zone) ?? 0)),
    assumptions: busAssumptions(scenario, settings),
    notices: [...notices, ...busNotices(scenario, plan, report)],
  };
}
