import { completers, violations } from '../axioms/ejr-plus.js';
import { unlessOutOfTime, type Deadline } from '../deadline.js';
import { buildElection } from '../election/build.js';
import { formatWeight, type Candidate, type Election } from '../election/election.js';
import { candidateFinder } from '../election/roster.js';
import type { Limits } from '../limits.js';
import { readBylaws, type Bylaws } from '../requirements/bylaws.js';
import { Headcount } from '../requirements/headcount.js';
import { hasRoomFor } from '../requirements/requirements.js';
import { factsOf } from '../rules/index.js';
import { counted, quote, quoteAll } from '../wording.js';
import { obligationsOf, type Obligation } from './obligations.js';
import type { ElectionRecord } from './record.js';
import { flawInRefutation, type Refutation } from './refutation.js';

export interface RecordCheck {
  /** Nothing in the record was found to be false. */
  valid: boolean;
  /** It is verified that these members and no others won. */
  proved: boolean;
  /** In words, what was verified and what was not. */
  checks: { verified: boolean; message: string }[];
  /** Why one of the two is false. */
  reason?: string;
}

class Falsehood extends Error {}

/** Replays the proofs and recounts the rounds, with no solver. A request that makes no sense throws an `InputError`. */
export function checkRecord(record: ElectionRecord, limits: Limits, deadline: Deadline): RecordCheck {
  // A merged weight may have the whole part of one weight, the fraction of another, and the carries of them all.
  const weightDigits = 2 * limits.weightDigits + String(limits.ballots).length;
  const { election } = buildElection(record.request, { ...limits, weightDigits });
  const { bylaws } = readBylaws(election, record.request.committee ?? {});
  const find = candidateFinder(election);
  const members = record.members?.map((id, i) => find(id, `/members/${i}`)) ?? null;
  const checker = new Checker(election, bylaws, members, deadline);
  const { checks } = checker;
  try {
    const isFinished = unlessOutOfTime(() => (checker.check(record.proof?.refutations), true));
    if (!isFinished) checks.push({ verified: false, message: 'Time ran out before the rest was checked.' });
  } catch (error) {
    if (!(error instanceof Falsehood)) throw error;
    const reason = error.message;
    return { valid: false, proved: false, checks: [...checks, { verified: false, message: reason }], reason };
  }
  const reason = checks.find(({ verified }) => !verified)?.message;
  return { valid: true, proved: reason === undefined, checks, reason };
}

class Checker {
  readonly checks: RecordCheck['checks'] = [];

  constructor(
    private readonly election: Election,
    private readonly bylaws: Bylaws,
    private readonly members: readonly Candidate[] | null,
    private readonly deadline: Deadline,
  ) {}

  check(refutations?: readonly Refutation[]): void {
    const { election, bylaws, members, deadline } = this;
    if (members) this.checkRequirements(members);
    let used = 0;
    const passedOver: Candidate[] = [];
    let isCountProved = true;
    for (const obligation of obligationsOf(election, bylaws, members, deadline)) {
      const statement = this.statementOf(obligation);
      if (obligation.kind === 'passed-over') this.refuseIfTheyFit(obligation.candidate, obligation.seated);
      let verified = true;
      for (const claim of obligation.claims) {
        if (!refutations) {
          verified = false;
          break;
        }
        const refutation = refutations[used++];
        const flaw = refutation ? flawInRefutation(claim, refutation, deadline) : 'It is missing.';
        if (flaw) throw new Falsehood(`The proof does not show that ${statement}. Refutation ${used - 1}: ${flaw}`);
      }
      isCountProved &&= verified;
      if (!verified) this.note(false, `The record has no proof that ${statement}.`);
      else if (obligation.kind === 'passed-over') passedOver.push(obligation.candidate);
      else this.note(true, `It is proved that ${statement}.`);
    }
    if (used < (refutations?.length ?? 0)) throw new Falsehood('The proof has refutations that belong to no claim.');
    if (members) this.concludeRule(passedOver, isCountProved);
  }

