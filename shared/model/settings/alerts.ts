import * as z from 'zod';

const template = (...names: string[]): z.ZodString =>
  z
    .string()
    .min(1)
    .refine((text) => [...text.matchAll(/\{([^{}]*)\}/g)].every(([, name]) => names.includes(name)), {
      error: `The placeholders here are ${names.map((name) => `{${name}}`).join(', ')}.`,
    });

const messages = z.array(template('sender', 'hazard', 'action', 'advice', 'place', 'time', 'until')).min(1);
const clause = template('hazard', 'place', 'until');
const texts = z.strictObject({ short: messages, long: messages });
const eventCode = z.string().regex(/^[A-Z]{3}$/, 'Write a SAME event code, such as EVI.');
const byAudience = z.strictObject({ everyone: z.string(), car: z.string(), transit: z.string() });

/** What is left out is the built-in Spanish for a Spanish tag, and otherwise the English. */
const wording = z.strictObject({
  language: z
    .string()
    .regex(/^[a-z]{2,3}(-[A-Z]{2})?$/, 'Write a language tag, such as es-US.')
    .default('en-US'),
  event: z.string().min(1).optional(),
  timeFormat: z.string().min(1).optional().describe('In the tokens of Luxon.'),
  hazard: z.string().min(1).optional().describe('Such as "Hurricane" or "Storm surge".'),
  short: messages.optional().describe('The first that fits in 90 characters is used.'),
  long: messages.optional().describe('The first that fits in 360 characters is used.'),
  places: z
    .array(template('all', 'first', 'shortest', 'others'))
    .min(1)
    .optional()
    .describe(
      'Ways to name the zones, the fullest first. {first} is the most populous, {shortest} has the shortest name.',
    ),
  area: template('area').optional().describe('How a lettered area is named, such as "Zone {area}".'),
  action: byAudience.optional(),
  advice: byAudience.optional(),
  areaAdvice: z.string().optional().describe('The advice in an order for a lettered area, which gives no route.'),
  update: z
    .strictObject({ prefix: z.string(), route: z.string(), time: z.string() })
    .optional()
    .describe('What an Update begins with, and the sentences that say what has changed.'),
  cancel: texts.optional().describe('The texts for when the time to leave has passed.'),
  shelterEvent: z.string().min(1).optional().describe("The event's name in those messages."),
  unsafeHomes: texts.optional().describe('The same for mobile homes, which are no shelter.'),
  lifted: texts.optional().describe('The texts for an order that is lifted.'),
  liftedEvent: z.string().min(1).optional().describe("The event's name in those messages."),
  order: z
    .strictObject({ mandatory: clause, voluntary: clause })
    .optional()
    .describe('What the draft of the order tells the public.'),
  cohorts: z
    .strictObject({ 'mobile-homes': z.string().min(1), visitors: z.string().min(1) })
    .optional()
    .describe('The {place} of an order to each cohort.'),
  exercise: z.string().min(1).optional().describe("What an exercise's texts begin with."),
});

/** Broadcast and weather radio reach a whole county, whatever an alert's polygon. */
export const BLOCKED_CHANNELS: ('EAS' | 'NWEM')[] = ['EAS', 'NWEM'];

export const alertSettings = z.strictObject({
  sender: z
    .string()
    .regex(/^[^\s,<&]+$/, 'CAP allows no space, comma, < or & here.')
    .optional()
    .describe("The agency's id as a CAP sender."),
  senderName: z.string().min(1).default('Emergency management'),
  eventCode: eventCode.default('EVI'),
  shelterEventCode: eventCode.optional().describe('For when the time to leave has passed. SPW without it.'),
  sameCodes: z
    .array(z.string().regex(/^\d{6}$/, 'Write six digits in quotes: 0, the state and the county.'))
    .default([])
    .describe('The SAME location codes of the counties.'),
  blockChannels: z
    .array(z.enum(['EAS', 'NWEM', 'PUBLIC', 'CAPEXCH']))
    .default(BLOCKED_CHANNELS)
    .describe('The IPAWS channels that alerts are kept from.'),
  languages: z
    .array(wording)
    .min(1)
    .prefault([{}, { language: 'es-US' }]),
});

export type AlertSettings = z.output<typeof alertSettings>;
