import { MIMEType } from 'node:util';
import type * as Busboy from '@fastify/busboy';
import { say, type Message } from '../../messages/message.js';
import { pointerTo } from '../../openapi/validate.js';
import { asBuffer } from '../../src/bytes.js';
import type { Upload } from '../../src/formats/import.js';
import { onDemand } from '../../src/formats/on-demand.js';
import { InputError, malformed } from '../../src/input-error.js';

const busboy = onDemand<typeof Busboy>('@fastify/busboy');

const PARTS = ['file', 'candidates', 'weights', 'options'] as const;
/** Empty parts may repeat, but not without end. */
const MOST_PARTS = 100;

export type PartName = (typeof PARTS)[number];

/** `charsets` has what the Content-Type of each part states. */
export type UploadParts = Upload & { options?: Uint8Array; charsets?: Partial<Record<PartName, string>> };

type PartHeaders = Record<string, string[] | undefined>;

interface RawPart {
  headers?: PartHeaders;
  chunks: Buffer[];
}

export async function readMultipart(body: Uint8Array, contentType: string): Promise<UploadParts> {
  const parts: Partial<UploadParts> = {};
  const charsets: UploadParts['charsets'] = {};
  for (const { headers = {}, chunks } of await split(body, parameterOf(contentType, 'boundary'))) {
    const stated = parameterOf(headers['content-disposition']?.[0], 'name');
    if (stated === undefined) throw broken();
    const refuse = (said: Message): Error => malformed('invalid-multipart', pointerTo('', stated), said);
    const name = PARTS.find((known) => known === stated);
    if (!name) throw refuse(say('upload-unknown-part', { parts: PARTS.join(', ') }));
    const sent = Buffer.concat(chunks);
    // Forms send an empty part for each field that was left alone.
    if (sent.length === 0) continue;
    if (parts[name]) throw refuse(say('upload-part-twice'));
    const transfer = headers['content-transfer-encoding']?.[0].trim().toLowerCase() ?? 'binary';
    if (!['binary', '8bit', '7bit', 'base64'].includes(transfer)) throw refuse(say('upload-transfer-encoding'));
    parts[name] = transfer === 'base64' ? Buffer.from(sent.toString('latin1'), 'base64') : sent;
    charsets[name] = parameterOf(headers['content-type']?.[0], 'charset');
  }
  if (!parts.file) throw malformed('invalid-multipart', '/file', say('upload-no-file'));
  return { ...parts, file: parts.file, charsets };
}

/** A parameter of a header such as Content-Type or Content-Disposition, quoted or not. */
export function parameterOf(header: string | undefined, name: string): string | undefined {
  if (!header?.includes(';')) return undefined;
  return new MIMEType(`any/any${header.slice(header.indexOf(';'))}`).params.get(name) ?? undefined;
}

/** Busboy's lower layer, since its upper one does not tell a file's charset. */
async function split(body: Uint8Array, boundary: string | undefined): Promise<RawPart[]> {
  if (!boundary) throw malformed('invalid-multipart', '', say('upload-no-boundary'));
  const parts: RawPart[] = [];
  const ends: Promise<unknown>[] = [];
  try {
    await new Promise((resolve, reject) => {
      const parser = new (busboy().Dicer)({ boundary });
      parser.on('part', (stream) => {
        const part: RawPart = { chunks: [] };
        if (parts.push(part) > MOST_PARTS)
          throw malformed('invalid-multipart', '', say('upload-too-many-parts', { parts: PARTS.join(', ') }));
        ends.push(new Promise((ended) => stream.on('end', () => ended(undefined))));
        stream.on('header', (headers) => (part.headers = headers as PartHeaders));
        stream.on('data', (chunk: Buffer) => part.chunks.push(chunk));
        stream.on('error', reject);
      });
      parser.on('error', reject);
      parser.on('finish', () => resolve(Promise.all(ends)));
      parser.end(asBuffer(body));
    });
  } catch (error) {
    throw error instanceof InputError ? error : broken();
  }
  return parts;
}

function broken(): Error {
  return malformed('invalid-multipart', '', say('upload-broken-multipart'));
}
