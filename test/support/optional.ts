import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Whether tests that need `what` can run. Without it they skip with a line, except under .ci/run, where they fail. */
export function available(what: string, present: boolean): boolean {
  if (present) return true;
  if (process.env.STORMCALL_REQUIRE_ALL) throw new Error(`${what} is required here and was not found.`);
  process.stderr.write(`Skipping the tests that need ${what}: it was not found.\n`);
  return false;
}

export const sharedPath = (path = '') => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

export const hasShared = () => available('../shared', existsSync(sharedPath('CONTRACT.md')));
