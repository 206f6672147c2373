import { InputError } from '../../input-error.js';
import { enforce } from '../../limits.js';
import { quote } from '../../wording.js';
import type { BallotBox } from '../ballot-box.js';
import type { TextFormat } from '../format.js';
import { unreadable } from '../reading.js';
import { lineAt } from '../text/decode.js';
import { isBlank, parseGrid, splitList, type Grid } from '../text/delimited.js';

const HEADING = /^[ \t]{0,20}"?(meta|projects|votes)"?[ \t;,"]*$/gim;
const LISTS = ['category', 'categories', 'target', 'district', 'neighbourhood', 'neighborhood'];
const NOT_ATTRIBUTES = ['project_id', 'name', 'votes', 'score', 'selected', ''];
const VOTE_TYPES = ['approval', 'choose-1', 'cumulative', 'scoring', 'ordinal'];

interface Section {
  text: string;
  line: number;
}

/** Pabulib's .pb, which Decidim also writes: the sections META, PROJECTS and VOTES, each a small CSV. */
export const pabulib: TextFormat = {
  name: 'pabulib',
  kind: 'text',
  detect: (text) =>
    /^[ \t]{0,20}"?(meta|projects)"?[ \t;,"]*\n/im.test(text.slice(0, 2000)) && /\bproject_id\b/i.test(text),
  read(text, box) {
    const { meta, projects, votes } = sectionsOf(text);
    if (!projects || !votes)
      throw unreadable(undefined, 'A Pabulib file needs the sections PROJECTS and VOTES. Check that it is complete.');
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
    box.reading.warn('costs-ignored', 'Costs and the budget are ignored: each project takes one of the k seats.');
  },
};

function sectionsOf(text: string): Partial<Record<string, Section>> {
  const sections: Partial<Record<string, Section>> = {};
  const headings: RegExpExecArray[] = [];
  for (const heading of text.matchAll(HEADING)) {
    if (headings.some(([, name]) => name.toLowerCase() === heading[1].toLowerCase())) {
      throw unreadable(
        lineAt(text, heading.index),
        `The section ${heading[1]} comes twice. Send one election at a time.`,
      );
    }
    headings.push(heading);
  }
  headings.forEach(({ 0: heading, 1: name, index }, i) => {
    sections[name.toLowerCase()] = {
      text: text.slice(index + heading.length, headings[i + 1]?.index),
      line: lineAt(text, index),
    };
  });
  return sections;
}

/** A section as its lowercase titles, and a way to visit the rows below them. */
function tableOf(
  section: Section,
  required: string,
): { titles: string[]; each: (visit: (cells: string[], line: () => number) => void) => void } {
  const grid = gridOf(section);
  const header = grid.rows.findIndex((row) => !isBlank(row));
  const titles = grid.rows[header]?.map((title) => title.trim().toLowerCase()) ?? [];
  const needed = titles.indexOf(required);
  if (needed < 0) throw unreadable(section.line + 1, `This section needs a header row with the column "${required}".`);
  const width = titles.findLastIndex(Boolean) + 1;
  return {
    titles,
    each(visit) {
      for (let row = header + 1; row < grid.rows.length; row++) {
        const cells = grid.rows[row];
        if (isBlank(cells)) continue;
        if (cells.length <= needed || (cells.length > width && !isBlank(cells.slice(width)))) {
          throw unreadable(
            grid.lineOf(row),
            `This row has ${cells.length} cells, and its header ${width}. Complete it, or quote a cell that holds the delimiter.`,
          );
        }
        visit(cells, () => grid.lineOf(row));
      }
    },
  };
}

/** Decidim quotes nothing, so a name that starts with a quotation mark would swallow the rows below it. */
function gridOf({ text, line }: Section): Grid {
  const delimiter = /[;\t,]/.exec(/^.*\w.*$/m.exec(text.slice(0, 2000))?.[0] ?? '')?.[0] ?? ';';
  const isEven = ({ rows }: Grid): boolean => rows.every((row) => row.length === rows[0].length || isBlank(row));
  const unquoted = (): Grid => parseGrid(text, delimiter, line, { quote: false });
  try {
    const grid = parseGrid(text, delimiter, line);
    const spansLines = text.includes('"') && grid.rows.some((row) => row.some((cell) => cell.includes('\n')));
    return spansLines && isEven(unquoted()) ? unquoted() : grid;
  } catch (error) {
    if (error instanceof InputError && isEven(unquoted())) return unquoted();
    throw error;
  }
}

function valueOf(cell = ''): string {
  const value = cell.trim();
  return value.length === 4 && value.toLowerCase() === 'none' ? '' : value;
}

function readProjects(section: Section, box: BallotBox): void {
  const { titles, each } = tableOf(section, 'project_id');
  each((cells, line) => {
    const attributes = titles.flatMap((title, column): [string, string | string[]][] => {
      const value = valueOf(cells[column]);
      if (!value || NOT_ATTRIBUTES.includes(title)) return [];
      return [[title, LISTS.includes(title) ? splitList(value, ',') : value]];
    });
    const name = valueOf(cells[titles.indexOf('name')]) || undefined;
    box.candidates.add(
      { id: cells[titles.indexOf('project_id')].trim(), name, attributes: Object.fromEntries(attributes) },
      line,
    );
  });
}

/** Returns the number of rows. */
function readVotes(section: Section, statedType: string | undefined, box: BallotBox): number {
  const { titles, each } = tableOf(section, 'vote');
  const [voter, vote, points] = ['voter_id', 'vote', 'points'].map((title) => titles.indexOf(title));
  const type = statedType ?? (points < 0 ? 'approval' : 'scoring');
  const hasPoints = type === 'cumulative' || type === 'scoring';
  if (!VOTE_TYPES.includes(type))
    throw unreadable(
      undefined,
      `The vote_type ${quote(type)} is none of ${VOTE_TYPES.join(', ')}. Correct it in META.`,
    );
  if (hasPoints && points < 0)
    throw unreadable(section.line + 1, `Votes of the type ${type} need the column "points".`);
  box.reading.assume(`The vote type is ${type}.${hasPoints ? ' Positive points approve.' : ''}`);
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
  throw unreadable(line(), `"points" must hold one number for each of the ${ids.length} projects in "vote".`);
}
