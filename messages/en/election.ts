/** The faults of building an election. */
export const election = {
  'election-no-candidates': 'No {forBudget, select, true {project} other {candidate}} stands. {surface, select, command {Check the ballots, or list them with <option>candidates</option>} page {Check the ballots, or add a {forBudget, select, true {sheet of costs} other {candidate sheet}}} other {Send ballots that approve someone, or list <option>candidates</option>}}.',
  'election-too-many-seats': '{surface, select, page {There are {k, number} seats} other {k is {k, text}}}, but only {standing, plural, one {# candidate stands} other {# candidates stand}}. {surface, select, command {Lower <option>k</option>, or list more with <option>candidates</option>} page {Lower the number of seats, or list more candidates in a candidate sheet} other {Lower k, or list more <option>candidates</option>}}.',
  'election-no-weight': 'The ballots that count weigh nothing in total. Send at least one with a positive weight.',
  'election-no-weight-but-void': 'The ballots that count weigh nothing in total. {ballots, plural, one {# ballot is} other {# ballots are}} void, so check {surface, select, page {the most approvals on a ballot} other {<option>maxApprovals</option>}}.',
  'election-unknown-candidate': '{id, quote} is not a candidate. Correct the id, or add it to {surface, select, command {the sheet of <option>candidates</option>} page {the candidate sheet} other {<option>candidates</option>}}.',
  'election-withdrawn-candidate': '{candidate, candidate} has withdrawn and cannot sit. Remove the id here.',
  'election-candidate-twice': '{id, quote} is already listed {surface, select, api {at {earlier, text}} other {earlier}}. List each id once.',
  'election-half-surrogate': '{id, quote} holds half of a Unicode surrogate pair. Send whole characters.',
  'election-missing-score': '{candidate, candidate} has no score. To maximize "score", give every standing candidate one.',
  'election-no-tree': 'These ballots have no tree representation, so "tree" cannot run. Use "auto" or "search".',
} as const;
