// GMNS's allowed_uses: a list of uses, and of groups of them, which each network names as it likes.

import { listed } from '../../base/wording.js';
import { type ImportLog, Tally } from '../log.js';

const CARS =
  /^(?:all|any|auto(?:mobile)?s?|cars?|passenger(?:_?cars?)?|sov|da|drive|driving|(?:motor_?)?vehicles?|motorcar|motorized|a|c)$/;
const OTHERS =
  /^(?:none|walk(?:ing)?|foot|ped(?:estrian)?s?|bikes?|bicycles?|(?:e_?)?scooters?|bus(?:es)?|transit|rail(?:way)?|tram|ferry|taxi|trucks?|freight|emergency|hov\d?\+?|w|b|t)$/;

const usesIn = (text: string): string[] =>
  text
    .toLowerCase()
    .split(/[\s,;|]+/)
    .filter(Boolean);

export class Uses {
  private readonly groups: Map<string, string[]>;
  private readonly unknown = new Tally();

  /** The rows of use_group.csv: a name, and its uses. */
  constructor(groups: readonly string[][]) {
    this.groups = new Map(groups.map(([name, uses]) => [name.toLowerCase(), usesIn(uses)]));
  }

  /** Undefined where the cell is empty. A use that is not known is taken to be no car. */
  allowCars(text: string): boolean | undefined {
    const uses = new Set(usesIn(text));
    if (uses.size === 0) return undefined;
    for (const use of uses) for (const member of this.groups.get(use) ?? []) uses.add(member);
    if ([...uses].some((use) => CARS.test(use))) return true;
    for (const use of uses) if (!OTHERS.test(use) && !this.groups.has(use)) this.unknown.add(use);
    return false;
  }

  report(file: string, log: ImportLog): void {
    const { kinds } = this.unknown;
    if (kinds.length > 0) {
      const message = `${file}: these allowed_uses were taken not to be cars: ${listed(kinds)}. Add "auto" where cars may drive.`;
      log.notice('uses-unknown', message);
    }
  }
}
