// The figure that agencies decide on: how long the roads take to clear if everybody leaves.

import { sum, sumOf } from '../../base/arrays.js';
import { HOUR_MS, periodStart } from '../../base/clock.js';
import type { FullClearance } from '../../model/plan/clearance.js';
import { groupOf } from '../../model/scenario/groups.js';
import { Exodus } from '../clearance/exodus.js';
import { leaversAt } from '../clearance/leavers.js';
import { adviseContraflow } from '../clearance/reversals.js';
import { CLEARANCE_SHARES } from '../traffic/times.js';
import { announcedAt } from './areas.js';
import type { OrderProblem } from './problem.js';

/** Nobody reverses lanes who can clear in this share of the time that is left. */
const AMPLE_SHARE = 0.5;

/** Gives the function that finishes the figure. */
export function beginClearing(problem: OrderProblem): () => FullClearance {
  const { test, outset, areaOf, areas, settings, firstPeriod } = problem;
  const leavers = leaversAt(
    test.region.scenario,
    areas.map(({ name }) => name),
  );
  const atHome = areaOf.map((_, zone) => outset.start.remaining[groupOf(zone, 'car')]);
  const inAreas = (byZone: number[]): number => sumOf(areaOf, (area, zone) => (area < 0 ? 0 : byZone[zone]));
  // Those who leave with no order keep pace with the ordered, so that they do not hold up the time once the areas are empty.
  const shareToGo = inAreas(atHome) / (inAreas(leavers) || 1);
  const drivers = atHome.map((people, zone) =>
    areaOf[zone] < 0 ? Math.min(people, shareToGo * leavers[zone]) : people,
  );
  const exodus = Exodus.of(test.region, test.periods[test.periods.length - 1].conditions, drivers, leavers);
  const finish = exodus.begin('medium');
  const deadline = Math.min(settings.periods * test.roads.periodSeconds, ...areas.map((area) => area.deadline));
  const opened = announcedAt(test.region.scenario, firstPeriod) - periodStart(settings, 1);
  const hoursLeft = Math.max(0, deadline / 3600 - opened / HOUR_MS);
  return () => {
    const run = finish();
    const { driven, shares, ...clearance } = run;
    const isWorthTrying = run.hours > AMPLE_SHARE * hoursLeft && !test.region.clock?.isHurried();
    const contraflow = isWorthTrying ? adviseContraflow(exodus, run) : [];
    return {
      ...clearance,
      people: inAreas(drivers),
      shadow: sum(drivers) - inAreas(drivers),
      throughTraffic: Boolean(settings.traffic.through?.length),
      ...exodus.floor(),
      clearance: shares.map((hours, at) => ({ share: CLEARANCE_SHARES[at], hours })),
      hoursLeft,
      contraflow,
    };
  };
}
