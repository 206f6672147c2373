import { expect, test } from 'vitest';
import { convert, importFile } from '../../index.js';

const file = Buffer.from('voter,Ann,Bo\nv1,1,0\nv2,1,1\nv3,0,1\n');
const read = (sheet, options = {}) => importFile({ file, candidates: sheet && Buffer.from(sheet) }, options);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const SHEET = 'name,Sitting\nAnn,no\nBo,\nCy,Yes\nDi,sitting\n';

test('the named column marks sitting members, who need be on no ballot, and stays an attribute', async () => {
  const imported = await read(SHEET, { sittingColumn: 'sitting' });
  expect(imported.election.candidates.filter(({ sitting }) => sitting)).toMatchObject([
    { id: 'Cy', attributes: { Sitting: 'Yes' } },
    { id: 'Di' },
  ]);
  expect(codesOf(imported)).toEqual([]);
  expect(convert(imported.election, 'matrix').warnings).toContainEqual(
    expect.objectContaining({ code: 'lost-sitting', data: { ids: ['Cy', 'Di'] } }),
  );
});

test('without the option nobody sits, and a warning names it', async () => {
  const imported = await read(SHEET);
  expect(imported.election.candidates.filter(({ sitting }) => sitting)).toEqual([]);
  expect(codesOf(imported)).toEqual(['sitting-column', 'only-on-sheet']);
  expect(imported.warnings[0].message).toContain('"sittingColumn"');
});

test('an unclear cell and an unknown column are refused by name', async () => {
  await expect(read('name,Stays\nAnn,\nCy,until 2027\n', { sittingColumn: 'Stays' })).rejects.toMatchObject({
    fault: { pointer: '/candidates', line: 3, data: { title: 'Stays', cell: 'until 2027' } },
  });
  await expect(read(SHEET, { sittingColumn: 'Stays' })).rejects.toThrow(/Stays/);
});

test('the option is said to be unused where there is no sheet', async () => {
  expect(codesOf(await read(undefined, { sittingColumn: 'sitting' }))).toEqual(['unused-option']);
});
