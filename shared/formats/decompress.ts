import { gunzipSync } from 'node:zlib';
import bzip from 'seek-bzip';
import { range } from '../base/arrays.js';
import { refuse } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { whole } from '../base/wording.js';
import type { NamedFile } from './named-file.js';
import { openingOf, startsWith } from './text.js';

/** Packings that are named in a refusal, by how they begin. */
const UNREAD: [string, RegExp][] = [
  ['xz', /^\xfd7zXZ/],
  ['7-Zip', /^7z\xbc\xaf/],
  ['Zstandard', /^\x28\xb5\x2f\xfd/],
  ['RAR', /^Rar!\W/],
  ['tar', /^.{256}\0ustar/s],
];

/** The decoder takes a file that stops between two blocks for a whole one. Its last mark need not begin with a byte. */
function hasEndMark(bytes: Uint8Array): boolean {
  const tail = BigInt(`0x${Buffer.from(bytes.subarray(-11)).toString('hex')}`);
  return range(8).some((padding) => BigInt.asUintN(48, tail >> BigInt(32 + padding)) === 0x177245385090n);
}

function bunzip(bytes: Uint8Array, limit: number): Uint8Array {
  if (!hasEndMark(bytes)) throw new Error('it is cut short');
  // Memory is taken only as it is written.
  const content = Buffer.alloc(limit);
  let length = 0;
  const writeByte = (byte: number): void => {
    if (length === limit) throw new RangeError();
    content[length++] = byte;
  };
  bzip.decode(bytes, { writeByte }, true);
  return content.subarray(0, length);
}

function unpacked({ name: file, bytes }: NamedFile, limit: number): Uint8Array {
  try {
    if (/^BZh[1-9]1AY&SY/.test(openingOf(bytes, 512))) return bunzip(bytes, limit);
    return startsWith(bytes, 0x1f, 0x8b) ? gunzipSync(bytes, { maxOutputLength: limit }) : bytes;
  } catch (error) {
    const message =
      error instanceof RangeError
        ? `It unpacks to more than ${whole(limit / 2 ** 20)} MiB, which is the limit. Cut it down to what this region needs.`
        : `It is compressed, and cannot be unpacked (${(error as Error).message}). Download it again.`;
    refuse(file, message);
  }
}

/** What a gzip or bzip2 file holds, under its name without that ending. Any other file is returned as it is. */
export function decompress(file: NamedFile, limit = LIMITS.fileBytes): NamedFile {
  const bytes = unpacked(file, limit);
  const packing = UNREAD.find(([, mark]) => mark.test(openingOf(bytes, 512)))?.[0];
  if (packing) refuse(file.name, `It is packed with ${packing}. Unpack it, and name the file inside.`);
  return bytes === file.bytes ? file : { name: file.name.replace(/\.(?:gz|gzip|bz2)$/i, ''), bytes };
}
