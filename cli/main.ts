#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { CommanderError } from 'commander';
import { InputError } from '../shared/base/errors.js';
import { withCure } from './aws/cures.js';
import { program } from './program.js';
import { tell } from './terminal.js';

const REFUSED = 2;
const FAILED = 1;

// By default V8 recompiles most of HiGHS while a short plan runs, which costs more than it gains.
setFlagsFromString('--wasm-tiering-budget=50000000');
// Node 20 optimizes hundreds of functions that are only briefly hot, on the cores that the road tests need.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=250000');

// A reader that stops early, such as `head`, is no reason to abandon a plan.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  await program.parseAsync();
} catch (thrown) {
  const error = thrown instanceof Error ? withCure(thrown) : thrown;
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : REFUSED;
  } else {
    const text = error instanceof Error ? (process.env.STORMCALL_DEBUG && error.stack) || error.message : String(error);
    for (const line of text.split('\n')) tell(line);
    process.exitCode = error instanceof InputError ? REFUSED : FAILED;
  }
}
