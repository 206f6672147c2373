import { DEFAULT_LIMITS } from '../../src/limits.js';

/** The JSON of the record in a file. It is not yet validated. A file that holds no JSON throws a `SyntaxError`. */
export async function recordIn(file: Blob): Promise<unknown> {
  if (file.size > DEFAULT_LIMITS.bytes) throw new Error(`It is larger than ${DEFAULT_LIMITS.bytes / 2 ** 20} MiB.`);
  return JSON.parse(await file.text());
}
