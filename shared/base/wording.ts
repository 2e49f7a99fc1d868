/** A rounded figure with thousands separators, the same in every locale. */
export function whole(value: number): string {
  return String(Math.round(value) || 0).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** The one way in which a share is rounded: to the nearest, but never up to 100% while somebody is left out. */
export function percent(share: number, digits = 1): string {
  const most = share < 1 - 1e-6 ? 100 - 10 ** -digits : Infinity;
  return `${Math.min(most, share * 100).toFixed(digits)}%`;
}

/** "1 zone", "1,200 zones". */
export function counted(value: number, one: string, many = `${one}s`): string {
  return `${whole(value)} ${Math.round(value) === 1 ? one : many}`;
}

export function people(value: number): string {
  return counted(value, 'person', 'people');
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "A, B and C", or "A, B and 7 more". */
export function listed(items: readonly string[], most = 5): string {
  const shown = items.length > most ? [...items.slice(0, most), `${whole(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** "period 3", "periods 1-4, 8". The numbers must ascend. */
export function periodRanges(periods: readonly number[]): string {
  const ranges: string[] = [];
  for (let first = 0, last = 0; first < periods.length; first = ++last) {
    while (periods[last + 1] === periods[last] + 1) last++;
    ranges.push(last > first ? `${periods[first]}-${periods[last]}` : `${periods[first]}`);
  }
  return `${periods.length === 1 ? 'period' : 'periods'} ${ranges.join(', ')}`;
}

/** The cohorts' names as areas. */
const GROUPS = /^(?:Mobile homes|Visitors)$/;

/** "Jefferson County" and "Zone A" are names in themselves. "A" and "Red" need a noun. */
export function standsAlone(area: string): boolean {
  return GROUPS.test(area) || /^\p{L}{2}.*\s|\b(?:zon[ae]|area)\b/iu.test(area);
}

/** "areas A and B", "Jefferson County", "mobile homes and area A". */
export function areasInWords(areas: readonly string[]): string {
  const named = areas.filter(standsAlone).map((area) => (GROUPS.test(area) ? area.toLowerCase() : area));
  const lettered = areas.filter((area) => !standsAlone(area));
  const rest = `${lettered.length === 1 ? 'area' : 'areas'} ${listed(lettered, 8)}`;
  return listed(lettered.length > 0 ? [...named, rest] : named, 8);
}

/** A zone, shelter or stop as a reader knows it: "Harbor East (Z3)". */
export function labelOf({ id, name }: { id: string; name: string }): string {
  return name === id ? id : `${name} (${id})`;
}

/** "nursing-homes" for nursingHomes. */
export const flagName = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Users' text must not move the cursor or forge a line in a terminal or a log. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, ' ');
}

export type Lines = string | false | null | undefined | readonly Lines[];

/** One flat list, without the parts that do not apply. An empty string stays, as a blank line. */
export function linesOf(...parts: Lines[]): string[] {
  return parts.flatMap((part) => (typeof part === 'string' ? part : part ? linesOf(...part) : []));
}

/** Lines of plain text under a title, or nothing where there are none. */
export function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ['', title, ...lines.map((line) => `  ${line}`)] : [];
}

/** Safe to paste into a POSIX shell, whatever a user has called things. */
export const shellWord = (word: string): string =>
  /^\w[\w%+,./:=@-]*$|^--[a-z-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
