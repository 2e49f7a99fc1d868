// The surge that an advisory forecasts for a county, or for one place.

import { maxBy } from '../../base/arrays.js';
import type { Point } from '../../base/geometry/plane.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { whole } from '../../base/wording.js';
import { metersBetween, mouthOf, type Shore, type Spot } from '../coast/coast.js';
import { ownShores, REACH_METERS } from '../coast/own-shores.js';
import { placePhrase } from '../coast/place-phrase.js';
import { keyOf } from '../coast/words.js';
import type { SurgeSettings } from '../settings/storm.js';
import { type PlacedLine, placeSurge } from './place-surge.js';
import type { PublicAdvisory } from './public-advisory.js';

export interface Surge {
  /** The highest that applies. Null means that the advisory gives none, which is not yet "no surge": see the notices. */
  range: { lowFeet: number; highFeet: number; sentence: string } | null;
  /** The top of the highest line that could not be placed, may apply, and is above `range`. */
  unplacedFeet: number | null;
  notices: Notice[];
}

/** Farther from the water than this, a figure for the shore says little. */
const INLAND_METERS = 20_000;

const topOf = (line?: PlacedLine): number => line?.feet?.[1] ?? -1;
const highest = (lines: readonly PlacedLine[]): PlacedLine | undefined =>
  lines.length > 0 ? maxBy(lines, (line) => topOf(line) + (line.feet?.[0] ?? 0) / 1000) : undefined;
const linesAt = (lines: readonly PlacedLine[], spots: readonly Spot[]): PlacedLine[] =>
  lines.filter((line) => line.feet && spots.some((spot) => line.spots.has(spot)));

/** The nearest figure downstream of a water that has none of its own. */
function atMouth(lines: readonly PlacedLine[], water: Shore): { line: PlacedLine; mouth: Spot } | undefined {
  if (water.kind !== 'water') return undefined;
  const mouth = mouthOf(water);
  const line = highest(linesAt(lines, [mouth]));
  return line ? { line, mouth } : atMouth(lines, mouth.shore);
}

/** The shores that the scenario names, each as a list of spots. */
export function namedShores({ stretches, waters, places }: SurgeSettings, notices: Notice[] = []): Spot[][] {
  return [...stretches, ...waters].map((name) => {
    const { spots, unknown } = placePhrase(name, { places });
    if (spots.size > 0 && unknown.length === 0) return [...spots];
    const message = waters.includes(name)
      ? `The water "${name}" of storm.surge is not on Stormcall's map, so it counts only where an advisory spells it the same way.`
      : `The stretch "${name}" of storm.surge could not be placed, and is NOT used. Check its spelling, or give its ends in storm.surge.places.`;
    notices.push(noticeOf('surge-name-unknown', message, { severity: waters.includes(name) ? 'info' : 'critical' }));
    return [];
  });
}

/** Places an advisory's lines once, to answer for many groups of points. */
export function surgeReader(advisory: PublicAdvisory, settings?: SurgeSettings): (points: readonly Point[]) => Surge {
  const lines = placeSurge(advisory, settings?.places);
  const source = `Public Advisory ${advisory.number}`;
  const settingNotices: Notice[] = [];
  const named = settings ? namedShores(settings, settingNotices) : [];
  const byName = lines.filter(
    ({ where, feet }) => feet && settings?.waters.some((name) => keyOf(where).includes(keyOf(name))),
  );
  // A slip in the scenario must not leave the county with no coast.
  const only = settings?.only && settingNotices.every(({ severity }) => severity === 'info');

  return (points) => {
    const nearest = only ? [] : points.map(ownShores);
    const shores = [...named, ...nearest.map(({ spots }) => spots)].filter((spots) => spots.length > 0);
    const spots = [...new Set(shores.flat())];
    const applying = [...linesAt(lines, spots), ...byName.filter(({ mayConcern }) => mayConcern)];

    // Advisories often leave out a bay or river, whose surge is then much like that at its mouth, but only near it.
    const unlisted = shores.filter(
      (own) => own.every(({ shore }) => shore.kind === 'water') && !linesAt(lines, own).length,
    );
    const borrowed = [...new Set(unlisted.flat().map(({ shore }) => shore))].flatMap((water) => {
      const found = atMouth(lines, water);
      if (!found || topOf(found.line) <= topOf(highest(applying))) return [];
      const isNear = (spot: Spot): boolean =>
        spot.shore === water && metersBetween(spot.point, found.mouth.point) < REACH_METERS;
      return [{ water, line: found.line, used: spots.some(isNear) }];
    });
    const best = highest([...applying, ...borrowed.filter(({ used }) => used).map(({ line }) => line)]);

    const notices = [...settingNotices];
    for (const { water, line, used } of borrowed) {
      const verdict = used ? 'so the figure at its mouth is used' : 'and its mouth is too far away to go by';
      const message = `${source} gives no surge for this part of ${water.name}, ${verdict}: "${line.sentence}"`;
      notices.push(noticeOf('surge-at-mouth', message, { severity: used ? 'info' : 'warning' }));
    }

    const doubtful = lines.filter(
      (line) => (!line.feet || topOf(line) > topOf(best)) && line.mayConcern && spots.some(line.mayConcern),
    );
    for (const { sentence, feet } of doubtful) {
      const message = `A line of ${source} could not be ${feet ? 'placed' : 'read'}, and may concern this coast: "${sentence}" Read it yourself. If it does, give the figure as surgeFeet in an update.`;
      notices.push(noticeOf('surge-unplaced', message));
    }

    const isHere = ({ kind, where }: PublicAdvisory['warned'][number]): boolean => {
      const covered = kind.startsWith('storm surge') && placePhrase(where, { places: settings?.places }).spots;
      return covered && spots.some((spot) => covered.has(spot));
    };
    const warned = best ? undefined : advisory.warned.find(isHere);
    if (warned) {
      const message = `${source} has a ${warned.kind} for this coast ("${warned.where}"), but no figure for it was found. Ask your forecast office, and give the figure as surgeFeet in an update.`;
      notices.push(noticeOf('surge-no-figure', message));
    }

    const meters = nearest.reduce((least, own) => Math.min(least, own.meters), Infinity);
    if (best && named.length === 0 && meters > INLAND_METERS) {
      const message = `The surge is that of a shore about ${whole(meters / 1609)} miles away, and may not reach this far.`;
      notices.push(noticeOf('surge-inland', message));
    }

    return {
      range: best?.feet ? { lowFeet: best.feet[0], highFeet: best.feet[1], sentence: best.sentence } : null,
      unplacedFeet: highest(doubtful)?.feet?.[1] ?? null,
      notices,
    };
  };
}

/** `points` are those of the county's zones, in longitude and latitude. */
export function surgeFor(advisory: PublicAdvisory, points: readonly Point[], settings?: SurgeSettings): Surge {
  return surgeReader(advisory, settings)(points);
}
