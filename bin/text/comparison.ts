import type { CompareAnswer, RuleResult } from '../../openapi/compare.js';
import type { Names } from '../names.js';
import { bullet, indented, section, spaced, table } from './layout.js';
import { readingLines } from './reading.js';

const KEY =
  'Lost: approvals fewer than the most approved candidates have. Represented: the voters who approve a member.';

export function comparisonLines({ election, results, agreed, disputed }: CompareAnswer, names: Names): string[] {
  const elected = results.filter(({ members }) => members);
  const notes = results.flatMap(({ rule, message }) => (message ? bullet(`${rule}: ${names.inMessage(message)}`) : []));
  if (elected.length === 0) return spaced(section('No rule has a committee', notes), readingLines(election));

  // The rules go by number, since their names would leave no room for the candidates'.
  const numbers = elected.map((_, i) => String(i + 1));
  const figures = table(
    ['No.', 'Rule', 'Approvals', 'Lost', 'Represented', 'PAV score', 'Fails'],
    elected.map(
      ({ rule, finished, approvals = '', approvalsLost = '', represented = '', pavScore = '', axioms }, i) => [
        numbers[i],
        finished ? rule : `${rule} (unfinished)`,
        approvals,
        approvalsLost,
        represented,
        pavScore,
        failuresIn(axioms),
      ],
    ),
  );
  const differences = table(
    ['Name', ...numbers],
    disputed.map(({ id, electedBy }) => [
      names.of(id),
      ...elected.map(({ rule }) => (electedBy.includes(rule) ? 'x' : '·')),
    ]),
    '  ',
  );
  const judged = Object.keys(elected[0].axioms ?? {}).map((axiom) => axiom.toUpperCase());
  return spaced(
    section('In every committee', agreed.length > 0 ? agreed.map(names.of).flatMap(bullet) : ['  Nobody.']),
    section('In some committees (x), by the number of the rule', differences),
    figures,
    indented(`${KEY} Each committee was judged for ${judged.join(', ')}.`),
    section('Notes', notes),
    readingLines(election),
  );
}

function failuresIn(axioms: RuleResult['axioms'] = {}): string {
  const failures = Object.entries(axioms).flatMap(([axiom, holds]) =>
    holds ? [] : `${axiom.toUpperCase()}${holds === null ? ' undecided' : ''}`,
  );
  return failures.join(', ') || 'none';
}
