import { Option } from 'commander';
import { EXAMPLE, NOW_OPTION, numberFrom, wholeFrom } from './options.js';
import type { StormcallCommand } from './stormcall-command.js';

/** The commands that work a deployed pipeline. */
export function addAwsCommands(program: StormcallCommand): void {
  program
    .subcommand('submit', 'upload a scenario, a zip, an update, an advisory or counts to a deployed pipeline')
    .argument('<file>', "a scenario's own files, updates and advisories go up first")
    .option('--folder <name>', "the folder under inbox/; the default is the scenario's name")
    .option('--watch', 'follow the run')
    .option('--wait <seconds>', 'how long to wait for a run before saying that none has started', numberFrom(0), 20)
    .option('--previous <folder>', "go on from these results, and not from the stack's own plan")
    .option('--replace', 'replace deployed files of the same names that somebody else sent')
    .option(...NOW_OPTION)
    .addOption(
      new Option('--afresh', 'forget the issued periods and earlier flags, and plan from now').conflicts('previous'),
    )
    .methodOptions()
    .settingOptions()
    .awsOptions()
    .examples(
      `stormcall submit ${EXAMPLE} --watch`,
      'stormcall submit harbor/storm/contraflow.update.json --folder harbor',
    )
    .runs(() => import('./commands/submit.js'));

  program
    .subcommand('runs', "list a deployed pipeline's runs, the newest first")
    .awsOptions()
    .option('--limit <count>', 'how many', wholeFrom(1), 20)
    .examples('stormcall runs --limit 5 --profile agency')
    .runs(() => import('./commands/runs.js'));

  program
    .subcommand('watch', 'follow a run period by period, until it ends')
    .awsOptions()
    .argument('[run]', 'the default is the newest')
    .option('--wait <seconds>', 'how long a run may take to appear', numberFrom(0), 30)
    .examples('stormcall watch', 'stormcall watch --json')
    .runs(() => import('./commands/watch.js'));

  program
    .subcommand('download', "fetch a scenario's plan in force, or one run's results")
    .awsOptions()
    .argument('[name]', 'a scenario or a run; not needed while there is one scenario')
    .requiredOption('--out <folder>', 'where the results go')
    .option('--with-scenario', 'also fetch the scenario and its news, to go on from a laptop or another region')
    .examples('stormcall download harbor --out out')
    .runs(() => import('./commands/download.js'));

  program
    .subcommand('redrive', 'go on with a failed run, from the step that failed')
    .awsOptions()
    .argument('[run]', 'the default is the newest that failed')
    .option('--watch', 'follow the run')
    .examples('stormcall redrive --watch')
    .runs(() => import('./commands/redrive.js'));

  program
    .subcommand('drafts', 'list the polled closures that wait for an operator, or accept them')
    .awsOptions()
    .argument('[name]', 'a deployed scenario; not needed while there is one')
    .option('--accept <id>', 'put this draft in force')
    .examples('stormcall drafts county')
    .runs(() => import('./commands/drafts.js'));

  program
    .subcommand('stop', 'stop following a scenario, until it is submitted again')
    .awsOptions()
    .argument('<name>', 'a deployed scenario')
    .examples('stormcall stop harbor')
    .runs(() => import('./commands/stop.js'));

  program
    .subcommand('drill', 'send the example through a deployed pipeline, and test each link')
    .awsOptions()
    .option('--wait <seconds>', 'how long each link may take', numberFrom(0), 900)
    .option('--feed <url>', "the feed that the stack is to try; the default is a deployed scenario's")
    .examples('stormcall drill')
    .runs(() => import('./commands/drill.js'));
}
