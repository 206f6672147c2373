/** Listing committees, finding structure, drawing elections and repeating the paper's experiments. */
export const research = {
  'list-too-many-ids': 'An answer lists at most {most, number} ids. Lower <option>limit</option> to {limit, text}.',

  'structure-tree': 'Every ballot is connected in this tree, so the smallest group takes polynomial time.',
  'structure-no-tree': 'No tree on the candidates keeps every ballot connected.',
  'structure-undecided': 'Time ran out.<cure> Raise <option>timeLimitMs</option>.</cure>',
  'structure-nothing-sent': 'Send either "ballots" or "intervals".',
  'structure-field-beside-intervals': 'The intervals are the whole election. Remove this field.',
  'structure-reversed-interval': '"from" is above "to". Swap them.',
  'structure-candidate-twice': '{id, quote} is listed twice. List each id once.',

  'threshold-sizes': 'With high probability as the voters grow in number, {size, plural, =0 {even the empty group} other {every group of # or more}} is justifying{someFail, select, true {, and none of {failing, number} or fewer is} other {}}.',
  'threshold-borderline': 'At size {size, number}, p(1 − p)^s is exactly 1/k, and Theorem 3.1 says nothing.',

  'generate-needs-parameter': 'The model {model, quote} needs {parameter, option}.',
  'generate-other-parameter': 'The model {model, quote} takes only {parameter, option}.',
  'generate-too-many-seats': 'k is {k, text}, but m is only {m, text}. Lower {surface, select, command {<option>k</option>} other {k}}.',
  'generate-too-many-candidates': 'The limit is {most, text} candidates (MAX_CANDIDATES). Lower {surface, select, command {<option>m</option>} other {m}}.',
  'generate-too-many-voters': 'The limit is {most, text} voters (MAX_BALLOTS). Ask for fewer.',
  'generate-too-many-pairs': 'Voters times candidates may be at most {most, number}. Ask for fewer of either.',

  'experiment-request-too-large': "An experiment's request has at most {most, text} bytes.",
  'experiment-takes-no-sizes': 'Only "threshold" takes sizes. Remove them.',
  'experiment-size-too-large': 'A group has at most m = {m, text} members. Lower this size.',
  'experiment-no-probability': 'For "ic" this is a probability, at most 1.',
  'experiment-too-long': 'The limit is points × elections × (n × m + {pairsPerElection, text}) ≤ {pairsPerMs, text} × timeLimitMs, and this needs a timeLimitMs of {neededMs, text}. Make it smaller, or set that limit. A job may have a higher one than a request, up to MAX_JOB_TIME_MS.',
  'experiment-points-missing': 'Time ran out, and {points, plural, one {# point is} other {# points are}} missing.<cure> Raise <option>timeLimitMs</option>.</cure>',

  'chart-model': '{model, select, ic {Impartial culture} 1d {1D Euclidean} other {2D Euclidean}}',
  'chart-design': 'n = {n, text}, m = {m, text}, k = {k, text}, {elections, plural, one {# election} other {# elections}} at each point',
  'chart-title': '{experiment, text} experiment: {design, message}',
  'chart-x-axis': 'Mean approvals of a voter',
  'chart-y-axis': '{experiment, select, threshold {Share of random groups that are justifying} other {Mean size of the group}} ({design, message})',
} as const;
