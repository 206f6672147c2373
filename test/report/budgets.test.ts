import { expect, test } from 'vitest';
import { checkRecord, createRecord, createReport, importFile } from '../../index.js';
import { countInRecord } from '../../messages/check/my-ballot.js';
import { budgetElections, satisfies } from '../support/budgets.js';
import { assertReaching } from '../support/reaching.js';
import { read, town } from '../support/reports.js';

const reportOf = (request) => read(createReport({ title: 'Town', ...request }));

test('a budget’s report starts with what is funded, and shows where the money went', () => {
  const all = reportOf(town);
  expect(all('.summary')).toEqual(['3 of 4 projects are funded, for €74,500.50 of the €100,000 in the budget.']);
  expect(all('.verdict')[0]).toMatch(/^The result is fair/);
  expect(all('.elected .name')).toEqual(['Library', 'Ferry', 'Kiosk']);
  expect(all('.voters td b')).toEqual(['10', '40', '80', '10', '10', '50', '0', '0']);
  expect(all('.spending .legend > span')).toEqual([
    'Paid for from the voters’ shares: €62,000 for 2 projects',
    'Funded by number of approvals: €12,500.50 for 1 project',
    'Not spent: €25,499.50',
  ]);
  expect(all('.by-attribute td')).toEqual([
    '€44,500.50 2 projects (limit: at most €60,000 of the money)',
    '€30,000 1 project (limit: at most €60,000 of the money)',
  ]);
  expect(all('.by-attribute line')).toHaveLength(2);
  expect(all('.supporters .legend > span')).toEqual(['50 with under half left', '10 with all of it left']);
  expect(all('.rounds tbody td:last-child')).toEqual(['€70,000', '€38,000', '€25,499.50']);
  expect(all('main')[0]).not.toMatch(/latitude|50\.1/);
});

test('the first screen says so when a result is not fair, and holds the warnings that could change it', () => {
  const ballots = [...town.ballots, ['Rink', 'Library', 'Kiosk'], []];
  const all = reportOf({ ...town, ballots, maxApprovals: 2, committee: { rule: 'greedy' } });
  expect(all('.result > .verdict')[0]).toMatch(/^The result is not fair.*Ferry with 40 votes/);
  expect(all('.result > .warnings li')).toEqual([expect.stringMatching(/^1 ballot approves more than 2 projects/)]);
  expect(all('#result-notes li')).toEqual([expect.stringMatching(/^Some ballots approve nothing that could win/)]);
});

test('no budget’s report speaks of seats, and its verdict and its limits are true', () => {
  assertReaching(
    budgetElections(),
    (request) => {
      const isStrict = request.ballots.length % 3 === 0;
      const committee = { ...request.committee, minSupport: isStrict ? { atLeast: 2 } : undefined };
      const html = createReport({ ...request, committee, title: 'Town' });
      const all = read(html);
      expect(all('body > :not(script)').join(' ')).not.toMatch(
        /\bseat|committee|candidate|\bmember|\belect(ed)?\b|undefined|NaN/i,
      );
      expect(html).not.toMatch(/NaN|Infinity/);
      expect(all('.requirements .unmet')).toEqual([]);
      const funded = all('.elected .name');
      const [verdict = ''] = all('.verdict');
      const isConflict = all('.note.error h3').length > 0;
      if (!isStrict && !isConflict) {
        expect(verdict.startsWith('The result is not fair')).toBe(!satisfies(request, funded, 'jr'));
        if (funded.length > 0)
          expect(verdict.startsWith('The result is fair')).toBe(satisfies(request, funded, 'ejr+'));
      }
      return {
        isConflict,
        unfair: verdict.includes('not fair'),
        nothingFunded: !isConflict && funded.length === 0,
        tie: all('.tie').length > 0,
      };
    },
    0.7,
  );
});

test('a cost is shown once, however its sheet wrote it', () => {
  const candidates = town.candidates.map((project) => ({
    ...project,
    attributes: { 'Cost (EUR)': `${project.cost} €` },
  }));
  expect(reportOf({ ...town, candidates, committee: {} })('.candidates tbody th p')[0]).toBe('Cost: €70,000');
});

test('merged empty ballots are told by their votes, and not by their number', () => {
  const all = reportOf({ ...town, ballots: [...town.ballots, { approves: [], weight: 2 }] });
  expect(all('#result-notes li')).toEqual([
    'Some ballots approve nothing that could win. They cast 2 votes in all, and count towards the total.',
  ]);
});

test('the check of a forged report names the limit that it breaks', () => {
  const forged = { ...createRecord({ ...town, title: 'Town' }), members: ['Rink', 'Library'] };
  expect(checkRecord(forged).reason).toMatch(/Each "ward" must get at most 60,?000 EUR/);
});

test('what supporters had left is never rounded up to the cost', () => {
  const ballots = [['A'], { approves: ['B'], weight: 299 }];
  const candidates = [
    { id: 'A', cost: 100 },
    { id: 'B', cost: 29_950 },
  ];
  const all = reportOf({
    budget: 29_999,
    candidates,
    ballots,
    committee: { rule: 'equal-shares-add1', increment: 1000 },
  });
  expect(all('.why').join()).toContain('had only 99.99 left');
});

test('a long list folds away, and the winners beyond the first few do too', () => {
  const candidates = Array.from({ length: 30 }, (_, i) => ({ id: `p${i}`, cost: 1 }));
  const all = reportOf({
    budget: 25,
    candidates,
    ballots: candidates.map((_, i) => candidates.slice(0, i + 1).map(({ id }) => id)),
  });
  expect(all('.fold > summary')).toEqual(['Show 7 more', 'Show all 30 rows', 'Show all 25 rows']);
  expect([all('.elected li').length, all('.candidates tbody tr').length]).toEqual([25, 30]);
});

test('a report of Polis leaves out what moderators rejected, and says who saw each comment', async () => {
  const file =
    'participant,group-id,n-comments,n-votes,n-agree,n-disagree,0,1,2\n0,0,1,3,2,1,1,-1,1\n1,0,1,2,1,0,1,0,\n2,0,1,1,1,0,,1,\n';
  const candidates = 'comment-id,moderated,comment-body\n0,1,More buses\n1,0,Fewer cars\n2,-1,Something rude\n';
  const { election, warnings } = await importFile({ file: Buffer.from(file), candidates: Buffer.from(candidates) });
  expect(warnings.find(({ code }) => code === 'unseen-comments').data.percentage).toBe('16.7');
  const html = createReport({ ...election, k: 1, title: 'Traffic' });
  expect(html).not.toMatch(/rude|Withdrew/);
  expect(checkRecord(html).proved).toBe(true);
  expect(read(html)('#result, #result-candidates h2, #result-substitutes')).toEqual([
    'Selected comments',
    'All comments',
  ]);
  expect(countInRecord(checkRecord(html).stated).choices.map(({ id }) => id)).toEqual(['0', '1']);
  expect(read(html)('.candidates .reactions')).toEqual([
    'Seen by 2, of whom 0 disagreed',
    'Seen by 3, of whom 1 disagreed',
  ]);
  expect(read(html)('#result-candidates .intro')[0]).toContain('1 comment that the moderators rejected is left out.');
});
