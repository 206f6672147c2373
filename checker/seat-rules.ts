/** The sequential rules for seats, and GreedyCC. */
import { plus, ratio, type Ratio } from './arithmetic.js';
import { everyone, seatsByBallot, slackOf, supportBySeats, type Poll } from './election.js';
import { phragmms } from './phragmms.js';
import { BallotPurses } from './purses.js';
import { byApprovals, rounds, type Stage } from './running.js';

/** What a weight counts for, when its ballots have j members already. */
const WORTHS: Record<string, (weight: bigint, j: bigint) => Ratio> = {
  seqpav: (weight, j) => ratio(weight, j + 1n),
  seqslav: (weight, j) => ratio(weight, 2n * j + 1n),
  seqcc: (weight, j) => ratio(j === 0n ? weight : 0n),
};

export function thiele(poll: Poll, rule: string, seated: number[] = []): Stage {
  const seats = seatsByBallot(poll, seated);
  const add = (votes: Ratio, weight: bigint, j: number): Ratio =>
    weight > 0n ? plus(votes, WORTHS[rule](weight, BigInt(j))) : votes;
  return {
    votes: (c) => supportBySeats(poll, seats, c).reduce(add, ratio(0n)),
    seat: (c) => poll.supporters[c].forEach((b) => seats[b]++),
  };
}

export function stagesForSeats(poll: Poll, rule: string): Stage[] {
  if (rule in WORTHS) return [thiele(poll, rule)];
  if (rule === 'phragmms') return [phragmms(poll)];
  if (rule === 'seqphragmen') return [new BallotPurses(poll, ratio(0n)).phragmen()];
  const purses = new BallotPurses(poll, ratio(BigInt(poll.k), poll.total));
  return [purses.purchases(() => 1n), rule === 'equal-shares' ? purses.phragmen() : byApprovals(poll)];
}

export function greedyGroup(poll: Poll): number[] {
  const stage = thiele(poll, 'seqcc');
  const group: number[] = [];
  for (const c of rounds(poll, [stage], everyone(poll), () => true)) {
    if (stage.votes(c)!.top <= slackOf(poll, c, 1)) break;
    group.push(c);
  }
  return group;
}
