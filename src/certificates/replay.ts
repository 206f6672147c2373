import { ceilDivide, descending, sum } from '../arithmetic.js';
import { Coverage } from '../election/coverage.js';
import { approvedById } from '../election/digest.js';
import type { Candidate, Election } from '../election/election.js';
import { MOST_CHECK_WORK, type Proof, type Step } from './proof.js';

export interface Clock {
  hasPassed(): boolean;
}

/** A gain of 1 is this many parts. Gains are rounded up, which can only make a proof harder to pass. */
const PARTS = 1n << 24n;

/** About how many plain additions one operation on big integers costs. */
const BIG_INTEGER_WORK = 40;

/** Why a proof was not accepted. Only a flaw says that it is wrong: at a limit, the checker has not read it all. */
export interface Rejection {
  readonly cause: 'flaw' | 'work-limit' | 'time-limit';
  readonly reason: string;
}

class Flaw extends Error {}

class LimitReached extends Error {
  constructor(
    readonly limit: Exclude<Rejection['cause'], 'flaw'>,
    message: string,
  ) {
    super(message);
  }
}

/** Undefined if the proof shows that every justifying group has at least `size` members. */
export function rejectionOf(election: Election, size: number, proof: Proof, clock: Clock): Rejection | undefined {
  if (size === 0) return undefined;
  const replay = new Replay(election, size - 1, clock);
  let place = '';
  try {
    for (const [i, [dropped, kept]] of proof.dominance.entries()) {
      place = `Dominance pair ${i}`;
      replay.drop(dropped, kept);
    }
    for (const [i, step] of proof.steps.entries()) {
      place = `Step ${i}`;
      replay.take(step);
    }
  } catch (error) {
    if (error instanceof Flaw) return { cause: 'flaw', reason: `${place} ${error.message}.` };
    if (error instanceof LimitReached) return { cause: error.limit, reason: `${place} ${error.message}.` };
    throw error;
  }
  return replay.isComplete ? undefined : { cause: 'flaw', reason: 'It ends before every case is closed.' };
}

/**
 * The open cases, as a stack. A case claims that no justifying group of at most `most` members holds all the
 * picks so far, and otherwise only open candidates.
 */
class Replay {
  private readonly numbered: readonly Candidate[];
  /** Its members are the picks. */
  private readonly coverage: Coverage;
  /** For each case on the stack, its open candidates. */
  private readonly cases: Set<Candidate>[];
  /** Whether a ballot approves a candidate who is violated at the start. Covering any other changes nothing. */
  private readonly matters: Uint8Array;
  /** The approvals on each candidate's ballots, which is what it costs to visit them. */
  private readonly costs: number[];
  private work = 0;

  constructor(
    private readonly election: Election,
    private readonly most: number,
    private readonly clock: Clock,
  ) {
    const { supporters, approvals, weights, limbs } = election;
    this.numbered = approvedById(election);
    this.coverage = new Coverage(election);
    this.cases = [new Set(this.numbered)];
    this.matters = new Uint8Array(weights.length);
    for (const violated of this.coverage.violated())
      for (const ballot of supporters.at(violated)) this.matters[ballot] = 1;
    this.costs = election.candidates.map(
      (_, c) => limbs.length * supporters.at(c).reduce((cost, b) => cost + approvals.sizeOf(b), 0),
    );
  }

  get isComplete(): boolean {
    return this.cases.length === 0;
  }

  drop(droppedNumber: number, keptNumber: number): void {
    const [dropped, kept] = [this.candidate(droppedNumber), this.candidate(keptNumber)];
    const [open] = this.cases;
    open.delete(dropped);
    if (!open.has(kept)) throw new Flaw('keeps a candidate who is dropped');
    this.spend(this.costs[dropped]);
    for (const ballot of this.election.supporters.at(dropped)) {
      if (this.matters[ballot] && !this.election.approvals.at(ballot).includes(kept)) {
        throw new Flaw('drops a candidate who has a supporter that the kept one lacks');
      }
    }
  }

  take([kind, ...numbers]: Step): void {
    const open = this.cases.at(-1);
    if (!open) throw new Flaw('comes after the end');
    const picksLeft = this.most - this.coverage.members.length;
    this.spend(BIG_INTEGER_WORK * (open.size + 1) * Math.log2(open.size + 2));
    if (kind === 'pick') {
      if (numbers.length !== 1 || picksLeft === 0) throw new Flaw('is no single pick within the size');
      // Groups with this candidate become a new case, so the present case goes on without it.
      const picked = this.candidate(numbers[0]);
      if (this.coverage.members.includes(picked)) throw new Flaw('picks a candidate twice');
      this.spend(2 * this.costs[picked]);
      open.delete(picked);
      this.cases.push(new Set(open));
      this.coverage.add(picked);
      return;
    }

    const candidates = [...open];
    const { scores, needed } = this.weigh(numbers, candidates);
    const best = scores.toSorted(descending);
    if (kind === 'bar') {
      const others = sum(best.slice(0, Math.max(0, picksLeft - 1)));
      candidates.forEach((candidate, i) => scores[i] + others < needed && open.delete(candidate));
      return;
    }
    if (kind !== 'close' || sum(best.slice(0, picksLeft)) >= needed) throw new Flaw('does not close its case');
    this.cases.pop();
    const picked = this.coverage.members.at(-1);
    if (picked !== undefined) this.coverage.remove(picked);
  }

  /**
   * New members must cover each violated candidate's deficit. So their gains, min(1, shared support / deficit),
   * sum to at least 1 for each, and their weighted gains to at least the sum of the weights.
   */
  private weigh(pairs: readonly number[], candidates: readonly Candidate[]): { scores: bigint[]; needed: bigint } {
    const scores = candidates.map(() => 0n);
    let needed = 0n;
    for (let i = 0; i < pairs.length; i += 2) {
      const violated = this.candidate(pairs[i]);
      if (!Number.isSafeInteger(pairs[i + 1]) || pairs[i + 1] <= 0)
        throw new Flaw('has a weight that is no positive integer');
      const [weight, deficit] = [BigInt(pairs[i + 1]), this.coverage.deficit(violated)];
      if (deficit <= 0n) throw new Flaw('weighs a candidate who is not violated');
      this.spend(
        this.costs[violated] +
          this.election.limbs.length * (this.costs.length + BIG_INTEGER_WORK * 3 * candidates.length),
      );
      const shared = this.coverage.sharedWith(violated);
      candidates.forEach((candidate, c) => {
        const support = shared.of(candidate);
        if (support > 0n) scores[c] += weight * (support >= deficit ? PARTS : ceilDivide(support * PARTS, deficit));
      });
      needed += weight * PARTS;
    }
    return { scores, needed };
  }

  private candidate(number: number): Candidate {
    if (!Number.isInteger(number) || number < 0 || number >= this.numbered.length) throw new Flaw('names no candidate');
    return this.numbered[number];
  }

  private spend(work: number): void {
    this.work += work + BIG_INTEGER_WORK;
    if (this.work > MOST_CHECK_WORK)
      throw new LimitReached('work-limit', 'is past the most work that a proof may take');
    if (this.clock.hasPassed()) throw new LimitReached('time-limit', 'was not reached in time. Raise "timeLimitMs"');
  }
}
