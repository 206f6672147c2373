/** The rules that go round by round, for seats and for a budget, and GreedyCC. */
import { plus, ratio, ratioOf, tenTo, times, type Ratio } from './arithmetic.js';
import { slackOf } from './axioms.js';
import { costOf, everyone, seatsByBallot, supportBySeats, type Poll } from './election.js';
import { ADD1_RULES, isAmong } from './formats.js';
import { phragmms } from './phragmms.js';
import { BallotPurses } from './purses.js';
import { rounds, type Stage } from './running.js';

const byApprovals = (poll: Poll): Stage => ({ votes: (c) => ratio(poll.support[c]), seat: () => undefined });
const purchases = (poll: Poll, share: Ratio): Stage => ({
  ...new BallotPurses(poll, share).purchases((c) => poll.costs[c]),
  share,
});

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
  for (const c of rounds(poll, [stage], everyone(poll))) {
    if (stage.votes(c)!.top <= slackOf(poll, c, 1)) break;
    group.push(c);
  }
  return group;
}

export function stagesForBudget(poll: Poll, budget: bigint, rule: string, running: number[]): Stage[] {
  if (rule === 'greedy' || rule === 'greedy-no-skip') return [byApprovals(poll)];
  if (!isAmong(ADD1_RULES, rule) || costOf(poll, running) <= budget)
    return [purchases(poll, ratio(budget, poll.total)), byApprovals(poll)];
  const isCompleted = rule === 'equal-shares-add1u';
  const raised = purchases(poll, raisedShare(poll, budget, running, isCompleted));
  return isCompleted ? [raised, byApprovals(poll)] : [raised];
}

/** The trials end, since a share that is high enough buys all the projects, and those cost more than the budget. */
function raisedShare(poll: Poll, budget: bigint, running: number[], stopsWhenFull: boolean): Ratio {
  const increment = ratioOf(poll.request.committee?.increment ?? '1');
  const step = times(increment, ratio(poll.unit * tenTo(poll.costPlaces), tenTo(poll.places)));
  const stepsInShare = (budget * step.bottom) / (poll.total * step.top);
  let kept = ratio(budget, poll.total);
  for (let trial = 0; ; trial++) {
    poll.watch.report({ stage: 'trials', done: trial });
    const share = trial === 0 ? kept : times(step, ratio(stepsInShare + BigInt(trial)));
    const bought = new Set<number>();
    let left = budget;
    for (const c of rounds(poll, [purchases(poll, share)], running)) {
      bought.add(c);
      left -= poll.costs[c];
      if (left < 0n) return kept;
    }
    if (stopsWhenFull && running.every((c) => bought.has(c) || poll.costs[c] > left)) return share;
    kept = share;
  }
}
