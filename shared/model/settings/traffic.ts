import * as z from 'zod';
import { id, share } from './fields.js';

const throughTraffic = z.strictObject({
  entry: id.describe('Where it comes in: the id of an exit, or of a node.'),
  exit: id.describe('The id of the exit that it leaves by.'),
  vehiclesPerHour: z.number().positive().max(20_000),
  hours: z.number().positive().max(240).describe('For how long it keeps coming.'),
  afterHours: z.number().min(0).max(240).default(0).describe('When it begins, in hours from the start of period 1.'),
});

export type ThroughTraffic = z.infer<typeof throughTraffic>;

export const trafficSettings = z.strictObject({
  jamDrop: share.max(0.9).default(0.1).describe("The share of a road's capacity that is lost out of a jam."),
  routeCompliance: share
    .optional()
    .describe("The share of drivers who take the plan's route. Without it: 0 for the method orders, and otherwise 1."),
  through: z
    .array(throughTraffic)
    .max(50)
    .optional()
    .describe("The neighbours' traffic. It takes up the roads in the road test, and is not counted among the people."),
});
