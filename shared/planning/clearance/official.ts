// The official roads: the scenario's, slowed until their clearance time meets the county's official one. One county's
// files lack most of a region's traffic, and the official time is the only measure of that.

import type { Network } from '../../model/network/network.js';
import { levelOf } from '../../model/scenario/official.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { conditionsIn } from '../../model/updates/conditions.js';
import { Exodus, leaversAt } from './exodus.js';

/** The search ends once the roads take the official time, and at most this share more. */
const CLOSE_ENOUGH = 0.02;
const MOST_TRIES = 16;

interface Try {
  /** 1 over the share of their capacity that the roads have. Once they are full, the hours grow nearly in step with it. */
  slowness: number;
  hours: number;
}

/** The share of their capacity at which the roads take `hours` to clear, or 1 if they take as long already. */
function capacityShareFor(exodus: Exodus, hours: number): number {
  const tried = (slowness: number): Try => ({
    slowness,
    hours: exodus.slowedTo(1 / slowness).begin('medium', true)().hours,
  });
  let quick = tried(1);
  if (quick.hours >= hours || quick.hours === 0) return 1;
  const aim = (1 + CLOSE_ENOUGH / 2) * hours;
  let slow: Try | undefined;
  for (let tries = 0; tries < MOST_TRIES && !(slow && slow.hours <= (1 + CLOSE_ENOUGH) * hours); tries++) {
    // Roads with room to spare take no longer for being slowed a little, so the first steps are bold.
    const next = tried(
      slow
        ? quick.slowness + ((slow.slowness - quick.slowness) * (aim - quick.hours)) / (slow.hours - quick.hours)
        : quick.slowness * (aim / quick.hours) * 1.3 ** tries,
    );
    if (next.hours < hours) quick = next;
    else slow = next;
  }
  return 1 / (slow ?? quick).slowness;
}

const known = new WeakMap<Network, Map<string, number>>();

/** On open roads, as the county's study had them. It owes nothing to the storm, so a replay works it out once. */
export function officialRoadsOf(county: Scenario, network: Network): Scenario['officialRoads'] {
  const { settings } = county;
  const shares = known.get(network) ?? new Map<string, number>();
  known.set(network, shares);
  return Object.entries(settings.orders.clearanceHours ?? {}).map(([area, hours]) => {
    const areas = levelOf(county, [area]);
    const scenario = { ...county, settings: { ...settings, orders: { ...settings.orders, areas } } };
    const leavers = leaversAt(scenario, areas);
    const key = JSON.stringify([areas, hours, leavers, settings.seed, settings.traffic]);
    const exodus = (): Exodus =>
      Exodus.of({ scenario, network, stormDeadlines: [] }, conditionsIn(scenario, network, [], 1), leavers);
    const capacityShare = shares.get(key) ?? capacityShareFor(exodus(), hours);
    shares.set(key, capacityShare);
    return { area, capacityShare };
  });
}
