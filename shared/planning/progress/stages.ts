import { areasOf, zonesToEvacuate } from '../../model/scenario/areas.js';
import { ratesByRecord, recordedWarning, shareBeforeDeadline } from '../../model/scenario/record.js';
import { groupOf, type Rates, type Scenario, zoneOf } from '../../model/scenario/scenario.js';
import type { Conditions } from '../../model/updates/conditions.js';
import { type Corridor, findCorridors } from '../routes/corridors.js';
import type { Routes } from '../routes/routes.js';
import { BUSES, type Limit, NO_RESPONSE, type Stage } from '../schedule/problem.js';
import { deadlinesOf, type Region } from './region.js';

interface Layout {
  corridors: (Corridor & { groups: number[] })[];
  riders: number[];
  limits: WeakMap<Conditions, { capacityShare: number; limits: Limit[] }>;
}

// Routes seldom change between periods, and the bound relies on their limits sharing the same arrays of groups.
const layouts = new WeakMap<Routes, Layout>();

function layoutOf(routes: Routes): Layout {
  const layout = layouts.get(routes) ?? {
    corridors: findCorridors(routes).map((corridor) => ({
      ...corridor,
      groups: corridor.zones.map((zone) => groupOf(zone, 'car')),
    })),
    riders: routes.map((_, zone) => groupOf(zone, 'transit')),
    limits: new WeakMap(),
  };
  layouts.set(routes, layout);
  return layout;
}

function limitsOf({ corridors, riders }: Layout, conditions: Conditions, capacityShare: number): Limit[] {
  const all = corridors.map(({ groups, arcs }): Limit => {
    let arc = arcs[0];
    let least = Infinity;
    for (const candidate of arcs) {
      const room = conditions.linkRoom(candidate);
      if (room >= least) continue;
      arc = candidate;
      least = room;
    }
    return { groups, arc, room: capacityShare * least };
  });
  // A corridor cannot fill while one that carries all of its zones has no more room.
  const limits = all.filter(({ room }, at) => corridors[at].within.every((other) => all[other].room > room));
  if (conditions.transitCapacity !== null)
    limits.push({ groups: riders, arc: BUSES, room: capacityShare * conditions.transitCapacity });
  return limits;
}

function ratesOf(region: Region, conditions: Conditions, routes: Routes, period: number): Rates[] {
  const { scenario } = region;
  const deadlines = deadlinesOf(region);
  const isToLeave = zonesToEvacuate(scenario);
  // Groups that respond alike go on sharing one array.
  const known = new Map<Rates, Map<string, Rates>>();
  const shares = deadlines.map((deadline) => shareBeforeDeadline(scenario, deadline, period));
  const keys = shares.map((share, zone) => `${share} ${scenario.zones[zone].area ?? ''}`);
  return conditions.rates.map((given, group) => {
    const zone = zoneOf(group);
    if (!routes[zone] || shares[zone] === 0) return NO_RESPONSE;
    const { area } = scenario.zones[zone];
    const [alike, key] = [known.get(given) ?? new Map<string, Rates>(), keys[zone]];
    if (!alike.has(key)) {
      const rates = ratesByRecord(scenario, area, period, given, shares[zone]);
      const told = recordedWarning(scenario, area, period);
      alike.set(
        key,
        isToLeave[zone] ? rates : rates.map((rate, warning) => (warning === 0 || warning === told ? rate : null)),
      );
      known.set(given, alike);
    }
    return alike.get(key) as Rates;
  });
}

/** By group: what the record has told it by the end of a period, as far as it can hear that. */
export function recordedWarnings(
  scenario: Scenario,
  { rates }: Stage,
  remaining: readonly number[],
  period: number,
): number[] {
  const byArea = new Map<string | undefined, number>(
    areasOf(scenario.zones).map((area) => [area, recordedWarning(scenario, area, period)]),
  );
  return rates.map((own, group) => heard(own, byArea.get(scenario.zones[zoneOf(group)].area) ?? 0, remaining[group]));
}

export function heard(rates: Rates, warning: number, remaining: number): number {
  return rates === NO_RESPONSE || rates[warning] === null || remaining === 0 ? 0 : warning;
}

/** A period as the solvers see it. Nobody leaves a zone that is cut off, or after its deadline. */
export function buildStage(region: Region, conditions: Conditions, routes: Routes, period: number): Stage {
  const { settings } = region.scenario;
  const rates = ratesOf(region, conditions, routes, period);
  // Under orders, what does not fit queues.
  if (settings.method === 'orders') return { rates, limits: [] };
  const { capacityShare } = settings.policies;
  const layout = layoutOf(routes);
  const known = layout.limits.get(conditions);
  const limits = known?.capacityShare === capacityShare ? known.limits : limitsOf(layout, conditions, capacityShare);
  layout.limits.set(conditions, { capacityShare, limits });

  return { rates, limits };
}
