import type { JSX } from 'preact';
import { say, type Message } from '../../messages/message.js';
import { grouped } from '../../messages/style.js';
import { DEFAULT_RULE, RULES } from '../../src/rules/index.js';
import type { Entrant, Field, Runner } from './field.js';
import type { Outcome } from './outcome.js';
import { dotted, Table, type Section } from './parts.js';
import { Reasons, type Reason } from './reasons.js';
import { isolated, plain, shown, words } from './say.js';
import type { DecidingTie } from './ties.js';
import { percent, shortened } from './words.js';

/** How the rule counts, said once and not in every row. */
function keyTo({ request: { committee = {} } }: Outcome): Message[] {
  const { rule = DEFAULT_RULE, maximize } = committee;
  if (rule === 'sav') return [say('report-key-split')];
  if (rule === 'pav' || rule === 'slav') return [say('report-key-points')];
  return !maximize && (rule === DEFAULT_RULE || RULES[rule].merit === 'proportional')
    ? [say('report-key-discount')]
    : [];
}

export function candidatesSection(
  outcome: Outcome,
  field: Field,
  ties: readonly DecidingTie[],
  isFinal: boolean,
): Section {
  const { election, committee } = outcome.answer;
  const reasons = committee.members && new Reasons(outcome, field, ties);
  const tied = new Set(ties.flatMap(({ winners, rivals }) => [...winners, ...rivals]));
  const most = Number(field.runners[0].support) || 1;
  const resultOf = (runner: Runner, { lead, detail }: Reason): JSX.Element => (
    <td class="why">
      <strong class="standing">{words(runner.seat ? 'report-member' : 'report-loser', { isFinal })}</strong>{' '}
      {tied.has(runner.id) && <mark>{words('report-tie-mark', { isWon: runner.seat !== undefined })}</mark>}{' '}
      {lead && shown(lead)}
      {detail.length > 0 && <p class="hint">{shown(detail)}</p>}
    </td>
  );
  const standing = field.runners.map((runner) => (
    <tr class={runner.seat && 'won'}>
      <Name entrant={runner} />
      <td class="support">
        <b data-unit={plain(say('report-unit', { support: runner.support }))}>{grouped(runner.support)}</b>{' '}
        <span class="hint">{percent(runner.support, election.totalWeight)}</span>
        <div class="bar" style={`width:${((100 * Number(runner.support)) / most).toFixed(1)}%`} />
      </td>
      {reasons && resultOf(runner, reasons.of(runner))}
    </tr>
  ));
  const withdrawn = field.withdrawn.map((entrant) => (
    <tr>
      <Name entrant={entrant} />
      <td class="hint" colSpan={reasons ? 2 : 1}>
        {words('report-withdrew')}
      </td>
    </tr>
  ));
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
        {words('report-candidates-intro', { isWeighted: field.isWeighted })} {reasons && shown(keyTo(outcome))}
      </p>
      <Table
        kind={field.areTitles ? 'candidates wordy' : 'candidates'}
        label={title}
        head={head}
        rows={[...standing, ...withdrawn]}
      />
    </>
  );
  return { id: 'candidates', title, body };
}

function Name({ entrant: { name, attributes } }: { entrant: Entrant }): JSX.Element {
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
