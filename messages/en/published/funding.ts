/** Why a project is funded, or is not. */
export const funding = {
  'funded-in-round': '{isForVoters, select, true {In round {number, text}{counted, select, completed {, from what was left when the voters could buy nothing more} other {}}.} other {Funded in round {number, text} for {cost, money}, with {approvals, message}{counted, select, discounted {, which counted for {votes, message} since not all of its supporters could pay an equal part} completed {, from what was left when the voters could buy nothing more} other {}}.}}',
  'funded-for-requirements': '{isForVoters, select, true {After the rounds, since the requirements could not be met without it and the less approved projects.} other {Funded after the rounds for {cost, money}, with {approvals, message}, since the requirements could not be met without it and the less approved projects.}}',
  'funded-by-organiser': 'The organiser required it.',
  'funded-for-bloc': 'It would not have been funded without the guarantee for large groups. With only the other projects, supporters of {candidate, candidate} with {weight, figure} {weight, plural, =1 {vote} other {votes}} would get nothing, though their part of the budget would pay for that project.',
  'funded-tied': 'It tied with {rivals, candidates}.',

  'unfunded-excluded': '{who, message} was excluded by the organiser, and {wouldWin, select, true {would otherwise have been funded} other {would not have been funded if that exclusion alone were lifted}}.',
  'unfunded-below-minimum': '{who, message} missed the minimum of support, and {wouldWin, select, true {would have been funded without it} other {would not have been funded if that minimum alone were lifted}}.',
  'unfunded-blocked': '{who, message} would have been funded if the result did not have to {demands, any}.',
  'unfunded-tied': '{who, message} {isDirect, select, true {tied with {rival, candidate} in round {number, text}, and lost that tie} other {could have been funded if the tie in round {number, text} had been broken differently}}.',
  'unfunded-unapproved': '{isForVoters, select, true {No voter approved it.} other {No voter approved {candidate, candidate}.}}',
  'unfunded-too-dear': '{isForVoters, select, true {It costs more than the whole budget.} other {{candidate, candidate} costs {cost, money}, which is more than the whole budget of {budget, money}.}}',
  'unfunded-too-late': '{isForVoters, select, true {When {hadTurn, select, true {its turn came} other {the rounds ended}}, {left, money} of the budget was left, which was too little.} other {{candidate, candidate} costs {cost, money}, and {left, money} was left when {hadTurn, select, true {its turn came} other {the rounds ended}}.}}',
  'unfunded-passed-over': '{isForVoters, select, true {There was money for it when its turn came, but with it the requirements could not all have been met.} other {{candidate, candidate} costs {cost, money}, and {left, money} was left when its turn came, but with it the requirements could not all have been met.}}',
  'unfunded-after-end': '{isForVoters, select, true {It had no turn, since the count ended at {last, candidate}, which cost more than the {left, money} that was left.} other {{candidate, candidate} had no turn, since the count ended at {last, candidate}, which cost more than the {left, money} that was left.}}',
  'unfunded-unaffordable': '{isForVoters, select, true {Its supporters had only {left, roundedMoney} left between them when the purchases ended.} other {{candidate, candidate} costs {cost, money}, and its supporters had {left, roundedMoney} left between them when the purchases ended.}}',
  'unfunded-spent-on': 'They had paid {payments, all}.',
  'payment-for': '{amount, roundedMoney} for {candidate, candidate}',
  'payment-for-others': '{amount, roundedMoney} for {count, plural, one {# other project} other {# other projects}}',
} as const;
