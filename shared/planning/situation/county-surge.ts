import { HOUR_MS, instantOf } from '../../base/clock.js';
import type { Notice } from '../../base/notice.js';
import { areasInWords, counted } from '../../base/wording.js';
import type { Surge } from '../../model/scenario/present.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { surgeFor } from '../../model/storm/surge.js';
import type { Update } from '../../model/updates/update.js';
import type { Followed } from '../storm/follow.js';
import { chanceOfSurge } from '../storm/surge-chance.js';

/** A Public Advisory comes with every forecast, which is every six hours. */
const STALE_HOURS = 7;

/** The peak surge to decide by: the operator's figure, or else the advisory's. */
export function countySurge(
  { settings, zones, geographic }: Scenario,
  { publicAdvisory: advisory, forecast: followed }: Followed,
  updates: readonly Update[],
  now: number,
): { surge?: Surge; surgeChance: (feet: number) => number | null; notices: Notice[] } {
  const points = zones.map(({ point }) => point);
  const found = advisory && geographic ? surgeFor(advisory, points, settings.storm.surge) : undefined;
  const forecast = advisory && found?.range ? { ...found.range, source: `advisory ${advisory.number}` } : undefined;
  // A figure that is dated ahead may raise the surge already, but not lower it.
  const typed = updates.reduce<Update | undefined>((last, update) => {
    const isAhead = update.from !== undefined && instantOf(update.from, settings.timeZone) > now;
    if (update.surgeFeet === null) return isAhead ? last : undefined;
    const least = isAhead ? (last?.surgeFeet ?? forecast?.highFeet ?? 0) : 0;
    return (update.surgeFeet ?? -1) >= least ? update : last;
  }, undefined);
  const surge = typed ? { lowFeet: null, highFeet: typed.surgeFeet as number, source: typed.file } : forecast;

  const notices = [...(found?.notices ?? [])];
  const missedBy = (feet: number | null = null): string[] =>
    Object.entries(settings.orders.triggers ?? {}).flatMap(([area, trigger]) =>
      trigger > (surge?.highFeet ?? 0) && trigger <= (feet ?? 0) ? area : [],
    );
  const [overruled, unplaced] = [missedBy(forecast?.highFeet), typed ? [] : missedBy(found?.unplacedFeet)];
  if (overruled.length > 0)
    notices.push({
      severity: 'critical',
      code: 'surge-overruled',
      message: `${surge?.source} sets the surge at ${surge?.highFeet} ft, but ${forecast?.source} gives up to ${forecast?.highFeet} ft, which would send ${areasInWords(overruled)} out. If the typed figure is out of date, replace or remove it.`,
    });
  if (unplaced.length > 0)
    notices.push({
      severity: 'critical',
      code: 'surge-in-doubt',
      message: `A line of the advisory that could not be placed gives up to ${found?.unplacedFeet} ft. If it means your coast, ${areasInWords(unplaced)} must go: read it, and give surgeFeet in an update.`,
    });
  if (advisory && !typed && now - advisory.issued > STALE_HOURS * HOUR_MS)
    notices.push({
      severity: 'warning',
      code: 'surge-old',
      message: `The surge is from Public Advisory ${advisory.number}, which is ${counted((now - advisory.issued) / HOUR_MS, 'hour')} old. Look for a newer one.`,
    });
  const pushes = followed?.risk?.pushes;
  const reached = Math.max(surge?.highFeet ?? -1, forecast?.highFeet ?? -1);
  const surgeChance = (feet: number): number | null =>
    reached >= feet ? 1 : pushes ? chanceOfSurge(pushes, feet) : null;
  return { surge, surgeChance, notices };
}
