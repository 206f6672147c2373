import { quoteAll } from '../../wording.js';
import { fold } from '../candidate-list.js';
import type { SheetFormat } from '../format.js';
import { undecided } from '../reading.js';
import { rolesOf } from '../sheets/columns.js';
import { readMatrix } from './matrix.js';

const RACE_MARK = '!!';

/** A matrix after `ballot_id,precinct`. With several races, a title is `Race!!Candidate`. */
export const betterVoting: SheetFormat = {
  name: 'bettervoting',
  kind: 'sheet',
  detect: (sheet) =>
    sheet.find('ballotid') >= 0 &&
    (sheet.find('precinct') >= 0 || sheet.header.some((title) => title.includes(RACE_MARK))),
  read(sheet, box) {
    const roles = rolesOf(sheet, box.reading);
    const raceOf = (column: number): string =>
      sheet.header[column].slice(0, Math.max(0, sheet.header[column].indexOf(RACE_MARK))).trim();
    const races = [...new Set(roles.votes.map(raceOf))];
    const wanted = races.some(Boolean) ? box.reading.option('column') : undefined;
    const chosen = races.filter((race) => wanted === undefined || fold(race) === fold(wanted));
    if (chosen.length !== 1)
      throw undecided(sheet.headerLine, `Set "column" to the race to count: ${quoteAll(races)}.`, 'column', races);
    const votes = roles.votes.filter((column) => raceOf(column) === chosen[0]);
    const idOf = (title: string): string =>
      chosen[0] ? title.slice(title.indexOf(RACE_MARK) + RACE_MARK.length).trim() : title;
    readMatrix(sheet, box, { ...roles, votes }, idOf);
  },
};
