// A flag that one operator gave stands until somebody gives it another value, or starts afresh.

import { DAY_MS, instantOf } from '../../shared/base/clock.js';
import { InputError } from '../../shared/base/errors.js';
import { flagName } from '../../shared/base/wording.js';
import type { NamedFile } from '../../shared/formats/named-file.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { readManifest } from '../../shared/model/scenario/read-manifest.js';
import { manifestOf } from '../../shared/model/scenario/standing.js';
import type { Settings } from '../../shared/model/settings/manifest.js';
import { parseOrder } from '../../shared/model/settings/orders.js';
import { mergeOverrides, type Overrides, withOverrides } from '../../shared/model/settings/overrides.js';

/** No storm's news reaches further back. */
const STORM_MS = 14 * DAY_MS;

export function settingsIn({ name, bytes }: NamedFile): Promise<Settings> {
  return readManifest({ manifest: name, read: async () => bytes, list: async () => [] });
}

/** The scenario's file with the flags written into it. A standing one is never tied to one storm. */
export function withFlags(settings: Settings, { storm, ...flags }: Overrides): string {
  return JSON.stringify(manifestOf(withOverrides(settings, settings.standing ? flags : { ...flags, storm })), null, 2);
}

/** By flag, and for `--order` by area, as each would be typed. */
export function flagsInWords({ order = [], ...rest }: Overrides): Map<string, string> {
  return new Map([
    ...Object.entries(rest).map(([name, value]): [string, string] => [
      name,
      `--${flagName(name)}${value === true ? '' : ` ${value}`}`,
    ]),
    ...order.map((text): [string, string] => [`order ${parseOrder(text)?.area}`, `--order ${text}`]),
  ]);
}

/** Those of the deployed drop that are for this storm. The stack itself keeps a standing scenario's `--storm`. */
function stillHolding(flags: Overrides, settings: Settings, now: number): Overrides {
  if (!settings.standing) return flags;
  const { storm, order, ...rest } = flags;
  const current = order?.filter((text) => instantOf(parseOrder(text)?.at ?? '', settings.timeZone) > now - STORM_MS);
  return { ...rest, ...(current?.length && { order: current }) };
}

/** `previous` is a plan that is carried here. Nothing tells whether its flags or the stack's are the newer. */
export function flagsInForce(
  deployed: Overrides,
  settings: Settings,
  { given, previous, now }: { given: Overrides; previous?: Plan; now: number },
): Overrides {
  const earlier = stillHolding(deployed, settings, now);
  const [ours, theirs, settled] = [previous?.basis.overrides ?? {}, earlier, given].map(flagsInWords);
  const problems = [...ours]
    .filter(([name, words]) => (theirs.get(name) ?? words) !== words && !settled.has(name))
    .map(([name, words]) => ({
      file: '--previous',
      message: `That plan has ${words}, and the stack has ${theirs.get(name)}. Add the one that holds to this command.`,
    }));
  if (problems.length > 0) throw new InputError(problems);
  // --order chooses its method, as it does alone.
  return mergeOverrides(given.order && earlier.method ? { ...earlier, method: 'orders' } : earlier, given);
}
