import { expect, test } from 'vitest';
import { ApiError } from '../../web/api.js';
import { draftOf, edited, valuesOf } from '../../web/draft.js';
import { misfitsOf } from '../../web/misfits.js';
import { questionOf } from '../../web/reading-words.js';
import { choicesOf, requestOf } from '../../web/request.js';
import { withVacancy } from '../../web/vacancy.js';

const electionIn = (wards) => ({
  k: 2,
  candidates: Object.entries(wards).map(([id, ward]) => ({ id, attributes: { ward } })),
  ballots: [Object.keys(wards)],
});

test('a typed cell outlasts an upload, unless the upload corrects that very cell', () => {
  const [read] = electionIn({ a: 'hil' }).candidates;
  const edits = edited(new Map(), read, 'attribute:ward', 'hill');
  expect(valuesOf(draftOf(electionIn({ a: 'hil', b: 'bay' }), { edits }), 'ward')).toEqual(['hill', 'bay']);
  expect(valuesOf(draftOf(electionIn({ a: 'dale' }), { edits }), 'ward')).toEqual(['dale']);
});

test.each([
  { committee: { rule: 'seqpav', axiom: 'none', include: ['a'], exclude: ['b'] } },
  { committee: { maximize: 'score', axiom: 'ejr+', balance: { attribute: 'ward', values: ['bay'] } } },
  { committee: { rule: 'justifying-group', axiom: 'jr', method: 'extend' }, algorithm: 'greedy-cc' },
  { committee: { rule: 'av', axiom: 'jr', constraints: [{ attribute: 'ward', value: 'bay', min: 0, max: 1 }] } },
])('a reopened record gives its request again: %j', (settings) => {
  const request = {
    k: 2,
    quota: 'droop',
    emptyBallots: 'ignore',
    maxApprovals: 3,
    lots: ' 7 ',
    candidates: [
      { id: 'a', name: 'Ada', score: '1.5', attributes: { ward: ['hill; dale'] } },
      { id: 'b', attributes: { ward: ['bay', 'hill'] } },
      { id: 'c', withdrawn: true },
    ],
    ballots: [{ approves: ['a'], weight: '2' }],
    ...settings,
  };
  expect(requestOf(draftOf(request, choicesOf(request)))).toEqual({ ...request, timeLimitMs: 60_000 });
});

test('a vacancy does not silently drop a minimum that only the leaver could meet', () => {
  const election = electionIn({ a: 'hill', b: 'bay', c: 'hill' });
  const draft = draftOf(election, { limits: [{ attribute: 'ward', min: '1', max: '' }] });
  const misfitsAfter = (leaving) => misfitsOf(draftOf(election, withVacancy(draft, ['a', 'b'], leaving)));
  expect(misfitsAfter('a')).toEqual([]);
  expect(misfitsAfter('b')).toMatchObject([{ message: expect.stringContaining('has the ward “bay”') }]);
});

test('a refusal becomes a question that keeps the finding and drops the option', () => {
  const message = '"Maybe" is a maybe. Set "approveTop" to 1 to count only yes, or to 2 to count both.';
  const error = new ApiError(message, 422, { line: 3, choice: { option: 'approveTop', values: ['1', '2'] } });
  expect(questionOf(error, {})).toMatchObject({
    text: 'Does a “maybe” count as an approval?',
    finding: 'Line 3: "Maybe" is a maybe.',
    answers: [{ change: { approveTop: 1 } }, { change: { approveTop: 2 } }],
  });
});
