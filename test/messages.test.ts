import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { en } from '../messages/en/index.js';
import { say, type Message } from '../messages/message.js';
import { inWords } from '../messages/render.js';
import { API_STYLE } from '../messages/style.js';
import { ReadingOptions, Upload } from '../openapi/import.js';
import { OPERATIONS } from '../operations/index.js';
import { sourceFiles } from './support/source.js';

const SURFACES = ['api', 'command', 'page', 'report'] as const;
const NESTED = say('as-written', { text: 'Nested' });
const SAMPLES = {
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
const sentences: [code: string, text: string][] = Object.entries(en);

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

test.each(SURFACES)('every message renders for the %s', (surface) => {
  const broken = sentences.flatMap(([code, text]) => {
    try {
      const shown = samplesOf(text).map((data) => inWords({ code, data }, { ...API_STYLE, surface }));
      return shown
        .filter((words) => /undefined|NaN|\[object |\{_\d|\{\w+, [a-z]+[,}]|<\/\w+>/.test(words))
        .map((words) => `${code}: ${words}`);
    } catch (error) {
      return [`${code}: ${error}`];
    }
  });
  expect([...new Set(broken)]).toEqual([]);
});

test('every slot has a kind, since the compiler reads the data off the kinds', () => {
  const kindless = sentences.filter(([, text]) => {
    // A case of a select or plural is in braces too.
    const withoutCases = text.replace(/((?:select,|plural,|\}) (?:=\d+|[\w-]+) )\{/g, '$1(');
    const kinds = [...withoutCases.matchAll(/(?<!')\{\w+(?:\}|, (\w+))/g)].map(([, kind]) => kind);
    return kinds.some((kind) => !Object.hasOwn(SAMPLES, kind));
  });
  expect(kindless).toEqual([]);
});

test('no code is declared in two files', async () => {
  const files = readdirSync('messages/en', { recursive: true }).filter((file) => /(?<!index)\.ts$/.test(file));
  const parts = await Promise.all(files.map((file) => import(`../messages/en/${file.slice(0, -3)}.ts`)));
  const codes = parts.flatMap((part) => Object.values(part).flatMap(Object.keys));
  expect(codes.filter((code, i) => codes.indexOf(code) !== i)).toEqual([]);
  expect(codes.toSorted()).toEqual(Object.keys(en).toSorted());
});

function fieldsOf(schema: unknown): string[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const { properties = {} } = schema as { properties?: object };
  return [...Object.keys(properties), ...Object.values(schema).flatMap(fieldsOf)];
}

test('every option is a field of some request', () => {
  const requests = Object.values(OPERATIONS).map(({ request }) => request);
  // `to` is in the query of /import alone.
  const fields = new Set(['to', ...fieldsOf([ReadingOptions, Upload, ...requests])]);
  const strangers = sentences.flatMap(([code, text]) =>
    [...text.matchAll(/<option>(.*?)<\/option>/g)]
      .filter(([, field]) => !fields.has(field))
      .map(([, field]) => `${code}: ${field}`),
  );
  expect(strangers).toEqual([]);
});

test('every code is used', () => {
  const files = sourceFiles().filter((file) => !file.startsWith('messages/en/'));
  const source = [...files, 'web/checker/template.html'].map((file) => readFileSync(file, 'utf8')).join('\n');
  const literals = new Set(source.match(/(?<=['"]|<!-- )[\w+-]+(?=['"]| -->)/g));
  const families = source.match(/(?<=`)[a-z][\w-]*-(?=\$\{)/g) ?? [];
  const isUsed = (code: string): boolean => literals.has(code) || families.some((prefix) => code.startsWith(prefix));
  expect(Object.keys(en).filter((code) => !isUsed(code))).toEqual([]);
});

/** The first message whose only slot is of this kind, and is always shown. */
function withOnly(kind: string): { code: string; slot: string } {
  const only = new RegExp(`^[^{]*\\{(\\w+), ${kind}\\}[^{]*$`);
  const [code, text] = sentences.find(([, text]) => only.test(text));
  return { code, slot: only.exec(text)[1] };
}

test.each(['text', 'quote', 'candidate', 'candidates'])('a right-to-left name is isolated in a slot for %s', (kind) => {
  const { code, slot } = withOnly(kind);
  // The name tries to close the isolate, and then to reverse what follows.
  const name = 'שרה\u2069\u202e';
  const message = { code, data: { [slot]: kind === 'candidates' ? [name] : name } };
  for (const style of [API_STYLE, { ...API_STYLE, nameOf: () => name }])
    expect(inWords(message, style)).toMatch(/^[^\u2069\u202e]*\u2068"?שרה\u202e"?\u2069[^\u2069\u202e]*$/);
});

test.each([
  ['quotes', '"c7" and 1,492 more'],
  ['candidates', '"c5" and 1,494 more'],
])('a long list of %s is cut short, with its count', (kind, ending) => {
  const { code, slot } = withOnly(kind);
  const message = say(code, { [slot]: Array.from({ length: 1500 }, (_, i) => `c${i}`) });
  expect(message.data[slot]).toHaveLength(100);
  expect(message.data[`${slot}Count`]).toBe(1500);
  expect(inWords(message)).toContain(ending);
});
