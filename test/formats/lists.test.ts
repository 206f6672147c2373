import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listIn } from '../../src/formats/sheets/cell-lists.js';
import { ballotsOf, csv, read } from '../support/files.js';

test.each([
  [String.raw`['Jos\xe9', 'Ann\xa0Lee']`, ['José', 'Ann\u00a0Lee']],
  [String.raw`['\U0001f333 Park', '\u0141\xf3d\u017a', "\ud83c\udf33"]`, ['🌳 Park', 'Łódź', '🌳']],
  [String.raw`[u'Zo\xeb', u"O'Neil", 'O\'Day', '\101']`, ['Zoë', "O'Neil", "O'Day", 'A']],
  [String.raw`['a\\xe9', "b\/c", 'd\fe\x0af']`, [String.raw`a\xe9`, 'b/c', 'd e f']],
  [String.raw`['a\d', '\xZ1', '\UFFFFFFFF', '\8']`, ['a\\d', '\\xZ1', '\\UFFFFFFFF', '\\8']],
])('decodes the escapes of %s', (cell, items) => {
  expect(listIn(cell)).toEqual(items);
});

test('any label comes back from JSON, and from the ASCII that Python writes', () => {
  const escaped = (character: string): string => {
    const code = character.codePointAt(0);
    const [letter, digits] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
    return `\\${letter}${code.toString(16).padStart(digits, '0')}`;
  };
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      const label = `<${text}>`;
      const expected = [label.replace(/[\t-\r]/g, ' ').normalize('NFC')];
      expect(listIn(JSON.stringify([label]))).toEqual(expected);
      expect(listIn(`['${label.replace(/[^\w ]/gu, escaped)}']`)).toEqual(expected);
    }),
  );
});

test('an escaped name and a plain one are the same candidate', async () => {
  const rows = [
    ['voter', 'choices'],
    ['v1', String.raw`['Jos\xe9', 'Kim']`],
    ['v2', "['José']"],
  ];
  expect(ballotsOf(await read(csv(rows)))).toEqual(['José+Kim', 'José']);
});

test('an object of lists is read by voter with a warning, until the caller confirms it', async () => {
  const file = JSON.stringify({ Quay: ['v1', 'v2'], Mill: ['v2', 'v3', 'v4'] });
  const said = { code: 'json-keys-as-voters', data: { count: 2, key: 'Quay' } };
  expect((await read(file)).warnings).toMatchObject([{ code: 'keys-as-voters', data: { said } }]);
  const confirmed = await read(file, { voterColumn: 'voter' });
  expect(confirmed.warnings).toEqual([]);
  expect(confirmed.sentences).toContainEqual(said);
  expect(ballotsOf(confirmed)).toEqual(['v1+v2', 'v2+v3+v4']);
  expect((await read('[["a", "b"], ["b"], ["a"]]')).warnings).toEqual([]);
});
