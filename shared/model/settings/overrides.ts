import * as z from 'zod';
import { refuse } from '../../base/errors.js';
import { validate } from '../../formats/json.js';
import { METHODS, ROUTINGS } from './choices.js';
import { share } from './fields.js';
import type { Settings } from './manifest.js';
import { parseOrder } from './orders.js';

/** What flags, or an execution's input, may set for one run in place of the scenario's own settings. */
export const overridesSchema = z.strictObject({
  method: z.enum(METHODS).optional(),
  routing: z.enum(ROUTINGS).optional(),
  seed: z.int().min(0).max(2_147_483_647).optional(),
  neverStepDown: z.boolean().optional(),
  sameWarning: z.boolean().optional(),
  minimumShare: share.optional(),
  capacityShare: share.gt(0).optional(),
  routeCompliance: share.optional(),
  order: z.array(z.string().refine(parseOrder, { error: 'Write AREA=TIME, such as A=2030-09-14T12:00.' })).optional(),
  turnout: share.optional(),
  storm: z.string().optional(),
});

export type Overrides = z.output<typeof overridesSchema>;

/** The overrides among some flags or options, checked. */
export function overridesOf(options: Overrides): Overrides {
  const given = Object.entries(options).filter(([name, value]) => name in overridesSchema.shape && value !== undefined);
  if (options.order && (options.method ?? 'orders') !== 'orders')
    refuse('--order', `The method ${options.method} has no orders. Give --method orders.`);
  return validate('The options', overridesSchema, Object.fromEntries(given));
}

/** Later flags replace earlier ones, but an area's fixed order stands until that area is given another. */
export function mergeOverrides(earlier: Overrides, later: Overrides): Overrides {
  const areaOf = (text: string): string | undefined => parseOrder(text)?.area;
  const kept = earlier.order?.filter((text) => !later.order?.some((own) => areaOf(own) === areaOf(text)));
  return { ...earlier, ...later, ...(kept && { order: [...kept, ...(later.order ?? [])] }) };
}

export function withOverrides(settings: Settings, overrides: Overrides): Settings {
  const { policies, response, orders, traffic, storm } = settings;
  const fixed = (overrides.order ?? []).flatMap((text) => parseOrder(text) ?? []);
  return {
    ...settings,
    method: overrides.method ?? (fixed.length > 0 ? 'orders' : settings.method),
    routing: overrides.routing ?? settings.routing,
    seed: overrides.seed ?? settings.seed,
    policies: {
      ...policies,
      neverStepDown: overrides.neverStepDown ?? policies.neverStepDown,
      sameWarning: overrides.sameWarning ?? policies.sameWarning,
      minimumShare: overrides.minimumShare ?? policies.minimumShare,
      capacityShare: overrides.capacityShare ?? policies.capacityShare,
    },
    response: { ...response, turnout: overrides.turnout ?? response.turnout },
    orders: {
      ...orders,
      fixed: [...orders.fixed.filter(({ area }) => fixed.every((own) => own.area !== area)), ...fixed],
    },
    traffic: { ...traffic, routeCompliance: overrides.routeCompliance ?? traffic.routeCompliance },
    storm: { ...storm, id: overrides.storm ?? storm.id },
  };
}
