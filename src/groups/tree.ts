import { ascending } from '../arithmetic.js';
import type { Ballot, Candidate, Election } from '../election/election.js';
import { Tally } from '../election/tally.js';
import type { Tree } from './tree-representation.js';

/**
 * Theorem 4.4: a smallest group, given a tree representation. From the leaves up, seat a node as soon as its
 * subtree holds a whole unrepresented cohesive bloc. The quota stays that of the whole election.
 */
export function smallestOnTree(election: Election, tree: Tree): Candidate[] {
  const { approvals, supporters, slack } = election;
  const toppedBy = ballotsByTop(election, tree);
  const represented = new Uint8Array(approvals.length);
  const withinSubtree = new Tally(election);
  const members: Candidate[] = [];
  for (const node of tree.order.toReversed()) {
    const ballots = toppedBy[node].filter((ballot) => !represented[ballot]);
    const approved = new Set<Candidate>();
    for (const ballot of ballots) {
      withinSubtree.add(ballot);
      for (const candidate of approvals.at(ballot)) approved.add(candidate);
    }
    if (![...approved].some((candidate) => withinSubtree.of(candidate) > slack)) continue;
    members.push(node);
    for (const ballot of supporters.at(node)) represented[ballot] = 1;
  }
  return members.sort(ascending);
}

/** For each node, the ballots of which it is the candidate nearest to the root. */
function ballotsByTop({ approvals, supporters }: Election, { order }: Tree): Ballot[][] {
  const toppedBy: Ballot[][] = order.map(() => []);
  const seen = new Uint8Array(approvals.length);
  for (const node of order) {
    for (const ballot of supporters.at(node)) {
      if (!seen[ballot]) toppedBy[node].push(ballot);
      seen[ballot] = 1;
    }
  }
  return toppedBy;
}
