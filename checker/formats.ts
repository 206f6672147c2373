/** The fields of a request, a record, a certificate and their proofs. */
import { compareRatios, decimal, placesOf, ratio, ratioOf, scaled } from './arithmetic.js';
import { byKind, damaged, dictionary, fields, flag, isObject, list, number, oneOf, text, where } from './shape.js';
import type { Shape } from './shape.js';

export const OPTIMIZING_RULES = ['av', 'sav', 'pav', 'slav', 'cc'] as const;
export const SEQUENTIAL_RULES = [
  'seqpav',
  'seqslav',
  'seqcc',
  'seqphragmen',
  'phragmms',
  'equal-shares',
  'equal-shares-with-av-completion',
] as const;
export const ADD1_RULES = ['equal-shares-add1', 'equal-shares-add1u'] as const;
export const BUDGET_RULES = ['greedy', 'greedy-no-skip', 'equal-shares-with-av-completion', ...ADD1_RULES] as const;
export const isAmong = (rules: readonly string[], rule: string): boolean => rules.includes(rule);

const wholeFrom = (lowest: number): Shape<number> => where(number, (n) => Number.isSafeInteger(n) && n >= lowest);
const filled = <Item>(shape: Shape<Item[]>): Shape<Item[]> => where(shape, (items) => items.length > 0);
const textId = where(text, (id) => id.length >= 1 && id.length <= 1000 && id.isWellFormed());
const id: Shape<string> = (json, at, reading) =>
  typeof json === 'number' ? String(wholeFrom(-Infinity)(json, at, reading)) : textId(json, at, reading);

const signedAmount: Shape<string> = (json, at, reading) => {
  if (typeof json === 'number' && !(Math.abs(json) <= Number.MAX_SAFE_INTEGER)) damaged(at, 'bad-value');
  // Within that range, JavaScript writes an exponent only for tiny numbers, such as 1.5e-7.
  const [digits, exponent = '0'] = typeof json === 'number' ? String(json).split('e-') : [text(json, at, reading)];
  if (!/^-?\d+(\.\d+)?$/.test(digits)) damaged(at, 'bad-value');
  reading.watch.allow('digits', digits.replace(/[-.]/g, '').length + Number(exponent));
  const places = placesOf([digits]);
  return decimal(scaled(digits, places), places + Number(exponent));
};
const amount = where(signedAmount, (value) => !value.startsWith('-'));
const positiveAmount = where(amount, (value) => value !== '0');

function sinceVersion2<Value>(shape: Shape<Value>): Shape<Value> {
  return (json, at, reading) => (reading.version < 2 ? damaged(at, 'needs-version-2') : shape(json, at, reading));
}

const whole = wholeFrom(0);
const wholes = list(whole);
const ids = list(id);
const value: Shape<string> = (json, at, reading) =>
  typeof json === 'string' || typeof json === 'boolean' ? String(json) : String(number(json, at, reading));
const values: Shape<string[]> = (json, at, reading) =>
  Array.isArray(json) ? list(value)(json, at, reading) : [value(json, at, reading)];

const candidateFields = fields(
  { id },
  {
    name: text,
    attributes: dictionary(values),
    score: signedAmount,
    withdrawn: flag,
    sitting: sinceVersion2(flag),
    cost: sinceVersion2(positiveAmount),
  },
);
export type Entrant = ReturnType<typeof candidateFields>;
const candidate: Shape<Entrant> = (json, at, reading) =>
  isObject(json) ? candidateFields(json, at, reading) : { id: id(json, at, reading) };

const ballotFields = fields({ approves: ids }, { weight: amount });
/** `at` is the pointer to its list of ids, from the ballot. */
const ballot: Shape<{ approves: string[]; weight: string; at: string }> = (json, at, reading) => {
  if (Array.isArray(json)) return { approves: ids(json, at, reading), weight: '1', at: '' };
  const { approves, weight = '1' } = ballotFields(json, at, reading);
  return { approves, weight, at: '/approves' };
};

