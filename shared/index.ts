// The library. Whatever is exported here must keep working in every later release, so little is.

import * as z from 'zod';
import type { PublishedNotice as Notice } from './base/notice.js';
import { validate as checked } from './formats/json.js';
import type { Plan as NewPlan } from './model/plan/plan.js';
import type { PlanOptions, ValidateOptions } from './pipeline/local/options.js';
import { planOptionsSchema, requestOf, validateOptionsSchema } from './pipeline/local/options.js';
import { type Validation as NewValidation, validateLocally } from './pipeline/local/validate.js';

export { InputError, MissingFileError, type Problem, SolverError, VerificationError } from './base/errors.js';
export type { Notice, PlanOptions, ValidateOptions };

// A program may name the notice codes of any release, or add its own, so here a code is any string.
export interface Plan extends Omit<NewPlan, 'notices'> {
  notices: Notice[];
}
export interface Validation extends Omit<NewValidation, 'notices'> {
  notices: Notice[];
}

const checkedPath = (scenario: string): string => checked("The scenario's path", z.string().min(1), scenario);

/** Plans a `.scenario.json` file, and resolves to the contents of plan.json. Refused input is an `InputError`. */
export async function plan(scenario: string, options: PlanOptions = {}): Promise<Plan> {
  const given = checked('The options', planOptionsSchema, options);
  const { planLocally } = await import('./pipeline/local/local-run.js');
  return planLocally(await requestOf(checkedPath(scenario), given), given);
}

/** Checks a scenario with its updates and advisories, without planning it. Refused input is an `InputError`. */
export async function validate(scenario: string, options: ValidateOptions = {}): Promise<Validation> {
  return validateLocally(checkedPath(scenario), checked('The options', validateOptionsSchema, options));
}
