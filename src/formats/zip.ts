import { crc32 } from 'node:zlib';
import type * as Fflate from 'fflate';
import { say } from '../../messages/message.js';
import { asBuffer } from '../bytes.js';
import { InputError } from '../input-error.js';
import { enforce, type Limits } from '../limits.js';
import { onDemand } from './on-demand.js';
import { unreadable } from './reading.js';

const fflate = onDemand<typeof Fflate>('fflate');

const DAMAGED = say('zip-damaged');

/** Folders, and what an operating system adds to them. */
const CLUTTER = /[/\\]$|(^|[/\\])(__MACOSX[/\\]|\._|(\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;

/** Office documents are zips too. */
const DOCUMENT = /^(xl[/\\]workbook\.(xml|bin)|\[Content_Types\]\.xml|mimetype|Index\/Document\.iwa)$/i;

export function isZip(bytes: Uint8Array): boolean {
  return ['504b0304', '504b0506'].includes(Buffer.from(bytes.subarray(0, 4)).toString('hex'));
}

/** The one file in a zip. Anything else, such as a workbook, stays as it is. */
export function unzipped(bytes: Uint8Array, limits: Limits): Uint8Array {
  if (!isZip(bytes)) return bytes;
  const names: string[] = [];
  inflate(bytes, limits, (name) => {
    if (!CLUTTER.test(name)) names.push(name);
    return false;
  });
  if (names.some((name) => DOCUMENT.test(name))) return bytes;
  if (names.length === 0) throw unreadable(undefined, say('zip-empty'));
  if (names.length > 1) {
    throw unreadable(undefined, say('zip-several-files', { names }));
  }
  const file = inflate(bytes, limits, (name) => name === names[0]).get(names[0]);
  if (!file) throw unreadable(undefined, DAMAGED);
  return file;
}

/** An entry cannot inflate past the size that it states, so the sum of those is checked first. */
export function inflate(
  bytes: Uint8Array,
  limits: Limits,
  isWanted: (name: string) => boolean,
): Map<string, Uint8Array> {
  let inflated = 0;
  let parts: Fflate.Unzipped;
  try {
    parts = fflate().unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if (!isWanted(name)) return false;
        enforce(limits, 'inflatedBytes', (inflated += Math.max(size, originalSize)));
        return true;
      },
    });
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(undefined, DAMAGED);
  }
  const entries = new Map(Object.entries(parts));
  const stated = entries.size > 0 ? checksumsIn(bytes) : undefined;
  // The library checks none, and a changed byte may be a changed vote.
  if (stated && [...entries.values()].some((part) => !stated.has(crc32(part)))) throw unreadable(undefined, DAMAGED);
  return entries;
}

/** Each record of a zip's directory has its file's checksum 16 bytes after its signature. */
function checksumsIn(bytes: Uint8Array): Set<number> {
  const zip = asBuffer(bytes);
  const checksums = new Set<number>();
  const next = (from: number): number => zip.indexOf('PK\x01\x02', from, 'latin1');
  for (let at = next(0); at >= 0 && at + 20 <= zip.length; at = next(at + 46)) checksums.add(zip.readUInt32LE(at + 16));
  return checksums;
}
