import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError, refuse } from '../base/errors.js';
import { checkSize, LIMITS } from '../base/limits.js';
import { whole } from '../base/wording.js';
import type { NamedFile } from './named-file.js';

const CHUNK_BYTES = 16_384;

const isClutter = (name: string): boolean => /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/.test(name);

/** The sizes that the zip's directory states, which refuse an honest giant before any unpacking. */
function statedSizes({ name: file, bytes }: NamedFile): Map<string, number> {
  const sizes = new Map<string, number>();
  let total = 0;
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (sizes.has(name)) refuse(file, 'The zip holds this file twice. Zip the folder again.', name);
      sizes.set(name, originalSize);
      total += originalSize;
      if (total > LIMITS.unzippedBytes) {
        const message = `It unpacks to more than ${whole(LIMITS.unzippedBytes / 2 ** 20)} MiB, which is the limit. Zip only the files that are needed.`;
        refuse(file, message);
      }
      if (sizes.size > LIMITS.zipEntries) {
        refuse(file, `It holds more than ${whole(LIMITS.zipEntries)} files. Zip only the files that are needed.`);
      }
      return false;
    },
  });
  return sizes;
}

/** Unpacks in small pieces, so that an entry that understates its size is stopped, and never cut short in silence. */
function unpack({ bytes }: NamedFile, sizes: Map<string, number>): Map<string, Uint8Array> {
  const entries = new Map<string, Uint8Array>();
  const reader = new Unzip((entry) => {
    const content = new Uint8Array(sizes.get(entry.name) ?? 0);
    let length = 0;
    entry.ondata = (error, chunk, final) => {
      if (error) throw error;
      if (length + chunk.length > content.length) throw new Error(`${entry.name} is longer than the zip says`);
      content.set(chunk, length);
      length += chunk.length;
      if (final && length === content.length) entries.set(entry.name, content);
    };
    entry.start();
  });
  reader.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    reader.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  }
  for (const [name, size] of sizes) if (size > 0 && !entries.has(name)) throw new Error(`${name} is cut short`);
  return entries;
}

/** A zip's files by path, in memory. Nothing is ever written to disk under a name that the zip chose. */
export function unzip(file: NamedFile): Map<string, Uint8Array> {
  checkSize(file.name, file.bytes.length);
  try {
    const entries = [...unpack(file, statedSizes(file))];
    const tidied = entries.map(([name, bytes]) => [name.replaceAll('\\', '/').normalize('NFC'), bytes] as const);
    return new Map(tidied.filter(([name]) => !isClutter(name)));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = `The zip cannot be read (${(error as Error).message}). Zip the files again, without a password.`;
    refuse(file.name, message);
  }
}
