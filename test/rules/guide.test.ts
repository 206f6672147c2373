import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { factsOf, isOptimizing, RULE_NAMES } from '../../src/rules/index.js';
import { hits } from '../support/oracle.js';
import { justify } from '../support/tasks.js';

const guide = readFileSync('docs/rules.md', 'utf8');
const election = JSON.parse(/```json request \/justify\n(.*?)```/s.exec(guide)[1]);

const cellsOf = (line) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim().replaceAll('`', ''));

function tableWith(heading) {
  const tables = guide.split('\n\n').map((block) => block.trim().split('\n').map(cellsOf));
  return tables.find(([headings]) => headings.includes(heading)).slice(2);
}

test('the guide describes each rule as the table of rules does', () => {
  expect(tableWith('promise')).toEqual(
    RULE_NAMES.map((rule) => ({ rule, ...factsOf(rule) })).map(({ rule, title, summary, guarantee }) => [
      rule,
      title,
      summary,
      isOptimizing(rule) ? 'optimizing' : 'sequential',
      guarantee?.toUpperCase() ?? 'none',
    ]),
  );
});

test('the guide’s election has the printed result under each rule', () => {
  const { ballots } = election;
  expect(tableWith('approve')).toEqual(ballots.map(({ weight, approves }) => [String(weight), approves.join(', ')]));
  const printed = tableWith('winners').flatMap(([rules, ...result]) => rules.split(', ').map((rule) => [rule, result]));
  const counted = RULE_NAMES.map((rule) => {
    const { members } = justify({ ...election, committee: { rule } }).committee;
    const upTo = (most) => ballots.reduce((sum, b) => sum + b.weight * Math.min(most, hits(b, members)), 0);
    return [rule, [members.toSorted().join(', '), String(upTo(Infinity)), String(upTo(1))]];
  });
  expect(Object.fromEntries(printed)).toEqual(Object.fromEntries(counted));
});
