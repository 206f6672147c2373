import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildElection } from '../../src/election/build.js';
import { isJustifying } from '../../src/election/coverage.js';
import { reduce } from '../../src/groups/reduction.js';
import { round } from '../../src/groups/rounded-cover.js';
import { CoApprovalMatrix } from '../../src/groups/search/co-approval-matrix.js';
import { Kernel } from '../../src/groups/search/kernel.js';
import { CoverSearch } from '../../src/groups/search/search.js';
import { VoterBitsets } from '../../src/groups/search/voter-bitsets.js';
import { drawn, elections } from '../support/elections.js';
import { smallestSize } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { justify } from '../support/tasks.js';

/** With no greedy group to fall back on, so that a wrong prune cannot hide. */
function searchedSize(request, Form) {
  const { election } = buildElection(request);
  if (isJustifying(election, [])) return 0;
  return Kernel.lend((kernel) => {
    const search = new CoverSearch(kernel, round(reduce(election)), () => {}, { Form });
    for (let size = 0; size <= request.k; size++) {
      const found = search.find(size);
      if (found) return isJustifying(election, found) && found.length;
    }
  });
}

/** Short ballots and many seats, for large groups. */
const sparse = fc.noBias(fc.nat()).map((seed) => drawn('ic', 22, 11, 0.15, 11, seed));

test.each([
  ['bitsets', VoterBitsets, ['none', 'small']],
  ['the matrix', CoApprovalMatrix, ['none', 'small', 'nearTies', 'tokens']],
])('the search on %s finds the size that brute force does', (_, Form, weights) => {
  assertReaching(
    fc.oneof({ arbitrary: elections({ m: 11, n: 30, weights }), weight: 9 }, { arbitrary: sparse, weight: 1 }),
    (request) => {
      const size = smallestSize(request);
      expect(searchedSize(request, Form)).toBe(size);
      return {
        'one member': size === 1,
        'too many picks to sift each row': size >= 5,
        'GreedyCC takes too many': justify({ ...request, algorithm: 'greedy-cc' }).group.size > size,
      };
    },
    4,
  );
});

test.each([1, 2, 3, 4, 5, 6])('both forms agree with GLPK where a row spans several words (seed %i)', (seed) => {
  const request = drawn(seed % 2 ? 'ic' : '2d', 400, 18, seed % 2 ? 0.2 : 0.3, 16, seed);
  const { size } = justify({ ...request, algorithm: 'ilp' }).group;
  expect([searchedSize(request, VoterBitsets), searchedSize(request, CoApprovalMatrix)]).toEqual([size, size]);
});
