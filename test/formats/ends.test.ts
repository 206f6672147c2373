import { expect, test } from 'vitest';
import { endsOf } from '../../src/formats/text/delimited.js';

const text = '"a","b"\n,1\n\n , \n2,\n3,\n4,\n,5\n6,\n,\n';

test('the rows of a long table are counted, and only its ends are kept', () => {
  expect(endsOf(text, ',', 2, 6)).toEqual({
    rows: [
      ['a', 'b'],
      ['', '1'],
      ['', '5'],
      ['6', ''],
    ],
    unread: 3,
  });
});

test('a table within the limit, or one whose rows may span lines, is left to the parser', () => {
  expect(endsOf(text, ',', 2, 7)).toBeUndefined();
  expect(endsOf(`${text}"7\n8",\n`, ',', 2, 6)).toBeUndefined();
});
