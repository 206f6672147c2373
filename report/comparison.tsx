import type { JSX } from 'preact';
import { say } from '../messages/message.js';
import { grouped } from '../messages/style.js';
import type { RuleResult } from '../openapi/compare.js';
import type { Lineup } from './lineup.js';
import { ruleTitle } from './method.js';
import type { CountOutcome } from './outcome.js';
import { Table, type ResultSection } from './parts.js';
import { isolated, plain, words } from './say.js';
import { changeOfMembers } from './ties.js';
import { percent } from './words.js';

const MOST_LINES = 6;

/** How another committee differs from the elected one, if it does. */
function swapOf(lineup: Lineup, others: readonly string[]): JSX.Element | undefined {
  const members = lineup.members.map(({ id }) => id);
  const { joining, leaving } = changeOfMembers(members, others);
  if (joining.length === 0) return undefined;
  const namesOf = (ids: readonly string[]): JSX.Element | JSX.Element[] =>
    lineup.areTitles && ids.length <= MOST_LINES ? (
      ids.map((id) => <dd>{isolated(lineup.name(id))}</dd>)
    ) : (
      <dd>{words('report-names', { ids })}</dd>
    );
  return (
    <dl class="swap">
      <dt>{words('report-joining')}</dt>
      {namesOf(joining)}
      <dt>{words('report-leaving')}</dt>
      {namesOf(leaving)}
    </dl>
  );
}

export function comparisonSection({ comparison, request, answer }: CountOutcome, lineup: Lineup): ResultSection {
  const { k, totalWeight } = answer.election;
  const swap = swapOf(
    lineup,
    lineup.standing
      .filter(({ struckAs }) => !struckAs)
      .slice(0, k)
      .map(({ id }) => id),
  );
  const titles = (['method', 'difference', 'total', 'represented'] as const).map((column) =>
    plain(say(`report-column-${column}`)),
  );
  const [, , approvalsTitle, representedTitle] = titles;
  const rowOf = ({ rule, members, finished, status, approvals, represented }: RuleResult): JSX.Element => (
    <tr>
      <th scope="row">{ruleTitle({ rule })}</th>
      <td>
        {members
          ? (swapOf(lineup, members) ?? words('report-same-members'))
          : status === 'infeasible' && words('report-nobody-would')}
        {!finished && <p class="hint">{words('report-rule-unfinished')}</p>}
      </td>
      <td class="number" data-label={approvalsTitle}>
        {approvals ? grouped(approvals) : '–'}
      </td>
      <td class="number" data-label={representedTitle}>
        {represented ? `${grouped(represented)} (${percent(represented, totalWeight)})` : '–'}
      </td>
    </tr>
  );
  const head = titles.map((title, i) => (
    <th scope="col" class={i > 1 ? 'number' : undefined}>
      {title}
    </th>
  ));
  const body = (
    <>
      <p>
        {request.committee?.minSupport
          ? words('report-by-approvals-above-minimum', { k, differs: swap !== undefined })
          : words('report-by-approvals', { differs: swap !== undefined })}
      </p>
      {swap}
      {comparison && (
        <>
          <p class="intro">{words('report-comparison-intro')}</p>
          <Table
            kind="comparison"
            label={say('report-other-methods')}
            head={head}
            rows={comparison.results.map(rowOf)}
          />
        </>
      )}
    </>
  );
  return { id: 'comparison', title: say(comparison ? 'report-other-ways' : 'report-most-votes'), body };
}
