// The surge that the county decides by, and the chance of more.

import { maxBy } from '../../base/arrays.js';
import { HOUR_MS, instantOf } from '../../base/clock.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { areasInWords, counted } from '../../base/wording.js';
import type { Surge } from '../../model/scenario/present.js';
import type { Settings } from '../../model/settings/manifest.js';
import { stormNamedBy } from '../../model/updates/scope.js';
import type { Update } from '../../model/updates/update.js';
import { nameOf } from '../storm/follow.js';
import { STALE_HOURS } from '../storm/notices.js';
import type { Storm } from '../storm/storms.js';
import { chanceOfSurge } from '../storm/surge-chance.js';

/** A typed figure is questioned if it is further than this from the Center's, or with none, higher than that. */
const DOUBT_FEET = { apart: 3, alone: 20 };

export interface CountySurge {
  surge?: Surge;
  /** That the surge reaches a height. Null where no forecast/advisory tells. */
  surgeChance: (feet: number) => number | null;
  notices: Notice[];
}

/** One storm's: `surge` is the typed figure, or else the Center's. */
interface StormSurge {
  storm?: Storm;
  center?: Surge;
  typed?: Update;
  surge?: Surge;
}

/** A figure that is dated ahead may raise the surge already, but not lower it or take one back. */
function lastTyped(
  updates: readonly Update[],
  centerFeet: number,
  isAhead: (update: Update) => boolean,
): Update | undefined {
  return updates.reduce<Update | undefined>((last, update) => {
    if (update.surgeFeet === null) return isAhead(update) ? last : undefined;
    const least = isAhead(update) ? (last?.surgeFeet ?? centerFeet) : 0;
    return (update.surgeFeet ?? -1) >= least ? update : last;
  }, undefined);
}

function surgeNotices(
  { storm, center, typed, surge }: StormSurge,
  settings: Settings,
  countyFeet: number,
  now: number,
): Notice[] {
  const { publicAdvisory: advisory, centerSurge } = storm ?? {};
  const notices = [...(centerSurge?.notices ?? [])];
  const sentOutBy = (feet: number): string[] =>
    Object.entries(settings.orders.triggers ?? {}).flatMap(([area, trigger]) =>
      trigger > countyFeet && trigger <= feet ? area : [],
    );
  if (typed && surge) {
    const excess = center ? center.highFeet - surge.highFeet : 0;
    const overruled = sentOutBy(center?.highFeet ?? 0);
    const isOutdated =
      excess > 0 && (advisory?.issued ?? 0) > (typed.from ? instantOf(typed.from, settings.timeZone) : 0);
    const facts = `${typed.file} sets the surge at ${surge.highFeet} ft, ${center ? `but ${center.source} gives up to ${center.highFeet} ft` : 'which is higher than almost any storm brings'}`;
    const cure = 'take it back: at the desk, or with "surgeFeet": null in an update.';
    const effect = overruled.length > 0 ? `, which would send ${areasInWords(overruled)} out` : '';
    if (overruled.length > 0 || isOutdated)
      notices.push(noticeOf('surge-overruled', `${facts}${effect}. If the typed figure is out of date, ${cure}`));
    else if (center ? Math.abs(excess) > DOUBT_FEET.apart : surge.highFeet > DOUBT_FEET.alone)
      notices.push(noticeOf('surge-questioned', `${facts}. If that is a slip, ${cure}`));
    return notices;
  }
  const unplaced = sentOutBy(centerSurge?.unplacedFeet ?? 0);
  if (unplaced.length > 0) {
    const message = `A line of the advisory that could not be placed gives up to ${centerSurge?.unplacedFeet} ft. If it means your coast, ${areasInWords(unplaced)} must go: read it, and give surgeFeet in an update.`;
    notices.push(noticeOf('surge-in-doubt', message));
  }
  if (advisory && now - advisory.issued > STALE_HOURS * HOUR_MS) {
    const message = `The surge is from Public Advisory ${advisory.number}, which is ${counted((now - advisory.issued) / HOUR_MS, 'hour')} old. Look for a newer one.`;
    notices.push(noticeOf('surge-old', message));
  }
  return notices;
}

/** The highest of the storms'. A typed figure stands in for that of the storm which it names, or else of the first. */
export function countySurge(
  settings: Settings,
  storms: readonly Storm[],
  updates: readonly Update[],
  now: number,
): CountySurge {
  const isAhead = ({ from }: Update): boolean => from !== undefined && instantOf(from, settings.timeZone) > now;
  const stormOf = (update: Update): Storm | undefined =>
    storms.find(({ id }) => id === stormNamedBy(update)) ?? storms.find(({ id }) => id) ?? storms[0];
  const each = (storms.length > 0 ? storms : [undefined]).map((storm): StormSurge => {
    const range = storm?.centerSurge?.range;
    const whose = storm && storms.filter(({ id }) => id).length > 1 ? ` for ${nameOf(storm)}` : '';
    const center = range ? { ...range, source: `advisory ${storm?.publicAdvisory?.number}${whose}` } : undefined;
    const relevant = updates.filter((update) => update.surgeFeet === null || stormOf(update) === storm);
    const typed = lastTyped(relevant, center?.highFeet ?? 0, isAhead);
    const surge = typed ? { lowFeet: null, highFeet: typed.surgeFeet as number, source: typed.file } : center;
    return { storm, center, typed, surge };
  });
  const { surge } = maxBy(each, (ofStorm) => ofStorm.surge?.highFeet ?? -1);
  const reached = Math.max(surge?.highFeet ?? -1, ...each.map(({ center }) => center?.highFeet ?? -1));
  const pushes = storms.map(({ forecast }) => forecast?.risk?.pushes).filter((ranks) => ranks !== undefined);
  return {
    surge,
    surgeChance: (feet) =>
      reached >= feet ? 1 : pushes.length > 0 ? Math.max(...pushes.map((ranks) => chanceOfSurge(ranks, feet))) : null,
    notices: each.flatMap((ofStorm) => surgeNotices(ofStorm, settings, surge?.highFeet ?? 0, now)),
  };
}
