// One step of a replayed storm: its decision, and what a county that follows the advice then announces.

import { type Notice, orderNotices } from '../../base/notice.js';
import { listed } from '../../base/wording.js';
import { listActions } from '../../model/plan/actions.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import type { ReplayStep } from '../../model/plan/storm-replay.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { isOfficial } from '../../model/scenario/warnings.js';
import { parsePublicAdvisories } from '../../model/storm/public-advisory.js';
import { outsetOf } from '../orders/answers.js';
import { ordersIn } from '../orders/areas.js';
import { decisionOf } from '../orders/decision.js';
import { watchNotices } from '../orders/notices.js';
import { OrderProblem } from '../orders/problem.js';
import { Trials } from '../orders/trials.js';
import { lessPastNotices } from '../plan/after-storm.js';
import type { Region } from '../progress/region.js';
import { roadTestOf } from '../traffic/of-plan.js';

/** With the decision, and none of the other answers. */
export function withDecision(region: Region, plan: Plan): Plan {
  const test = roadTestOf(region, plan);
  const trials = new Trials(new OrderProblem(test, outsetOf(test, plan)));
  const decided = { ...plan, decision: decisionOf(trials, ordersIn(region.scenario, plan), plan) };
  return {
    ...decided,
    actions: listActions(decided),
    notices: orderNotices([...watchNotices(decided), ...plan.notices]),
  };
}

/** The update that records what falls due before `next`, if anything does. */
export function followedAdvice(plan: Plan, next = -Infinity): string | undefined {
  const issued = announcementsOf(plan)
    .filter(({ at, issued }) => !issued && Date.parse(at) < next)
    .map(({ area, at, warning }) => ({ area, at, kind: isOfficial(warning) ? 'mandatory' : 'voluntary' }));
  return issued.length > 0 ? JSON.stringify({ version: 1, storm: plan.storm?.id || undefined, issued }) : undefined;
}

/** `constant` are the notices that every step would have. */
export function replayStep(plan: Plan, constant: readonly Notice[]): ReplayStep {
  const { now, phase, storm, surge, decision = [], notices, basis } = lessPastNotices(plan);
  return {
    now: now as string,
    phase,
    storm: storm && {
      id: storm.id,
      name: storm.name,
      advisory: storm.advisory,
      chance: storm.chance ?? 0,
      deadline: storm.deadline,
    },
    publicAdvisory: parsePublicAdvisories('the plan', basis.publicAdvisory ?? '')[0]?.number,
    surge,
    decision,
    orders: announcementsOf(plan),
    actions: plan.actions,
    notices: notices.filter(
      ({ code, message }) => code !== 'exercise' && constant.every((own) => own.message !== message),
    ),
  };
}

/** `ofPlan` are those of a step's plan. */
export function replayAssumptions({ settings }: Scenario, ofPlan: readonly string[]): string[] {
  const triggers = Object.entries(settings.orders.triggers ?? {}).map(([area, feet]) => `${area} at ${feet} ft`);
  return [
    'Each step knows the advisories issued by then, with their corrections, and nothing later.',
    'The county follows the advice: every announcement is made on time, and no order is given that the plan only asks it to decide on.',
    triggers.length > 0
      ? `The triggers are the scenario's: ${listed(triggers, 12)}.`
      : 'The scenario has no triggers, so no surge sends any area out.',
    ...ofPlan,
  ];
}
