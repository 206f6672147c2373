import { say } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';

// The checker holds this code inside a script of its own, which must not spell out the tag.
const TAG = 'script';
const OPENING = `<${TAG} type="application/json" id="justify-record">`;

/** The record as an inert block of a report. With every "<" escaped, no name can end the block. */
export function recordBlock(record: unknown): string {
  return `${OPENING}${JSON.stringify(record).replaceAll('<', '\\u003c')}</${TAG}>`;
}

export function isPage(text: string): boolean {
  return text.trimStart().startsWith('<');
}

/**
 * The record's JSON, not yet validated, from the text of a record or of a report.
 * Text that holds no record, or several, throws a `SyntaxError`.
 */
export function recordInText(text: string): unknown {
  if (!isPage(text)) return JSON.parse(text.trimStart());
  const blocks = text.split(OPENING, 3).slice(1);
  if (blocks.length !== 1) throw new SyntaxError(inWords(say('report-not-one-record', { count: blocks.length })));
  return JSON.parse(blocks[0].split('<', 1)[0]);
}
