import type { ComponentChildren, JSX } from 'preact';
import { say } from '../messages/message.js';
import { candidatesSection } from './candidates.js';
import { comparisonSection } from './comparison.js';
import { fairnessSection, FairnessVerdict } from './fairness.js';
import { Lineup } from './lineup.js';
import { titleOfRule } from './method.js';
import { Notes, notesOn } from './notes.js';
import type { CountOutcome } from './outcome.js';
import type { ResultSection } from './parts.js';
import { requirementsSection } from './requirements.js';
import { roundsSection } from './rounds.js';
import { figure, money, plain, shown, Styled, words } from './say.js';
import { sharesSection } from './shares.js';
import { substitutesSection } from './substitutes.js';
import { decidingRounds, decidingTies, tiedCommittee } from './ties.js';
import { newcomerAmong, vacancySentences } from './vacancy.js';
import { BoardFacts, doubtAbout, NoCommittee, Ties } from './verdict.js';
import { votersSection } from './voters.js';
import { Winners } from './winners.js';

/** Where the page puts its controls. A report has none. */
export interface ResultSlots {
  tie?: ComponentChildren;
  relaxation?: ComponentChildren;
  actions?: ComponentChildren;
  seat?: (id: string) => ComponentChildren;
  /** Further parts, which come after the pictures. */
  sections?: readonly ResultSection[];
}

interface ResultProps {
  outcome: CountOutcome;
  slots?: ResultSlots;
  appendix?: readonly ResultSection[];
}

/** The result as people read it, on the page and in the report. */
export function Result({ outcome, slots = {}, appendix = [] }: ResultProps): JSX.Element {
  const { vacancy, language = 'en' } = outcome;
  const { committee, election } = outcome.answer;
  const lineup = new Lineup(outcome);
  const ties = decidingTies(outcome);
  const rounds = decidingRounds(outcome);
  const other = tiedCommittee(committee, ties);
  const doubt = doubtAbout(outcome);
  const state = stateOf(outcome, doubt !== undefined);
  const { grave, slight } = notesOn(outcome);
  const hasWinners = lineup.members.length > 0;
  const sections = [
    ...(hasWinners ? [votersSection(outcome, lineup), sharesSection(outcome, lineup)] : []),
    committee.members ? requirementsSection(outcome, lineup) : undefined,
    ...(slots.sections ?? []),
    candidatesSection(outcome, lineup, ties, !doubt),
    ...(hasWinners
      ? [
          substitutesSection(lineup, slots.seat && ((id) => inEnglish(slots.seat?.(id)))),
          roundsSection(outcome, lineup),
          comparisonSection(outcome, lineup),
          fairnessSection(outcome, lineup),
        ]
      : []),
    slight.length > 0
      ? { id: 'notes', title: say('report-notes', { count: slight.length }), body: <Notes notes={slight} /> }
      : undefined,
    ...appendix,
  ].filter((section) => section !== undefined);
  const result = (
    <div class="result" lang={language}>
      <h2 id="result" tabIndex={-1}>
        {lineup.areComments && state === 'elected'
          ? words('report-comments', { place: 'heading' })
          : words('report-heading', { state })}
      </h2>
      {hasWinners && committee.cost !== undefined && (
        <p class="summary">
          {words('report-funded', {
            count: lineup.members.length,
            of: election.candidates,
            cost: committee.cost,
            budget: election.budget ?? '',
          })}
        </p>
      )}
      {doubt && <p class="note warning">{shown(doubt)}</p>}
      {vacancy && (
        <p class="vacancy">
          {shown(vacancySentences(vacancy, committee.members, !doubt && committee.status !== 'unknown'))}
        </p>
      )}
      <FairnessVerdict outcome={outcome} lineup={lineup} />
      {grave.length > 0 && <Notes notes={grave} isGrave />}
      {(ties.length + rounds.length > 0 || other) && (
        <Ties outcome={outcome} ties={ties} rounds={rounds} other={other}>
          {inEnglish(slots.tie)}
        </Ties>
      )}
      {hasWinners && <Winners lineup={lineup} isVacancy={vacancy !== undefined} />}
      {!committee.members && (
        <NoCommittee outcome={outcome} lineup={lineup}>
          {inEnglish(slots.relaxation)}
        </NoCommittee>
      )}
      <BoardFacts outcome={outcome} />
      <Facts outcome={outcome} lineup={lineup} />
      {inEnglish(slots.actions)}
      <nav class="contents" aria-label={plain(say('report-contents'), lineup.style)}>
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
  return <Styled style={lineup.style}>{result}</Styled>;
}

/** The page's own controls are not translated. */
function inEnglish(controls: ComponentChildren): ComponentChildren {
  return (
    controls && (
      <div lang="en">
        <Styled style={{ translation: undefined }}>{controls}</Styled>
      </div>
    )
  );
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
  const { k = 0, budget, candidates, totalWeight } = answer.election;
  const seats = vacancy ? vacancy.staying.length + 1 + vacancy.emptySeats : (request.k ?? 0);
  const filled = answer.committee.members && k < seats ? words('report-seats-filled', { k, seats }) : figure(seats);
  const facts = [
    [words('report-fact-seats'), budget === undefined ? filled : money(budget)],
    [
      lineup.areComments ? words('report-comments', { place: 'fact' }) : words('report-fact-candidates'),
      figure(candidates),
    ],
    // Equal ballots may have been merged, so with weights their number says nothing.
    [words('report-fact-total', { isWeighted: lineup.isWeighted }), figure(totalWeight)],
    [words('report-column-method'), shown(titleOfRule(request.committee, lineup.isBudget))],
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
