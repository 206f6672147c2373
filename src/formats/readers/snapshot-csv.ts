import { say } from '../../../messages/message.js';
import type { GridFormat } from '../format.js';
import { unreadable } from '../reading.js';
import { decimalMark, readNumber } from '../sheets/numbers.js';
import { isBlank, type Grid } from '../text/delimited.js';

const MOST_TITLE_ROWS = 20;

/** Snapshot voids a few votes for a repeated or unknown choice. Where more look void, the cells are amounts. */
const MOST_VOID = 0.2;

/** Snapshot's report of a vote: `address,choice.1,…,voting_power`, with the chosen numbers packed to the left. */
export const snapshotCsv: GridFormat = {
  name: 'snapshot-csv',
  kind: 'grid',
  detect(grid) {
    const header = headerOf(grid);
    if (header < 0) return false;
    // Someone's own sheet may have such titles, with names below them.
    const titles = titlesOf(grid.rows[header]);
    const first = titles.indexOf('choice1');
    return (
      titles.includes('authoripfshash') ||
      !grid.rows.slice(header + 1, header + 1 + MOST_TITLE_ROWS).some((row) => /\p{L}/u.test(row[first] ?? ''))
    );
  },
  read(grid, box) {
    const { reading } = box;
    const header = headerOf(grid);
    if (header < 0) throw unreadable(1, say('snapshot-csv-needs-columns'));
    const titles = titlesOf(grid.rows[header]);
    const address = titles.indexOf('address');
    const power = titles.indexOf('votingpower');
    const places = titles.filter((title) => /^choice\d+$/.test(title)).map((_, i) => titles.indexOf(`choice${i + 1}`));
    if (places.includes(-1)) {
      throw unreadable(grid.lineOf(header), say('snapshot-csv-column-missing', { number: places.indexOf(-1) + 1 }));
    }
    places.forEach((_, i) => box.candidates.add({ id: String(i + 1) }, () => grid.lineOf(header)));
    reading.assume(say('snapshot-csv-numbered'));

    const cell = (row: number, column: number): string => grid.rows[row][column]?.trim() ?? '';
    const votes = [...grid.rows.keys()].filter((row) => row > header && !isBlank(grid.rows[row]));
    if (/^totals?:?$/i.test(cell(votes.at(-1) ?? header, address))) votes.pop();
    const choicesIn = (row: number): string[] => {
      const cells = places.map((column) => cell(row, column).replace(/[.,]0+$/, ''));
      return cells.slice(0, cells.findLastIndex(Boolean) + 1);
    };
    if (votes.length > 0 && votes.every((row) => choicesIn(row).length === 0))
      throw unreadable(grid.lineOf(votes[0]), say('snapshot-csv-sealed'));
    const isValid = (choices: string[]): boolean =>
      new Set(choices).size === choices.length && choices.every((id) => box.candidates.find(id));
    const invalid = votes.filter((row) => !isValid(choicesIn(row)));
    // Amounts stand in their own candidates' columns, and so leave gaps.
    const amounts =
      invalid.length > MOST_VOID * votes.length ? invalid[0] : invalid.find((row) => choicesIn(row).includes(''));
    if (amounts !== undefined) {
      throw unreadable(grid.lineOf(amounts), say('snapshot-csv-amounts', { cells: choicesIn(amounts).join() }));
    }
    if (reading.peek('approveTop') === undefined) {
      throw unreadable(grid.lineOf(header), say('snapshot-csv-maybe-ranked'), 'rankings');
    }

    // Snapshot writes a point. A comma comes from a spreadsheet, where it may also divide thousands.
    const powers = votes.map((row) => cell(row, power));
    const mark = reading.option('decimal') ?? decimalMark(powers, true, (vote) => grid.lineOf(votes[vote]));
    for (const row of votes) {
      const line = (): number => grid.lineOf(row);
      const voter = cell(row, address);
      const weight = readNumber(cell(row, power), mark);
      const choices = choicesIn(row);
      if (!voter || weight === undefined) throw unreadable(line(), say('snapshot-csv-row-unfit'));
      if (!isValid(choices))
        reading.warnOfEach('void-votes', (count) => say('snapshot-csv-void-votes', { count, line: line() }));
      else
        box.add({
          approves: box.topOf(
            choices.map((id) => [id]),
            line,
          ),
          weight,
          voter: voter.toLowerCase(),
          line,
        });
    }
  },
};

/** Snapshot does not escape the quotes in a voter's reason, so one could swallow the votes below it. */
export function withoutReasons(text: string): string {
  const header = /^address,choice[^"\n]*,reason(?= *\n)/i.exec(text.slice(0, 2 ** 17).trimStart());
  if (!header) return text;
  const cellsBefore = header[0].split(',').length - 1;
  // It writes no line end inside a reason.
  return text.replace(new RegExp(`(\\n(?:[^,"\\n]*,){${cellsBefore}}) *"[^\\n]*" *(?=\\n|$)`, 'g'), '$1');
}

function titlesOf(row: readonly string[]): string[] {
  return row.map((title) => title.toLowerCase().replace(/[\s._]/g, ''));
}

function headerOf({ rows }: Grid): number {
  return rows
    .slice(0, MOST_TITLE_ROWS)
    .map(titlesOf)
    .findIndex((titles) => ['address', 'choice1', 'votingpower'].every((title) => titles.includes(title)));
}
