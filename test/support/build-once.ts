import { execFileSync } from 'node:child_process';

/** Tests of the command and of the Lambda bundles run what is built, so build it first. */
export default function setup() {
  execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
}
