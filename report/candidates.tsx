import type { JSX } from 'preact';
import { say, type Message } from '../messages/message.js';

import { DEFAULT_RULE, RULES, type RuleName } from '../src/rules/index.js';
import { Bar, Legend, type Tone } from './bar.js';
import { electorateOf, type Electorate } from './electorate.js';
import type { LineupEntry, Lineup, StandingCandidate } from './lineup.js';
import type { CountOutcome } from './outcome.js';
import { dotted, Table, type ResultSection, type TableRow } from './parts.js';
import { percent } from './percentage.js';
import { Reactions } from './reactions.js';
import { RowExplainer } from './reasons.js';
import { figure, isolated, plain, shown, words } from './say.js';
import { shortened } from './short-name.js';
import type { DecidingTie } from './ties.js';

/** How the rule counts, said once and not in every row. */
function keyTo({ request: { committee = {} }, answer }: CountOutcome, lineup: Lineup): Message[] {
  const { rule = DEFAULT_RULE, maximize } = committee;
  if (lineup.isBudget) return answer.committee.share ? [say('report-key-purchases')] : [];
  if (rule === 'sav') return [say('report-key-split')];
  if (rule === 'pav' || rule === 'slav') return [say('report-key-points')];
  return !maximize && (rule === DEFAULT_RULE || RULES[rule as RuleName].merit === 'proportional')
    ? [say('report-key-discount')]
    : [];
}

export function candidatesSection(
  outcome: CountOutcome,
  lineup: Lineup,
  ties: readonly DecidingTie[],
  isFinal: boolean,
): ResultSection {
  const { election, committee } = outcome.answer;
  const reasons = committee.members && new RowExplainer(outcome, lineup, ties);
  const electorate = committee.members?.length ? electorateOf(outcome) : undefined;
  const tied = new Set(ties.flatMap(({ winners, rivals }) => [...winners, ...rivals]));
  const most = lineup.standing.at(0)?.support ?? 0;
  // Striking can empty a ballot. If that leaves it out of the total, the approvals are no share of what remains.
  const hasShares = outcome.request.emptyBallots !== 'ignore' || !lineup.standing.some(({ struckAs }) => struckAs);
  const standingRow = (candidate: StandingCandidate): TableRow => {
    const { id, name, support, cost, seat, origin } = candidate;
    const split = electorate && !seat ? supportersOf(id, electorate) : [];
    const { lead, detail = [], payments } = reasons?.of(candidate) ?? {};
    const element = (
      <tr class={seat && 'won'}>
        <Name entrant={candidate} lineup={lineup} cost={cost} />
        <td class="support">
          <b data-unit={plain(say('report-unit', { support }), lineup.style)}>{figure(support)}</b>{' '}
          {hasShares && <span class="hint">({shown(percent(support, election.totalWeight))})</span>}
          <Bar pieces={[{ size: support, tone: 'plain' }]} whole={most} />
          <Reactions attributes={candidate.attributes} />
        </td>
        {reasons && (
          <td class="why">
            <strong class="standing">
              {origin ? words('report-stays') : words(seat ? 'report-member' : 'report-loser', { isFinal })}
            </strong>{' '}
            {tied.has(id) && <mark>{words('report-tie-mark', { isWon: seat !== undefined })}</mark>}{' '}
            {lead && shown(lead)}
            {detail.length > 0 && <p class="hint">{shown(detail)}</p>}
            {split.length > 0 && (
              <div class="supporters">
                <Bar pieces={split} whole={support} />
                <Legend items={split} />
              </div>
            )}
            {payments && (
              <details class="hint on-screen">
                <summary>{words('report-payments')}</summary>
                {shown(payments)}
              </details>
            )}
          </td>
        )}
      </tr>
    );
    return { name, cost, isWinner: seat !== undefined, element };
  };
  const struckRow = (entrant: LineupEntry, why: Message): TableRow => ({
    name: entrant.name,
    element: (
      <tr>
        <Name entrant={entrant} lineup={lineup} />
        <td class="hint" colSpan={reasons ? 2 : 1}>
          {shown(why)}
        </td>
      </tr>
    ),
  });
  const rows = [
    ...lineup.standing.map(standingRow),
    ...lineup.sitting.map((entrant) => struckRow(entrant, say('report-sitting-row'))),
    ...lineup.withdrawn.map((entrant) =>
      struckRow(entrant, say(entrant.id === outcome.vacancy?.leaver.id ? 'report-left' : 'report-withdrew')),
    ),
  ];
  const head = (
    <>
      <th scope="col">
        {lineup.areComments ? words('report-comments', { place: 'column' }) : words('report-column-candidate')}
      </th>
      <th scope="col">{words('report-column-approvals')}</th>
      {reasons && <th scope="col">{words('report-column-why')}</th>}
    </>
  );
  const title = lineup.areComments ? say('report-comments', { place: 'list' }) : say('report-candidates');
  const intro = [
    say('report-candidates-intro', { hasShares, isWeighted: lineup.isWeighted }),
    ...(reasons ? keyTo(outcome, lineup) : []),
    ...(electorate && lineup.members.length < lineup.standing.length
      ? [say('report-key-supporters', { hasPurses: electorate.hasPurses })]
      : []),
    ...(lineup.rejectedCount > 0 ? [say('report-rejected', { count: lineup.rejectedCount })] : []),
  ];
  const body = (
    <>
      <p class="intro">{shown(intro)}</p>
      <Table kind={lineup.areTitles ? 'candidates wordy' : 'candidates'} label={title} head={head} rows={rows} />
    </>
  );
  return { id: 'candidates', title, body };
}

/** A loser's supporters, as the pieces of a bar with their words. */
function supportersOf(id: string, electorate: Electorate): { size: string; tone: Tone; text: JSX.Element }[] {
  const code = electorate.hasPurses ? 'report-supporters-money' : 'report-supporters-winners';
  const split = electorate.supportersOf(id);
  return ([0, 1, 2, 3] as const)
    .filter((had) => split[had] !== '0')
    .map((had) => ({ size: split[had], tone: had, text: words(code, { had, weight: split[had] }) }));
}

function Name({
  entrant: { name, attributes },
  lineup,
  cost,
}: {
  entrant: LineupEntry;
  lineup: Lineup;
  cost?: string;
}): JSX.Element {
  const facts = lineup.attributes
    .map((attribute) => ({ attribute, values: attributes.get(attribute) ?? [] }))
    .filter(({ values }) => values.join('') !== '')
    .map(({ attribute, values }) => words('report-attribute', { attribute, values: values.map(shortened).join(', ') }));
  if (cost !== undefined) facts.unshift(words('report-cost', { cost }));
  return (
    <th scope="row">
      <span class="name">{isolated(name)}</span> {facts.length > 0 && <p class="hint">{dotted(facts)}</p>}
    </th>
  );
}
