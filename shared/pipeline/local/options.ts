import * as z from 'zod';
import { type Overrides, overridesOf, overridesSchema } from '../../model/settings/overrides.js';
import type { IngestRequest } from '../steps/ingest.js';
import { folderSource, readNamedFile } from '../store/folder-source.js';

/** The flags of `stormcall plan`, in camel case. */
export interface PlanOptions extends Overrides {
  /** The folder for the results. Without it nothing is written. */
  out?: string;
  /** Stop after plan.json and schedule.csv. */
  scheduleOnly?: boolean;
  /** Also write trips.json. */
  trips?: boolean;
  /** The path of a National Hurricane Center forecast/advisory or Public Advisory, or of both. */
  advisory?: string | string[];
  /** ISO 8601. Nothing is planned before it. */
  now?: string;
  /** A new folder, in which the inputs and each step's state are kept. */
  state?: string;
  /** The library prints nothing either way. */
  verbose?: boolean;
  /** In seconds. */
  timeLimit?: number;
}

export type ValidateOptions = Pick<PlanOptions, 'advisory' | 'storm' | 'now'>;

const paths = z.union([z.string(), z.array(z.string())]);

/** Strict, because a misspelt option would otherwise give a confident plan for another question. */
export const planOptionsSchema: z.ZodType<PlanOptions> = overridesSchema.extend({
  out: z.string().optional(),
  scheduleOnly: z.boolean().optional(),
  trips: z.boolean().optional(),
  advisory: paths.optional(),
  now: z.string().optional(),
  state: z.string().optional(),
  verbose: z.boolean().optional(),
  timeLimit: z.number().min(0).optional(),
});

export const validateOptionsSchema: z.ZodType<ValidateOptions> = z.strictObject({
  advisory: paths.optional(),
  now: z.string().optional(),
  storm: z.string().optional(),
});

export async function requestOf(scenario: string, options: PlanOptions): Promise<IngestRequest> {
  return {
    source: folderSource(scenario),
    overrides: overridesOf(options),
    advisory: await Promise.all([options.advisory ?? []].flat().map(readNamedFile)),
    now: options.now,
  };
}
