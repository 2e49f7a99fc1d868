// The figure that agencies decide on: how long the roads take to clear if everybody leaves.

import { maxBy, sum, sumOf } from '../../base/arrays.js';
import { HOUR_MS, periodStart } from '../../base/clock.js';
import type { OfficialCase, OrderAnswers } from '../../model/plan/orders.js';
import { areasToEvacuate } from '../../model/scenario/areas.js';
import { officialAreaFor, officialShareFor } from '../../model/scenario/official.js';
import { groupOf } from '../../model/scenario/scenario.js';
import { Exodus, leaversAt } from '../clearance/exodus.js';
import { adviseContraflow } from '../clearance/reversals.js';
import { safeByZone } from '../traffic/fates.js';
import type { Departures, Outcome } from '../traffic/road-test.js';
import { CLEARANCE_SHARES } from '../traffic/times.js';
import { announcedAt } from './areas.js';
import type { OrderProblem } from './problem.js';

/** Nobody reverses lanes who can clear in this share of the time that is left. */
const AMPLE_SHARE = 0.5;

/** Those who are still there set out from now on. The roads after the deadline are of no use to them, and do not count. */
function exodusOf(problem: OrderProblem): { exodus: Exodus; people: number; shadow: number; hoursLeft: number } {
  const { test, outset, areaOf, areas, settings, firstPeriod } = problem;
  const leavers = leaversAt(problem.scenario, areasToEvacuate(problem.scenario));
  const atHome = areaOf.map((_, zone) => outset.start.remaining[groupOf(zone, 'car')]);
  const inAreas = (byZone: number[]): number => sumOf(areaOf, (area, zone) => (area < 0 ? 0 : byZone[zone]));
  // Those who leave with no order keep pace with the ordered, so that they do not hold up the time once the areas are empty.
  const shareToGo = inAreas(atHome) / (inAreas(leavers) || 1);
  const drivers = atHome.map((people, zone) =>
    areaOf[zone] < 0 ? Math.min(people, shareToGo * leavers[zone]) : people,
  );
  const deadline = Math.min(settings.periods * test.roads.periodSeconds, ...areas.map((area) => area.deadline));
  const opened = (announcedAt(problem.scenario, firstPeriod) - periodStart(settings, 1)) / HOUR_MS;
  const hoursLeft = Math.max(0, deadline / 3600 - opened);
  const periodAfter = (hours: number): number =>
    Math.min(settings.periods - 1, Math.floor((opened + hours) / settings.periodHours));
  const usable = test.periods.slice(periodAfter(0), Math.max(periodAfter(0), periodAfter(hoursLeft - 1e-6)) + 1);
  const { conditions } = maxBy(usable, (period) => -period.conditions.closedArcs.size);
  const exodus = Exodus.of(test.region, conditions, drivers, leavers).through(
    hoursLeft,
    (hours) => test.roads.states[periodAfter(hours)],
  );
  return { exodus, people: inAreas(drivers), shadow: sum(drivers) - inAreas(drivers), hoursLeft };
}

/** Starts the tests on the official roads. The function that it returns takes the figures on the scenario's own. */
function beginOfficialCase(
  { test, areas, scenario, settings }: OrderProblem,
  exodus: Exodus,
  departures: Departures,
): (hours: number, outcome: Outcome) => OfficialCase | undefined {
  const names = areas.map(({ name }) => name);
  const area = officialAreaFor(scenario, names);
  if (area === undefined || areas.length === 0) return () => undefined;
  const { clearanceHours = {}, clearanceSource: source } = settings.orders;
  const capacityShare = officialShareFor(scenario, names);
  const slower = capacityShare < 1 && {
    clearing: exodus.slowedTo(capacityShare).begin('medium', true),
    driving: test.begin(departures, { slowing: { capacityShare, isNet: true } }),
  };
  return (hours, asGiven) => {
    const outcome = slower ? slower.driving() : asGiven;
    const inAreas = (byZone: readonly number[]): number =>
      sumOf(areas, ({ zones }) => sumOf(zones, (zone) => byZone[zone]));
    return {
      entered: { area, hours: clearanceHours[area], source },
      capacityShare,
      hours: Math.max(hours, slower ? slower.clearing().hours : 0),
      safe: inAreas(safeByZone(outcome)),
      onTheRoad: inAreas(outcome.drivers.late),
    };
  };
}

/** Starts the simulations. The function that it returns takes the outcome of the plan's `departures`, and waits for them. */
export function beginClearing(
  problem: OrderProblem,
  departures: Departures,
): (outcome: Outcome) => Pick<OrderAnswers, 'everybody' | 'official'> {
  const { test, settings } = problem;
  const { exodus, ...counts } = exodusOf(problem);
  const finish = exodus.begin('medium');
  const officialCase = beginOfficialCase(problem, exodus, departures);
  return (outcome) => {
    const run = finish();
    const { driven, shares, ...clearance } = run;
    const isWorthTrying = run.hours > AMPLE_SHARE * counts.hoursLeft && !test.region.clock?.isHurried();
    const everybody = {
      ...clearance,
      ...counts,
      throughTraffic: Boolean(settings.traffic.through?.length),
      ...exodus.floor(),
      clearance: shares.map((hours, at) => ({ share: CLEARANCE_SHARES[at], hours })),
      contraflow: isWorthTrying ? adviseContraflow(exodus, run) : [],
    };
    return { everybody, official: officialCase(run.hours, outcome) };
  };
}
