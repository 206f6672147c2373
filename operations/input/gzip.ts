import { gunzipSync } from 'node:zlib';
import { say } from '../../messages/message.js';
import { malformed } from '../../src/input-error.js';
import { enforce, pastLimit, type Limits } from '../../src/limits.js';

/** No text starts so. The bytes therefore speak for themselves, and a stored job needs no Content-Encoding. */
export const GZIP_MARK = Buffer.from([0x1f, 0x8b, 0x08]);

export function isGzip(bytes: Uint8Array): boolean {
  return GZIP_MARK.equals(bytes.subarray(0, GZIP_MARK.length));
}

/** What gzip holds, and any other bytes as they are. `spent` is how much of the limit other files have taken. */
export function inflated(bytes: Uint8Array, limits: Limits, pointer = '', spent = 0): Uint8Array {
  if (!isGzip(bytes)) return bytes;
  enforce(limits, 'bytes', bytes.length, { pointer });
  try {
    return gunzipSync(bytes, { maxOutputLength: Math.max(1, limits.inflatedBytes - spent) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE')
      throw pastLimit(limits, 'inflatedBytes', { pointer });
    throw malformed('invalid-gzip', pointer, say('upload-broken-gzip'));
  }
}
