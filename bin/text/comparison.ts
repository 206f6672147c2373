import type { CompareAnswer, RuleResult } from '../../openapi/compare.js';
import type { Names } from '../names.js';
import { columnTitles, sentencesOf, words } from '../style.js';
import { belowMinimumLines, sittingLines, vacancyLines } from './board.js';
import { bullet, indented, section, spaced, table } from './layout.js';
import { readingLines } from './reading.js';

export function comparisonLines(answer: CompareAnswer, names: Names): string[] {
  const { election, results, agreed, disputed } = answer;
  const closing = spaced(
    sittingLines(answer, names),
    belowMinimumLines(answer, names),
    readingLines(election, names, answer.vacant),
  );
  const elected = results.filter(({ members }) => members);
  const notes = results.flatMap((one) => (one.message ? bullet(`${one.rule}: ${names.words(sentencesOf(one))}`) : []));
  if (elected.length === 0) return spaced(section(words('command-no-rule-elects'), notes), closing);

  // The rules go by number, since their names would leave no room for the candidates'.
  const numbers = elected.map((_, i) => String(i + 1));
  const figures = table(
    columnTitles('number', 'rule', 'approvals', 'lost', 'represented', 'pavScore', 'fails'),
    elected.map(
      ({ rule, finished, approvals = '', approvalsLost = '', represented = '', pavScore = '', axioms }, i) => [
        numbers[i],
        finished ? rule : words('command-rule-unfinished', { rule }),
        approvals,
        approvalsLost,
        represented,
        pavScore,
        failuresIn(axioms),
      ],
    ),
  );
  const differences = table(
    [...columnTitles('name'), ...numbers],
    disputed.map(({ id, electedBy }) => [
      names.of(id),
      ...elected.map(({ rule }) => (electedBy.includes(rule) ? 'x' : '·')),
    ]),
    '  ',
  );
  const termsByRule = elected.map(({ terms = {} }) => new Map(Object.entries(terms)));
  const terms = table(
    [...columnTitles('name'), ...numbers],
    [...new Set(termsByRule.flatMap((one) => [...one.keys()]))].map((id) => [
      names.of(id),
      ...termsByRule.map((one) => one.get(id) ?? '·'),
    ]),
    '  ',
  );
  const judged = Object.keys(elected[0].axioms ?? {}).map((axiom) => axiom.toUpperCase());
  return spaced(
    section(
      words('command-agreed'),
      agreed.length > 0 ? agreed.map(names.isolated).flatMap(bullet) : indented(words('command-nobody')),
    ),
    section(words('command-disputed'), differences),
    vacancyLines(answer),
    section(words('command-terms'), terms),
    figures,
    indented(words('command-comparison-key', { axioms: judged })),
    section(words('command-notes'), notes),
    closing,
  );
}

export function failuresIn(axioms: RuleResult['axioms'] = {}): string {
  const failures = Object.entries(axioms).flatMap(([axiom, holds]) =>
    holds
      ? []
      : holds === null
        ? words('command-axiom-undecided', { axiom: axiom.toUpperCase() })
        : axiom.toUpperCase(),
  );
  return failures.join(', ') || words('command-no-failure');
}
