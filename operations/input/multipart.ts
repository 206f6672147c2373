import { pointerTo } from '../../openapi/validate.js';
import type { Upload } from '../../src/formats/import.js';
import { malformed } from '../../src/input-error.js';

const PARTS = ['file', 'candidates', 'weights', 'options'];

export type Parts = Upload & { options?: Uint8Array };

export async function readMultipart(body: Uint8Array, contentType: string): Promise<Parts> {
  const response = new Response(body as BodyInit, { headers: { 'content-type': contentType } });
  const form = await response.formData().catch(() => {
    throw malformed('invalid-multipart', '', 'The multipart body is broken or cut short. Send it again.');
  });
  const parts: Record<string, Uint8Array> = {};
  for (const [name, value] of form) {
    const refuse = (message: string): Error => malformed('invalid-multipart', pointerTo('', name), message);
    if (!PARTS.includes(name))
      throw refuse(`The parts may be: ${PARTS.join(', ')}. Other fields go in "options", as JSON.`);
    if (parts[name]) throw refuse('This part is sent twice. Send it once.');
    // A part without a file name has been decoded as UTF-8 already.
    if (typeof value === 'string' && value.includes('\ufffd'))
      throw refuse('This part is not UTF-8. Send it as a file, with a file name.');
    const bytes = typeof value === 'string' ? Buffer.from(value) : new Uint8Array(await value.arrayBuffer());
    // Forms send an empty part for each field that was left alone.
    if (bytes.length > 0) parts[name] = bytes;
  }
  if (!parts.file)
    throw malformed('invalid-multipart', '/file', 'The part "file" is missing or empty. Send the ballots in it.');
  return { ...parts, file: parts.file };
}
