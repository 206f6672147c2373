/** The faults of a budget, and what its audit finds. */
export const budgets = {
  'seats-or-budget': 'Give <option>k</option>, the number of seats, or a <option>budget</option> with a cost for each project.',
  'missing-cost': '{candidate, candidate} has no cost. Give each project one{surface, select, api {, as "cost" in "candidates"} other {, in the column “cost” of a candidate sheet}}.',
  'seats-only': '{field, option} is for seats, and has no meaning for a budget. Remove it, or set <option>k</option> to count seats.',
  'budget-only': '{field, option} is for a budget, and these are seats. Remove it, or remove <option>k</option> to count the budget.',
  'rule-for-seats': 'The rule {rule, quote} is for seats. The rules for a budget are {rules, quotes}.',
  'rule-for-budgets': 'The rule {rule, quote} is for a budget. Remove <option>k</option> to count the budget, or choose a rule for seats.',
  'axiom-for-seats': 'A budget can be required to satisfy "jr" or "none". The rules of Equal Shares satisfy EJR+ by themselves.',
  'audit-for-seats': 'A budget can be judged by "jr" and "ejr+" alone. Remove {axiom, quote}.',
  'algorithm-for-seats': 'For a budget, <option>algorithm</option> is "auto" or "greedy-cc".',
  'increment-unused': 'Only the rules "equal-shares-add1" and "equal-shares-add1u" take an <option>increment</option>. Remove it.',
  'min-cost-above-max': '"minCost" is above "maxCost". Correct one of them.',
  'all-ballots-overspend': 'No ballot counts, since the projects on each cost more together than <option>maxBallotCost</option> allows. Check that figure.',
  'group-proof-of-budget': "There is no proof, since a budget's certificate has no place for one.",

  'budget-conflict': 'No set of projects within the budget can {demands, all}{count, plural, one {} other { at the same time}}.',
  'trials-unfinished': 'Time ran out during the trials that raise the share.<cure> Raise <option>increment</option>, which makes them fewer, or <option>timeLimitMs</option>.</cure>',
  'audit-budget-bloc': 'Supporters of {candidate, candidate} with a weight of {weight, figure} {worth, plural, =0 {approve no funded project} other {each approve funded projects worth at most {worth, figure}}}. Their part of the budget is {part, rounded}, which covers {worth, plural, =0 {} other {that and }}its cost of {cost, figure}.',
  'verify-cost': 'The projects cost {cost, figure}.',
  'verify-value-funding': '{value, quote} has {count, plural, one {# project} other {# projects}} for {cost, figure}',
  'over-budget': 'The projects cost {cost, figure}, which is more than the budget of {budget, figure}.',
} as const;
