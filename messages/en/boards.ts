/** The faults of a minimum of support, of sitting members and of terms. */
export const boards = {
  'election-sitting-member': '{candidate, candidate} is a sitting member, and takes none of the seats that are being filled. Remove the id here, or do not mark them as sitting.',
  'minimum-empty': 'This minimum demands nothing. Give it <option>atLeast</option>, <option>aboveShare</option> or <option>aboveCandidate</option>.',
  'minimum-share': 'A share lies between 0 and 1, and this is {share, figure}. For half of the votes, write 0.5.',
  'minimum-included': '{candidate, candidate} sets the minimum of support, and so never sits. Remove the id here.',
  'terms-not-k': 'The terms have {seats, plural, one {# seat} other {# seats}} in all, and the election is for {k, number}. Correct the terms. Sitting members do not count.',
  'terms-repeated': 'Two terms are called {name, quote}. Merge them, or rename one.',
  'conflict-under-minimum': 'No committee can {demands, all}{count, plural, one {} other { at the same time}}.',
  'verify-minimum': '{count, plural, =0 {Every member reaches the minimum of support, or had to sit.} one {{ids, candidates} does not reach it.} other {{ids, candidates} do not reach it.}}',
} as const;
