import { expect, test } from 'vitest';
import { AXIOMS, overlapping, satisfying, smallestSatisfying } from '../support/axioms.js';
import { assertReaching } from '../support/reaching.js';
import { afterChecks, justify, refusalOf } from '../support/tasks.js';

test('the smallest group for each axiom agrees with enumeration', () => {
  assertReaching(
    overlapping,
    (request) => {
      const [jr, pjr, ejr, ejrPlus] = AXIOMS.map((axiom) => {
        const { group } = justify({ ...request, group: { axiom } });
        const size = smallestSatisfying(request, axiom);
        expect(group).toMatchObject({ size, lowerBound: size, status: 'optimal' });
        expect(satisfying(request, axiom)(group.members)).toBe(true);
        return size;
      });
      return { 'PJR > JR': pjr > jr, 'EJR > PJR': ejr > pjr, 'EJR+ > EJR': ejrPlus > ejr };
    },
    1,
  );
});

test.each(AXIOMS.slice(1))('out of time, the group still satisfies %s and its bound is true', (axiom) => {
  let checks = 0;
  assertReaching(
    overlapping,
    (request) => {
      const { group } = afterChecks(checks++ % 30, () => justify({ ...request, group: { axiom } }));
      expect(satisfying(request, axiom)(group.members)).toBe(true);
      expect(group.lowerBound).toBeLessThanOrEqual(smallestSatisfying(request, axiom));
      expect(group.status).toBe(group.size === group.lowerBound ? 'optimal' : 'feasible');
      return { unproved: group.status === 'feasible' };
    },
    0.3,
  );
});

test('only "auto" goes past JR', () => {
  const request = { k: 1, ballots: [['a']], algorithm: 'search', group: { axiom: 'ejr' } };
  expect(refusalOf(() => justify(request))).toMatchObject({ code: 'unused-option', pointer: '/algorithm' });
});
