import type { JSX } from 'preact';
import type { RuleResult } from '../../openapi/compare.js';
import type { Field } from './field.js';
import { ruleTitle } from './method.js';
import type { Outcome } from './outcome.js';
import { Table, type Section } from './parts.js';
import { amount, percent } from './words.js';

/** How another committee differs from the elected one, if it does. */
function swapInWords(field: Field, others: readonly string[]): string | undefined {
  const [joining, staying] = [others.filter((id) => !field.get(id)?.seat), new Set(others)];
  const leaving = field.members.map(({ id }) => id).filter((id) => !staying.has(id));
  return joining.length > 0 ? `${field.names(joining)} in place of ${field.names(leaving)}` : undefined;
}

export function comparisonSection({ comparison, answer }: Outcome, field: Field): Section {
  const { k, totalWeight } = answer.election;
  const swap = swapInWords(
    field,
    field.runners.slice(0, k).map(({ id }) => id),
  );
  const rowOf = ({ rule, members, finished, status, approvals, represented }: RuleResult): JSX.Element => (
    <tr>
      <th scope="row">{ruleTitle({ rule })}</th>
      <td>
        {members ? (swapInWords(field, members) ?? 'The same members') : status === 'infeasible' && 'Nobody'}
        {!finished && <p class="hint">This count did not finish.</p>}
      </td>
      <td class="number" data-label="Approvals of all members">
        {approvals ? amount(approvals) : '–'}
      </td>
      <td class="number" data-label="Voters with a member">
        {represented ? `${amount(represented)} (${percent(represented, totalWeight)})` : '–'}
      </td>
    </tr>
  );
  const head = ['Method', 'Would elect', 'Approvals of all members', 'Voters with a member'].map((title, i) => (
    <th scope="col" class={i > 1 ? 'number' : undefined}>
      {title}
    </th>
  ));
  const body = (
    <>
      <p>
        {swap
          ? `If only the number of approvals counted, with no requirements, the seats would go to ${swap}.`
          : 'The same candidates would win if only the number of approvals counted, with no requirements.'}
      </p>
      {comparison && (
        <>
          <p class="intro">
            This is what each method makes of the same ballots and requirements. It does not change the result.
          </p>
          <Table kind="comparison" label="Other methods" head={head} rows={comparison.results.map(rowOf)} />
        </>
      )}
    </>
  );
  return { id: 'comparison', title: comparison ? 'Other ways to count' : 'Compared with most votes', body };
}
