/** A minimum of support, sitting members and terms. */
export const boards = {
  'election-sitting-member': '{candidate, candidate} is a sitting member, and takes none of the seats that are being filled. Remove the id here, or do not mark them as sitting.',
  'minimum-empty': 'This minimum demands nothing. Give it <option>atLeast</option>, <option>aboveShare</option> or <option>aboveCandidate</option>.',
  'minimum-share': 'A share lies between 0 and 1, and this is {share, figure}. For half of the votes, write 0.5.',
  'minimum-included': '{candidate, candidate} sets the minimum of support, and so never sits. Remove the id here.',
  'terms-not-k': 'The terms have {seats, plural, one {# seat} other {# seats}} in all, and the election is for {k, number}. Correct the terms. Sitting members do not count.',
  'terms-repeated': 'Two terms are called {name, quote}. Merge them, or rename one.',
  'demand-minimum': 'seat only those who reach the minimum of support',
  'conflict-under-minimum': 'No committee can {demands, all}{count, plural, one {} other { at the same time}}.',
  'verify-minimum': '{count, plural, =0 {Every member reaches the minimum of support, or had to sit.} one {{ids, candidates} does not reach it.} other {{ids, candidates} do not reach it.}}',

  'sitting-over-limit': '{count, plural, one {# sitting member has} other {# sitting members have}} the {attribute, quote} {value, quote}, where the limit is {max, number}. They stay, and no newcomer with that value can join them.',
  'no-support': 'No voter approved {ids, candidates}, who still {count, plural, one {sits} other {sit}}.<cure> To leave such a seat empty, set {surface, select, page {a minimum of support} command {<option>atLeast</option> to 1} other {<option>minSupport</option> with <option>atLeast</option> of 1}}.</cure>',
  'none-of-the-above': '{candidate, candidate} won a seat, though the name seems to mean nobody.<cure> If a member must have more approvals than this entry, {surface, select, page {choose it as the minimum of support} other {name it in <option>aboveCandidate</option>}}.</cure>',
  'term-tie': 'The tie order decided which terms go to {ids, candidates}.<cure> To draw lots instead, set <option>lots</option>.</cure>',

  'seat-term': 'Has the term {term, quote}, for place {place, number} {by, select, rounds {in the order of the rounds} approvals {among the members by approvals} other {when sequential PAV ranks the members}}{better, plural, =0 {} one {, since only the first place has a better term} other {, since only the first # places have a better term}}.',
  'required-with-sitting': '{limit, message} {count, plural, one {The sitting member {sitting, candidates} counts} other {The sitting members {sitting, candidates} count}} towards that.',
  'loss-below-minimum': '{who, message} missed the minimum of support, and {wouldWin, select, true {would have won a seat without it} other {would not have won a seat if that minimum alone were lifted}}.',
  'short-of-count': 'Winning takes at least {needed, figure} {needed, plural, =1 {approval} other {approvals}}, which is {gap, figure} more.',
  'short-of-share': 'Winning takes more than {percent, figure}% of the votes, so more than {needed, figure}: {gap, plural, =0 {exactly that is not enough} other {they were {gap, figure} short of that figure}}.',
  'short-of-candidate': 'Winning takes more approvals than the {needed, figure} of {rival, candidate}: {gap, plural, =0 {exactly as many are not enough} other {they had {gap, figure} fewer}}.',
} as const;
