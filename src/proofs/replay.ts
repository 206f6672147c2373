import { say, type Message } from '../../messages/message.js';
import { ceilDivide, descending, sum } from '../arithmetic.js';
import { Coverage } from '../election/coverage.js';
import { approvedById } from '../election/digest.js';
import type { Candidate, Election } from '../election/election.js';
import { MOST_CHECK_WORK, type Proof, type GroupProofStep } from './proof.js';
import { demand, StepRefused } from './step-refused.js';

export interface Clock {
  hasPassed(): boolean;
}

/** A gain of 1 is this many parts. Gains are rounded up, which can only make a proof harder to pass. */
const WHOLE_GAIN = 1n << 24n;

/** About how many plain additions one operation on big integers costs. */
const BIG_INTEGER_WORK = 40;

/** Why a proof was not accepted. Only a flaw says that it is wrong: at a limit, the checker has not read it all. */
export interface Rejection {
  readonly cause: 'flaw' | 'work-limit' | 'time-limit';
  readonly reason: Message;
}

/** Undefined if the proof shows that every justifying group has at least `size` members. */
export function rejectionOf(election: Election, size: number, proof: Proof, clock: Clock): Rejection | undefined {
  if (size === 0) return undefined;
  const replay = new GroupProofReplay(election, size - 1, clock);
  let place: 'proof-place-pair' | 'proof-place-step' = 'proof-place-pair';
  let index = 0;
  try {
    for (const [i, [dropped, kept]] of proof.dominance.entries()) {
      index = i;
      replay.drop(dropped, kept);
    }
    place = 'proof-place-step';
    for (const [i, step] of proof.steps.entries()) {
      index = i;
      replay.take(step);
    }
  } catch (error) {
    if (!(error instanceof StepRefused)) throw error;
    const { code } = error;
    const cause = code === 'proof-step-work-limit' ? 'work-limit' : code === 'proof-step-late' ? 'time-limit' : 'flaw';
    return { cause, reason: say(code, { place: say(place, { index }) }) };
  }
  return replay.isComplete ? undefined : { cause: 'flaw', reason: say('proof-ends-early') };
}

/**
 * The open cases, as a stack. A case claims that no justifying group of at most `most` members holds all the
 * picks so far, and otherwise only open candidates.
 */
class GroupProofReplay {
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
    demand(open.has(kept), 'proof-step-keeps-dropped');
    this.spend(this.costs[dropped]);
    for (const ballot of this.election.supporters.at(dropped)) {
      if (this.matters[ballot] && !this.election.approvals.at(ballot).includes(kept)) {
        throw new StepRefused('proof-step-not-dominated');
      }
    }
  }

  take([kind, ...numbers]: GroupProofStep): void {
    const open = this.cases.at(-1);
    demand(open, 'proof-step-after-end');
    const picksLeft = this.most - this.coverage.members.length;
    this.spend(BIG_INTEGER_WORK * (open.size + 1) * Math.log2(open.size + 2));
    if (kind === 'pick') {
      demand(numbers.length === 1 && picksLeft !== 0, 'proof-step-unsound-pick');
      // Groups with this candidate become a new case, so the present case goes on without it.
      const picked = this.candidate(numbers[0]);
      demand(!this.coverage.members.includes(picked), 'proof-step-picked-twice');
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
    demand(kind === 'close' && sum(best.slice(0, picksLeft)) < needed, 'proof-step-case-not-closed');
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
      demand(Number.isSafeInteger(pairs[i + 1]) && pairs[i + 1] > 0, 'proof-step-unsound-weight');
      const [weight, deficit] = [BigInt(pairs[i + 1]), this.coverage.deficit(violated)];
      demand(deficit > 0n, 'proof-step-not-violated');
      this.spend(
        this.costs[violated] +
          this.election.limbs.length * (this.costs.length + BIG_INTEGER_WORK * 3 * candidates.length),
      );
      const shared = this.coverage.sharedWith(violated);
      candidates.forEach((candidate, c) => {
        const support = shared.of(candidate);
        if (support > 0n)
          scores[c] += weight * (support >= deficit ? WHOLE_GAIN : ceilDivide(support * WHOLE_GAIN, deficit));
      });
      needed += weight * WHOLE_GAIN;
    }
    return { scores, needed };
  }

  private candidate(number: number): Candidate {
    demand(Number.isInteger(number) && number >= 0 && number < this.numbered.length, 'proof-step-no-candidate');
    return this.numbered[number];
  }

  private spend(work: number): void {
    this.work += work + BIG_INTEGER_WORK;
    demand(this.work <= MOST_CHECK_WORK, 'proof-step-work-limit');
    demand(!this.clock.hasPassed(), 'proof-step-late');
  }
}
