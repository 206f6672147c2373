/** From a request to the numbered candidates and merged ballots that everything else works on. */
import { addTo, compare, decimal, gcd, placesOf, ratioOf, scaled, scaledUp, sum, upTo } from './arithmetic.js';
import type { Entrant, ReadRequest } from './formats.js';
import { sha256 } from './sha256.js';
import { damaged } from './shape.js';
import { stop, type Watch } from './stop.js';
import type { Nonsense } from './verdict.js';

/** Candidates are numbers into `standing`, and ballots are numbers into `ballots`. */
export interface Poll {
  request: ReadRequest;
  watch: Watch;
  listed: Map<string, Entrant>;
  standing: Entrant[];
  numberOf: Map<string, number>;
  benchmark?: number;
  struck: Set<number>;
  ballots: number[][];
  weights: bigint[];
  total: bigint;
  /** For each candidate, the ballots that approve them, and the weight of those. */
  supporters: number[][];
  support: bigint[];
  /** One unit of `weights` stands for `unit` ÷ 10 to the `places` in the request. */
  unit: bigint;
  places: number;
  /** For each listed id, in the request's weight times 10 to the `places`. */
  approvals: Map<string, bigint>;
  /** The seats, which a minimum may have lowered. It is 0 for a budget. */
  k: number;
  /** Only for a budget. It and the costs are the request's times 10 to the `costPlaces`. */
  budget?: bigint;
  costs: bigint[];
  costPlaces: number;
}

type Roll = Pick<Poll, 'listed' | 'numberOf' | 'benchmark'>;

interface WeighedBallot {
  approves: number[];
  weight: bigint;
}

export function senseless(pointer: string, problem: Nonsense): never {
  stop('senseless', { pointer, problem });
}

/** `at` is the pointer to the request. */
export function pollOf(request: ReadRequest, at: string, watch: Watch): Poll {
  if (request.k === undefined && request.budget === undefined) damaged(`${at}/k`, 'missing');
  const listed = listedIn(request, at, watch);
  const eligible = [...listed.values()].filter(({ withdrawn, sitting }) => !withdrawn && !sitting);
  const standing = request.lots === undefined ? eligible : byLots(eligible, request.lots, watch);
  if (standing.length === 0) senseless(`${at}/candidates`, 'nobody-stands');
  const numberOf = new Map(standing.map(({ id }, c) => [id, c]));
  const { minSupport, include, exclude } = request.committee ?? {};
  const { atLeast = '0', aboveShare, aboveCandidate } = minSupport ?? {};
  const benchmark = aboveCandidate === undefined ? undefined : numberOf.get(aboveCandidate);
  if (aboveCandidate && benchmark === undefined) senseless(`${at}/committee/minSupport/aboveCandidate`, 'not-standing');
  if (request.k === undefined || request.maxBallotCost !== undefined)
    requireOfStanding({ listed, numberOf, benchmark }, 'cost', at);

  const places = placesOf(request.ballots.map(({ weight }) => weight));
  const approvals = new Map<string, bigint>();
  const isVoid = voidTest(request, listed);
  const ignoresEmpty = request.emptyBallots === 'ignore';
  let votes: WeighedBallot[] = [];
  for (const ballot of request.ballots) {
    watch.tick();
    const ids = [...new Set(ballot.approves)];
    if (isVoid(ids)) continue;
    const weight = scaled(ballot.weight, places);
    for (const id of ids) addTo(approvals, id, weight);
    const approves = ids.map((id) => numberOf.get(id)).filter((c) => c !== undefined);
    if (weight > 0n && (approves.length > 0 || !ignoresEmpty)) votes.push({ approves, weight });
  }
  if (votes.length === 0) senseless(`${at}/ballots`, 'no-votes');

  let k = request.k ?? 0;
  const turnout = sum(votes.map(({ weight }) => weight));
  const share = aboveShare === undefined ? undefined : ratioOf(aboveShare);
  const misses = (approval: bigint): boolean =>
    approval < scaledUp(atLeast, places) ||
    (share !== undefined && approval * share.bottom <= share.top * turnout) ||
    (aboveCandidate !== undefined && approval <= (approvals.get(aboveCandidate) ?? 0n));
  const included = new Set(include);
  const isStruck = (id: string): boolean =>
    id === aboveCandidate || (misses(approvals.get(id) ?? 0n) && !included.has(id));
  const struck = new Set(upTo(standing.length).filter((c) => isStruck(standing[c].id)));
  if (minSupport) {
    for (const vote of votes) vote.approves = vote.approves.filter((c) => !struck.has(c));
    const notEmpty = votes.filter(({ approves }) => approves.length > 0);
    if (ignoresEmpty && notEmpty.length > 0) votes = notEmpty;
    const excluded = new Set(exclude);
    k = Math.min(k, standing.filter(({ id }, c) => !struck.has(c) && !excluded.has(id)).length);
  } else if (k > standing.length) senseless(`${at}/k`, 'too-many-seats');

  votes = merged(votes, watch);
  const unit = votes.reduce((divisor, { weight }) => gcd(weight, divisor), 0n);
  const weights = votes.map(({ weight }) => weight / unit);
  const ballots = votes.map(({ approves }) => approves);
  const supporters = standing.map((): number[] => []);
  ballots.forEach((ballot, b) => ballot.forEach((c) => supporters[c].push(b)));
  const support = supporters.map((approving) => sum(approving.map((b) => weights[b])));
  const candidates = { listed, standing, numberOf, benchmark, struck, supporters, support, approvals };
  const voters = { ballots, weights, total: sum(weights), unit, places };
  return { request, watch, k, ...candidates, ...voters, ...moneyOf(request, standing) };
}

