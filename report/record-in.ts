import { isPage, recordJsonIn } from '../checker/report.js';
import { say } from '../messages/message.js';
import { inWords } from '../messages/render.js';

// The checker holds this code inside a script of its own, which must not spell out the tag.
const TAG = 'script';
const OPENING = `<${TAG} type="application/json" id="justify-record">`;
const VACANCY_OPENING = `<${TAG} type="application/json" id="justify-vacancy">`;

/** An inert block of a report. With every "<" escaped, no name can end it. */
function dataBlock(opening: string, data: unknown): string {
  return `${opening}${JSON.stringify(data).replaceAll('<', '\\u003c')}</${TAG}>`;
}

export const recordBlock = (record: unknown): string => dataBlock(OPENING, record);

export const vacancyBlock = (vacancy: unknown): string => dataBlock(VACANCY_OPENING, vacancy);

/** What a report says of a vacancy, not yet validated: undefined if nothing, and null if it cannot be read. */
export function vacancyInText(text: string): unknown {
  const blocks = isPage(text) ? text.split(VACANCY_OPENING, 3).slice(1) : [];
  if (blocks.length === 0) return undefined;
  try {
    return blocks.length === 1 ? JSON.parse(blocks[0].split('<', 1)[0]) : null;
  } catch {
    return null;
  }
}

/**
 * The record's JSON, not yet validated, from the text of a record or of a report.
 * Text that holds no record, or several, throws a `SyntaxError`.
 */
export function recordInText(text: string): unknown {
  if (!isPage(text)) return JSON.parse(text.trimStart());
  const json = recordJsonIn(text);
  if (json !== undefined) return JSON.parse(json);
  throw new SyntaxError(inWords(say('report-not-one-record', { count: text.split(OPENING, 3).length - 1 })));
}
