import { stringify } from 'csv-stringify/sync';

type Row = readonly (string | number | null)[];

/** A table that Excel opens correctly: marked as UTF-8, and with no text that it would run as a formula. */
export function writeCsv(rows: readonly Row[], { bom = true } = {}): string {
  const asText = (text: string): string => (/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text);
  return stringify([...rows], {
    bom,
    record_delimiter: 'windows',
    quoted_match: /[\r\n;]/,
    cast: { string: asText },
  });
}

/** A table of a scenario's folder, which programs read, and so has no byte-order mark. */
export const scenarioCsv = (header: Row, rows: readonly Row[]): string => writeCsv([header, ...rows], { bom: false });
