const OPENING = '<script type="application/json" id="justify-record">';

/** The record as an inert block of a report. With every "<" escaped, no name can end the block. */
export function recordBlock(record: unknown): string {
  return `${OPENING}${JSON.stringify(record).replaceAll('<', '\\u003c')}</script>`;
}

/**
 * The record's JSON, not yet validated, from the text of a record or of a report.
 * Text that holds no record, or several, throws a `SyntaxError`.
 */
export function recordInText(text: string): unknown {
  const content = text.trimStart();
  if (!content.startsWith('<')) return JSON.parse(content);
  const blocks = content.split(OPENING).slice(1);
  if (blocks.length !== 1)
    throw new SyntaxError(`This page holds ${blocks.length > 1 ? 'several records' : 'no record'}.`);
  return JSON.parse(blocks[0].split('<', 1)[0]);
}
