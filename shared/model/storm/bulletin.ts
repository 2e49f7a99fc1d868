// What the National Hurricane Center's products have in common: as plain text, inside a web page, or inside an RSS feed.

import { InputError } from '../../base/errors.js';
import { checkSize, LIMITS } from '../../base/limits.js';
import { listed } from '../../base/wording.js';
import type { NamedFile } from '../../formats/named-file.js';
import { readText } from '../../formats/text.js';

export interface Bulletin {
  /** Such as AL182012. */
  id: string;
  name: string;
  number: string;
  corrected: boolean;
  issued: number;
  /** When the next is due, if it says. Null if it is the storm's last. */
  next?: number | null;
  /** The product alone, without its wrapping. */
  text: string;
}

/** A plan looks into each text several times, and the next plan into most of them again. */
export const TEXTS_KEPT = 12;

export const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];
export const UTC_OFFSETS: Record<string, number> = {
  ...{ UTC: 0, GMT: 0, AZOST: 0, AZOT: -1, CVT: -1, ADT: -3, AST: -4, EDT: -4, EST: -5, CDT: -5, CST: -6 },
  ...{ MDT: -6, MST: -7, PDT: -7, PST: -8, HST: -10 },
};
export const STORM_ID = /\b(?:AL|EP|CP)\d{6}\b/;

export async function bulletinText(file: NamedFile): Promise<string> {
  checkSize(file.name, file.bytes.length, LIMITS.advisoryBytes);
  // The Center's feeds have held stray zero bytes. At the very start they mean UTF-16, or no text at all.
  const bytes = file.bytes.indexOf(0) < 8 ? file.bytes : file.bytes.filter(Boolean);
  return readText({ ...file, bytes });
}

export function withoutMarkup(text: string): string {
  // Twice, because a feed may escape the markup of its items.
  const strip = (markup: string): string =>
    markup
      .replace(/<!\[CDATA\[|\]\]>/g, '')
      .replace(/<br ?\/?>\n?/gi, '\n')
      .replace(/<[^<>]*>/g, '\n');
  const unescaped = strip(text.replace(/\r+\n?/g, '\n'))
    .replace(/&lt;/g, '<')
    .replace(/&gt;/g, '>')
    .replace(/&nbsp;/g, ' ')
    .replace(/&#0?36;/g, '$')
    .replace(/&(?:#0?39|#x27|apos|rsquo);/g, "'");
  return strip(unescaped).replaceAll('…', '...');
}

export const tidyLines = (text: string): string[] => text.split('\n').map((line) => line.replace(/\s+/g, ' ').trim());

export const titled = (name: string): string => name.toLowerCase().replace(/\b[a-z]/g, (first) => first.toUpperCase());

/** Higher is newer. A correction has the time of the advisory that it corrects. */
export function rankOf({ issued, corrected }: Bulletin): number {
  return issued + Number(corrected);
}

export function newest<Kind extends Bulletin>(advisories: readonly Kind[]): Kind | undefined {
  return advisories.toSorted((a, b) => rankOf(a) - rankOf(b)).at(-1);
}

/** The storm that was asked for, or the file's only one. */
export function chooseStorm(file: string, found: readonly string[], stormId?: string): string {
  const [wanted, ids] = [stormId?.trim().toUpperCase(), [...new Set(found)]];
  if (wanted ? ids.includes(wanted) : ids.length === 1) return wanted || ids[0];
  const holds = `It holds ${listed(ids, 10)}${wanted ? `, but not ${wanted}` : ''}.`;
  throw new InputError({ file, message: `${holds} Choose the storm with --storm, or with storm.id in the scenario.` });
}
