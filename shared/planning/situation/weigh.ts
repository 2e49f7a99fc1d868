// What the time and the odds add to the calls: each area's time to decide, who goes by the chance of surge, and who is
// not worth a manager's attention.

import { groupBy } from '../../base/arrays.js';
import { HOUR_MS, localIso } from '../../base/clock.js';
import type { Network } from '../../model/network/network.js';
import type { Plan } from '../../model/plan/plan.js';
import { type Call, type Declined, type Entry, isOpen } from '../../model/scenario/present.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { Update } from '../../model/updates/update.js';
import { officialRoadsOf } from '../clearance/official.js';
import { LevelTrials } from '../orders/level-trial.js';
import { latestOrderOf } from '../orders/time-to-decide.js';
import { type Forecast, nextAdvisoryAt, stormDeadlines } from '../storm/forecast.js';
import type { Helper } from '../traffic/drive.js';

/**
 * By area, where the county's last word is that it has decided not to order. What it knew then comes from the last plan,
 * or else from a `glance` at that time. Where neither can tell, it knew of no surge, so any sign of one raises the question again.
 */
export async function declinedIn(
  entries: readonly Entry[],
  timeZone: string,
  glance: (time: number) => Promise<{ scenario: Scenario; forecast: Forecast | null }>,
  previous?: Plan,
): Promise<Map<string, Declined>> {
  const declined = new Map<string, Declined>();
  for (const [area, said] of groupBy(entries, (entry) => entry.area)) {
    // Advice to leave often goes with a decision not to order, and does not end it.
    const last = said.findLast(({ kind }) => kind !== 'voluntary');
    if (last?.kind !== 'declined') continue;
    const at = localIso(last.at, timeZone);
    let known: Partial<Declined> | undefined = previous?.decision?.find((row) => row.area === area)?.declined;
    if (known?.at !== at) {
      const { scenario, forecast } = await glance(last.at);
      // An advisory often comes out before the hour that it bears.
      const wasInHand = (forecast?.advisory.issued ?? last.at) <= last.at + HOUR_MS;
      known = wasInHand ? scenario.calls?.find((call) => call.area === area) : undefined;
    }
    declined.set(area, { at, surgeFeet: known?.surgeFeet ?? null, surgeChance: known?.surgeChance ?? null });
  }
  return declined;
}

/** A declined area is asked about again once its chance of surge has gained this much. */
const CHANCE_GAINED = 0.2;

export interface Odds {
  now: number;
  network: Network;
  helper?: Helper;
  forecast: Forecast | null;
  updates: readonly Update[];
  /** By area, where the county's last word on it is that it has decided not to order. */
  declined: ReadonlyMap<string, Declined>;
}

function withQuiet(call: Call, askAtChance: number, declined?: Declined): Call {
  const { status, surgeFeet, surgeChance } = call;
  const isUnchanged =
    declined &&
    (surgeFeet ?? 0) <= (declined.surgeFeet ?? 0) &&
    (surgeChance ?? 0) < (declined.surgeChance ?? 0) + CHANCE_GAINED;
  const quiet = isUnchanged ? 'declined' : (surgeChance ?? 1) < askAtChance ? 'unlikely' : undefined;
  return { ...call, ...(declined && { declined }), ...(status === 'watch' && quiet && { quiet }) };
}

/** `county` has a first call for each area, the most exposed first. */
export function weighCalls(county: Scenario, { now, network, helper, forecast, updates, declined }: Odds): Scenario {
  const { settings, calls: first = [] } = county;
  const { actAtChance = Infinity, askAtChance, clearanceHours } = settings.orders;
  const scenario =
    clearanceHours && first.some(isOpen) ? { ...county, officialRoads: officialRoadsOf(county, network) } : county;
  const trials = new LevelTrials(
    { scenario, network, helper, stormDeadlines: stormDeadlines(scenario, forecast) },
    updates,
  );
  const calls = first.map((call) => withQuiet(call, askAtChance, declined.get(call.area)));

  const isLikely = ({ status, quiet, surgeChance }: Call): boolean =>
    status === 'watch' && quiet !== 'declined' && (surgeChance ?? 0) >= actAtChance;
  // A scenario with a clock gets its times from the plan, which is still to be made, so here it borrows these.
  const times = calls.map((call) =>
    (settings.standing ? isOpen(call) : isLikely(call)) ? latestOrderOf(trials, call.area) : undefined,
  );
  const news = forecast ? nextAdvisoryAt(forecast, now) : Infinity;
  // No area may be ordered after a less exposed one, so one whose time has come takes the likely ones before it along.
  const lastDue = calls.findLastIndex((call, at) => isLikely(call) && Date.parse(times[at]?.at ?? '') < news);
  return {
    ...scenario,
    calls: calls.map((call, at) => ({
      ...call,
      ...(at <= lastDue && isLikely(call) && { status: 'indicated', reason: 'chance', quiet: undefined }),
      ...(settings.standing && times[at] && { latest: times[at] }),
    })),
  };
}
