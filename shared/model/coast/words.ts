// A forecaster's words in one spelling, so that "Saint Mary's River, Florida" meets "St. Marys River FL".

import { remembered } from '../../base/memory.js';
import { STATES } from './regions.js';

/** They tell no two places apart. */
const SILENT = new Set(
  'the of mouth entrance county cnty parish line border coast coasts coastal shore area areas'.split(' '),
);

/** Abbreviations, and other spellings. */
const SHORT: Record<string, string> = {
  ...{ incl: 'including', inc: 'including', 'w/': 'including ', excl: 'excluding', harbour: 'harbor', hbr: 'harbor' },
  ...{ saint: 'st', ft: 'fort', pt: 'point', 'is.': 'island', isl: 'island', riv: 'river', rvr: 'river', bch: 'beach' },
  ...{ snd: 'sound', lk: 'lake', co: 'county', cty: 'county', ent: 'entrance', natl: 'national', "nat'l": 'national' },
  ...{ ns: 'national seashore', nwr: 'wildlife refuge', sp: 'state park', afb: 'air force base', fla: 'florida' },
};
const SIDES: Record<string, string> = { n: 'north', s: 'south', e: 'east', w: 'west' };

const RESPELT: [RegExp, string | ((found: string, group: string) => string)][] = [
  [/\bu\. ?s\.?|\bunited states\b/g, 'us '],
  [/\b([a-z])\.([a-z])\./g, '$1$2'],
  [/\b(?:is\.|w\/|nat'l|[a-z]+\b)/g, (word) => (Object.hasOwn(SHORT, word) ? SHORT[word] : word)],
  [/\bus +and british virgin/g, 'virgin'],
  [/\bincluding the sound ?side of the outer banks|\baround the florida peninsula/g, ''],
  [/\bus +(?=virgin)|\bgulf of (?:mexico|america)\b|\bsound side\b|\btidal\b(?! rivers)|['’]/g, ''],
  [/\bmouth of (?:the )?mississippi\b(?! riv)/g, 'mississippi river'],
  [/\b(?:near and )?to the \w+ of (?:where|the (?:center|centre|landfall|track))\b/g, ','],
  [/(?<!\S)([nsew])\.?(?= [a-z]{2})/g, (_, letter) => SIDES[letter]],
  [/\b([ns])([ew])\b/g, '$1-$2'],
  [/\b(?:n-(?=[ew]\b)|north[- ](?=east|west))/g, 'north'],
  [/\b(?:s-(?=[ew]\b)|south[- ](?=east|west))/g, 'south'],
  [/\b(north|south)e\b/g, '$1east'],
  [/\b(north|south)w\b/g, '$1west'],
  [/(north|south|east|west)ern(?:most)?\b/g, '$1'],
  [/\b(north|south|east|west) of\b/g, '$1of'],
  [/\b(?:north|south|east|west)+wards?\b/g, ''],
  [/\b(?:through|thru)\b/g, 'to'],
  [/\bbetween (.*?) and\b/g, 'from $1 to'],
  [/\b(?:excluding|except for|not including)\b/g, 'except'],
  [/\b(?:including|includes|plus|as well as)\b|&(?:amp;)?|[;()]/g, ' and '],
  [/\.{2,}|,/g, ' , '],
];

/** How many letters must be added, dropped, changed or swapped to make one text of the other. */
function edits(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    const [row, above] = [[i], rows[i - 1]];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = swapped ? rows[i - 2][j - 2] + 1 : above[j - 1] + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(changed, above[j] + 1, row[j - 1] + 1));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The one name for which a text is a slip of the keys. Short names are too alike to guess at. */
export function meantBy(text: string, names: Iterable<string>): string | undefined {
  const allowed = text.length < 6 ? 0 : text.length < 12 ? 1 : 2;
  const near = [...names].filter((name) => name[0] === text[0] && Math.abs(name.length - text.length) <= allowed);
  for (let most = 1; most <= allowed; most++) {
    const found = near.filter((name) => edits(text, name) <= most);
    if (found.length > 0) return found.length === 1 ? found[0] : undefined;
  }
  return undefined;
}

const CODES = new Map(Object.entries(STATES).map(([code, name]) => [name.toLowerCase(), code.toLowerCase()]));
const STATE_NAMES = new RegExp(`\\b(?:${[...CODES.keys()].join('|')})\\b`, 'g');
const STATE_WORDS = new Set([...CODES.keys()].flatMap((name) => name.split(' ').filter((word) => word.length > 6)));

/** In lower case, with states as their codes and commas as words of their own. */
export const wordsOf = remembered(10_000, (text: string): readonly string[] => {
  const plain = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replace(/\s+/g, ' ');
  const respelt = RESPELT.reduce((sofar, [from, to]) => sofar.replace(from, to as string), plain);
  return (respelt.match(/[a-z\d]+|,/g) ?? [])
    .map((word) => (word.length > 5 && meantBy(word, STATE_WORDS)) || word)
    .join(' ')
    .replace(STATE_NAMES, (name) => CODES.get(name) as string)
    .split(' ')
    .filter((word) => word && !SILENT.has(word));
});

export const keyOf = (name: string): string => wordsOf(name).join('');
