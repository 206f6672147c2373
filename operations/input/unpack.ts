import { isAscii, isUtf8 } from 'node:buffer';
import type Iconv from 'iconv-lite';
import { warning, worded, type Warning } from '../../messages/worded.js';
import { say, type Message } from '../../messages/message.js';
import { asBuffer } from '../../src/bytes.js';
import { onDemand } from '../../src/formats/on-demand.js';
import { lineAt } from '../../src/formats/text/decode.js';
import { InputError } from '../../src/input-error.js';
import type { Limits } from '../../src/limits.js';
import { inflated } from './gzip.js';
import type { PartName, UploadParts } from './multipart.js';

const iconv = onDemand<typeof Iconv>('iconv-lite');

/** A byte-order mark or a zip, in hex. Each says more about the bytes than a header does. */
const SELF_DESCRIBED = /^(efbbbf|fffe|feff|0000feff|504b0304)/;
/** Clients state these unasked, whatever the file holds. The last three are no character sets. */
const SAYS_NOTHING = /^(utf-?8|(us-)?ascii|binary|base64|hex)$/i;
const WESTERN = /^(iso-?8859-1|latin-?1|(windows-|cp)1252)$/i;

export interface Unpacked {
  parts: UploadParts;
  assumptions: Message[];
  warnings: Warning[];
}

/** Inflates the named parts, and turns those with a stated charset into UTF-8. */
export function unpack(sent: UploadParts, limits: Limits, names: readonly PartName[]): Unpacked {
  const unpacked: Unpacked = { parts: { ...sent }, assumptions: [], warnings: [] };
  let spent = 0;
  for (const name of names) {
    const packed = sent[name];
    if (!packed) continue;
    const bytes = inflated(packed, limits, `/${name}`, spent);
    if (bytes !== packed) spent += bytes.length;
    const buffer = asBuffer(bytes);
    const charset = credibleCharset(buffer, sent.charsets?.[name]);
    unpacked.parts[name] = charset ? asUtf8(buffer, charset, name) : bytes;
    if (!charset) continue;
    unpacked.assumptions.push(say('upload-charset-stated', { part: name, charset }));
    if (isUtf8(buffer) && !isAscii(buffer) && !buffer.includes(0))
      unpacked.warnings.push(warning(say('upload-charset-doubted', { part: name, charset }), 'assumed-encoding'));
  }
  return unpacked;
}

/** Undefined where the bytes are the better guide. The readers then detect the encoding, and warn if they guess. */
function credibleCharset(bytes: Buffer, stated: string | undefined): string | undefined {
  if (!stated || SAYS_NOTHING.test(stated) || SELF_DESCRIBED.test(bytes.toString('hex', 0, 4))) return undefined;
  // Any ballot file has a digit, a comma or a line end, which has a zero byte in UTF-16 and UTF-32 alone.
  if (/^(utf-?(16|32)|ucs)/i.test(stated) !== bytes.includes(0)) return undefined;
  if (WESTERN.test(stated)) return isUtf8(bytes) ? undefined : 'windows-1252';
  return iconv().encodingExists(stated) ? stated.toLowerCase() : undefined;
}

function asUtf8(bytes: Buffer, charset: string, name: PartName): Buffer {
  const text = iconv().decode(bytes, charset);
  const broken = text.indexOf('\ufffd');
  if (broken < 0) return Buffer.from(text);
  const said = say('upload-charset-wrong', { charset });
  throw new InputError('meaning', 'unreadable-file', {
    pointer: `/${name}`,
    line: lineAt(text, broken),
    ...worded(said),
  });
}
