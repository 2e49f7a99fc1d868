// The National Hurricane Center's Public Advisory (TCP), which gives the surge and the coasts under warning.

import { DAY_MS, HOUR_MS } from '../../base/clock.js';
import { InputError, unlessRefused } from '../../base/errors.js';
import type { Point } from '../../base/geometry/plane.js';
import { remembered } from '../../base/memory.js';
import type { NamedFile } from '../../formats/named-file.js';
import { holdsForecast } from './advisory.js';
import * as nhc from './bulletin.js';
import { readSurgeLines, type SurgeLine } from './surge-lines.js';

/** Its `next` may be an intermediate advisory. */
export interface PublicAdvisory extends nhc.Bulletin {
  /** When the next that comes with a new forecast is due, if it says. */
  nextComplete?: number;
  centre?: Point;
  surge: SurgeLine[];
  /** `kind` is such as "storm surge warning". */
  warned: { kind: string; where: string }[];
}

const HEADING =
  /^(.{1,60}?)(?:\s(?:SPECIAL|INTERMEDIATE))*(?<!FORECAST|PUBLIC)\sADVISORY\s+NUMBER\s+(\d+[A-Z]?)\b(\s*\.*\s*CORRECT)?/gim;
const CLOCK = '(?:(\\d\\d?):?(\\d\\d)? ?([AP]M)|(NOON|MIDNIGHT)) ([A-Z]{3,5})';
const ISSUED = new RegExp(`^${CLOCK} [A-Z]{3,9} ([A-Z]{3})[A-Z]* (\\d\\d?),? (\\d{4})`, 'im');
const NEXT = new RegExp(`^NEXT (INTERMEDIATE |COMPLETE )?ADVISORY(?: AT |\\.+ ?)${CLOCK}`, 'gim');
const CENTRE = /^LOCATION\.+ ?(\d+\.\d+)N (\d+\.\d+)([EW])/im;
const WARNED = /^A ([A-Z ]+ (?:WATCH|WARNING)) I[SN] IN EFFECT FOR\.*\n+(\*[\s\S]*?)(?=\n\n(?!\*)|\nA )/gim;
/** Where any product of a feed ends, or the next one starts. */
const BOUNDARY = /^\$\$|^(?:BULLETIN|WT[A-Z]{2}\d\d [A-Z]{4} \d{6}.*|.* (?:ADVISORY|DISCUSSION) NUMBER \d.*)$/im;
const MOST_CHARACTERS = 40_000;

/** After midnight UTC of the local day. NaN for an unknown time zone. */
function clockMs([hour, minute, half, word, zone]: (string | undefined)[]): number {
  const afternoon = /PM|NOON/i.test(half ?? word ?? '') ? 12 : 0;
  const offset = nhc.UTC_OFFSETS[zone?.toUpperCase() ?? ''];
  return ((Number(hour ?? 0) % 12) + afternoon + Number(minute ?? 0) / 60 - offset) * HOUR_MS;
}

function readNext(text: string, issued: number): Pick<PublicAdvisory, 'next' | 'nextComplete'> {
  const due = [...text.matchAll(NEXT)]
    .map(([, kind, ...clock]) => ({ kind, wait: (((clockMs(clock) - issued) % DAY_MS) + DAY_MS) % DAY_MS }))
    .filter(({ wait }) => wait > 0);
  if (due.length === 0) return { next: /^THIS IS THE LAST/im.test(text) ? null : undefined };
  const complete = due.find(({ kind }) => !/INTER/i.test(kind ?? ''));
  return { next: issued + Math.min(...due.map(({ wait }) => wait)), nextComplete: complete && issued + complete.wait };
}

interface Product {
  id: string;
  heading: RegExpExecArray;
  text: string;
}

