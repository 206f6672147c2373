import type { JSX } from 'preact';
import { say, type Message } from '../messages/message.js';
import { grouped } from '../messages/style.js';
import { DEFAULT_RULE, RULES } from '../src/rules/index.js';
import type { LineupEntry, Lineup, StandingCandidate } from './lineup.js';
import type { CountOutcome } from './outcome.js';
import { dotted, Table, type ResultSection } from './parts.js';
import { RowExplainer, type RowExplanation } from './reasons.js';
import { isolated, plain, shown, words } from './say.js';
import type { DecidingTie } from './ties.js';
import { percent, shortened } from './words.js';

/** How the rule counts, said once and not in every row. */
function keyTo({ request: { committee = {} } }: CountOutcome): Message[] {
  const { rule = DEFAULT_RULE, maximize } = committee;
  if (rule === 'sav') return [say('report-key-split')];
  if (rule === 'pav' || rule === 'slav') return [say('report-key-points')];
  return !maximize && (rule === DEFAULT_RULE || RULES[rule].merit === 'proportional')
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
  const tied = new Set(ties.flatMap(({ winners, rivals }) => [...winners, ...rivals]));
  const most = Number(lineup.standing.at(0)?.support) || 1;
  // Striking can empty a ballot. If that leaves it out of the total, the approvals are no share of what remains.
  const hasShares = outcome.request.emptyBallots !== 'ignore' || !lineup.standing.some(({ struckAs }) => struckAs);
  const resultOf = (candidate: StandingCandidate, { lead, detail }: RowExplanation): JSX.Element => (
    <td class="why">
      <strong class="standing">
        {candidate.origin
          ? words('report-stays')
          : words(candidate.seat ? 'report-member' : 'report-loser', { isFinal })}
      </strong>{' '}
      {tied.has(candidate.id) && <mark>{words('report-tie-mark', { isWon: candidate.seat !== undefined })}</mark>}{' '}
      {lead && shown(lead)}
      {detail.length > 0 && <p class="hint">{shown(detail)}</p>}
    </td>
  );
  const standing = lineup.standing.map((candidate) => (
    <tr class={candidate.seat && 'won'}>
      <Name entrant={candidate} />
      <td class="support">
        <b data-unit={plain(say('report-unit', { support: candidate.support }))}>{grouped(candidate.support)}</b>{' '}
        {hasShares && <span class="hint">{percent(candidate.support, election.totalWeight)}</span>}
        <div class="bar" style={`width:${((100 * Number(candidate.support)) / most).toFixed(1)}%`} />
      </td>
      {reasons && resultOf(candidate, reasons.of(candidate))}
    </tr>
  ));
  const struckRow = (entrant: LineupEntry, why: Message): JSX.Element => (
    <tr>
      <Name entrant={entrant} />
      <td class="hint" colSpan={reasons ? 2 : 1}>
        {shown(why)}
      </td>
    </tr>
  );
  const sitting = lineup.sitting.map((entrant) => struckRow(entrant, say('report-sitting-row')));
  const withdrawn = lineup.withdrawn.map((entrant) =>
    struckRow(entrant, say(entrant.id === outcome.vacancy?.leaver.id ? 'report-left' : 'report-withdrew')),
  );
  const head = (
    <>
      <th scope="col">{words('report-column-candidate')}</th>
      <th scope="col">{words('report-column-approvals')}</th>
      {reasons && <th scope="col">{words('report-column-why')}</th>}
    </>
  );
  const title = say('report-candidates');
  const body = (
    <>
      <p class="intro">
        {words('report-candidates-intro', { hasShares, isWeighted: lineup.isWeighted })}{' '}
        {reasons && shown(keyTo(outcome))}
      </p>
      <Table
        kind={lineup.areTitles ? 'candidates wordy' : 'candidates'}
        label={title}
        head={head}
        rows={[...standing, ...sitting, ...withdrawn]}
      />
    </>
  );
  return { id: 'candidates', title, body };
}

function Name({ entrant: { name, attributes } }: { entrant: LineupEntry }): JSX.Element {
  const facts = [...attributes]
    .filter(([, values]) => values.join('') !== '')
    .map(([attribute, values]) => isolated(`${attribute}:\u00a0${values.map(shortened).join(', ')}`));
  return (
    <th scope="row">
      <span class="name">{isolated(name)}</span>
      {facts.length > 0 && <p class="hint">{dotted(facts)}</p>}
    </th>
  );
}
