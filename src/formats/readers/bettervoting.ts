import type { SheetFormat } from '../format.js';
import { refuseSplitTitle } from '../sheets/doubts.js';
import { readMatrix } from './matrix.js';

/** A matrix after `ballot_id,precinct`. With several races, a title is `Race!!Candidate`. */
export const betterVoting: SheetFormat = {
  name: 'bettervoting',
  kind: 'sheet',
  detect: (sheet) =>
    sheet.find('ballotid') >= 0 && (sheet.find('precinct') >= 0 || sheet.header.some((title) => title.includes('!!'))),
  read(sheet, box) {
    refuseSplitTitle(sheet);
    // Stars and ranks fill the same cells, so a 1 may be the best or the worst.
    readMatrix(sheet, box, { mayRank: false });
  },
};
