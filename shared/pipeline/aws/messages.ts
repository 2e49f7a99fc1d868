// How an execution's end is put to people, in a notification and in the terminal.

import { groupBy } from '../../base/arrays.js';
import { counted, shellWord } from '../../base/wording.js';
import { isRecord, jsonIn } from '../../formats/json.js';
import { actionsOf } from '../../model/plan/actions.js';
import type { Plan } from '../../model/plan/plan.js';
import { beyondLead, isBanner } from '../../outputs/phrases/banners.js';
import { leadLines } from '../../outputs/phrases/lead.js';
import type { Publication } from './execution.js';
import { LAMBDA_NOT_READY } from './lambda-errors.js';

const NOTICES_SHOWN = 5;
/** Keeps an execution's output small, whatever names a scenario has. */
const LONGEST_LINE = 600;

const NO_DEADLINE = 'NO DEADLINE: the feed gave no advisory, so these figures take no account of the winds.';

const NOT_IN_FORCE: Record<Publication, string[]> = {
  published: [],
  superseded: ['This plan is NOT in force: a newer run of the scenario was published first.'],
  overtaken: ['This plan is NOT in force: orders were issued while it was being solved. The schedule plans again.'],
};

const hasNotice = ({ notices }: Plan, code: string): boolean => notices.some((notice) => notice.code === code);

/** A minor change is still told if an alert that went out must be amended. */
export function needsNoMail(plan: Plan): boolean {
  return plan.changes?.minor === true && !hasNotice(plan, 'alerts-amended');
}

/** A deployed scenario, as the commands name it. */
export interface Whereabouts {
  scenario: string;
  bucket: string;
}

/** Advice is recorded as voluntary, and an order or a decision as mandatory. */
export function recordCommand(
  { scenario, bucket }: Whereabouts,
  told: readonly { kind: string; area: string }[],
): string {
  const ordered = told.filter(({ kind }) => kind !== 'advise' && kind !== 'advice').map(({ area }) => area);
  const flags = [
    ...groupBy(told, ({ area, kind }) =>
      kind === 'lift' ? '--lifted' : ordered.includes(area) ? '--mandatory' : '--voluntary',
    ),
  ].map(([flag, own]) => `${flag} ${shellWord([...new Set(own.map(({ area }) => area))].join(','))}`);
  return `stormcall record ${scenario} ${flags.join(' ')} --bucket ${bucket}`;
}

function recordLines(plan: Plan, where: Whereabouts): string[] {
  const [next] = actionsOf(plan)
    .filter(({ kind }) => kind === 'order' || kind === 'advise')
    .sort((a, b) => Date.parse(a.by) - Date.parse(b.by));
  if (!next || plan.exercise) return [];
  const told = next.areas.map((area) => ({ area, kind: next.kind }));
  return [`Once the next announcement is made, record it: ${recordCommand(where, told)}`];
}

export function summaryOf(plan: Plan, outcome: Publication, where: Whereabouts): string[] {
  const notices = beyondLead(plan).filter(({ severity }) => severity !== 'info');
  const grave = [...notices.filter(isBanner), ...notices.filter((notice) => !isBanner(notice))];
  const unshown = grave.length - NOTICES_SHOWN;
  return [
    ...NOT_IN_FORCE[outcome],
    ...(!plan.storm && hasNotice(plan, 'feed-down') ? [NO_DEADLINE] : []),
    ...leadLines(plan),
    ...recordLines(plan, where),
    ...(plan.changes ? [`Since the last plan: ${plan.changes.summary}`] : []),
    ...grave.slice(0, NOTICES_SHOWN).map(({ severity, message }) => `${severity.toUpperCase()}: ${message}`),
    ...(unshown > 0 ? [`The report has ${counted(unshown, 'more notice')}.`] : []),
  ].map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}...` : line));
}

export interface Ending {
  status?: string;
  error?: string | null;
  cause?: string | null;
}

/** Lambda wraps an error's message in JSON. */
function unwrapped(cause: string): string {
  const wrapper = jsonIn(cause);
  return isRecord(wrapper) && typeof wrapper.errorMessage === 'string' ? wrapper.errorMessage : cause;
}

export function failureInWords({ status, error, cause }: Ending): string {
  if (status === 'ABORTED') return 'The run was stopped. Redrive it to go on from where it was.';
  if (status === 'TIMED_OUT')
    return 'The run passed its time limit. Look for the step that was retried, and redrive it.';
  const message = unwrapped(cause ?? '') || `The run failed with ${error ?? 'no cause given'}.`;
  if (LAMBDA_NOT_READY.includes(error ?? ''))
    return `Lambda could not run a step (${message}). Check AWS's status and the account's concurrency. If the retries fail too, redrive the run.`;
  if (error === 'Sandbox.Timedout' || /Task timed out/.test(message))
    return `A step ran out of time (${message}). It works on one thread, so more memory will not help. Use longer periods or fewer zones, or plan on a laptop, which has no limit: stormcall download --with-scenario.`;
  // A function that was killed could not say so itself.
  return /^(?:Lambda|Runtime|Sandbox|States)\./.test(error ?? '')
    ? `A step was stopped by AWS (${message}). If it ran out of memory, deploy with a larger memoryMb. Then redrive the run.`
    : message;
}
