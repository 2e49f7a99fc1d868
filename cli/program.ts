import { Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addAwsCommands } from './aws-commands.js';
import { addCountyCommands } from './county-commands.js';
import { addInitOptions } from './init-options.js';
import { addLiveCommands } from './live-commands.js';
import {
  ADVISORY_OPTION,
  COUNTY_EXAMPLE,
  EXAMPLE,
  JSON_OPTION,
  NOW_OPTION,
  numberFrom,
  STORM_OPTION,
  wholeFrom,
} from './options.js';
import { StormcallCommand } from './stormcall-command.js';

export const program = new StormcallCommand('stormcall')
  .description('Decide which areas to order out before a hurricane, and when. New here? Run the two examples below.')
  .version(manifest.version)
  .showHelpAfterError('(Add --help to see the options.)')
  .examples('stormcall init harbor', `stormcall desk ${COUNTY_EXAMPLE}`)
  .exitOverride();

addInitOptions(program.subcommand('init', 'build a scenario from raw files; with none, write the example'))
  .examples(
    'stormcall init harbor',
    'stormcall init county --roads county.osm.pbf --zones svi_tracts.zip --zones-where "FIPS=12086*" \\',
    '  --hazard surge.gpkg --shelters shelters.csv --shelter-capacity 2000 --stops gtfs.zip --time-zone America/New_York',
  )
  .runs(() => import('./commands/init.js'));

program
  .subcommand('validate', 'check a scenario, with its updates and advisories, without planning it')
  .argument('<scenario>', 'a .scenario.json file')
  .option(...ADVISORY_OPTION)
  .option(...STORM_OPTION)
  .option(...NOW_OPTION)
  .option(...JSON_OPTION)
  .examples(`stormcall validate ${EXAMPLE}`)
  .runs(() => import('./commands/validate.js'));

program
  .subcommand('plan', 'plan the warnings for a scenario')
  .planOptions()
  .examples(
    `stormcall plan ${EXAMPLE} --out out`,
    `stormcall plan ${EXAMPLE} --out out --routing balanced --method horizon`,
  )
  .runs(() => import('./commands/plan.js'));

program
  .subcommand('replan', 'keep the periods that have begun, and plan the rest again')
  .planOptions()
  .option('--previous <folder>', 'the results to go on from; the default is --out')
  .examples(`stormcall replan ${EXAMPLE} --out out --now 2030-09-14T19:00`)
  .runs(() => import('./commands/replan.js'));

program
  .subcommand('onset', 'tell how likely 34-knot winds are, when they may come, and the deadline that a plan would use')
  .argument('<advisory>', ADVISORY_OPTION[1])
  .addOption(new Option('--places <file>', 'a table of place_id, lon and lat').conflicts('scenario'))
  .option('--scenario <file>', 'a .scenario.json file: answer for its areas, with its settings')
  .option(...STORM_OPTION)
  .option(...JSON_OPTION)
  .examples(
    `stormcall onset harbor/storm/imogen.advisory.txt --scenario ${EXAMPLE}`,
    'stormcall onset advisory.txt --places places.csv --json',
  )
  .runs(() => import('./commands/onset.js'));

program
  .subcommand(
    'surge',
    "tell the peak storm surge that a Public Advisory forecasts for a county's coast, or for some places",
  )
  .argument('<advisory>', "the National Hurricane Center's Public Advisory, as text, a web page or the RSS feed")
  .addOption(new Option('--places <file>', 'a table of place_id, lon and lat').conflicts('scenario'))
  .option('--scenario <file>', 'a .scenario.json file: answer for its county and areas, with its settings')
  .option(...STORM_OPTION)
  .option(...JSON_OPTION)
  .examples(
    `stormcall surge public.txt --scenario ${EXAMPLE}`,
    'stormcall surge index-at.xml --places places.csv --json',
  )
  .runs(() => import('./commands/surge.js'));

program
  .subcommand(
    'outlook',
    'estimate the chance of 4, 6 and 9 feet of storm surge at some places, before the Center gives a figure',
  )
  .argument('<forecast>', "the National Hurricane Center's forecast/advisory, as text, a web page or the RSS feed")
  .argument('[public]', 'its Public Advisory: a height that this has reached has the chance 1')
  .requiredOption('--places <file>', 'a table of place_id, lon and lat')
  .option(...STORM_OPTION)
  .option(...JSON_OPTION)
  .examples('stormcall outlook forecast.txt public.txt --places places.csv')
  .runs(() => import('./commands/outlook.js'));

program
  .subcommand(
    'compare',
    "set the paper's plan, all warnings and the improved plans side by side in the road test, and stress each",
  )
  .argument('<scenario>', 'a .scenario.json file')
  .option('--out <folder>', 'write compare.html, compare.json and each plan here')
  .option('--trials <count>', 'replays under wrong response rates', wholeFrom(1, 10_000), 200)
  .option('--rate-error <share>', "the standard deviation of a rate's error", numberFrom(0, 1), 0.2)
  .option(...ADVISORY_OPTION)
  .option(...JSON_OPTION)
  .settingOptions()
  .examples(`stormcall compare ${EXAMPLE} --out compared`)
  .runs(() => import('./commands/compare.js'));

addCountyCommands(program);
addLiveCommands(program);
addAwsCommands(program);
