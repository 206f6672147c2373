import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AXIOMS } from '../support/axioms.js';
import { findAny, findBest, flawIn, named, questions, setsMeeting, withEngines } from '../support/questions.js';
import { assertReaching } from '../support/reaching.js';
import { bestOf, RULE_NAMES, ruleValue } from '../support/rules.js';

const committeeAxioms = fc.constantFrom('none', 'jr', 'ejr+');

/** For each of these kinds of step or cut, whether a proof uses it. A ray is a bound on no value. */
function uses(proofs, kinds) {
  const used = proofs.flatMap(({ refutation: { steps, cuts, bounds } }) => [
    ...[...steps, ...cuts].map(({ kind }) => kind),
    ...cuts.filter(({ level }) => level > 1).map(() => 'higher level'),
    ...bounds.filter((bound) => bound.scale === '0' && bound.cuts.length > 1).map(() => 'ray'),
  ]);
  return Object.fromEntries(kinds.map((kind) => [kind, used.includes(kind)]));
}

test('a committee within the limits is found, or refuted', () => {
  assertReaching(
    fc.tuple(questions, committeeAxioms),
    ([{ request, regions }, axiom]) => {
      const verdicts = withEngines(request, (engines) =>
        regions.map((limits) => findAny(engines.forCommittees(axiom), { limits })),
      );
      verdicts.forEach(({ found, proof }, i) => {
        const allowed = setsMeeting(request, { axiom }, [regions[i]]);
        if (found) expect(allowed).toContainEqual(found);
        else expect([allowed, flawIn(request, proof)]).toEqual([[], undefined]);
      });
      const proofs = verdicts.flatMap(({ proof }) => proof ?? []);
      return { found: proofs.length < regions.length, ...uses(proofs, ['fix', 'min', 'max', 'bloc', 'ray']) };
    },
    2,
  );
});

test.each([...RULE_NAMES, 'score'])('the earliest best committees by %s are found and proved', (rule) => {
  const kinds = ['split', 'fix', 'min', 'max', 'bloc', 'other', 'ray'];
  if (['pav', 'slav', 'cc'].includes(rule)) kinds.push('tangent');
  assertReaching(fc.tuple(questions, committeeAxioms, fc.constantFrom(1, 2)), ([question, axiom, wanted]) => {
    const { request, regions } = question;
    const best = bestOf(setsMeeting(request, { axiom }, regions), (set) =>
      ruleValue(request, rule, named(request, set)),
    );
    const { committees, proofs } = withEngines(request, (engines) =>
      findBest(engines, { rule, axiom, regions, wanted }),
    );
    expect(committees).toEqual(best.slice(0, wanted));
    // A record that names no winners makes no claim about a value. The test above has its claim.
    if (best.length > 0) expect(proofs.map((proof) => flawIn(request, proof))).toEqual(regions.map(() => undefined));
    return { none: best.length === 0, ties: best.length > 2, regions: regions.length > 1, ...uses(proofs, kinds) };
  });
});

test.each(AXIOMS)('each size below the smallest %s group is refuted', (axiom) => {
  assertReaching(questions, ({ request }) => {
    const proofs = [];
    withEngines(request, (engines) => {
      for (let size = 0; ; size++) {
        const { found, proof } = findAny(engines.forGroups(axiom), { size });
        const groups = setsMeeting(request, { axiom, size }, [[]]);
        if (found) return expect(groups).toContainEqual(found);
        // No record makes a claim about groups, so the checker has no part here.
        expect(groups).toEqual([]);
        proofs.push(proof);
      }
    });
    return uses(proofs, ['split', 'bloc', 'ray', ...(axiom === 'jr' ? [] : ['higher level'])]);
  });
});
