import { say } from '../../messages/message.js';
import { addIfNew } from '../collections.js';
import { REACTIONS } from '../election/reactions.js';
import type { BallotBox } from './ballot-box.js';
import { fold, type ListedCandidate } from './candidate-list.js';
import { commentId, polisNumber } from './readers/polis-reactions.js';
import { unreadable, type Reading } from './reading.js';
import { markOf } from './sheets/marks.js';
import { numberColumn } from './sheets/numbers.js';
import { trimmedPieces } from './sheets/separators.js';
import type { Sheet } from './sheets/sheet.js';

/** Reads a sheet of candidates and their attributes, or the comments.csv of Polis. */
export function readCandidateSheet(sheet: Sheet, reading: Reading): ListedCandidate[] {
  sheet.refuseUntitled();
  const isPolis = sheet.find('commentid') >= 0;
  const id = sheet.find('commentid', 'id', 'candidateid', 'projectid');
  const name = isPolis
    ? sheet.find('commentbody')
    : sheet.find('name', 'candidate', 'candidatename', 'fullname', 'nominee');
  const score = sheet.find('score');
  const withdrawn = sheet.find('withdrawn', 'withdrew');
  const moderated = sheet.find('moderated');
  if (id < 0 && name < 0) throw unreadable(sheet.headerLine, say('candidate-sheet-needs-id'));
  const sittingAt = sittingColumn(sheet, reading);
  const scoreAt = score < 0 ? undefined : numberColumn(sheet, score, reading, { signed: true });
  const attributes = isPolis ? [] : sheet.columns.filter((column) => ![id, name, score, withdrawn].includes(column));
  const valuesAt = attributes.map((column) => attributeColumn(sheet, column, reading));
  const seen = new Set<string>();

  return sheet.rows.map((_, row) => {
    const cell = (column: number): string => sheet.cell(row, column);
    const candidate: ListedCandidate = { id: isPolis ? commentId(cell(id)) : cell(id < 0 ? name : id) };
    if (candidate.id === '' || !addIfNew(seen, candidate.id)) {
      throw unreadable(sheet.lineOf(row), say('candidate-sheet-id-unfit', { id: candidate.id }));
    }
    if (id >= 0 && cell(name)) candidate.name = cell(name);
    if (scoreAt && cell(score)) candidate.score = scoreAt(row);
    if (isPolis && wasRejected(sheet, row, moderated)) candidate.attributes = { [REACTIONS.rejected]: 'yes' };
    const isWithdrawn = isPolis
      ? isRejected(candidate)
      : fold(cell(withdrawn)) === 'withdrawn' || markOf(cell(withdrawn));
    if (isWithdrawn === undefined)
      throw unreadable(sheet.lineOf(row), say('candidate-sheet-withdrawn-unclear', { cell: cell(withdrawn) }));
    if (isWithdrawn) candidate.withdrawn = true;
    if (sittingAt?.(row)) candidate.sitting = true;
    const held = attributes
      .filter(cell)
      .map((column) => [sheet.header[column], valuesAt[attributes.indexOf(column)](row)] as const);
    if (held.length > 0) candidate.attributes = Object.fromEntries(held);
    return candidate;
  });
}

const isRejected = ({ attributes }: ListedCandidate): boolean => attributes?.[REACTIONS.rejected] === 'yes';

/** An unclear cell is not quoted, since it may hold a comment that slipped out of its column. */
function wasRejected(sheet: Sheet, row: number, moderated: number): boolean {
  const decision = polisNumber(sheet.cell(row, moderated) || '0');
  if (decision === undefined) throw unreadable(sheet.lineOf(row), say('polis-moderation-unclear'));
  return decision === -1;
}

