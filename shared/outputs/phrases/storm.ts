import { localLabel } from '../../base/clock.js';
import { areasInWords, capitalized, linesOf, listed, percent, whole } from '../../base/wording.js';
import type { Plan } from '../../model/plan/plan.js';
import type { WindChance } from '../../model/plan/storm-outlook.js';

const AREAS_SHOWN = 8;

/** A thousand simulated storms prove neither that winds will come nor that they will not. */
export function chanceInWords(chance: number): string {
  return chance < 0.01 ? 'under 1%' : chance > 0.99 ? 'over 99%' : percent(chance, 0);
}

function windsInWords({ chance = 0, earliestReasonable, mostLikely }: Partial<WindChance>, timeZone: string): string {
  const odds = `the chance of 34-knot winds is ${chanceInWords(chance)}`;
  return earliestReasonable && mostLikely
    ? `${odds}, at the earliest reasonable ${localLabel(earliestReasonable, timeZone)} and most likely ${localLabel(mostLikely, timeZone)}`
    : odds;
}

/** The first line can stand alone. */
export function stormInWords({ storm, windOnset, answers, timeZone }: Plan): string[] {
  if (!storm) return [];
  const when = (time: string): string => localLabel(time, timeZone);
  if (!storm.id)
    return [
      `34-knot winds are taken to come ${when(windOnset as string)}, and the deadline is ${when(storm.deadline as string)}.`,
    ];
  const deadline = (time: string | null): string =>
    time ? `the first deadline is ${when(time)}` : 'no wind deadline is set';
  const onset = windOnset ? `34-knot winds from ${when(windOnset)}` : 'no onset of 34-knot winds is forecast';
  const hasChance = storm.chance !== undefined;
  const areas = storm.areas ?? [];
  // Under orders a wait is priced by the road test, and must have no other price.
  const delays = (answers ? [] : storm.delays).map(
    ({ hours, people: cost }) => `${whole(Math.max(0, cost))} at ${hours} h`,
  );
  const byArea = areas.map(
    (own) => `${capitalized(areasInWords([own.area]))}: ${windsInWords(own, timeZone)}; ${deadline(own.deadline)}.`,
  );
  return linesOf(
    `${storm.name}, advisory ${storm.advisory} of ${when(storm.issued)}: ${hasChance ? windsInWords(storm, timeZone) : onset}; ${deadline(storm.deadline)}.`,
    hasChance && `On the forecast track: ${onset}.`,
    areas.length > 1 && areas.length <= AREAS_SHOWN && byArea,
    typeof storm.nextAdvisory === 'string' && `The next advisory is due ${when(storm.nextAdvisory)}.`,
    delays.length > 0 && `People lost by starting later: ${listed(delays)}.`,
  );
}
