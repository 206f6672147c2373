import type { JSX } from 'preact';
import { say } from '../messages/message.js';
import type { AnyRuleResult } from '../openapi/compare.js';
import { electorateOf } from './electorate.js';
import type { Lineup } from './lineup.js';
import { titleOfRule } from './method.js';
import type { CountOutcome } from './outcome.js';
import { Table, type ResultSection, type TableRow } from './parts.js';
import { figure, isolated, money, plain, shown, words } from './say.js';
import { changeOfMembers } from './ties.js';
import { percent } from './percentage.js';

const MOST_LINES = 6;

/** How another committee differs from the elected one, if it does. */
function swapOf(lineup: Lineup, others: readonly string[]): JSX.Element | undefined {
  const members = lineup.members.map(({ id }) => id);
  const { joining, leaving } = changeOfMembers(members, others);
  if (joining.length + leaving.length === 0) return undefined;
  const namesOf = (ids: readonly string[]): JSX.Element | JSX.Element[] =>
    lineup.areTitles && ids.length <= MOST_LINES ? (
      ids.map((id) => <dd>{isolated(lineup.name(id))}</dd>)
    ) : (
      <dd>{words('report-names', { ids })}</dd>
    );
  return (
    <dl class="swap">
      {joining.length > 0 && [<dt>{words('report-joining')}</dt>, namesOf(joining)]}
      {leaving.length > 0 && [<dt>{words('report-leaving')}</dt>, namesOf(leaving)]}
    </dl>
  );
}

export function comparisonSection(outcome: CountOutcome, lineup: Lineup): ResultSection {
  const { comparison, request, answer } = outcome;
  const { totalWeight } = answer.election;
  const { mostVoted } = electorateOf(outcome);
  const swap = swapOf(lineup, mostVoted);
  const titles = (['method', 'difference', lineup.isBudget ? 'cost' : 'total', 'represented'] as const).map((column) =>
    plain(say(`report-column-${column}`), lineup.style),
  );
  const [, , totalTitle, representedTitle] = titles;
  const rowOf = ({
    rule,
    axiom,
    members,
    finished,
    status,
    approvals,
    cost,
    represented,
  }: AnyRuleResult): TableRow => ({
    element: (
      <tr>
        <th scope="row">{shown(titleOfRule({ rule, axiom }, lineup.isBudget))}</th>
        <td>
          {members
            ? (swapOf(lineup, members) ?? words('report-same-members'))
            : status === 'infeasible' && words('report-nobody-would')}
          {!finished && <p class="hint">{words('report-rule-unfinished')}</p>}
        </td>
        <td class="number" data-label={totalTitle}>
          {cost ? money(cost) : approvals ? figure(approvals) : '–'}
        </td>
        <td class="number" data-label={representedTitle}>
          {represented ? (
            <>
              {figure(represented)} ({shown(percent(represented, totalWeight))})
            </>
          ) : (
            '–'
          )}
        </td>
      </tr>
    ),
  });
  const head = titles.map((title, i) => (
    <th scope="col" class={i > 1 ? 'number' : undefined}>
      {title}
    </th>
  ));
  const body = (
    <>
      <p>
        {words('report-by-approvals', {
          k: mostVoted.length,
          hasMinimum: request.committee?.minSupport !== undefined,
          differs: swap !== undefined,
        })}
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
