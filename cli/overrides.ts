import { validate } from '../shared/files/json.js';
import { type Overrides, overridesSchema } from '../shared/scenario/overrides.js';
import type { SettingFlags } from './options.js';

export function overridesOf(flags: SettingFlags): Overrides {
  const given = Object.entries(flags).filter(([name, value]) => name in overridesSchema.shape && value !== undefined);
  return validate('The command line', overridesSchema, Object.fromEntries(given));
}
