// What goes into an execution, what passes between its states, and what comes out.

import * as z from 'zod';
import { time } from '../../model/settings/fields.js';
import { overridesSchema } from '../../model/settings/overrides.js';
import type { AllocateSummary } from '../steps/allocate.js';
import type { IngestSummary } from '../steps/ingest.js';
import type { PeriodSummary } from '../steps/solve-period.js';
import { isDrop } from './keys.js';
import { LAMBDA_TIMED_OUT } from './lambda-errors.js';

export const inputSchema = z.strictObject({
  key: z.string().refine(isDrop, { error: 'Give the key of a .scenario.json or .zip file under inbox/.' }),
  replan: z.boolean().optional(),
  overrides: overridesSchema.optional(),
  now: time.optional(),
});

export type ExecutionInput = z.output<typeof inputSchema>;

export interface Launch {
  name: string;
  input: ExecutionInput;
}

export function executionArnOf(stateMachineArn: string, run: string): string {
  return `${stateMachineArn.replace(':stateMachine:', ':execution:')}:${run}`;
}

export interface RunAddress {
  key: string;
  run: string;
}

/** `overtaken`: while the run was solved, the plan in force issued something that this one lacks. */
export type Publication = 'published' | 'superseded' | 'overtaken';

/** By name, the drives that a step has left to a Map. */
export interface Drives {
  done: string[];
  waiting: string[];
}

/** Each state hands this on, with its own summary. Everything else is in the bucket. */
export interface RunState extends RunAddress {
  scenario: IngestSummary;
  nextPeriod: number;
  shelters?: AllocateSummary;
  solved?: PeriodSummary;
  /** The step has not finished, and needs these first. */
  drives?: Drives;
  assessed?: { evacuated: number; upperBound: number };
  buses?: { wantedABus: number; carried: number };
}

export interface ExecutionOutput extends RunAddress {
  name: string;
  outcome: Publication;
  results: string;
  /** Absent from the runs of release 1. */
  safe?: number;
  evacuated: number;
  left: number;
  /** Sentences for people: the outcome, what changed, and the gravest notices. */
  summary: string[];
  /** Of a published plan: the run that it took the place of. */
  replaced?: string;
  /** It was published, but changes nothing that calls for a mail. */
  minor?: boolean;
}

/** The errors that the same input would only give again. */
export function isRefusal(error: string | null | undefined): boolean {
  return ['InputError', 'MissingFileError', 'VerificationError', ...LAMBDA_TIMED_OUT].includes(error ?? '');
}
