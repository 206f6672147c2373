import { grouped } from '../../messages/style.js';
import type { AnyRuleResult, BudgetCompareAnswer } from '../../openapi/compare.js';
import type { Names } from '../names.js';
import { columnTitles, sentencesOf, words } from '../style.js';
import { belowMinimumLines } from './board.js';
import { failuresIn } from './comparison.js';
import { bullet, indented, section, spaced, table } from './layout.js';
import { amountText, costTitle } from './money.js';
import { readingLines } from './reading.js';

export function fundingComparisonLines(answer: BudgetCompareAnswer, names: Names): string[] {
  const { election, results, agreed, disputed } = answer;
  const closing = spaced(belowMinimumLines(answer, names), readingLines(election, names));
  const counted = results.filter(({ members }) => members);
  const notes = results.flatMap((one) =>
    one.message ? bullet(`${labelOf(one)}: ${names.words(sentencesOf(one))}`) : [],
  );
  if (counted.length === 0) return spaced(section(words('command-no-rule-funds'), notes), closing);

  const numbers = counted.map((_, i) => String(i + 1));
  const figures = table(
    [...columnTitles('number', 'rule'), costTitle(election), ...columnTitles('nothing', 'more', 'less', 'fails')],
    counted.map((one, i) => [
      numbers[i],
      one.finished ? labelOf(one) : words('command-rule-unfinished', { rule: labelOf(one) }),
      amountText(one.cost ?? ''),
      ...[one.unrepresented, one.betterOff, one.worseOff].map((weight = '') => grouped(weight)),
      failuresIn(one.axioms),
    ]),
  );
  const differences = table(
    [...columnTitles('project'), ...numbers],
    disputed.map(({ id }) => [names.of(id), ...counted.map(({ members }) => (members?.includes(id) ? 'x' : '·'))]),
    '  ',
  );
  const axioms = Object.keys(counted[0].axioms ?? {}).map((axiom) => axiom.toUpperCase());
  return spaced(
    figures,
    indented(words('command-funding-key', { axioms })),
    section(words('command-funded-by-all'), agreed.map(names.isolated).flatMap(bullet)),
    section(words('command-funded-by-some'), differences),
    section(words('command-notes'), notes),
    closing,
  );
}

function labelOf({ rule, axiom }: AnyRuleResult): string {
  return words('command-budget-rule', { rule, isWithinJr: axiom === 'jr' });
}
