import type { JSX } from 'preact';
import { DEFAULT_RULE, RULES } from '../../src/rules/index.js';
import type { Entrant, Field, Runner } from './field.js';
import type { Outcome } from './outcome.js';
import { Table, type Section } from './parts.js';
import { Reasons, type Reason } from './reasons.js';
import type { DecidingTie } from './ties.js';
import { amount, percent, shortened } from './words.js';

/** How the rule counts, said once and not in every row. */
function keyTo({ request: { committee = {} } }: Outcome): string {
  const { rule = DEFAULT_RULE, maximize } = committee;
  if (rule === 'sav') return 'Each ballot is split equally among the candidates whom it approves.';
  if (rule === 'pav' || rule === 'slav')
    return 'The committee with the most points wins. A ballot gives fewer points for each further member whom it approves, so the most approved do not always win.';
  return !maximize && (rule === DEFAULT_RULE || RULES[rule].merit === 'proportional')
    ? 'A ballot counts for less with each member whom it helps to elect, so the most approved do not always win.'
    : '';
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
      <strong class="standing">
        {runner.seat ? (isFinal ? '✓ Elected' : 'Leading') : isFinal ? 'Not elected' : 'Not leading'}
      </strong>{' '}
      {tied.has(runner.id) && <mark>{runner.seat ? 'Won a tie' : 'Lost a tie'}</mark>} {lead}
      {detail && <p class="hint">{detail}</p>}
    </td>
  );
  const standing = field.runners.map((runner) => (
    <tr class={runner.seat && 'won'}>
      <Name entrant={runner} />
      <td class="support">
        <b data-unit={runner.support === '1' ? 'approval' : 'approvals'}>{amount(runner.support)}</b>{' '}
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
        Withdrew, and was struck from the ballots.
      </td>
    </tr>
  ));
  const head = (
    <>
      <th scope="col">Candidate</th>
      <th scope="col">Approvals</th>
      {reasons && <th scope="col">Result, and why</th>}
    </>
  );

  const body = (
    <>
      <p class="intro">
        The most approved come first, with the share of {field.isWeighted ? 'the vote' : 'ballots'} that approved each.{' '}
        {reasons && keyTo(outcome)}
      </p>
      <Table
        kind={field.areTitles ? 'candidates wordy' : 'candidates'}
        label="All candidates"
        head={head}
        rows={[...standing, ...withdrawn]}
      />
    </>
  );
  return { id: 'candidates', title: 'All candidates', body };
}

function Name({ entrant: { name, attributes } }: { entrant: Entrant }): JSX.Element {
  const facts = [...attributes]
    .filter(([, values]) => values.join('') !== '')
    .map(([attribute, values]) => `${attribute}:\u00a0${values.map(shortened).join(', ')}`);
  return (
    <th scope="row">
      <bdi class="name">{name}</bdi>
      {facts.length > 0 && <p class="hint">{facts.join(' · ')}</p>}
    </th>
  );
}
