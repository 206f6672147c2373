import { quote, quoteAll } from '../../wording.js';
import type { BallotBox } from '../ballot-box.js';
import type { SheetFormat } from '../format.js';
import { undecided, unreadable } from '../reading.js';
import { labelReader, splitChoices } from '../sheets/choice-cells.js';
import { rolesOf, withLeadingIds, type Roles } from '../sheets/columns.js';
import { refuseTally, warnOfOddCandidates, warnOfUnusedNumbers } from '../sheets/doubts.js';
import { isNumber } from '../sheets/numbers.js';
import type { Sheet } from '../sheets/sheet.js';
import { isKnownTitle, keyOf } from '../sheets/titles.js';
import { ballotReader } from '../sheets/voters.js';

const CHOICES = /^(approv(al|als|es|ed)|choices?|votes?|ballots?|selections?|candidates|projects|options)$/;
const NUMBERED = /^(choice|vote|pick|selection|approval)#?\d+$/;
const RANKED = /^((rank|preference)#?\d+|\d+(st|nd|rd|th)(choice|preference))$/;

/** A row for each voter, with all their choices in one cell. */
export const choices: SheetFormat = {
  name: 'choices',
  kind: 'sheet',
  // Any text is a table of one column, so something must show that it holds ballots.
  detect: (sheet, reading) =>
    reading.peek('column') !== undefined ||
    sheet.header.some(
      (title) => isKnownTitle(title) || [CHOICES, NUMBERED, RANKED].some((kind) => kind.test(keyOf(title))),
    ) ||
    sheet.columns.some(
      (column) => sheet.cells(column).filter((cell) => cell.includes(';')).length > sheet.rows.length / 4,
    ),
  read(sheet, box) {
    const roles = rolesOf(sheet, box.reading);
    const isIdLike =
      new Set(sheet.cells(sheet.columns[0])).size === sheet.rows.length &&
      !/[;,]/.test(sheet.cells(sheet.columns[0]).join(''));
    readChoices(
      sheet,
      box,
      isIdLike && box.reading.peek('column') === undefined ? withLeadingIds(sheet, roles) : roles,
    );
  },
};

export function readChoices(sheet: Sheet, box: BallotBox, roles: Roles, separator?: 'semicolon'): void {
  const spread = box.reading.peek('column') === undefined ? spreadColumns(sheet, roles) : [];
  if (spread.length > 1) return readSpread(sheet, box, roles, spread);
  const column = questionOf(sheet, box, roles);
  if (box.reading.peek('column') === undefined) refuseTally(sheet, column);
  const voterAt = ballotReader(sheet, votingIn(sheet, box, roles, [column]), box.reading);
  const idsOf = labelReader(box);
  splitChoices(sheet, column, box, separator).forEach((labels, row) => {
    const vote = voterAt(row);
    box.add({ approves: idsOf(labels, vote.line), ...vote });
  });
  refuseMissingHeader(sheet, box, column);
  if (!box.sheet) warnOfOddCandidates(box.candidates, box.reading);
}

/** Columns such as "Choice 1" and "Choice 2", which name one candidate each. Numbers in them might be scores. */
function spreadColumns(sheet: Sheet, { votes }: Roles): number[] {
  const columns = votes.filter((column) => [NUMBERED, RANKED].some((kind) => kind.test(keyOf(sheet.header[column]))));
  const cells = columns.flatMap((column) => sheet.cells(column)).filter(Boolean);
  if (cells.every(isNumber) || cells.some((cell) => /[;|]/.test(cell))) return [];
  const placeOf = (column: number): number => Number(/\d+/.exec(sheet.header[column]));
  return columns.sort((a, b) => placeOf(a) - placeOf(b));
}

function readSpread(sheet: Sheet, box: BallotBox, roles: Roles, columns: number[]): void {
  const titles = columns.map((column) => sheet.header[column]);
  const isRanked = box.reading.peek('approveTop') !== undefined || titles.some((title) => RANKED.test(keyOf(title)));
  if (!isRanked) {
    box.reading.warn(
      'choices-joined',
      `Each of ${quoteAll(titles)} counts as an approval. If they are ranks, set "approveTop". If they are separate votes, set "column".`,
    );
  }
  const voterAt = ballotReader(sheet, votingIn(sheet, box, roles, columns), box.reading);
  const idsOf = labelReader(box);
  sheet.rows.forEach((_, row) => {
    const vote = voterAt(row);
    const ranks = columns
      .map((column) => sheet.cell(row, column))
      .filter(Boolean)
      .map((label) => idsOf([label], vote.line));
    box.add({ approves: isRanked ? box.topOf(ranks, vote.line) : ranks.flat(), ...vote });
  });
  if (!box.sheet) warnOfOddCandidates(box.candidates, box.reading);
}

/** The roles once the votes are known to be in these columns alone. */
function votingIn(sheet: Sheet, { reading }: BallotBox, roles: Roles, votes: number[]): Roles {
  const others = roles.votes.filter((other) => !votes.includes(other));
  if (roles.weight < 0) warnOfUnusedNumbers(sheet, others, reading);
  return { ...roles, votes, ignored: [...roles.ignored, ...others] };
}

/** A first ballot that was taken for the header would be lost. */
export function refuseMissingHeader(sheet: Sheet, { candidates }: BallotBox, column: number): void {
  const title = sheet.header[column];
  if (!title.split(/[;,|]/).some((part) => candidates.find(part.trim()))) return;
  throw unreadable(
    sheet.headerLine,
    `The title ${quote(title)} is also a choice. Add a header row, such as "voter,choices", and only one.`,
  );
}

function questionOf(sheet: Sheet, { reading }: BallotBox, { votes }: Roles): number {
  const wanted = reading.option('column');
  if (wanted !== undefined) return sheet.named('column', wanted);
  const answered = votes.filter((column) => sheet.cells(column).some(Boolean));
  if (answered.length === 1) return answered[0];
  if (answered.length === 0)
    throw unreadable(sheet.headerLine, 'No column holds votes. Check the header, or set "column" or "delimiter".');
  const areNumbers = answered.every((column) => sheet.cells(column).every((cell) => !cell || isNumber(cell)));
  const cure = areNumbers ? 'These hold numbers, but ranks and scores are not approvals. Write 1 or 0, or set' : 'Set';
  const titles = answered.map((column) => sheet.header[column]);
  const message = `${cure} "column" to the one that holds the choices: ${quoteAll(titles)}.`;
  const otherwise = areNumbers ? '' : ' If each is a candidate, write its marks as 1 or 0.';
  throw undecided(sheet.headerLine, message + otherwise, 'column', titles);
}
