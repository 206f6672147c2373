import { isPage, recordJsonIn } from '../../checker/report.js';
import { say } from '../../messages/message.js';
import { isRecord, parseJson } from '../../src/formats/text/json.js';
import { malformed } from '../../src/input-error.js';
import type { Limits } from '../../src/limits.js';

/** The JSON of a record, from its own text or from that of a report. */
export function parseRecord(text: string, limits: Limits): unknown {
  const json = isPage(text) ? recordJsonIn(text) : text;
  if (json === undefined) throw malformed('invalid-json', '', say('record-not-in-page'));
  return parseJson(json, limits, 'shape');
}

/** The request to check a record. Its own `timeLimitMs` may ask for more time, but only the caller can give less. */
export function requestToCheck(json: unknown, options: object): { input: unknown; leastTimeMs?: number } {
  if (!isRecord(json)) return { input: json };
  const { timeLimitMs, ...record } = json;
  const leastTimeMs = Number.isSafeInteger(timeLimitMs) ? (timeLimitMs as number) : undefined;
  return { input: { ...record, ...options }, leastTimeMs };
}
