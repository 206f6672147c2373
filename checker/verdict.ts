/** The checker's answers. They hold codes and data, which others put into words. Amounts are plain decimals. */

export type CertifiedField = 'version' | 'digest' | 'k' | 'quota' | 'budget' | 'totalWeight' | 'slack';
export type LimitBound = 'min' | 'max' | 'minCost' | 'maxCost';
export type ClaimedAxiom = 'jr' | 'ejr+' | 'none';
type Nothing = Record<string, never>;

/** What is wrong with the value at a JSON pointer. A `bad-value` has the right type. */
export type Damage =
  'missing' | 'unknown-field' | 'wrong-type' | 'bad-value' | 'repeated' | 'unknown-candidate' | 'needs-version-2';

/** Why a request of the right shape makes no sense. */
export type Nonsense =
  | 'nobody-stands'
  | 'no-votes'
  | 'too-many-seats'
  | 'not-standing'
  | 'included-and-barred'
  | 'bad-bounds'
  | 'does-not-occur'
  | 'does-not-apply'
  | 'no-score'
  | 'no-cost'
  | 'terms-do-not-add-up';

/** Why a step of a proof fails. `not-shown` means that it is well formed, but its sums do not show what it says. */
export type Flaw = 'bad-reference' | 'bad-cut' | 'bad-bound' | 'bad-step' | 'not-shown' | 'extra-step' | 'cases-left';

/** What a refutation has to show. */
export type ClaimKind = 'infeasible' | 'least-imbalance' | 'best-value' | 'passed-over' | 'needed';

export interface Verified {
  'seats-filled': { seats: number };
  'within-budget': { spent: string; budget: string };
  'limits-met': { limits: number };
  'axiom-met': { axiom: 'jr' | 'ejr+' };
  'terms-right': Nothing;
  'least-imbalance': { imbalance: number };
  'best-value': { objective: string };
  recounted: { rule: string; passedOver: string[] };
  /** These members of a budget were not funded by the rule, but the requirements need them. */
  needed: { candidates: string[] };
  'smallest-group': { group: string[] };
  infeasible: Nothing;
  'certificate-valid': Nothing;
  'certificate-minimum': Nothing;
}

/** What was neither verified nor shown to be false. The first three make the outcome `valid`. */
export interface Unverified {
  'no-proof': { claim: ClaimKind; claims: number };
  'extend-unprovable': Nothing;
  'default-rule-unproved': Nothing;
  'out-of-time': Nothing;
  /** `numbers` is the size of what the checker would have to hold in memory. */
  'too-large': { what: keyof CheckLimits | 'numbers'; limit: number };
}

/** What is false. It is the last finding, and the outcome is `invalid`. Refutations and steps count from 0. */
export interface Falsehoods {
  /** For a certificate, the pointer starts with /certificate, or else is one into the election. */
  damaged: { pointer: string; problem: Damage };
  'unknown-version': Nothing;
  senseless: { pointer: string; problem: Nonsense };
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
    bound: LimitBound;
    required: string;
    found: string;
    candidates: string[];
  };
  /** Voters of this weight approve `candidate`, deserve `level` seats, and each have fewer. */
  'axiom-broken': { axiom: 'jr' | 'ejr+'; candidate: string; level: number; weight: string };
  /** This candidate should have the term `expected`, or none if that is null. */
  'wrong-term': { candidate: string; expected: string | null };
  'wrongly-passed-over': { candidate: string };
  'not-needed': { candidate: string };
  'better-exchange': { candidate: string; member: string; by: 'imbalance' | 'value' };
  feasible: { members: string[] };
  'group-not-seated': { candidate: string };
  /** There are too few or too many refutations. For too few, `claims` is a least number. */
  'refutation-count': { refutations: number; claims: number };
  'flawed-refutation': { refutation: number; claim: ClaimKind; step: number; flaw: Flaw };
  'flawed-smallest': { list: 'dominance' | 'steps'; step: number; flaw: Flaw };
  'certificate-mismatch': { field: CertifiedField; expected: string };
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

/** All that a verdict rests on. */
export interface Stated {
  version: 1 | 2;
  title: string;
  date?: string;
  /** As requested. There is either this or `budget`. */
  seats?: number;
  budget?: string;
  currency?: string;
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
  requirements: {
    /** The one in force, which may be the rule's default. */
    axiom: ClaimedAxiom;
    include: string[];
    exclude: string[];
    constraints: StatedConstraint[];
    balance?: { attribute: string; values?: string[] };
    minSupport?: { atLeast?: string; aboveShare?: string; aboveCandidate?: string };
    terms?: { name: string; seats: number }[];
  };
  lots?: string;
  tieOrder: string[];
  candidates: StatedCandidate[];
  /** As the record has them. Null claims that nothing meets the requirements. */
  members: string[] | null;
}

/** What a unit of weight started with, and the price of each purchase in its order. Cut after 12 digits or more. */
export type Purchases = { share: string; prices: [project: string, price: string][] };

export interface RecordVerdict {
  outcome: 'proved' | 'valid' | 'invalid' | 'unfinished' | 'too-large';
  findings: CheckFinding[];
  /** There whenever the record has the right shape. */
  fingerprint?: string;
  /** There whenever the request makes sense, also for a false record. */
  stated?: Stated;
  /** For a budget under Equal Shares, if the outcome is `proved` or `valid`. */
  purchases?: Purchases;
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

/** `digits` are those of one amount. */
export type CheckLimits = Record<'ballots' | 'candidates' | 'digits', number>;

export interface CheckOptions {
  isLate?: () => boolean;
  /** Called often, so whoever shows it should thin it out. */
  onProgress?: (progress: CheckProgress) => void;
  limits?: Partial<CheckLimits>;
}
