/** Finds the record in a published report. */

// The offline page holds this code inside a script of its own, which must not spell out the tag.
const TAG = 'script';
const OPENING = `<${TAG} type="application/json" id="justify-record">`;

export const isPage = (text: string): boolean => text.trimStart().startsWith('<');

/** The record's JSON, or undefined if the page has no record or several. */
export function recordJsonIn(page: string): string | undefined {
  const blocks = page.split(OPENING, 3).slice(1);
  return blocks.length === 1 ? blocks[0].split('<', 1)[0] : undefined;
}