  private checkRequirements(members: readonly Candidate[]): void {
    const { election } = this;
    const { hard, axiom, levels } = this.bylaws.requirements;
    if (members.length !== election.k || new Set(members).size !== election.k) {
      throw new Falsehood(`The record does not name ${counted(election.k, 'different member')}.`);
    }
    this.note(true, `The ${counted(election.k, 'seat is', 'seats are')} filled by candidates who stood.`);
    for (const { limits, phrase } of hard) {
      this.deadline.check();
      if (!hasRoomFor(limits, members, election.k))
        throw new Falsehood(`The members break the requirement to ${phrase}.`);
      this.note(true, `The members meet the requirement to ${phrase}.`);
    }
    const [bloc] = violations(election, members, levels);
    if (bloc) {
      const who = `supporters of ${this.nameOf(bloc.candidate)} with a weight of ${formatWeight(election, bloc.weight)}`;
      throw new Falsehood(
        `The members fail ${axiom.toUpperCase()}: ${who} deserve ${counted(bloc.level, 'seat')}, and have fewer.`,
      );
    }
    if (levels > 0) this.note(true, `The members satisfy ${axiom.toUpperCase()}.`);
  }

  /** With or without a proof, a record is false if one swap shows that a candidate should not have been passed over. */
  private refuseIfTheyFit(candidate: Candidate, seated: readonly Candidate[]): void {
    const [{ election }, { requirements }, members] = [this, this.bylaws, this.members ?? []];
    const headcount = new Headcount(election, requirements, members);
    const [{ imbalance }, isSeated] = [headcount, new Set(seated)];
    const fits = members.some((member, seat) => {
      if (isSeated.has(member) || !headcount.allows(member, candidate, imbalance)) return false;
      this.deadline.check();
      return completers(election, members.toSpliced(seat, 1), [candidate], requirements.levels).length > 0;
    });
    if (fits)
      throw new Falsehood(
        `A recount seats ${this.nameOf(candidate)} in round ${seated.length + 1}, who is not among the members.`,
      );
  }

  private concludeRule(passedOver: readonly Candidate[], isCountProved: boolean): void {
    const { rule, goal, sequential, method } = this.bylaws;
    if (passedOver.length > 0) {
      const names = quoteAll(passedOver.map((candidate) => this.labelOf(candidate)));
      this.note(true, `It is proved that the requirements left no room for those who were passed over: ${names}.`);
    }
    if (sequential) {
      if (isCountProved) this.note(true, `A recount under ${factsOf(rule).title} seats these members.`);
    } else if (method === 'extend') {
      this.note(
        false,
        'It is not verified that these members won, since the method "extend" does not follow a rule exactly.',
      );
    } else if (!goal) {
      this.note(
        false,
        'It is not verified that these members won. The default rule starts from a smallest justifying group, and there are often several. A named rule can be proved.',
      );
    }
  }

  private statementOf(obligation: Obligation): string {
    switch (obligation.kind) {
      case 'no-committee':
        return 'no committee meets the requirements';
      case 'most-even':
        return 'no committee within the requirements is more evenly balanced';
      case 'best': {
        const { rule, goal, requirements } = this.bylaws;
        const measure = goal?.name === rule ? `under ${factsOf(rule).title}` : `by ${goal?.name}`;
        const rival = requirements.classes.length > 0 ? 'equally even committee' : 'other committee';
        return `no ${rival} within the requirements is better ${measure}, or as good and earlier in the tie order`;
      }
      case 'passed-over':
        return `the requirements left no room for ${this.nameOf(obligation.candidate)} in round ${obligation.seated.length + 1}`;
    }
  }

  private note(verified: boolean, message: string): void {
    this.checks.push({ verified, message });
  }

  private nameOf(candidate: Candidate): string {
    return quote(this.labelOf(candidate));
  }

  private labelOf(candidate: Candidate): string {
    const { id, name = id } = this.election.candidates[candidate];
    return name;
  }
}
