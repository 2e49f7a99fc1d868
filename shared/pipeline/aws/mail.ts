// What the topic is told.

import { linesOf } from '../../base/wording.js';
import type { ExecutionOutput } from './execution.js';
import type { Latest, Owed } from './latest.js';
import { type Ending, failureInWords } from './messages.js';

export interface Mail {
  /** For subscription filters: an execution's status, or one of those that docs/operating.md lists. */
  status: string;
  subject: string;
  lines: string[];
  /** What a phone or a hook is told. Only what is due, and outages, have one. Its end may be cut off. */
  short?: string;
  /** The key of the scenario whose briefing it may link to. */
  briefing?: string;
}

/** Where the stack is. */
export interface Site {
  partition: string;
  region: string;
  bucket: string;
}

export interface Post {
  site: Site;
  send(mail: Mail): Promise<void>;
}

const RECOVERED = 'RECOVERED: this plan replaces one that was stale, or under which a run had failed.';

const CONSOLES: Record<string, string> = {
  'aws-us-gov': 'console.amazonaws-us-gov.com',
  'aws-cn': 'console.amazonaws.cn',
};

function consoleLink({ partition, region }: Site, page: string): string {
  return `https://${CONSOLES[partition] ?? 'console.aws.amazon.com'}/${page}?region=${region}`;
}

export function reportLines(site: Site, results: string): string[] {
  const key = `${results}report.html`;
  return [
    `Report: s3://${site.bucket}/${key}`,
    `${consoleLink(site, `s3/object/${site.bucket}`)}&prefix=${encodeURIComponent(key)}`,
  ];
}

export interface EndedRun extends Ending {
  name: string;
  executionArn: string;
  redriveCount?: number;
}

function executionLines(site: Site, { executionArn }: EndedRun): string[] {
  return [`Execution: ${executionArn}`, `${consoleLink(site, 'states/home')}#/v2/executions/details/${executionArn}`];
}

export function planMail(site: Site, run: EndedRun, output: ExecutionOutput, recovers: boolean): Mail {
  const { name, outcome, summary, results, key } = output;
  return {
    status: 'SUCCEEDED',
    briefing: key,
    subject: `${outcome === 'published' ? 'New plan' : 'Plan not in force'}: ${name}`,
    lines: linesOf(recovers && RECOVERED, summary, '', reportLines(site, results), executionLines(site, run)),
  };
}

export function latePlanMail(site: Site, latest: Latest, missed: readonly Owed[], summary: readonly string[]): Mail {
  const recovers = missed.some((own) => own.recovers);
  const untold = missed.flatMap(({ run, change }) =>
    change && run !== latest.run ? `Not told before: ${change}` : [],
  );
  return {
    status: 'SUCCEEDED',
    subject: `New plan: ${latest.name}`,
    briefing: latest.origin.key,
    lines: linesOf(recovers && RECOVERED, summary, untold, '', reportLines(site, latest.results)),
  };
}

export function failureMail(site: Site, run: EndedRun): Mail {
  return {
    status: run.status ?? 'FAILED',
    subject: `Run FAILED: ${run.name}`,
    lines: [
      ...failureInWords(run).split('\n'),
      '',
      'Any earlier plan of the scenario stays in force, without what this run was to add.',
      `To go on from the step that failed: stormcall redrive ${run.name}`,
      ...executionLines(site, run),
    ],
  };
}

export function staleMail(site: Site, { name, results }: Latest, last: EndedRun): Mail {
  const reasons: Record<string, string> = {
    RUNNING: 'The re-plan is still running.',
    SUCCEEDED: 'The last re-plan could not be put in force.',
  };
  return {
    status: 'STALE',
    subject: `Plan is STALE: ${name}`,
    short: `The plan is STALE: it lacks the newest advisory or updates. ${name}`,
    lines: [
      'The plan in force does not reflect the newest updates or advisory. Check them before you act on it.',
      ...(reasons[last.status ?? ''] ?? failureInWords(last)).split('\n'),
      'The schedule goes on trying, and you will hear when a new plan is in force.',
      '',
      ...reportLines(site, results),
      ...executionLines(site, last),
    ],
  };
}

export function unreadableMail(key: string, problem: string): Mail {
  return {
    status: 'UNREADABLE',
    subject: `A scenario is NOT being followed: ${key}`,
    short: `A scenario is NOT being followed: ${key}`,
    lines: [problem, 'Other scenarios are followed as before.'],
  };
}

export function unheardMail(problem: string): Mail {
  return { status: 'UNSUBSCRIBED', subject: 'Somebody is NOT getting these mails', short: problem, lines: [problem] };
}
