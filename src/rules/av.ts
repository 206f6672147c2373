import { lcmOf } from '../arithmetic.js';
import { formatShare, formatWeight, type Election } from '../election/election.js';
import { Lists } from '../election/lists.js';
import { Tally } from '../election/tally.js';
import { additive, type Objective } from './objective.js';
import type { SequentialCount } from './ranking.js';

/** Approval voting: a committee is worth the approvals of its members. */
export function av(election: Election): Objective {
  return additive(Tally.ofAll(election).all(), (value) => formatWeight(election, value));
}

/** Satisfaction approval voting (Brams and Kilgour, 2014): a ballot splits its weight equally among those it approves. */
export function sav(election: Election): Objective {
  const { approvals, candidates } = election;
  const sizes = new Int32Array(approvals.length).map((_, ballot) => approvals.sizeOf(ballot));
  const ballotsBySize = Lists.ofSingles(sizes).transposed(candidates.length + 1);
  const occurring = [...new Set(sizes)].filter((size) => size > 0);
  const scale = lcmOf(occurring);
  const shares = candidates.map(() => 0n);
  for (const size of occurring) {
    const [tally, share] = [Tally.of(election, ballotsBySize.at(size)), scale / BigInt(size)];
    for (const candidate of tally.supported()) shares[candidate] += tally.of(candidate) * share;
  }
  return additive(shares, (value, rounding) => formatShare(election, value, scale, rounding));
}

/** The same, one seat at a time. */
export function byApprovals(election: Election): SequentialCount {
  const support = Tally.ofAll(election);
  return {
    best: (among) => support.greatest(among),
    seat: () => undefined,
    isFixed: () => true,
    standing: (candidate) => ({ votes: Number(support.of(candidate)) }),
  };
}
