import { say } from '../../messages/message.js';
import type { JustifyAnswer } from '../../openapi/justify.js';
import { decidingTies } from '../../report/ties.js';
import { columnTitles, sentencesOf, words, type Prose } from '../style.js';
import { benchmarkOf, vacancyLines } from './board.js';
import { indented, paragraph, section, spaced, table } from './layout.js';
import { attributesOf } from './requirements.js';
import type { Story } from './story.js';

/** More would push the winners off the screen. */
const MOST_OTHERS = 15;

type CandidateResult = JustifyAnswer['candidates'][number];

export function electedLines(story: Story): string[] {
  const { committee } = story.answer;
  const { seats, vacant = 0 } = committee;
  if (seats.length === 0) return section(words('command-nobody-elected'), vacancyLines(committee));
  const tied = new Set(decidingTies(story).flatMap(({ winners }) => winners));
  const lines = candidateTable(story, ranked(story, true), (id) => (tied.has(id) ? 'wonTie' : undefined));
  const { election, candidates } = story.answer;
  const lacksComments = election.source?.format.startsWith('polis') && candidates.every(({ name }) => !name);
  return spaced(
    section(words('command-elected', { seats: seats.length, vacant, all: seats.length + vacant }), lines),
    vacancyLines(committee),
    lacksComments ? indented(words('command-comment-numbers')) : [],
  );
}

export function reasonsLines(story: Story): string[] {
  if (!story.request.explain) return [];
  const reasons = new Map(
    story.answer.committee.seats.map(({ id, explanation, sentences }) => [id, { message: explanation, sentences }]),
  );
  return section(
    words('command-why-won'),
    spaced(...ranked(story, true).map((one) => reasonLines(story, one, reasons.get(one.id)))),
  );
}

export function othersLines(story: Story): string[] {
  const { request, answer } = story;
  const others = ranked(story, false);
  if (request.explain)
    return section(words('command-not-elected'), spaced(...others.map((one) => reasonLines(story, one, one.whyNot))));
  if (others.length === 0) return [];

  const { displaced, objective, belowMinimum } = answer.committee;
  const notes: [ids: Set<string | undefined>, note: string][] = [
    [new Set([benchmarkOf(story)]), 'benchmark'],
    [new Set(belowMinimum), 'minimum'],
    [new Set(request.committee?.exclude?.map(String)), 'excluded'],
    [new Set(decidingTies(story).flatMap(({ rivals }) => rivals)), 'tie'],
    [new Set(displaced), objective?.name === 'score' ? 'score' : 'approvals'],
  ];
  const shown = others.slice(0, MOST_OTHERS);
  const lines = candidateTable(story, shown, (id) => notes.find(([ids]) => ids.has(id))?.[1]);
  const advice = words('command-more-losers', { more: others.length - shown.length });
  return spaced(section(words('command-not-elected'), lines), indented(advice));
}

export function substitutesLines({ request, answer, names }: Story): string[] {
  if (!request.explain) return [];
  const rows = answer.committee.seats.flatMap(({ id, substitute }) =>
    substitute === undefined
      ? []
      : [[names.brief(id), substitute === null ? words('report-no-substitute') : names.of(substitute)]],
  );
  return section(words('report-substitutes'), table(columnTitles('leaver', 'substitute'), rows, '  '));
}

/** The members or the others, with the most approved first. */
function ranked({ answer }: Story, isElected: boolean): CandidateResult[] {
  const members = new Set(answer.committee.members);
  return answer.candidates
    .filter(({ id }) => members.has(id) === isElected)
    .sort((a, b) => Number(b.support) - Number(a.support));
}

/** It shows the attributes that the requirements speak of. */
function candidateTable(
  { request, answer, names }: Story,
  candidates: CandidateResult[],
  noteOn: (id: string) => string | undefined,
): string[] {
  const { constraints = [], balance } = request.committee ?? {};
  const attributes = [...new Set([...constraints, ...(balance ? [balance] : [])].map(({ attribute }) => attribute))];
  const valuesOf = attributesOf(request);
  const terms = new Map(answer.committee.seats.map(({ id, term }) => [id, term]));
  return table(
    [...columnTitles('name', 'approvals', 'term'), ...attributes, ...columnTitles('note')],
    candidates.map(({ id, support }) => [
      names.of(id),
      support,
      terms.get(id) ?? '',
      ...attributes.map((attribute) => valuesOf(id, attribute).join(', ')),
      words('command-note', { note: noteOn(id) ?? 'none' }),
    ]),
    '  ',
  );
}

function reasonLines(story: Story, { id, support }: CandidateResult, reason?: Prose): string[] {
  const { names } = story;
  const isBenchmark = id === benchmarkOf(story);
  const said = reason ? sentencesOf(reason) : say('command-has-approvals', { support, isBenchmark });
  return [...indented(names.isolated(id)), ...paragraph(names.words(said), '      ')];
}
