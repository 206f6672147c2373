/** What the checks for seats and for a budget share: the claims, their refutations, and what was found. */
import { breachOf } from './axioms.js';
import type { Winners } from './cuts.js';
import { asMoney, bySupport, costOf, everyone, idsOf, type Poll } from './election.js';
import type { ReadRecord } from './formats.js';
import { brokenBound, within, type Demands, type SetLimit } from './limits.js';
import { replay } from './refutation.js';
import type { RuleInForce } from './rule.js';
import { stop } from './stop.js';
import type { CheckFinding, ClaimKind, Flaw, Verified } from './verdict.js';

export class Hearing {
  private claims = 0;
  private stepsDone = 0;
  private readonly steps: number;
  private readonly unproved = new Map<ClaimKind, number>();

  constructor(
    readonly record: ReadRecord,
    readonly poll: Poll,
    readonly rule: RuleInForce,
    readonly demands: Demands,
    readonly findings: CheckFinding[],
  ) {
    this.steps = (record.proof?.refutations ?? []).reduce((total, { steps }) => total + steps.length, 0);
  }

  verified<Code extends keyof Verified>(code: Code, data: Verified[Code]): void {
    this.findings.push({ verified: true, code, data } as CheckFinding);
  }

  /** Requires that the record's next refutation proves this claim, if the record has a proof at all. */
  claim(claim: ClaimKind, limits: SetLimit[], contest?: Winners): void {
    const { poll, record } = this;
    const refutation = this.claims++;
    if (!record.proof) {
      this.unproved.set(claim, (this.unproved.get(claim) ?? 0) + 1);
      return;
    }
    const { refutations } = record.proof;
    if (refutation >= refutations.length)
      stop('refutation-count', { refutations: refutations.length, claims: this.claims });
    let step = 0;
    const refuse = (flaw: Flaw): never => stop('flawed-refutation', { refutation, claim, step, flaw });
    replay({ poll, axiom: this.rule.axiom, limits, contest, refuse }, refutations[refutation], (next) => {
      step = next;
      poll.watch.report({ stage: 'refutations', done: this.stepsDone + step, total: this.steps });
    });
    this.stepsDone += step;
  }

  /** Ends the claims of one kind, with what they show if none lacks its refutation. */
  conclude<Code extends keyof Verified>(claim: ClaimKind, code: Code, data: Verified[Code]): void {
    const claims = this.unproved.get(claim);
    if (claims) this.findings.push({ verified: false, code: 'no-proof', data: { claim, claims } });
    else this.verified(code, data);
  }

  requireNoSpareRefutation(): void {
    const refutations = this.record.proof?.refutations.length ?? 0;
    if (refutations > this.claims) stop('refutation-count', { refutations, claims: this.claims });
  }

  isAllowed(set: number[]): boolean {
    const { poll } = this;
    if (poll.budget === undefined ? set.length !== poll.k : costOf(poll, set) > poll.budget) return false;
    return this.demands.hard.every((limit) => !brokenBound(poll, limit, set)) && !breachOf(poll, this.rule.axiom, set);
  }

  /** The same test, which says what fails. */
  requireAllowed(members: number[]): void {
    const { poll, demands } = this;
    const { axiom } = this.rule;
    if (poll.budget === undefined) {
      if (members.length !== poll.k) stop('wrong-size', { members: members.length, seats: poll.k });
      this.verified('seats-filled', { seats: poll.k });
    } else {
      const figures = { spent: asMoney(poll, costOf(poll, members)), budget: asMoney(poll, poll.budget) };
      if (costOf(poll, members) > poll.budget) stop('over-budget', figures);
      this.verified('within-budget', figures);
    }
    for (const limit of demands.hard) {
      const bound = brokenBound(poll, limit, members);
      if (!bound) continue;
      const { requirement, pointer } = limit;
      const inside = within(limit, members);
      const required = limit[bound]!;
      const figures =
        typeof required === 'bigint'
          ? { required: asMoney(poll, required), found: asMoney(poll, costOf(poll, inside)) }
          : { required: String(required), found: String(inside.length) };
      const candidates = idsOf(poll, requirement === 'include' ? [...limit.candidates] : inside);
      stop('limit-broken', { requirement, pointer, bound, ...figures, candidates });
    }
    if (demands.hard.length > 0) this.verified('limits-met', { limits: demands.hard.length });
    const breach = breachOf(poll, axiom, members);
    if (breach) stop('axiom-broken', breach);
    if (axiom !== 'none') this.verified('axiom-met', { axiom });
  }

  /** The record says that nothing meets the requirements. `limits` are those of its claim, if it needs one. */
  hearInfeasible(limits: SetLimit[] | undefined): void {
    if (!this.record.proof) {
      const set = this.mostApproved();
      if (this.isAllowed(set)) stop('feasible', { members: idsOf(this.poll, set) });
    }
    if (limits) this.claim('infeasible', limits);
    this.conclude('infeasible', 'infeasible', {});
  }

  private mostApproved(): number[] {
    const { poll } = this;
    const set = new Set(this.demands.included);
    const excluded = new Set(poll.request.committee?.exclude);
    let spent = costOf(poll, [...set]);
    for (const c of bySupport(poll, everyone(poll))) {
      if (set.has(c) || poll.struck.has(c) || excluded.has(poll.standing[c].id)) continue;
      if (poll.budget === undefined ? set.size >= poll.k : spent + poll.costs[c] > poll.budget) continue;
      set.add(c);
      spent += poll.costs[c];
    }
    return [...set];
  }
}