const share = where(amount, (part) => compareRatios(ratioOf(part), ratio(1n)) <= 0);
const minSupport = fields({}, { atLeast: amount, aboveShare: share, aboveCandidate: id });
const constraint = fields(
  { attribute: text },
  { value, min: whole, max: whole, minCost: sinceVersion2(amount), maxCost: sinceVersion2(amount) },
);
const committee = fields(
  {},
  {
    rule: oneOf('justifying-group', ...OPTIMIZING_RULES, ...SEQUENTIAL_RULES, ...BUDGET_RULES),
    maximize: oneOf('approvals', 'coverage', 'score'),
    method: oneOf('auto', 'extend', 'ilp'),
    axiom: oneOf('jr', 'ejr+', 'none'),
    include: ids,
    exclude: ids,
    constraints: list(constraint),
    balance: fields({ attribute: text }, { values: filled(list(value)) }),
    minSupport: sinceVersion2(where(minSupport, (minimum) => Object.keys(minimum).length > 0)),
    terms: sinceVersion2(list(fields({ name: text, seats: whole }))),
    increment: sinceVersion2(positiveAmount),
  },
);

export const REQUEST = fields(
  { ballots: filled(list(ballot, 'ballots')) },
  {
    candidates: list(candidate, 'candidates'),
    k: wholeFrom(1),
    budget: sinceVersion2(positiveAmount),
    currency: sinceVersion2(text),
    lots: text,
    quota: oneOf('hare', 'droop'),
    emptyBallots: oneOf('count', 'ignore'),
    maxApprovals: wholeFrom(1),
    maxBallotCost: sinceVersion2(positiveAmount),
    committee,
    algorithm: oneOf('auto', 'greedy-cc', 'greedy-candidate', 'tree', 'search', 'ilp', 'quasi-polynomial'),
    delta: where(number, (delta) => delta > 0 && delta < 1),
    group: fields({}, { axiom: oneOf('jr', 'pjr', 'ejr', 'ejr+') }),
    proof: flag,
    explain: flag,
    timeLimitMs: wholeFrom(1),
  },
);
export type ReadRequest = ReturnType<typeof REQUEST>;

const digits = where(text, (written) => /^\d{1,20000}$/.test(written));
const ofLimit = fields({ limit: whole });
const cut = byKind({
  min: ofLimit,
  max: ofLimit,
  minCost: ofLimit,
  maxCost: ofLimit,
  other: fields({ members: wholes }),
  tangent: fields({ part: whole, point: whole }),
  bloc: fields({ shared: where(wholes, (shared) => shared.length === 1), level: wholeFrom(1), point: whole }),
});
const step = byKind({
  split: fields({ candidate: whole }),
  close: fields({}, { bound: whole }),
  fix: fields({ bound: whole, seated: wholes, barred: wholes }),
});
const refutation = fields({
  points: list(wholes),
  cuts: list(cut),
  bounds: list(fields({ scale: digits, cuts: wholes, multipliers: list(digits) })),
  steps: list(step),
});
export type ReadRefutation = ReturnType<typeof refutation>;

const move: Shape<{ kind: 'pick' | 'bar' | 'close'; numbers: number[] }> = (json, at, reading) => {
  if (!Array.isArray(json)) damaged(at, 'wrong-type');
  const kind = oneOf('pick', 'bar', 'close')(json[0], `${at}/0`, reading);
  return { kind, numbers: json.slice(1).map((entry, i) => whole(entry, `${at}/${i + 1}`, reading)) };
};
const SMALLEST = fields({ dominance: list(where(wholes, (pair) => pair.length === 2)), steps: list(move) });
export type ReadSmallest = ReturnType<typeof SMALLEST>;

const members: Shape<string[] | null> = (json, at, reading) => (json === null ? null : list(textId)(json, at, reading));
export const RECORD = fields(
  { version: number, title: text, request: REQUEST, members },
  {
    date: text,
    warnings: list(fields({ code: text, message: text })),
    terms: sinceVersion2(dictionary(text)),
    proof: fields({ refutations: list(refutation) }, { smallest: sinceVersion2(SMALLEST) }),
  },
);
export type ReadRecord = ReturnType<typeof RECORD>;

const certified = { version: number, digest: text, totalWeight: text, members: list(textId) };
export const SEATS_CERTIFICATE = fields(
  { ...certified, k: whole, quota: text, slack: text, unrepresented: list(fields({ id: textId, weight: text })) },
  { proof: SMALLEST },
);
export const BUDGET_CERTIFICATE = fields({
  ...certified,
  budget: text,
  unrepresented: list(fields({ id: textId, weight: text, cost: text })),
});
