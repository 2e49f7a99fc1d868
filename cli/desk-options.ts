import type { Command } from 'commander';
import { addAwsOptions, COUNTY_EXAMPLE, examples, lazily, wholeFrom } from './options.js';

export function addDeskCommand(program: Command): void {
  const desk = program
    .command('desk')
    .description('run the storm from one page in your browser; it sends nothing to the public')
    .argument('<scenario>', "a .scenario.json file, or a deployed scenario's name")
    .option('--port <number>', 'on 127.0.0.1; 0 takes any that is free', wholeFrom(0, 65_535), 0)
    .option('--out <folder>', "where a folder's plans go; the default is NAME-plans beside the scenario")
    .option('--read-only', "only show the plan, in large type, as for the room's big screen");
  addAwsOptions(desk)
    .addHelpText(
      'after',
      examples(`stormcall desk ${COUNTY_EXAMPLE}`, 'stormcall desk county --bucket BUCKET --state-machine ARN'),
    )
    .action(lazily(() => import('./commands/desk.js')));
}
