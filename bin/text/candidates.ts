import type { JustifyAnswer } from '../../openapi/justify.js';
import { amount } from '../../operations/justify/phrases.js';
import { counted } from '../../src/wording.js';
import { decidingTies } from '../../web/report/ties.js';
import { indented, paragraph, section, spaced, table } from './layout.js';
import { attributesOf } from './requirements.js';
import type { Story } from './story.js';

/** More would push the winners off the screen. */
const MOST_OTHERS = 15;

type Standing = JustifyAnswer['candidates'][number];

export function electedLines(story: Story): string[] {
  const { seats } = story.answer.committee;
  const tied = new Set(decidingTies(story).flatMap(({ winners }) => winners));
  const lines = standings(story, ranked(story, true), (id) => (tied.has(id) ? 'won a tie' : ''));
  const { election, candidates } = story.answer;
  const lacksComments = election.source?.format.startsWith('polis') && candidates.every(({ name }) => !name);
  return spaced(
    section(`Elected (${counted(seats.length, 'seat')})`, lines),
    lacksComments
      ? indented('These are the numbers of comments. To see their text, add --candidates comments.csv.')
      : [],
  );
}

export function reasonsLines(story: Story): string[] {
  if (!story.request.explain) return [];
  const reasons = new Map(story.answer.committee.seats.map(({ id, explanation }) => [id, explanation]));
  return section('Why they won', spaced(...ranked(story, true).map((one) => entry(story, one, reasons.get(one.id)))));
}

export function othersLines(story: Story): string[] {
  const { request, answer } = story;
  const others = ranked(story, false);
  if (request.explain)
    return section('Not elected', spaced(...others.map((one) => entry(story, one, one.whyNot?.message))));
  if (others.length === 0) return [];

  const { displaced, objective } = answer.committee;
  const notes: [ids: Set<string>, note: string][] = [
    [new Set(request.committee?.exclude?.map(String)), 'excluded'],
    [new Set(decidingTies(story).flatMap(({ rivals }) => rivals)), 'lost a tie'],
    [new Set(displaced), `would win on ${objective?.name === 'score' ? 'score' : 'votes'} alone`],
  ];
  const shown = others.slice(0, MOST_OTHERS);
  const more = others.length > shown.length ? `And ${others.length - shown.length} more, whom --csv lists. ` : '';
  return spaced(
    section(
      'Not elected',
      standings(story, shown, (id) => notes.find(([ids]) => ids.has(id))?.[1] ?? ''),
    ),
    indented(`${more}Add --explain to see why each won or lost, and the substitutes.`),
  );
}

export function substitutesLines({ request, answer, names }: Story): string[] {
  if (!request.explain) return [];
  const rows = answer.committee.seats.flatMap(({ id, substitute }) =>
    substitute === undefined ? [] : [[names.brief(id), substitute === null ? '(nobody can)' : names.of(substitute)]],
  );
  return section('Substitutes', table(['If this member leaves', 'This one comes in'], rows, '  '));
}

/** The members or the others, with the most approved first. */
function ranked({ answer }: Story, isElected: boolean): Standing[] {
  const members = new Set(answer.committee.members);
  return answer.candidates
    .filter(({ id }) => members.has(id) === isElected)
    .sort((a, b) => Number(b.support) - Number(a.support));
}

/** It shows the attributes that the requirements speak of. */
function standings({ request, names }: Story, candidates: Standing[], noteOn: (id: string) => string): string[] {
  const { constraints = [], balance } = request.committee ?? {};
  const attributes = [...new Set([...constraints, ...(balance ? [balance] : [])].map(({ attribute }) => attribute))];
  const valuesOf = attributesOf(request);
  return table(
    ['Name', 'Approvals', ...attributes, 'Note'],
    candidates.map(({ id, support }) => [
      names.of(id),
      support,
      ...attributes.map((attribute) => valuesOf(id, attribute).join(', ')),
      noteOn(id),
    ]),
    '  ',
  );
}

function entry({ names }: Story, { id, support }: Standing, reason: string | undefined): string[] {
  return [...indented(names.of(id)), ...paragraph(reason ?? `Has ${amount(support, 'approval')}.`, '      ')];
}
