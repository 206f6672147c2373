import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { Random } from '../../src/random.js';
import { findAny, findBest, flawIn, named, questions, setsMeeting, withEngines } from '../support/questions.js';
import { assertReaching } from '../support/reaching.js';
import { bestOf, RULE_NAMES, ruleValue } from '../support/rules.js';

const AXIOMS = ['jr', 'ejr+'];
const KINDS = ['split', 'fix', 'close', 'min', 'max', 'bloc', 'tangent', 'other', 'unheard-of'];

/** Every place in a refutation, as a holder and a key. */
const placesIn = (holder) =>
  Object.entries(holder).flatMap(([key, item]) => [[holder, key], ...(typeof item === 'object' ? placesIn(item) : [])]);

/** A copy with an entry dropped, swapped or altered. */
function damaged(refutation, random) {
  const any = (items) => items[random.below(items.length)];
  const copy = structuredClone(refutation);
  const places = placesIn(copy).filter(([holder, key]) => Array.isArray(holder) || typeof holder[key] !== 'object');
  if (places.length === 0) return copy;
  const [holder, key] = any(places);
  const item = holder[key];
  if (Array.isArray(holder) && (typeof item === 'object' || random.next() < 0.4)) {
    const other = random.below(holder.length);
    if (random.next() < 0.5) holder.splice(Number(key), 1);
    else [holder[key], holder[other]] = [holder[other], item];
  } else if (key === 'kind') holder[key] = any(KINDS);
  else if (typeof item === 'number') holder[key] = any([item + 1, item - 1, 0, -1, 0.5, 1e9]);
  else holder[key] = any(['0', '1', `${item}0`, `-${item}`, '1.5', '']);
  return copy;
}

/** Neither the refutation nor a damaged copy proves any of these claims. */
function expectRejected(request, falseClaims, refutation, random) {
  const copies = range(12).map(() => damaged(refutation, random));
  const forgeries = [refutation, ...copies, ...copies.map((copy) => damaged(copy, random))];
  for (const claim of falseClaims) {
    expect(forgeries.filter((forgery) => flawIn(request, { claim, refutation: forgery }) === undefined)).toEqual([]);
  }
}

const weaker = (claim) =>
  ['none', ...AXIOMS].slice(0, AXIOMS.indexOf(claim.axiom) + 1).map((axiom) => ({ ...claim, axiom }));

/** The other limits keep their places, so that the cuts still name them. */
const looser = (claim) =>
  claim.limits.flatMap(({ candidates, min, max }, i) =>
    [{ candidates }, { candidates, min: min && min - 1, max: max === undefined ? max : max + 1 }].map((limit) => ({
      ...claim,
      limits: claim.limits.with(i, limit),
    })),
  );

test('no refutation hides a set that exists', () => {
  assertReaching(fc.tuple(questions, fc.constantFrom(...AXIOMS)), ([{ request, limits, seed }, axiom]) => {
    const { proof } = withEngines(request, (engines) => findAny(engines.forCommittees(axiom), { limits }));
    if (!proof) return {};
    const { claim, refutation } = proof;
    const [axioms, loosened] = [weaker(claim), looser(claim)].map((claims) =>
      claims.filter((other) => setsMeeting(request, other, [other.limits]).length > 0),
    );
    expectRejected(request, [...axioms, ...loosened], refutation, new Random(seed));
    return { axiom: axioms.length > 0, limit: loosened.length > 0 };
  });
});

test('no refutation crowns a committee that another beats', () => {
  const terms = [fc.constantFrom(...RULE_NAMES, 'score'), fc.constantFrom('none', 'jr', 'ejr+')];
  assertReaching(fc.tuple(questions, ...terms), ([{ request, limits, seed }, rule, axiom]) => {
    const valueOf = (members) => ruleValue(request, rule, named(request, members));
    const allowed = setsMeeting(request, { axiom }, [limits]);
    if (allowed.length === 0) return {};
    const { proofs } = withEngines(request, (engines) =>
      findBest(engines, { rule, axiom, regions: [limits], wanted: 1 }),
    );
    const [{ claim, refutation }] = proofs;
    const best = bestOf(allowed, valueOf);
    const worse = allowed.filter((members) => !best.includes(members));
    const [tied, second] = [best.slice(1, 3), bestOf(worse, valueOf).slice(0, 1)];
    const widened = [...weaker(claim), ...looser(claim)].filter(
      (other) => String(bestOf(setsMeeting(request, other, [other.limits]), valueOf)[0]) !== String(best[0]),
    );
    const others = [...tied, ...second, undefined].map((winners) => ({ ...claim, winners }));
    expectRejected(request, [...others, ...widened], refutation, new Random(seed));
    return { tied: tied.length > 0, second: second.length > 0, widened: widened.length > 0 };
  });
});
