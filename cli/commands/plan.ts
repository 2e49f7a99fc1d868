import { requestOf } from '../../shared/pipeline/local/options.js';
import { planInto } from '../local-run.js';
import type { PlanFlags } from '../options.js';

export async function run(scenario: string, flags: PlanFlags): Promise<void> {
  await planInto(await requestOf(scenario, flags), flags);
}
