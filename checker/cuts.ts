/** Builds the row of a cut out of the ballots. */
import { addTo, divideUp, lesser } from './arithmetic.js';
import { slackOf } from './axioms.js';
import type { Poll } from './election.js';
import type { ReadRefutation } from './formats.js';
import type { SetLimit } from './limits.js';
import { valueOf, type Valuation } from './objective.js';
import type { ClaimedAxiom, Flaw } from './verdict.js';

const WHOLE_SEAT = 10_000;
const Q = 1n << 20n;

/** The winners under an optimizing rule. */
export interface Winners {
  valuation: Valuation;
  winners: number[];
  value: bigint;
  /** The ballots of each part. There are none where own values count. */
  parts: Map<number, number[]>;
}

/** A claim, and the way to refuse its refutation. Its size is k, and a budget's has none. */
export interface Dispute {
  poll: Poll;
  axiom: ClaimedAxiom;
  limits: SetLimit[];
  contest?: Winners;
  refuse: (flaw: Flaw) => never;
}

export interface CutRow {
  constant: bigint;
  coefficients: Map<number, bigint>;
  /** Only a tangent has one. */
  part?: number;
}

export function contestOf(poll: Poll, valuation: Valuation, winners: number[]): Winners {
  const { supporters } = poll;
  const parts = new Map<number, number[]>();
  poll.ballots.forEach((ballot, b) => {
    if (ballot.length === 0 || valuation.worths.length === 0) return;
    const part = ballot.reduce((rarest, c) => (supporters[c].length < supporters[rarest].length ? c : rarest));
    if (!parts.has(part)) parts.set(part, []);
    parts.get(part)!.push(b);
  });
  return { valuation, winners: winners.toSorted((a, b) => a - b), value: valueOf(poll, valuation, winners), parts };
}

/** The least value with which a set of k beats the winners. */
export function valueToBeat({ winners, value }: Winners, set: number[]): bigint {
  const sorted = set.toSorted((a, b) => a - b);
  const differs = sorted.findIndex((c, i) => c !== winners[i]);
  return differs >= 0 && sorted[differs] < winners[differs] ? value : value + 1n;
}

export function requireCandidates({ poll, refuse }: Dispute, candidates: number[]): void {
  if (new Set(candidates).size < candidates.length || candidates.some((c) => c >= poll.standing.length))
    refuse('bad-reference');
}

export function rowOf(dispute: Dispute, cut: ReadRefutation['cuts'][number], points: number[][]): CutRow {
  const { poll, limits, contest, refuse } = dispute;
  if (cut.kind === 'tangent') return tangent(dispute, cut.part, sharesOf(dispute, points[cut.point]));
  if (cut.kind === 'bloc') return bloc(dispute, cut.shared[0], cut.level, sharesOf(dispute, points[cut.point]));
  if (cut.kind === 'other') {
    const { members } = cut;
    requireCandidates(dispute, members);
    if (!contest || members.length !== poll.k) return refuse('bad-cut');
    if (valueOf(poll, contest.valuation, members) >= valueToBeat(contest, members)) refuse('bad-cut');
    return { constant: BigInt(poll.k - 1), coefficients: new Map(members.map((c) => [c, -1n])) };
  }
  const limit = limits[cut.limit] ?? refuse('bad-reference');
  const sign = cut.kind === 'min' || cut.kind === 'minCost' ? 1n : -1n;
  const counts = cut.kind === 'min' || cut.kind === 'max';
  const constant = -sign * BigInt(limit[cut.kind] ?? refuse('bad-cut'));
  return {
    constant,
    coefficients: new Map([...limit.candidates].map((c) => [c, sign * (counts ? 1n : poll.costs[c])])),
  };
}

function sharesOf(dispute: Dispute, point: number[] | undefined): Int32Array {
  if (!point || point.length % 2 === 1) return dispute.refuse('bad-reference');
  const shares = new Int32Array(dispute.poll.standing.length);
  for (let i = 0; i < point.length; i += 2) {
    // A number that is no candidate's has no entry, and a repeated one has a share already.
    if (shares[point[i]] !== 0) dispute.refuse('bad-reference');
    if (point[i + 1] < 1 || point[i + 1] > WHOLE_SEAT) dispute.refuse('bad-cut');
    shares[point[i]] = point[i + 1];
  }
  return shares;
}

const shareOf = (ballot: number[], shares: Int32Array): number => ballot.reduce((total, c) => total + shares[c], 0);

function tangent({ poll, contest, refuse }: Dispute, part: number, shares: Int32Array): CutRow {
  if (!contest?.valuation.worths.length) return refuse('bad-cut');
  const { worths, totals } = contest.valuation;
  const row = { constant: 0n, coefficients: new Map<number, bigint>(), part };
  for (const b of contest.parts.get(part) ?? refuse('bad-reference')) {
    const ballot = poll.ballots[b];
    const j = Math.min(Math.floor(shareOf(ballot, shares) / WHOLE_SEAT), ballot.length - 1, worths.length - 1);
    const slope = poll.weights[b] * worths[j];
    for (const c of ballot) addTo(row.coefficients, c, slope);
    row.constant += poll.weights[b] * totals[j] - BigInt(j) * slope;
  }
  return row;
}

function bloc(dispute: Dispute, shared: number, level: number, shares: Int32Array): CutRow {
  const { poll, axiom, refuse } = dispute;
  requireCandidates(dispute, [shared]);
  if (axiom === 'none' || (axiom === 'jr' && level !== 1)) refuse('bad-cut');
  const short = poll.supporters[shared].filter((b) => shareOf(poll.ballots[b], shares) < level * WHOLE_SEAT);
  const deficit = short.reduce((total, b) => total + poll.weights[b], -slackOf(poll, shared, level));
  if (deficit <= 0n) refuse('bad-cut');
  const weightsByLack = new Map<number, Map<number, bigint>>();
  for (const b of short) {
    const ranked = poll.ballots[b].toSorted((c, d) => shares[d] - shares[c] || c - d);
    let rest = shareOf(ranked, shares);
    let granted = 0;
    while (level - granted > 1 && rest > 0 && shares[ranked[granted]] * (level - granted) > rest)
      rest -= shares[ranked[granted++]];
    const weights = weightsByLack.get(level - granted) ?? new Map<number, bigint>();
    weightsByLack.set(level - granted, weights);
    for (const c of ranked.slice(granted)) addTo(weights, c, poll.weights[b]);
  }
  const coefficients = new Map<number, bigint>();
  for (const [lack, weights] of weightsByLack)
    for (const [c, weight] of weights)
      coefficients.set(c, lesser(Q, (coefficients.get(c) ?? 0n) + divideUp(Q * weight, deficit * BigInt(lack))));
  return { constant: -Q, coefficients: coefficients.set(shared, Q) };
}
