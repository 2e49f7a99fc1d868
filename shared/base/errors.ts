import { printable } from './wording.js';

/** One fault in a user's input. */
export interface Problem {
  file: string;
  /** Where in the file: "row 12", "feature 3", "transit.buses". */
  place?: string;
  /** What was found and how to cure it, in whole sentences. */
  message: string;
}

const PROBLEMS_SHOWN = 30;

export function describeProblem({ file, place, message }: Problem): string {
  return printable(`${file}${place ? `, ${place}` : ''}: ${message}`);
}

/** The input or the call is wrong. Trying again cannot help. */
export class InputError extends Error {
  override name = 'InputError';
  readonly problems: readonly Problem[];

  constructor(problems: Problem | readonly Problem[]) {
    const all = [problems].flat();
    const lines = all.slice(0, PROBLEMS_SHOWN).map(describeProblem);
    if (all.length > PROBLEMS_SHOWN) lines.push(`There are ${all.length - PROBLEMS_SHOWN} more problems.`);
    super(lines.join('\n'));
    this.problems = all;
  }
}

export function refuse(file: string, message: string, place?: string): never {
  throw new InputError({ file, ...(place !== undefined && { place }), message });
}

/** A file that the scenario names is absent. In a bucket it may still be on its way. */
export class MissingFileError extends InputError {
  override name = 'MissingFileError';
}

/** The independent replay found a fault in a plan, so it is not published. */
export class VerificationError extends Error {
  override name = 'VerificationError';
}

/** HiGHS crashed or refused a model. */
export class SolverError extends Error {
  override name = 'SolverError';
}

/** Undefined in place of an InputError. */
export async function unlessRefused<Result>(attempt: Promise<Result>): Promise<Result | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
