import { Command, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addAwsCommands } from './aws-commands.js';
import { addDeskCommand } from './desk-options.js';
import { addInitOptions } from './init-options.js';
import { addLiveCommands } from './live-options.js';
import {
  ADVISORY_OPTION,
  addPlanOptions,
  addSettingOptions,
  EXAMPLE,
  examples,
  JSON_OPTION,
  lazily,
  NOW_OPTION,
  numberFrom,
  STORM_OPTION,
  wholeFrom,
} from './options.js';
import { addRecordCommand } from './record-options.js';
import { addReplayCommand } from './replay-options.js';
import { addStudyCommand } from './study-options.js';

export const program = new Command('stormcall')
  .description('Plan which zones to warn, when and through which channels, before a hurricane.')
  .version(manifest.version)
  .showHelpAfterError('(Add --help to see the options.)')
  .addHelpText('after', examples('stormcall init harbor', `stormcall plan ${EXAMPLE} --out out`))
  .exitOverride();

addInitOptions(program.command('init').description('build a scenario from raw files; with none, write the example'))
  .addHelpText(
    'after',
    examples(
      'stormcall init harbor',
      'stormcall init county --roads county.osm.pbf --zones svi_tracts.zip --zones-where "FIPS=12086*" \\',
      '  --hazard surge.gpkg --shelters shelters.csv --shelter-capacity 2000 --stops gtfs.zip --time-zone America/New_York',
    ),
  )
  .action(lazily(() => import('./commands/init.js')));

program
  .command('validate')
  .description('check a scenario, with its updates and advisories, without planning it')
  .argument('<scenario>', 'a .scenario.json file')
  .option(...ADVISORY_OPTION)
  .option(...STORM_OPTION)
  .option(...NOW_OPTION)
  .option(...JSON_OPTION)
  .addHelpText('after', examples(`stormcall validate ${EXAMPLE}`))
  .action(lazily(() => import('./commands/validate.js')));

addPlanOptions(program.command('plan').description('plan the warnings for a scenario'))
  .addHelpText(
    'after',
    examples(
      `stormcall plan ${EXAMPLE} --out out`,
      `stormcall plan ${EXAMPLE} --out out --routing balanced --method horizon`,
    ),
  )
  .action(lazily(() => import('./commands/plan.js')));

addPlanOptions(program.command('replan').description('keep the periods that have begun, and plan the rest again'))
  .option('--previous <folder>', 'the results to go on from; the default is --out')
  .addHelpText('after', examples(`stormcall replan ${EXAMPLE} --out out --now 2030-09-14T19:00`))
  .action(lazily(() => import('./commands/replan.js')));

program
  .command('onset')
  .description('tell how likely 34-knot winds are, when they may come, and the deadline that a plan would use')
  .argument('<advisory>', ADVISORY_OPTION[1])
  .addOption(new Option('--places <file>', 'a table of place_id, lon and lat').conflicts('scenario'))
  .option('--scenario <file>', 'a .scenario.json file: answer for its areas, with its settings')
  .option(...STORM_OPTION)
  .option(...JSON_OPTION)
  .addHelpText(
    'after',
    examples(
      `stormcall onset harbor/storm/imogen.advisory.txt --scenario ${EXAMPLE}`,
      'stormcall onset advisory.txt --places places.csv --json',
    ),
  )
  .action(lazily(() => import('./commands/onset.js')));

program
  .command('surge')
  .description("tell the peak storm surge that a Public Advisory forecasts for a county's coast, or for some places")
  .argument('<advisory>', "the National Hurricane Center's Public Advisory, as text, a web page or the RSS feed")
  .addOption(new Option('--places <file>', 'a table of place_id, lon and lat').conflicts('scenario'))
  .option('--scenario <file>', 'a .scenario.json file: answer for its county and areas, with its settings')
  .option(...STORM_OPTION)
  .option(...JSON_OPTION)
  .addHelpText(
    'after',
    examples(
      `stormcall surge public.txt --scenario ${EXAMPLE}`,
      'stormcall surge index-at.xml --places places.csv --json',
    ),
  )
  .action(lazily(() => import('./commands/surge.js')));

program
  .command('outlook')
  .description('estimate the chance of 4, 6 and 9 feet of storm surge at some places, before the Center gives a figure')
  .argument('<forecast>', "the National Hurricane Center's forecast/advisory, as text, a web page or the RSS feed")
  .argument('[public]', 'its Public Advisory: a height that this has reached has the chance 1')
  .requiredOption('--places <file>', 'a table of place_id, lon and lat')
  .option(...STORM_OPTION)
  .option(...JSON_OPTION)
  .addHelpText('after', examples('stormcall outlook forecast.txt public.txt --places places.csv'))
  .action(lazily(() => import('./commands/outlook.js')));

addSettingOptions(
  program
    .command('compare')
    .description(
      "set the paper's plan, all warnings and the improved plans side by side in the road test, and stress each",
    )
    .argument('<scenario>', 'a .scenario.json file')
    .option('--out <folder>', 'write compare.html, compare.json and each plan here')
    .option('--trials <count>', 'replays under wrong response rates', wholeFrom(1, 10_000), 200)
    .option('--rate-error <share>', "the standard deviation of a rate's error", numberFrom(0, 1), 0.2)
    .option(...ADVISORY_OPTION)
    .option(...JSON_OPTION),
)
  .addHelpText('after', examples(`stormcall compare ${EXAMPLE} --out compared`))
  .action(lazily(() => import('./commands/compare.js')));

addStudyCommand(program);
addRecordCommand(program);
addDeskCommand(program);
addReplayCommand(program);
addLiveCommands(program);
addAwsCommands(program);
