import type { Purchases } from '../checker/verdict.js';
import { descending } from '../src/arithmetic.js';
import { remembered } from '../src/collections.js';
import { buildElection } from '../src/election/build.js';
import { hitsOf } from '../src/election/coverage.js';
import { formatWeight, type Ballot, type Candidate, type Election } from '../src/election/election.js';
import { Tally } from '../src/election/tally.js';
import { DEFAULT_LIMITS, type Limits } from '../src/limits.js';
import type { CountOutcome } from './outcome.js';
import { purchasesIn } from './purchases.js';

/** The weight of some voters in four classes, from those who have least to those who have most. It is exact. */
export type VoterSplit = readonly string[];

const CLASSES = 4;
/** The answer's figures have nine digits, so a share that is all but spent is spent. */
const CRUMB = 1e-6;
/** The request has been counted, under whatever limits its service has. */
const NO_LIMITS = Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, Infinity])) as unknown as Limits;

const known = new WeakMap<CountOutcome['answer'], Electorate>();

/** The page shows a result many times over, and a city's ballots take a while to go through. */
export function electorateOf(outcome: CountOutcome): Electorate {
  return remembered(known, outcome.answer, () => new Electorate(outcome));
}

/** What the ballots got from a result, for its pictures. */
export class Electorate {
  /** Who would win by approvals alone, of those whom a minimum of support allows. */
  readonly mostVoted: readonly string[];
  /** The weight of the ballots in the pictures, among them any that a minimum of support emptied. */
  readonly total: string;
  /** The voters by how many of their choices won: none, one, two, or more. */
  readonly byWinners: VoterSplit;
  readonly byMostVoted: VoterSplit;
  /** Whether supporters are split by the money that they had left, and not by their winners. */
  readonly hasPurses: boolean;
  /** Before a minimum of support struck anyone. */
  private readonly asCast: Election;
  private readonly places: ReadonlyMap<string, Candidate>;
  private readonly classes: Int32Array;
  private readonly splits = new Map<string, VoterSplit>();

  constructor({ request, answer }: CountOutcome) {
    const { election } = buildElection(request, NO_LIMITS);

    const asCast = election.minimum?.nominated ?? election;
    this.asCast = asCast;
    this.places = new Map(election.candidates.map(({ id }, place) => [id, place]));
    const winners = (answer.committee.members ?? []).map((id) => this.placeOf(id));
    const hits = hitsOf(asCast, winners);
    const purchases = purchasesIn(answer);
    const mostVoted = byMostVotes(election);
    this.mostVoted = mostVoted.map((place) => election.candidates[place].id);
    this.total = formatWeight(asCast, asCast.total);
    this.byWinners = split(asCast, hits, asCast.weights.keys());
    this.byMostVoted = split(asCast, hitsOf(asCast, mostVoted), asCast.weights.keys());
    this.hasPurses = purchases !== undefined;
    this.classes = purchases ? this.moneyPerBallot(purchases) : hits;
  }

  supportersOf(id: string): VoterSplit {
    const { asCast, classes } = this;
    return remembered(this.splits, id, () => split(asCast, classes, asCast.supporters.at(this.placeOf(id))));
  }

  private placeOf(id: string): Candidate {
    return this.places.get(id) as Candidate;
  }

  /** What each ballot had left when the purchases ended: nothing, under half, half or more, or all of its share. */
  private moneyPerBallot({ share, prices }: Purchases): Int32Array {
    const left = new Float64Array(this.asCast.weights.length).fill(1);
    for (const [id, price] of prices) {
      const part = Number(price) / Number(share);
      for (const ballot of this.asCast.supporters.at(this.placeOf(id))) left[ballot] = Math.max(0, left[ballot] - part);
    }
    return Int32Array.from(left, (part) => (part === 1 ? 3 : part >= 0.5 - CRUMB ? 2 : part > CRUMB ? 1 : 0));
  }
}

function byMostVotes(election: Election): Candidate[] {
  const { budget, minimum } = election;
  const { k } = minimum?.nominated ?? election;
  const support = Tally.ofAll(election).all();
  const ranked = [...support.keys()]
    .filter((c) => !minimum?.struck.has(c))
    .sort((a, b) => descending(support[a], support[b]));
  if (!budget) return ranked.slice(0, k);
  const funded: Candidate[] = [];
  let left = budget.amount;
  for (const project of ranked) {
    if (support[project] === 0n || budget.costs[project] > left) continue;
    funded.push(project);
    left -= budget.costs[project];
  }
  return funded;
}

/** The last class takes all that are higher too. */
function split(election: Election, classes: Int32Array, ballots: Iterable<Ballot>): VoterSplit {
  const weights = new Array<bigint>(CLASSES).fill(0n);
  for (const ballot of ballots) weights[Math.min(CLASSES - 1, classes[ballot])] += election.weights[ballot];
  return weights.map((weight) => formatWeight(election, weight));
}
