/** The rules for a budget. */
import { ratio, ratioOf, tenTo, times, type Ratio } from './arithmetic.js';
import { costOf, type Poll } from './election.js';
import { ADD1_RULES, isAmong } from './formats.js';
import { BallotPurses } from './purses.js';
import { byApprovals, rounds, type Stage } from './running.js';

const purchases = (poll: Poll, share: Ratio): Stage => new BallotPurses(poll, share).purchases((c) => poll.costs[c]);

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
    for (const c of rounds(poll, [purchases(poll, share)], running, () => true)) {
      bought.add(c);
      left -= poll.costs[c];
      if (left < 0n) return kept;
    }
    if (stopsWhenFull && running.every((c) => bought.has(c) || poll.costs[c] > left)) return share;
    kept = share;
  }
}
