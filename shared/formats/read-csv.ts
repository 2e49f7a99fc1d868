import { CsvError, parse } from 'csv-parse/sync';
import { maxBy } from '../base/arrays.js';
import { refuse } from '../base/errors.js';
import type { Findings } from './findings.js';
import { HEADER_WITHIN_ROWS, headerScore, sheetFromGrid } from './grid.js';
import type { Sheet } from './sheet.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SNIFFED_CHARACTERS = 65_536;

function parseAll(text: string, delimiter: string, trim: boolean): string[][] {
  return parse(text, { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true, trim });
}

/** Splitting is several times faster than parsing, so only lines with quotes are parsed. Undefined if a value spans lines. */
function parseByLine(text: string, delimiter: string): string[][] | undefined {
  const lines = text.split('\n');
  const quotedLines = lines.filter((line) => line.includes('"'));
  try {
    const parsed = parseAll(quotedLines.join('\n'), delimiter, false).reverse();
    if (parsed.length !== quotedLines.length) return undefined;
    return lines.map((line) => (line.includes('"') ? (parsed.pop() as string[]) : line.split(delimiter)));
  } catch {
    return undefined;
  }
}

export function readCsv(file: string, text: string, expected: readonly string[], skip?: Findings): Sheet {
  const firstLines = text.slice(0, SNIFFED_CHARACTERS).split('\n', HEADER_WITHIN_ROWS);
  const delimiter = maxBy(DELIMITERS, (candidate) =>
    Math.max(...firstLines.map((line) => headerScore(line.split(candidate), expected))),
  );
  try {
    // Trimming lets a quote follow a space, but it is slow, so only files that need it pay.
    const trim = text.includes(`${delimiter} "`) || text.includes(`" ${delimiter}`) || text.includes('" \n');
    const grid = (!trim && parseByLine(text, delimiter)) || parseAll(text, delimiter, trim);
    return sheetFromGrid(file, grid, expected, delimiter, skip);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const message =
      'A quote is not closed where it should be. Close it, or write a quote inside a value as two quotes.';
    refuse(file, message, `row ${Number(error.records) + 1}`);
  }
}
