// Finds the names in a phrase: places, waters, regions, states and coasts abroad.

import type { Point } from '../../base/geometry/plane.js';
import { remembered } from '../../base/memory.js';
import { coast, type Landmark, type Shore, type Spot } from './coast.js';
import { ABROAD, REGIONS, STATES } from './regions.js';
import { keyOf, meantBy, wordsOf } from './words.js';

/** All that one name may mean: Baffin Bay is a bay and the end of a stretch, and two states have a Surf City. */
export interface Meanings {
  places: (Landmark | Spot)[];
  shore?: Shore;
  region?: Spot[];
  state?: string;
  abroad?: true;
}

/** A name, or else a single word. */
export interface Term {
  text: string;
  means?: Meanings;
}

const MOST_WORDS = 7;
const KIND = /^(?:river|beach|island|inlet|point|pass|key|light|bridge)$/;
const PLURAL = /^(river|sound|bay|lake|island)s?$/;
const JOINS = /^(?:,|and|to|from|except)$/;

const otherNumber = (_: string, word: string, plural: string): string => (plural ? word : `${word}s`);

let known: { names: Map<string, Meanings>; vocabulary: Set<string> } | undefined;

function gazetteer(): NonNullable<typeof known> {
  if (known) return known;
  const [names, vocabulary] = [new Map<string, Meanings>(), new Set<string>()];
  const short = new Map<string, Meanings>();
  const entry = (name: string): Meanings => {
    const words = wordsOf(name);
    for (const word of words) vocabulary.add(word);
    const meanings = names.get(words.join('')) ?? { places: [] };
    names.set(words.join(''), meanings);
    // "South Santee" for its river, and "Pontchartrain" for its lake.
    const stem = words.filter((word, at) => (at ? at < words.length - 1 || !KIND.test(word) : word !== 'lake'));
    if (stem.join('').length > 6) short.set(stem.join(''), meanings);
    return meanings;
  };

  const { open, shores, spots, landmarks } = coast();
  for (const [code, name] of Object.entries(STATES)) entry(name).state = code;
  for (const name of ABROAD) entry(name).abroad = true;
  for (const shore of shores.slice(1)) entry(shore.name).shore = shore;
  for (const place of [...spots, ...landmarks].filter(({ name }) => name)) {
    const turned = place.name.replace(/^(.+)\/(.+?)(?= County| Parish| border)/, '$2/$1');
    for (const name of new Set([place.name, turned])) entry(name).places.push(place);
  }
  for (const [aliases, ...ends] of REGIONS) {
    const [from, to] = ends.map((end) => open.spots.findIndex(({ name }) => name === end));
    for (const name of aliases.split(', ')) entry(name).region = open.spots.slice(from, to + 1);
  }
  for (const [key, meanings] of short) if (!names.has(key) && key !== 'atlantic') names.set(key, meanings);
  known = { names, vocabulary };
  return known;
}

const nameMeantBy = remembered(10_000, (key: string) => meantBy(key, gazetteer().names.keys()));

export const regionNamed = (key: string): Spot[] | undefined => gazetteer().names.get(key)?.region;

/** What a list such as "Neuse, Bay and Pungo Rivers" calls its members, for the name that ends before `at`. */
function sharedKind(words: readonly string[], at: number, isKnown: boolean): string | undefined {
  const rest = words.slice(at, at + 10);
  const end = rest.findIndex((word, index) => PLURAL.test(word) && index > 0 && !JOINS.test(rest[index - 1]));
  if (end < 0 || rest.slice(0, end).includes('to') || (isKnown && !rest[end].endsWith('s'))) return undefined;
  return PLURAL.exec(rest[end])?.[1];
}

/** The longest name wins at each word. `own` are a scenario's places, which come before those known here. */
export function termsOf(phrase: string, own: Record<string, Point> = {}): Term[] {
  const { names, vocabulary } = gazetteer();
  const added = new Map(Object.entries(own).map(([name, point]) => [keyOf(name), { name, point, state: '' }]));
  const words = wordsOf(phrase);

  const meaningOf = (from: number, to: number): Meanings | undefined => {
    const span = words.slice(from, to);
    if (span.some((word) => JOINS.test(word))) return undefined;
    const key = span.join('');
    const place = added.get(key);
    if (place) return { places: [place] };
    const kind = sharedKind(words, to, names.has(key));
    const found =
      (kind && names.get(key + kind)) ||
      names.get(key) ||
      names.get(key.replace(/(sound|bay|river|key)(s?)$/, otherNumber));
    // A slip must not swallow the state that follows a name, nor make a name of "a storm".
    const isShort = span[0].length < 2 || span[span.length - 1].length < 3;
    if (found || isShort || span.every((word) => vocabulary.has(word))) return found;
    return names.get(nameMeantBy(key) ?? '');
  };

  const terms: Term[] = [];
  for (let from = 0; from < words.length; ) {
    let to = Math.min(words.length, from + MOST_WORDS);
    while (to > from + 1 && !meaningOf(from, to)) to--;
    const means = meaningOf(from, to);
    // "Sanibel Island", where the table has Sanibel.
    if (means?.places.length && KIND.test(words[to] ?? '')) to++;
    terms.push({ text: words.slice(from, to).join(' '), means });
    from = to;
  }
  return terms;
}
