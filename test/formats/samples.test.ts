import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../../src/formats/registry.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { execute } from '../../operations/execute.js';
import { OPERATIONS } from '../../operations/index.js';
import { ballotsOf, CANDIDATE_SHEET, csv, read, SAMPLES, xlsx } from '../support/files.js';

const NAMES = ['orchard', 'bikes, racks', 'théâtre'];
const EXPECTED = ['bikes, racks+orchard', 'orchard', 'bikes, racks+théâtre', 'orchard+théâtre'];

const AS_TEXT = {
  'it is': (text) => text,
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'UTF-16 without a mark': (text) => iconv.encode(text, 'utf-16be'),
  'Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'decomposed accents': (text) => text.normalize('NFD'),
  'upper case': (text) => text.toUpperCase().replaceAll(': NULL', ': null'),
  'blank lines': (text) => `\n${text.replaceAll('\n', ' \n\n')}`,
};

const AS_SHEET = {
  semicolons: (rows) => csv(rows, ';'),
  tabs: (rows) => csv(rows, '\t'),
  'a delimiter hint': (rows) => `sep=;\n${csv(rows, ';')}`,
  'padded cells': (rows) => csv(rows.map((row) => row.map((cell) => ` ${cell}\u00a0`))),
  'a title': (rows) => `Village fund, May 2026\n\n${csv(rows, ';')}`,
  'a padded title': (rows) => csv([rows[0].map((_, i) => (i ? '' : 'Village fund')), ...rows]),
  'a totals row': (rows) => csv([...rows, rows[0].map((_, i) => (i ? '3' : 'Total'))]),
  'blank rows and columns': (rows) =>
    csv(
      rows.flatMap((row) => [
        ['', ...row, ''],
        ['', ...row.map(() => ''), ''],
      ]),
    ),
  'a workbook': (rows) => xlsx([['Village fund'], [], ...rows]),
};

test('examples/formats has a sample of every format', () => {
  expect(SAMPLES.map(({ format }) => format).sort()).toEqual(FORMATS.map(({ name }) => name).sort());
});

describe.each(SAMPLES)('$format', ({ syntax, format, text, options }) => {
  const firstId = format === 'snapshot-csv' ? 1 : 0;
  const labelOf = ({ id, name }) => (name ?? NAMES[id - firstId] ?? id).toLowerCase();
  const savings = [
    ...Object.entries(AS_TEXT).map(([name, save]) => [name, save(text)]),
    ...Object.entries(syntax === 'csv' ? AS_SHEET : {}).map(([name, save]) => [name, save(parse(text))]),
  ];

  test.each(savings)('as %s', async (_, file) => {
    const imported = await read(file, options);
    expect([imported.format, ballotsOf(imported, labelOf)]).toEqual([format, EXPECTED]);
  });

  test('damaged bytes give an answer or a refusal', async () => {
    const files = [Buffer.from(text), ...(format === 'matrix' ? [Buffer.from(xlsx(parse(text)))] : [])];
    const junk = fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.constantFrom(...'",;\n\t{}[]:#-09 ').map(Buffer.from));
    const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(0, 1, 1, 9, 999), junk), {
      minLength: 1,
      maxLength: 4,
    });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...files), edits, async (file, changes) => {
        const body = changes.reduce((bytes, [place, cut, insert]) => {
          const at = place % (bytes.length + 1);
          return Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + cut)]);
        }, file);
        const outcome = await execute(
          OPERATIONS.justify,
          { body, query: { k: '2', ...options } },
          { limits: DEFAULT_LIMITS, maxTimeMs: 60_000 },
        );
        expect(['answer', 'shape', 'meaning', 'size']).toContain(outcome.ok ? 'answer' : outcome.failure.kind);
      }),
    );
  });
});

test('the candidate sheet adds its details in the ballot file’s order', async () => {
  const { text } = SAMPLES.find(({ format }) => format === 'preflib');
  expect((await read(text, {}, { candidates: CANDIDATE_SHEET })).election.candidates).toEqual([
    { id: '1', name: 'Orchard', score: '9', attributes: { district: 'Riverside', topic: ['greenery', 'food'] } },
    {
      id: '2',
      name: 'Bikes, racks',
      score: '6',
      withdrawn: true,
      attributes: { district: 'Riverside', topic: 'transport' },
    },
    { id: '3', name: 'Théâtre', score: '7.5', attributes: { district: 'Old town', topic: 'culture' } },
  ]);
});
