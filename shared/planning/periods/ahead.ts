import { range } from '../../base/arrays.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { type Conditions, conditionsIn } from '../../model/updates/conditions.js';
import type { Update } from '../../model/updates/update.js';
import type { Region } from '../progress/region.js';

// Each period looks at all those to come. They stay the same objects, so that what is derived from them is derived once.
const lastSeen = new WeakMap<Scenario, { key: string; byPeriod: Conditions[] }>();

/** The conditions of each period from `first` on, as far as the updates known now tell. */
export function conditionsAhead(
  { scenario, network }: Region,
  updates: readonly Update[],
  first: number,
  most = Infinity,
): Conditions[] {
  const key = JSON.stringify(updates);
  const last = lastSeen.get(scenario);
  const byPeriod = last?.key === key ? last.byPeriod : [];
  lastSeen.set(scenario, { key, byPeriod });
  return range(Math.min(most, scenario.settings.periods - first + 1)).map(
    (ahead) => (byPeriod[first + ahead] ??= conditionsIn(scenario, network, updates, first + ahead)),
  );
}
