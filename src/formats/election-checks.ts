// What a person would notice in the election that was read, whatever its format.
import { say } from '../../messages/message.js';
import { approvalsOf, type BallotInput } from '../election/input.js';
import type { BallotBox } from './ballot-box.js';
import { fold, isNonVote, type ListedCandidate } from './candidate-list.js';
import type { Reading } from './reading.js';
import { likelyWriteIns } from './write-ins.js';

interface CandidatesAndBallots {
  candidates: ListedCandidate[];
  ballots: BallotInput[];
}

/** A cast vote record's name for all who were written in. */
const WRITE_IN = /^((un(resolved|declared|qualified) )?write[- ]?ins?( \d+)?|uwi)$/i;
const BETWEEN_NAMES = /[,;|\n\t/&+]|\s(?:and|und|et|y|e|en|i)\s/;
const MOST_WORDS_IN_NAME = 6;

/** The election in the box, without what is no vote, and with a warning of all that looks wrong. */
export function checkedElection(box: BallotBox): CandidatesAndBallots {
  const { reading } = box;
  const election = withoutNonVotes(box);
  const { candidates, ballots } = election;
  // Nobody writes in a number, such as that of a Polis comment.
  const isOpen = box.candidates.isOpen && candidates.some(({ id }) => /\D/.test(id));
  const rare = isOpen ? likelyWriteIns(approvalCounts(ballots)) : new Set<string>();
  const writeIns = candidates.filter(({ id, name }) => rare.has(id) || WRITE_IN.test(name ?? id));
  if (writeIns.length > 0) {
    reading.warn(
      'write-ins',
      say('candidates-maybe-written-in', { count: writeIns.length, names: writeIns.map(({ id, name }) => name ?? id) }),
    );
  }
  warnOfNamesInNames(candidates, rare, isOpen, reading);
  const approvesAll = (ballot: BallotInput): boolean => approvalsOf(ballot).length === candidates.length;
  if (ballots.length > 1 && candidates.length > 1 && ballots.every(approvesAll)) {
    reading.warn('all-approve-all', say('all-approve-all'));
  }
  return election;
}

export function approvalCounts(ballots: readonly BallotInput[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const ballot of ballots)
    for (const id of approvalsOf(ballot)) counts.set(String(id), (counts.get(String(id)) ?? 0) + 1);
  return counts;
}

/** The ballots stay, since their voters took part. A candidate sheet that lists such a name keeps it. */
function withoutNonVotes({ candidates: list, ballots, sheet = [], reading }: BallotBox): CandidatesAndBallots {
  const all = list.all();
  const labelOf = ({ id, name }: ListedCandidate): string => name ?? id;
  const dropped = all.filter(
    (candidate) =>
      isNonVote(labelOf(candidate)) && !sheet.some((row) => fold(labelOf(row)) === fold(labelOf(candidate))),
  );
  const labels = [...dropped.map(labelOf), ...list.nonVotes];
  if (labels.length > 0) {
    reading.warn('non-votes', say('non-votes', { labels }));
  }
  if (dropped.length === 0) return { candidates: all, ballots };
  const ids = new Set(dropped.map(({ id }) => id));
  return {
    candidates: all.filter(({ id }) => !ids.has(id)),
    ballots: ballots.map((ballot) => {
      const approves = approvalsOf(ballot).filter((id) => !ids.has(String(id)));
      return 'approves' in ballot ? { ...ballot, approves } : approves;
    }),
  };
}

/** Such a name is often several choices that were not divided. A title beside an id was never cut from a cell. */
function warnOfNamesInNames(
  candidates: readonly ListedCandidate[],
  rare: ReadonlySet<string>,
  isOpen: boolean,
  reading: Reading,
): void {
  const ids = candidates
    .filter(({ id, name }) => name === undefined && (isOpen || /\p{L}/u.test(id)))
    .map(({ id }) => id);
  const byName = new Map(ids.map((id) => [fold(id), id]));
  const heldBy = (id: string): string | undefined => {
    const parts = id
      .split(BETWEEN_NAMES)
      .map((part) => fold(part).trim())
      .filter(Boolean);
    const held = parts.length > 1 ? parts.flatMap((part) => byName.get(part) ?? []) : [];
    if (held.length === parts.length || (isOpen && held.length > 0 && /[,;|\n]/.test(id))) return held[0];
    if (!rare.has(id)) return undefined;
    return phrasesIn(fold(id))
      .map((phrase) => byName.get(phrase))
      .find((other) => other !== undefined && other.length > 2 && !rare.has(other));
  };
  for (const id of ids) {
    const held = heldBy(id);
    if (held === undefined) continue;
    reading.warnOfEach('doubtful-candidate', (count) => say('candidate-name-holds-another', { count, id, held }));
  }
}

/** Each run of whole words, so that "Anna" does not hold "Ann". */
function phrasesIn(text: string): string[] {
  const words = text.split(/[\s,;|!?]+|\.$/);
  return words.flatMap((_, start) =>
    words.slice(start, start + MOST_WORDS_IN_NAME).map((_, more) => words.slice(start, start + more + 1).join(' ')),
  );
}
