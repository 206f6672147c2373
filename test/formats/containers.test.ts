import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { parseGrid } from '../../src/formats/text/delimited.js';
import { ballotsOf, read, refusal, xlsx } from '../support/files.js';

const zip = (files, options = {}) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])), options);
const CSV = 'voter,Quay,Mill\nv1,1,0\nv2,1,1\n';
const ROWS = [
  ['voter', 'Quay', 'Mill'],
  ['v1', 1, 0],
  ['v2', 1, 1],
];
const BALLOTS = ['Quay', 'Mill+Quay'];

/** A workbook with some of its parts rewritten or added. */
function edited(rows, edits) {
  const parts = unzipSync(xlsx(rows));
  for (const [name, edit] of Object.entries(edits)) parts[name] = edit(Buffer.from(parts[name] ?? '').toString());
  return zip(parts);
}
const withSheet = (rows, edit) => edited(rows, { 'xl/worksheets/s0.xml': edit });
const merged = (rows, ...ranges) =>
  withSheet(rows, (xml) =>
    xml.replace(
      '</sheetData>',
      `$&<mergeCells>${ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`,
    ),
  );
const withCell = (cell) => (xml) => xml.replace('<c r="C2"><v>0</v></c>', cell);

describe('a zip', () => {
  test.each([
    ['one file', { 'Form.csv': CSV }],
    ['a folder from a Mac', { 'a/': '', 'a/v.csv': CSV, 'a/.DS_Store': 'x', '__MACOSX/a/._v.csv': 'x' }],
    ['a workbook', { 'v.xlsx': xlsx(ROWS) }],
  ])('of %s is read', async (_, files) => expect(ballotsOf(await read(zip(files)))).toEqual(BALLOTS));

  const changed = Buffer.from(zip({ 'v.csv': CSV }, { level: 0 }));
  changed.write('v1,0', changed.indexOf('v1,1'));
  test.each([
    ['several files', zip({ 'a.csv': CSV, 'b.csv': CSV }), /"a.csv", "b.csv"/],
    ['nothing', zip({}), /no file/],
    ['a changed vote', changed, /damaged/],
    ['too much', zip({ 'v.csv': CSV.repeat(100) }), /MAX_INFLATED_BYTES/],
    ['another document', zip({ mimetype: 'x', 'content.xml': '<a/>' }), /\.xlsx or CSV/],
  ])('of %s is refused', async (_, file, cause) => {
    expect((await refusal(file, {}, { limits: { inflatedBytes: 1000 } })).message).toMatch(cause);
  });
});

