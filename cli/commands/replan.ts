import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { HOUR_MS, instantOf } from '../../shared/base/clock.js';
import { refuse } from '../../shared/base/errors.js';
import { validate } from '../../shared/formats/json.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { readPlan } from '../../shared/model/plan/read-plan.js';
import { readManifest } from '../../shared/model/scenario/read-manifest.js';
import { time } from '../../shared/model/settings/fields.js';
import { requestOf } from '../../shared/pipeline/local/options.js';
import { readOptionalFile } from '../../shared/pipeline/store/folder-source.js';
import { planInto } from '../local-run.js';
import type { PlanFlags } from '../options.js';

/** Under --out: the plan that the last re-plan went on from, by which it can be undone. */
const REPLACED = 'replaced';
const EARLIEST_DAYS = 14;

/** A period that is taken to have begun is fixed for good, so a time that cannot be meant is refused. */
function checkNow(now: number, { periods, basis }: Plan, folder: string): void {
  const [{ start }, { end }] = [periods[0], periods[periods.length - 1]];
  if (now >= Date.parse(end) || now < Date.parse(start) - EARLIEST_DAYS * 24 * HOUR_MS) {
    const message = `The scenario runs from ${start} to ${end}. Give a time before its end, and at most ${EARLIEST_DAYS} days before its start. A standing scenario has no end.`;
    refuse('--now', message);
  }
  const ahead = periods.findLast((period) => period.issued && Date.parse(period.start) > now);
  if (ahead && !basis.byRecord) {
    const message = `The last re-plan was for a later time: it took period ${ahead.period} (${ahead.start}) as issued. If that time was the slip, undo it with --previous ${join(folder, REPLACED)}.`;
    refuse('--now', message);
  }
}

export async function run(scenario: string, flags: PlanFlags & { previous?: string }): Promise<void> {
  const path = join(flags.previous ?? flags.out, 'plan.json');
  const file = await readOptionalFile(path);
  if (!file)
    refuse(path, 'There is no plan here to go on from. Run stormcall plan first, or name its folder with --previous.');

  const request = await requestOf(scenario, flags);
  const { timeZone, standing } = await readManifest(request.source);
  const previous = await readPlan({ ...file, name: path });
  if (flags.now !== undefined && !standing)
    checkNow(instantOf(validate('--now', time, flags.now), timeZone), previous, flags.previous ?? flags.out);
  await planInto({ ...request, replan: { previous } }, flags);
  await mkdir(join(flags.out, REPLACED), { recursive: true });
  await writeFile(join(flags.out, REPLACED, 'plan.json'), file.bytes);
}
