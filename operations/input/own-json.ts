import type { TObject } from 'typebox';
import { FORMATS } from '../../src/formats/registry.js';
import { jsonRows } from '../../src/formats/sheets/json-rows.js';
import { field, isRecord } from '../../src/formats/text/json.js';

/** No export has these. A job may be any request, and is read before its operation is known. */
const TELLING_FIELDS = ['k', 'experiment', 'intervals'];

/**
 * Whether JSON was meant as a request, however mistyped. Only then does a complaint about its fields help: to someone
 * who sent another tool's export, it names fields that they have never seen.
 */
export function isMeantAsRequest(json: unknown, schema: TObject): boolean {
  if (Array.isArray(json)) return !isRecord(json[0]) || areBallots(json) || holdsBallots(json[0]);
  if (!isRecord(json)) return true;
  if (TELLING_FIELDS.some((name) => Object.hasOwn(json, name)) || holdsBallots(json)) return true;
  // The answer of /import, and a record, have their election one level down.
  if (holdsBallots(json.election) || field(json.request, 'k') !== undefined || holdsBallots(json.request)) return true;
  const keys = Object.keys(json);
  const names = Object.keys(schema.properties);
  const own = keys.filter((key) => names.some((name) => resembles(key, name)));
  if ('ballots' in schema.properties) return 2 * own.length > keys.length || keys.length === 0;
  // Where no file is expected, only a document with nothing of ours is taken for one.
  return own.length > 0 || keys.every((key) => typeof json[key] !== 'object');
}

/** An export stays one when someone adds a field such as `k` to it. */
export function isKnownExport(json: unknown, format: string | undefined): boolean {
  if (Array.isArray(json)) return Array.isArray(json[0]) && jsonRows(json) !== undefined;
  if (!isRecord(json) || holdsBallots(json)) return false;
  const isStated = format !== undefined && !Object.hasOwn(json, 'ballots');
  return (
    isStated ||
    field(json, 'profile') !== undefined ||
    FORMATS.some((known) => known.kind === 'json' && known.detect(json))
  );
}

function holdsBallots(json: unknown): boolean {
  return isRecord(json) && Object.keys(json).some((key) => resembles(key, 'ballots') && areBallots(field(json, key)));
}

function areBallots(list: unknown): boolean {
  if (!Array.isArray(list)) return false;
  const [first] = list as unknown[];
  if (!isRecord(first)) return Array.isArray(first);
  return Object.keys(first).some((key) => resembles(key, 'approves') && Array.isArray(first[key]));
}

/** The same but for letter case, or for a slip of up to two letters in a longer name. */
function resembles(key: string, name: string): boolean {
  if (Math.abs(key.length - name.length) > 2) return false;
  const [a, b] = [key.toLowerCase(), name.toLowerCase()];
  if (a === b || b.length < 5) return a === b;
  let [start, end] = [0, 0];
  const shorter = Math.min(a.length, b.length);
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  return Math.max(a.length, b.length) - start - end <= (b.length < 7 ? 1 : 2);
}
