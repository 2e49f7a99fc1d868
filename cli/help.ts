// How --help is laid out: the commands by who uses them, and each command's rare flags last.

import { type Command, Help, Option } from 'commander';

const COMMANDS: Record<string, string[]> = {
  'For the manager, during a storm:': ['desk', 'record', 'plan', 'replan', 'onset', 'surge', 'outlook'],
  'For the staff who bring in the news:': ['closures', 'shelters', 'counts'],
  'For the planner, before the season:': ['init', 'validate', 'study', 'replay', 'compare'],
  'For whoever runs it on AWS:': ['submit', 'runs', 'watch', 'download', 'drafts', 'redrive', 'stop', 'drill'],
};

const RARE_HEADING = 'Rarely needed:';
const RARE_FLAGS = new Set(
  `method routing never-step-down same-warning minimum-share capacity-share route-compliance turnout seed time-limit state
  trips schedule-only storm previous trials rate-error json port profile region wait afresh replace crs road-classes
  length-unit speed-unit skip-unmatched party-size period-hours shadow-share half-hours spread-hours`.split(/\s+/),
);
/** These are rare except in the commands that need a deployed pipeline. */
const PIPELINE_FLAGS = new Set(['bucket', 'state-machine']);

export class GroupedHelp extends Help {
  constructor(private readonly commandName: string) {
    super();
  }

  override groupItems<Item extends Command | Option>(
    _all: Item[],
    visible: Item[],
    usualHeading: (item: Item) => string,
  ): Map<string, Item[]> {
    const headingOf = (item: Item): string | undefined => {
      if (item instanceof Option) return this.isRare(item.name()) ? RARE_HEADING : undefined;
      return Object.keys(COMMANDS).find((heading) => COMMANDS[heading].includes(item.name()));
    };
    const order = Object.values(COMMANDS).flat();
    const rank = (item: Item): number =>
      item instanceof Option ? Number(this.isRare(item.name())) : order.indexOf(item.name()) + 1 || order.length + 1;
    const sorted = visible.toSorted((a, b) => rank(a) - rank(b));
    return super.groupItems(sorted, sorted, (item) => headingOf(item) ?? usualHeading(item));
  }

  private isRare(flag: string): boolean {
    if (PIPELINE_FLAGS.has(flag)) return ['desk', 'record'].includes(this.commandName);
    return RARE_FLAGS.has(flag) || (this.commandName === 'init' && /-(?:where|column)$/.test(flag));
  }
}
