import { afterEach, expect, test, vi } from 'vitest';
import * as limits from '../../src/proofs/proof.js';
import { Deadline } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { proveSmallest } from '../../src/groups/prove.js';
import { CoverSearch } from '../../src/groups/search/search.js';
import { justify } from '../support/tasks.js';

const request = { k: 3, ballots: [['a'], ['b'], ['c']] };
const prove = (size, milliseconds = Infinity) =>
  proveSmallest(buildElection(request).election, size, Deadline.after(milliseconds));

/** A search with a bug: it says that there is no smaller group without looking. */
const breakSearch = () => vi.spyOn(CoverSearch.prototype, 'find').mockReturnValue(null);

afterEach(() => vi.restoreAllMocks());

test('only the smallest size gets a proof', () => {
  expect(prove(3)).toHaveProperty('steps');
  expect(prove(4)).toBe('not-smallest');
});

test('the checker’s work limit makes a proof too large', () => {
  vi.spyOn(limits, 'MOST_CHECK_WORK', 'get').mockReturnValue(1);
  expect(prove(3)).toBe('too-large');
});

test('the clock can stop the checker after the search has finished', () => {
  const find = vi.spyOn(CoverSearch.prototype, 'find');
  expect(prove(3, 0)).toBe('out-of-time');
  expect(find).toHaveReturnedWith(null);
});

test.each([Infinity, 0])('a flaw in the solver’s own proof is thrown, with %d ms left', (milliseconds) => {
  breakSearch();
  expect(() => prove(3, milliseconds)).toThrow(/bug in Justify\. It ends before every case is closed/);
});

test('no answer is given over a flawed proof', () => {
  breakSearch();
  expect(() => justify({ ...request, proof: true })).toThrow(/bug in Justify/);
});