function listedIn({ candidates, ballots }: ReadRequest, at: string, watch: Watch): Map<string, Entrant> {
  const listed = new Map<string, Entrant>();
  candidates?.forEach((candidate, i) => {
    if (listed.has(candidate.id)) damaged(`${at}/candidates/${i}`, 'repeated');
    listed.set(candidate.id, candidate);
  });
  ballots.forEach((ballot, b) =>
    ballot.approves.forEach((id, i) => {
      if (listed.has(id)) return;
      if (candidates) damaged(`${at}/ballots/${b}${ballot.at}/${i}`, 'unknown-candidate');
      listed.set(id, { id });
      watch.allow('candidates', listed.size);
    }),
  );
  return listed;
}

function byLots(standing: Entrant[], lots: string, watch: Watch): Entrant[] {
  const drawn = standing.map((candidate) => {
    watch.tick();
    return { candidate, lot: sha256(`${lots}\n${candidate.id}`) };
  });
  return drawn.sort((a, b) => compare(a.lot, b.lot)).map(({ candidate }) => candidate);
}

/** Every standing candidate but the benchmark must have this field. */
export function requireOfStanding(poll: Roll, field: 'cost' | 'score', at: string): void {
  [...poll.listed.values()].forEach((candidate, i) => {
    const c = poll.numberOf.get(candidate.id);
    if (c !== undefined && c !== poll.benchmark && candidate[field] === undefined)
      senseless(`${at}/candidates/${i}`, `no-${field}`);
  });
}

function voidTest(request: ReadRequest, listed: Map<string, Entrant>): (ids: string[]) => boolean {
  const { maxApprovals = Infinity, maxBallotCost } = request;
  if (maxBallotCost === undefined) return (ids) => ids.length > maxApprovals;
  const counted = [...listed.values()].filter(({ withdrawn, sitting }) => withdrawn || !sitting);
  const places = placesOf([maxBallotCost, ...counted.map(({ cost = '0' }) => cost)]);
  const costs = new Map(counted.map(({ id, cost = '0' }) => [id, scaled(cost, places)]));
  const maxCost = scaled(maxBallotCost, places);
  return (ids) => ids.length > maxApprovals || sum(ids.map((id) => costs.get(id) ?? 0n)) > maxCost;
}

function merged(votes: WeighedBallot[], watch: Watch): WeighedBallot[] {
  const byCandidates = new Map<string, WeighedBallot>();
  for (const vote of votes) {
    watch.tick();
    const key = vote.approves.sort((a, b) => a - b).join();
    const equal = byCandidates.get(key);
    if (equal) equal.weight += vote.weight;
    else byCandidates.set(key, vote);
  }
  return [...byCandidates.values()];
}

function moneyOf({ k, budget }: ReadRequest, standing: Entrant[]): Pick<Poll, 'budget' | 'costs' | 'costPlaces'> {
  if (k !== undefined || budget === undefined) return { costs: standing.map(() => 0n), costPlaces: 0 };
  const costPlaces = placesOf([budget, ...standing.map(({ cost = '0' }) => cost)]);
  const whole = scaled(budget, costPlaces);
  const costs = standing.map(({ cost }) => (cost === undefined ? 2n * whole : scaled(cost, costPlaces)));
  return { budget: whole, costs, costPlaces };
}

export const costOf = (poll: Poll, set: number[]): bigint => sum(set.map((c) => poll.costs[c]));
export const idsOf = (poll: Poll, set: number[]): string[] => set.map((c) => poll.standing[c].id);
export const asWeight = (poll: Poll, weight: bigint): string => decimal(weight * poll.unit, poll.places);
export const asMoney = (poll: Poll, cost: bigint): string => decimal(cost, poll.costPlaces);
export const everyone = (poll: Poll): number[] => upTo(poll.standing.length);
/** The most approved first, and of equals the earliest. */
export const bySupport = (poll: Poll, set: number[]): number[] =>
  set.toSorted((a, b) => compare(poll.support[b], poll.support[a]) || a - b);

/** The numbers of some members, who must be different standing candidates. */
export function numbersOf(poll: Poll, members: string[]): number[] {
  const numbers = new Set<number>();
  for (const candidate of members) {
    const c = poll.numberOf.get(candidate) ?? stop('not-standing', { candidate });
    if (numbers.has(c)) stop('repeated-member', { candidate });
    numbers.add(c);
  }
  return [...numbers];
}

/** For each ballot, how many of the set it approves. */
export function seatsByBallot(poll: Poll, set: number[]): Int32Array {
  poll.watch.tick();
  const seats = new Int32Array(poll.ballots.length);
  for (const c of set) for (const b of poll.supporters[c]) seats[b]++;
  return seats;
}

/** The weight of a candidate's supporters, by how many seats they have. */
export function supportBySeats(poll: Poll, seats: Int32Array, candidate: number): bigint[] {
  const weights = [0n];
  for (const b of poll.supporters[candidate]) {
    while (weights.length <= seats[b]) weights.push(0n);
    weights[seats[b]] += poll.weights[b];
  }
  return weights;
}
