import { type Command, Option } from 'commander';
import { addAwsOptions, COUNTY_EXAMPLE, examples, lazily } from './options.js';

const areas = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean),
];

export function addRecordCommand(program: Command): void {
  const record = program
    .command('record')
    .description('enter what the county really announced; only that counts as given')
    .argument('<scenario>', "a .scenario.json file, or a deployed scenario's name")
    .option('--mandatory <areas>', 'these were ordered out, such as A,B', areas)
    .option('--voluntary <areas>', 'these were advised to leave', areas)
    .option('--declined <areas>', 'the county has decided not to order these, for now', areas)
    .option('--lifted <areas>', 'the order to these was lifted', areas)
    .option(
      '--at <time>',
      "when it was announced: ISO 8601, in the scenario's zone unless it has an offset; the default is now",
    )
    .option('--effective <time>', 'when it takes effect, if that is later')
    .option('--correct', "this takes the place of these areas' last entries of the same kind")
    .option('--undo <areas>', "strike these areas' last entries", areas)
    .option('--by <name>', 'who made the entry')
    .option('--note <text>', 'kept with the entry')
    .addOption(new Option('--storm <id>', 'the storm that it is for; the default is the one that threatens'));
  addAwsOptions(record)
    .addHelpText(
      'after',
      examples(
        `stormcall record ${COUNTY_EXAMPLE} --mandatory A,B --voluntary C --at 2030-09-14T17:20`,
        'stormcall record county --mandatory A --bucket BUCKET',
      ),
    )
    .action(lazily(() => import('./commands/record.js')));
}
