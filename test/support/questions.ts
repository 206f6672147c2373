import fc from 'fast-check';
import { contestOf } from '../../checker/cuts.js';
import { pollOf } from '../../checker/election.js';
import { RECORD } from '../../checker/formats.js';
import { valuationOf } from '../../checker/objective.js';
import { replay } from '../../checker/refutation.js';
import { stop, stoppedBy, Watch } from '../../checker/stop.js';
import { range } from '../../src/arithmetic.js';
import { Deadline } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { Random } from '../../src/random.js';
import { MAXIMIZED, RULES } from '../../src/rules/index.js';
import { Engines } from '../../src/solver/engines.js';
import { BestCommittees } from '../../src/solver/best-committees.js';
import { BranchAndCut } from '../../src/solver/search.js';
import { overlapping, satisfying } from './axioms.js';
import { elections, WEIGHTS } from './elections.js';
import { idsOf, subsets } from './oracle.js';

const ample = () => Deadline.after(60_000);

/** Ballots that each deserve a seat and form two odd rings, where half a seat for everyone fools an LP. */
const rings = fc.noBias(fc.nat()).map((seed) => {
  const random = new Random(seed);
  const candidates = [...'abcdefghij'];
  const order = random.sample(candidates.slice(0, -1), 9);
  const ballots = [order.slice(0, 3), order.slice(3, random.next() < 0.5 ? 6 : 8)].flatMap((ring) =>
    ring.map((id, i) => [id, ring.at(i - 1), ...(random.next() < 0.2 ? [order[8]] : [])]),
  );
  return { k: ballots.length, quota: ['hare', 'droop'][random.below(2)], candidates, ballots };
});

/**
 * An election with scores, and limits on its seats. `regions` adds to those each way to keep two classes within a
 * seat of each other. In some, the last candidate is made the twin of another, or loses all support.
 */
export const questions = fc
  .tuple(fc.oneof(elections({ m: 9, n: 12 }), overlapping, rings), fc.noBias(fc.nat()))
  .map(([election, seed]) => {
    const random = new Random(seed);
    const any = (items) => items[random.below(items.length)];
    const ids = election.candidates;
    const [all, last, model] = [range(ids.length), ids.at(-1), any([ids.at(-1), ids.at(-1), any(ids), 'nobody'])];
    const ballots = election.ballots.map((ballot) => {
      const approves = ballot.approves ?? ballot;
      const others = approves.filter((id) => id !== last);
      return { approves: approves.includes(model) ? [...others, last] : others, weight: ballot.weight };
    });
    const drawScore = any([(r) => r.below(4) - 1, WEIGHTS.nearTies, WEIGHTS.tokens]);
    const candidates = ids.map((id) => ({ id, score: drawScore(random) }));
    const k = Math.max(1, Math.min(election.k, ids.length - 2));
    const some = () => random.sample(all, 1 + random.below(ids.length - 1)).sort((a, b) => a - b);
    const limits = range(random.below(4)).map(() => {
      const held = some();
      const fair = Math.round((k * held.length) / ids.length);
      return {
        candidates: held,
        ...any([{ min: fair + 1 }, { max: Math.max(0, fair - 1) }, { min: fair, max: fair }]),
      };
    });
    // Exactly one from each of several triples is seldom decided without a split.
    const triple = () => ({ candidates: random.sample(all, 3).sort((a, b) => a - b), min: 1, max: 1 });
    if (ids.length > 6 && random.next() < 0.25) limits.splice(0, Infinity, ...range(3 + random.below(3)).map(triple));
    const classes = [some(), some()];
    const even = (min) => [...limits, ...classes.map((held) => ({ candidates: held, min, max: min + 1 }))];
    const regions = random.next() < 0.3 ? range(k).map(even) : [limits];
    return JSON.parse(JSON.stringify({ request: { ...election, k, candidates, ballots }, limits, regions, seed }));
  });

export const named = (request, members) => members.map((member) => idsOf(request)[member]);

const isWithin = (limits, members) =>
  limits.every(({ candidates, min = 0, max = Infinity }) => {
    const seats = candidates.filter((candidate) => members.includes(candidate)).length;
    return seats >= min && seats <= max;
  });

/** By enumeration, and in tie order. */
export function setsMeeting(request, { axiom, size = request.k }, regions) {
  const holds = satisfying(request, axiom);
  return subsets(range(request.candidates.length), size).filter(
    (members) => regions.some((limits) => isWithin(limits, members)) && holds(named(request, members)),
  );
}

export const withEngines = (request, work) => Engines.lend(buildElection(request).election, work);

function proofOf(search, winners, rule) {
  return {
    claim: { ...search.question.claim, winners, rule },
    refutation: JSON.parse(JSON.stringify(search.refutation())),
  };
}

/** Any set that the engine allows, or else the proof that there is none. */
export function findAny(engine, options) {
  const search = new BranchAndCut(engine, { ...options, deadline: ample(), record: true });
  const found = search.run();
  return { found, proof: found ? undefined : proofOf(search) };
}

/** The earliest of the best committees, with a proof for each region. */
export function findBest(engines, { rule, axiom, regions, wanted }) {
  const engine = engines.forCommittees(axiom, (RULES[rule] ?? MAXIMIZED[rule]).objective(engines.election));
  const leaders = new BestCommittees(wanted);
  const searches = regions.map(
    (limits) => new BranchAndCut(engine, { limits, leaders, deadline: ample(), record: true }),
  );
  for (const search of searches) search.run();
  for (const search of searches) search.breakTies();
  return {
    committees: leaders.committees,
    proofs: searches.map((search) => proofOf(search, leaders.committees[0], rule)),
  };
}

/** What the checker finds wrong with the refutation of a claim about committees, if anything. */
export function flawIn(request, { claim: { axiom, limits, rule, winners }, refutation }) {
  return stoppedBy(() => {
    const watch = new Watch({});
    const json = { version: 1, title: 'Claim', request, members: null, proof: { refutations: [refutation] } };
    const record = RECORD(json, '', { version: 1, watch });
    const poll = pollOf(record.request, '/request', watch);
    const dispute = {
      poll,
      axiom,
      limits: limits.map((limit) => ({ ...limit, candidates: new Set(limit.candidates) })),
      contest: winners && contestOf(poll, valuationOf(poll, rule), winners),
      refuse: (flaw) => stop('flawed-refutation', { flaw }),
    };
    replay(dispute, record.proof.refutations[0], () => {});
  });
}
