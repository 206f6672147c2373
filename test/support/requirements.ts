import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { Random } from '../../src/random.js';
import { elections, WEIGHTS } from './elections.js';
import { exact, hits, idsOf, justifies, subsets, weigh } from './oracle.js';
import { bestOf } from './rules.js';

const held = (candidate, attribute) => [candidate.attributes[attribute] ?? []].flat();
const valuesOf = ({ candidates }, attribute) => [...new Set(candidates.flatMap((c) => held(c, attribute)))];
const seatsOf = ({ candidates }, members, attribute, values) =>
  values.map((value) => candidates.filter((c) => members.includes(c.id) && held(c, attribute).includes(value)).length);

/** Elections with a random mix of every rule. Some candidates lack a gender, and some hold two topics. */
export function electionsWithRequirements(options = {}) {
  return fc.tuple(elections({ m: 8, n: 12, ...options }), fc.noBias(fc.nat())).map(([election, seed]) => {
    const random = new Random(seed);
    const any = (items) => items[random.below(items.length)];
    const sometimes = (chance, make) => (random.next() < chance ? make() : undefined);
    const drawScore = any([(r) => r.below(4) - 1, WEIGHTS.nearTies, WEIGHTS.tokens]);
    const candidates = election.candidates.map((id, i) => ({
      id,
      score: drawScore(random),
      attributes: {
        ...(i === 0 || random.next() < 0.9 ? { gender: any(['f', 'm', 'm']) } : {}),
        topic: random.sample(['art', 'bus', 'park'], 1 + random.below(2)),
      },
    }));
    const k = Math.max(1, Math.min(election.k, candidates.length - 2));
    const request = { ...election, k, candidates, lots: sometimes(0.3, () => String(seed)) };
    const named = random.sample(election.candidates, 3);
    const constraint = () => {
      const attribute = any(['gender', 'topic']);
      const bounds = any([{ min: 1 }, { max: Math.ceil(k / 2) }, { min: 1, max: k - 1 || 1 }, { min: 2, max: 2 }]);
      return { attribute, value: sometimes(0.6, () => any(valuesOf(request, attribute))), ...bounds };
    };
    const committee = {
      axiom: any(['jr', 'ejr+']),
      include: sometimes(0.3, () => named.slice(0, 1)),
      exclude: sometimes(0.4, () => named.slice(1)),
      constraints: sometimes(0.5, () => any([[0], [0, 1]]).map(constraint)),
      balance: sometimes(0.5, () => ({ attribute: any(['gender', 'topic']) })),
      maximize: any([undefined, 'approvals', 'coverage', 'score']),
    };
    return JSON.parse(JSON.stringify({ ...request, committee }));
  });
}

/** Each hard requirement under its pointer, as a test of a committee. */
export function requirementsOf(request) {
  const { axiom, include = [], exclude = [], constraints = [] } = request.committee;
  const levels = { none: 0, 'ejr+': request.k }[axiom] ?? 1;
  const tests = { '/committee/axiom': (members) => justifies(request, members, levels) };
  include.forEach((id, i) => (tests[`/committee/include/${i}`] = (members) => members.includes(id)));
  exclude.forEach((id, i) => (tests[`/committee/exclude/${i}`] = (members) => !members.includes(id)));
  constraints.forEach(({ attribute, value, min = 0, max = Infinity }, i) => {
    const values = value ? [value] : valuesOf(request, attribute);
    tests[`/committee/constraints/${i}`] = (members) =>
      seatsOf(request, members, attribute, values).every((seats) => seats >= min && seats <= max);
  });
  return tests;
}

export function imbalanceOf(request, members) {
  const attribute = request.committee.balance?.attribute;
  const seats = attribute ? seatsOf(request, members, attribute, valuesOf(request, attribute)) : [0];
  return Math.max(...seats) - Math.min(...seats);
}

export function valueOf({ committee, candidates, ballots }, members) {
  if (committee.maximize === 'coverage') return weigh(ballots.filter((ballot) => hits(ballot, members)));
  if (committee.maximize === 'approvals') return weigh(members.flatMap((id) => ballots.filter((b) => hits(b, [id]))));
  return candidates.reduce(
    (sum, { id, score }) => sum + (committee.maximize && members.includes(id) ? exact(score) : 0n),
    0n,
  );
}

/** The committees that meet these requirements, in tie order. */
export function committeesMeeting(request, pointers = Object.keys(requirementsOf(request))) {
  const lot = (id) => createHash('sha256').update(`${request.lots}\n${id}`).digest('hex');
  const ids = request.lots ? idsOf(request).sort((a, b) => (lot(a) < lot(b) ? -1 : 1)) : idsOf(request);
  const tests = requirementsOf(request);
  return subsets(ids, request.k).filter((members) => pointers.every((pointer) => tests[pointer](members)));
}

export function optimalCommittees(request, worthOf = (members) => valueOf(request, members)) {
  const feasible = committeesMeeting(request);
  const least = Math.min(...feasible.map((members) => imbalanceOf(request, members)));
  const even = feasible.filter((members) => imbalanceOf(request, members) === least);
  return bestOf(even, worthOf);
}
