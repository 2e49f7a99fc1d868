// The figures in a Public Advisory's section on storm surge, whether they stand in its table or in its prose.

export interface SurgeLine {
  /** As the advisory has it. */
  sentence: string;
  /** The words that say where. */
  where: string;
  prose: boolean;
  /** Null where the figure is garbled. */
  feet: [low: number, high: number] | null;
}

const HEADING = /^STORM (?:SURGE|TIDE)S?(?: (?:AND|&) [A-Z ]+?)? ?(?::|\.{2,}|-|$)/gim;
const NEXT_HEADING =
  /^(?:(?:WINDS?|RAIN(?:FALL)?|SURF|TORNADO(?:ES)?|SNOW(?:FALL)?) ?(?::|\.{3})|NEXT ADVISORY|\$\$)/im;

const NUMBER = '(\\d{1,2}(?:\\.\\d)?)';
/** "3-5", "3 to 5", and slips such as "4 t 6". */
const RANGE = `(?<![\\d/]|\\d\\.)${NUMBER}(?:\\s*(?:ft\\s*)?(?:[-–—]+|to|t|o|ot|or)\\s*${NUMBER})?`;
const UNIT = '\\s*(?:ft|feet|foot|f)\\b';
const IN_PROSE = new RegExp(`${RANGE}${UNIT}`, 'gi');
const ROW_END = new RegExp(
  `(?:\\.{2,}|:)\\s*(?:up\\s+to\\s+)?${RANGE}(?:${UNIT}|(?![^\\n]))\\.?(?: above ground(?: level)?\\.?)?|${RANGE}${UNIT}\\.?(?![^\\n])`,
  'gi',
);
const SENTENCE_END =
  /(?<!\b(?:st|mt|ft|pt|[a-z])|\.)\.\s+|(?<=\d ?ft)\.\s+|(?<=tides?|areas|amounts|levels?|ground|heights|locations|follows)(?:\.+|:|\n) ?\n|(?<=\.\.|:)\n\n(?!\d)/gi;
const VERB = /\b(?:will|could|may(?<!cape may)|can|is(?!\.)|are|was|were|has|have|should)\b/i;
const OBSERVED = /\b(?:measured|reported|reporting|observed|recorded)\b/i;
const FORECAST = /\b(?:will|could|expected|possible|forecast)\b/i;

/** A stretch that ends its line with no figure, above another stretch. */
const BARE_ROW =
  /^(?![^\n]*\b(?:and|incl\w*)\b)[^\n]+ to [^\n]+(?<!\b(?:to|of|the)|,)\n(?!and\b|incl|to\b)(?=[^\n]+ to\b)/i;
/** No range has been wider, and a row gives a figure this high only as a range. Beyond them, a dash or a digit has slipped. */
const [WIDEST_FEET, HIGHEST_ALONE_FEET] = [10, 10];

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').replace(/^[ *•-]+| $/g, '');

function feetOf(found: RegExpMatchArray): [number, number] {
  const figures = found.slice(1).filter(Boolean).map(Number);
  if (figures.length === 2) return [Math.min(...figures), Math.max(...figures)];
  return [/up\s+to/i.test(found[0]) ? 0 : figures[0], figures[0]];
}

/** Each figure holds for the words after it, and for those before it too if it is the only one. */
function readProse(sentence: string): SurgeLine[] {
  if (OBSERVED.test(sentence) && !FORECAST.test(sentence)) return [];
  const figures = [...sentence.matchAll(IN_PROSE)].filter(
    ({ index }) => !/\b(?:waves|seas|swells) (?:of|up to|to) $/i.test(sentence.slice(0, index)),
  );
  return figures.map((found, at) => {
    const before = at === 0 ? sentence.slice(0, found.index) : '';
    const after = sentence.slice(found.index + found[0].length, figures[at + 1]?.index);
    return { sentence, where: `${before} and ${after}`, prose: true, feet: feetOf(found) };
  });
}

/** A row may be wrapped anywhere, so rows are told apart by their figures and not by their lines. */
function readRows(text: string): SurgeLine[] {
  const rows: SurgeLine[] = [];
  let start = 0;
  const unread = (row: string, where: string): string => {
    rows.push({ sentence: oneLine(row), where: oneLine(where), prose: false, feet: null });
    return '';
  };
  const garbled = (part: string): string =>
    part.replace(/([\s\S]*?)\.{2,}[^\n]*?(?:\d|\bft\b|\bfeet\b)[^\n]*/giy, unread);
  for (const found of text.matchAll(ROW_END)) {
    const before = text.slice(start, found.index);
    if (VERB.test(before) || OBSERVED.test(before)) break;
    start = found.index + found[0].length;
    // A figure that follows the dots and something unreadable is only half of a range.
    if (/\.{2,}[^\n]*\d[^\n]*$/.test(before)) garbled(before + found[0]);
    else {
      const where = garbled(before)
        .trimStart()
        .replace(BARE_ROW, (row) => unread(row, row));
      const [low, high] = feetOf(found);
      if (low === high ? high > HIGHEST_ALONE_FEET : low > 0 && high - low > WIDEST_FEET)
        unread(where + found[0], where);
      else rows.push({ sentence: oneLine(where + found[0]), where: oneLine(where), prose: false, feet: [low, high] });
    }
  }
  const rest = text.slice(start);
  const prose = readProse(oneLine(VERB.test(rest) ? rest : garbled(rest)));
  return [...rows, ...prose];
}

/** A point ends no sentence before a small letter, or after words with no verb: there it ends an abbreviation. */
function sentencesOf(section: string): string[] {
  let start = 0;
  return section
    .replace(SENTENCE_END, (end, at) => {
      const text = section.slice(start, at);
      const isOpen =
        /^[a-z]/.test(section.slice(at + end.length)) ||
        !(VERB.test(text) || OBSERVED.test(text) || /(?:\d|\bft|feet|ground|level)$/i.test(text));
      if (isOpen && /^\. *\n?$/.test(end)) return end;
      start = at + end.length;
      return `${end}\0`;
    })
    .split('\0');
}

export function readSurgeLines(product: string): SurgeLine[] {
  const hazards = product.slice(Math.max(0, product.search(/^HAZARDS AFFECTING LAND/im)));
  const headed = hazards.search(HEADING);
  // A slip in the heading must not lose the table.
  const start = headed < 0 ? hazards.search(/^.+\.{3} ?\d+ ?(?:-|to) ?\d+ ?(?:ft|feet)\b/im) : headed;
  if (start < 0) return [];
  const section = hazards.slice(start).replace(HEADING, '').split(NEXT_HEADING)[0];
  return sentencesOf(section).flatMap(readRows);
}
