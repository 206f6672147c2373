import type { JSX } from 'preact';
import type { RuleResult } from '../../openapi/compare.js';
import type { Field } from './field.js';
import { ruleTitle } from './method.js';
import type { Outcome } from './outcome.js';
import { Table, type Section } from './parts.js';
import { amount, percent } from './words.js';

const MOST_LINES = 6;

/** How another committee differs from the elected one, if it does. */
function swapOf(field: Field, others: readonly string[]): JSX.Element | undefined {
  const [joining, staying] = [others.filter((id) => !field.get(id)?.seat), new Set(others)];
  const leaving = field.members.map(({ id }) => id).filter((id) => !staying.has(id));
  if (joining.length === 0) return undefined;
  const namesOf = (ids: readonly string[]): JSX.Element[] =>
    (field.areTitles && ids.length <= MOST_LINES ? ids.map((id) => field.name(id)) : [field.names(ids)]).map((text) => (
      <dd>{text}</dd>
    ));
  return (
    <dl class="swap">
      <dt>In</dt>
      {namesOf(joining)}
      <dt>Out</dt>
      {namesOf(leaving)}
    </dl>
  );
}

export function comparisonSection({ comparison, answer }: Outcome, field: Field): Section {
  const { k, totalWeight } = answer.election;
  const swap = swapOf(
    field,
    field.runners.slice(0, k).map(({ id }) => id),
  );
  const rowOf = ({ rule, members, finished, status, approvals, represented }: RuleResult): JSX.Element => (
    <tr>
      <th scope="row">{ruleTitle({ rule })}</th>
      <td>
        {members
          ? (swapOf(field, members) ?? 'Nothing: the same members')
          : status === 'infeasible' && 'Nobody would be elected'}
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
  const head = ['Method', 'What would differ', 'Approvals of all members', 'Voters with a member'].map((title, i) => (
    <th scope="col" class={i > 1 ? 'number' : undefined}>
      {title}
    </th>
  ));
  const body = (
    <>
      <p>
        {swap
          ? 'If only the number of approvals counted, with no requirements, the committee would differ:'
          : 'The same candidates would win if only the number of approvals counted, with no requirements.'}
      </p>
      {swap}
      {comparison && (
        <>
          <p class="intro">
            This is what each method makes of the same ballots, under the requirements that the organiser set. It does
            not change the result.
          </p>
          <Table kind="comparison" label="Other methods" head={head} rows={comparison.results.map(rowOf)} />
        </>
      )}
    </>
  );
  return { id: 'comparison', title: comparison ? 'Other ways to count' : 'Compared with most votes', body };
}
