import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { factsOf, isOptimizing, RULE_NAMES } from '../../src/rules/index.js';
import { justify } from '../support/tasks.js';

const guide = readFileSync('docs/rules.md', 'utf8');

const cellsOf = (line) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim().replaceAll('`', ''));

function tableWith(heading) {
  const tables = guide.split('\n\n').map((block) => block.trim().split('\n').map(cellsOf));
  return tables.find(([headings]) => headings.includes(heading)).slice(2);
}

const election = {
  k: 4,
  ballots: tableWith('approve').map(([weight, names]) => ({ weight, approves: names.split(', ') })),
};
const winnersBy = (rule) =>
  justify({ ...election, committee: { rule } })
    .committee.members.toSorted()
    .join(', ');

test('the guide describes each rule as the table of rules does, and has its winners', () => {
  const rows = tableWith('promise').map((row) => row.with(-1, row.at(-1).replace('as pav', winnersBy('pav'))));
  expect(rows).toEqual(
    RULE_NAMES.map((rule) => [
      rule,
      factsOf(rule).title,
      isOptimizing(rule) ? 'optimizing' : 'sequential',
      factsOf(rule).guarantee?.toUpperCase() ?? 'none',
      winnersBy(rule),
    ]),
  );
});

test('the rounds that the guide follows are those of the count', () => {
  const { rounds } = justify({ ...election, committee: { rule: 'seqpav' } }).committee;
  expect(rounds.slice(0, 2)).toMatchObject([
    { id: 'Eva', votes: '47' },
    { id: 'Finn', votes: '30' },
  ]);
});
