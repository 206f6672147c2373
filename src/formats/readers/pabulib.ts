import { say } from '../../../messages/message.js';
import { enforce } from '../../limits.js';
import type { BallotBox } from '../ballot-box.js';
import type { TextFormat } from '../format.js';
import { projectsKey } from '../funding.js';
import { unreadable } from '../reading.js';
import { lineAt } from '../text/decode.js';
import { splitList } from '../text/delimited.js';
import { readBudgetFacts, readCommittee, readCost } from './pabulib-budget.js';
import { factsOf, sectionsOf, tableOf, valueOf, type PabulibSection } from './pabulib-sections.js';

/** Older files say `target` for `beneficiaries`. */
export const LIST_COLUMNS = [
  'category',
  'categories',
  'beneficiaries',
  'target',
  'district',
  'neighbourhood',
  'neighborhood',
];
const NOT_ATTRIBUTES = ['project_id', 'name', 'votes', 'score', 'selected', ''];
const VOTE_TYPES = ['approval', 'choose-1', 'cumulative', 'scoring', 'ordinal'];

/** Pabulib's .pb, which Decidim also writes: the sections META, PROJECTS and VOTES, each a small CSV. */
export const pabulib: TextFormat = {
  name: 'pabulib',
  kind: 'text',
  detect: (text) =>
    /^[ \t]{0,20}"?(meta|projects)"?[ \t;,"]*\n/im.test(text.slice(0, 2000)) && /\bproject_id\b/i.test(text),
  read(text, box) {
    const { meta, projects, votes } = sectionsOf(text);
    if (!projects || !votes) throw unreadable(undefined, say('pabulib-sections-missing'));
    enforce(box.reading.limits, 'ballots', lineAt(votes.text, Infinity) / 2 - 2);
    const facts = factsOf(meta);
    const wordOf = (key: string): string | undefined => /^[\w-]*/.exec(facts.get(key)?.value ?? '')?.[0].toLowerCase();
    readBudgetFacts(facts, box);
    const selected = readProjects(projects, box);
    box.reading.checkCount('projects', wordOf('num_projects'), box.candidates.size);
    const { rows, type } = readVotes(votes, facts.has('vote_type') ? wordOf('vote_type') : undefined, box);
    box.reading.checkCount('votes', wordOf('num_votes'), rows);
    if (box.countsSeats) return;
    readCommittee(facts, type, box);
    if (selected) box.funding.declared = { selected, projects: projectsKey(box.candidates.all()) };
  },
};

/** Returns the declared result, if there is one. */
function readProjects(section: PabulibSection, box: BallotBox): string[] | undefined {
  const { titles, each } = tableOf(section, 'project_id');
  let selected: string[] | undefined;
  each((cells, line) => {
    const attributes = titles.flatMap((title, column): [string, string | string[]][] => {
      const value = valueOf(cells[column]);
      if (!value || NOT_ATTRIBUTES.includes(title)) return [];
      return [[title, LIST_COLUMNS.includes(title) ? splitList(value, ',') : value]];
    });
    const name = valueOf(cells[titles.indexOf('name')]) || undefined;
    const project = {
      id: cells[titles.indexOf('project_id')].trim(),
      name,
      attributes: Object.fromEntries(attributes),
    };
    box.candidates.add(project, line);
    if (titles.includes('cost')) readCost(project, valueOf(cells[titles.indexOf('cost')]), line, box);
    // Higher numbers were funded in other ways, such as from a reserve.
    const outcome = valueOf(cells[titles.indexOf('selected')]);
    if (/^\d/.test(outcome)) selected ??= [];
    if (/^1([.,]0+)?$/.test(outcome)) selected?.push(project.id);
  });
  return selected;
}

function readVotes(
  section: PabulibSection,
  statedType: string | undefined,
  box: BallotBox,
): { rows: number; type: string } {
  const { titles, each } = tableOf(section, 'vote');
  const [voter, vote, points] = ['voter_id', 'vote', 'points'].map((title) => titles.indexOf(title));
  const type = statedType ?? (points < 0 ? 'approval' : 'scoring');
  const hasPoints = type === 'cumulative' || type === 'scoring';
  if (!VOTE_TYPES.includes(type))
    throw unreadable(undefined, say('pabulib-type-unknown', { type, types: VOTE_TYPES.join(', ') }));
  if (hasPoints && points < 0) throw unreadable(section.line + 1, say('pabulib-points-missing', { type }));
  box.reading.assume(say('pabulib-type', { type, hasPoints }));
  let rows = 0;
  each((cells, line) => {
    let approves = splitList(valueOf(cells[vote]), ',');
    if (type === 'ordinal')
      approves = box.topOf(
        [...new Set(approves)].map((id) => [id]),
        line,
      );
    if (hasPoints) approves = withPositivePoints(approves, splitList(valueOf(cells[points]), ','), line);
    box.add({ approves, voter: valueOf(cells[voter]), line });
    rows++;
  });
  return { rows, type };
}

function withPositivePoints(ids: string[], points: string[], line: () => number): string[] {
  if (points.length === ids.length && points.every((given) => /^[+-]?\d+(\.\d+)?$/.test(given))) {
    return ids.filter((_, i) => Number(points[i]) > 0);
  }
  throw unreadable(line(), say('pabulib-points-unfit', { count: ids.length }));
}
