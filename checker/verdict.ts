/** The checker's answers. They hold codes and data, which others put into words. Amounts are plain decimals. */

export type ClaimedAxiom = 'jr' | 'ejr+' | 'none';
type Nothing = Record<string, never>;

/** What is wrong with the value at a JSON pointer. */
export type Damage =
  | 'missing'
  | 'unknown-field'
  | 'wrong-type'
  /** It has the right type, but is out of range, empty, or none of the allowed words. */
  | 'bad-value'
  /** An id or a term's name comes twice. */
  | 'repeated'
  /** An id is not that of a listed candidate. */
  | 'unknown-candidate'
  /** Version 1 has no such field. */
  | 'needs-version-2';

/** Why a request of the right shape makes no sense. */
export type Nonsense =
  | 'nobody-stands'
  | 'no-votes'
  | 'too-many-seats'
  /** A requirement names someone who does not stand. */
  | 'not-standing'
  /** Someone is included, and is also excluded or is the minimum's benchmark. */
  | 'included-and-barred'
  /** A constraint has no bound, or a lower one above its upper one. */
  | 'bad-bounds'
  /** No candidate has this attribute or value. */
  | 'does-not-occur'
  /** The field does not go with the rule, or with an election for seats, or with one for a budget. */
  | 'does-not-apply'
  | 'no-score'
  | 'no-cost'
  /** The seats of the terms do not add up to k. */
  | 'terms-do-not-add-up';

/** Why a step of a proof fails. */
export type Flaw =
  /** It names a point, cut, bound, limit, part or candidate that is not there, or a candidate twice. */
  | 'bad-reference'
  /** One of its cuts gives no true row for this claim. */
  | 'bad-cut'
  /** Its bound has the wrong scale, or the wrong number of multipliers. */
  | 'bad-bound'
  /** It splits, fixes, picks or drops where that is not allowed. */
  | 'bad-step'
  /** Its sums do not show what it says. */
  | 'not-shown'
  /** It comes after the last case was closed. */
  | 'extra-step'
  /** The steps end while cases are open. */
  | 'cases-left';

/** What a refutation has to show. */
export type ClaimKind = 'infeasible' | 'least-imbalance' | 'best-value' | 'passed-over' | 'needed';

/** What was verified. */
export interface Verified {
  /** The members are different standing candidates, who fill the seats. */
  'seats-filled': { seats: number };
  /** The members are different standing projects, which cost `spent` together. */
  'within-budget': { spent: string; budget: string };
  /** The members meet all inclusions, exclusions, constraints and the minimum. Left out if there are none. */
  'limits-met': { limits: number };
  'axiom-met': { axiom: 'jr' | 'ejr+' };
  'terms-right': Nothing;
  /** No allowed committee has a lower imbalance. Only with a balance. */
  'least-imbalance': { imbalance: number };
  /** No allowed committee has a greater value, or an equal one and comes earlier in the tie order. */
  'best-value': { objective: string };
  /** A recount gives these members. Those passed over could not win under the requirements. */
  recounted: { rule: string; passedOver: string[] };
  /** These members of a budget were not funded by the rule, but the requirements need them. */
  needed: { candidates: string[] };
  /** This is GreedyCC's group, all of it won, and no justifying group is smaller. */
  'smallest-group': { group: string[] };
  /** Nothing meets the requirements. */
  infeasible: Nothing;
  /** A certificate's members satisfy JR, and its figures are true. It has no proof that they are fewest. */
  'certificate-valid': Nothing;
  /** The same, and no smaller group satisfies JR. */
  'certificate-minimum': Nothing;
}

/** What was neither verified nor shown to be false. */
export interface Unverified {
  /** The outcome is `valid`: the record has no proof for so many claims of this kind. */
  'no-proof': { claim: ClaimKind; claims: number };
  /** `valid`: the method `extend` claims no best committee. */
  'extend-unprovable': Nothing;
  /** `valid`: the default rule, with no proof of a smallest group. */
  'default-rule-unproved': Nothing;
  /** `unfinished`. */
  'out-of-time': Nothing;
  /** `too-large`. `numbers` is the size of what the checker would have to hold in memory. */
  'too-large': { what: 'ballots' | 'candidates' | 'digits' | 'numbers'; limit: number };
}

