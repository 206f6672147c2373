import { quote, quoteAll } from '../../wording.js';
import type { BallotBox } from '../ballot-box.js';
import type { SheetFormat } from '../format.js';
import { ambiguous, unreadable } from '../reading.js';
import { labelReader, splitChoices } from '../sheets/choice-cells.js';
import { rolesOf, voterReader, withLeadingIds, type Roles } from '../sheets/columns.js';
import { isNumber } from '../sheets/numbers.js';
import type { Sheet } from '../sheets/sheet.js';
import { isKnownTitle, keyOf } from '../sheets/titles.js';

const CHOICES = /^(approv(al|als|es|ed)|choices?|votes?|ballots?|selections?|candidates|projects|options)$/;

/** A row for each voter, with all their choices in one cell. */
export const choices: SheetFormat = {
  name: 'choices',
  kind: 'sheet',
  // Any text is a table of one column, so something must show that it holds ballots.
  detect: (sheet, reading) =>
    reading.peek('column') !== undefined ||
    sheet.header.some((title) => isKnownTitle(title) || CHOICES.test(keyOf(title))) ||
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
  const column = questionOf(sheet, box, roles);
  const others = roles.votes.filter((other) => other !== column);
  const voterAt = voterReader(sheet, { ...roles, ignored: [...roles.ignored, ...others] }, box.reading);
  const idsOf = labelReader(box);
  splitChoices(sheet, column, box, separator).forEach((labels, row) => {
    const vote = voterAt(row);
    box.add({ approves: idsOf(labels, vote.line), ...vote });
  });
  refuseMissingHeader(sheet, box, column);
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
  const message = `${cure} "column" to the one that holds the choices: ${quoteAll(answered.map((column) => sheet.header[column]))}.`;
  throw ambiguous(sheet.headerLine, message);
}
