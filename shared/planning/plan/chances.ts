import type { AreaDecision, ChanceRow } from '../../model/plan/orders.js';
import type { Plan } from '../../model/plan/plan.js';

export function chanceRow(at: string, decision: readonly AreaDecision[]): ChanceRow {
  return {
    at,
    areas: decision.flatMap(({ area, surgeChance }) => (typeof surgeChance === 'number' ? { area, surgeChance } : [])),
  };
}

/** The last plan's rows for the same storm, and then this advisory's. */
export function withChances(plan: Plan, previous?: Plan): Plan {
  const { storm, decision = [] } = plan;
  const row = storm && chanceRow(storm.issued, decision);
  if (!row?.areas.length) return plan;
  const earlier = previous?.storm?.id === storm?.id ? (previous?.chances ?? []) : [];
  return { ...plan, chances: [...earlier.filter(({ at }) => Date.parse(at) < Date.parse(row.at)), row] };
}
