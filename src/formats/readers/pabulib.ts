import { say } from '../../../messages/message.js';
import { enforce } from '../../limits.js';
import type { BallotBox } from '../ballot-box.js';
import type { TextFormat } from '../format.js';
import { unreadable } from '../reading.js';
import { lineAt } from '../text/decode.js';
import { splitList } from '../text/delimited.js';
import { sectionsOf, tableOf, type PabulibSection } from './pabulib-sections.js';

/** Older files say `target` for `beneficiaries`. */
const LIST_COLUMNS = ['category', 'categories', 'beneficiaries', 'target', 'district', 'neighbourhood', 'neighborhood'];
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
    const facts = new Map(
      [...(meta?.text ?? '').matchAll(/^[ "]*(\w+)[ "]*[;,\t][ "]*([\w-]*)/gm)].map(([, key, value]) => [
        key.toLowerCase(),
        value.toLowerCase(),
      ]),
    );
    readProjects(projects, box);
    box.reading.checkCount('projects', facts.get('num_projects'), box.candidates.size);
    box.reading.checkCount('votes', facts.get('num_votes'), readVotes(votes, facts.get('vote_type'), box));
    box.reading.warn('costs-ignored', say('costs-ignored'));
  },
};

function valueOf(cell = ''): string {
  const value = cell.trim();
  return value.length === 4 && value.toLowerCase() === 'none' ? '' : value;
}

function readProjects(section: PabulibSection, box: BallotBox): void {
  const { titles, each } = tableOf(section, 'project_id');
  each((cells, line) => {
    const attributes = titles.flatMap((title, column): [string, string | string[]][] => {
      const value = valueOf(cells[column]);
      if (!value || NOT_ATTRIBUTES.includes(title)) return [];
      return [[title, LIST_COLUMNS.includes(title) ? splitList(value, ',') : value]];
    });
    const name = valueOf(cells[titles.indexOf('name')]) || undefined;
    box.candidates.add(
      { id: cells[titles.indexOf('project_id')].trim(), name, attributes: Object.fromEntries(attributes) },
      line,
    );
  });
}

/** Returns the number of rows. */
function readVotes(section: PabulibSection, statedType: string | undefined, box: BallotBox): number {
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
  return rows;
}

function withPositivePoints(ids: string[], points: string[], line: () => number): string[] {
  if (points.length === ids.length && points.every((given) => /^[+-]?\d+(\.\d+)?$/.test(given))) {
    return ids.filter((_, i) => Number(points[i]) > 0);
  }
  throw unreadable(line(), say('pabulib-points-unfit', { count: ids.length }));
}
