import { COUNTY_EXAMPLE, JSON_OPTION, wholeFrom } from './options.js';
import type { StormcallCommand } from './stormcall-command.js';

const areas = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean),
];

/** The commands of a county's year: the study, the record, the desk and the replay. */
export function addCountyCommands(program: StormcallCommand): void {
  program
    .subcommand('study', 'give the clearance time for each level of evacuation, by a fast, medium and slow response')
    .argument('<scenario>', 'a .scenario.json file')
    .option('--out <folder>', 'write study.html, study.csv and study.json here')
    .option('--seed <number>', 'the seed of the simulations', wholeFrom(0))
    .option(...JSON_OPTION)
    .examples('stormcall study harbor/orders.scenario.json --out study')
    .runs(() => import('./commands/study.js'));

  program
    .subcommand('record', 'enter what the county really announced; only that counts as given')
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
    .option('--storm <id>', 'the storm that it is for; the default is the one that threatens')
    .awsOptions()
    .examples(
      `stormcall record ${COUNTY_EXAMPLE} --mandatory A,B --voluntary C --at 2030-09-14T17:20`,
      'stormcall record county --mandatory A --bucket BUCKET',
    )
    .runs(() => import('./commands/record.js'));

  program
    .subcommand('desk', 'run the storm from one page in your browser; it sends nothing to the public')
    .argument('<scenario>', "a .scenario.json file, or a deployed scenario's name")
    .option('--port <number>', 'on 127.0.0.1; 0 takes any that is free', wholeFrom(0, 65_535), 0)
    .option('--out <folder>', "where a folder's plans go; the default is NAME-plans beside the scenario")
    .option('--read-only', "only show the plan, in large type, as for the room's big screen")
    .awsOptions()
    .examples(`stormcall desk ${COUNTY_EXAMPLE}`, 'stormcall desk county --bucket BUCKET --state-machine ARN')
    .runs(() => import('./commands/desk.js'));

  program
    .subcommand('replay', 'an exercise: take a standing scenario through a past storm, advisory by advisory')
    .argument('<scenario>', 'a standing .scenario.json file')
    .argument('<folder>', "the storm's forecast/advisories and Public Advisories, under any names")
    .requiredOption('--out <folder>', 'write replay.html and replay.json here')
    .option('--orders <file>', "the county's real orders, to set beside the replay's: a table of area, at and kind")
    .option('--storm <id>', 'replay only this storm of those in the folder, such as AL112017')
    .option('--seed <number>', 'the seed of the searches and simulations', wholeFrom(0))
    .option(...JSON_OPTION)
    .examples(
      `stormcall replay ${COUNTY_EXAMPLE} harbor/storm/jocasta --orders harbor/storm/jocasta-orders.csv --out replayed`,
    )
    .runs(() => import('./commands/replay.js'));
}
