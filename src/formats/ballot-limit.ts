import { InputError } from '../input-error.js';
import { approvalsOf } from '../election/input.js';
import { enforce } from '../limits.js';
import { BallotBox } from './ballot-box.js';
import type { Format, GridSource } from './format.js';
import { isBlank, type TableEnds, type Grid } from './text/delimited.js';

/** The rows that a trial reads at each end of a table. */
const TRIAL_ROWS = 500;

/** In these formats, many rows make one ballot. */
const FORMATS_THAT_JOIN_ROWS = ['approval-rows', 'polis-votes'];
const MOST_ROWS_PER_BALLOT = 8;

type ReadGrid = (grid: Grid, box: BallotBox) => Format | undefined;

/**
 * The rows of a table, unless they hold too many ballots. Finding the roles of its columns takes far longer than
 * counting its rows. So a trial reads only the two ends, which shows how many rows are no ballots.
 */
export function gridWithinLimit(table: GridSource, box: BallotBox, read: ReadGrid): Grid {
  const { limits } = box.reading;
  const enough = limits.ballots + 2 * TRIAL_ROWS;
  const ends = table.ends?.(TRIAL_ROWS, limits.ballots);
  if (ends) enforce(limits, 'ballots', ballotsAtLeast(ends, box, read));
  const grid = table.grid(enough + 1);
  if (!ends && grid.rows.length > limits.ballots)
    enforce(limits, 'ballots', ballotsAtLeast(endsOfGrid(grid), box, read));
  if (grid.rows.length <= enough) return grid;
  const most = enough * MOST_ROWS_PER_BALLOT;
  const whole = table.grid(most + 1);
  if (whole.rows.length > most) enforce(limits, 'ballots', Infinity);
  return whole;
}

function endsOfGrid({ rows }: Grid): TableEnds {
  const filled = rows.filter((row) => !isBlank(row));
  return {
    rows: [...filled.slice(0, TRIAL_ROWS), ...filled.slice(-TRIAL_ROWS)],
    unread: filled.length - 2 * TRIAL_ROWS,
  };
}

function ballotsAtLeast({ rows: ends, unread }: TableEnds, { reading, sheet }: BallotBox, read: ReadGrid): number {
  if (unread <= 0 || reading.peek('repeatedVoters') === 'first') return 0;
  const trial = new BallotBox(reading.afresh(), sheet);
  try {
    const format = read({ rows: ends, lineOf: (row) => row + 1 }, trial);
    if (!format || FORMATS_THAT_JOIN_ROWS.includes(format.name)) return 0;
    // Rows of single approvals pass for whole ballots until a voter comes again, which may be between the ends.
    const mayJoin =
      format.name === 'choices' &&
      ends[ends.length - TRIAL_ROWS].length > 1 &&
      trial.ballots.every((ballot) => approvalsOf(ballot).length < 2);
    return mayJoin ? 0 : trial.ballots.length + unread;
  } catch (error) {
    // The whole table decides what is wrong with it.
    if (error instanceof InputError) return 0;
    throw error;
  }
}
