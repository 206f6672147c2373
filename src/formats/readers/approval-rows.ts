import { formatDecimal, parseDecimal } from '../../election/decimal.js';
import { quote } from '../../wording.js';
import type { Vote } from '../ballot-box.js';
import type { SheetFormat } from '../format.js';
import { ambiguous, unreadable, type Reading } from '../reading.js';
import { labelReader } from '../sheets/choice-cells.js';
import { holdsMarks, rolesOf, withLeadingIds, type Roles } from '../sheets/columns.js';
import { markReader } from '../sheets/mark-columns.js';
import type { Sheet } from '../sheets/sheet.js';
import { CANDIDATE } from '../sheets/titles.js';
import { voterReader } from '../sheets/voters.js';
import { refuseMissingHeader } from './choices.js';

/** A row for each approval: a voter and a candidate, and perhaps a weight, or a mark that may say no. */
export const approvalRows: SheetFormat = {
  name: 'approval-rows',
  kind: 'sheet',
  detect(sheet, reading) {
    const { voter, candidate, votes } = layoutOf(sheet, reading);
    if (voter < 0 || candidate < 0 || reading.peek('column') !== undefined || reading.peek('separator')) return false;
    const cells = sheet.cells(candidate);
    if (cells.filter((cell) => /[;|]/.test(cell)).length > cells.length / 2) return false;
    const voters = new Set(sheet.cells(voter)).size;
    if (sheet.find(...CANDIDATE) === candidate)
      return voters < cells.length || !cells.some((cell) => /[;|]/.test(cell));
    return (
      votes.length === 1 &&
      voters <= 0.75 * cells.length &&
      !holdsMarks(sheet, candidate) &&
      !cells.some((cell) => /[;|]/.test(cell))
    );
  },
  read(sheet, box) {
    const { candidate, ...roles } = layoutOf(sheet, box.reading);
    const [mark = -1, ...others] = roles.votes.filter((column) => column !== candidate);
    if (roles.voter < 0 || candidate < 0)
      throw unreadable(sheet.headerLine, 'This format needs the columns "voter" and "candidate".');
    if (others.length > 0 || (mark >= 0 && !sheet.cells(mark).some(Boolean))) {
      throw ambiguous(
        sheet.headerLine,
        `The column ${quote(sheet.header[others[0] ?? mark])} has no known use. Name it in "weightColumn" or "ignoreColumns".`,
      );
    }
    const markOf = markReader(sheet, mark < 0 ? [] : [mark], box.reading);
    const voterAt = voterReader(sheet, roles, box.reading);
    box.reading.assume('All rows of one voter make one ballot.');
    const idsOf = labelReader(box);
    const ballots = new Map<string, Vote & { approves: string[] }>();
    sheet.rows.forEach((_, row) => {
      const { voter, weight, line } = voterAt(row);
      if (!voter) throw unreadable(sheet.lineOf(row), 'This row names no voter. Fill the cell in.');
      const ballot = ballots.get(voter) ?? { approves: [], weight, line };
      ballots.set(voter, ballot);
      if (!isSameNumber(weight, ballot.weight)) {
        throw ambiguous(
          sheet.lineOf(row),
          `The voter ${quote(voter)} has two weights, ${ballot.weight} and ${weight}. Give each of their rows the same.`,
        );
      }
      const isYes = mark < 0 || markOf(sheet.cell(row, mark));
      if (isYes === undefined) {
        throw ambiguous(
          sheet.lineOf(row),
          `${quote(sheet.cell(row, mark))} is neither yes nor no. Name its column in "weightColumn" or "ignoreColumns".`,
        );
      }
      const label = sheet.cell(row, candidate);
      const ids = idsOf(label ? [label] : [], line).flatMap((id) => box.candidates.resolve(id, line) ?? []);
      if (isYes) ballot.approves.push(...ids);
    });
    for (const ballot of ballots.values()) box.add(ballot);
    refuseMissingHeader(sheet, box, candidate);
  },
};

function layoutOf(sheet: Sheet, reading: Reading): Roles & { candidate: number } {
  const found = rolesOf(sheet, reading);
  const titled = sheet.find(...CANDIDATE);
  const roles = titled === sheet.columns[0] ? found : withLeadingIds(sheet, found);
  const [named = -1] = roles.ignored.filter(
    (column) => column === sheet.find('votername', 'email', 'emailaddress', 'username', 'name'),
  );
  const candidate = roles.votes.includes(titled) ? titled : (roles.votes[0] ?? -1);
  // Here a name or an address is all that ties a voter's rows together.
  if (roles.voter >= 0 || candidate !== titled) return { ...roles, candidate };
  return { ...roles, candidate, voter: named, ignored: roles.ignored.filter((column) => column !== named) };
}

function isSameNumber(a = '1', b = '1'): boolean {
  return a === b || formatDecimal(parseDecimal(a)) === formatDecimal(parseDecimal(b));
}
