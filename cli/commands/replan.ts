import { join } from 'node:path';
import { InputError } from '../../shared/errors.js';
import { validate } from '../../shared/files/json.js';
import { readPlan } from '../../shared/plan/read-plan.js';
import { instantOf } from '../../shared/scenario/clock.js';
import { time } from '../../shared/scenario/fields.js';
import { readManifest } from '../../shared/scenario/read-manifest.js';
import { readOptionalFile } from '../../shared/store/folder-source.js';
import { planInto, requestOf } from '../local-run.js';
import type { PlanFlags } from '../options.js';

export async function run(scenario: string, flags: PlanFlags & { now?: string; previous?: string }): Promise<void> {
  const path = join(flags.previous ?? flags.out, 'plan.json');
  const file = await readOptionalFile(path);
  if (!file)
    throw new InputError({
      file: path,
      message: 'There is no plan here to go on from. Run stormcall plan first, or name its folder with --previous.',
    });

  const request = await requestOf(scenario, flags);
  const { timeZone } = await readManifest(request.source);
  const now = flags.now === undefined ? Date.now() : instantOf(validate('--now', time, flags.now), timeZone);
  await planInto({ ...request, replan: { previous: await readPlan({ ...file, name: path }), now } }, flags);
}
