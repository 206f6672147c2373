import type { ComponentChildren, JSX } from 'preact';
import { counted } from '../../src/wording.js';
import { candidatesSection } from './candidates.js';
import { comparisonSection } from './comparison.js';
import { fairnessSection } from './fairness.js';
import { Field } from './field.js';
import { ruleTitle } from './method.js';
import type { Outcome } from './outcome.js';
import type { Section } from './parts.js';
import { requirementsSection } from './requirements.js';
import { roundsSection } from './rounds.js';
import { substitutesSection } from './substitutes.js';
import { decidingRounds, decidingTies } from './ties.js';
import { doubtAbout, Elected, NoCommittee, Ties } from './verdict.js';
import { plainWarning } from './warnings.js';
import { amount } from './words.js';

/** Where the page puts its controls. A report has none. */
export interface Slots {
  tie?: ComponentChildren;
  relaxation?: ComponentChildren;
  actions?: ComponentChildren;
  seat?: (id: string) => ComponentChildren;
}

interface Props {
  outcome: Outcome;
  slots?: Slots;
  appendix?: readonly Section[];
}

/** The result as people read it, on the page and in the report. */
export function Result({ outcome, slots = {}, appendix = [] }: Props): JSX.Element {
  const { committee } = outcome.answer;
  const field = new Field(outcome);
  const [ties, rounds] = [decidingTies(outcome), decidingRounds(outcome)];
  const doubt = doubtAbout(outcome);
  const sections = [
    candidatesSection(outcome, field, ties, !doubt),
    ...(committee.members
      ? [
          requirementsSection(outcome, field),
          substitutesSection(field, slots.seat),
          roundsSection(committee, field),
          comparisonSection(outcome, field),
          fairnessSection(outcome, field),
        ]
      : []),
    notesSection(outcome, field),
    ...appendix,
  ].filter((section) => section !== undefined);
  return (
    <div class="result">
      <h2 id="result" tabIndex={-1}>
        {committee.members
          ? doubt
            ? 'Provisional result'
            : 'Elected'
          : committee.status === 'infeasible'
            ? 'Nobody is elected'
            : 'The count did not finish'}
      </h2>
      {doubt && <p class="note warning">{doubt}</p>}
      {committee.members ? (
        <Elected field={field} />
      ) : (
        <NoCommittee outcome={outcome} field={field}>
          {slots.relaxation}
        </NoCommittee>
      )}
      {ties.length + rounds.length > 0 && (
        <Ties outcome={outcome} field={field} ties={ties} rounds={rounds}>
          {slots.tie}
        </Ties>
      )}
      <Facts outcome={outcome} field={field} />
      {slots.actions}
      <nav class="contents" aria-label="Parts of the result">
        {sections.map(({ id, title }) => (
          <a href={`#result-${id}`} class={`to-${id}`}>
            {title}
          </a>
        ))}
      </nav>
      {sections.map(({ id, title, body }) => (
        <section key={id} id={`result-${id}`}>
          <h2>{title}</h2>
          {body}
        </section>
      ))}
    </div>
  );
}

function Facts({ outcome: { request, answer }, field }: { outcome: Outcome; field: Field }): JSX.Element {
  const { k, candidates, totalWeight } = answer.election;
  const facts = [
    ['Seats', amount(String(k))],
    ['Candidates', amount(String(candidates))],
    // Equal ballots may have been merged, so with weights their number says nothing.
    [field.isWeighted ? 'Votes counted' : 'Ballots counted', amount(totalWeight)],
    ['Method', ruleTitle(request.committee)],
  ];
  return (
    <dl class="facts">
      {facts.map(([name, value]) => (
        <div>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function notesSection({ readingWarnings = [], answer, comparison }: Outcome, field: Field): Section | undefined {
  const ofComparison = comparison?.warnings.filter(({ code }) => code === 'time-limit') ?? [];
  const warnings = [...readingWarnings, ...answer.warnings, ...ofComparison];
  const notes = [
    ...new Set(warnings.map((warning) => field.withVoters(plainWarning(warning, (id) => field.name(id))))),
  ];
  if (notes.length === 0) return undefined;
  const body = (
    <ul class="note warning warnings">
      {notes.map((note) => (
        <li>{note}</li>
      ))}
    </ul>
  );
  return { id: 'notes', title: `${counted(notes.length, 'note')} on the count`, body };
}
