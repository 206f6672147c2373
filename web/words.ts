import { OPTION_IN_MESSAGE, OPTIONS, type Option } from './reading-words.js';

export { listed } from './report/words.js';
export { counted } from '../src/wording.js';

const CURES: [RegExp, string][] = [
  [/Set "emptyBallots" to "ignore" to leave them out\./, 'You can leave them out under “More settings”.'],
  [/set the committee's "axiom" to "(jr|ejr\+)"/, 'choose it under “Guarantee”'],
  [/(Raise|higher) "timeLimitMs"/, '$1 “Time limit”, under “More settings”'],
  [/goes beside its \.cat, as "weights"/, 'holds only stakes: choose its .cat file first, and then add the stakes'],
  [/one of the k seats/, 'one seat'],
  [/check "maxApprovals"/, 'check the most approvals on a ballot'],
  [/Set "column" to count another question\./, 'You can choose another question.'],
  [/([Ss]end the list of choices|list it) (as|in) "candidates"/, '$1 in a candidate sheet'],
];

/** The API's messages name its fields. Here they are controls. */
export function forPeople(message: string): string {
  const cured = CURES.reduce((text, [field, control]) => text.replace(field, control), message);
  return cured.replace(OPTION_IN_MESSAGE, (_, option: Option) => `“${OPTIONS[option].label}”`);
}
