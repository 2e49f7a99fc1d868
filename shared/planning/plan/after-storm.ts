import { ORDER_NOTICES } from '../../base/notices/orders.js';
import { PLAN_NOTICES } from '../../base/notices/plan.js';
import type { Plan } from '../../model/plan/plan.js';

/** These are about the plan's inputs, which can still be mended after the storm. */
const STILL_OF_USE = /^(?:exercise|record-)/;

function isOfEvacuation(code: string): boolean {
  const isListed = code in ORDER_NOTICES || code in PLAN_NOTICES;
  return isListed ? !STILL_OF_USE.test(code) : /^(?:closure-now|closure-earlier|clock-ends-early)$/.test(code);
}

/** Once the storm has passed, nothing can be done about its evacuation, so the notices about that are left out. */
export function lessPastNotices(plan: Plan): Plan {
  return plan.phase === 'after' ? { ...plan, notices: plan.notices.filter(({ code }) => !isOfEvacuation(code)) } : plan;
}
