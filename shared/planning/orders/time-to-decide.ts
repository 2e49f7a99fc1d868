// A standing scenario's latest order, which is also its time to decide: the last at which an order gets to safety 99% of
// those whom an order in good time would.

import { earliestOf, range, sumOf } from '../../base/arrays.js';
import { DAY_MS, HOUR_MS, localIso, midnightOf } from '../../base/clock.js';
import { zonesNamed } from '../../model/scenario/areas.js';
import { hardRoadsFor, officialHoursOf } from '../../model/scenario/official.js';
import type { LatestOrder } from '../../model/scenario/present.js';
import { EVACUEE_TYPES } from '../../model/scenario/scenario.js';
import type { Settings } from '../../model/settings/manifest.js';
import type { Region } from '../progress/region.js';
import { isWithinHours } from './areas.js';
import { lastThat, NEARLY_ALL } from './latest.js';
import { type LevelTrial, type LevelTrials, LONGEST_NOTICE_MS } from './level-trial.js';

/** A trip that takes longer than this was held up by the roads. */
const FREE_TRIP_MS = 2 * HOUR_MS;

/** The starts of periods, counted from each local midnight, at which an order may be announced. */
function orderTimes(settings: Settings, from: number, until: number): number[] {
  const firstDay = midnightOf(from, settings.timeZone, 0);
  const all = range(Math.ceil((until - from) / DAY_MS) + 2).flatMap((day) => {
    const midnight = midnightOf(firstDay, settings.timeZone, day);
    return range(Math.ceil(24 / settings.periodHours)).map(
      (at) => midnight + Math.round(at * settings.periodHours * HOUR_MS),
    );
  });
  const within = [...new Set(all)].filter((time) => time >= from && time <= until);
  const allowed = within.filter((time) => isWithinHours(settings, time));
  return allowed.length > 0 ? allowed : within;
}

/** The earliest of its zones'. Null where no winds set one. */
export function deadlineFor({ scenario, stormDeadlines }: Region, area: string): number | null {
  return earliestOf(zonesNamed(scenario.zones, area).map((zone) => stormDeadlines[zone] ?? null));
}

/** It may have passed. Undefined for an area with no deadline. */
export function latestOrderOf(trials: LevelTrials, area: string): LatestOrder | undefined {
  const { scenario } = trials.region;
  const { settings } = scenario;
  const deadline = deadlineFor(trials.region, area);
  if (deadline === null) return undefined;
  const times = orderTimes(settings, deadline - LONGEST_NOTICE_MS, deadline);
  const trialAt = (time: number): LevelTrial => trials.of(area, time, deadline);
  const setOut = (time: number): number =>
    sumOf(EVACUEE_TYPES, (type) => trialAt(time).setOutWithin(deadline - time, type));
  const inGoodTime = setOut(times[0]);
  const official = deadline - officialHoursOf(scenario, area) * HOUR_MS;

  // The public's pace needs no simulation, and most often decides.
  const byPace = lastThat((time) => setOut(time) >= NEARLY_ALL * inGoodTime, times) as number;
  const possible = times.filter((time) => time <= Math.min(byPace, official));
  // Those whom closures cut off from the start are not lost by a late order.
  const neededAt = (time: number): number =>
    NEARLY_ALL * (inGoodTime - (trialAt(time).stranded() > 0 ? trialAt(times[0]).stranded() : 0));
  const isEnough = (time: number): boolean => {
    // The time before is the likeliest to be asked about next.
    trials.expect(area, possible.filter((other) => other <= time).slice(-2), deadline);
    return trialAt(time).safeWithin(deadline - time) >= neededAt(time);
  };
  const at = lastThat(isEnough, possible) ?? Math.min(times[0], official);

  const setBy = (): LatestOrder['setBy'] => {
    const missed = possible.find((time) => time > at);
    if (missed === undefined) return official < byPace ? 'official' : 'pace';
    const [trial, left] = [trialAt(missed), deadline - missed];
    const unseated = trial.setOutWithin(left, 'transit') - trial.ridersSafeWithin(left);
    const heldUp = trial.setOutWithin(left - FREE_TRIP_MS, 'car') - trial.driversSafeWithin(left);
    if (Math.max(unseated, heldUp) < 1) return 'pace';
    return unseated > heldUp ? 'buses' : hardRoadsFor(scenario, [area]).isNet ? 'official' : 'roads';
  };
  return { at: localIso(at, settings.timeZone), deadline: localIso(deadline, settings.timeZone), setBy: setBy() };
}
