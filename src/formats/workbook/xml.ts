import { say } from '../../../messages/message.js';
import { unreadable } from '../reading.js';
import { onDemand } from '../on-demand.js';

type EntityDecoder = (text: string) => string;

/** The part of saxen that is used here. It has no types of its own. */
interface XmlParser {
  on(
    event: 'openTag',
    handle: (name: string, attributes: () => Record<string, string> | false, decode: EntityDecoder) => void,
  ): void;
  on(event: 'closeTag' | 'cdata', handle: (text: string) => void): void;
  on(event: 'text', handle: (text: string, decode: EntityDecoder) => void): void;
  on(event: 'error' | 'warn', handle: () => void): void;
  parse(xml: string): void;
  stop(): void;
}

const saxen = onDemand<{ Parser: new () => XmlParser }>('saxen');

export function notAWorkbook(line?: number): Error {
  return unreadable(line, say('workbook-unreadable'));
}

export type AttributeReader = (name: string) => string | undefined;

export interface XmlVisitor {
  open?(tag: string, attribute: AttributeReader): void;
  /** `text` is what the element holds, if it has no children. True ends the visit. */
  close?(tag: string, text: string): boolean | void;
}

/** Visits the elements of a part of a workbook. Names come without their prefixes, which differ among writers. */
export function visitXml(part: Uint8Array | undefined, visitor: XmlVisitor): void {
  if (!part?.length) return;
  const parser = new (saxen().Parser)();
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const refuse = (): never => {
    throw notAWorkbook();
  };
  let text = '';
  parser.on('error', refuse);
  parser.on('text', (piece, decode) => (text += decode(withWideCharacters(piece))));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('openTag', (tag, attributes, decode) => {
    text = '';
    visitor.open?.(local(tag), (name) => {
      const all = attributes() || refuse();
      const key =
        name in all
          ? name
          : Object.keys(all).find((other) => other.endsWith(`:${name}`) && !other.startsWith('xmlns:'));
      return key === undefined ? undefined : decode(withWideCharacters(all[key]));
    });
  });
  parser.on('closeTag', (tag) => {
    if (visitor.close?.(local(tag), text)) parser.stop();
    text = '';
  });
  parser.parse(new TextDecoder(part[0] === 0xff ? 'utf-16le' : 'utf-8').decode(part));
}

/** saxen would cut a character past U+FFFF, such as an emoji, to 16 bits. */
function withWideCharacters(xml: string): string {
  return xml.replace(/&#(x[\da-f]{5,8}|\d{5,9});/gi, (entity, digits: string) => {
    const code = Number(`0${digits}`);
    return code > 0xffff && code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
}

/** Excel writes a character that XML cannot hold as `_x000D_`. */
export function unescaped(text: string): string {
  return text
    .replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n')
    .trim()
    .normalize('NFC');
}
