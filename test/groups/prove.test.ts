import { afterEach, expect, test, vi } from 'vitest';
import * as limits from '../../src/proofs/proof.js';
import { Deadline } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { proveSmallest } from '../../src/groups/prove.js';
import { CoverSearch } from '../../src/groups/search/search.js';
import { codesOf, justify, LATE } from '../support/tasks.js';

const request = { k: 3, ballots: [['a'], ['b'], ['c']] };
const prove = (size) => proveSmallest(buildElection(request).election, size, Deadline.after(Infinity));

/** A search with a bug: it says that there is no smaller group without looking. */
const breakSearch = () => vi.spyOn(CoverSearch.prototype, 'find').mockReturnValue(null);

afterEach(() => vi.restoreAllMocks());

test('only the smallest size gets a proof', () => {
  expect(prove(3)).toHaveProperty('steps');
  expect(prove(4)).toBe('not-smallest');
});

test('a proof with too many numbers is left out', () => {
  vi.spyOn(limits, 'MOST_PROOF_NUMBERS', 'get').mockReturnValue(1);
  expect(prove(3)).toBe('too-large');
});

test('a proof that there was no time to check is left out', () => {
  const find = vi.spyOn(CoverSearch.prototype, 'find');
  const answer = justify({ ...request, proof: true }, LATE);
  expect(find).toHaveReturnedWith(null);
  expect([answer.group.certificate.proof, codesOf(answer)]).toEqual([undefined, expect.arrayContaining(['no-proof'])]);
});

test('no answer is given over a flawed proof', () => {
  breakSearch();
  expect(() => justify({ ...request, proof: true })).toThrow(/bug in Justify.*cases-left/);
});
