import { say } from '../../../messages/message.js';
import { addIfNew } from '../../collections.js';
import { FORMULA, ID_MARK, LEADING_TITLES } from '../readers/merged-matrix.js';
import { onOneLine, respellings, unwritable, type Writer } from './writer.js';

/** A CSV matrix, with a row for each distinct ballot and its weight. */
export const matrixWriter: Writer = {
  mediaType: 'text/csv',
  extensions: ['.csv'],
  write({ candidates, ballots }, limits) {
    if (2 * ballots.length * candidates.length > limits.bytes) {
      throw unwritable(say('matrix-too-large', { most: limits.bytes }));
    }
    const seen = new Set<string>();
    const titles = candidates.map(({ id: given, name }) => {
      const id = onOneLine(given);
      if (id === '' || ` ${id}`.includes(ID_MARK) || !addIfNew(seen, id))
        throw unwritable(say('matrix-id-unwritable', { id: given }));
      const title = name === undefined ? id : `${onOneLine(name)}${ID_MARK}${id})`;
      return `"${FORMULA.test(title) ? "'" : ''}${title.replaceAll('"', '""')}"`;
    });
    const rows = ballots.map(({ approves, weight }, row) => {
      const marks = new Uint8Array(candidates.length);
      for (const place of approves) marks[place] = 1;
      return `b${row + 1},${weight},${marks.join()}\r\n`;
    });
    return {
      // The mark tells a spreadsheet that the text is UTF-8.
      text: `\ufeff${LEADING_TITLES}${titles.join()}\r\n${rows.join('')}`,
      warnings: respellings(candidates.flatMap(({ id, name }) => (name === undefined ? [id] : [id, name]))),
    };
  },
};
