// The seam through which each period gets its rates and capacities: the scenario, patched by the updates in force.

import { indexById, range } from '../../base/arrays.js';
import { type Clock, instantOf, periodStart } from '../../base/clock.js';
import { linkOf, type Network } from '../network/network.js';
import { areasToEvacuate } from '../scenario/areas.js';
import { backgroundShare } from '../scenario/background.js';
import { type Rates, type Scenario, typeOf } from '../scenario/scenario.js';
import { findArcs } from './find-arcs.js';
import type { LinkChange, RateChange, Update } from './update.js';

export interface ShelterState {
  closed: boolean;
  carCapacity: number | null;
  transitCapacity: number | null;
}

export interface Conditions {
  /** By group. Groups with the same rates share one array. */
  rates: Rates[];
  closedArcs: ReadonlySet<number>;
  /** By arc, where an update has set them. */
  changedLanes: ReadonlyMap<number, number>;
  lanes(arc: number): number;
  /** The people that an arc can carry in the period, after background traffic. */
  linkRoom(arc: number): number;
  transitCapacity: number | null;
  shelters: ShelterState[];
}

/** Later ones override earlier ones: by their first period, and then in the order given. */
export function inForce(updates: readonly Update[], period: number): Update[] {
  return updates.filter(({ fromPeriod }) => fromPeriod <= period).sort((a, b) => a.fromPeriod - b.fromPeriod);
}

function changed(rates: Rates, { warning, rate, factor }: RateChange): Rates {
  return rates.map((old, at) =>
    old !== null && (warning === undefined ? at > 0 : at === warning) ? Math.min(1, rate ?? old * (factor ?? 1)) : old,
  );
}

function ratesIn({ zones, responseRates }: Scenario, updates: readonly Update[], period: number): Rates[] {
  const rates = range(2 * zones.length).map((group) => responseRates[typeOf(group)][period - 1]);
  const changes = updates
    .flatMap((update) => update.responseRates ?? [])
    .filter((change) => (change.period ?? period) === period);
  const zoneAt = changes.length > 0 ? indexById(zones) : undefined;
  for (const change of changes) {
    const patched = new Map<Rates, Rates>();
    const chosen = change.zones && new Set(change.zones.map((id) => zoneAt?.get(id) as number));
    const groups = chosen ? [...chosen].flatMap((zone) => [2 * zone, 2 * zone + 1]) : rates.keys();
    for (const group of groups) {
      if (change.type && change.type !== typeOf(group)) continue;
      const next = patched.get(rates[group]) ?? changed(rates[group], change);
      patched.set(rates[group], next);
      rates[group] = next;
    }
  }
  return rates;
}

/** A closure that touches a period holds for all of it. */
function linkChangesIn(clock: Clock, updates: readonly Update[], period: number): LinkChange[] {
  const [start, end] = [periodStart(clock, period), periodStart(clock, period + 1)];
  return updates
    .flatMap((update) => update.links ?? [])
    .filter(
      ({ from, until }) =>
        (!from || instantOf(from, clock.timeZone) < end) && (!until || instantOf(until, clock.timeZone) > start),
    );
}

function takePlaces(shelter: ShelterState, taken: number): void {
  const { carCapacity, transitCapacity } = shelter;
  if (carCapacity === null || taken === 0) return;
  const free = Math.max(0, 1 - taken / (carCapacity + (transitCapacity ?? 0)));
  shelter.carCapacity = Math.floor(carCapacity * free);
  shelter.transitCapacity &&= Math.floor(shelter.transitCapacity * free);
}

export function conditionsIn(
  scenario: Scenario,
  network: Network,
  known: readonly Update[],
  period: number,
): Conditions {
  const { settings } = scenario;
  const { links } = network;
  const updates = inForce(known, period);

  const changedLanes = new Map<number, number>();
  const closedArcs = new Set<number>();
  for (const change of linkChangesIn(settings, updates, period)) {
    for (const arc of findArcs(network, change)) {
      if (change.lanes !== undefined) changedLanes.set(arc, change.lanes);
      else if (change.closed === false && changedLanes.get(arc) === 0) changedLanes.delete(arc);
      if (change.closed) closedArcs.add(arc);
      else if (change.closed === false) closedArcs.delete(arc);
    }
  }
  for (const [arc, count] of changedLanes) if (count === 0) closedArcs.add(arc);

  const shelters = scenario.shelters.map(
    ({ carCapacity, transitCapacity }): ShelterState => ({ closed: false, carCapacity, transitCapacity }),
  );
  const shelterAt = indexById(scenario.shelters);
  const placesTaken = new Map<ShelterState, number>();
  for (const { id, taken, ...change } of updates.flatMap((update) => update.shelters ?? [])) {
    const shelter = Object.assign(shelters[shelterAt.get(id) as number], change);
    if (taken !== undefined) placesTaken.set(shelter, taken);
  }
  for (const [shelter, taken] of placesTaken) takePlaces(shelter, taken);
  const evacuated = new Set<string | undefined>(areasToEvacuate(scenario));
  for (const [shelter, { area }] of scenario.shelters.entries()) shelters[shelter].closed ||= evacuated.has(area);

  const background = backgroundShare(settings, period);
  const lanes = (arc: number): number =>
    closedArcs.has(arc) ? 0 : (changedLanes.get(arc) ?? links.lanes[linkOf(arc)]);
  return {
    rates: ratesIn(scenario, updates, period),
    closedArcs,
    changedLanes,
    lanes,
    linkRoom: (arc) =>
      Math.max(
        0,
        lanes(arc) * links.capacity[linkOf(arc)] * settings.periodHours - links.aadt[linkOf(arc)] * background,
      ) * settings.personsPerVehicle,
    transitCapacity:
      updates.findLast((update) => update.transitCapacity !== undefined)?.transitCapacity ??
      scenario.transitCapacity[period - 1],
    shelters,
  };
}
