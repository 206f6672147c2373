import type { ComponentChildren, JSX } from 'preact';
import { say } from '../messages/message.js';
import { grouped } from '../messages/style.js';
import { candidatesSection } from './candidates.js';
import { comparisonSection } from './comparison.js';
import { ignoresCosts, isAboutCosts } from './costs.js';
import { fairnessSection } from './fairness.js';
import { Lineup } from './lineup.js';
import { bearsOnResult } from './lateness.js';
import { ruleTitle } from './method.js';
import type { CountOutcome } from './outcome.js';
import type { ResultSection } from './parts.js';
import { requirementsSection } from './requirements.js';
import { roundsSection } from './rounds.js';
import { plain, shown, Styled, words } from './say.js';
import { substitutesSection } from './substitutes.js';
import { decidingRounds, decidingTies, tiedCommittee } from './ties.js';
import { newcomerAmong, vacancySentences } from './vacancy.js';
import { BoardFacts, doubtAbout, Elected, NoCommittee, Ties } from './verdict.js';
import { publishable } from './warnings.js';

/** Where the page puts its controls. A report has none. */
export interface ResultSlots {
  tie?: ComponentChildren;
  relaxation?: ComponentChildren;
  actions?: ComponentChildren;
  seat?: (id: string) => ComponentChildren;
}

interface ResultProps {
  outcome: CountOutcome;
  slots?: ResultSlots;
  appendix?: readonly ResultSection[];
}

/** The result as people read it, on the page and in the report. */
export function Result({ outcome, slots = {}, appendix = [] }: ResultProps): JSX.Element {
  const { vacancy } = outcome;
  const { committee } = outcome.answer;
  const lineup = new Lineup(outcome);
  const ties = decidingTies(outcome);
  const rounds = decidingRounds(outcome);
  const other = tiedCommittee(committee, ties);
  const doubt = doubtAbout(outcome);
  const sections = [
    candidatesSection(outcome, lineup, ties, !doubt),
    committee.members ? requirementsSection(outcome, lineup) : undefined,
    ...(committee.members?.length
      ? [
          substitutesSection(lineup, slots.seat),
          roundsSection(committee, lineup),
          comparisonSection(outcome, lineup),
          fairnessSection(outcome, lineup),
        ]
      : []),
    notesSection(outcome),
    ...appendix,
  ].filter((section) => section !== undefined);
  const result = (
    <div class="result">
      <h2 id="result" tabIndex={-1}>
        {words('report-heading', { state: stateOf(outcome, doubt !== undefined) })}
      </h2>
      {ignoresCosts(outcome) && <p class="note warning">{words('page-not-the-budget')}</p>}
      {doubt && <p class="note warning">{shown(doubt)}</p>}
      {vacancy && (
        <p class="vacancy">
          {shown(vacancySentences(vacancy, committee.members, !doubt && committee.status !== 'unknown'))}
        </p>
      )}
      {committee.members ? (
        committee.members.length > 0 && <Elected lineup={lineup} isVacancy={vacancy !== undefined} />
      ) : (
        <NoCommittee outcome={outcome} lineup={lineup}>
          {slots.relaxation}
        </NoCommittee>
      )}
      <BoardFacts outcome={outcome} />
      {(ties.length + rounds.length > 0 || other) && (
        <Ties outcome={outcome} ties={ties} rounds={rounds} other={other}>
          {slots.tie}
        </Ties>
      )}
      <Facts outcome={outcome} lineup={lineup} />
      {slots.actions}
      <nav class="contents" aria-label={plain(say('report-contents'))}>
        {sections.map(({ id, title }) => (
          <a href={`#result-${id}`} class={`to-${id}`}>
            {shown(title)}
          </a>
        ))}
      </nav>
      {sections.map(({ id, title, body }) => (
        <section key={id} id={`result-${id}`}>
          <h2>{shown(title)}</h2>
          {body}
        </section>
      ))}
    </div>
  );
  return <Styled style={{ nameOf: (id) => lineup.name(id) }}>{result}</Styled>;
}

function stateOf({ answer: { committee }, vacancy }: CountOutcome, isInDoubt: boolean): string {
  const { members, status } = committee;
  if (status === 'unknown' && !members) return 'unknown';
  if (isInDoubt) return 'provisional';
  if (vacancy) return newcomerAmong(members, vacancy) === undefined ? 'unfilled' : 'filled';
  return members?.length ? 'elected' : 'nobody';
}

function Facts({
  outcome: { request, answer, vacancy },
  lineup,
}: {
  outcome: CountOutcome;
  lineup: Lineup;
}): JSX.Element {
  const { k, candidates, totalWeight } = answer.election;
  const seats = vacancy ? vacancy.staying.length + 1 + vacancy.emptySeats : request.k;
  const facts = [
    [
      words('report-fact-seats'),
      answer.committee.members && k < seats ? words('report-seats-filled', { k, seats }) : grouped(String(seats)),
    ],
    [words('report-fact-candidates'), grouped(String(candidates))],
    // Equal ballots may have been merged, so with weights their number says nothing.
    [words('report-fact-total', { isWeighted: lineup.isWeighted }), grouped(totalWeight)],
    [words('report-column-method'), ruleTitle(request.committee)],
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

function notesSection({ request, readingWarnings = [], answer }: CountOutcome): ResultSection | undefined {
  // Where some other step was cut short, its own section says so.
  const ofCount = answer.warnings.filter((one) => one.code !== 'time-limit' || bearsOnResult(one, request.committee));
  const all = [...readingWarnings, ...ofCount].filter((one) => !isAboutCosts(one)).map(publishable);
  const notes = [...new Map(all.map((note) => [JSON.stringify(note), note])).values()];
  if (notes.length === 0) return undefined;
  const body = (
    <ul class="note warning warnings">
      {notes.map((note) => (
        <li>{shown(note)}</li>
      ))}
    </ul>
  );
  return { id: 'notes', title: say('report-notes', { count: notes.length }), body };
}
