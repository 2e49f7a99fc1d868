import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Tests of the command and of the Lambda bundles run what is built, so build it first, unless STORMCALL_BUILT says that it is. */
export default function setup() {
  if (!process.env.STORMCALL_BUILT) execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
  const scratch = mkdtempSync(join(tmpdir(), 'stormcall-test-'));
  process.env.STORMCALL_SCRATCH = scratch;
  return () => rmSync(scratch, { recursive: true, force: true });
}
