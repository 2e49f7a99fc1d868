import { refuse } from '../base/errors.js';
import { checkSize } from '../base/limits.js';
import type { Findings } from './findings.js';
import type { NamedFile } from './named-file.js';

export function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, at) => bytes[at] === byte);
}

/** The first bytes as text, to tell a format by. */
export function openingOf(bytes: Uint8Array, length: number): string {
  return Buffer.from(bytes.subarray(0, length)).toString('latin1');
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0x50, 0x4b, 5, 6);
}

/** By its byte-order mark or, without one, by where the zero bytes of plain letters fall. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0)) return 'utf-32le';
  if (startsWith(bytes, 0, 0, 0xfe, 0xff)) return 'utf-32be';
  if (startsWith(bytes, 0xff, 0xfe) || (bytes[0] && bytes[1] === 0 && bytes[2] && bytes[3] === 0)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff) || (bytes[0] === 0 && bytes[1] && bytes[2] === 0 && bytes[3])) return 'utf-16be';
  return undefined;
}

async function decodeAs(bytes: Uint8Array, encoding: string): Promise<string> {
  // Node 20's own decoder reads Windows-1252 as Latin-1.
  const { default: iconv } = await import('iconv-lite');
  return iconv.decode(Buffer.from(bytes), encoding);
}

async function decode({ name, bytes }: NamedFile, findings?: Findings): Promise<string> {
  const wide = wideEncoding(bytes);
  if (wide) return decodeAs(bytes, wide);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const message = `${name} is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.`;
    findings?.notice('encoding-assumed', message);
    return decodeAs(bytes, 'windows-1252');
  }
}

/** The one place where bytes become text: any common encoding in, composed characters and \n line ends out. */
export async function readText(file: NamedFile, findings?: Findings): Promise<string> {
  checkSize(file.name, file.bytes.length);
  const text = await decode(file, findings);
  if (text.includes('\0')) refuse(file.name, 'This is not a text file. Check the name, or export it again.');
  // DOS tools end a file with Ctrl-Z.
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return body
    .replace(/^\ufeff+/, '')
    .replace(/\r+\n|\r/g, '\n')
    .normalize('NFC');
}