/** The text of a rejected comment serves to find it among the file's candidates, and goes no further. */
function forgetRejectedTexts(comments: readonly ListedCandidate[], reading: Reading): void {
  const rejected = comments.filter(isRejected);
  for (const comment of rejected) {
    if (comment.name !== undefined && /\D/.test(comment.id) && fold(comment.id) === fold(comment.name))
      throw unreadable(undefined, say('polis-rejected-by-text'));
    delete comment.name;
  }
  if (rejected.length > 0) reading.assume(say('polis-rejected', { count: rejected.length }));
}

/** Adds the sheet's details to the file's candidates. The file's ids and order stay. Returns whom each row means. */
export function applyCandidateSheet({ candidates, reading, sheet = [] }: BallotBox): ListedCandidate[] {
  const inFile = candidates.all();
  for (const candidate of inFile) if (candidate.name) candidates.alias(candidate.name, candidate);
  const matched = new Set<ListedCandidate>();
  const added: ListedCandidate[] = [];
  const meant = sheet.map(({ id, name, attributes, ...details }) => {
    const byId = candidates.find(id);
    const byName = name === undefined ? undefined : candidates.find(name);
    // A sheet may number the candidates in its own way. Then the name says who is meant.
    const candidate = byName && byId?.name && fold(byId.name) !== fold(name ?? '') ? byName : (byId ?? byName);
    if (!candidate) {
      const own = { id, name, attributes, ...details };
      added.push(own);
      return own;
    }
    if (!addIfNew(matched, candidate)) {
      throw unreadable(undefined, say('candidate-sheet-two-rows', { id: candidate.id }));
    }
    Object.assign(candidate, details, name && { name });
    if (attributes) candidate.attributes = { ...candidate.attributes, ...attributes };
    return candidate;
  });
  forgetRejectedTexts(meant, reading);
  for (const candidate of added) candidates.add(candidate, undefined);
  const missing = inFile.filter((candidate) => !matched.has(candidate));
  const listing = (some: ListedCandidate[]): { count: number; ids: string[] } => ({
    count: some.length,
    ids: some.map(({ id }) => id),
  });
  // Sitting members and rejected comments belong on no ballot.
  const unvoted = added.filter((candidate) => !candidate.sitting && !isRejected(candidate));
  if (unvoted.length > 0) reading.warn('only-on-sheet', say('only-on-sheet', listing(unvoted)));
  if (missing.length > 0) reading.warn('not-on-sheet', say('not-on-sheet', listing(missing)));
  return meant;
}

/** A title alone is not enough, since "sitting" may as well mark those who stand for re-election. */
function sittingColumn(sheet: Sheet, reading: Reading): ((row: number) => boolean) | undefined {
  const wanted = reading.option('sittingColumn');
  if (wanted === undefined) {
    const likely = sheet.find('sitting');
    if (likely >= 0) reading.warn('sitting-column', say('sitting-column', { title: sheet.header[likely] }));
    return undefined;
  }
  const column = sheet.named('sittingColumn', wanted);
  return (row) => {
    const cell = sheet.cell(row, column);
    const isSitting = fold(cell) === 'sitting' || markOf(cell);
    if (isSitting !== undefined) return isSitting;
    throw unreadable(sheet.lineOf(row), say('candidate-sheet-sitting-unclear', { title: sheet.header[column], cell }));
  };
}

/** A cell holds several values between semicolons or bars. "Female" and "female" must not become two genders. */
function attributeColumn(sheet: Sheet, column: number, reading: Reading): (row: number) => string | string[] {
  const title = sheet.header[column];
  if (sheet.header.indexOf(title) !== column)
    throw unreadable(sheet.headerLine, say('candidate-sheet-two-columns', { title }));
  const spellings = new Map<string, string>();
  const spell = (value: string): string => {
    const first = spellings.get(fold(value)) ?? value;
    spellings.set(fold(value), first);
    if (first !== value) reading.warn('respelled', say('candidate-sheet-respelled', { title, value, first }));
    return first;
  };
  return (row) => {
    const values = trimmedPieces(sheet.cell(row, column).split(/[;|]/)).map(spell);
    return values.length === 1 ? values[0] : values;
  };
}
