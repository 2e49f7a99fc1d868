import * as z from 'zod';
import { hour, id, share, time } from './fields.js';

const fixedAnnouncement = z.strictObject({
  area: id,
  at: time.describe('It is made at the start of the period that holds this time.'),
  warning: z.int().min(1).max(15).optional().describe("The area's fullest without it."),
});

export const orderSettings = z.strictObject({
  areas: z.array(id).min(1).optional().describe('The areas to evacuate. All without it.'),
  triggers: z
    .record(z.string(), z.number().positive().max(50))
    .optional()
    .describe("The county's own policy: the surge in feet above ground at which each area must go."),
  actAtChance: z
    .number()
    .min(0.01)
    .max(1, { error: 'Write the chance as a share, such as 0.5 for 50%.' })
    .optional()
    .describe(
      "The county's own policy: at this chance of reaching its trigger, an area goes when its time to decide comes.",
    ),
  askAtChance: share
    .default(0.1)
    .describe('Below this chance of reaching its trigger, nobody is asked to decide on an area.'),
  clearanceHours: z
    .record(z.string(), z.number().positive().max(120))
    .optional()
    .describe("The county's official clearance times in hours, each for an area with all that are more exposed."),
  clearanceSource: z.string().min(1).max(300).optional().describe('The study that those times come from.'),
  sequence: z.array(id).min(1).optional().describe('The areas, the most exposed first. By trigger or name without it.'),
  livesFirst: z.boolean().default(true).describe('Whether the three rules that put lives before the cost apply.'),
  tolerance: share
    .default(0.002)
    .describe('The share of the ordered people that a plan may lose against ordering them all at once.'),
  hours: z
    .tuple([hour, hour])
    .refine(([first, last]) => first <= last, { error: 'Write the earlier hour first, such as [6, 21].' })
    .default([6, 21])
    .describe('The first and last local hour at which an announcement may be made.'),
  steps: z.int().min(1).max(4).default(2).describe('The most announcements to one area.'),
  leftHours: z.number().min(0).default(100).describe('What a person who is not safe costs, in person-hours.'),
  earlyShare: z
    .number()
    .min(0)
    .default(0.1)
    .describe('What an hour under an order costs, against an hour on the road.'),
  fixed: z
    .array(fixedAnnouncement)
    .default([])
    .describe('Announcements that are decided. Other areas are planned around them.'),
});

export type FixedAnnouncement = z.output<typeof fixedAnnouncement>;

export function areasNamedIn(orders: z.output<typeof orderSettings>): string[] {
  const { areas = [], fixed, triggers = {}, sequence = [], clearanceHours = {} } = orders;
  return [...areas, ...fixed.map(({ area }) => area), ...Object.keys({ ...triggers, ...clearanceHours }), ...sequence];
}

/** `--order`: "A=2030-09-14T12:00", or with a warning, "A=2030-09-14T12:00/14". */
export function parseOrder(text: string): FixedAnnouncement | undefined {
  const [, area, at, warning] = /^(.+)=([^=/]+)(?:\/(\d+))?$/s.exec(text) ?? [];
  return fixedAnnouncement.safeParse({ area: area?.trim(), at: at?.trim(), warning: warning && Number(warning) }).data;
}
