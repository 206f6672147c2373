import { ceilDivide, least } from '../arithmetic.js';
import { slackOf, type Ballot, type Candidate, type Election } from '../election/election.js';
import { Tally, weightOfAll } from '../election/tally.js';
import { rowFrom, WHOLE_SEAT, type Point, type Row } from './row.js';

/** The voters who approve all of `shared`. If they weigh enough, the axiom gives them `level` members. */
export interface Bloc {
  readonly shared: readonly Candidate[];
  readonly level: number;
  /** For PJR: members that are too few for the bloc, so that any one more serves a voter. */
  readonly tooFew?: readonly Candidate[];
}

/** A whole deficit is this many steps. Reliefs are rounded up, which keeps a row true. */
export const WHOLE_DEFICIT = 1n << 20n;

const NOBODY: readonly Candidate[] = [];

/**
 * The row by which an axiom serves a bloc, or undefined if the point serves enough of it.
 * Each ballot is granted some members, and needs `lack` of its others. So each of those brings it at most 1/lack of
 * the way. The ballots that the point leaves short pass the slack by a deficit, which the members must make up.
 */
export function blocRow(election: Election, { shared, level, tooFew }: Bloc, point: Point): Row | undefined {
  const { starts, items } = election.approvals;
  const shares = tooFew ? point.map((share, c) => (tooFew.includes(c) ? 0 : share)) : point;
  const needed = tooFew ? 1 : level;
  const short: Ballot[] = [];
  const byLack: Tally[] = [];
  const ballots = supportersOfAll(election, shared);
  for (let b = 0; b < ballots.length; b++) {
    const ballot = ballots[b];
    let lack = needed;
    let rest = 0;
    for (let i = starts[ballot], end = starts[ballot + 1]; i < end; i++) rest += shares[items[i]];
    if (rest >= lack * WHOLE_SEAT) continue;
    const granted = lack > 1 && rest > 0 ? backedOn(election, ballot, shares) : NOBODY;
    for (; lack > 1 && rest > 0 && shares[granted[needed - lack]] * lack > rest; lack--)
      rest -= shares[granted[needed - lack]];
    short.push(ballot);
    const tally = (byLack[lack] ??= new Tally(election));
    tally.add(ballot);
    for (let i = 0; i < needed - lack; i++) tally.withhold(ballot, granted[i]);
  }

  const deficit = weightOfAll(election, short) - slackOf(election, shared[0], level);
  if (deficit <= 0n) return undefined;
  const reliefs = election.candidates.map(() => 0n);
  byLack.forEach((tally, lack) => {
    const whole = deficit * BigInt(lack);
    for (const c of tally.supported()) {
      reliefs[c] = least(WHOLE_DEFICIT, reliefs[c] + ceilDivide(tally.of(c) * WHOLE_DEFICIT, whole));
    }
  });
  for (const member of tooFew ?? []) reliefs[member] = 0n;
  // JR and EJR+ ask nothing for the supporters of a member.
  if (shared.length === 1) reliefs[shared[0]] = WHOLE_DEFICIT;
  return rowFrom(-WHOLE_DEFICIT, reliefs);
}

/** The ballot's candidates who have a share, the greatest first. */
function backedOn({ approvals: { starts, items } }: Election, ballot: Ballot, shares: Point): Candidate[] {
  const backed: Candidate[] = [];
  for (let i = starts[ballot]; i < starts[ballot + 1]; i++) if (shares[items[i]] > 0) backed.push(items[i]);
  return backed.sort((a, b) => shares[b] - shares[a] || a - b);
}

function supportersOfAll({ supporters, approvals }: Election, [first, ...others]: readonly Candidate[]): Int32Array {
  const ballots = supporters.at(first);
  return others.length === 0 ? ballots : ballots.filter((b) => others.every((c) => approvals.at(b).includes(c)));
}