describe('a workbook', () => {
  test.each([
    ['cells without addresses', withSheet(ROWS, (xml) => xml.replace(/ r="\w+"/g, ''))],
    ['prefixes', withSheet(ROWS, (xml) => xml.replace(/<(\/?)/g, '<$1x:'))],
    [
      'a styled last row',
      withSheet(ROWS, (xml) => xml.replace('</sheetData>', '<row r="1048576"><c r="AMJ1048576" s="1"/></row>$&')),
    ],
    ['a formula that gave no text', withSheet(ROWS, withCell('<c r="C2" t="str"><f>""</f><v></v></c>'))],
    ['a formula that gave 0', withSheet(ROWS, withCell('<c r="C2"><f>1-1</f><v>0</v></c>'))],
    [
      'totals without a value',
      withSheet([...ROWS, ['Total', 7]], (xml) => xml.replace('<v>7</v>', '<f>SUM(B2:B3)</f><v/>')),
    ],
    ['a merged title', merged([['Village fund'], ...ROWS], 'A1:C1')],
    ['rows twice as tall', merged([ROWS[0], ROWS[1], [], ROWS[2]], 'A2:A3', 'B2:B3', 'C2:C3')],
    [
      'a merged voter',
      merged(
        [
          ['voter', 'candidate'],
          [1, 'Quay'],
          [2, 'Quay'],
          ['', 'Mill'],
        ],
        'A3:A4',
      ),
    ],
    [
      'a chart',
      edited(ROWS, {
        'xl/workbook.xml': (xml) => xml.replace('<sheets>', '$&<sheet name="Chart" r:id="c"/>'),
        'xl/_rels/workbook.xml.rels': (xml) =>
          xml.replace('<Relationships>', '$&<Relationship Id="c" Type="a/chartsheet" Target="c.xml"/>'),
      }),
    ],
  ])('with %s is read', async (_, file) => expect(ballotsOf(await read(file))).toEqual(BALLOTS));

  test.each([
    [/formula in C2/, withSheet(ROWS, withCell('<c r="C2"><f>1*1</f></c>'))],
    [
      /formula in C2/,
      edited(ROWS, {
        'xl/worksheets/s0.xml': withCell('<c r="C2"><f>1*1</f><v>0</v></c>'),
        'xl/workbook.xml': (xml) => xml.replace('</sheets>', '$&<calcPr fullCalcOnLoad="1"/>'),
      }),
    ],
    [/merged over the cells B2:B3/, merged([ROWS[0], ['v1', 'x', ''], ['v2', '', 'x']], 'B2:B3')],
    [/merged over the cells B2:C2/, merged([ROWS[0], ['v1', 'x', ''], ['v2', '', 'x']], 'B2:C2')],
  ])('is refused with %s', async (message, file) => {
    expect(await refusal(file)).toMatchObject({ line: 2, message: expect.stringMatching(message) });
  });

  test('of candidates has its merged attributes, shared texts and dates', async () => {
    const candidates = edited(
      [
        ['name', 'ward', 'since'],
        ['Quay', 7, 46_000],
        ['Mill', '', ''],
      ],
      {
        'xl/worksheets/s0.xml': (xml) =>
          xml
            .replace('"B2"><v>7', '"B2" t="s"><v>0')
            .replace('"C2"', '$& s="1"')
            .replace('</sheetData>', '$&<mergeCell ref="B2:B3"/>'),
        'xl/sharedStrings.xml': () =>
          '<sst><si><r><t>East </t></r><r><t>&amp; West</t></r><rPh><t>x</t></rPh></si></sst>',
        'xl/styles.xml': () =>
          '<styleSheet><numFmt numFmtId="164" formatCode="dd/mm/yy"/><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>',
      },
    );
    expect((await read(CSV, {}, { candidates })).election.candidates.map(({ attributes }) => attributes)).toEqual([
      { ward: 'East & West', since: '2025-12-09T00:00:00.000Z' },
      { ward: 'East & West' },
    ]);
  });
});

describe('the limit on ballots', () => {
  const limits = { ballots: 3000 };
  const table = (count, row = () => '1,0') =>
    `Fund\nQuay,Mill\n${Array.from({ length: count }, (_, i) => row(i)).join('\n')}\n\n,\n`;

  test('counts no title, header or blank row', async () => {
    expect((await read(table(3000), {}, { limits })).election.ballots).toHaveLength(3000);
  });

  test.each([3001, 30_000])('refuses %i ballots before it reads them all', async (count) => {
    const file = table(count, (i) => (i === 1500 ? '1,perhaps not' : '1,0'));
    expect((await refusal(file, {}, { limits })).message).toMatch(/MAX_BALLOTS/);
  });

  test.each(['candidate', 'Wahl'])('counts voters, where each row under %s is one approval', async (title) => {
    const rows = ['Quay', 'Mill'].flatMap((name) => Array.from({ length: 3000 }, (_, i) => `v${i},${name}`));
    expect((await read(`voter,${title}\n${rows.join('\n')}`, {}, { limits })).election.ballots).toHaveLength(3000);
  });
});

test('rows below the last quotation mark are split as the parser would', () => {
  const cell = fc.constantFrom('', 'a', ' b', '"c,d"', '"e\nf"', 'g"h');
  const file = fc.array(fc.array(cell, { maxLength: 3 }).map(String)).map((lines) => lines.join('\n'));
  fc.assert(
    fc.property(file, (text) => {
      const expected = parse(text, {
        relax_column_count: true,
        relax_quotes: true,
        skip_empty_lines: true,
        info: true,
      });
      const grid = parseGrid(text, ',', 1);
      expect(grid.rows.map((cells, row) => [cells, grid.lineOf(row)])).toEqual(
        expected.map(({ record, info }) => [record, info.lines + 1 - record.join().split('\n').length]),
      );
    }),
  );
});
