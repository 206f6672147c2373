import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { en } from '../messages/en/index.js';
import { say } from '../messages/message.js';
import { inWords } from '../messages/render.js';
import { API_STYLE } from '../messages/style.js';
import { ReadingOptions, Upload } from '../openapi/import.js';
import { OPERATIONS } from '../operations/index.js';
import { brokenIn, SAMPLES } from './support/sentences.js';
import { sourceFiles } from './support/source.js';

const SURFACES = ['api', 'command', 'page', 'report'] as const;
const sentences: [code: string, text: string][] = Object.entries(en);

test.each(SURFACES)('every message renders for the %s', (surface) => {
  expect(sentences.flatMap(([code, text]) => brokenIn(code, text, { ...API_STYLE, surface }))).toEqual([]);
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
  const parts = await Promise.all(files.map((file) => import(resolve('messages/en', file))));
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
