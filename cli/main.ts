#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError } from '../shared/errors.js';
import { printable } from '../shared/wording.js';

const REFUSED = 2;
const FAILED = 1;

const program = new Command('stormcall')
  .description('Plan which zones to warn, when and through which channels, before a hurricane.')
  .showHelpAfterError('(Add --help to see the options.)')
  .exitOverride();

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : REFUSED;
  } else {
    const message = error instanceof Error ? error.message : String(error);
    process.stderr.write(`${message.split('\n').map(printable).join('\n')}\n`);
    if (process.env.STORMCALL_DEBUG && error instanceof Error) process.stderr.write(`${error.stack}\n`);
    process.exitCode = error instanceof InputError ? REFUSED : FAILED;
  }
}