/** What is false. It is the last finding, and the outcome is `invalid`. */
export interface Falsehoods {
  /** For a certificate, the pointer starts with /certificate, or else is one into the election. */
  damaged: { pointer: string; problem: Damage };
  'unknown-version': Nothing;
  senseless: { pointer: string; problem: Nonsense };
  /** A member is not a standing candidate. */
  'not-standing': { candidate: string };
  'repeated-member': { candidate: string };
  'wrong-size': { members: number; seats: number };
  'over-budget': { spent: string; budget: string };
  /**
   * `pointer` is that of the requirement in the record. `found` and `required` count members, or their cost, and leave
   * out sitting members. `candidates` are the members whom the limit covers, or for `include` the one who is missing.
   */
  'limit-broken': {
    requirement: 'include' | 'exclude' | 'constraints' | 'minSupport';
    pointer: string;
    bound: 'min' | 'max' | 'minCost' | 'maxCost';
    required: string;
    found: string;
    candidates: string[];
  };
  /** Voters of this weight approve `candidate`, deserve `level` seats, and each have fewer. */
  'axiom-broken': { axiom: 'jr' | 'ejr+'; candidate: string; level: number; weight: string };
  /** This candidate should have the term `expected`, or none if that is null. */
  'wrong-term': { candidate: string; expected: string | null };
  /** The rule seats or funds this non-member, and the requirements leave room. */
  'wrongly-passed-over': { candidate: string };
  /** The rule does not fund this member, and the requirements do not need it. */
  'not-needed': { candidate: string };
  /** Putting `candidate` in the place of `member` gives an allowed committee that is better. */
  'better-exchange': { candidate: string; member: string; by: 'imbalance' | 'value' };
  /** The record says that nothing meets the requirements, but these do. */
  feasible: { members: string[] };
  /** This candidate is in GreedyCC's group, which the record claims to seat, but is no member. */
  'group-not-seated': { candidate: string };
  /** There are too few or too many refutations. For too few, `claims` is a least number. */
  'refutation-count': { refutations: number; claims: number };
  /** `refutation` and `step` count from 0. */
  'flawed-refutation': { refutation: number; claim: ClaimKind; step: number; flaw: Flaw };
  /** The proof of a smallest group fails at this place, from 0, in one of its two lists. */
  'flawed-smallest': { list: 'dominance' | 'steps'; step: number; flaw: Flaw };
  /** A certificate's `field` is not the election's. With `digest`, it is about other ballots. */
  'certificate-mismatch': {
    field: 'version' | 'digest' | 'k' | 'quota' | 'budget' | 'totalWeight' | 'slack';
    expected: string;
  };
  /** A certificate misstates this candidate's unrepresented weight or cost, or lists one who does not stand. */
  'certificate-figure': { candidate: string; field: 'id' | 'weight' | 'cost'; expected: string };
}

type Coded<Table, IsVerified> = {
  [Code in keyof Table]: { verified: IsVerified; code: Code; data: Table[Code] };
}[keyof Table];

export type CheckFinding = Coded<Verified, true> | Coded<Unverified, false> | Coded<Falsehoods, false>;

export interface StatedCandidate {
  id: string;
  name?: string;
  /** The weight of the ballots that count and name them, also if they withdrew or sit, and before any minimum. */
  approvals: string;
  attributes: { attribute: string; values: string[] }[];
  score?: string;
  cost?: string;
  standing: 'standing' | 'withdrawn' | 'sitting' | 'benchmark' | 'below-minimum';
  won: boolean;
  term?: string;
}

export interface StatedConstraint {
  attribute: string;
  value?: string;
  min?: number;
  max?: number;
  minCost?: string;
  maxCost?: string;
}

export interface StatedRequirements {
  /** The one in force, which may be the rule's default. */
  axiom: ClaimedAxiom;
  include: string[];
  exclude: string[];
  constraints: StatedConstraint[];
  balance?: { attribute: string; values?: string[] };
  minSupport?: { atLeast?: string; aboveShare?: string; aboveCandidate?: string };
  terms?: { name: string; seats: number }[];
}

/** All that a verdict rests on. */
export interface Stated {
  version: 1 | 2;
  title: string;
  date?: string;
  /** As requested. There is either this or `budget`. */
  seats?: number;
  budget?: string;
  currency?: string;
  /** The seats that a minimum leaves empty. */
  emptySeats: number;
  /** `ballots` counts the record's entries. `cast` is their weight, and `counted` the weight that sets the quota. */
  turnout: { ballots: number; cast: string; counted: string };
  quota: 'hare' | 'droop';
  emptyBallots: 'count' | 'ignore';
  maxApprovals?: number;
  maxBallotCost?: string;
  /** The rule in force. It is `maximize` where the request has that field. */
  rule: string;
  maximize?: string;
  method: 'auto' | 'extend' | 'ilp';
  increment?: string;
  requirements: StatedRequirements;
  lots?: string;
  /** The standing candidates. */
  tieOrder: string[];
  /** As listed. */
  candidates: StatedCandidate[];
  /** As the record has them. Null claims that nothing meets the requirements. */
  members: string[] | null;
}

export interface RecordVerdict {
  outcome: 'proved' | 'valid' | 'invalid' | 'unfinished' | 'too-large';
  findings: CheckFinding[];
  /** There whenever the record has the right shape. */
  fingerprint?: string;
  /** There whenever the request makes sense, also for a false record. */
  stated?: Stated;
}

export interface CertificateVerdict {
  /** Both are false, too, if the finding is `out-of-time` or `too-large`. A flawed proof leaves `valid` true. */
  valid: boolean;
  minimum: boolean;
  finding: CheckFinding;
}

/** `done` counts from 0: trials of Add1, rounds of the count, or steps of all proofs. */
export interface CheckProgress {
  stage: 'trials' | 'rounds' | 'refutations' | 'smallest';
  done: number;
  total?: number;
}

export interface CheckLimits {
  ballots: number;
  candidates: number;
  /** Of one amount. */
  digits: number;
}

export interface CheckOptions {
  isLate?: () => boolean;
  /** Called often, so whoever shows it should thin it out. */
  onProgress?: (progress: CheckProgress) => void;
  limits?: Partial<CheckLimits>;
}