const findProducts = remembered(nhc.TEXTS_KEPT, (marked: string): Product[] => {
  const all = nhc.tidyLines(nhc.withoutMarkup(marked)).join('\n');
  return [...all.matchAll(HEADING)].flatMap((heading) => {
    const from = heading.index + heading[0].length;
    const rest = all.slice(from, from + MOST_CHARACTERS);
    const end = BOUNDARY.exec(rest);
    const text = heading[0] + rest.slice(0, end ? end.index + (end[0] === '$$' ? 2 : 0) : undefined);
    const id = nhc.STORM_ID.exec(text.slice(0, 300).toUpperCase())?.[0];
    return id ? [{ id, heading, text: text.trim() }] : [];
  });
});

function readProduct(file: string, { id, heading: [title, name, number, corrected], text }: Product): PublicAdvisory {
  const refuse = (message: string): never => {
    throw new InputError({ file, place: title, message: `${message} Download the advisory again, whole.` });
  };
  const [, ...time] = ISSUED.exec(text) ?? refuse('Its time of issue is missing.');
  const [month, day, year] = time.slice(5);
  const monthIndex = nhc.MONTHS.indexOf(month.toUpperCase());
  const issued = Math.round(Date.UTC(Number(year), monthIndex, Number(day)) + clockMs(time));
  if (monthIndex < 0 || Number.isNaN(issued)) refuse('Its time of issue cannot be read.');
  // A download that was cut short would otherwise read as a storm with no surge.
  if (!/^(?:\$\$|NEXT (?:\w+ )?ADVISORY|THIS IS THE LAST)/im.test(text)) refuse('Its end is missing.');

  const centre = CENTRE.exec(text);
  return {
    id,
    name: nhc.titled(name),
    number: number.toUpperCase(),
    corrected: corrected !== undefined,
    issued,
    ...readNext(text, issued),
    centre: centre ? [Number(centre[2]) * (centre[3] === 'W' ? -1 : 1), Number(centre[1])] : undefined,
    surge: readSurgeLines(text),
    warned: [...text.matchAll(WARNED)].flatMap(([, kind, list]) =>
      list
        .split('*')
        .slice(1)
        .map((where) => ({ kind: kind.toLowerCase(), where: where.replace(/\s+/g, ' ').trim() })),
    ),
    text,
  };
}

/** Every Public Advisory in a text, or those of one storm, the oldest first. It also reopens an advisory's own `text`. */
export function parsePublicAdvisories(file: string, text: string, stormId?: string): PublicAdvisory[] {
  return findProducts(text)
    .filter(({ id }) => !stormId || id === stormId.trim().toUpperCase())
    .map((product) => readProduct(file, product))
    .sort((a, b) => nhc.rankOf(a) - nhc.rankOf(b));
}

export async function readPublicAdvisories(file: NamedFile, stormId?: string): Promise<PublicAdvisory[]> {
  return parsePublicAdvisories(file.name, await nhc.bulletinText(file), stormId);
}

/** The newest in a file that must hold one. Where it holds several storms, `stormId` picks one. */
export async function readPublicAdvisory(file: NamedFile, stormId?: string): Promise<PublicAdvisory> {
  const text = await nhc.bulletinText(file);
  const ids = findProducts(text).map(({ id }) => id);
  if (ids.length === 0) {
    const found = holdsForecast(text) ? 'This is a Forecast/Advisory (TCM).' : 'It holds no Public Advisory.';
    const message = `${found} The Public Advisory (TCP) is needed, whole, because only it gives the surge.`;
    throw new InputError({ file: file.name, message });
  }
  return nhc.newest(parsePublicAdvisories(file.name, text, nhc.chooseStorm(file.name, ids, stormId))) as PublicAdvisory;
}

/** Which products a file holds, by their headings alone. A feed holds both. */
export async function advisoryKinds(file: NamedFile): Promise<{ forecast: boolean; public: boolean }> {
  const text = (await unlessRefused(nhc.bulletinText(file))) ?? '';
  return { forecast: holdsForecast(text), public: findProducts(text).length > 0 };
}
