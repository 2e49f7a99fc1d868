import { filled, range } from '../../base/arrays.js';
import { SOURCES_OF, WARNING_COUNT } from '../../model/scenario/warnings.js';
import { isQuiet, leaving, reaction, type Stage, type WarningProblem } from './problem.js';

/** Groups that hear one warning: a single group or, under the same-warning policy, both of a zone's. */
export type Audience = readonly number[];

const WARNINGS = range(WARNING_COUNT);

/** The warnings that are available to the whole audience; 0 alone where warning changes nothing. Fewest sources first. */
export function warningsFor(audience: Audience, { rates }: Stage): number[] {
  if (audience.every((group) => isQuiet(rates[group]))) return [0];
  return WARNINGS.filter((warning) => audience.every((group) => rates[group][warning] !== null));
}

export function findAudiences({ stages, start, rules }: WarningProblem): Audience[] {
  return range(start.remaining.length / 2).flatMap((zone): Audience[] => {
    const groups = [2 * zone, 2 * zone + 1].filter((group) => start.remaining[group] > 0);
    // Where the types have no warning in common, two warnings are better than none.
    const together =
      rules.sameWarning &&
      groups.length === 2 &&
      stages.every(({ rates }) =>
        WARNINGS.some((warning) => warning > 0 && groups.every((group) => rates[group][warning] !== null)),
      );
    return together ? [groups] : groups.map((group) => [group]);
  });
}

/** A stage's warnings by group. One that is in no audience has nobody to warn. */
export function byGroup(audiences: readonly Audience[], groups: number, warningOf: (at: number) => number): number[] {
  const warnings = filled(groups, 0);
  for (const [at, audience] of audiences.entries()) for (const group of audience) warnings[group] = warningOf(at);
  return warnings;
}

export function sourcesHadBy(audience: Audience, { start }: WarningProblem): number {
  return audience.reduce((sources, group) => sources | start.sourcesHad[group], 0);
}

export function keepsSources(warning: number, sourcesHad: number): boolean {
  return (SOURCES_OF[warning] & sourcesHad) === sourcesHad;
}

/** Where an audience's departures in a stage are kept: at 2 × stage for cars, and the next place for transit. */
export function slotOf(stage: number, group: number): number {
  return 2 * stage + (group & 1);
}

/** An audience's departures under a warning for each stage, by slot. */
export function departures(
  { stages, start, rules }: WarningProblem,
  audience: Audience,
  warnings: ArrayLike<number>,
  loads = filled(2 * warnings.length, 0),
): number[] {
  for (const group of audience) {
    let remaining = start.remaining[group];
    for (let stage = 0; stage < warnings.length; stage++) {
      const factor = reaction(rules, group, remaining, stage === 0 ? start.lastWarning[group] : warnings[stage - 1]);
      const people = leaving(remaining, stages[stage].rates[group][warnings[stage]], factor);
      loads[slotOf(stage, group)] = people;
      remaining -= people;
    }
  }
  return loads;
}

/** A limit in one stage, over audiences. */
export interface Row {
  slot: number;
  room: number;
  members: number[];
}

export function rowsOver(audiences: readonly Audience[], stages: readonly Stage[]): Row[] {
  const audienceOf = new Int32Array(stages[0].rates.length).fill(-1);
  for (const [index, audience] of audiences.entries()) for (const group of audience) audienceOf[group] = index;
  return stages
    .flatMap(({ limits }, stage) =>
      limits.map(({ groups, room }) => ({
        slot: slotOf(stage, groups[0]),
        room,
        members: groups.map((group) => audienceOf[group]).filter((member) => member >= 0),
      })),
    )
    .filter(({ members }) => members.length > 0);
}

/** Rows that share members, renumbered as a problem of their own. `members` gives the former numbers. */
export function isolate(rows: readonly Row[]): { members: number[]; rows: Row[]; rowsOf: number[][] } {
  const members = [...new Set(rows.flatMap((row) => row.members))];
  const position = new Map(members.map((member, at) => [member, at]));
  const rowsOf: number[][] = members.map(() => []);
  const renumbered = rows.map((row, index) => {
    const own = row.members.map((member) => position.get(member) as number);
    for (const member of own) rowsOf[member].push(index);
    return { ...row, members: own };
  });
  return { members, rows: renumbered, rowsOf };
}
