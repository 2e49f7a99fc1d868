import * as z from 'zod';
import { ENTRY_KINDS } from '../scenario/present.js';
import { EVACUEE_TYPES } from '../scenario/scenario.js';
import { fileName, id, share, time } from '../settings/fields.js';

const amount = z.number().min(0);
const period = z.int().min(1);

export const DRAFT_MARKS = ['sent', 'dropped'] as const;
export type DraftMark = (typeof DRAFT_MARKS)[number];

const rateChange = z.strictObject({
  type: z.enum(EVACUEE_TYPES).optional().describe('Both types without it.'),
  warning: z.int().min(0).max(15).optional().describe('Every available warning but 0 without it.'),
  period: period.optional().describe("Every period from the update's first without it."),
  zones: z.array(id).min(1).optional().describe('Every zone without it.'),
  rate: share.optional(),
  factor: amount.optional().describe('In place of `rate`: multiply the rate by this.'),
});

const linkChange = z.strictObject({
  id: id.optional(),
  street: z.string().min(1).optional().describe('In place of `id`: every link of this name.'),
  fromNode: id.optional().describe('With `id`: only the direction that starts at this node.'),
  closed: z.boolean().optional(),
  lanes: amount.optional(),
  from: time.optional().describe('With `until`, or alone: it holds in every period that these times touch.'),
  until: time.optional(),
});

const issuedEntry = z.strictObject({
  area: id,
  at: time.describe('When it was announced.'),
  kind: z.enum(ENTRY_KINDS).default('mandatory'),
  effective: time.optional().describe('When it takes effect, if that is later.'),
});

/** An `.update.json` file. schema/update.schema.json is generated from this. */
export const updateSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1),
  scenario: z.string().optional().describe('The scenario file that this is for. Without it, every one in the folder.'),
  storm: z.string().optional().describe('The storm that this is for, such as AL112017. It counts for no other.'),
  by: z.string().optional().describe('Who made this update.'),
  note: z.string().optional(),
  fromPeriod: period.optional(),
  from: time.optional().describe('In place of `fromPeriod`: from the period that holds this time.'),
  responseRates: z.union([z.array(rateChange), fileName]).optional(),
  links: z.array(linkChange).optional(),
  transitCapacity: amount.optional(),
  shelters: z
    .array(
      z.strictObject({
        id,
        closed: z.boolean().optional(),
        carCapacity: amount.optional(),
        transitCapacity: amount.optional(),
        taken: amount
          .optional()
          .describe("Places taken already. They come off drivers' and riders' room in proportion."),
      }),
    )
    .optional(),
  remaining: z
    .array(z.strictObject({ zone: id, people: amount, type: z.enum(EVACUEE_TYPES).optional() }))
    .optional()
    .describe("People seen to be still in a zone at the start of the update's first period."),
  issued: z.array(issuedEntry).optional().describe('The record: what the agency really announced.'),
  retracted: z
    .array(z.strictObject({ file: z.string(), area: id, kind: z.enum(ENTRY_KINDS).optional() }))
    .optional()
    .describe("Strikes a wrong entry from the record: what that update's `issued` says of that area."),
  drafts: z
    .array(z.strictObject({ identifier: z.string(), mark: z.enum(DRAFT_MARKS) }))
    .optional()
    .describe('What became of alert drafts, by their CAP identifiers.'),
  laterTimes: z
    .array(z.strictObject({ replaces: z.string(), leaveBy: time }))
    .optional()
    .describe("Accepts a later time to leave by, as `later` in plan.json's `publicTimes` offers it."),
  added: z.array(z.string()).optional().describe('The advisories or counts that came with this update, for the log.'),
  withdrawn: z
    .array(
      z.strictObject({
        file: z.string(),
        digest: z.string().optional().describe('Its SHA-256. With it, a later file of the same name counts again.'),
        what: z.string().optional().describe('What it said, for the log.'),
      }),
    )
    .optional()
    .describe('Takes back whole updates, advisories or counts. They stay beside the scenario, and are not read.'),
  evacuate: z.array(id).optional().describe('The areas to order out, whatever the surge.'),
  surgeFeet: amount
    .max(50)
    .nullable()
    .optional()
    .describe("The county's peak surge, in place of the advisory's figure. Null gives it back to the advisories."),
});

type UpdateFile = z.output<typeof updateSchema>;
export type RateChange = z.output<typeof rateChange>;
export type LinkChange = z.output<typeof linkChange>;

/** An update that was checked against its scenario, whole in itself, as runs and plans record it. */
export interface Update extends Omit<UpdateFile, '$schema' | 'version' | 'scenario' | 'responseRates'> {
  file: string;
  fromPeriod: number;
  responseRates?: RateChange[];
}
