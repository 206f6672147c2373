import { tieOf, type Tie } from '../election/candidate-set.js';
import type { Candidate } from '../election/election.js';
import type { SequentialRule } from '../rules/index.js';
import type { Standing } from '../rules/ranking.js';
import type { Allowed } from './allowed.js';
import { refill, type Completer, type Extension, type FilledExtension } from './refill.js';

export interface Contender extends Standing {
  readonly candidate: Candidate;
}

/** The figures of one round of a sequential rule. */
export interface Round {
  readonly winner: Contender;
  /** The others who were exactly as good. */
  readonly tiedWith: Tie;
  /** The best of those who are still in the count. */
  readonly runnerUp?: Contender;
  /** Those who came before the winner, but fit into no allowed committee. They leave the count. */
  readonly passedOver: readonly Contender[];
  /** The best of all who were passed over so far, if they would still come before the winner. */
  readonly keptOut?: Candidate;
}

/**
 * Each round seats the best candidate who, with those already seated, is part of some allowed committee.
 * With `membersOnly`, the figures of the rounds are spared.
 */
export function countRounds(
  allowed: Allowed,
  witness: Extension,
  rule: SequentialRule,
  membersOnly = false,
): FilledExtension & { rounds: Round[] } {
  const { election, requirements, deadline } = allowed;
  const count = rule.count(election, deadline);
  const contender = (candidate: Candidate): Contender => ({ candidate, ...count.standing(candidate) });
  const rounds: Round[] = [];
  const out: Candidate[] = [];
  const complete: Completer = (members, guess) => allowed.holding(members, guess);
  const filled = refill(election, requirements, count, [], witness, complete, ({ winner, tied, refused, open }) => {
    deadline.check();
    if (membersOnly) return;
    const next = open.length === 0 ? undefined : (tied.at(tied.indexOf(winner) + 1) ?? count.best(open)[0]);
    const [first, second] = [contender(winner), next === undefined ? undefined : contender(next)];
    out.push(...refused);
    const [leader] = out.length > 0 ? count.best([winner, ...out]) : [winner];
    rounds.push({
      winner: first,
      tiedWith: tieOf(tied.toSpliced(tied.indexOf(winner), 1)),
      // One who cannot be bought is no rival to one who can.
      runnerUp: second?.completion === first.completion ? second : undefined,
      passedOver: refused.map(contender),
      keptOut: leader === winner ? undefined : leader,
    });
  });
  return { ...filled, rounds };
}
