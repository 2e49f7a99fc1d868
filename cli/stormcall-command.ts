import { Command, Option } from 'commander';
import { METHODS, ROUTINGS } from '../shared/model/settings/choices.js';
import { GroupedHelp } from './help.js';
import { gathered, JSON_OPTION, NOW_OPTION, numberFrom, STORM_OPTION, wholeFrom } from './options.js';

/** Commander's command, with the parts and the groups of options that Stormcall's commands share. */
export class StormcallCommand extends Command {
  override createCommand(name?: string): StormcallCommand {
    return new StormcallCommand(name);
  }

  override createHelp(): GroupedHelp {
    return new GroupedHelp(this.name());
  }

  subcommand(name: string, description: string): StormcallCommand {
    return this.command(name).description(description);
  }

  examples(...lines: string[]): this {
    return this.addHelpText('after', `\nExample${lines.length > 1 ? 's' : ''}:\n  ${lines.join('\n  ')}`);
  }

  /** A command's code loads only when it runs, because start-up time counts. */
  runs<Given extends unknown[]>(load: () => Promise<{ run: (...given: Given) => Promise<void> }>): this {
    return this.action(async (...given) => (await load()).run(...(given as Given)));
  }

  methodOptions(): this {
    return this.addOption(
      new Option('--method <method>', "how to schedule; the default is the paper's, iterative").choices(METHODS),
    )
      .addOption(new Option('--routing <routing>', 'how to route; the default is shortest').choices(ROUTINGS))
      .option(
        '--order <area=time>',
        "orders: fix an area's order, and plan the rest around it; AREA=TIME/WARNING gives another warning",
        gathered,
      );
  }

  /** Each of these overrides a setting of the scenario file. */
  settingOptions(): this {
    return this.option('--never-step-down', 'a zone keeps every source that it has had')
      .option('--same-warning', 'one warning for both types in a zone')
      .option('--minimum-share <share>', 'get at least this share of every zone out', numberFrom(0, 1))
      .option('--capacity-share <share>', 'headroom: plan to this share of capacity', numberFrom(0, 1))
      .option('--route-compliance <share>', "the share of drivers who take the plan's route", numberFrom(0, 1))
      .option('--turnout <share>', 'orders: the share who go in the expected case', numberFrom(0, 1))
      .option(...STORM_OPTION)
      .option('--seed <number>', 'the seed of the searches and simulations', wholeFrom(0));
  }

  planOptions(): this {
    return this.argument('<scenario>', 'a .scenario.json file')
      .requiredOption('--out <folder>', 'where the results go')
      .methodOptions()
      .option('--schedule-only', 'stop after plan.json and schedule.csv')
      .option('--verbose', 'also print the details, and what was assumed')
      .option('--trips', "also write the road test's trips.json")
      .option(
        '--advisory <file>',
        'a National Hurricane Center forecast/advisory or Public Advisory: text, HTML or RSS; repeat it to give both',
        gathered,
      )
      .option(...NOW_OPTION)
      .settingOptions()
      .option('--time-limit <seconds>', 'stop searching after this long, and keep the best so far', numberFrom(0))
      .option('--state <folder>', "keep the snapshot of the inputs and each step's state here");
  }

  awsOptions(): this {
    return this.addOption(new Option('--bucket <name>', "the stack's Bucket output").env('STORMCALL_BUCKET'))
      .addOption(new Option('--state-machine <arn>', "the stack's StateMachine output").env('STORMCALL_STATE_MACHINE'))
      .option('--profile <name>', 'the AWS profile; the default is AWS_PROFILE')
      .option('--region <name>', "the default is the state machine's, then AWS_REGION, then the profile's")
      .option(...JSON_OPTION);
  }
}
