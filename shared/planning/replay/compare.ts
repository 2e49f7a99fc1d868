import type { AreaDecision } from '../../model/plan/orders.js';
import type { AreaComparison, RealOrder, ReplayStep } from '../../model/plan/storm-replay.js';
import { isOfficial } from '../../model/scenario/warnings.js';

/** Each area's story in a replay, beside what the county really did. */
export function compareAreas(steps: readonly ReplayStep[], real: readonly RealOrder[]): AreaComparison[] {
  const made = steps.flatMap(({ orders }) => orders.filter(({ issued, warning }) => issued && isOfficial(warning)));
  // No step follows the last, to record what it advises.
  const advised = [...made, ...steps[steps.length - 1].orders.filter(({ warning }) => isOfficial(warning))];
  return [...new Set([...steps[0].decision, ...real].map(({ area }) => area))].map((area) => {
    const said = (step?: ReplayStep): AreaDecision | null => step?.decision.find((own) => own.area === area) ?? null;
    const since = (status: string): string | null => steps.find((step) => said(step)?.status === status)?.now ?? null;
    const really = (kind: string): string | null =>
      real.find((own) => own.area === area && own.kind === kind)?.at ?? null;
    const reallyOrdered = really('mandatory');
    return {
      area,
      watched: since('watch'),
      indicated: since('indicated'),
      ordered: advised.find((own) => own.area === area)?.at ?? null,
      reallyAdvised: really('voluntary'),
      reallyOrdered,
      thenSaid: said(steps.findLast(({ now }) => Date.parse(now) <= Date.parse(reallyOrdered ?? ''))),
    };
  });
}
