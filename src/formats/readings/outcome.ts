// What came of a reading, and how much that looks like an election.
import type { Warning } from '../../../messages/worded.js';
import { descending, sum } from '../../arithmetic.js';

import { formatDecimal, onCommonScale, parseDecimal } from '../../election/decimal.js';
import { approvalsOf, type BallotInput } from '../../election/input.js';
import { approvalCounts } from '../election-checks.js';
import type { TriedReading } from '../tried-reading.js';

export interface ReadElection {
  election: { candidates: readonly { id: string }[]; ballots: readonly BallotInput[] };
  warnings: readonly Warning[];
}

export interface ReadingOutcome extends Pick<TriedReading, 'voters' | 'leaders'> {
  ballots: number;
  candidates: number;
  score: number;
  /** The same for two readings that give the same totals. */
  key: string;
}

const LEADERS_SHOWN = 5;
/** Among fewer, a real candidate may well be approved by one, or by all. */
const MANY_BALLOTS = 10;
/** Each of these warnings says that some cells were left unexplained. */
const DOUBTS = ['doubtful-candidate', 'doubtful-row', 'marks-left-out', 'split-ballots', 'split-label'];
/** Where more of the ballots than this repeat a voter, the column holds no voters, or a row is no whole ballot. */
const MOST_REPEATED = 0.25;

/** Undefined where it is no election: nobody is approved twice, or all alike, as in a table of totals. */
export function outcomeOf({ election: { candidates, ballots }, warnings }: ReadElection): ReadingOutcome | undefined {
  const { units, places } = onCommonScale(
    ballots.map((ballot) => parseDecimal('approves' in ballot ? String(ballot.weight ?? 1) : '1')),
  );
  const support = new Map<string, bigint>();
  ballots.forEach((ballot, i) => {
    for (const id of approvalsOf(ballot).map(String)) support.set(id, (support.get(id) ?? 0n) + units[i]);
  });
  const mentions = approvalCounts(ballots);
  const counts = candidates.map(({ id }) => mentions.get(id) ?? 0);
  const shareOf = <T>(all: readonly T[], test: (one: T) => boolean): number => all.filter(test).length / all.length;
  const several = shareOf(ballots, (ballot) => approvalsOf(ballot).length > 1);
  const areAlike = counts.every((count) => count === counts[0]);
  if (
    counts.every((count) => count < Math.min(2, ballots.length)) ||
    (areAlike && ((several === 0 && counts.length > 2) || counts[0] === ballots.length))
  )
    return undefined;

  const repeated = Number(warnings.find(({ code }) => code === 'repeated-voter')?.data?.count ?? 0);
  const score =
    Math.min(2, 8 * several) -
    DOUBTS.filter((doubt) => warnings.some(({ code }) => code === doubt)).length -
    3 * shareOf(counts, (count) => count === 0 || (count === 1 && ballots.length > MANY_BALLOTS)) -
    (ballots.length > MANY_BALLOTS ? Math.min(2, counts.filter((count) => count === ballots.length).length) : 0) -
    (repeated > Math.max(1, MOST_REPEATED * ballots.length) ? 3 : 0);
  const ranked = [...support].sort(([a, x], [b, y]) => descending(x, y) || (a < b ? -1 : 1));
  const amount = (value: bigint): string => formatDecimal({ units: value, places });
  const voters = amount(sum(units));
  return {
    voters,
    leaders: ranked.slice(0, LEADERS_SHOWN).map(([id, value]) => ({ id, support: amount(value) })),
    ballots: ballots.length,
    candidates: candidates.length,
    score,
    key: [voters, candidates.length, ...ranked].join('\0'),
  };
}
