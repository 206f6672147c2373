import type { TObject } from 'typebox';
import { say } from '../../messages/message.js';
import { warning, worded } from '../../messages/worded.js';
import { ReadingOptions } from '../../openapi/import.js';
import { typedQuery, type Query } from '../../openapi/query.js';
import { RecordCheckRequest } from '../../openapi/record.js';
import { validate } from '../../openapi/validate.js';
import { asBuffer } from '../../src/bytes.js';
import { assumed, importElection } from '../../src/formats/import.js';
import { Reading } from '../../src/formats/reading.js';
import { decode } from '../../src/formats/text/decode.js';
import { isRecord, looksLikeJson, parseJson } from '../../src/formats/text/json.js';
import { unzipped } from '../../src/formats/zip.js';
import { InputError, malformed } from '../../src/input-error.js';
import { enforce, type Limits } from '../../src/limits.js';
import { withOptions } from './file-budget.js';
import { inflated } from './gzip.js';
import { parameterOf, readMultipart, type UploadParts } from './multipart.js';
import { unpack } from './unpack.js';
import { isKnownExport, isMeantAsRequest } from './own-json.js';
import type { Origin } from '../operation.js';
import { parseRecord, requestToCheck } from '../records/read.js';

/** A request as it arrived. A worker parses and validates it, so that a large one blocks no other. */
export interface RawRequest {
  body: Uint8Array;
  contentType?: string;
  query?: Query;
  /** The media type of the answer. By default, JSON. */
  accept?: string;
}

/** The fields of a request, whether it came as JSON, as a raw file or as multipart. It is not yet validated. */
export async function parseRequest(
  { body, contentType = '', query = {} }: RawRequest,
  schema: TObject,
  limits: Limits,
): Promise<{ input: unknown; origin: Origin }> {
  // A .gz file may be compressed once more on its way, so the file in the body is inflated later too.
  const content = inflated(body, limits);
  const parts: UploadParts = /^multipart\/form-data/i.test(contentType)
    ? await readMultipart(content, contentType)
    : { file: content, charsets: { file: parameterOf(contentType, 'charset') } };
  const stated = unpack(parts, limits, ['options']).parts.options;
  const options = {
    ...typedQuery(query, [schema.properties, ReadingOptions.properties]),
    ...(stated && optionsOf(stated, limits)),
  };
  const roomy = content === body ? limits : withRoomFor(content, limits);
  return readRequest(parts, options, schema, roomy, /^[^;]*json/i.test(contentType));
}

/** Options win over what the file says. */
export async function readRequest(
  sent: UploadParts,
  options: Record<string, unknown>,
  schema: TObject,
  limits: Limits,
  claimsJson = false,
): Promise<{ input: unknown; origin: Origin }> {
  const labelled = options.encoding === undefined ? sent : { ...sent, charsets: {} };
  const { parts, assumptions, warnings } = unpack(labelled, limits, ['file', 'candidates', 'weights']);
  if (parts.file !== sent.file) enforce(limits, 'bytes', sent.file.length);
  const roomy = parts.file === sent.file ? limits : withRoomFor(parts.file, limits);
  const { input, origin } = await readUnpacked(parts, options, schema, roomy, claimsJson);
  Object.assign(origin, assumed([...assumptions, ...origin.sentences]));
  origin.warnings.unshift(...warnings);
  return { input, origin };
}

/** The limit on bytes is for what was sent. What that unpacks to has a limit of its own. */
function withRoomFor(unpacked: Uint8Array, limits: Limits): Limits {
  return { ...limits, bytes: Math.max(limits.bytes, unpacked.length) };
}

async function readUnpacked(
  upload: UploadParts,
  options: Record<string, unknown>,
  schema: TObject,
  limits: Limits,
  claimsJson = false,
): Promise<{ input: unknown; origin: Origin }> {
  const takesFiles = 'ballots' in schema.properties;
  const entries = Object.entries(options);
  const isForReading = ([name]: [string, unknown]): boolean =>
    takesFiles && Object.hasOwn(ReadingOptions.properties, name);
  const readingOptions = validate(ReadingOptions, Object.fromEntries(entries.filter(isForReading)));
  const fields = Object.fromEntries(entries.filter((entry) => !isForReading(entry)));

  const file = takesFiles ? unzipped(upload.file, limits) : upload.file;
  if (!takesFiles || startsAsJson(file, claimsJson)) {
    const reading = new Reading(readingOptions, limits);
    // Without an election, the query may be the whole request.
    const text = file.length === 0 && !takesFiles ? '{}' : decode(file, reading);
    const origin = { format: 'json', ...assumed(reading.assumptions), warnings: reading.warnings() };
    if (schema === RecordCheckRequest) {
      const { input, leastTimeMs } = requestToCheck(parseRecord(text, limits), fields);
      return { input, origin: { ...origin, leastTimeMs } };
    }
    const json = parseJson(text, limits, 'shape');
    const isRequest = isMeantAsRequest(json, schema);
    if (!isRequest && !takesFiles) throw new InputError('meaning', 'unknown-format', worded(say('upload-no-request')));
    if (isRequest && !(takesFiles && isKnownExport(json, readingOptions.format))) {
      if (upload.candidates ?? upload.weights) {
        throw malformed('invalid-multipart', '/file', say('upload-files-beside-request'));
      }
      return { input: isRecord(json) ? { ...json, ...fields } : json, origin };
    }
  }
  const countsSeats = fields.k !== undefined || !('committee' in schema.properties);
  const imported = await importElection(upload, readingOptions, limits, countsSeats);
  const { election, ...origin } = imported;
  if (fields.ballots !== undefined) delete origin.funding?.declared;
  // Where there is money, the count itself says that it is ignored.
  const hasMoney = (fields.budget ?? election.budget) !== undefined || election.candidates.some(({ cost }) => cost);
  if (countsSeats && origin.format === 'pabulib' && !hasMoney) origin.warnings.push(warning(say('costs-ignored')));
  return { input: withOptions(imported, fields, schema), origin };
}

/** The content type alone cannot be trusted, but one line that claims to be JSON deserves a JSON error. */
function startsAsJson(bytes: Uint8Array, claimsJson: boolean): boolean {
  const start = asBuffer(bytes).toString('latin1', 0, 256);
  // Without byte-order marks and the zeros of UTF-16.
  return (
    looksLikeJson(start.replace(/^[\xef\xbb\xbf\xfe\xff]+/, '').replaceAll('\0', '')) ||
    (claimsJson && bytes.length < 256 && !/[\r\n]/.test(start))
  );
}

function optionsOf(bytes: Uint8Array, limits: Limits): Record<string, unknown> {
  const text = decode(bytes, new Reading({}, limits));
  const options = looksLikeJson(text) ? parseJson(text, limits, 'shape') : undefined;
  if (isRecord(options)) return options;
  throw malformed('invalid-multipart', '/options', say('upload-options-not-object'));
}
