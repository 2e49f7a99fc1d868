import { type Command, Option } from 'commander';
import {
  addAwsOptions,
  addMethodOptions,
  addSettingOptions,
  EXAMPLE,
  examples,
  lazily,
  NOW_OPTION,
  numberFrom,
  wholeFrom,
} from './options.js';

/** The commands that work a deployed pipeline. */
export function addAwsCommands(program: Command): void {
  const submit = program
    .command('submit')
    .description('upload a scenario, a zip, an update, an advisory or counts to a deployed pipeline')
    .argument('<file>', "a scenario's own files, updates and advisories go up first")
    .option('--folder <name>', "the folder under inbox/; the default is the scenario's name")
    .option('--watch', 'follow the run')
    .option('--wait <seconds>', 'how long to wait for a run before saying that none has started', numberFrom(0), 20)
    .option('--previous <folder>', "go on from these results, and not from the stack's own plan")
    .option('--replace', 'replace deployed files of the same names that somebody else sent')
    .option(...NOW_OPTION)
    .addOption(
      new Option('--afresh', 'forget the issued periods and earlier flags, and plan from now').conflicts('previous'),
    );
  addAwsOptions(addSettingOptions(addMethodOptions(submit)))
    .addHelpText(
      'after',
      examples(
        `stormcall submit ${EXAMPLE} --watch`,
        'stormcall submit harbor/storm/contraflow.update.json --folder harbor',
      ),
    )
    .action(lazily(() => import('./commands/submit.js')));

  addAwsOptions(program.command('runs').description("list a deployed pipeline's runs, the newest first"))
    .option('--limit <count>', 'how many', wholeFrom(1), 20)
    .addHelpText('after', examples('stormcall runs --limit 5 --profile agency'))
    .action(lazily(() => import('./commands/runs.js')));

  addAwsOptions(program.command('watch').description('follow a run period by period, until it ends'))
    .argument('[run]', 'the default is the newest')
    .option('--wait <seconds>', 'how long a run may take to appear', numberFrom(0), 30)
    .addHelpText('after', examples('stormcall watch', 'stormcall watch --json'))
    .action(lazily(() => import('./commands/watch.js')));

  addAwsOptions(program.command('download').description("fetch a scenario's plan in force, or one run's results"))
    .argument('[name]', 'a scenario or a run; not needed while there is one scenario')
    .requiredOption('--out <folder>', 'where the results go')
    .option('--with-scenario', 'also fetch the scenario and its news, to go on from a laptop or another region')
    .addHelpText('after', examples('stormcall download harbor --out out'))
    .action(lazily(() => import('./commands/download.js')));

  addAwsOptions(program.command('redrive').description('go on with a failed run, from the step that failed'))
    .argument('[run]', 'the default is the newest that failed')
    .option('--watch', 'follow the run')
    .addHelpText('after', examples('stormcall redrive --watch'))
    .action(lazily(() => import('./commands/redrive.js')));

  addAwsOptions(
    program.command('drafts').description('list the polled closures that wait for an operator, or accept them'),
  )
    .argument('[name]', 'a deployed scenario; not needed while there is one')
    .option('--accept <id>', 'put this draft in force')
    .addHelpText('after', examples('stormcall drafts county'))
    .action(lazily(() => import('./commands/drafts.js')));

  addAwsOptions(program.command('stop').description('stop following a scenario, until it is submitted again'))
    .argument('<name>', 'a deployed scenario')
    .addHelpText('after', examples('stormcall stop harbor'))
    .action(lazily(() => import('./commands/stop.js')));

  addAwsOptions(
    program.command('drill').description('send the example through a deployed pipeline, and test each link'),
  )
    .option('--wait <seconds>', 'how long each link may take', numberFrom(0), 900)
    .option('--feed <url>', "the feed that the stack is to try; the default is a deployed scenario's")
    .addHelpText('after', examples('stormcall drill'))
    .action(lazily(() => import('./commands/drill.js')));
}
