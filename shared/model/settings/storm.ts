import * as z from 'zod';
import { share, time } from './fields.js';
import { FORECAST_ERRORS } from './forecast-errors.js';

const names = z.array(z.string().trim().min(1).max(200)).max(50).default([]);

export const surgeSettings = z
  .strictObject({
    stretches: names.describe('The county\'s own coast, such as "Ponte Vedra Beach to Nassau Sound".'),
    waters: names.describe('Bays, sounds and rivers whose range holds for the county, as advisories name them.'),
    only: z
      .boolean()
      .default(false)
      .describe('Use these stretches and waters alone, and not the shores nearest to the zones as well.'),
    places: z
      .record(z.string().trim().min(1).max(100), z.tuple([z.number().min(-180).max(0), z.number().min(0).max(90)]))
      .default({})
      .describe('Ends of stretches that Stormcall does not know, each with its longitude and latitude.'),
  })
  .refine(({ only, stretches, waters }) => !only || stretches.length + waters.length > 0, {
    error: 'With "only", name at least one stretch or water.',
  });

export type SurgeSettings = z.output<typeof surgeSettings>;

const forecastError = z.strictObject({
  hours: z.number().positive(),
  track: z.number().min(0).max(1000).describe('In nautical miles.'),
  intensity: z.number().min(0).max(100).describe('In knots.'),
  radius: z.number().min(0).max(300).describe('Of 34-knot winds, in nautical miles.'),
});

export const stormSettings = z.strictObject({
  id: z
    .string()
    .optional()
    .describe("The National Hurricane Center's id, such as AL182012. It picks the storm from a feed."),
  windsAt: time.optional().describe('In place of an advisory: 34-knot winds are sure to come then, everywhere.'),
  surge: surgeSettings.optional(),
  deadline: z
    .enum(['earliest-reasonable', 'forecast'])
    .default('earliest-reasonable')
    .describe("Plan to the winds' earliest reasonable arrival, or to their onset on the forecast track."),
  safetyMarginHours: z.number().min(0).max(120).default(1).describe("A zone's deadline is that time less this."),
  chanceThreshold: share.default(0.1).describe('A zone gets a deadline once its chance of 34-knot winds reaches this.'),
  errors: z
    .array(forecastError)
    .min(1)
    .refine((rows) => rows.every(({ hours }, at) => at === 0 || hours > rows[at - 1].hours), {
      error: 'List the rows by rising hours, each once.',
    })
    .default(FORECAST_ERRORS)
    .describe("The forecast's mean errors, by the hours that it looks ahead."),
  feedUrl: z
    .url({ protocol: /^https?$/ })
    .optional()
    .describe('An advisory feed for a deployed stack to poll. A standing scenario with no id watches all its storms.'),
});

export type StormSettings = z.output<typeof stormSettings>;
