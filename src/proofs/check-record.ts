import { say, type Message } from '../../messages/message.js';
import { completers, eachViolation } from '../axioms/ejr-plus.js';
import { unlessOutOfTime, type Deadline } from '../deadline.js';
import { buildElection } from '../election/build.js';
import { formatWeight, type Candidate, type Election } from '../election/election.js';
import { candidateFinder } from '../election/roster.js';
import type { Limits } from '../limits.js';
import { readBylaws, type Bylaws } from '../requirements/bylaws.js';
import { Headcount } from '../requirements/headcount.js';
import { hasRoomFor } from '../requirements/requirements.js';
import { titleOf } from '../rules/index.js';
import { obligationsOf, type Obligation } from './obligations.js';
import type { RecordedResult } from './record.js';
import { flawInRefutation, type Refutation } from './refutation.js';

/** One thing that the check verified, or did not. */
export interface RecordFinding {
  verified: boolean;
  sentences: Message[];
}

export interface RecordFindings {
  /** Nothing in the record was found to be false. Otherwise the last finding says what is. */
  valid: boolean;
  findings: RecordFinding[];
}

class Falsehood extends Error {
  readonly sentences: Message[];

  constructor(...sentences: Message[]) {
    super();
    this.sentences = sentences;
  }
}

/** Replays the proofs and recounts the rounds, with no solver. A request that makes no sense throws an `InputError`. */
export function checkRecord(record: RecordedResult, limits: Limits, deadline: Deadline): RecordFindings {
  // A merged weight may have the whole part of one weight, the fraction of another, and the carries of them all.
  const weightDigits = 2 * limits.weightDigits + String(limits.ballots).length;
  const { election } = buildElection(record.request, { ...limits, weightDigits });
  const { bylaws } = readBylaws(election, record.request.committee ?? {});
  const find = candidateFinder(election);
  const members = record.members?.map((id, i) => find(id, `/members/${i}`)) ?? null;
  const checker = new RecordChecker(election, bylaws, members, deadline);
  const { findings } = checker;
  try {
    const isFinished = unlessOutOfTime(() => {
      checker.check(record.proof?.refutations);
      return true;
    });
    if (!isFinished) findings.push({ verified: false, sentences: [say('check-late')] });
    return { valid: true, findings };
  } catch (error) {
    if (!(error instanceof Falsehood)) throw error;
    return { valid: false, findings: [...findings, { verified: false, sentences: error.sentences }] };
  }
}

class RecordChecker {
  readonly findings: RecordFinding[] = [];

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
      if (obligation.kind === 'passed-over') this.refuseIfTheyFit(obligation.candidate, obligation.seated);
      let verified = true;
      for (const claim of obligation.claims) {
        if (!refutations) {
          verified = false;
          break;
        }
        const refutation = refutations[used++];
        const flaw = refutation ? flawInRefutation(claim, refutation, deadline) : say('proof-missing');
        if (flaw)
          throw new Falsehood(
            this.statementOf(obligation, 'flawed'),
            say('check-refutation', { index: used - 1, flaw }),
          );
      }
      isCountProved &&= verified;
      if (!verified) this.note(false, this.statementOf(obligation, 'missing'));
      else if (obligation.kind === 'passed-over') passedOver.push(obligation.candidate);
      else this.note(true, this.statementOf(obligation, 'proved'));
    }
    if (used < (refutations?.length ?? 0)) throw new Falsehood(say('check-spare-refutations'));
    if (members) this.concludeRule(passedOver, isCountProved);
  }

  private checkRequirements(members: readonly Candidate[]): void {
    const { election } = this;
    const { hard, axiom, levels } = this.bylaws.requirements;
    const { k } = election;
    if (members.length !== k || new Set(members).size !== k) throw new Falsehood(say('check-not-k-members', { k }));
    this.note(true, say('check-seats-filled', { k }));
    for (const { limits, demand } of hard) {
      this.deadline.check();

      if (!hasRoomFor(limits, members, k)) throw new Falsehood(say('check-requirement-broken', { demand }));
      this.note(true, say('check-requirement-met', { demand }));
    }
    const [bloc] = eachViolation(election, members, levels);
    if (bloc) {
      const supporters = { name: this.nameOf(bloc.candidate), weight: formatWeight(election, bloc.weight) };
      throw new Falsehood(say('check-axiom-failed', { axiom: axiom.toUpperCase(), ...supporters, seats: bloc.level }));
    }
    if (levels > 0) this.note(true, say('check-axiom-met', { axiom: axiom.toUpperCase() }));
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
      throw new Falsehood(say('check-other-winner', { name: this.nameOf(candidate), round: seated.length + 1 }));
  }

  private concludeRule(passedOver: readonly Candidate[], isCountProved: boolean): void {
    const { rule, goal, kind } = this.bylaws;
    const names = passedOver.map((candidate) => this.nameOf(candidate));
    if (names.length > 0) this.note(true, say('check-all-passed-over', { names }));
    if (kind === 'sequential') {
      if (isCountProved) this.note(true, say('check-recounted', { rule: titleOf(rule) }));
    } else if (kind === 'extend') this.note(false, say('check-extend'));
    else if (!goal) this.note(false, say('check-default-rule'));
  }

  private statementOf(obligation: Obligation, proof: 'proved' | 'missing' | 'flawed'): Message {
    const { rule, goal, requirements } = this.bylaws;
    if (obligation.kind === 'passed-over') {
      const { candidate, seated } = obligation;
      return say('check-passed-over', { proof, name: this.nameOf(candidate), round: seated.length + 1 });
    }
    if (obligation.kind !== 'best') return say(`check-${obligation.kind}`, { proof });
    const measure = goal && goal.name !== rule ? goal.name : 'rule';
    return say('check-best', { proof, measure, rule: titleOf(rule), isBalanced: requirements.classes.length > 0 });
  }

  private note(verified: boolean, sentence: Message): void {
    this.findings.push({ verified, sentences: [sentence] });
  }

  private nameOf(candidate: Candidate): string {
    const { id, name = id } = this.election.candidates[candidate];
    return name;
  }
}
