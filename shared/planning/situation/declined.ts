import { groupBy } from '../../base/arrays.js';
import { HOUR_MS, localIso } from '../../base/clock.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Declined, Entry } from '../../model/scenario/present.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { Forecast } from '../storm/forecast.js';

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
