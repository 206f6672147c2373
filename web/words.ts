export { counted } from '../src/wording.js';

const LONGEST_NAME = 44;

/** A decimal string with thousands marks. Every digit is kept. */
export function amount(decimal: string): string {
  const [whole, fraction] = decimal.split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

export function listed(names: readonly string[], total = names.length, most = 6): string {
  const shown = names.slice(0, most);
  return new Intl.ListFormat('en-GB').format(total > shown.length ? [...shown, `${total - shown.length} more`] : shown);
}

const CURES: [RegExp, string][] = [
  [/Set "emptyBallots" to "ignore" to leave them out\./, 'You can leave them out under “More settings”.'],
  [/set the committee's "axiom" to "(jr|ejr\+)"/, 'choose it under “Guarantee”'],
  [/"timeLimitMs"/, 'time limit'],
];

/** The API's messages name its fields. Here they are controls. */
export function forPeople(message: string): string {
  return CURES.reduce((text, [field, control]) => text.replace(field, control), message);
}

/** For running text, in which a few long titles would bury the sentence. Tables show names whole. */
export function shortened(name: string): string {
  const letters = [...new Intl.Segmenter().segment(name)].map(({ segment }) => segment);
  return letters.length > LONGEST_NAME
    ? `${letters
        .slice(0, LONGEST_NAME - 1)
        .join('')
        .trimEnd()}…`
    : name;
}
