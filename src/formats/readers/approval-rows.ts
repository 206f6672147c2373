import { say } from '../../../messages/message.js';
import { formatDecimal, parseDecimal } from '../../election/decimal.js';
import type { Vote } from '../ballot-box.js';
import type { SheetFormat } from '../format.js';
import { ambiguous, unreadable, type Reading } from '../reading.js';
import { labelReader } from '../sheets/choice-cells.js';
import { rolesOf, type Roles } from '../sheets/columns.js';
import { isAnonymous } from '../sheets/contents.js';
import { markReader } from '../sheets/mark-columns.js';
import { sampleOf, weighSeparators } from '../sheets/separators.js';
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
    if (reading.peek('candidateColumns') ?? reading.peek('choiceColumns')) return false;
    if (voter < 0 || candidate < 0 || reading.peek('column') !== undefined || reading.peek('separator')) return false;
    const isTitled = sheet.find(...CANDIDATE) === candidate;
    if (!isTitled && votes.length > 1) return false;
    const cells = sheet.cells(candidate);
    if (cells.filter((cell) => /[;|]/.test(cell)).length > cells.length / 2) return false;
    const ids = sheet.cells(voter).filter((id) => id && !isAnonymous(id));
    const voters = new Set(ids).size;
    if (isTitled) return voters < ids.length || !cells.some((cell) => /[;|]/.test(cell));
    return (
      ids.length > 0 &&
      voters <= 0.75 * ids.length &&
      !['mark', 'blank'].includes(sheet.contents(candidate).kind) &&
      !sheet.contents(candidate).isJoined &&
      !cells.some((cell) => /[;|]\S/.test(cell)) &&
      weighSeparators(sampleOf([...new Set(cells)])).every(
        ({ separator, recurrence }) => separator === ',' || recurrence === 0,
      )
    );
  },
  read(sheet, box) {
    const { candidate, ...roles } = layoutOf(sheet, box.reading);
    const [mark = -1, ...others] = roles.votes.filter((column) => column !== candidate);
    if (roles.voter < 0 || candidate < 0) throw unreadable(sheet.headerLine, say('approval-rows-need-columns'));
    if (others.length > 0 || (mark >= 0 && !sheet.cells(mark).some(Boolean))) {
      throw ambiguous(
        sheet.headerLine,
        say('approval-rows-unknown-column', { title: sheet.header[others[0] ?? mark] }),
      );
    }
    sheet.refuseUntitled(roles.votes);
    sheet.show([roles.voter], 'voter', say('approval-rows-joined'));
    sheet.show([candidate], 'choices', say('approval-rows-candidate-column'));
    sheet.show([mark], 'mark', say('approval-rows-mark-column'));
    const approvedIn =
      mark < 0 ? undefined : markReader(sheet, [mark], box.reading, { mayRank: /rank|pref/i.test(sheet.header[mark]) });
    const voterAt = voterReader(sheet, roles, box.reading);
    box.reading.assume(say('approval-rows-joined'));
    const idsOf = labelReader(box);
    const ballots = new Map<string, Vote & { approves: string[] }>();
    sheet.rows.forEach((_, row) => {
      const { voter, weight, line } = voterAt(row);
      if (!voter) throw unreadable(sheet.lineOf(row), say('approval-rows-no-voter'));
      const ballot = ballots.get(voter) ?? { approves: [], weight, line };
      ballots.set(voter, ballot);
      if (!isSameNumber(weight, ballot.weight)) {
        throw ambiguous(
          sheet.lineOf(row),
          say('approval-rows-two-weights', { voter, first: ballot.weight ?? '1', second: weight ?? '1' }),
        );
      }
      const isYes = !approvedIn || approvedIn(row).length > 0;
      const label = sheet.cell(row, candidate);
      const ids = idsOf(label ? [label] : [], line).flatMap((id) => box.candidates.resolve(id, line) ?? []);
      if (isYes) ballot.approves.push(...ids);
    });
    for (const ballot of ballots.values()) box.add(ballot);
    refuseMissingHeader(sheet, box, candidate);
  },
};

function layoutOf(sheet: Sheet, reading: Reading): Roles & { candidate: number } {
  const roles = rolesOf(sheet, reading);
  const titled = sheet.find(...CANDIDATE);
  const [first] = sheet.columns;
  // A voter has many rows here, so a first column of names need not be distinct.
  const leads = roles.votes[0] === first && first !== titled && roles.votes.length > 1;
  const isText = ['text', 'token'].includes(sheet.contents(first).kind) && !sheet.contents(first).isJoined;
  const names = roles.ignored.filter((column) => column === sheet.find('votername', 'name'));
  const [other = -1] = [
    ...(leads && isText ? [first] : []),
    ...(roles.votes.includes(titled) ? [...roles.accounts, ...names] : []),
    ...roles.accounts.filter((column) => column === first),
  ];
  const voter = roles.voter >= 0 || reading.peek('voterColumn') !== undefined ? roles.voter : other;
  const [votes, ignored] = [roles.votes, roles.ignored].map((columns) => columns.filter((column) => column !== voter));
  return { ...roles, voter, votes, ignored, candidate: votes.includes(titled) ? titled : (votes[0] ?? -1) };
}

function isSameNumber(a = '1', b = '1'): boolean {
  return a === b || formatDecimal(parseDecimal(a)) === formatDecimal(parseDecimal(b));
}
