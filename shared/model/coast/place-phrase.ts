// Lays a forecaster's phrase on the coast: "Anclote River, FL to Englewood, FL, including Tampa Bay".

import { maxBy } from '../../base/arrays.js';
import type { Point } from '../../base/geometry/plane.js';
import { coast, metersBetween, mouthOf, nearestSpot, type Spot } from './coast.js';
import { type Meanings, regionNamed, termsOf } from './gazetteer.js';
import { around, between, beyond, endsOf, inState, sideOf } from './stretches.js';

export interface Placement {
  spots: Set<Spot>;
  /** Words that are no known name. */
  unknown: string[];
  /** The known ends of stretches whose other end is not known. */
  looseEnds: Spot[];
  /** A state or region that was named, and may or may not be meant whole. */
  perhaps: Spot[];
  /** Those that unknown names were said to lie in. */
  states: string[];
  abroad: boolean;
}

export interface Reading {
  /** A scenario's own. */
  places?: Record<string, Point>;
  /** A sentence is full of words that are no names, and some that only look like a town's. */
  prose?: boolean;
}

/** A name with the words that bear on it. An unknown name has no `means`. */
interface Mention {
  text: string;
  means?: Meanings;
  /** What joins it to the one before: "to", "and", "except", "from", "northof" and so on. */
  joins: string[];
  sides: string[];
  state?: string;
}

const JOIN = /^(?:,|and|to|from|except|(?:north|south|east|west)+of)$/;
/** So the state after it is another item of a list: "southeast Louisiana, Mississippi". */
const ENDS_IN_STATE = /(?:^| )[a-z]{2}$/;
const END = /^(?:from|to)$/;
const WATER = /\b(?:bay|sound|river|lake|harbor|lagoon)\b/;
const SIDE = /^(?:(?:north|south|east|west)+|lower|middle|upper|gulf|atlantic)$/;
const FILLER = new Set(
  `a an all along at for in on near within elsewhere remainder rest portions parts other otherwise extreme central immediate
  entire around shores just island islands peninsula metropolitan its their adjacent tidal rivers sounds bays lakes tributaries us
  hurricane tropical storm surge warning watch`.split(/\s+/),
);
/** A river on a border is put in either state. */
const NEIGHBOUR_METERS = 60_000;

function mentionsOf(phrase: string, { places, prose }: Reading): Mention[] {
  const mentions: Mention[] = [];
  let [joins, sides]: string[][] = [[], []];
  for (const { text, means } of termsOf(phrase, places)) {
    const last = mentions.at(-1);
    const follows = last && joins.every((join) => join === ',') && sides.length === 0;
    if (!means && JOIN.test(text)) joins.push(text);
    else if (!means && SIDE.test(text)) (last?.means?.state && joins.length === 0 ? last.sides : sides).push(text);
    else if (!means && FILLER.has(text)) continue;
    else if (!means && follows && !last.means && joins.length === 0) last.text += ` ${text}`;
    else if (!means && !prose && follows && last.means?.state && joins.length === 0)
      // "Florida Everglades" is not all of Florida.
      Object.assign(last, { text, state: last.means.state, means });
    else {
      const qualifies =
        follows && (last.means ? !ENDS_IN_STATE.test(last.text) : !prose || last.joins.some((join) => END.test(join)));
      if (means?.state && qualifies) last.state = means.state;
      else if (means?.abroad && follows && !last.means) last.means = means;
      else mentions.push({ text, means, joins, sides });
      [joins, sides] = [[], []];
    }
  }
  return mentions;
}

/** A name that stands alone, or undefined if it is only a place. */
function extentOf({ text, means, sides }: Mention): Spot[] | undefined {
  const whole = means?.state ? inState(means.state) : (means?.shore?.spots ?? means?.region);
  if (!whole || sides.length === 0) return whole;
  return sides.flatMap((side) => regionNamed(side + text.replaceAll(' ', '')) ?? sideOf(whole, side));
}

function choicesOf(mention: Mention): Spot[][] {
  const { means, state, sides } = mention;
  if (!means) return [];
  const all = endsOf(sides.length > 0 && means.state ? { places: [], region: extentOf(mention) } : means);
  const stated = all.filter(([end]) => !state || end.state === state);
  if (stated.length > 0) return stated;
  const shore = inState(state ?? '');
  return all.filter(([{ point }]) => metersBetween(point, nearestSpot(point, shore).point) < NEIGHBOUR_METERS);
}

/** Of places with one name, those on one shore and nearest to each other are meant. */
function likeliest(from: readonly Spot[][], to: readonly Spot[][]): Spot[] {
  const pairs = from.flatMap((first) => to.map((second) => [first, second]));
  const apart = ([[a], [b]]: Spot[][]): number => metersBetween(a.point, b.point) + (a.shore === b.shore ? 0 : 1e5);
  return maxBy(pairs, (pair) => -apart(pair)).flat();
}

