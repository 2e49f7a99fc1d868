import { isQuietPlan, type Plan } from '../../model/plan/plan.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { Origin } from '../steps/origin.js';
import { agendaAt } from './agenda.js';
import { lookoutOf } from './basin.js';
import { prefixesOf, scenarioIdOf } from './keys.js';
import type { Latest } from './latest.js';

/** Nothing is left to plan once the last period has begun, or the winds have reached every zone. A standing scenario has no end. */
function activeUntil({ periods, zones, basis }: Plan): string {
  if (basis.standing) return '9999-12-31T00:00:00.000Z';
  const onsets = zones.map(({ windOnset }) => (windOnset ? Date.parse(windOnset) : Infinity));
  const lastOnset = Math.max(0, ...onsets);
  return new Date(Math.min(lastOnset, Date.parse(periods[periods.length - 1].start))).toISOString();
}

export function describeRun(run: string, origin: Origin, plan: Plan, scenario: Scenario, now: number): Latest {
  const { feedUrl, id = null } = scenario.settings.storm;
  // A flag picks one of the basin's storms for as long as that lasts, and must not end the watch for the next.
  const stormId = plan.basis.standing ? (plan.basis.overrides.storm ? null : id) : (id ?? (plan.storm?.id || null));
  return {
    version: 1,
    scenario: scenarioIdOf(origin.key),
    name: plan.name,
    run,
    results: prefixesOf(origin.key, run).results,
    safe: plan.safe,
    evacuated: plan.evacuated,
    left: plan.left,
    windOnset: plan.windOnset ?? null,
    deadline: plan.storm?.deadline ?? null,
    periodStarts: plan.periods.map(({ start }) => start),
    standing: plan.basis.standing,
    activeUntil: activeUntil(plan),
    feed: feedUrl ? { url: feedUrl, stormId } : null,
    lookout: lookoutOf(scenario),
    // Its every advisory is news, whether or not it still threatens.
    following: (!isQuietPlan(plan) && plan.storm?.id) || undefined,
    agenda: agendaAt(plan, now),
    sources: isQuietPlan(plan) || plan.exercise ? undefined : scenario.settings.sources,
    origin,
  };
}
