import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import {
  ADVISORY_OPTION,
  addPlanOptions,
  addSettingOptions,
  examples,
  JSON_OPTION,
  numberFrom,
  wholeFrom,
} from './options.js';

const EXAMPLE = 'harbor/harbor.scenario.json';

/** A command's code loads only when it runs, because start-up time counts. */
function lazily<Given extends unknown[]>(
  load: () => Promise<{ run: (...given: Given) => Promise<void> }>,
): (...given: Given) => Promise<void> {
  return async (...given) => (await load()).run(...given);
}

export const program = new Command('stormcall')
  .description('Plan which zones to warn, when and through which channels, before a hurricane.')
  .version(manifest.version)
  .showHelpAfterError('(Add --help to see the options.)')
  .addHelpText('after', examples('stormcall init harbor', `stormcall plan ${EXAMPLE} --out out`))
  .exitOverride();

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
  .option('--now <time>', "ISO 8601, in the scenario's zone unless it has an offset; the default is the clock")
  .option('--previous <folder>', 'the results to go on from; the default is --out')
  .addHelpText('after', examples(`stormcall replan ${EXAMPLE} --out out --now 2030-09-14T19:00`))
  .action(lazily(() => import('./commands/replan.js')));

addSettingOptions(
  program
    .command('compare')
    .description("set the paper's plan, all warnings and the improved plans side by side, and stress each")
    .argument('<scenario>', 'a .scenario.json file')
    .option('--out <folder>', 'write compare.html, compare.json and each plan here')
    .option('--trials <count>', 'replays under wrong response rates', wholeFrom(1, 10_000), 200)
    .option('--rate-error <share>', "the standard deviation of a rate's error", numberFrom(0, 1), 0.2)
    .option(...ADVISORY_OPTION)
    .option(...JSON_OPTION),
)
  .addHelpText('after', examples(`stormcall compare ${EXAMPLE} --out compared`))
  .action(lazily(() => import('./commands/compare.js')));