const sideJoin = ({ joins }: Mention): string | undefined => joins.find((join) => join.endsWith('of'));

const isBareState = ({ means, sides }: Mention): boolean => means?.state !== undefined && sides.length === 0;

function onlyLocates(mention: Mention, extent: readonly Spot[], all: readonly Mention[]): boolean {
  if (mention.means?.shore && !mention.means.state) return false;
  const isWithin = (end: Mention): boolean =>
    choicesOf(end).some((ends) => ends.every((spot) => extent.includes(spot)));
  return all.some(
    (end, at) =>
      (isBareState(mention) && end.state === mention.means?.state) ||
      (at > 0 && end.joins.includes('to') && isWithin(end) && isWithin(all[at - 1])),
  );
}

export function placePhrase(phrase: string, reading: Reading = {}): Placement {
  const mentions = mentionsOf(phrase, reading);
  const abroad = mentions.some(({ means }) => means?.abroad);
  const placement: Placement = { spots: new Set(), unknown: [], looseEnds: [], perhaps: [], states: [], abroad };
  const miss = ({ text, state, means }: Mention): Spot[] => {
    if (!means?.abroad) placement.unknown.push(text);
    if (state) placement.states.push(state);
    return [];
  };

  const stretch = (first: Mention, second: Mention): Spot[] => {
    const [from, to] = [first, second].map(choicesOf);
    // "Englewood to, FL" has lost an end, and does not run to the ends of Florida.
    const stray = [first, second].find(
      (mention, at) => isBareState(mention) && [to, from][at].some(([end]) => end.state === mention.means?.state),
    );
    if (stray && !isBareState(stray === first ? second : first)) {
      placement.looseEnds.push(...(stray === first ? to : from).flat());
      return [];
    }
    if (from.length > 0 && to.length > 0) return between(likeliest(from, to));
    if (from.length === 0) miss(first);
    if (to.length === 0) miss(second);
    const known = [...from, ...to].flat();
    if (first.means?.abroad || second.means?.abroad) return known.flatMap(around);
    placement.looseEnds.push(...known);
    return [];
  };

  const alone = (mention: Mention): Spot[] => {
    const [extent, choices] = [extentOf(mention), choicesOf(mention)];
    // A state or region beside a stretch within it may only say where that is.
    if (extent && !reading.prose && onlyLocates(mention, extent, mentions)) {
      placement.perhaps.push(...extent);
      return [];
    }
    if (extent) return extent;
    if (reading.prose && !WATER.test(mention.text)) return [];
    // "North of Surf City" says nothing of how far.
    if (choices.length === 1 && !sideJoin(mention)) return around(choices[0][0]);
    placement.looseEnds.push(...choices.flat());
    return miss(mention);
  };

  /** "Chesapeake Bay south of Smith Point". Where the limit is not known, the whole is taken. */
  const limited = (extent: Spot[], limit: Mention): Spot[] => {
    const choices = choicesOf(limit);
    if (choices.length === 0) return [...extent, ...miss(limit)];
    const side = sideJoin(limit) as string;
    const ends = likeliest(choices, [extent.slice(0, 1)]).slice(0, -1);
    return ends.flatMap(({ point }) => beyond(extent, side, point));
  };

  let excepting = false;
  for (let at = 0; at < mentions.length; at++) {
    const [mention, next, third] = mentions.slice(at, at + 3);
    const extent = extentOf(mention);
    const narrows = extent && next && !next.joins.some((join) => /^(?:and|to|except)$/.test(join));
    excepting ||= mention.joins.includes('except');
    // "Southwest Florida from Captiva to Cape Sable" is the stretch alone.
    if (narrows && third?.joins.includes('to') && !next.joins.includes(',')) continue;
    if (narrows && third?.joins.includes('to') && next.joins.includes('from')) continue;
    let spots: Spot[];
    if (next?.joins.includes('to') && (mention.means || next.means || !reading.prose)) {
      spots = stretch(mention, next);
      if (!third?.joins.includes('to')) at++;
    } else if (narrows && sideJoin(next)) {
      spots = limited(extent, next);
      at++;
    } else spots = alone(mention);
    for (const spot of spots) placement.spots[excepting ? 'delete' : 'add'](spot);
  }
  if (/tidal rivers|tributaries/i.test(phrase)) {
    for (const water of coast().shores.filter(({ kind }) => kind === 'water')) {
      const mouth = mouthOf(water);
      if (mouth.shore.kind === 'water' && placement.spots.has(mouth))
        for (const spot of water.spots) placement.spots.add(spot);
    }
  }
  return placement;
}
