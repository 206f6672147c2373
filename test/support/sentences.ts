import { IntlMessageFormat } from 'intl-messageformat';
import { say, type Message } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';

const NESTED = say('as-written', { text: 'Nested' });
export const SAMPLES = {
  text: 'words',
  texts: ['one', 'two'],
  quote: 'words',
  quotes: ['one', 'two'],
  candidate: 'a',
  candidates: ['a', 'b'],
  figure: '1234.5',
  rounded: '1.2345',
  money: '1234.5',
  roundedMoney: '1.2345',
  day: '2027-03-14',
  option: 'k',
  message: NESTED,
  all: [NESTED, NESTED],
  any: [NESTED, NESTED],
  number: 2,
  plural: 2,
  select: 'other',
};

export const slotsIn = (text) => Array.from(text.matchAll(/\{(\w+), (\w+)[,}]/g), ([, name, kind]) => [name, kind]);

/** Sample data for a sentence, once for each case that any of its slots tells apart. */
function samplesOf(text: string): Message['data'][] {
  const slots = [...text.matchAll(/\{(\w+), (\w+)[,}]/g)].filter(
    ([, name]) => !['surface', 'isForVoters', 'forBudget'].includes(name),
  );
  const choosing = slots.filter(([, , kind]) => kind === 'select' || kind === 'plural');
  // A value that is also shown must suit the slot that shows it.
  const data = Object.fromEntries(
    [...choosing, ...slots.filter((slot) => !choosing.includes(slot))].map(([, name, kind]) => [name, SAMPLES[kind]]),
  );
  const cases = [...text.matchAll(/(?:select,|\}) (\w+) \{/g)].map(([, name]) => name);
  const variants = choosing.flatMap(([, name, kind]) =>
    (kind === 'select' ? cases : [0, 1]).map((value) => ({
      ...data,
      [name]: typeof data[name] === 'string' ? String(value) : value,
    })),
  );
  return [data, ...variants];
}

/** What goes wrong when a message is rendered with the samples that its English `text` suggests. */
export function brokenIn(code, text, style) {
  try {
    const shown = [false, true].flatMap((forBudget) =>
      samplesOf(text).map((data) => inWords({ code, data }, { ...style, forBudget })),
    );
    const broken = shown.filter((words) => /undefined|NaN|\[object |\{_\d|\{\w+, [a-zA-Z]+[,}]|<\/\w+>/.test(words));
    return [...new Set(broken)].map((words) => `${code}: ${words}`);
  } catch (error) {
    return [`${code}: ${error}`];
  }
}

/** The elements of a sentence that voters can get to see. A slot of our own kinds becomes the argument `name_kind`. */
function elementsOf(text) {
  const plain = text.replace(/\{(\w+), (?!number\})(\w+)\}/g, '{$1_$2}');
  const branchesOf = ({ value, options = {} }) => {
    if (value === 'isForVoters') return [options.true];
    return value === 'surface' ? [options.report ?? options.other] : Object.values(options);
  };
  const within = (elements) =>
    elements.flatMap((one) =>
      one.value === 'cure' ? [] : [one, ...within(one.children ?? branchesOf(one).flatMap(({ value }) => value))],
    );
  return within(new IntlMessageFormat(plain, 'en').getAst());
}

const ARGUMENT = 1;

export const shownSlotsIn = (text) =>
  elementsOf(text)
    .filter(({ type }) => type === ARGUMENT)
    .map(({ value }) => value);

/** For each plural, the forms that it has. */
export const pluralsIn = (text) =>
  elementsOf(text)
    .filter(({ pluralType }) => pluralType)
    .map(({ options }) => Object.keys(options));
